// PORTFOLIO, and the functions that must agree with it.
import { list } from "../../support/random.js";
import { DRAWDOWNS } from "../checks/measures.js";
import { chance, pick } from "../families/draws.js";
import { sampleOf } from "./history.js";
import { weightsIn } from "./judge.js";
import { dataRange, drawModel, limitsRange, neededBy } from "./models.js";
import { bothAnswer, requireSame, requireThat } from "./sheet.js";

/** A solve that is cut short, or ends early, depends on its start. */
export const ROUGH = ["tolerance", "maxIterations"];

const rowsOf = (model, settings, strategies = [settings]) =>
  sampleOf(model.history, settings, neededBy(model, strategies));

function withWindow(draw, model) {
  if (!chance(draw, 0.25)) return model;
  // Where gaps are kept, a strategy's own assets can have fewer rows than all of them together.
  const rowsFor = (settings) =>
    [[...model.names.keys()], neededBy(model, [settings])].map(
      (some) => sampleOf(model.history, settings, some).length,
    );
  const fewest = Math.min(...model.strategies.flatMap(rowsFor));
  const window = Math.min(fewest, draw.whole(14, 24));
  return { ...model, strategies: model.strategies.map((settings) => ({ ...settings, window })) };
}

export function portfolio(draw, sheet) {
  const model = withWindow(draw, drawModel(draw, sheet.subject));
  const own = sheet.portfolio(model, rowsOf(model, model.strategies[0]));
  if (!own.error && chance(draw, 0.7)) return;
  const error = sheet.on("CHECK", model).value.find(([level]) => level === "error")?.[1];
  requireThat(error === own.error?.message, `CHECK says ${error}, and PORTFOLIO ${own.error?.message}`);
}

/** Holdings that are partly at their answer already, so that the solve must choose which to buy, sell or leave. */
export function turnover(draw, sheet) {
  const options = { without: [...ROUGH, "method"], always: ["measure", "maxTurnover"], size: 5 };
  const drawn = drawModel(draw, sheet.subject, options);
  const [settings] = drawn.strategies;
  const sample = rowsOf(drawn, settings);
  const free = sheet.on("PORTFOLIO", { ...drawn, strategies: [{ ...settings, maxTurnover: undefined }] });
  const near =
    free.value && weightsIn(free).map((weight) => weight * Math.exp(2 * settings.maxTurnover * draw.normal()));
  sheet.portfolio({ ...drawn, terms: { ...drawn.terms, current: near ?? drawn.terms.current } }, sample);
}

function rivalsOf({ strategies, terms }, { ALLOCATION_METHODS, COLUMNS }) {
  if (strategies.length > 1) return strategies;
  return Object.keys(ALLOCATION_METHODS)
    .filter((method) => !(method in COLUMNS) || terms[method])
    .filter((method) => method !== "maximum sharpe" || method === strategies[0].method)
    .map((method) => ({ ...strategies[0], method, ...(method in COLUMNS && { targetVolatility: undefined }) }));
}

export function compare(draw, sheet) {
  const model = withWindow(draw, drawModel(draw, sheet.subject, { count: pick(draw, [1, 2, 2, 3]), without: ROUGH }));
  const rivals = rivalsOf(model, sheet.subject);
  const compared = sheet.on("COMPARE", model);
  const alone = rivals.map((settings) => sheet.decision(model, settings, rowsOf(model, settings, rivals)));
  if (!bothAnswer("COMPARE", compared, alone.find(({ error }) => error) ?? {})) return;
  alone.forEach((one, k) => requireSame("COMPARE", weightsIn(compared, k + 1, model.names.length), weightsIn(one)));
}

/** The circular blocks that the seed stands for. */
function drawnSamples(sample, { draws, seed = 1 }) {
  const modulus = 2 ** 31 - 1;
  let state = seed + 1;
  const uniform = () => (state = (state * 48_271) % modulus) / modulus;
  list(4, uniform);
  const block = Math.ceil(Math.cbrt(sample.length) - 1e-9);
  const blockFrom = (from) => list(block, (t) => sample[(from + t) % sample.length]);
  return list(draws, () =>
    list(Math.ceil(sample.length / block), () => blockFrom(Math.floor(uniform() * sample.length)))
      .flat()
      .slice(0, sample.length),
  );
}

export function bands(draw, sheet) {
  const model = drawModel(draw, sheet.subject, { without: ROUGH });
  const [settings] = model.strategies;
  const [sample, needed] = [rowsOf(model, settings), neededBy(model, [settings])];
  const [shown, own] = [sheet.on("BANDS", model), sheet.portfolio(model, sample)];
  if (own.error) return bothAnswer("BANDS", shown, own);
  const hasGaps = sample.some(({ values }) => needed.some((i) => values[i] === null));
  const isPath = DRAWDOWNS.includes(settings.measure);
  if (hasGaps && isPath && own.solution) return requireThat(shown.error, "BANDS scatters gaps through a path");
  // Where a drawdown only reports on the weights, a draw does not need it.
  const drawn = isPath && !own.solution ? { ...settings, measure: undefined } : settings;
  const draws = drawnSamples(sample, settings).map((rows) => sheet.decision(model, drawn, rows, sample));
  if (!bothAnswer("BANDS", shown, draws.find(({ error }) => error) ?? {})) return;
  weightsIn(own).forEach((weight, i) => {
    const [low, median, high] = draws.map((one) => weightsIn(one)[i]).sort((a, b) => a - b);
    const wanted = [weight, 0.9 * low + 0.1 * median, median, 0.9 * high + 0.1 * median];
    requireSame("BANDS", shown.value[i + 1].slice(1), wanted);
  });
}

/** The same model through COV and RISKBUDGET, CONSTRAINED or SCENARIO, and then TARGETVOL. */
export function positional(draw, sheet) {
  const without = [
    ...ROUGH,
    "method",
    "maxTurnover",
    "solver",
    "data",
    "units",
    "frequency",
    "from",
    "to",
    "cashRate",
    "side",
  ];
  const model = drawModel(draw, sheet.subject, { without, hasGaps: false });
  const { names, terms, sectors, perYear, limits } = model;
  const [{ measure = "volatility", level, estimator, halfLife, definition, targetVolatility, maxLeverage }] =
    model.strategies;
  const call = (name, ...args) => sheet.call(name, ...args.map((arg) => arg ?? null));
  const named = (values) => values && names.map((name, i) => [name, values[i]]);
  const [returns, budget] = [dataRange(model), named(terms.budget ?? names.map(() => 1))];
  const mandate = [named(terms.min), named(terms.max), limitsRange(model), limits.length ? named(sectors) : null];
  const estimate = call("COV", returns, estimator, 1, estimator === "ewma" ? halfLife : null, model.strategies[0].lags);
  bothAnswer("COV", estimate, {});
  const solved = () => {
    if (measure !== "volatility") return call("SCENARIO", returns, budget, measure, level, ...mandate, definition);
    if (mandate.some(Boolean)) return call("CONSTRAINED", estimate.value, budget, ...mandate, definition);
    return call("RISKBUDGET", estimate.value, budget);
  };
  const [own, plain] = [sheet.portfolio(model, model.history.rows), solved()];
  if (!bothAnswer("The positional function", plain, own)) return;
  // Shrinkage depends on which assets are estimated together, and COV knows no budget.
  if (terms.budget?.includes(0) && estimator) return;
  const scaled = targetVolatility
    ? call("TARGETVOL", plain.value, estimate.value, targetVolatility, perYear, maxLeverage)
    : plain;
  bothAnswer("TARGETVOL", scaled, own);
  requireSame(
    "The positional function",
    scaled.value.map(([, weight]) => weight),
    weightsIn(own),
  );
}
