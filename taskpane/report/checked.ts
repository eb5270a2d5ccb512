// What the check sheet is given: the portfolio's held assets, with the covariance that its shares came from.
import type { Outcome } from "../../functions/call";
import type { Weighting } from "../../functions/result";
import { listOf, short } from "../../src/input";
import { indicesWhere, sum } from "../../src/linalg/vector";
import { lineageOf, placesOf, weightingIn } from "../portfolio/feeds";
import { bindingOf, displacesShares } from "../portfolio/limits";
import { measureLabel, type PortfolioView } from "../portfolio/view";
import type { Reader } from "../subject/calls";
import { type SheetCall, solverIn } from "../subject/subject";
import { percent } from "../ui/format";

/** The covariance of this many assets is 62,500 cells. */
export const MOST_CHECKED = 250;
/** Of a share, beyond the solver's own tolerance. */
const ROUNDING = 1e-8;

export interface Checked {
  /** Each holding's place in the portfolio. */
  assets: number[];
  names: string[];
  weights: number[];
  budget?: number[];
  covariance: number[][];
  binding: string[];
  /** The solve's largest accepted |share / budget − 1|. */
  tolerance: number;
  /** `divisor` takes the covariance's unit to a fraction. */
  volatility?: { periodsPerYear?: number; divisor: number };
  inAmounts: boolean;
  /** How many assets are left out for having no weight. */
  unheld: number;
  mismatch?: string;
}

type Covariance = NonNullable<Outcome["covariance"]>;

const toleranceOf = (call: SheetCall): number => solverIn(call)?.outcome.solve?.tolerance ?? 0;
const gross = ({ weights }: Weighting): number => sum(weights.map(Math.abs));

/** The call that worked out the shares. */
function measurerOf(call: SheetCall): { call: SheetCall; weighting: Weighting } | undefined {
  const found = lineageOf(call).find((one) => weightingIn(one)?.shares);
  const weighting = found && weightingIn(found);
  return weighting && { call: found, weighting };
}

export function whyNoCheck(call: SheetCall, portfolio: PortfolioView): string | undefined {
  if (!portfolio.shares)
    return "This formula gives no risk shares. Report on a RISKBUDGET.PORTFOLIO formula to check them.";
  if (portfolio.measure !== "volatility")
    return `Only shares of volatility follow from a covariance, and this measure is: ${measureLabel(portfolio)}.`;
  const held = portfolio.weights.filter(Boolean).length;
  if (held > MOST_CHECKED)
    return `It is left out above ${MOST_CHECKED} holdings, and this portfolio has ${held.toLocaleString("en")}.`;
  const measurer = measurerOf(call);
  return measurer?.call.sources.weights && measurer.call.outcome.data?.returns
    ? "These shares come straight from returns. Give the formula a covariance, from RISKBUDGET.COV, to check them."
    : undefined;
}

/** Weights that met their budget on one covariance need not on another, as when TARGETVOL is given a different one. */
export function mismatchOf(call: SheetCall, { shares, budget, measure }: PortfolioView): string | undefined {
  if (!shares || !budget || displacesShares(call) || measure !== "volatility") return undefined;
  const gaps = shares.map((share, i) => Math.abs(share - budget[i]));
  if (gaps.every((gap, i) => gap <= ROUNDING + toleranceOf(call) * budget[i])) return undefined;
  const largest = gaps.reduce((a, b) => Math.max(a, b));
  return `A share is ${percent(largest, 2)} from its budget, though no limit binds. Check that the risk is measured on the covariance that the weights were solved on.`;
}

async function covarianceOf(call: SheetCall, run: Reader["run"]): Promise<Covariance> {
  const { covariance, error } = await run({ name: call.name, args: call.args, covariance: true });
  if (!covariance) throw new Error(error?.message ?? `${call.name} gives no covariance.`);
  return covariance;
}

/** For each of the measurer's assets, its row of the covariance, or -1. The matrix may have been read before it had names. */
function linesIn({ names, weights, budget = weights }: Weighting, covariance: Covariance): number[] {
  const listed = indicesWhere(names.length, (i) => budget[i] !== 0);
  const places = placesOf(
    listed.map((i) => names[i]),
    covariance.names,
  );
  return names.map((_, i) => places[listed.indexOf(i)] ?? -1);
}

function volatilityOf(portfolio: PortfolioView, measured: Weighting): Checked["volatility"] {
  const { volatility, periodsPerYear } = portfolio;
  if (!volatility || !measured.volatility) return undefined;
  const inOwnUnit = (measured.volatility * gross(portfolio)) / gross(measured);
  return {
    periodsPerYear,
    divisor: Number(short(inOwnUnit / volatility, 12)),
  };
}

export async function checkedOf(call: SheetCall, portfolio: PortfolioView, run: Reader["run"]): Promise<Checked> {
  const { names, order, weights, shares, budget, inAmounts = false } = portfolio;
  const measurer = measurerOf(call);
  if (!measurer || !shares) throw new Error("This formula gives no risk shares.");
  const covariance = await covarianceOf(measurer.call, run);
  const [places, lines] = [placesOf(names, measurer.weighting.names), linesIn(measurer.weighting, covariance)];
  const lineOf = (i: number): number => lines[places[i]] ?? -1;
  const held = order.filter((i) => weights[i] !== 0);
  const missing = held.filter((i) => lineOf(i) < 0).map((i) => names[i]);
  if (missing.length) throw new Error(`The covariance has no row for ${listOf(missing)}.`);

  const ofHeld = <T>(values: T[]): T[] => held.map((i) => values[i]);
  return {
    assets: held,
    names: ofHeld(names),
    weights: ofHeld(weights),
    budget: budget && ofHeld(budget),
    covariance: held.map((i) => held.map((j) => covariance.rows[lineOf(i)][lineOf(j)])),
    binding: displacesShares(call) ? bindingOf(call, portfolio) : [],
    tolerance: toleranceOf(call),
    volatility: volatilityOf(portfolio, measurer.weighting),
    inAmounts,
    unheld: order.length - held.length,
    mismatch: mismatchOf(call, portfolio),
  };
}
