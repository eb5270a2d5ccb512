import { percent, short } from "../../src/input";
import type { Limit, Mandate, Relation } from "../../src/limits/mandate";
import { indicesWhere, spread, type Vector, vectorOf } from "../../src/linalg/vector";
import type { Assets, Entries } from "./assets/assets";
import { nameKey } from "./assets/names";
import { readPerAsset } from "./assets/perAsset";
import { asRows, Grid, type Label } from "./cells/grid";
import { isOmitted } from "./cells/scalars";
import { refuseLimitsOnRisk } from "./checks/headings";
import { Refusal } from "./errors";
import type { Findings, Place } from "./findings";
import { type Groups, labelAt, membersOf, readGroups } from "./groups";
import { noteLeftOut } from "./leftOut";
import { type Captions, captionsOf } from "./outline/captions";
import { inWords, mention, remedy, say, type Wording } from "./wording";

const RELATIONS = new Map<string, Relation>([
  ["<=", "<="],
  ["≤", "<="],
  ["=<", "<="],
  [">=", ">="],
  ["≥", ">="],
  ["=>", ">="],
  ["=", "="],
  ["==", "="],
]);

function readBound(
  argument: "min" | "max",
  range: unknown,
  assets: Assets,
  findings: Findings,
): { assets: Assets; values?: number | Vector } {
  const rows = asRows(range);
  if (isOmitted(range) || (rows.length === 1 && rows[0].length === 1)) {
    const grid = isOmitted(range) ? undefined : Grid.read(argument, range, findings);
    const values = !grid || nameKey(grid.label(0, 0)) === "none" ? undefined : grid.requireNumber(0, 0);
    findings.inputs[argument] = { ...assets.asInput, values };
    return { assets, values };
  }
  const absent = argument === "min" ? 0 : 1;
  return readPerAsset(argument, range, assets, findings, {
    keywords: new Map([["none", absent]]),
    blank: absent,
    checkCaptions: ({ grid, captions, valueColumn }) => refuseLimitsOnRisk(grid, captions, valueColumn),
  });
}

/** A row of `limits`, with the column of its relation. */
interface LimitRow {
  r: number;
  at: number;
  relation: Relation;
  /** The column of the group's name, in a row that has no coefficients. */
  group?: number;
}

const HOW_TO_WRITE = "Write each limit as: group or coefficients, then <=, >= or =, then the bound.";

/** A whole limit, as it might be typed into one cell. */
const IN_ONE_CELL = /[<>=≤≥]\s*-?[\d.,]+\s*%?\s*$/;

function limitRow(grid: Grid, r: number): LimitRow | undefined {
  const filled = grid.filledIn(r);
  const relationAt = (c: number): Relation | undefined => RELATIONS.get(String(grid.label(r, c)).replace(/[\s']/g, ""));
  const at = filled.find(relationAt);
  const relation = at === undefined ? undefined : relationAt(at);
  if (at === undefined || !relation) return undefined;
  const before = filled.filter((c) => c < at);
  const isGroup = before.length === 1 && (grid.kind(r, before[0]) === "word" || at === 1);
  return { r, at, relation, group: isGroup ? before[0] : undefined };
}

const rowOfLimits = (grid: Grid, r: number): Wording => say`${mention(grid.argument)} ${grid.line("row", r)}`;

/** Whether any row is a limit. */
export function statesLimit(range: unknown): boolean {
  const grid = Grid.read("limits", range);
  return indicesWhere(grid.rows, (r) => limitRow(grid, r) !== undefined).length > 0;
}

/** A limit that is miswritten must not pass for a title or a header. */
function resemblesLimit(grid: Grid, r: number, next: LimitRow | undefined): boolean {
  const texts = grid.filledIn(r).map((c) => String(grid.label(r, c)));
  if (texts.length <= 2 && IN_ONE_CELL.test(texts.at(-1) ?? "")) return true;
  if (texts.some((text) => /^[<>!≤≥]/.test(text))) return true;
  if (!next || next.at + 1 >= grid.columns) return false;
  return grid.isText(r, next.at) && grid.isFigure(r, next.at + 1);
}

/** The rows that state limits, and what stands above them. */
function limitRows(grid: Grid): { rows: LimitRow[]; captions: Captions } {
  const used = indicesWhere(grid.rows, (r) => grid.rowHasValue(r));
  const rows = used.flatMap((r) => limitRow(grid, r) ?? []);
  const first = rows[0]?.r ?? grid.rows;
  const isCaption = (r: number): boolean =>
    r < first &&
    !resemblesLimit(grid, r, rows[0]) &&
    grid.filledIn(r).every((c) => grid.isName(r, c)) &&
    grid.filledIn(r).some((c) => grid.kind(r, c) === "word");
  const stray = used.find((r) => !isCaption(r) && !limitRow(grid, r));
  if (stray !== undefined) {
    const isJoined = grid.filledIn(stray).some((c) => IN_ONE_CELL.test(String(grid.label(stray, c))));
    throw new Refusal(
      say`${rowOfLimits(grid, stray)} has no relation${isJoined ? " in a cell of its own" : ""}. ${HOW_TO_WRITE}`,
    );
  }
  if (!rows.length && grid.numbers.some((value) => Math.abs(value) > 0))
    throw new Refusal(say`${mention("limits")} has no relation. ${HOW_TO_WRITE}`);
  return { rows, captions: captionsOf(grid, { first, heads: (r) => grid.filledIn(r).length > 1 }) };
}

/** The cells before the relation, as one entry per asset. */
function coefficientEntries(
  grid: Grid,
  { r, at }: LimitRow,
  header: number | undefined,
  size: number,
): Entries & { columns: number[] } {
  // A word before the coefficients is the limit's own label.
  const start = grid.kind(r, 0) === "word" && at > size ? 1 : 0;
  const columns = indicesWhere(at, (c) => c >= start);
  const headings = header === undefined ? [] : columns.map((c) => labelAt(grid, header, c));
  const named = headings.filter((heading) => heading !== undefined).length >= Math.max(2, size);
  return {
    argument: "limits",
    subject: rowOfLimits(grid, r),
    columns,
    names: named ? headings : undefined,
    content: columns.map((c) => (grid.kind(r, c) === "blank" ? "blank" : grid.isEmpty(r, c) ? "zero" : "value")),
  };
}

function coefficientsOf(grid: Grid, row: LimitRow, header: number | undefined, assets: Assets): Vector {
  const entries = coefficientEntries(grid, row, header, assets.size);
  const lines = assets.locate(entries);
  return vectorOf(assets.size, (i) => (lines[i] < 0 ? 0 : grid.requireNumber(row.r, entries.columns[lines[i]])));
}

/** What a limit can name, besides an asset. */
export interface Nameable {
  groups: Groups;
  /** By `nameKey`: a number for each asset, such as its duration. */
  exposures?: ReadonlyMap<string, Vector>;
  /** Where the groups gave the assets their names. */
  assets?: Assets;
  /** In the model, a limit can also be on a share of the risk, or on the tracking error against this benchmark. */
  model?: { benchmark?: ArrayLike<number>; mostWeight: number };
}

const TRACKING_ERROR = nameKey("Tracking error");

/** "Equity", of "Equity risk". */
const riskBearerIn = (name: Label): string | undefined => /^(.*\S)\s+risk$/i.exec(String(name).trim())?.[1];

/** A group or an asset that really has such a name keeps it. */
function riskLimitOf(
  grid: Grid,
  { r, group = 0 }: LimitRow,
  { groups, model }: Nameable,
  assets: Assets,
): Pick<Limit, "of" | "coefficients"> | undefined {
  const name = grid.label(r, group);
  const isNamed = (one: Label): boolean =>
    groups.some((classification) => classification.has(nameKey(one))) ||
    Boolean(assets.labels?.some((label) => nameKey(label ?? "") === nameKey(one)));
  const [bearer, isTracking] = [riskBearerIn(name), nameKey(name) === TRACKING_ERROR];
  if (isNamed(name) || !(isTracking || (bearer && (model || isNamed(bearer))))) return undefined;
  if (!model)
    throw grid.refusal(r, group, "which only RISKBUDGET.PORTFOLIO and the model's other functions can limit.");
  if (bearer) return { of: "risk", coefficients: indicatorOf(membersOf(bearer, groups, assets), assets) };
  if (model.benchmark) return { of: "tracking error", coefficients: model.benchmark };
  throw grid.refusal(r, group, "but assets has no column Benchmark. Add the weights to track.");
}

function indicatorOf(members: readonly number[], { size }: Assets): Vector {
  return spread(
    members.map(() => 1),
    members,
    size,
  );
}

/** A limit, as its row has it. */
export interface WrittenLimit extends Limit {
  /** What is limited, and the bound in its own unit: "Equity" and "40%". */
  subject: string;
  amount: string;
  /** Its label, in a message. */
  title: Wording;
  place: Place;
  boundPlace: Place;
}

function limitOf(
  grid: Grid,
  row: LimitRow,
  header: number | undefined,
  nameable: Nameable,
  assets: Assets,
): WrittenLimit {
  const { groups, exposures, model } = nameable;
  const { r, at, relation, group } = row;
  const after = grid.filledIn(r, at + 1);
  const boundAt = after[0] ?? at + 1;
  if (after.length > 1 && grid.kind(r, after[1]) === "number")
    throw grid.refusal(r, after[1], "a second bound. Give one limit per row.");
  if (boundAt >= grid.columns || grid.kind(r, boundAt) === "blank")
    throw new Refusal(say`${rowOfLimits(grid, r)} has no bound after ${relation}. Fill it in, or remove the row.`);
  const bound = grid.requireNumber(r, boundAt);

  const name = group === undefined ? undefined : grid.label(r, group);
  const exposure = name === undefined ? undefined : exposures?.get(nameKey(name));
  const subject = name === undefined ? inWords(rowOfLimits(grid, r)) : String(name);
  const amount = exposure || name === undefined ? short(bound, 10) : percent(bound);
  const title =
    name === undefined ? say`${rowOfLimits(grid, r)} (${relation} ${amount})` : `${subject} ${relation} ${amount}`;
  const places = { place: grid.place(r, undefined), boundPlace: grid.place(r, boundAt) };
  const written = { relation, bound, label: inWords(title), title, subject, amount, ...places };
  if (exposure) return { ...written, coefficients: exposure, signed: true };

  const onRisk = name === undefined ? undefined : riskLimitOf(grid, row, nameable, assets);
  const coefficientsIn = (): Vector =>
    name === undefined
      ? coefficientsOf(grid, row, header, assets)
      : indicatorOf(membersOf(name, groups, assets), assets);
  const limit = { ...written, ...(onRisk ?? { coefficients: coefficientsIn(), signed: name === undefined }) };
  const isShare = onRisk || Array.from(limit.coefficients).every((value) => value === 0 || Math.abs(value) === 1);
  if (isShare && Math.abs(bound) > (onRisk ? 1 : (model?.mostWeight ?? 1)))
    throw grid.refusal(r, boundAt, `beyond 100%. For ${bound}%, type ${bound}% or ${bound / 100}.`);
  return limit;
}

/** `nameable` is told the names that the limits mention, and those whose risk they may mean. */
export function readLimits(
  range: unknown,
  nameable: (mentioned: ReadonlySet<string>, bearers: readonly string[]) => Nameable,
  given: Assets,
  findings: Findings,
): { limits: WrittenLimit[]; assets: Assets } {
  if (isOmitted(range)) return { limits: [], assets: given };
  const grid = Grid.read("limits", range, findings);
  const { rows, captions } = limitRows(grid);
  const [header] = captions.headers;
  // A header may stand over no limits yet, but a lone word is likely an argument in the wrong place.
  const isLoneWord = grid.rows === 1 && grid.columns === 1 && grid.kind(0, 0) === "word" && !rows.length;
  if (isLoneWord)
    findings.warn("limits", say`"${grid.label(0, 0)}" is no limit, so none was applied. ${remedy("misplaced limits")}`);
  else noteLeftOut(grid, "row", captions.titles, "a title", findings);
  for (const { r, at } of rows.slice(0, 1)) refuseLimitsOnRisk(grid, captions, grid.filledIn(r, at + 1)[0] ?? at);

  const names = rows.flatMap(({ r, group }) => (group === undefined ? [] : [grid.label(r, group)]));
  const bearers = names.flatMap((name) => riskBearerIn(name) ?? []);
  const named = names.length ? nameable(new Set(names.map(nameKey)), bearers.map(nameKey)) : { groups: [] };
  const grouped = named.assets ?? given;
  const linear = rows.find(({ group }) => group === undefined);
  const entries = linear && coefficientEntries(grid, linear, header, given.size);
  const assets = entries?.names ? grouped.match({ ...entries, subject: undefined }, findings).assets : grouped;
  return { limits: rows.map((row) => limitOf(grid, row, header, named, assets)), assets };
}

/**
 * The five arguments that `RISKBUDGET.CONSTRAINED` and `RISKBUDGET.SCENARIO` share. Assets with no names take those
 * of the first of these that has some.
 */
export function readMandate(
  given: Record<"min" | "max" | "limits" | "groups", unknown> & Pick<Mandate, "definition">,
  model: Assets,
  findings: Findings,
): { mandate: Mandate & { limits: WrittenLimit[] }; assets: Assets } {
  const min = readBound("min", given.min, model, findings);
  const max = readBound("max", given.max, min.assets, findings);
  const groupsFor = (mentioned: ReadonlySet<string>): Nameable =>
    isOmitted(given.groups)
      ? { groups: [] }
      : readGroups(Grid.read("groups", given.groups, findings), max.assets, mentioned, findings);
  const { limits, assets } = readLimits(given.limits, groupsFor, max.assets, findings);
  return { mandate: { min: min.values, max: max.values, limits, definition: given.definition }, assets };
}
