// A levered account with a foreign asset, under any mandate: REBALANCE against PORTFOLIO, and against prices that were
// converted by hand. The `mandate` families judge whether such weights are the best.
import { inner, list, total } from "../../support/random.js";
import { chance, pick, round } from "../families/draws.js";
import { weightsIn } from "./judge.js";
import { drawModel, rangesOf } from "./models.js";
import { ROUGH } from "./portfolios.js";
import { bothAnswer, requireSame, requireThat } from "./sheet.js";

const KEPT = 1e-8;
/** Each is refused beside some of what is drawn here, or has no history to convert. */
const APART = ["definition", "solver", "units", "cashRate", "side", "current"];

function drawAccount(draw, subject) {
  const drawn = drawModel(draw, subject, { without: [...ROUGH, ...APART], always: ["cash"], hasGaps: false });
  const { names, terms, history, strategies } = drawn;
  const each = (make) => names.map(make);
  const held =
    history.kind === "prices"
      ? { quantity: each(() => draw.whole(0, 400)), lot: each(() => pick(draw, [1, 5])) }
      : { value: each(() => draw.whole(100, 20_000)) };
  const benchmark = draw.simplex(names.length);
  const onRisk = {
    subject: "Growth risk",
    relation: pick(draw, ["<=", ">=", "="]),
    bound: round(draw.between(0.3, 0.7), 2),
  };
  const tracking = { subject: "Tracking error", relation: "<=", bound: pick(draw, [0.02, 0.05, 0.1]) };
  const [{ method, targetVolatility = pick(draw, [undefined, 0.1, 0.2]) }] = strategies;
  return {
    ...drawn,
    terms: { ...terms, ...held, benchmark, ...(method === "current" && { current: draw.simplex(names.length) }) },
    limits: [...drawn.limits, ...[onRisk, tracking].filter(() => chance(draw, 0.3))],
    strategies: [{ ...strategies[0], targetVolatility, limitsOn: pick(draw, ["mix", "final", "final"]) }],
  };
}

/** The four ranges with the first asset in another currency, and the same with that asset converted. */
function abroadAndAtHome(draw, model, subject) {
  const [[header, ...rows], assets, ...rest] = rangesOf(model, subject);
  const isPrices = model.history.kind === "prices";
  let level = 1.2;
  const changes = list(rows.length, () => 0.005 * draw.normal());
  const quotes = changes.map((change) => (isPrices ? (level *= 1 + change) : change));
  const converted = (row, t) => row.with(1, isPrices ? row[1] * quotes[t] : (1 + row[1]) * (1 + quotes[t]) - 1);
  return [
    [
      [[...header, "EURUSD"], ...rows.map((row, t) => [...row, quotes[t]])],
      assets.map((row, r) => [...row, ["FX", "EURUSD"][r] ?? ""]),
      ...rest,
    ],
    [[header, ...rows.map(converted)], assets, ...rest],
  ];
}

function keepsLimits({ terms: { min, max }, limits }, weights) {
  const isMet = ({ coefficients, relation, bound }) => {
    const over = coefficients ? inner(coefficients, weights) - bound : 0;
    return { "<=": over, ">=": -over, "=": Math.abs(over) }[relation] <= KEPT;
  };
  const isInside = (weight, i) => weight >= (min?.[i] ?? 0) - KEPT && weight <= (max?.[i] ?? Infinity) + KEPT;
  return limits.every(isMet) && weights.every(isInside);
}

export function account(draw, sheet) {
  const model = drawAccount(draw, sheet.subject);
  const [{ limitsOn, targetVolatility, trading, cash, deposit = 0 }] = model.strategies;
  const [abroad, atHome] = abroadAndAtHome(draw, model, sheet.subject);
  const own = sheet.call("PORTFOLIO", ...abroad);
  requireThat(own.error?.code !== "#VALUE!", `PORTFOLIO refuses a sound model: ${own.error?.message}`);
  requireThat(
    !["stalled", "iteration limit"].includes(own.solution?.status),
    `PORTFOLIO gave up: ${own.error?.message}`,
  );
  const orders = sheet.call("REBALANCE", ...abroad);
  if (own.error) return bothAnswer("REBALANCE", orders, own);

  const [size, weights] = [model.names.length, weightsIn(own)];
  const limited = limitsOn === "final" && targetVolatility ? weights : weights.map((weight) => weight / total(weights));
  requireThat(keepsLimits(model, limited), `${limited} break a limit`);
  const byHand = sheet.call("REBALANCE", ...atHome);
  if (!bothAnswer("REBALANCE", orders, byHand)) return requireThat(deposit < 0, `no orders: ${orders.error.message}`);
  const [target, amounts] = [5, 8].map((column) => weightsIn(orders, column, size));
  requireSame("REBALANCE", target, weights);
  requireSame("A converted asset", target, weightsIn(byHand, 5, size));
  requireSame("A converted holding", weightsIn(orders, 2, size), weightsIn(byHand, 2, size));
  const borrowed = Math.max(0, total(weights) - 1) * (orders.value.at(-1)[2] + deposit);
  requireThat(total(amounts) <= Math.max(0, cash + deposit + borrowed) + 0.01, `the orders overspend: ${amounts}`);
  requireThat(trading !== "buy only" || amounts.every((amount) => amount >= 0), `buy only sells: ${amounts}`);
}
