// The model's portfolio: solved, checked, compared and doubted. Its replay is in walkForward.ts.
import { type Cells, type Label, messagesOf, NoAnswer, warnOfDisplacedShares } from "../../sheets/read";
import { traitsOf } from "../../src/covariance/estimators";
import { hasGaps } from "../../src/history/gaps";
import { InputError } from "../../src/input";
import { indicesWhere, sum } from "../../src/linalg/vector";
import { traitsOfMeasure } from "../../src/measures";
import { bands as bootstrap, BOOTSTRAP_DEFAULTS } from "../../src/strategies/bootstrap";
import { methodOf, strategyOf } from "../../src/strategies/compose";
import { METHOD_NAMES } from "../../src/strategies/methods";
import { type Portfolio, portfolio as solve } from "../../src/strategies/portfolio";
import type { Allocation } from "../../src/strategies/strategy";
import type { Call } from "../call";
import { optionalRange, range, worksheetFunction } from "../declare";
import { warnOfIdleSettings } from "../model/effects";
import { type Evidence, Model, type Ranges, requireYear } from "../model/model";
import type { Settings } from "../model/settings";
import { refuseLongWork, secondsFor, secondsForGaps } from "../model/work";
import { ifFinite } from "../spill";
import { causeMessage, cellErrorOf } from "../wording";
import { modelCovariance, modelWeighting } from "./modelWeighting";
import { tuningOf } from "./solving";

export const MODEL_PARAMETERS = {
  data: range("Prices, returns or a covariance, with their names and dates."),
  assets: optionalRange(
    "A header, then a row per asset: its name, and any of Budget, Min, Max, Current, Benchmark, groups.",
  ),
  settings: optionalRange(
    "A name and a value in each row, such as method or window. Each further column is a strategy.",
  ),
  limits: optionalRange("A limit in each row: a group, an exposure or an asset, then <=, >= or =, then the bound."),
};

/** More failed draws than this share would bias the bands. */
const MOST_FAILED = 0.1;

export function headingOf(settings: Settings): Label {
  return settings.heading ?? methodOf(settings).label;
}

export function whyNot({ cause, message = "" }: Allocation, model: Model): string {
  return cause ? causeMessage(cause, model.assets.names) : message;
}

/** Reads and solves one strategy. `needed` are the assets whose shared rows it sees. */
function solved(
  call: Call,
  model: Model,
  settings: Settings,
  needed: number[],
  unitMatters = false,
): [Portfolio, Evidence] {
  const evidence = model.evidenceFor(settings, needed, { unitMatters });
  const { returns, cov, periodsPerYear, table } = evidence;
  const probabilities = table?.probabilities;
  if (settings["target volatility"]) requireYear(evidence, "A target volatility");
  const options = { ...model.optionsOf(settings, periodsPerYear), probabilities };
  const result = solve({ returns, cov, onProgress: call.onProgress }, options);
  if (returns)
    model.warnOfThinEvidence(settings, { rows: returns.rows, values: returns, probabilities }, "data", result.weights);
  if (result.leverage?.capped) call.findings.note("settings", "max leverage keeps the volatility below its target.");
  if (result.solution) warnOfDisplacedShares(result.solution, model.assets, call.findings);
  return [result, evidence];
}

function warnOfIdle(call: Call, model: Model, settings: Settings): void {
  warnOfIdleSettings(settings, model.kind, model.terms.current !== undefined, call.findings);
}

/** The one gate between a strategy and a portfolio to hold: it converged, and breaks no limit. */
function firstPortfolio(call: Call, model: Model, ranges: Ranges): { result: Portfolio; evidence: Evidence } {
  const [settings, ...others] = model.strategies;
  if (others.length) call.findings.note("settings", `only the first strategy, ${headingOf(settings)}, is solved here.`);
  warnOfIdle(call, model, settings);
  const started = performance.now();
  const [result, evidence] = solved(call, model, settings, model.neededBy([settings]));
  call.covariance = modelCovariance(model, { settings, result, evidence });
  if (result.solution) {
    call.solve = {
      solution: result.solution,
      names: model.assets.names,
      amounts: result.weights,
      measure: settings.measure ?? "volatility",
      ...tuningOf({ ...model.optionsOf(settings), method: settings.solver }),
      milliseconds: performance.now() - started,
    };
  }
  if (result.status !== "converged") throw new NoAnswer(whyNot(result, model));
  if (result.broken) {
    throw new NoAnswer(
      `${methodOf(settings).label} is a fixed recipe, and its weights break this limit: ${result.broken.label}. Relax it, or use the method risk budget, minimum variance or most diversified.`,
    );
  }
  call.weighting = modelWeighting(model, ranges, { settings, result, evidence });
  return { result, evidence };
}

const rowsOf = ({ assets }: Model, cells: (i: number) => Label[]): Cells =>
  indicesWhere(assets.size, () => true).map((i) => [assets.label(i), ...cells(i)]);

export const portfolio = worksheetFunction({
  name: "RISKBUDGET.PORTFOLIO",
  help: "A labelled portfolio from prices, returns or a covariance: weights and risk shares, by any method.",
  parameters: MODEL_PARAMETERS,
  body(call, ranges) {
    const model = new Model(ranges, call.findings);
    const { result } = firstPortfolio(call, model, ranges);
    const { weights, shares, solution } = result;
    return [
      ["Asset", "Weight", "Risk share", "Budget"],
      ...rowsOf(model, (i) => [weights[i], ifFinite(shares[i]), solution?.budget[i] ?? ""]),
      ["Total", sum(Float64Array.from(weights)), shares.every(Number.isFinite) ? 1 : "", solution ? 1 : ""],
    ];
  },
});

function errorOf(call: Call, ranges: Ranges): string[] {
  try {
    firstPortfolio(call, new Model(ranges, call.findings), ranges);
    return [];
  } catch (error) {
    if (error instanceof InputError) return [cellErrorOf(error).message];
    if (error instanceof NoAnswer) return [error.message];
    throw error;
  }
}

export const check = worksheetFunction({
  name: "RISKBUDGET.CHECK",
  help: "What is wrong or doubtful in a model, worst first, and how its ranges were read.",
  parameters: MODEL_PARAMETERS,
  body(call, ranges) {
    const errors = errorOf(call, ranges).map((message) => ["error", message]);
    const findings = (["warning", "note"] as const).flatMap((level) =>
      messagesOf(call.findings.all, level).map((message) => [level, message]),
    );
    return [["Level", "Finding"], ...errors, ...findings];
  },
});

/** With one strategy, it is tried by every method that has what it needs. */
function rivalsIn({ strategies, terms }: Model): Settings[] {
  if (strategies.length > 1) return strategies;
  const methods = METHOD_NAMES.filter((method) =>
    method === "current" || method === "benchmark" ? terms[method] : true,
  );
  // What is held is shown as it is held.
  const unscaled = (method: string): Settings =>
    method === "current" || method === "benchmark" ? { "target volatility": undefined } : {};
  return methods.map((method) => ({ ...strategies[0], ...unscaled(method), method, heading: undefined }));
}

export const compare = worksheetFunction({
  name: "RISKBUDGET.COMPARE",
  help: "Strategies side by side, or every method: their weights, volatility and concentration of risk.",
  parameters: MODEL_PARAMETERS,
  body(call, ranges) {
    const model = new Model(ranges, call.findings);
    for (const settings of model.strategies) warnOfIdle(call, model, settings);
    const rivals = rivalsIn(model);
    // All are judged on the rows that all their assets share.
    const needed = model.neededBy(rivals);
    const own = rivals.find((settings) => methodOf(settings) === methodOf(model.strategies[0]));
    const columns = rivals.map((settings) => {
      const [result, evidence] = solved(call, model, settings, needed, true);
      if (result.status !== "converged") throw new NoAnswer(`${headingOf(settings)}: ${whyNot(result, model)}`);
      if (result.broken)
        call.findings.note(
          "limits",
          `${headingOf(settings)} breaks ${result.broken.label}, so it is only a yardstick.`,
        );
      if (settings === own && !result.broken) {
        call.weighting = modelWeighting(model, ranges, { settings, result, evidence });
        call.covariance = modelCovariance(model, { settings, result, evidence });
      }
      return { ...result, periodsPerYear: evidence.periodsPerYear };
    });
    const annual = columns.every(({ periodsPerYear }) => periodsPerYear !== undefined);
    const volatilities = columns.map(
      ({ volatility, periodsPerYear = 1 }) => volatility * (annual ? Math.sqrt(periodsPerYear) : 1),
    );
    return [
      ["Asset", ...rivals.map(headingOf)],
      ...rowsOf(model, (i) => columns.map(({ weights }) => weights[i])),
      [annual ? "Volatility" : "Volatility per period", ...volatilities],
      ["Diversification ratio", ...columns.map(({ diversificationRatio }) => ifFinite(diversificationRatio))],
      ["Largest risk share", ...columns.map(({ shares }) => ifFinite(Math.max(...shares)))],
    ];
  },
});

export const bands = worksheetFunction({
  name: "RISKBUDGET.BANDS",
  help: "How far chance decides the weights: their 5th, 50th and 95th percentiles over bootstrapped histories.",
  parameters: MODEL_PARAMETERS,
  body(call, ranges) {
    const model = new Model(ranges, call.findings);
    model.refuseProbabilities("bands are drawn from rows in order");
    const { result, evidence } = firstPortfolio(call, model, ranges);
    const { returns, periodsPerYear } = evidence;
    if (!returns)
      throw new InputError("Bands are drawn from a history, but data is a covariance. Give prices or returns.");
    const [settings] = model.strategies;
    const { draws = BOOTSTRAP_DEFAULTS.draws, seed, estimator, measure = "volatility" } = settings;
    if (result.solution && traitsOfMeasure(measure).ordered && hasGaps(returns))
      throw new InputError(
        `A draw would scatter the gaps through the path that ${measure} follows. Remove the setting estimator, so that only the shared rows are drawn.`,
      );
    if (estimator && traitsOf(estimator).ordered)
      call.findings.warn(
        "settings",
        `${estimator} rests on the latest rows, but a draw may end with rows of any date. The bands show the weights that other times would give, and today's may lie outside them.`,
      );
    const options = model.optionsOf(settings, periodsPerYear);
    const assets = model.neededBy([settings]).length;
    const seconds = draws * (secondsFor(options, returns.rows, assets) + secondsForGaps(returns, assets));
    refuseLongWork(
      `${draws} draws`,
      seconds,
      (excess) => `Lower the setting draws to ${Math.max(2, Math.floor(draws / excess))}, or use fewer assets.`,
    );

    const data = { returns, held: options.current, onProgress: call.onProgress };
    const { low, median, high, failures } = bootstrap(data, strategyOf(options), { draws, seed, estimator });
    if (failures.length) {
      const text = `${failures.length} of ${draws} draws have no answer`;
      if (failures.length > MOST_FAILED * draws)
        throw new NoAnswer(`${text}. ${whyNot(failures[0], model)} A longer history may help.`);
      call.findings.warn("data", `${text}, and were left out. ${whyNot(failures[0], model)}`);
    }
    return [
      ["Asset", "Weight", "Low", "Median", "High"],
      ...rowsOf(model, (i) => [result.weights[i], low[i], median[i], high[i]]),
    ];
  },
});
