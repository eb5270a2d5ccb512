// One strategy of a model, solved and checked.
import {
  type Label,
  nameKey,
  NoAnswer,
  say,
  type Table,
  warnOfAssumedYear,
  warnOfDisplacedShares,
  type Wording,
} from "../../sheets/read";
import { listAssets, percent, short } from "../../src/input";
import { scaledBy } from "../../src/linalg/symmetric";
import { indicesWhere, pick, toArray } from "../../src/linalg/vector";
import { type Evidence, optionsOf } from "../../src/model/evidence";
import { neededBy } from "../../src/model/problem";
import { explainAbsence } from "../../src/solve/explain";
import { Holdings } from "../../src/solve/holdings";
import { methodOf, type StrategyOptions, universeOf } from "../../src/strategies/compose";
import { trackingErrorOf } from "../../src/strategies/limited";
import { Market } from "../../src/strategies/market";
import { type Portfolio, portfolioIn, situationOf } from "../../src/strategies/portfolio";
import { inUnitSize, lookbackOf, seenFrom, type Side } from "../../src/strategies/sides";
import type { Allocation, Situation } from "../../src/strategies/strategy";
import type { Call } from "../call";
import { heldNames, tuningOf } from "../formulas/solving";
import { measured, volatilityIn, weightingOf } from "../formulas/weighting";
import { isOnRisk, linksTo, placeOfSetting } from "../limitLinks";
import type { Weighting } from "../result";
import { causeWording, titleOf } from "../wording";
import { warnOfPassedLimits } from "./breaches";
import { type Model, requireYear } from "./model";
import type { ModelSettings } from "./setting";
import { warnOfSmoothReturns } from "./smoothing";

export interface Solved {
  settings: ModelSettings;
  result: Portfolio;
  evidence: Evidence<Table>;
}

export function headingOf(settings: ModelSettings): Label {
  return settings.heading ?? methodOf(settings).label;
}

/** No two alike, since results are looked up by them: the second "Risk budget" is "Risk budget 2". */
export function distinctHeadings(strategies: readonly ModelSettings[]): Label[] {
  const taken = new Set<string>();
  return strategies.map((settings) => {
    const own = headingOf(settings);
    let heading = own;
    for (let count = 2; taken.has(nameKey(heading)); count++) heading = `${own} ${count}`;
    taken.add(nameKey(heading));
    return heading;
  });
}

export function whyNot({ cause, absent, message = "" }: Allocation, { assets, call }: Model): Wording {
  if (!cause) return message;
  const why = causeWording(cause, assets.names, call);
  return absent ? say`${explainAbsence(absent, assets.names)} ${why}` : why;
}

function noteTrends({ problem: { terms }, findings }: Model, sides: readonly Side[], lookback: number): void {
  const named = (side: Side, words: string): string[] => {
    const assets = indicesWhere(
      sides.length,
      (i) => terms.side?.[i] === "trend" && terms.budget?.[i] !== 0 && sides[i] === side,
    );
    return assets.length ? [`${words} for ${listAssets(terms.names, assets)}`] : [];
  };
  const found = [...named("long", "up"), ...named("short", "down"), ...named("flat", "0, so nothing is held,")];
  if (found.length) findings.note("assets", `over the last ${lookback} returns, the trend is ${found.join("; ")}.`);
}

export function situationFor(
  { onProgress }: Call,
  { problem }: Model,
  { returns, cov }: Evidence,
  { current, estimator }: StrategyOptions,
): Situation {
  return { ...situationOf({ returns, cov, held: current, onProgress }, estimator), argument: problem.data.argument };
}

/** `needed` are the assets whose shared rows it sees. */
export function solveStrategy(
  call: Call,
  model: Model,
  settings: ModelSettings,
  needed: number[],
  unitMatters = false,
): Solved {
  const evidence = model.evidenceFor(settings, needed, { unitMatters });
  const { returns, cov } = evidence;
  if (settings.targetVolatility) requireYear(evidence, "A target volatility");
  const options = optionsOf(model.problem, settings, evidence);
  const result = portfolioIn(situationFor(call, model, evidence, options), options);
  const sample = returns && { rows: returns.rows, values: returns, probabilities: evidence.sample?.probabilities };
  if (sample) model.warnOfThinEvidence(options, sample, model.problem.data.argument, result.weights);
  warnOfSmoothReturns(model.problem, settings, evidence, needed);
  if (cov && result.leverage && settings.periodsPerYear === undefined)
    warnOfAssumedYear(model.problem.data.argument, result.leverage.factor, call.findings);
  if (result.leverage?.capped)
    call.findings.note(placeOfSetting(call, "maxLeverage"), "max leverage keeps the volatility below its target.", {
      fact: { kind: "below target" },
    });
  if (evidence.side) noteTrends(model, evidence.side, lookbackOf({ ...options, side: model.problem.terms.side }));
  const caps = result.binding?.filter((limit) => limit.kind !== "min" && !isOnRisk(call, limit)) ?? [];
  if (result.leverage?.reached)
    call.findings.warn(
      "limits",
      say`they keep the volatility of ${headingOf(settings)} at ${short(100 * result.leverage.reached, 3)}%, short of its target of ${percent(settings.targetVolatility ?? 0)}. Raise a cap, or lower the target.${linksTo(call, caps).slice(0, 1)}`,
    );
  if (result.passed) warnOfPassedLimits(call, `the weights of ${headingOf(settings)}`, result.passed);
  if (result.solution)
    warnOfDisplacedShares(result.solution, model.assets, call.findings, (limit) => linksTo(call, [limit]));
  return { settings, result, evidence };
}

/** Records what the strategy saw, for the pane. */
export function recordEvidence(call: Call, model: Model, { settings, evidence, result }: Solved): void {
  call.data = model.factsOf(settings, evidence);
  call.covariance = () => {
    const { assets } = model;
    const options = optionsOf(model.problem, settings, evidence);
    const budget = universeOf(options, assets.size);
    const holdings = new Holdings(assets.size, { budget, names: assets.names });
    const { signs } = result;
    const { cov } = new Market(seenFrom(evidence, signs), holdings, options);
    const matrix = signs
      ? scaledBy(
          cov,
          pick(signs, holdings.held).map((sign) => sign || 1),
        )
      : cov;
    return { matrix, names: heldNames(assets, budget) };
  };
}

export function modelWeighting(
  call: Call,
  { assets, problem }: Model,
  { settings, result, evidence }: Solved,
): Weighting {
  const { weights, shares, solution, volatility, binding = solution?.binding } = result;
  const { current } = problem.terms;
  return {
    ...weightingOf(assets, weights),
    ...measured(settings.measure, settings.level),
    volatility: volatilityIn(call, volatility),
    shares: shares.every(Number.isFinite) ? shares : undefined,
    budget: solution?.budget,
    binding,
    trackingError: trackingErrorOf(evidence, optionsOf(problem, settings, evidence), weights),
    classifications: problem.classifications,
    current: current && toArray(inUnitSize("current", current, current.length)),
  };
}

/** The one gate between a strategy and a portfolio to hold: it converged, and breaks no limit. */
export function firstPortfolio(call: Call, model: Model, unitMatters = false): Solved & { weighting: Weighting } {
  const [settings, ...others] = model.problem.strategies;
  if (others.length) call.findings.note("settings", `only the first strategy, ${headingOf(settings)}, is solved here.`);
  model.warnOfIdleSettings(0);
  const started = performance.now();
  const solved = solveStrategy(call, model, settings, neededBy(model.problem, [settings]), unitMatters);
  const { result } = solved;
  recordEvidence(call, model, solved);
  if (result.solution) {
    call.solve = {
      solution: result.solution,
      names: model.assets.names,
      amounts: result.weights,
      measure: settings.measure,
      ...tuningOf({ ...settings, method: settings.solver }),
      milliseconds: performance.now() - started,
    };
  }
  if (result.status !== "converged") throw new NoAnswer(whyNot(result, model));
  if (result.broken) {
    throw new NoAnswer(
      say`${methodOf(settings).label} is a fixed recipe, and its weights break this limit: ${titleOf(result.broken.label, model.problem.terms.limits)}. Relax it, or use the method risk budget, minimum variance or most diversified.${linksTo(call, [result.broken])}`,
    );
  }
  return { ...solved, weighting: modelWeighting(call, model, solved) };
}
