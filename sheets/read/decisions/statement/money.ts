// Currencies, as statements write them.
import { asRows, Grid, unwrap } from "../../cells/grid";
import { parseNumber } from "../../cells/numbers";
import type { Findings } from "../../findings";

const CODES = new Set(
  `AED ARS AUD BDT BGN BHD BRL CAD CHF CLP CNH CNY COP CZK DKK EGP EUR GBP HKD HUF IDR ILS INR ISK JOD JPY KES KRW KWD
  KZT LKR MAD MXN MYR NGN NOK NZD OMR PEN PHP PKR PLN QAR RMB RON RSD RUB SAR SEK SGD THB TRY TWD UAH USD VND ZAR ZAC ZAc
  ILA ILa`.split(/\s+/),
);
const PENCE = /^(GBp|GB[Xx]|p|pence)$/;
const SYMBOL = /[A-Z]{0,2}\p{Sc}/u;
const PIECES = /^(Stk\.?|St\.|Stück)$/;

export const isPence = (text: string): boolean => PENCE.test(text);

export function isCurrency(text: string): boolean {
  const isCode = CODES.has(text) || CODES.has(text.toUpperCase());
  return isCode || isPence(text) || SYMBOL.exec(text)?.[0] === text;
}

/** "USD 12.30", "12,30 EUR", "512p" and "40 Stk." are a number and its unit. */
function split(text: string): { number: string; unit: string } | undefined {
  const [, before, after] = /^([A-Za-z]{3}) (.+)$/.exec(text) ?? [];
  const [, number = after, unit = before] = /^(.*\d)\s?([\p{L}.]{1,5})$/u.exec(text) ?? [];
  return number && (isCurrency(unit) || PIECES.test(unit)) && parseNumber(number) ? { number, unit } : undefined;
}

export interface Sheet {
  /** An amount that has its unit in the same cell is a number here. */
  grid: Grid;
  /** The currency that is written in an amount's own cell. */
  currencyAt(r: number, c: number): string | undefined;
  /** A name such as "EUR 2030" only looks like an amount. */
  written: Grid;
}

export function readSheet(argument: string, range: unknown, findings?: Findings): Sheet {
  const written = Grid.read(argument, range);
  const bare = asRows(range).map((row) =>
    Array.from(row, (cell) => {
      const value = unwrap(cell);
      return (typeof value === "string" && split(value)?.number) || cell;
    }),
  );
  const grid = Grid.read(argument, bare, findings);
  const currencyAt = (r: number, c: number): string | undefined => {
    const text = written.cell(r, c);
    if (typeof text !== "string" || !grid.isFigure(r, c)) return undefined;
    const unit = split(text)?.unit ?? SYMBOL.exec(text)?.[0];
    return unit && isCurrency(unit) ? unit : undefined;
  };
  return { grid, written, currencyAt };
}
