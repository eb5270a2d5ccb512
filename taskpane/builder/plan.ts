// What the new model is to hold, from the data and the analyst's choices.
import { type Column, COLUMNS } from "../../functions/model/columns";
import type { Cells, Label } from "../../sheets/read";
import { listOf } from "../../src/input";
import { isExchangeRate } from "./bystanders";
import type { Asset, Contents } from "./contents";

export const EXTRAS = ["compare", "walk", "bands"] as const;
export type Extra = (typeof EXTRAS)[number];

export interface Choices {
  /** Bystanders that are to be held after all. */
  kept?: readonly string[];
  /** For rows whose dates do not tell. */
  periodsPerYear?: number;
  extras?: readonly Extra[];
}

export interface Plan {
  /** Of the data, with its sheet. */
  address: string;
  contents: Contents;
  held: Asset[];
  /** By name: what each looks like. */
  leftOut: Map<string, string>;
  /** Those of them that look like exchange rates. */
  rates: string[];
  /** How many rows of returns the held assets share. */
  returns: number;
  periodsPerYear?: number;
  /** A walk needs one, and the portfolio that is held has the same. */
  window?: number;
  /** With fewer than two returns per asset, the sample covariance is mostly noise. */
  shrinks: boolean;
  /** Those chosen that the data allows. */
  extras: Extra[];
}

const FEWEST_RETURNS = 12;

/** Why the data does not allow it, if so. */
export function obstacleTo(
  extra: Extra,
  { contents, returns, periodsPerYear }: Pick<Plan, "contents" | "returns" | "periodsPerYear">,
): string | undefined {
  if (extra !== "walk" && extra !== "bands") return undefined;
  if (contents.kind === "covariance") return "Needs prices or returns.";
  if (contents.hasProbabilities) return "Needs a history, not scenarios with probabilities.";
  if (returns < FEWEST_RETURNS) return `Needs at least ${FEWEST_RETURNS} returns.`;
  return extra === "walk" && !periodsPerYear ? "Say above how far apart the rows are." : undefined;
}

function sharedReturns({ kind, rows = 0 }: Contents, held: readonly Asset[]): number {
  const first = Math.max(0, ...held.map(({ history }) => history?.[0] ?? 0));
  const last = Math.min(rows - 1, ...held.map(({ history }) => history?.[1] ?? rows));
  return Math.max(0, last - first + Number(kind === "returns"));
}

/** Fewer replayed rows than this leave STATS too thin a tail. */
const ENOUGH_REPLAYED = 100;

/**
 * A year of daily rows, two of weekly or three of monthly; or as little as half of that, to replay enough. It is never
 * under two rows per asset, unless that would leave less than a third to replay.
 */
function walkWindow({ periodsPerYear = 52, held, returns }: Pick<Plan, "periodsPerYear" | "held" | "returns">): number {
  const years = periodsPerYear > 52 ? 1 : periodsPerYear > 12 ? 2 : 3;
  const usual = Math.round(years * periodsPerYear);
  const spare = returns - ENOUGH_REPLAYED;
  const wanted = spare >= usual / 2 ? Math.min(usual, spare) : usual;
  return Math.min(Math.max(wanted, 2 * held.length, 20), Math.floor((2 * returns) / 3));
}

export function planOf(
  { address, contents, bystanders }: Pick<Plan, "address" | "contents"> & { bystanders: Map<string, string> },
  { kept = [], periodsPerYear, extras = [] }: Choices = {},
): Plan {
  const leftOut = new Map([...bystanders].filter(([name]) => !kept.includes(name)));
  const held = contents.assets.filter(({ name }) => !leftOut.has(name));
  const returns = sharedReturns(contents, held);
  const known = {
    address,
    contents,
    held,
    leftOut,
    returns,
    periodsPerYear: contents.periodsPerYear ?? periodsPerYear,
  };
  const allowed = extras.filter((extra) => !obstacleTo(extra, known));
  const window = allowed.includes("walk") ? walkWindow(known) : undefined;
  const shrinks = contents.kind !== "covariance" && !contents.hasProbabilities && (window ?? returns) < 2 * held.length;
  return { ...known, rates: [...leftOut.keys()].filter(isExchangeRate), window, shrinks, extras: allowed };
}

const GROUP = { heading: "Group", note: "is any name, such as Equity, for Limits to refer to" };

/** After the names: what is asked of each asset, its group, its holding, and last what few models use. */
export function assetColumns({ contents: { kind } }: Plan): (Column | typeof GROUP)[] {
  const has = { prices: kind === "prices", history: kind !== "covariance" };
  const offered = Object.values(COLUMNS).filter(({ needs, isDerived }) => !isDerived && (!needs || has[needs]));
  const usual = offered.filter(({ isRare }) => !isRare);
  return [
    ...usual.filter(({ isReserved }) => isReserved),
    GROUP,
    ...usual.filter(({ isReserved }) => !isReserved),
    ...offered.filter(({ isRare }) => isRare),
  ];
}

/**
 * Budget and Max are filled in, because one blank among them can arrive as 0. Data with no names is matched by
 * position, so there a column that is left out keeps its row, with no budget.
 */
export function assetsTable(plan: Plan): Cells {
  const { contents, held, leftOut } = plan;
  const listed = contents.named ? held : contents.assets;
  const columns = assetColumns(plan);
  const startOf = ({ holds, blank = 0 }: Partial<Column>, name: string): Label => {
    if (holds === "shares") return leftOut.has(name) ? 0 : 1 / held.length;
    if (holds !== "bounds") return "";
    return blank === Infinity ? "none" : blank;
  };
  return [
    ["Asset", ...columns.map(({ heading }) => heading)],
    ...listed.map(({ name }) => [name, ...columns.map((column) => startOf(column, name))]),
  ];
}

export function correlationsWarning({ contents }: Plan): string | undefined {
  return contents.unit === "correlations"
    ? "Correlations alone take every asset as equally volatile. For weights to invest by, add the volatilities with RISKBUDGET.COVFROMCORR, and build on its result."
    : undefined;
}

/** The settings that Build has filled in unasked, if any. */
export function presetNote({ shrinks, contents, window }: Plan): string | undefined {
  const notes = [
    window && `The walk replays the strategy that you hold, so both look back ${window} returns: the setting window.`,
    shrinks && "There are under two returns per asset, so the estimator is ledoit-wolf, which steadies the covariance.",
    contents.unit === "percent" && "From its size, the covariance is taken to be in percent.",
  ];
  return notes.filter(Boolean).join(" ") || undefined;
}

/** "Left out: Index (it looks like a benchmark or an index)." */
export function leftOutNote({ leftOut }: Plan): string | undefined {
  const each = [...leftOut].map(([name, reason]) => `${name} (it looks like ${reason})`);
  return each.length ? `Left out: ${listOf(each, 8)}.` : undefined;
}
