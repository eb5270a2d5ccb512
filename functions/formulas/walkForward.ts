import { NoAnswer, type Table } from "../../sheets/read";
import { takesGaps } from "../../src/covariance/estimators";
import { periodName } from "../../src/history/history";
import { InputError } from "../../src/input";
import type { Matrix } from "../../src/linalg/matrix";
import { indicesWhere } from "../../src/linalg/vector";
import { strategyOf } from "../../src/strategies/compose";
import { firstTradingRow, type Plan, scheduleOf, type Walk, walkForward as replay } from "../../src/walk/walk";
import type { Call } from "../call";
import { keywordOr, worksheetFunction } from "../declare";
import { warnOfIdleSettings } from "../model/effects";
import { type Evidence, Model, requireYear } from "../model/model";
import type { SettingName, Settings } from "../model/settings";
import { refuseLongWork, secondsFor } from "../model/work";
import { classificationsOf } from "./classifications";
import { headingOf, MODEL_PARAMETERS, whyNot } from "./model";
import { courseOf, weightingOf } from "./weighting";

const SHOWN = { returns: "return", value: "value", turnover: "turnover" } as const;
/** These decide the rows, which the strategies share. */
const OF_THE_ROWS: SettingName[] = ["units", "frequency", "from", "to", "periods per year"];

function requireSameRows([first, ...others]: readonly Settings[]): void {
  const differing = OF_THE_ROWS.find((name) => others.some((settings) => settings[name] !== first[name]));
  if (differing)
    throw new InputError(
      `The strategies differ in ${differing}, but a walk has one set of rows. Give it the same value in every column.`,
    );
}

function planOf(call: Call, model: Model, settings: Settings, evidence: Evidence): Plan {
  const { window, rebalance, band, cost, "cash rate": cashRate } = settings;
  const { periodsPerYear } = evidence;
  if (window === undefined)
    throw new InputError(
      `${headingOf(settings)} needs the setting window: the number of rows behind each decision, such as 52.`,
    );
  if (settings["target volatility"]) requireYear(evidence, "A target volatility");
  if (cashRate) requireYear(evidence, "A cash rate");
  warnOfIdleSettings(settings, model.kind, true, call.findings);
  if (takesGaps(settings.estimator))
    call.findings.warn(
      "settings",
      `a walk holds an asset only where it has the whole window, so the estimator ${settings.estimator} is population here.`,
    );
  model.warnOfThinEvidence(settings, { rows: window }, "window");
  return {
    strategy: strategyOf(model.optionsOf(settings, periodsPerYear)),
    window,
    rebalance,
    band,
    cost,
    cashRate,
    periodsPerYear,
  };
}

function refuseLongWalk(model: Model, plans: readonly Plan[], returns: Matrix, dates?: number[]): void {
  const first = firstTradingRow(
    returns,
    plans.map(({ window }) => window),
  );
  const seconds = plans.reduce((total, plan, k) => {
    const [settings, isDue] = [model.strategies[k], scheduleOf(plan, first, dates)];
    const rebalances = indicesWhere(returns.rows, (t) => t >= first && isDue(t)).length;
    const [assets, moved] = [model.neededBy([settings]).length, (returns.rows - first) / rebalances];
    return total + rebalances * secondsFor(model.optionsOf(settings), plan.window, assets, moved);
  }, 0);
  refuseLongWork(
    "This walk",
    seconds,
    (excess) => `Set rebalance to trade ${Math.ceil(excess)} times less often, or shorten it with the setting from.`,
  );
}

function requireAnswers(call: Call, model: Model, walks: readonly Walk[], table: Table): void {
  walks.forEach(({ failure, broken }, k) => {
    const heading = headingOf(model.strategies[k]);
    if (failure)
      throw new NoAnswer(
        `${heading}: the rebalance for ${periodName(table, failure.row)} failed. ${whyNot(failure.allocation, model)}`,
      );
    if (broken)
      call.findings.note(
        "limits",
        `${heading} breaks ${broken.limit.label} at ${periodName(table, broken.row)}, so it is only a yardstick.`,
      );
  });
}

export const walkForward = worksheetFunction({
  name: "RISKBUDGET.WALKFORWARD",
  help: "Replays each strategy through the history, deciding only from the rows before each rebalance.",
  parameters: { ...MODEL_PARAMETERS, show: keywordOr("returns", ["returns", "value", "turnover", "weights"] as const) },
  body(call, { show, ...ranges }) {
    const model = new Model(ranges, call.findings);
    const { strategies, assets } = model;
    requireSameRows(strategies);
    model.refuseProbabilities("a walk needs rows in order");
    const evidence = model.evidenceFor(strategies[0], model.neededBy(strategies), { walk: true });
    const { returns, table } = evidence;
    if (!returns || !table)
      throw new InputError("A walk replays a history, but data is a covariance. Give prices or returns.");
    const plans = strategies.map((settings) => planOf(call, model, settings, evidence));
    refuseLongWalk(model, plans, returns, table.dates);
    const walks = replay(returns, plans, { dates: table.dates, onProgress: call.onProgress });
    requireAnswers(call, model, walks, table);

    // Undated returns count from 1, and the first of prices has none.
    const stampOf = (row: number): string | number =>
      table.stamps?.[row] ?? table.kept[row] + (model.kind === "prices" ? 0 : 1);
    const [{ periods }] = walks;
    const dates = periods.map(({ row }) => (table.stamps ? periodName(table, row) : `period ${stampOf(row)}`));
    call.replay = {
      dates,
      periodsPerYear: evidence.periodsPerYear,
      strategies: walks.map((walk, k) => ({
        ...courseOf(String(headingOf(strategies[k])), walk.periods),
        cashRate: plans[k].cashRate,
      })),
    };
    // A yardstick's weights are not there to be held.
    if (!walks[0].broken)
      call.weighting = {
        ...weightingOf(assets, periods[periods.length - 1].weights),
        asOf: dates.at(-1),
        classifications: classificationsOf(ranges.assets, model),
      };
    if (show === "weights")
      return [
        ["Date", ...periods[0].weights.map((_, i) => assets.label(i))],
        ...periods.map(({ row, weights }) => [stampOf(row), ...weights]),
      ];
    return [
      ["Date", ...strategies.map(headingOf)],
      ...periods.map(({ row }, k) => [stampOf(row), ...walks.map((walk) => walk.periods[k][SHOWN[show]])]),
    ];
  },
});
