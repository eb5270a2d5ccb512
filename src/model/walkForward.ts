// The library's WALKFORWARD.
import { isoDate } from "../history/calendar";
import type { GappedLike } from "../history/gaps";
import { InputError, requireOneOf, requireWhole } from "../input";
import type { Matrix } from "../linalg/matrix";
import { Guard } from "../options/guard";
import { EVERY } from "../options/idle";
import { needsEstimate, sideFor, strategyOf, universeOf } from "../strategies/compose";
import type { Strategy } from "../strategies/strategy";
import type { Financing } from "../walk/account";
import { FURTHER_VIEWS, type FurtherView, viewsOf, type WalkViews } from "../walk/views";
import { firstTradingRow, type Walk, walkForward as replay, type WalkPeriod } from "../walk/walk";
import { withCurrent } from "./account";
import { cashRateIn } from "./cashRate";
import { differingRows, type Evidence, withBenchmark } from "./evidence";
import { described, merged, type ModelData, type Options, optionsIn } from "./options";
import { type Basis, neededIn, prepared, settingsOf, sourceOf } from "./source";

/** Options, with a `window` if there is anything to estimate; and any `strategy` to take the place of their method. */
export interface ModelPlan extends Options {
  strategy?: Strategy | Options;
  /** Further views to work out. Each becomes a field of the walk. */
  show?: FurtherView | readonly FurtherView[];
}

interface Dated {
  /** Where there are dates: that on which the period ends, as "2024-12-31". */
  date?: string;
}

/** A `row` is the data's, from 0: the last of its period. */
export interface ModelWalk extends Walk, WalkViews, Basis {
  periods: (WalkPeriod & Financing & Dated)[];
  failure?: Walk["failure"] & Dated;
  broken?: Walk["broken"] & Dated;
  passed?: Walk["passed"] & Dated;
}

const WALK = new Guard("walkForward", { honours: "strategy show", refuses: [[EVERY, "Give rebalance"]] });

const isTable = (data: GappedLike | ModelData): data is GappedLike =>
  Array.isArray(data) || ("columns" in data && "data" in data);

function viewsIn({ show = [], window }: ModelPlan): FurtherView[] {
  const views = [show].flat().map((view) => requireOneOf("show", view, FURTHER_VIEWS));
  const blind = window === undefined && views.find((view) => view === "forecast" || view === "shares");
  if (blind) throw new InputError(`show "${blind}" needs window: the number of rows behind each forecast, such as 52.`);
  return views;
}

/** A walk for each plan, over the same rows. All start in cash, and first buy on the same row. */
export function walkForward(
  history: GappedLike | ModelData,
  plans: readonly ModelPlan[],
  shared: Omit<ModelPlan, "strategy"> = {},
): ModelWalk[] {
  if (!Array.isArray(plans) || !plans.length)
    throw new InputError("walkForward needs a list of strategies. Give one such as [{ window: 52 }].");
  const data = isTable(history) ? { returns: history } : history;
  const common = merged(optionsIn(data), shared);
  const strategies = plans.map((plan: ModelPlan) => {
    const { options, own } = described(plan.strategy, merged(common, plan));
    return { own, options: options.method === "current" ? withCurrent(sourceOf(data, options), options) : options };
  });
  // What a plan says beside its strategy decides the walk.
  const courses = strategies.map(({ options }, k) => merged(options, plans[k]));
  for (const course of courses) {
    WALK.requireSpelling(course);
    WALK.requireIdle(course);
  }
  const shows = courses.map(viewsIn);
  const periodsPerYear = courses.find((course) => course.periodsPerYear)?.periodsPerYear;
  const settings = courses.map((course) => settingsOf({ periodsPerYear, ...course }));
  const differing = differingRows(settings);
  if (differing)
    throw new InputError(`The strategies differ in ${differing}, but a walk has one set of rows. Give all the same.`);

  const source = sourceOf(data, courses[0]);
  const isFunction = plans.every(({ strategy }) => typeof strategy === "function");
  const purpose = { needed: neededIn(source, strategies), isWalk: true, isFunction };
  const { evidence, basis } = prepared(source, { periodsPerYear, ...courses[0] }, purpose);
  const { returns, sample } = evidence;
  if (!returns || !sample || source.kind === "covariance")
    throw new InputError("A walk replays a history, but the data is a covariance. Give prices or returns.");

  const ready = strategies.map(({ options, own }, k) => {
    const stated = settings[k].window;
    if (stated === undefined && (own || needsEstimate(options)))
      throw new InputError("A walk needs window: the number of rows behind each decision, such as 52.");
    const window = stated === undefined ? 0 : requireWhole("window", stated, 2);
    const year = { periodsPerYear: evidence.periodsPerYear };
    const universe = own ? undefined : universeOf(options, returns.columns);
    const side = own ? options.side : sideFor(options);
    return { ...settings[k], ...year, window, universe, side, strategy: own ?? strategyOf({ ...year, ...options }) };
  });
  const walked = { returns: sample, first: firstTradingRow(returns, ready) };
  const rated = ready.map((plan, k) => ({ ...plan, cashRate: cashRateIn(source, courses[k], walked) }));
  const { kept, dates } = sample;
  const dated = <T extends { row: number }>(event: T): T & Dated => ({
    ...event,
    row: kept[event.row],
    ...(dates && { date: isoDate(dates[event.row]) }),
  });
  const evidenceFor = (needed: number[]): Evidence =>
    prepared(source, { periodsPerYear, ...courses[0] }, { ...purpose, needed }).evidence;
  const widerFor = (k: number): Matrix =>
    shows[k].includes("summary")
      ? withBenchmark({ returns, sample }, purpose.needed, courses[k].benchmark, evidenceFor)
      : returns;
  return replay(returns, rated, { dates, onProgress: courses[0].onProgress }).map(
    ({ periods, failure, broken, passed, heldBack, capped }, k) => ({
      periods: periods.map(dated),
      ...viewsOf(returns, rated[k], periods, { show: shows[k], wider: widerFor(k), dates }),
      ...(broken && { broken: dated(broken) }),
      ...(passed && { passed: dated(passed) }),
      ...(heldBack && { heldBack }),
      ...(capped && { capped }),
      ...(failure && { failure: dated(failure) }),
      ...basis,
    }),
  );
}
