import { NoAnswer, say, type Table } from "../../sheets/read";
import { takesGaps } from "../../src/covariance/estimators";
import { periodName } from "../../src/history/history";
import { InputError } from "../../src/input";
import type { Matrix } from "../../src/linalg/matrix";
import { indicesWhere } from "../../src/linalg/vector";
import { differingRows, type Evidence, optionsOf } from "../../src/model/evidence";
import { neededBy } from "../../src/model/problem";
import { methodOf, needsEstimate, sideFor, strategyOf, universeOf } from "../../src/strategies/compose";
import { needsForecasts } from "../../src/walk/views";
import {
  firstTradingRow,
  type Plan,
  type RatedPlan,
  scheduleOf,
  type Walk,
  walkForward as replay,
} from "../../src/walk/walk";
import type { Call } from "../call";
import { keywordOr, worksheetFunction } from "../declare";
import { placeOfSetting } from "../limitLinks";
import { warnOfPassedLimits } from "../model/breaches";
import { cashRateFor, cashRateNames, warnOfFreeBorrowing } from "../model/financing";
import { Model, requireYear } from "../model/model";
import type { ModelSettings } from "../model/setting";
import { SETTINGS } from "../model/settings";
import { warnOfSmoothReturns } from "../model/smoothing";
import { distinctHeadings, headingOf, whyNot } from "../model/solved";
import { requireViewable, viewsFor, viewsWanted } from "../model/walkViews";
import { refuseLongWork, secondsFor } from "../model/work";
import { WALK_VIEWS, type WalkView } from "../result";
import { titleOf } from "../wording";
import { MODEL_PARAMETERS } from "./model";
import { courseOf, timesOf, weightingOf } from "./weighting";

function requireSameRows(strategies: readonly ModelSettings[]): void {
  const differing = differingRows(strategies);
  if (differing)
    throw new InputError(
      `The strategies differ in ${SETTINGS[differing].name}, but a walk has one set of rows. Give it the same value in every column.`,
    );
}

function planOf(model: Model, strategy: number, evidence: Evidence, show: WalkView): Plan<number | string> {
  const settings = model.problem.strategies[strategy];
  const { window = model.problem.strategies[0].window ?? 0, estimator } = settings;
  const options = optionsOf(model.problem, settings, evidence);
  if (!window && needsEstimate(options))
    throw new InputError(
      `${headingOf(settings)} needs the setting window: the number of rows behind each decision, such as 52.`,
    );
  if (window && settings.window === undefined)
    model.findings.note("settings", `${headingOf(settings)} has no window, so it walks with the first strategy's.`);
  if (settings.targetVolatility) requireYear(evidence, "A target volatility");
  if (settings.cashRate) requireYear(evidence, "A cash rate");
  if (settings.spread) requireYear(evidence, "A spread");
  model.warnOfIdleSettings(strategy, true, show);
  model.requireReturnsFor(settings);
  if (methodOf(settings).usesExpectedReturns)
    model.findings.warn(
      "settings",
      `${headingOf(settings)} uses today's expected returns at every past rebalance, so its walk has hindsight. Do not read it as a track record.`,
    );
  if (settings.deposit || settings.minTrade)
    model.findings.note(
      "settings",
      "a walk follows weights, and no amounts: deposit and min trade bear only on the orders.",
    );
  if (window && takesGaps(estimator))
    model.findings.warn(
      "settings",
      `a walk holds an asset only where it has the whole window, so the estimator ${estimator} is population here.`,
    );
  if (window) model.warnOfThinEvidence(options, { rows: window }, "window");
  return {
    ...options,
    window,
    side: sideFor(options),
    strategy: strategyOf(options),
    universe: universeOf(options, model.assets.size),
  };
}

function refuseLongWalk(
  { problem }: Model,
  plans: readonly RatedPlan[],
  returns: Matrix,
  first: number,
  dates?: number[],
): void {
  const seconds = plans.reduce((total, plan, k) => {
    const [settings, isDue] = [problem.strategies[k], scheduleOf(plan, first, dates)];
    const rebalances = indicesWhere(returns.rows, (t) => t >= first && isDue(t)).length;
    const [assets, moved] = [neededBy(problem, [settings]).length, (returns.rows - first) / rebalances];
    return total + rebalances * secondsFor(optionsOf(problem, settings), plan.window, assets, moved);
  }, 0);
  refuseLongWork(
    "This walk",
    seconds,
    (excess) => `Set rebalance to trade ${Math.ceil(excess)} times less often, or shorten it with the setting from.`,
  );
}

/** A forecast is an estimate for every row, however seldom the walk trades. */
function refuseLongForecasts({ problem }: Model, plans: readonly RatedPlan[], rows: number, show: WalkView): void {
  const seconds = plans.reduce((total, plan, k) => {
    if (!plan.window || !viewsWanted(show, k, plan).some(needsForecasts)) return total;
    const settings = problem.strategies[k];
    const estimate = { ...optionsOf(problem, settings), method: "inverse volatility" } as const;
    return total + rows * secondsFor(estimate, plan.window, neededBy(problem, [settings]).length, 1);
  }, 0);
  refuseLongWork("A forecast for each row", seconds, () => "Shorten the walk with the setting from, or set frequency.");
}

/** A limit on shares of the risk moves the budget, and differently at each rebalance. */
function budgetOfVolatility({ problem, assets }: Model, settings: ModelSettings): number[] | undefined {
  const isMoved = problem.terms.limits?.some(({ of }) => of === "risk");
  if (settings.method !== "risk budget" || settings.measure !== "volatility" || isMoved) return undefined;
  return Array.from(universeOf(optionsOf(problem, settings), assets.size));
}

function requireAnswers(call: Call, model: Model, walks: readonly Walk[], table: Table): void {
  walks.forEach(({ failure, broken, passed, heldBack, capped }, k) => {
    const heading = headingOf(model.problem.strategies[k]);
    if (failure)
      throw new NoAnswer(
        say`${heading}: the rebalance for ${periodName(table, failure.row)} failed. ${whyNot(failure.allocation, model)}`,
      );
    if (passed) {
      const when = `at ${periodName(table, passed.row)}, the first of ${passed.count} such rebalances,`;
      warnOfPassedLimits(call, `the weights of ${heading} ${when}`, passed.breaches);
    }
    if (capped)
      call.findings.note(
        placeOfSetting(call, "maxLeverage"),
        `max leverage keeps the volatility of ${heading} below its target at ${capped} of its rebalances.`,
        { fact: { kind: "below target" } },
      );
    if (heldBack)
      call.findings.warn(
        "limits",
        `they keep the volatility of ${heading} short of its target at ${heldBack} of its rebalances. Raise a cap, or lower the target.`,
      );
    if (broken)
      call.findings.note(
        "limits",
        say`${heading} breaks ${titleOf(broken.limit.label, model.problem.terms.limits)} at ${periodName(table, broken.row)}, so it is only a yardstick.`,
      );
  });
}

export const walkForward = worksheetFunction({
  name: "RISKBUDGET.WALKFORWARD",
  help: "Replays each strategy through the history, deciding only from the rows before each rebalance.",
  parameters: { ...MODEL_PARAMETERS, show: keywordOr("returns", WALK_VIEWS) },
  body(call, { show, ...ranges }) {
    const model = new Model(call, ranges);
    const { problem, assets } = model;
    const { strategies } = problem;
    requireSameRows(strategies);
    model.refuseProbabilities("a walk needs rows in order");
    const evidence = model.evidenceFor(strategies[0], neededBy(problem, strategies), { isWalk: true });
    const { returns, sample: table, periodsPerYear } = evidence;
    if (!returns || !table)
      throw new InputError("A walk replays a history, but data is a covariance. Give prices or returns.");
    call.data = model.factsOf(strategies[0], evidence);
    const stated = strategies.map((_, k) => planOf(model, k, evidence, show));
    if (stated.some(({ window }) => window))
      warnOfSmoothReturns(problem, strategies[0], evidence, neededBy(problem, strategies));
    const first = firstTradingRow(returns, stated);
    const plans = stated.map((plan, k) => ({
      ...plan,
      cashRate: cashRateFor(strategies[k], problem.data, { returns: table, first }, call.findings),
    }));
    refuseLongWalk(model, plans, returns, first, table.dates);
    refuseLongForecasts(model, plans, returns.rows - first, show);
    const walked = { returns, sample: table, plans };
    requireViewable(show, walked);
    const part = needsForecasts(show) ? 0.5 : 1;
    const walks = replay(returns, plans, { dates: table.dates, onProgress: (done) => call.onProgress?.(part * done) });
    requireAnswers(call, model, walks, table);
    const views = viewsFor(model, show, walked, walks, (done) => call.onProgress?.(part + (1 - part) * done));

    const [{ periods, broken }] = walks;
    const times = timesOf(table, periods);
    const headings = distinctHeadings(strategies);
    walks.forEach((walk, k) => warnOfFreeBorrowing(String(headings[k]), strategies[k], walk.periods, call.findings));
    const last = { ...weightingOf(assets, periods[periods.length - 1].weights), asOf: times.dates.at(-1) };
    return {
      kind: "walk",
      view: show,
      ...times,
      periodsPerYear,
      labels: model.labels,
      strategies: walks.map((walk, k) => ({
        ...courseOf(headings[k], walk.periods),
        ...views[k],
        cashRates: walk.periods.map(({ cashRate }) => cashRate),
        rateName: cashRateNames([strategies[k]]).at(0),
        spread: plans[k].spread,
        level: strategies[k].level,
        budget: budgetOfVolatility(model, strategies[k]),
        broken: walk.broken && `${walk.broken.limit.label} at ${periodName(table, walk.broken.row)}`,
      })),
      weights: show === "weights" ? { labels: model.labels, rows: periods.map(({ weights }) => weights) } : undefined,
      // A yardstick's weights are not there to be held.
      weighting: broken ? undefined : { ...last, classifications: problem.classifications },
    };
  },
});
