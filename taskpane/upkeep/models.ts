// The workbook's models, for a table that is selected away from any of them.
import { positionOf, takes } from "../../functions/arguments";
import { portfolio } from "../../functions/formulas/model";
import { formatArea } from "../../sheets/workbook/address";
import { callsIn } from "../../sheets/workbook/formula";
import { type Cell, formulaOf } from "../../sheets/workbook/workbook";
import type { SheetCall } from "../subject/subject";
import { type Located, locatedFindings } from "../findings/located";
import { isKnown, soleCallIn } from "../subject/calls";
import { areaAt } from "./references";
import type { Reworked } from "./rework";

/** What the pane would do with a selected table. */
export interface Offer {
  changes: string[];
  doubts: Located[];
  /** Absent where it cannot be done, and then `obstacle` says why. */
  plan?: Reworked;
  obstacle?: string;
}

/** The formulas of one model share its `assets`. One without is known by its data. */
export function modelKeyOf(cell: Cell): string | undefined {
  const call = callsIn(formulaOf(cell) ?? "").find(
    (one) => isKnown(one) && takes(one, "assets") && takes(one, "settings"),
  );
  const text = call && (call.args[positionOf(call.name, "assets")]?.text || call.args[0]?.text);
  const area = areaAt(text, cell.address);
  return area ? formatArea(area) : text;
}

/** One formula for each: its PORTFOLIO, where it has one. */
export function modelsAmong(formulas: readonly Cell[]): Cell[] {
  const isPortfolio = (cell: Cell): number => Number(soleCallIn(formulaOf(cell) ?? "")?.name === portfolio.name);
  const models = new Map<string, Cell>();
  for (const cell of [...formulas].sort((a, b) => isPortfolio(b) - isPortfolio(a))) {
    const key = modelKeyOf(cell);
    if (key !== undefined && !models.has(key)) models.set(key, cell);
  }
  return [...models.values()];
}

/** Those of a trial that the formula does not have now. */
export function newWarnings(call: SheetCall, trial: SheetCall): Located[] {
  const known = new Set(locatedFindings(call, "warning").map(({ message }) => message));
  // Going to their cells would leave the table that is selected.
  return locatedFindings(trial, "warning").flatMap(({ message }) => (known.has(message) ? [] : { message }));
}

/** `work` adds to the offer as it goes, so that what it has found is shown beside any obstacle. */
export async function offerOf(work: (offer: Offer) => Promise<Reworked>): Promise<Offer> {
  const offer: Offer = { changes: [], doubts: [] };
  return work(offer).then(
    (plan) => ({ ...offer, plan }),
    (error: Error) => ({ ...offer, obstacle: error.message }),
  );
}
