import { listAssets, listOf } from "../../../src/input";
import { submatrix } from "../../../src/linalg/symmetric";
import { indicesWhere, type Vector, vectorOf } from "../../../src/linalg/vector";
import { Assets } from "../assets/assets";
import { type List, noteLeftOutOfList, valueAt } from "../assets/list";
import { indexNames, nameKey } from "../assets/names";
import { listIn, readLeading } from "../assets/perAsset";
import { Grid, quoted } from "../cells/grid";
import { isOmitted } from "../cells/scalars";
import { Refusal } from "../errors";
import type { Findings } from "../findings";
import type { Square } from "../layouts/matrix";
import { mention, say } from "../wording";

export interface SomeWeights {
  /** All of the model's. */
  assets: Assets;
  /** In the model's order, with 0 for an asset that is not listed. */
  values: Vector;
  /** The assets that the range lists, in its order. */
  listed: number[];
}

const TO_BUY = " To buy what you do not hold, add its row to holdings, with a quantity or value of 0.";

/** Text in place of the first value makes that asset's row look like a header, and no missing name would show it. */
function refuseAssetAsHeader({ grid, captions, rows, valueColumn }: List, known: ReadonlyMap<string, number>): void {
  const nameColumn = Math.min(...rows.flatMap((r) => grid.filledIn(r).slice(0, 1)));
  const header = captions.headers.find((r) => known.has(nameKey(grid.label(r, nameColumn))));
  if (header !== undefined)
    throw grid.refusal(header, valueColumn, "not a number. Correct that cell.", String(grid.label(header, nameColumn)));
}

/** For each asset, its line in a named list, or -1. A line that `matters` must name one of the assets. */
export function linesOfSome(list: List, assets: Assets, source: string, matters: (line: number) => boolean): number[] {
  const { argument, names = [] } = list;
  const [given, known] = [indexNames(mention(argument), names), indexNames(mention(source), assets.labels ?? [])];
  refuseAssetAsHeader(list, known);
  const unknown = [...given].filter(([key, line]) => !known.has(key) && matters(line));
  if (unknown.length) {
    const listed = listOf(
      unknown.map(([, line]) => quoted(names[line])),
      2,
    );
    const agree = `Make the names agree.${source === "holdings" ? TO_BUY : ""}`;
    const remedy = unknown.some(([key]) => key === "cash") ? "For cash, leave its row out." : agree;
    throw new Refusal(say`${mention(argument)} names ${listed}, with no match in ${source}. ${remedy}`);
  }
  return (assets.labels ?? []).map((label) => (label === undefined ? -1 : (given.get(nameKey(label)) ?? -1)));
}

/** Weights that, if they have names, need not list every asset of `source`. */
export function readSomeWeights(
  argument: string,
  range: unknown,
  { assets: model, source }: { assets: Assets; source: string },
  findings: Findings,
): SomeWeights {
  const list = listIn(Grid.read(argument, range), model);
  if (!list) throw new Refusal(say`${mention(argument)} is all zero or blank. Select one weight per asset.`);
  const named = list.names && model.labels;
  const lines = named ? linesOfSome(list, model, source, (line) => list.content[line] === "value") : [];
  const listed = indicesWhere(lines.length, (i) => lines[i] >= 0).sort((a, b) => lines[a] - lines[b]);
  const namesAgree = listed.length === model.size && listed.length === list.names?.filter(Boolean).length;
  if (!named || namesAgree) {
    const { assets, values } = readLeading(argument, range, model, findings);
    return { assets, values, listed: assets.layout.slots.filter((i) => i >= 0) };
  }
  noteLeftOutOfList(list, findings, lines);
  const absent = indicesWhere(model.size, (i) => lines[i] < 0).map((i) => quoted(model.label(i)));
  if (absent.length) findings.note(argument, `no weight for ${listOf(absent)} of ${source}.`);
  const values = vectorOf(model.size, (i) => valueAt(list, lines[i], {}, () => String(model.label(i))));
  return { assets: model, values, listed };
}

/** The part of a matrix whose assets `range` names, where it names only some. The result then follows that range. */
export function partNamedIn(argument: string, range: unknown, square: Square, findings: Findings): Square {
  const { matrix, assets: whole } = square;
  const list = whole.labels && !isOmitted(range) ? listIn(Grid.read(argument, range), whole) : undefined;
  if (!list?.names || list.names.filter((name) => name !== undefined).length >= whole.size) return square;
  const lines = linesOfSome(list, whole, "cov", () => true);
  const [named, absent] = [true, false].map((isIn) => indicesWhere(whole.size, (i) => lines[i] >= 0 === isIn));
  findings.warn(argument, `nothing for ${listAssets(whole.names, absent)} of cov, which the result leaves out.`);
  const part = Assets.of("cov", named.length, { names: named.map((i) => whole.label(i)) });
  const assets = part.following(
    list,
    named.map((i) => lines[i]),
    list.grid.flipped,
  );
  return { ...square, matrix: submatrix(matrix, named), assets };
}
