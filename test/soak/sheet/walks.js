// WALKFORWARD against the same walk made by hand, with PORTFOLIO on each window; and BACKTEST against WALKFORWARD.
import { inner, normalise, total } from "../../support/random.js";
import { pick } from "../families/draws.js";
import { dateOf, PERIODS, sampleOf } from "./history.js";
import { weightsIn } from "./judge.js";
import { dataRange, drawModel, neededBy, RATE, universeOf } from "./models.js";
import { ROUGH } from "./portfolios.js";
import { bothAnswer, requireSame, requireThat } from "./sheet.js";

const eligibleAt = (sample, t, window) =>
  sample[t].values.map(
    (_, i) => t >= window && sample.slice(t - window, t + 1).every(({ values }) => values[i] !== null),
  );

const canTrade = (model, settings, sample, t) =>
  eligibleAt(sample, t, settings.window).some((isEligible, i) => isEligible && universeOf(model, settings)[i]);

function isDue({ rebalance = 1 }, sample, first, t) {
  if (t === first || rebalance === "never") return t === first;
  if (typeof rebalance === "number") return (t - first) % rebalance === 0;
  return PERIODS[rebalance].of(sample[t].date) !== PERIODS[rebalance].of(sample[t - 1].date);
}

/** Of the assets that can be held at row t, from the weights now `held`. */
function decisionAt(sheet, model, settings, sample, t, held) {
  if (!canTrade(model, settings, sample, t)) return { error: { code: "#N/A", message: "nothing to hold" } };
  const eligible = eligibleAt(sample, t, settings.window);
  const only = (values) => values?.map((value, i) => (eligible[i] ? value : 0));
  const isInvested = held.some(Boolean);
  const terms = { ...model.terms, ...(isInvested && { current: held }) };
  if (terms.min) terms.min = only(terms.min);
  terms[settings.method in model.terms ? settings.method : "budget"] = only(
    model.terms[settings.method] ?? universeOf(model, settings),
  );
  const now = { ...settings, maxTurnover: isInvested ? settings.maxTurnover : undefined };
  return sheet.decision({ ...model, terms }, now, sample.slice(t - settings.window, t));
}

/** The last that was quoted by then. */
const rateAt = ({ history }, { cashRate = 0 }, day) =>
  cashRate === RATE ? history.rows.findLast(({ date, rate }) => date <= day && rate !== null).rate : cashRate;

/** Each period's return, or the outcome of the rebalance that has no answer, with its row `t`. */
function walkByHand(sheet, model, settings, sample, first) {
  const { band, relativeBand, cost = 0, spread = 0 } = settings;
  const returns = [];
  let held = model.names.map(() => 0);
  for (let t = first; t < sample.length; t++) {
    const { values } = sample[t];
    held = held.map((weight, i) => (values[i] === null ? 0 : weight));
    const decided = isDue(settings, sample, first, t) && decisionAt(sheet, model, settings, sample, t, held);
    if (decided.error) return { ...decided, settings, t };
    const trades = decided ? weightsIn(decided).map((weight, i) => Math.abs(weight - held[i])) : [0];
    const bandOf = (target) => Math.min(band ?? Infinity, relativeBand ? relativeBand * Math.abs(target) : Infinity);
    const isBeyond = (target, i) => !(band || relativeBand) || trades[i] > bandOf(target);
    const isTraded = decided && (!held.some(Boolean) || weightsIn(decided).some(isBeyond));
    if (isTraded) held = weightsIn(decided);
    const [cash, rate] = [1 - total(held), rateAt(model, settings, sample[t - 1].date)];
    const gross = inner(held, values) + (cash * (cash < 0 ? rate + spread : rate)) / model.perYear;
    returns.push(Math.max(-1, gross - (isTraded ? cost * total(trades) : 0)));
    if (returns.at(-1) === -1) return { returns: sample.slice(first).map((_, k) => returns[k] ?? 0) };
    held = held.map((weight, i) => (weight * (1 + values[i])) / (1 + gross));
  }
  return { returns };
}

export function walk(draw, sheet) {
  const drawn = drawModel(draw, sheet.subject, {
    count: pick(draw, [1, 1, 1, 2]),
    without: [...ROUGH, "trading"],
    compounds: true,
  });
  const sample = sampleOf(drawn.history, drawn.strategies[0], neededBy(drawn, drawn.strategies), true);
  if (sample.length < 12) return;
  const strategies = drawn.strategies.map((settings) => ({ ...settings, window: sample.length - draw.whole(2, 4) }));
  const model = { ...drawn, strategies };
  const shown = sheet.on("WALKFORWARD", model);
  const first = sample.findIndex((_, t) => strategies.every((settings) => canTrade(model, settings, sample, t)));
  if (first < 0) return requireThat(shown.error, "WALKFORWARD trades with no window");
  const walks = strategies.map((settings) => walkByHand(sheet, model, settings, sample, first));
  const failed = walks.find(({ error }) => error);
  if (bothAnswer("WALKFORWARD", shown, failed ?? {})) {
    const column = (k) => shown.value.slice(1).map((row) => row[k + 1]);
    return walks.forEach(({ returns }, k) => requireSame("WALKFORWARD", column(k), returns));
  }
  const date = dateOf(sample[failed.t].date).toISOString().slice(0, 10);
  requireThat(shown.error.message.includes(date), `the walk fails at ${date}, but says ${shown.error.message}`);
  if (failed.solution?.cause.kind !== "maxima too low") return;
  const [needed, eligible] = [neededBy(model, [failed.settings]), eligibleAt(sample, failed.t, failed.settings.window)];
  const isNamed = needed.some((i) => !eligible[i] && shown.error.message.includes(model.names[i]));
  const areEnough = total(needed.map((i) => model.terms.max[i])) >= 1;
  // Unless the other limits fail too, the fault is with the asset that is out.
  requireThat(
    isNamed || !areEnough || model.limits.length || model.terms.min,
    `no asset is named: ${shown.error.message}`,
  );
}

export function backtest(draw, sheet) {
  const used = ["estimator", "halfLife", "cost"];
  const without = Object.keys(sheet.subject.SETTINGS).filter((key) => !used.includes(key));
  const drawn = drawModel(draw, sheet.subject, { without, hasGaps: false });
  const [window, rebalance] = [draw.whole(12, 20), draw.whole(1, 5)];
  const own = { ...drawn.strategies[0], window, rebalance };
  const { estimator = null, halfLife = null, cost = null } = own;
  const budget = normalise(universeOf(drawn, own));
  const model = { ...drawn, terms: { budget }, limits: [], strategies: [own, { ...own, method: "equal weight" }] };
  const named = drawn.names.map((name, i) => [name, budget[i]]);
  const args = [dataRange(model), window, rebalance, named, cost, estimator, estimator === "ewma" ? halfLife : null];
  const [tested, walked] = [sheet.call("BACKTEST", ...args), sheet.on("WALKFORWARD", model)];
  bothAnswer("WALKFORWARD", walked, {});
  bothAnswer("BACKTEST", tested, walked);
  const ours = tested.value.slice(1).flatMap(([date, budgeted, , , equal]) => [date, budgeted, equal]);
  requireSame("BACKTEST", ours, walked.value.slice(1).flat());
}
