// The further views of a model's walks, and what each must say of its limits.
import { type Table, unlessRefused } from "../../sheets/read";
import { spanOf, withRows } from "../../src/history/history";
import { InputError } from "../../src/input";
import type { Matrix } from "../../src/linalg/matrix";
import { withBenchmark } from "../../src/model/evidence";
import { neededBy } from "../../src/model/problem";
import type { Reporting } from "../../src/solve/solution";
import { FURTHER_VIEWS, type FurtherView, viewsOf, type WalkViews } from "../../src/walk/views";
import type { FinancedWalk, RatedPlan } from "../../src/walk/walk";
import type { WalkView } from "../result";
import { type Model, requireYear } from "./model";
import { headingOf } from "./solved";

interface Walked {
  returns: Matrix;
  sample: Table;
  plans: readonly RatedPlan[];
}

/** What to work out for the strategy `k`. A summary rests on the forecasts, so the pane is given those too. */
export function viewsWanted(show: WalkView, k: number, { periodsPerYear }: RatedPlan): FurtherView[] {
  const behind = show === "summary" ? ["shares", periodsPerYear && "forecast"] : [];
  return FURTHER_VIEWS.filter(
    (view) => (view === show || behind.includes(view)) && (k === 0 || (view !== "shares" && view !== "attribution")),
  );
}

/** Before the walk, which may be long. */
export function requireViewable(show: WalkView, { sample, plans }: Omit<Walked, "returns">): void {
  if (show === "forecast") requireYear(plans[0], "A forecast");
  if (show === "years" && !sample.dates)
    throw new InputError('show "years" needs dates. Include the column of dates in data.');
  const shown = show === "shares" ? plans.slice(0, 1) : plans;
  if ((show === "forecast" || show === "shares") && !shown.some(({ window }) => window))
    throw new InputError(
      `show "${show}" needs the setting window: the number of rows behind each forecast, such as 52.`,
    );
}

function noteBlanks({ problem, findings }: Model, show: WalkView, { plans }: Walked, views: WalkViews[]): void {
  if (show !== "summary" && show !== "forecast") return;
  plans.forEach(({ window }, k) => {
    if (!window)
      findings.note("settings", `${headingOf(problem.strategies[k])} has no window, so its risk is not forecast.`);
  });
  if (show !== "summary") return;
  if (!plans[0].periodsPerYear)
    findings.note("data", "the annual figures are blank. Include regular dates, or set periods per year.");
  else if (problem.terms.benchmark && views[0].summary?.trackingError === undefined)
    findings.note("data", "the benchmark lacks a return in some period of the walk, so its figures are blank.");
}

export function viewsFor(
  model: Model,
  show: WalkView,
  walked: Walked,
  walks: readonly FinancedWalk[],
  onProgress: Reporting["onProgress"],
): WalkViews[] {
  const { strategies, terms } = model.problem;
  const { sample, plans } = walked;
  const benchmark = show === "summary" ? terms.benchmark : undefined;
  const wider = withBenchmark(walked, neededBy(model.problem, strategies), benchmark, (assets) =>
    unlessRefused(() => model.quietly().evidenceFor(strategies[0], assets, { isWalk: true })),
  );
  const views = plans.map((plan, k) =>
    viewsOf(walked.returns, plan, walks[k].periods, {
      show: viewsWanted(show, k, plan),
      wider,
      dates: sample.dates,
      onProgress: (done) => onProgress?.((k + done) / plans.length),
    }),
  );
  noteBlanks(model, show, walked, views);
  if (show === "years") {
    const span = spanOf(
      withRows(
        sample,
        walks[0].periods.map(({ row }) => row),
      ),
    );
    model.findings.note(
      "data",
      `the walk runs from ${span?.join(" to ")}, so its first and last years may be partial.`,
    );
  }
  return views;
}
