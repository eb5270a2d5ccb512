import {
  type Assets,
  type Cells,
  completeReturns,
  isCovariance,
  isOmitted,
  mention,
  NoAnswer,
  type PerAsset,
  readCovariance,
  readLeading,
  readPerAsset,
  readSomeWeights,
  readTable,
  Refusal,
  requireAnnualFractions,
  requireFullMatrixSize,
  rulesForMeasure,
  sampleIn,
  say,
  warnOfThinSample,
} from "../../sheets/read";
import { short } from "../../src/input";
import { sum } from "../../src/linalg/vector";
import type { MeasureName } from "../../src/measures";
import {
  type Decomposition,
  scenarioContributions,
  targetVolatility,
  volatilityContributions,
} from "../../src/portfolios/contributions";
import type { Call } from "../call";
import { number, numberIfAny, optionalRange, range, type Values, worksheetFunction } from "../declare";
import { matrixFacts, rowsPerYearOf, tableFacts } from "../facts";
import { dataOfMatrix, isSameData, problemOfArguments, type SheetProblem, withSettings } from "../problem";
import type { Weighting } from "../result";
import { ifFinite, transpose } from "../spill";
import { COV, LEVEL, measureOr, WEIGHTS } from "./parameters";
import { heldNames, heldPart } from "./solving";
import { measured, volatilityIn, volatilityOver, volatilityParts, weightingOf } from "./weighting";

function readWeights(call: Call, given: unknown, model: Assets): Required<PerAsset> {
  const { assets, values, placed } = readLeading("weights", given, model, call.findings);
  if (!placed) throw new Refusal(say`${mention("weights")} is all zero or blank. Select one weight per asset.`);
  return { assets, values, placed };
}

const CONTRIBUTIONS = {
  weights: WEIGHTS,
  data: range("A covariance matrix; or, with a measure, a table of returns."),
  measure: measureOr("covariance", '"covariance" (default), or any measure of RISKBUDGET.SCENARIO.'),
  level: LEVEL,
  budget: optionalRange("Tied scenarios are split so that the shares come nearest to this. Default: equal."),
};

type Decomposed = Decomposition & { assets: Assets; weighting: Weighting };

/** With a mean of 0, each is a multiple of the volatility. */
const OF_A_COVARIANCE: readonly MeasureName[] = ["volatility", "normal-var", "normal-cvar"];
/** Two returns with a mean of 0 and a volatility of 1, whose risk is that multiple. */
const STANDARD_RETURNS = [[Math.SQRT1_2], [-Math.SQRT1_2]];

function decomposeMatrix(call: Call, given: Values<typeof CONTRIBUTIONS>): Decomposed {
  const { data } = given;
  const measure = given.measure === "covariance" ? "volatility" : given.measure;
  if (!OF_A_COVARIANCE.includes(measure))
    throw new Refusal(
      say`${mention("data")} is a covariance, but ${measure} needs returns. Give them, or use one of ${OF_A_COVARIANCE.join(", ")}.`,
    );
  const ifReturns =
    given.measure === "covariance"
      ? 'If it is a table of returns, give a measure, such as "volatility" or "cvar".'
      : "If it is a table of returns, give its rows dates.";
  const { matrix, assets: model } = readCovariance("data", data, call.findings, ifReturns);
  const {
    assets,
    values: weights,
    listed,
  } = readSomeWeights("weights", given.weights, { assets: model, source: "data" }, call.findings);
  const { risk, marginalRisk, contributions, shares } = volatilityContributions(weights, matrix, assets.names);
  // A level that nothing uses is not read, and so not refused.
  const taken = measure === "volatility" ? { measure } : measured(measure, given.level);
  const multiple =
    measure === "volatility" ? 1 : scenarioContributions([1], STANDARD_RETURNS, { ...taken, measure }).risk;
  if (measure !== "volatility") call.findings.note("data", `a covariance has no means, so ${measure} takes them as 0.`);
  call.data = matrixFacts("data", matrix);
  call.covariance = () => ({ matrix: heldPart(matrix, weights), names: heldNames(assets, weights) });
  return {
    assets,
    weighting: {
      ...weightingOf(assets, weights),
      ...taken,
      order: listed,
      shares,
      volatility: volatilityIn(call, risk),
    },
    risk: multiple * risk,
    marginalRisk: marginalRisk.map((marginal) => multiple * marginal),
    contributions: contributions.map((part) => multiple * part),
    shares,
  };
}

function decompose(call: Call, given: Values<typeof CONTRIBUTIONS>): Decomposed {
  const { measure, data } = given;
  if (measure === "covariance" || isCovariance(data)) return decomposeMatrix(call, given);
  const table = readTable("data", data, "returns", call.findings);
  requireFullMatrixSize("data", table.assets.size);
  const { assets, values: weights } = readWeights(call, given.weights, table.assets);
  const budget = isOmitted(given.budget)
    ? undefined
    : readPerAsset("budget", given.budget, assets, call.findings).values;
  // An asset with no weight may have gaps. It then has no marginal risk, and does not touch the others'.
  const complete = completeReturns({ ...table, assets }, { ...rulesForMeasure(table, measure), weights });
  const { values, held, probabilities } = complete;
  const gaps = new Set<number>();
  values.data.forEach((value, at) => Number.isNaN(value) && gaps.add(at % values.columns));
  const options = {
    measure,
    level: given.level,
    probabilities,
    budget,
    names: assets.names,
    onProgress: call.onProgress,
  };
  const parts = scenarioContributions(weights, { ...values, data: values.data.map((value) => value || 0) }, options);
  warnOfThinSample("data", sampleIn(complete), held.length, { ...options, weights: [...weights] }, call.findings);
  call.data = tableFacts(table, complete);
  const weighting = {
    ...weightingOf(assets, weights),
    ...measured(measure, options.level),
    volatility: volatilityOver(complete, weights),
    shares: parts.shares,
  };
  return {
    assets,
    weighting,
    ...parts,
    marginalRisk: parts.marginalRisk.map((marginal, i) => (gaps.has(i) ? NaN : marginal)),
  };
}

export const contributions = worksheetFunction({
  name: "RISKBUDGET.CONTRIBUTIONS",
  help: "Each asset's marginal risk, risk contribution and share, for any weights.",
  parameters: CONTRIBUTIONS,
  body(call, given) {
    const { assets, weighting, risk, marginalRisk, contributions: parts, shares } = decompose(call, given);
    if (risk === 0)
      throw new NoAnswer("These weights have no risk, so there is none to share out. Check weights and data.");
    const { order, weights } = weighting;
    const cells = [
      ["Asset", "Weight", "Marginal risk", "Contribution", "Share"],
      ...order.map((i) => [assets.label(i), weights[i], ifFinite(marginalRisk[i]), parts[i] + 0, shares[i] + 0]),
      ["Total", sum(weights), "", risk, 1],
    ];
    return { kind: "table", cells, weighting };
  },
});

/** A model scales by the covariance of its own data, so TARGETVOL must have been given that one. */
function scalesAlike(weighted: SheetProblem, scaled: SheetProblem): boolean {
  const [[theirs], [ours], { data }] = [weighted.strategies, scaled.strategies, scaled];
  if (theirs.targetVolatility || theirs.units === "percent" || !isSameData(weighted.data, data)) return false;
  if (data.kind === "covariance") return true;
  const isSameMatrix =
    ours.estimator === theirs.estimator && ours.halfLife === theirs.halfLife && ours.lags === theirs.lags;
  // A model refuses a year that its dates contradict.
  const hasTrueYear = rowsPerYearOf(data.history, ours.periodsPerYear) === ours.periodsPerYear;
  return hasTrueYear && (isSameMatrix || theirs.measure !== "volatility");
}

export const targetVol = worksheetFunction({
  name: "RISKBUDGET.TARGETVOL",
  help: "Weights scaled to an annual volatility.",
  parameters: {
    weights: WEIGHTS,
    cov: COV,
    target: number("Annual volatility to reach, such as 10%.", "the annual volatility to reach, such as 10%"),
    periodsPerYear: number(
      "That of cov: 1 if annual, 12 if monthly, 52 if weekly, 252 if daily.",
      "1 if cov is annual, 12 if monthly, 52 if weekly, 252 if daily",
    ),
    maxLeverage: numberIfAny("The most that the absolute weights may sum to."),
  },
  body(call, given) {
    const square = readCovariance("cov", given.cov, call.findings);
    const { matrix, assets: model } = square;
    const { assets, values, placed } = readWeights(call, given.weights, model);
    const { target, periodsPerYear, maxLeverage } = given;
    const result = targetVolatility(values, matrix, { target, periodsPerYear, maxLeverage, names: assets.names });
    requireAnnualFractions("cov", heldPart(matrix, values), periodsPerYear, call.findings);
    if (!result)
      throw new NoAnswer("These weights have no volatility, so no leverage reaches the target. Check weights and cov.");
    call.findings.note(
      "weights",
      `scaled by ${short(result.factor)}${result.capped ? ", where maxLeverage stops them short of the target" : ""}.`,
      result.capped ? { fact: { kind: "below target" } } : {},
    );

    call.data = matrixFacts("cov", matrix, periodsPerYear);
    const settings = { targetVolatility: target, maxLeverage, periodsPerYear };
    call.problem = problemOfArguments(dataOfMatrix("cov", square), assets, { budget: values.map(Math.abs) }, settings);
    const weighting = { ...weightingOf(assets, result.weights), ...volatilityParts(call, matrix, result.weights) };
    call.covariance = () => ({ matrix: heldPart(matrix, values), names: heldNames(assets, values) });

    const { grid, rows, valueColumn, totalRow } = placed.list;
    const scaledRows = new Set([...placed.lines.map((line) => rows[line]), totalRow]);
    const cells: Cells = Array.from({ length: grid.rows }, (_, r) =>
      Array.from({ length: grid.columns }, (_, c) => {
        const isWeight = c === valueColumn && scaledRows.has(r);
        return isWeight ? ifFinite(grid.number(r, c) * result.factor) : grid.isEmpty(r, c) ? "" : grid.label(r, c);
      }),
    );
    return { kind: "table", cells: grid.flipped ? transpose(cells) : cells, weighting };
  },
  amend(problem, { problem: own }) {
    if (!own || !scalesAlike(problem, own)) return "other covariance";
    const [{ estimator, halfLife, lags, targetVolatility, maxLeverage, periodsPerYear }] = own.strategies;
    return withSettings(problem, {
      estimator,
      halfLife,
      lags,
      targetVolatility,
      maxLeverage,
      periodsPerYear,
      units: "fraction",
    });
  },
});
