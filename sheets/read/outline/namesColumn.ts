import { nameKey } from "../assets/names";
import type { Grid } from "../cells/grid";

/** Whether a column beside a block of numbers names its rows. `header` is the row above the block, if it has one. */
export function holdsNames(grid: Grid, c: number, from: number, header?: number): boolean {
  const filled = grid.filledDown(c, from);
  if (!filled.length || !filled.every((r) => grid.isName(r, c))) return false;
  const above = header === undefined ? [] : grid.filledIn(header, c + 1).map((k) => nameKey(grid.label(header, k)));
  const keys = new Set(above);
  const words = filled.filter((r) => grid.kind(r, c) === "word").length;
  const known = filled.filter((r) => keys.has(nameKey(grid.label(r, c)))).length;
  if (2 * Math.max(words, known) >= filled.length) return true;
  const tickers =
    filled.every((r) => !(grid.number(r, c) < 1000)) && filled.slice(0, 2).some((r) => grid.rowHasValue(r, c + 1));
  const fractionsBeside = (): boolean =>
    filled.every((r) => grid.filledIn(r, c + 1).every((other) => Math.abs(grid.number(r, other)) < 100));
  return tickers && (words > 0 || fractionsBeside());
}
