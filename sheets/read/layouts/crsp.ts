// The conventions of CRSP's stock files, which no other table is held to.
import type { Label } from "../cells/grid";
import { Phrases } from "../cells/words";
import { having, headingsOf } from "../outline/outline";
import type { Series } from "./series";

const IDENTIFIER = new Phrases("permno, permco, lpermno");
const PRICE = new Phrases("prc, altprc, dlyprc, mthprc");
const RETURN = new Phrases("ret, retx, dlyret, mthret");
const MISSING_RETURN = /^(\.?[A-E]|-(44|55|66|77|88|99)(\.0+)?)$/;

export interface CrspColumns {
  /** A minus marks the middle of bid and ask, on a day with no trade. */
  prices: Set<number>;
  /** A code says why a return is missing. */
  returns: Set<number>;
}

export function crspColumns({ outline, namesColumn }: Series): CrspColumns {
  const headingOf = (c: number): Label | undefined => headingsOf(outline, c)[0];
  const isExtract = namesColumn !== undefined || outline.columns.some((_, c) => IDENTIFIER.is(headingOf(c)));
  const headed = (words: Phrases): Set<number> =>
    new Set(isExtract ? having(outline.columns, "values").filter((c) => words.is(headingOf(c))) : []);
  return { prices: headed(PRICE), returns: headed(RETURN) };
}

export const isMissingReturn = (cell: Label): boolean => MISSING_RETURN.test(String(cell));

/** Whether the prices taken are CRSP's, which ignore splits and dividends, and its returns stand beside them. */
export function hasBetterReturns(series: Series): boolean {
  const { prices, returns } = crspColumns(series);
  return returns.size > 0 && prices.has(series.blocks[0].columns[0]);
}
