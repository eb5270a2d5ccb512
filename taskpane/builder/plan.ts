// What the new sheet is to hold, from the data and the analyst's choices.
import { type Column, COLUMNS } from "../../functions/model/columns";
import type { Cells, Label } from "../../sheets/read";
import { listOf } from "../../src/input";
import type { Asset, Contents } from "./contents";

export const EXTRAS = ["compare", "walk", "bands", "trades"] as const;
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
  /** How many rows of returns the held assets share. */
  returns: number;
  periodsPerYear?: number;
  /** With fewer than two returns per asset, the sample covariance is mostly noise. */
  shrinks: boolean;
  /** Those chosen that the data allows. */
  extras: Extra[];
}

const FEWEST_RETURNS = 12;

/** Why the data does not allow it, if so. */
export function obstacleTo(
  extra: Extra,
  { contents, returns, periodsPerYear }: Omit<Plan, "extras">,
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

export function planOf(
  { address, contents, bystanders }: Pick<Plan, "address" | "contents"> & { bystanders: Map<string, string> },
  { kept = [], periodsPerYear, extras = [] }: Choices = {},
): Plan {
  const leftOut = new Map([...bystanders].filter(([name]) => !kept.includes(name)));
  const held = contents.assets.filter(({ name }) => !leftOut.has(name));
  const returns = sharedReturns(contents, held);
  const shrinks = contents.kind !== "covariance" && !contents.hasProbabilities && returns < 2 * held.length;
  const plan = {
    address,
    contents,
    held,
    leftOut,
    returns,
    shrinks,
    periodsPerYear: contents.periodsPerYear ?? periodsPerYear,
  };
  return { ...plan, extras: extras.filter((extra) => !obstacleTo(extra, plan)) };
}

/**
 * Budget and Max are filled in, because one blank among them can arrive as 0. Data with no names is matched by
 * position, so there a column that is left out keeps its row, with no budget.
 */
export function assetsTable({ contents, held, leftOut }: Plan): Cells {
  const listed = contents.named ? held : contents.assets;
  const columns = Object.values(COLUMNS).filter(({ isReserved }) => isReserved);
  const startOf = ({ holds, blank }: Column, name: string): Label => {
    if (holds === "shares") return leftOut.has(name) ? 0 : 1 / held.length;
    return holds === "bounds" ? blank : "";
  };
  return [
    ["Asset", ...columns.map(({ heading }) => heading), "Group"],
    ...listed.map(({ name }) => [name, ...columns.map((column) => startOf(column, name)), ""]),
  ];
}

export function correlationsWarning({ contents }: Plan): string | undefined {
  return contents.unit === "correlations"
    ? "Correlations alone take every asset as equally volatile. For weights to invest by, add the volatilities with RISKBUDGET.COVFROMCORR, and build on its result."
    : undefined;
}

/** The setting that Build has filled in unasked, if any. */
export function presetNote({ shrinks, contents }: Plan): string | undefined {
  if (shrinks)
    return "There are under two returns per asset, so the estimator is ledoit-wolf, which steadies the covariance.";
  return contents.unit === "percent" ? "From its size, the covariance is taken to be in percent." : undefined;
}

/** "Left out: Index (it looks like a benchmark or an index)." */
export function leftOutNote({ leftOut }: Plan): string | undefined {
  const each = [...leftOut].map(([name, reason]) => `${name} (it looks like ${reason})`);
  return each.length ? `Left out: ${listOf(each, 8)}.` : undefined;
}
