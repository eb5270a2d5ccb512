import { type GappedLike, hasGaps, toGapped } from "../history/gaps";
import { badArgument, InputError, requireBetween, requireOneOf } from "../input";
import { columnMeans, type Matrix, type MatrixLike, toMatrix } from "../linalg/matrix";
import { gram, type Symmetric } from "../linalg/symmetric";
import { indicesWhere, normalised, vectorOf } from "../linalg/vector";
import { toProbabilities } from "../probabilities";
import type { Reporting } from "../solve/solution";
import { allHistory } from "./allHistory";
import { Excerpt, type Moment } from "./excerpt";
import { type LagOptions, neweyWest } from "./neweyWest";
import { constantCorrelation, ledoitWolf } from "./shrinkage";

interface EwmaOptions {
  /** In periods; `ewma` needs it. */
  halfLife?: number;
}

/** The options that belong to one estimator or another. */
interface OwnOptions extends EwmaOptions, Pick<LagOptions, "lags"> {
  /** One per row, in any scale, for `sample` and `population`. They weight the rows as repeating them would, with divisor T. */
  probabilities?: ArrayLike<number>;
}

export interface EstimatorOptions extends OwnOptions, Reporting {
  /** Default `sample`. */
  estimator?: Estimator;
  /** Multiplies the result. Default 1. */
  periodsPerYear?: number;
}

export interface EstimatorTraits {
  /** As a report names it, and in a few plain words. */
  label: string;
  brief: string;
  /** The options that it reads. It ignores another's `halfLife` or `lags`, but refuses `probabilities`. */
  options?: readonly (keyof OwnOptions)[];
  /** Whether the order of the rows matters. */
  ordered?: boolean;
  /** Whether it shrinks toward a target, which is the remedy for few rows. */
  shrinks?: boolean;
  /** Whether it uses the rows in which some assets have no return. */
  takesGaps?: boolean;
}

interface Definition extends EstimatorTraits {
  estimate: (returns: Matrix, options: OwnOptions & LagOptions & Reporting, moment: Moment) => Symmetric;
}

function momentOf(returns: Matrix, probabilities?: ArrayLike<number>): Moment {
  const shortcut =
    !probabilities && returns instanceof Excerpt && returns.momentOver(indicesWhere(returns.columns, () => true));
  if (shortcut) return shortcut;
  const weights = probabilities && toProbabilities(probabilities, returns.rows);
  return (divisor) =>
    gram(returns, weights ?? new Float64Array(returns.rows).fill(1 / divisor), columnMeans(returns, weights));
}

function ewma(returns: Matrix, { halfLife }: EwmaOptions): Symmetric {
  if (halfLife === undefined)
    throw new InputError("The ewma estimator needs a halfLife, in periods. Give one, such as 26.");
  requireBetween("halfLife", halfLife, 0, Infinity);
  const weights = normalised(vectorOf(returns.rows, (t) => 0.5 ** ((returns.rows - 1 - t) / halfLife)));
  return gram(returns, weights, columnMeans(returns, weights));
}

/** Every estimator. The worksheet functions and the pane take their lists from here. */
const DEFINITIONS = {
  sample: {
    label: "Sample covariance",
    brief: "All periods alike",
    estimate: (returns, _, moment) => moment(returns.rows - 1),
    options: ["probabilities"],
  },
  population: {
    label: "Population covariance",
    brief: "All alike, divided by T",
    estimate: (returns, _, moment) => moment(returns.rows),
    options: ["probabilities"],
  },
  ewma: {
    label: "Exponentially weighted covariance",
    brief: "Recent periods count more",
    estimate: ewma,
    options: ["halfLife"],
    ordered: true,
  },
  "ledoit-wolf": {
    label: "Covariance shrunk toward equal variances and no correlation (Ledoit and Wolf)",
    brief: "Shrunk to no correlation",
    estimate: (returns, _, moment) => ledoitWolf(returns, moment(returns.rows)),
    shrinks: true,
  },
  "constant-correlation": {
    label: "Covariance shrunk toward one common correlation",
    brief: "Shrunk to one correlation",
    estimate: (returns, _, moment) => constantCorrelation(returns, moment(returns.rows)),
    shrinks: true,
  },
  "all-history": {
    label: "Covariance from each asset's whole history, gaps included",
    brief: "Each asset's whole history",
    estimate: (returns, options, moment) => (hasGaps(returns) ? allHistory(returns, options) : moment(returns.rows)),
    takesGaps: true,
  },
  "newey-west": {
    label: "Covariance that counts moves which arrive some rows late (Newey and West)",
    brief: "Counts late moves too",
    estimate: neweyWest,
    options: ["lags"],
    ordered: true,
  },
} satisfies Record<string, Definition>;

export type Estimator = keyof typeof DEFINITIONS;
export const ESTIMATORS = Object.keys(DEFINITIONS) as readonly Estimator[];
export const DEFAULT_ESTIMATOR: Estimator = "sample";

export function traitsOf(estimator: Estimator): EstimatorTraits {
  const definition: Definition = DEFINITIONS[estimator];
  return definition;
}

export function takesOption(estimator: Estimator, option: keyof OwnOptions): boolean {
  return traitsOf(estimator).options?.includes(option) ?? false;
}

/** False for a name that is unknown, which is refused where the estimate is made. */
export function takesGaps(estimator: Estimator = DEFAULT_ESTIMATOR): boolean {
  return ESTIMATORS.includes(estimator) && Boolean(traitsOf(estimator).takesGaps);
}

/** Gaps are refused, unless `estimator` takes them. */
export function toHistoryFor(estimator: Estimator | undefined, input: GappedLike): Matrix {
  return takesGaps(estimator) ? toGapped("returns", input) : toMatrix("returns", input as MatrixLike);
}

export function toReturns(input: GappedLike, estimator?: Estimator): Matrix {
  const returns = toHistoryFor(estimator, input);
  if (returns.rows < 2) throw badArgument("returns", ` needs at least 2 complete rows, but has ${returns.rows}.`);
  return returns;
}

/** For returns that have passed `toReturns`, such as each window of a checked table. */
export function covarianceOf(returns: Matrix, options: EstimatorOptions = {}): Symmetric {
  const estimator = requireOneOf("estimator", options.estimator ?? DEFAULT_ESTIMATOR, ESTIMATORS);
  const periodsPerYear = requireBetween("periodsPerYear", options.periodsPerYear ?? 1, 0, Infinity);
  if (options.probabilities && !takesOption(estimator, "probabilities"))
    throw new InputError(`The estimator ${estimator} takes no probabilities. Use sample, or leave them out.`);
  const matrix = DEFINITIONS[estimator].estimate(returns, options, momentOf(returns, options.probabilities));
  const { lower } = matrix;
  if (periodsPerYear !== 1) for (let at = 0; at < lower.length; at++) lower[at] *= periodsPerYear;
  return matrix;
}

/** The covariance of returns given oldest first, one row per period. */
export function estimateCovariance(returns: GappedLike, options: EstimatorOptions = {}): Symmetric {
  return covarianceOf(toReturns(returns, options.estimator), options);
}
