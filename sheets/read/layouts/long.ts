import { nameKey } from "../assets/names";
import type { Label } from "../cells/grid";
import { mayBeMissingCode } from "../cells/missingCodes";
import { isTimeHeading, TICKER } from "../cells/words";
import { Refusal } from "../errors";
import { sampleOf, shareOf } from "../outline/cells";
import { having, headingsOf, type Outline } from "../outline/outline";
import { isPriceLike, typicalJump, typicalSize } from "../shape";
import { listed, mention, say } from "../wording";
import type { Recogniser } from "./arbiter";
import { datesInParts } from "./datePairs";
import { closeAmong, fieldHeadings } from "./fields";
import { partsOfYear } from "./monthGrid";
import { type Block, columnName, cornerOf, type Series } from "./series";

const headedAsTickers = (outline: Outline, c: number): boolean => TICKER.isIn(headingsOf(outline, c)[0]);

/** The column whose few names, each with a date, tell the rows apart. */
function namesColumn(outline: Outline, rows: readonly number[], time: number): number | undefined {
  const { grid, columns } = outline;
  const few = sampleOf(rows, 30);
  const holdsNames = (c: number): boolean =>
    (columns[c] === "remark" || columns[c] === "values") && shareOf(few, (r) => grid.isName(r, c)) > 0.9;
  const candidates = [...columns.keys()].filter(holdsNames);
  if (!candidates.length) return undefined;
  const variety = (key: (r: number) => Label): number => new Set(rows.map(key)).size;
  const stamps = variety((r) => grid.label(r, time));
  const tellsRowsApart = (c: number): boolean => {
    const names = variety((r) => grid.label(r, c));
    if (names < 2 || 2 * names > rows.length) return false;
    // Histories that barely overlap show themselves only by the heading.
    if (stamps > 0.75 * rows.length) return columns[c] === "remark" && TICKER.is(headingsOf(outline, c)[0]);
    return variety((r) => `${grid.label(r, time)}\n${grid.label(r, c)}`) >= 0.9 * rows.length;
  };
  const rank = (c: number): number => 2 * Number(headedAsTickers(outline, c)) + Number(columns[c] === "remark");
  return candidates.sort((a, b) => rank(b) - rank(a)).find(tellsRowsApart);
}

function rowsByName(outline: Outline, rows: readonly number[], names: number): { name: Label; rows: number[] }[] {
  const { grid } = outline;
  const assets = new Map<string, { name: Label; rows: number[] }>();
  for (const r of rows) {
    if (!grid.isName(r, names))
      throw grid.refusal(r, names, "where an asset's name should be. Fill it in, or remove the row.");
    const name = grid.label(r, names);
    const asset = assets.get(nameKey(name)) ?? { name, rows: [] };
    assets.set(nameKey(name), asset);
    asset.rows.push(r);
  }
  return [...assets.values()];
}

/** A column that never changes within an asset's rows identifies or describes it. */
function varyingColumns(
  { grid }: Outline,
  columns: readonly number[],
  assets: readonly { rows: number[] }[],
): number[] {
  const variesIn = (c: number, rows: number[]): boolean => {
    const figures = rows.filter((r) => grid.isFigure(r, c));
    return figures.some((r) => grid.number(r, c) !== grid.number(figures[0], c));
  };
  const varying = columns.filter((c) => assets.some(({ rows }) => variesIn(c, rows)));
  return varying.length ? varying : [...columns];
}

/** Among several fields: by the heading, else the only one whose numbers are of the kind wanted. */
function valueColumn(outline: Outline, columns: readonly number[], oneAsset: readonly number[]): number {
  const { grid, content } = outline;
  const fields = columns.map((column) => ({
    column,
    ways: fieldHeadings(headingsOf(outline, column)[0] ?? ""),
    values: oneAsset
      .slice(0, 200)
      .map((r) => grid.number(r, column))
      .filter((value) => !mayBeMissingCode(value)),
  }));
  const bare = fields.map((one) => ({ ...one, field: one.ways.find(({ owner }) => !owner)?.field }));
  const returns = bare.filter(({ ways }) => ways.some(({ field }) => field === "change"));
  // A count of shares is as slow as a price, but seldom moves at all.
  const fits = ({ values }: { values: number[] }): boolean =>
    content === "prices"
      ? isPriceLike(values) && (!returns.length || typicalJump(values) > 0)
      : !isPriceLike(values) && typicalSize(values) < 20;
  const only = <T>(items: readonly T[]): T | undefined => (items.length === 1 ? items[0] : undefined);
  const headed =
    content === "prices" ? closeAmong(bare) : (only(returns) ?? only(returns.filter(({ field }) => field)));
  // A close given as returns is refused later, with the right remedy.
  const chosen = only(bare) ?? headed ?? only(bare.filter(fits)) ?? (returns.length ? undefined : closeAmong(bare));
  if (chosen) return chosen.column;
  throw new Refusal(
    say`${mention(grid.argument)} has a row per date and asset, but it is not plain which of ${listed(columns.map((c) => columnName(outline, c)))} holds the ${content}. Head that column "${content === "prices" ? "Close" : "Return"}", and no other.`,
  );
}

/** A row per date and asset, as databases give it. Assets come in order of first appearance. */
export const long: Recogniser<Series> = (outline) => {
  const [time, ...otherTimes] = outline.times;
  if (!time || otherTimes.length) return undefined;
  const rows = having(outline.rows, "values");
  const names = namesColumn(outline, rows, time.column);
  if (names === undefined) return undefined;
  const columns = having(outline.columns, "values").filter((c) => c !== names);
  if (!columns.length) return undefined;
  return {
    as: "a row per date and asset",
    strength: "certain",
    evidence: say`${columnName(outline, names)} says whose each row is`,
    read() {
      if (time.kind === "labelled") {
        throw new Refusal(
          say`${mention(outline.grid.argument)} has a row per period and asset, but no dates. Convert the periods to dates, or give each asset a column of its own.`,
        );
      }
      const assets = rowsByName(outline, rows, names);
      const yearParts =
        time.kind === "numbered" &&
        partsOfYear(
          assets.map(({ name }) => name),
          true,
        );
      if (yearParts) throw datesInParts(outline, time.column, names);
      const longest = assets.reduce((a, b) => (b.rows.length > a.rows.length ? b : a));
      const column = valueColumn(outline, varyingColumns(outline, columns, assets), longest.rows);
      const corner = cornerOf(outline);
      return {
        outline,
        blocks: assets.map((asset): Block => ({ time, rows: asset.rows, columns: [column] })),
        names: assets.map(({ name }) => name),
        namesColumn: names,
        corner: isTimeHeading(corner) ? corner : "Date",
      };
    },
  };
};
