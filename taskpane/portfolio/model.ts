// Any formula's strategy as the model's four ranges, so that it can be compared, resampled and replayed.
import { argumentsOf } from "../../functions/arguments";
import type { Sampling, Weighting } from "../../functions/call";
import { breakdown, stress, trades } from "../../functions/formulas/decisions";
import { backtest } from "../../functions/formulas/history";
import { constrained, scenario } from "../../functions/formulas/portfolios";
import { cov, returns } from "../../functions/formulas/prepare";
import { report, trace, weights } from "../../functions/formulas/riskBudget";
import { contributions, targetVol } from "../../functions/formulas/weights";
import type { Ranges } from "../../functions/model/model";
import type { Settings } from "../../functions/model/settings";
import { Findings, readBudget, readTable } from "../../sheets/read";
import { takesOption, traitsOf } from "../../src/covariance/estimators";
import type { Mandate } from "../../src/limits/mandate";
import { callsBehind, type SheetCall } from "../subject/subject";
import { type Estimate, estimateBehind, feederOf, haveSameNumbers, valueIn } from "./feeds";
import { settingsRange, termRanges } from "./ranges";
import { portfolioOf } from "./view";

/** A strategy that a formula spells out in its arguments. */
interface Strategy {
  data: unknown;
  settings: Settings;
  names: readonly string[];
  budget?: ArrayLike<number>;
  mandate?: Mandate;
}

const ON_COVARIANCE = [weights, trace, report, constrained].map(({ name }) => name);
const OF_GIVEN_WEIGHTS = [contributions, breakdown, stress, trades].map(({ name }) => name);

/** A model compounds its returns as simple ones. */
export const restsOnLogReturns = (call: SheetCall): boolean =>
  callsBehind(call).some((one) => one.name === returns.name && valueIn(one, returns, "type") === "log");

function estimatorSettings({ call }: Estimate): Settings {
  const estimator = valueIn(call, cov, "estimator");
  return { estimator, "half-life": takesOption(estimator, "halfLife") ? valueIn(call, cov, "halfLife") : undefined };
}

function historySettings({ rowsPerYear, inPercent }: Sampling): Settings {
  return { data: "returns", "periods per year": rowsPerYear, units: inPercent ? "percent" : undefined };
}

/** The estimate behind `cov`, where a model on its returns would come to the same matrix. */
function repeatableEstimate(call: SheetCall, hasZeros: boolean): Estimate | undefined {
  const estimate = estimateBehind(call, "cov");
  if (!estimate || !haveSameNumbers(estimate.call.outcome.value, argumentsOf(call).cov)) return undefined;
  // COV estimates from every asset, and a model only from those with a budget.
  const dependsOnOthers = estimate.sampling.hasGaps || traitsOf(valueIn(estimate.call, cov, "estimator")).shrinks;
  return hasZeros && dependsOnOthers ? undefined : estimate;
}

function onCovariance(call: SheetCall, { names, budget }: Weighting): Strategy {
  const { solve, mandate } = call.outcome;
  const tuning: Settings = {
    L: solve?.L,
    tolerance: solve?.tolerance,
    "max iterations": solve?.maxIterations,
    solver: solve?.method,
  };
  const estimate = repeatableEstimate(call, budget?.includes(0) ?? false);
  if (estimate) {
    const { sampling } = estimate;
    const settings = { ...tuning, ...estimatorSettings(estimate), ...historySettings(sampling) };
    return { data: argumentsOf(estimate.call).returns, settings, names: sampling.names ?? names, budget, mandate };
  }
  const view = portfolioOf(call);
  const inPercent = view?.volatility !== call.outcome.weighting?.volatility;
  const settings: Settings = {
    ...tuning,
    data: "covariance",
    "periods per year": view?.periodsPerYear,
    units: inPercent ? "percent" : undefined,
  };
  return { data: argumentsOf(call).cov, settings, names, budget, mandate };
}

function onScenarios(call: SheetCall, { names, budget, level }: Weighting, sampling: Sampling): Strategy {
  const settings = { ...historySettings(sampling), measure: valueIn(call, scenario, "measure"), level };
  return { data: argumentsOf(call).returns, settings, names, budget, mandate: call.outcome.mandate };
}

function ofBacktest(call: SheetCall, { names }: Weighting): Strategy {
  const given = argumentsOf(call);
  const findings = new Findings();
  const { budget } = readBudget(
    given.budget,
    readTable("returns", given.returns, "returns", findings).assets,
    findings,
  );
  const estimator = valueIn(call, backtest, "estimator");
  const settings: Settings = {
    data: "returns",
    estimator,
    "half-life": takesOption(estimator, "halfLife") ? valueIn(call, backtest, "halfLife") : undefined,
    window: valueIn(call, backtest, "window"),
    rebalance: valueIn(call, backtest, "every"),
    cost: valueIn(call, backtest, "cost"),
  };
  return { data: given.returns, settings, names, budget };
}

/** A model scales by the covariance of its own data, so TARGETVOL must have been given that one. */
function scaled(call: SheetCall, inner: Strategy): Strategy | undefined {
  const { settings, data, budget } = inner;
  if (settings["target volatility"] || settings.units === "percent") return undefined;
  const periodsPerYear = valueIn(call, targetVol, "periodsPerYear");
  const target: Settings = {
    units: "fraction",
    "target volatility": valueIn(call, targetVol, "target"),
    "max leverage": valueIn(call, targetVol, "maxLeverage"),
  };
  if (settings.data === "covariance") {
    if (!haveSameNumbers(data, argumentsOf(call).cov)) return undefined;
    return { ...inner, settings: { ...settings, ...target, "periods per year": periodsPerYear } };
  }

  const estimate = repeatableEstimate(call, Array.from(budget ?? []).includes(0));
  if (!estimate || !haveSameNumbers(data, argumentsOf(estimate.call).returns)) return undefined;
  const own = estimatorSettings(estimate);
  const { measure = "volatility", estimator = "sample" } = settings;
  const isSameMatrix = own.estimator === estimator && own["half-life"] === settings["half-life"];
  if (measure === "volatility" && !isSameMatrix) return undefined;
  // A model refuses a year that its dates contradict.
  if (portfolioOf(call)?.periodsPerYear !== periodsPerYear) return undefined;
  return {
    ...inner,
    settings: { ...settings, ...own, ...target, "periods per year": periodsPerYear * estimate.multiple },
  };
}

function strategyOf(call: SheetCall): Strategy | undefined {
  const { weighting, sampling } = call.outcome;
  if (!weighting) return undefined;
  if (ON_COVARIANCE.includes(call.name)) return onCovariance(call, weighting);
  if (call.name === scenario.name && sampling) return onScenarios(call, weighting, sampling);
  if (call.name === backtest.name) return ofBacktest(call, weighting);
  const feeder = call.name === targetVol.name ? feederOf(call) : undefined;
  const inner = feeder && strategyOf(feeder.call);
  return inner && scaled(call, inner);
}

/** The call that decides the weights: this one, or the one that gives them to it. */
export function deciderOf(call: SheetCall): SheetCall {
  const feeder = OF_GIVEN_WEIGHTS.includes(call.name) ? feederOf(call) : undefined;
  return feeder ? deciderOf(feeder.call) : call;
}

/**
 * Undefined where no model says the same, as with log returns, sides or factors. A function that takes weights has the
 * model of the call that gives them.
 */
export function modelOf(outer: SheetCall): Ranges | undefined {
  const call = deciderOf(outer);
  const given = argumentsOf(call);
  if ("settings" in given)
    return { data: given.data, assets: given.assets, settings: given.settings, limits: given.limits };
  const strategy = restsOnLogReturns(call) ? undefined : strategyOf(call);
  if (!strategy) return undefined;
  const { data, settings, names, budget, mandate } = strategy;
  const definition = mandate?.definition;
  return { data, settings: settingsRange([{ ...settings, definition }]), ...termRanges(names, budget, mandate) };
}
