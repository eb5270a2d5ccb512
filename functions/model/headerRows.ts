// The model's `assets` may have more than one row above its assets: units, or headings of groups of columns.
import { type Findings, type Grid, noteLeftOut } from "../../sheets/read";
import { columnHeaded } from "./columns";

/**
 * `first` is the top row of headings, and `below` the filled rows under it. A row with words where the assets have
 * numbers is no asset. Of several such rows, the header is the one that names the model's columns.
 */
export function splitHeader(
  grid: Grid,
  first: number,
  below: readonly number[],
  isAsset: (r: number) => boolean,
  findings: Findings,
): { header: number; body: number[] } {
  const headsNumbers = (r: number, c: number): boolean =>
    grid.isText(r, c) && below.some((row) => row > r && grid.isFigure(row, c));
  const isHeading = (r: number): boolean => {
    const filled = grid.filledIn(r);
    return !isAsset(r) && !filled.some((c) => grid.isFigure(r, c)) && filled.some((c) => headsNumbers(r, c));
  };
  const count = Math.max(
    0,
    below.findIndex((r) => !isHeading(r)),
  );
  const rows = [first, ...below.slice(0, count)];
  const termAt = (r: number, c: number): string | undefined => columnHeaded(grid.label(r, c));
  const termsIn = (r: number): number[] => grid.filledIn(r).filter((c) => termAt(r, c));
  const header = rows.reduce((best, r) => (termsIn(r).length > termsIn(best).length ? r : best));
  const others = rows.filter((r) => r !== header);
  for (const r of others) {
    const lost = termsIn(r).find((c) => termAt(r, c) !== termAt(header, c));
    if (lost !== undefined)
      throw grid.refusal(r, lost, "but the other headings are in another row. Put them all in one.");
  }
  noteLeftOut(grid, "row", others, "units, or a second header", findings);
  return { header, body: below.slice(count) };
}
