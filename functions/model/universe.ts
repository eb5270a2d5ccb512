// The rows of the model's `assets`: which of the data's assets take part, and in what order.
import {
  Assets,
  type Findings,
  Grid,
  indexNames,
  isOmitted,
  type Label,
  labelAt,
  mention,
  nameKey,
  noteLeftOut,
  quoted,
  Refusal,
  remedy,
  say,
  TOTAL,
} from "../../sheets/read";
import { quoteOf } from "../../src/history/exchange";
import { listOf } from "../../src/input";
import { indicesWhere } from "../../src/linalg/vector";
import { columnHeaded, type ColumnKey } from "./columns";
import { splitHeader } from "./headerRows";

export interface AssetTable {
  grid: Grid;
  header: number;
  /** One for each asset. */
  rows: number[];
  /** Those beside the names that have a value for some asset. */
  columns: number[];
}

export interface Universe {
  assets: Assets;
  /** Each asset's place among those of the data. */
  places: number[];
  table?: AssetTable;
}

function nameAt(grid: Grid, r: number, c: number): Label {
  const name = labelAt(grid, r, c);
  if (name === undefined) throw grid.refusal(r, c, "where an asset's name should be. Fill it in, or clear the row.");
  return name;
}

/** Each asset's cell in a column, where the table has one. */
function cellsUnder({ grid, header, rows }: AssetTable, key: ColumnKey): (Label | undefined)[] {
  const c = grid.filledIn(header).find((k) => columnHeaded(grid.label(header, k)) === key);
  return c === undefined ? [] : rows.map((r) => grid.labelIfAny(r, c));
}

/** A holding with no budget needs no history, so long as its worth is known. */
function isToBeSold(table: AssetTable, asset: number): boolean {
  const budgets = cellsUnder(table, "budget");
  const isValued = (["price", "value"] as const).some((key) => cellsUnder(table, key)[asset]);
  return isValued && budgets.some(Boolean) && !budgets[asset];
}

/** A cash rate may keep its row, so long as the row asks for none of it. */
function requireNotHeld(table: AssetTable, r: number, nameColumn: number): void {
  const asset = table.rows.indexOf(r);
  const asking = ["budget", "min", "current", "benchmark", "quantity", "value"] as const;
  if (cellsUnder(table, "budget").some(Boolean) && !asking.some((key) => cellsUnder(table, key)[asset])) return;
  throw table.grid.refusal(r, nameColumn, "which is the cash rate, and so no asset. Remove its row.");
}

function placesByName(
  names: readonly Label[],
  known: ReadonlyMap<string, number>,
  inData: Assets,
  table: AssetTable,
  findings: Findings,
): number[] {
  const missing = [...new Set(names.filter((name, i) => !known.has(nameKey(name)) && !isToBeSold(table, i)))];
  if (missing.length)
    throw new Refusal(
      say`${mention("assets")} names ${listOf(missing.map(quoted), 2)}, with no match in data. Make the names agree, or remove the row.${cellsUnder(table, "quantity").some(Boolean) ? " To sell one, give it a Budget of 0 and a Price." : ""}`,
      table.grid.place(table.rows[names.indexOf(missing[0])], undefined),
    );
  // A name may stand twice in data, so long as it is left out.
  const keys = new Set(names.map(nameKey));
  indexNames(mention("data"), inData.labels?.filter((label) => label !== undefined && keys.has(nameKey(label))) ?? []);
  const places = names.map((name) => known.get(nameKey(name)) ?? -1);
  const rates = cellsUnder(table, "fx").map((cell) => known.get(nameKey(quoteOf(String(cell)).series)));
  const listed = new Set([...places, ...rates]);
  const others = indicesWhere(inData.size, (i) => !listed.has(i)).map((i) => String(inData.label(i)));
  if (others.length) findings.note("data", `${listOf(others, 5)} left out: not in assets.`);
  return places;
}

function placesByPosition(count: number, inData: Assets, findings: Findings): number[] {
  if (count !== inData.size)
    throw new Refusal(
      say`${mention("assets")} has ${count} rows below its header, but data has ${inData.size} assets and no names. Select the names of data too.`,
    );
  findings.warn(
    "assets",
    "matched by position, as data has no names. Check the order, or select the names of data too.",
  );
  return indicesWhere(count, () => true);
}

/** The first column, unless most of its entries are no assets of the data and one other column's are. */
function columnOfNames(grid: Grid, filled: readonly number[], known: ReadonlyMap<string, number>): number {
  const holdsNames = (c: number): boolean => {
    // A small number is more likely a budget or a counter than a ticker.
    const entries = grid.filledDown(c).filter((r) => grid.isText(r, c) || grid.number(r, c) > 100);
    const matched = new Set(entries.map((r) => nameKey(grid.label(r, c))).filter((key) => known.has(key)));
    return 2 * matched.size > Math.max(1, entries.length - 1);
  };
  const [first] = filled;
  const areAllKnown = grid
    .filledDown(first)
    .slice(-2)
    .every((r) => known.has(nameKey(grid.label(r, first))));
  const candidates = filled.filter(holdsNames);
  return candidates.length === 1 && !areAllKnown ? candidates[0] : first;
}

export function readUniverse(
  range: unknown,
  inData: Assets,
  findings: Findings,
  cashRates: readonly string[],
): Universe {
  const grid = isOmitted(range) ? undefined : Grid.read("assets", range, findings);
  const filled = grid ? indicesWhere(grid.columns, (c) => grid.columnHasValue(c)) : [];
  const [first] = filled;
  if (!grid || first === undefined) {
    indexNames(mention("data"), inData.labels ?? []);
    const places = indicesWhere(inData.size, () => true);
    return {
      assets: Assets.of("data", inData.size, { names: inData.labels && places.map((i) => inData.label(i)) }),
      places,
    };
  }

  const known = new Map(
    inData.labels?.flatMap((label, i) => (label === undefined ? [] : [[nameKey(label), i] as const])),
  );
  const nameColumn = columnOfNames(grid, filled, known);
  const others = filled.filter((c) => c !== nameColumn);
  const isKnown = (r: number): boolean => known.has(nameKey(grid.label(r, nameColumn)));
  const used = indicesWhere(grid.rows, (r) => grid.rowHasValue(r));
  // A title has nothing beside it.
  const header = used.find((r) => isKnown(r) || grid.rowHasValue(r, first + 1)) ?? used[0];
  const heading = isKnown(header) && !others.length ? used[used.indexOf(header) - 1] : header;
  if (
    heading === undefined ||
    isKnown(heading) ||
    grid.filledIn(heading, first + 1).some((c) => grid.kind(heading, c) !== "word")
  )
    throw new Refusal(say`${mention("assets")} has no header. ${remedy("no headings")}`);

  const under = used.filter((r) => r > heading);
  const { header: headerRow, body: below } = splitHeader(grid, heading, under, isKnown, findings);
  const totals = below.filter((r) => [first, nameColumn].some((c) => TOTAL.is(grid.label(r, c))) && !isKnown(r));
  const listed = below.filter((r) => !totals.includes(r));
  const rates = listed.filter((r) => cashRates.some((name) => nameKey(name) === nameKey(grid.label(r, nameColumn))));
  for (const r of rates) requireNotHeld({ grid, header: headerRow, rows: listed, columns: others }, r, nameColumn);
  const rows = listed.filter((r) => !rates.includes(r));
  if (!rows.length)
    throw new Refusal(
      say`${mention("assets")} has no rows below its header. Select a row for each asset, names first.`,
    );
  noteLeftOut(
    grid,
    "row",
    used.filter((r) => r < heading),
    "a title",
    findings,
  );
  noteLeftOut(grid, "row", totals, "a total", findings);
  noteLeftOut(grid, "row", rates, "the cash rate", findings);

  const names = rows.map((r) => nameAt(grid, r, nameColumn));
  if (nameColumn !== first)
    findings.note(
      grid.place(heading, nameColumn),
      say`${grid.line("column", nameColumn)} has the names that data has.`,
    );
  // A name that is no asset says more than its being there twice.
  const table = { grid, header: headerRow, rows, columns: others.filter((c) => rows.some((r) => !grid.isEmpty(r, c))) };
  const places = inData.labels && placesByName(names, known, inData, table, findings);
  indexNames(mention("assets"), names);
  return {
    assets: Assets.of("assets", names.length, { names }),
    places: places ?? placesByPosition(names.length, inData, findings),
    table,
  };
}
