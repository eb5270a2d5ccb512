import { indicesWhere } from "../../../src/linalg/vector";
import type { Grid } from "../cells/grid";
import { fold, TOTAL } from "../cells/words";
import { captionsOf, MOST_CAPTIONS } from "../outline/captions";
import type { List } from "./list";

const HEADINGS = ["asset", "weight", "risk share"];

/** The `Weight` column of a table of `Asset`, `Weight`, `Risk share` and `Budget`, if the grid is one. */
export function weightsInTable(grid: Grid): List | undefined {
  const isHeader = (r: number): boolean => {
    const filled = grid.filledIn(r);
    return HEADINGS.every((heading, k) => k < filled.length && fold(grid.label(r, filled[k])) === heading);
  };
  const [header] = indicesWhere(Math.min(grid.rows, MOST_CAPTIONS), isHeader);
  if (header === undefined) return undefined;
  const [nameColumn, valueColumn] = grid.filledIn(header);
  const last = grid.filledDown(nameColumn).at(-1) ?? header;
  const totalRow = TOTAL.is(grid.label(last, nameColumn)) ? last : undefined;
  const nameless = grid.filledDown(valueColumn, header).find((r) => grid.isEmpty(r, nameColumn));
  if (nameless !== undefined) throw grid.refusal(nameless, nameColumn, "where an asset's name should be. Fill it in.");
  const rows = indicesWhere(totalRow ?? grid.rows, (r) => r > header);
  if (rows.every((r) => grid.isEmpty(r, valueColumn)))
    throw grid.refusal(header, valueColumn, "with no weights below it. Select the whole table.");
  return {
    argument: grid.argument,
    grid,
    captions: captionsOf(grid, { first: header + 1, heads: (r) => r === header }),
    rows,
    valueColumn,
    totalRow,
    names: rows.map((r) => grid.labelIfAny(r, nameColumn)),
    content: rows.map((r) =>
      grid.kind(r, valueColumn) === "blank" ? "blank" : grid.isEmpty(r, valueColumn) ? "zero" : "value",
    ),
  };
}
