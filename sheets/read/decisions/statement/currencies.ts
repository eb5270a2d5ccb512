// The currency of each line's price, from wherever the statement shows it.
import { sum } from "../../../../src/linalg/vector";
import { agrees, type Columns } from "./columns";
import { CURRENCY, EXCHANGE_RATE, WEIGHT, withoutCurrency } from "./headings";
import { isCurrency, type Sheet } from "./money";
import type { Section } from "./sections";

/** Weights in percent are shown to two decimals. */
const ROUNDED_WEIGHT = 0.011;

export interface CurrencyColumns {
  /** Holds codes, or amounts that carry them. */
  currency?: number;
  exchangeRate?: number;
  /** In the heading of the prices. */
  stated?: string;
  /** Whether the prices are shown to be in one currency, whatever each asset's own. */
  isConverted: boolean;
}

export function currencyIn({ grid, currencyAt }: Sheet, r: number, c: number | undefined): string | undefined {
  if (c === undefined) return undefined;
  return grid.isText(r, c) ? String(grid.label(r, c)) : currencyAt(r, c);
}

/** For each row, the currency that the nearest line of text above it names, as in "USD account". */
export function captionedCurrencies({ grid }: Sheet, { caption = "", rows }: Section): Map<number, string | undefined> {
  const named = (text: string): string | undefined => text.match(/\b[A-Z]{3}\b/g)?.find(isCurrency);
  let currency = named(caption);
  return new Map(
    rows.map((r) => {
      const [only, second] = grid.filledIn(r);
      if (second === undefined) currency = named(String(grid.label(r, only))) ?? currency;
      return [r, currency];
    }),
  );
}

/** `rows` are those of positions. */
export function currencyColumns(
  sheet: Sheet,
  header: number,
  rows: readonly number[],
  columns: Columns,
): CurrencyColumns {
  const { grid } = sheet;
  const { Quantity, Price, Value, spare, identifiers } = columns;
  const heading = (c: number): string => String(grid.label(header, c));
  const entries = (c: number): string[] => [...new Set(rows.flatMap((r) => currencyIn(sheet, r, c) ?? []))];
  const amounts = [Price, Value].filter((c) => c !== undefined);
  const holdsCodes = (c: number): boolean => {
    const found = entries(c);
    // One code that is not known must not hide the others.
    const isCodeLike = (text: string): boolean => isCurrency(text) || /^[A-Z]{3}$/.test(text);
    return found.length > 0 && found.every(isCodeLike) && 2 * found.filter(isCurrency).length >= found.length;
  };
  const headed = spare.filter((c) => CURRENCY.is(heading(c)) && entries(c).length);
  const coded = spare.filter(
    (c) => !identifiers.includes(c) && (holdsCodes(c) || (CURRENCY.isIn(heading(c)) && entries(c).length)),
  );
  const stated = amounts.map((c) => withoutCurrency(heading(c)).currency);

  // A fund's list gives each share's home currency, though all its prices are in the fund's. Its weights show that.
  const followsValues = (c: number): boolean => {
    if (Value === undefined || !WEIGHT.isIn(heading(c))) return false;
    const scale = sum(rows.map((r) => grid.number(r, c))) / sum(rows.map((r) => grid.number(r, Value)));
    const step = rows.some((r) => grid.number(r, c) > 1) ? ROUNDED_WEIGHT : ROUNDED_WEIGHT / 100;
    return rows.every((r) => Math.abs(grid.number(r, c) - scale * grid.number(r, Value)) <= step);
  };
  const multipliesOut = (r: number): boolean =>
    Quantity !== undefined && agrees(grid.number(r, amounts[1]), grid.number(r, Quantity) * grid.number(r, amounts[0]));
  const isConverted =
    stated[0] !== undefined ||
    (stated[1] !== undefined && rows.every(multipliesOut)) ||
    (headed.length > 0 && spare.some(followsValues));
  const signs = [...headed, ...amounts.filter(holdsCodes), ...(isConverted ? [] : coded)];
  return {
    currency: signs.find((c) => entries(c).length > 1) ?? signs.at(0),
    exchangeRate: isConverted ? undefined : spare.find((c) => EXCHANGE_RATE.is(heading(c))),
    stated: stated[0],
    isConverted,
  };
}
