// What the model's strategies are expected to do, given the analyst's returns.
import { NoAnswer, say, type Table } from "../../sheets/read";
import { borrowedBy } from "../../src/account/terms";
import { listAssets } from "../../src/input";
import { indicesWhere } from "../../src/linalg/vector";
import { type Evidence, optionsOf } from "../../src/model/evidence";
import { neededBy, withMaximumSharpe } from "../../src/model/problem";
import { type AnnualOptions, efficientFrontier, onFrontier } from "../../src/outlook/efficient";
import { impliedBy, prospectOf } from "../../src/outlook/prospect";
import type { Situation } from "../../src/strategies/strategy";
import type { Call } from "../call";
import { keywordOr, worksheetFunction } from "../declare";
import { budgetedIn, checkExpectedReturns } from "../model/expected";
import { latestCashRate, warnOfFreeBorrowing } from "../model/financing";
import { Model, requireYear } from "../model/model";
import { noteIfYardstick, noteScaledHoldings, ownAmong, recordOwn, rivalsOf, solveRivals } from "../model/rivals";
import type { ModelSettings } from "../model/setting";
import { SETTINGS } from "../model/settings";
import {
  distinctHeadings,
  firstPortfolio,
  headingOf,
  situationFor,
  type Solved,
  solveStrategy,
  whyNot,
} from "../model/solved";
import { OUTLOOK_VIEWS, type Result } from "../result";
import { MODEL_PARAMETERS } from "./model";

/** What a strategy decided from, with the length of a year and the last cash rate. */
function posed(
  call: Call,
  model: Model,
  { settings, evidence }: { settings: ModelSettings; evidence: Evidence<Table> },
): { situation: Situation; options: AnnualOptions } {
  requireYear(evidence, "An outlook");
  const { periodsPerYear = 1 } = evidence;
  const cashRate = latestCashRate(settings, model.problem.data, call.findings);
  const options = { ...optionsOf(model.problem, settings, evidence), periodsPerYear, cashRate };
  return { situation: situationFor(call, model, evidence, options), options };
}

/** It was not asked for, so it is left out where it has no answer. */
function ifAnswered(call: Call, model: Model, settings: ModelSettings, needed: number[]): Solved[] {
  const solved = solveStrategy(call, model, settings, needed, true);
  noteIfYardstick(model, solved);
  if (solved.result.status === "converged") return [solved];
  call.findings.note("settings", say`${headingOf(settings)} is left out. ${whyNot(solved.result, model)}`);
  return [];
}

function noteRiskLimits({ problem, findings }: Model): void {
  if (problem.terms.limits?.some(({ of }) => of === "risk"))
    findings.note("limits", "limits on shares of the risk bind only a risk budget, so the frontier passes over them.");
}

/** A column of settings inherits nothing, so one row of the summary could answer two questions. */
function warnOfUnsharedTerms({ places }: Call, { problem: { strategies }, findings }: Model): void {
  const headings = distinctHeadings(strategies);
  for (const key of ["loss", "horizon", "cashRate"] as const) {
    const { name, default: unset } = SETTINGS[key];
    const set = strategies.findIndex((settings) => (settings[key] ?? unset) !== unset);
    const blank = places?.settings.stated.findIndex((keys) => !keys.includes(key)) ?? -1;
    if (set >= 0 && blank >= 0) {
      findings.warn(
        "settings",
        `${name} is set for ${headings[set]} but not for ${headings[blank]}, so their figures do not compare. Fill it in for each strategy.`,
      );
    }
  }
}

function summaryOf(call: Call, model: Model): Result {
  const { problem } = model;
  checkExpectedReturns(call, problem, budgetedIn(problem), "An outlook");
  noteRiskLimits(model);
  warnOfUnsharedTerms(call, model);
  const rivals = rivalsOf(model);
  const needed = neededBy(problem, [...rivals, onFrontier(rivals[0])]);
  const added = problem.strategies.length > 1 ? [] : withMaximumSharpe(rivals).slice(rivals.length);
  const all = [
    ...solveRivals(call, model, rivals, needed),
    ...added.flatMap((one) => ifAnswered(call, model, one, needed)),
  ];
  noteScaledHoldings(model, all);
  const headings = distinctHeadings(all.map(({ settings }) => settings));
  const strategies = all.map((solved, k) => {
    const { situation, options } = posed(call, model, solved);
    const { weights, broken } = solved.result;
    const unknown = indicesWhere(weights.length, (i) => weights[i] !== 0 && Number.isNaN(options.expectedReturn?.[i]));
    if (unknown.length)
      call.findings.note(
        "assets",
        `${headings[k]} holds ${listAssets(options.names, unknown)}, with no Return, so it has no expected return.`,
      );
    warnOfFreeBorrowing(
      String(headings[k]),
      solved.settings,
      [{ borrowed: borrowedBy(weights, options), cashRate: options.cashRate }],
      call.findings,
    );
    const isOwn = k === ownAmong(model, all);
    return { name: headings[k], isOwn, broken: broken?.label, ...prospectOf(situation, solved.result, options) };
  });
  return { kind: "outlook", strategies, weighting: recordOwn(call, model, all) };
}

function impliedOf(call: Call, model: Model): Result {
  const { problem } = model;
  const solved = firstPortfolio(call, model, true);
  const { settings, result, weighting } = solved;
  const { weights } = result;
  const required = settings.sharpe ? [] : indicesWhere(weights.length, (i) => weights[i] !== 0);
  checkExpectedReturns(call, problem, required, "Without the setting sharpe, an implied return");
  const { situation, options } = posed(call, model, solved);
  const expected = weights.map((_, i) => problem.terms.expectedReturn?.[i] ?? NaN);
  return {
    kind: "implied",
    labels: model.labels,
    weights,
    expected,
    ...impliedBy(situation, result, options),
    weighting,
  };
}

function frontierOf(call: Call, model: Model): Result {
  const { problem } = model;
  checkExpectedReturns(call, problem, budgetedIn(problem), "A frontier");
  noteRiskLimits(model);
  if (problem.strategies[0].targetVolatility)
    call.findings.note("settings", "the frontier's weights sum to 1, whatever the target volatility.");
  const [least] = solveRivals(call, model, [onFrontier({ ...problem.strategies[0], heading: "The frontier" })]);
  call.data = model.factsOf(least.settings, least.evidence);
  const { situation, options } = posed(call, model, least);
  const { points, ...outcome } = efficientFrontier(situation, options);
  if (!points.length) throw new NoAnswer(whyNot({ ...outcome, weights: [] }, model));
  return { kind: "frontier", labels: model.labels, points };
}

const VIEWS = { summary: summaryOf, implied: impliedOf, frontier: frontierOf };

export const outlook = worksheetFunction({
  name: "RISKBUDGET.OUTLOOK",
  help: "From your expected returns: each strategy's return, Sharpe ratio and chance of loss; implied returns; or the frontier.",
  parameters: { ...MODEL_PARAMETERS, show: keywordOr("summary", OUTLOOK_VIEWS) },
  body: (call, { show, ...ranges }) => VIEWS[show](call, new Model(call, ranges)),
});
