// The model's portfolio: solved, checked, compared and doubted. Its replay is in walkForward.ts.
import { NoAnswer, say } from "../../sheets/read";
import { takesOption } from "../../src/covariance/estimators";
import { hasGaps } from "../../src/history/gaps";
import { InputError } from "../../src/input";
import { traitsOfMeasure } from "../../src/measures";
import { optionsOf } from "../../src/model/evidence";
import { neededBy } from "../../src/model/problem";
import { bands as bootstrap } from "../../src/strategies/bootstrap";
import { strategyOf } from "../../src/strategies/compose";
import { optionalRange, range, worksheetFunction } from "../declare";
import { checkAccount } from "../model/account";
import { hasAccount } from "../model/holdings";
import { Model } from "../model/model";
import { recordOwn, rivalsOf, solveRivals } from "../model/rivals";
import { distinctHeadings, firstPortfolio, whyNot } from "../model/solved";
import { refuseLongWork, secondsFor, secondsForGaps } from "../model/work";
import { cellErrorOf } from "../wording";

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

export const portfolio = worksheetFunction({
  name: "RISKBUDGET.PORTFOLIO",
  help: "A labelled portfolio from prices, returns or a covariance: weights and risk shares, by any method.",
  parameters: MODEL_PARAMETERS,
  body(call, ranges) {
    const model = new Model(call, ranges);
    return { kind: "portfolio", labels: model.labels, weighting: firstPortfolio(call, model).weighting };
  },
});

export const check = worksheetFunction({
  name: "RISKBUDGET.CHECK",
  help: "What is wrong or doubtful in a model, worst first, and how its ranges were read.",
  parameters: MODEL_PARAMETERS,
  body(call, ranges) {
    const findings = call.findings.all;
    try {
      const model = new Model(call, ranges);
      const solved = firstPortfolio(call, model);
      if (hasAccount(model.problem)) checkAccount(call, model, solved);
      return { kind: "check", findings, weighting: solved.weighting };
    } catch (thrown) {
      return { kind: "check", findings, error: cellErrorOf(thrown) };
    }
  },
});

export const compare = worksheetFunction({
  name: "RISKBUDGET.COMPARE",
  help: "Strategies side by side, or every method: their weights, volatility and concentration of risk.",
  parameters: MODEL_PARAMETERS,
  body(call, ranges) {
    const model = new Model(call, ranges);
    const strategies = rivalsOf(model);
    const all = solveRivals(call, model, strategies);
    const weighting = recordOwn(call, model, all);
    const isAnnual = all.every(({ evidence }) => evidence.periodsPerYear !== undefined);
    const headings = distinctHeadings(strategies);
    const rivals = all.map(({ result, evidence: { periodsPerYear = 1 } }, k) => ({
      name: headings[k],
      weights: result.weights,
      volatility: result.volatility * (isAnnual ? Math.sqrt(periodsPerYear) : 1),
      diversification: result.diversificationRatio,
      largestShare: Math.max(...result.shares),
      broken: result.broken?.label,
    }));
    return { kind: "comparison", labels: model.labels, rivals, isAnnual, weighting };
  },
});

export const bands = worksheetFunction({
  name: "RISKBUDGET.BANDS",
  help: "How far chance decides the weights: their 5th, 50th and 95th percentiles over bootstrapped histories.",
  parameters: MODEL_PARAMETERS,
  body(call, ranges) {
    const model = new Model(call, ranges);
    model.refuseProbabilities("bands are drawn from rows in order");
    const { settings, result, evidence, weighting } = firstPortfolio(call, model);
    const { returns } = evidence;
    if (!returns)
      throw new InputError("Bands are drawn from a history, but data is a covariance. Give prices or returns.");
    const { draws, estimator, measure } = settings;
    if (result.solution && traitsOfMeasure(measure).ordered && hasGaps(returns))
      throw new InputError(
        `A draw would scatter the gaps through the path that ${measure} follows. Remove the setting estimator, so that only the shared rows are drawn.`,
      );
    if (takesOption(estimator, "lags"))
      call.findings.note(
        "settings",
        `a draw joins short runs of rows, and ${estimator} finds no late moves across a join. So the bands lean toward the weights of the sample estimator.`,
      );
    if (takesOption(estimator, "halfLife"))
      call.findings.warn(
        "settings",
        `${estimator} rests on the latest rows, but a draw may end with rows of any date. The bands show the weights that other times would give, and today's may lie outside them.`,
      );
    if (evidence.side)
      call.findings.note(
        "assets",
        "every draw keeps today's sides, so the bands leave out the chance that a trend turns.",
      );
    const options = optionsOf(model.problem, settings, evidence);
    const assets = neededBy(model.problem, [settings]).length;
    const seconds = draws * (secondsFor(options, returns.rows, assets) + secondsForGaps(returns, assets));
    refuseLongWork(
      `${draws} draws`,
      seconds,
      (excess) => `Lower the setting draws to ${Math.max(2, Math.floor(draws / excess))}, or use fewer assets.`,
    );

    const data = { returns, held: options.current, onProgress: call.onProgress };
    const { low, median, high, failures } = bootstrap(data, strategyOf(options), options);
    if (failures.length) {
      const text = `${failures.length} of ${draws} draws have no answer`;
      if (failures.length > MOST_FAILED * draws)
        throw new NoAnswer(say`${text}. ${whyNot(failures[0], model)} A longer history may help.`);
      call.findings.warn("data", say`${text}, and were left out. ${whyNot(failures[0], model)}`);
    }
    const { weights } = result;
    const rows = model.labels.map((name, i) => ({
      name,
      weight: weights[i],
      low: low[i],
      median: median[i],
      high: high[i],
    }));
    return { kind: "bands", bands: rows, weighting };
  },
});
