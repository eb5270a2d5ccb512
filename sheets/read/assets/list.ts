import { indicesWhere, sum } from "../../../src/linalg/vector";
import type { Grid } from "../cells/grid";
import { keywordKey } from "../cells/scalars";
import { fold, TOTAL } from "../cells/words";
import { Refusal } from "../errors";
import type { Findings } from "../findings";
import { noteLeftOut } from "../leftOut";
import { type Captions, captionsOf } from "../outline/captions";
import { mention, say } from "../wording";
import type { Assets, Entries } from "./assets";
import { nameKey } from "./names";

/** One value per line, running down `grid`, which is transposed for a list that runs across the sheet. */
export interface List extends Entries {
  grid: Grid;
  captions: Captions;
  rows: number[];
  valueColumn: number;
  totalRow?: number;
}

export interface ListOptions {
  /** Words that stand for numbers. */
  keywords?: ReadonlyMap<string, number>;
  /** What a blank stands for. Default 0. */
  blank?: number;
  /** The keys of the names to expect, where there are no assets to give them. */
  known?: ReadonlySet<string>;
  /** Refuses a list that is headed as something else. */
  checkCaptions?(list: List): void;
}

interface Expected extends ListOptions {
  known: ReadonlySet<string>;
  size?: number;
}

/** Shares that were rounded one by one may miss their total by this much. */
const ROUNDED_TOTAL = 0.005;
const TOTALLED = /\b(budgets?|weights?|portfolio|risk|assets|allocation|of|100)\b/g;

function keywordAt(grid: Grid, r: number, c: number, { keywords }: ListOptions): number | undefined {
  return keywords && grid.kind(r, c) === "word" ? keywords.get(keywordKey(grid.label(r, c))) : undefined;
}

export function lastIsSum(values: readonly number[]): boolean {
  const total = values.at(-1) ?? NaN;
  return Math.abs(sum(values.slice(0, -1)) - total) <= ROUNDED_TOTAL * Math.abs(total);
}

/** "Total Return" can be a fund, so a label that says more than "Total" needs the numbers to agree. */
function endsInLabelledTotal(grid: Grid, rows: readonly number[], { known }: Expected): boolean {
  const last = rows[rows.length - 1];
  const filled = grid.filledIn(last);
  const label = grid.label(last, filled[0]);
  if (rows.length < 2 || !TOTAL.isIn(label) || known.has(nameKey(label))) return false;
  const valueColumn = filled[filled.length - 1];
  const saysOnlyTotal = TOTAL.is(fold(label).replace(TOTALLED, ""));
  return saysOnlyTotal || lastIsSum(rows.map((r) => grid.number(r, valueColumn) || 0));
}

/** The list that runs down the grid, if it has that shape. */
function listDown(grid: Grid, expected: Expected): List | undefined {
  const { known, size = Infinity } = expected;
  const isValue = (r: number, c: number): boolean =>
    grid.kind(r, c) !== "word" || keywordAt(grid, r, c, expected) !== undefined;
  const used = indicesWhere(grid.rows, (r) => grid.rowHasValue(r));
  const first = used.find((r) => grid.filledIn(r).some((c) => isValue(r, c)));
  if (first === undefined) return undefined;
  const totalRow = endsInLabelledTotal(grid, used.slice(used.indexOf(first)), expected) ? used.at(-1) : undefined;
  const end = totalRow ?? grid.rows;
  const columns = indicesWhere(grid.columns, (c) => grid.filledDown(c, first).some((r) => r < end));
  if (columns.length > 2) return undefined;
  const [nameColumn, valueColumn] = [columns[0], columns[columns.length - 1]];
  const named = columns.length === 2;

  // A title in the column of names looks like a name with no value.
  const isAsset = (r: number): boolean =>
    known.has(nameKey(grid.label(r, nameColumn))) ||
    grid.filledDown(nameColumn, r).filter((row) => row < end).length <= (known.size || size);
  const heads = (r: number): boolean => !named || !grid.isEmpty(r, valueColumn) || grid.isEmpty(r, nameColumn);
  const captions = captionsOf(grid, { first, heads, isData: isAsset });
  const rows = indicesWhere(end, (r) => r >= captions.top);
  const lacksName = (r: number): boolean =>
    grid.isEmpty(r, nameColumn) ? !grid.isEmpty(r, valueColumn) : !grid.isName(r, nameColumn);
  if (named && rows.some(lacksName)) return undefined;

  const values = rows.map((r) => grid.number(r, valueColumn)).filter(Boolean);
  return {
    argument: grid.argument,
    grid,
    captions,
    rows,
    valueColumn,
    totalRow,
    content: rows.map((r) =>
      grid.kind(r, valueColumn) === "blank" ? "blank" : grid.isEmpty(r, valueColumn) ? "zero" : "value",
    ),
    names: named ? rows.map((r) => grid.labelIfAny(r, nameColumn)) : undefined,
    endsInTotal: [1, 100].some((whole) => lastIsSum([whole, values.at(-1) ?? 0])) && lastIsSum(values),
  };
}

function cellsUsed({ names = [], content }: List): number {
  return names.filter((name) => name !== undefined).length + content.filter((kind) => kind === "value").length;
}

/** Whether two numbers are an asset's numeric ticker and its value. Not so a row counter, or two percentages. */
function isTickerAndValue({ grid, names = [] }: List, known: ReadonlySet<string>): boolean {
  const [name] = names;
  if (names.length !== 1 || typeof name !== "number" || !known.has(nameKey(name))) return false;
  return name > known.size && sum(grid.numbers) !== 100;
}

/** The grid as a list down or across, whichever uses more of its cells. Undefined where it holds no value at all. */
export function findList(grid: Grid, assets?: Assets, options: ListOptions = {}): List | undefined {
  const known = options.known ?? new Set(assets?.labels?.map((label) => nameKey(label ?? "")));
  const directions =
    grid.columns === 1 ? [grid] : grid.rows === 1 && grid.columns > 2 ? [grid.transposed()] : [grid, grid.transposed()];
  const lists = directions
    .flatMap((turned) => listDown(turned, { ...options, known, size: assets?.size }) ?? [])
    .sort((a, b) => cellsUsed(b) - cellsUsed(a));
  if (!lists.length) {
    if (!grid.numbers.some((value) => Math.abs(value) > 0)) return undefined;
    throw new Refusal(
      say`${mention(grid.argument)} is ${grid.rows} × ${grid.columns}. Give one row or column of numbers, alone or with a name beside each.`,
    );
  }
  if (isTickerAndValue(lists[0], known)) return lists[0];
  const fits = (list: List): boolean => {
    try {
      return Boolean(assets?.locate(list));
    } catch {
      return false;
    }
  };
  return (
    lists.find((list) => (cellsUsed(list) === cellsUsed(lists[0]) || assets?.size === 1) && fits(list)) ?? lists[0]
  );
}

export function valueAt(list: List, line: number, options: ListOptions = {}, about?: () => string): number {
  if (line < 0 || list.content[line] === "blank") return options.blank ?? 0;
  const { grid, rows, valueColumn } = list;
  return keywordAt(grid, rows[line], valueColumn, options) ?? grid.requireNumber(rows[line], valueColumn, about);
}

/** `lines` are those that were matched to something. */
export function noteLeftOutOfList(list: List, findings: Findings, lines: Iterable<number>): void {
  const { grid, captions, rows, totalRow } = list;
  const matched = new Set(lines);
  const spare = rows.filter((_, line) => !matched.has(line));
  noteLeftOut(grid, "row", captions.titles, "a title", findings);
  noteLeftOut(grid, "row", spare, "empty", findings);
  noteLeftOut(grid, "row", totalRow === undefined ? [] : [totalRow], "a total", findings);
}
