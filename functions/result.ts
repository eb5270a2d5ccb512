// What a function answers, as plain data. Its spill, the pane and the report are all drawn from this.
import type { CellError, Cells, Finding, Label, SpillLayout } from "../sheets/read";
import type { Review } from "../src/account/review";
import type { Trades } from "../src/decisions/trades";
import type { Names } from "../src/input";
import type { Symmetric } from "../src/linalg/symmetric";
import type { FrontierPoint } from "../src/outlook/efficient";
import type { Episode } from "../src/outlook/episodes";
import type { ImpliedReturns, Prospect } from "../src/outlook/prospect";
import type { BindingLimit } from "../src/solve/solution";
import { FURTHER_VIEWS, type WalkViews } from "../src/walk/views";
import type { Classification } from "./problem";

/** The weights that a function gives or takes, with their risk. Assets are in the order of its data, as in `Solve`. */
export interface Weighting {
  names: string[];
  /** The assets in the order of the function's result. */
  order: number[];
  /** As the sheet has them, after any scaling. */
  weights: number[];
  /** Each asset's share of the risk in `measure`, where the function can know it. */
  shares?: number[];
  /** The shares that were asked for. */
  budget?: number[];
  /** What is shared out: a measure's keyword, or else a phrase. */
  measure: string;
  level?: number;
  /** Per period of the data, and in its unit. Correlations give none. */
  volatility?: number;
  binding?: BindingLimit[];
  /** Annual, where a limit caps it, and of the weights that the limit is on. */
  trackingError?: number;
  /** Where it is factors that have the budget. */
  factors?: { names: string[]; exposures: number[]; shares: number[]; budget: number[] };
  classifications?: Classification[];
  /** The weights now held. */
  current?: number[];
  /** In a replay: the last period, whose weights these are. */
  asOf?: string;
}

export interface Rival {
  name: Label;
  weights: number[];
  volatility: number;
  /** NaN where the portfolio has no risk. */
  diversification?: number;
  largestShare?: number;
  /** Whether these are the weights in the sheet. The pane knows. */
  isOwn?: boolean;
  /** A limit that it does not meet, which makes it only a yardstick. */
  broken?: string;
}

export interface Comparison {
  labels: Label[];
  rivals: Rival[];
  /** Whether the volatilities are annual, and not per period. */
  isAnnual: boolean;
}

export interface Band {
  name: Label;
  weight: number;
  low: number;
  median: number;
  high: number;
}

export interface Course extends Pick<Rival, "name" | "broken">, WalkViews {
  returns: number[];
  values: number[];
  turnovers: number[];
  /** A walk's: annual, for each period. */
  cashRates?: number[];
  /** The column of the data that they come from, if any. */
  rateName?: string;
  spread?: number;
  /** That of its summary's breaches. */
  level?: number;
  /** Where it budgets volatility: the shares that were asked for. */
  budget?: number[];
}

/** The course of each strategy in a walk. */
export interface Replay {
  /** Each period's date as the data has it, in words, and as a serial number. */
  stamps: Label[];
  dates: string[];
  serials?: number[];
  periodsPerYear?: number;
  strategies: Course[];
  /** A walk's assets. */
  labels?: Label[];
  /** The first strategy's, in each period, where they are shown. */
  weights?: { labels: Label[]; rows: number[][] };
}

export const WALK_VIEWS = ["returns", "value", "turnover", "weights", "cash rate", ...FURTHER_VIEWS] as const;
export type WalkView = (typeof WALK_VIEWS)[number];

export interface RiskPart {
  name: Label;
  /** A residual has none. */
  exposure?: number;
  contribution: number;
  share: number;
}

export interface Breakdown {
  parts: RiskPart[];
  exposure?: number;
  risk: number;
  /** Whether that risk is a tracking error. */
  hasBenchmark: boolean;
}

export interface Stress {
  assets: { name: Label; weight: number; move: number; result: number }[];
  weight: number;
  total: number;
}

export interface Orders {
  /** `quantity` and `weight` are those after the trade. */
  orders: { name: Label; units: number; amount: number; quantity: number; weight: number }[];
  cash: Trades["cash"];
  /** Whether the holdings are values, which trade at a price of 1. */
  inMoney: boolean;
}

export interface AccountReview extends Review {
  labels: Label[];
  /** Each holding's share of the risk now held, where that can be known. */
  shares?: number[];
  /** The date of the data's prices, where it has any. */
  pricedAt?: string;
}

export const OUTLOOK_VIEWS = ["summary", "implied", "frontier"] as const;

/** What each strategy is expected to do. The assumptions are each strategy's own. */
export interface Outlook {
  strategies: (Prospect & Pick<Rival, "name" | "isOwn" | "broken">)[];
}

export interface Implied extends ImpliedReturns {
  labels: Label[];
  weights: number[];
  /** As the analyst gave them; NaN for none. */
  expected: number[];
}

export interface Episodes {
  strategies: Pick<Rival, "name" | "isOwn" | "broken">[];
  /** The dates are serial numbers. A return for each strategy, NaN where it has no history. */
  episodes: (Episode & { returns: number[] })[];
}

/** `weighting` is the portfolio that the function gives or takes, if it has one that could be held. */
export type Result = { weighting?: Weighting } & (
  | { kind: "weights"; weighting: Weighting; labels: Label[]; layout: SpillLayout }
  | { kind: "portfolio"; weighting: Weighting; labels: Label[] }
  | { kind: "check"; error?: CellError; findings: Finding[] }
  | ({ kind: "comparison" } & Comparison)
  | { kind: "bands"; bands: Band[] }
  | ({ kind: "walk"; view: WalkView | "backtest" } & Replay)
  | ({ kind: "outlook" } & Outlook)
  | ({ kind: "implied" } & Implied)
  | { kind: "frontier"; labels: Label[]; points: FrontierPoint[] }
  | ({ kind: "episodes" } & Episodes)
  | ({ kind: "breakdown" } & Breakdown)
  | ({ kind: "stress" } & Stress)
  | ({ kind: "trades" } & Orders)
  | ({ kind: "account"; weighting: Weighting } & AccountReview)
  /** `multiple` is what an estimate was multiplied by. */
  | { kind: "matrix"; matrix: Symmetric; labels?: Label[]; multiple?: number }
  | { kind: "budget"; cells: Cells; names: Names; groups: string[] }
  /** Cells that are shown, and that nothing else reads. */
  | { kind: "table"; cells: Cells }
);

export type ResultOf<Kind extends Result["kind"]> = Extract<Result, { kind: Kind }>;
