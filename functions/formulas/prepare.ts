import {
  type Cells,
  checkCarriedForward,
  completePrices,
  completeReturns,
  readCorrelations,
  readCovariance,
  readRequired,
  readTable,
  refuseVariances,
  requireFullMatrixSize,
  rulesForEstimator,
  sampleIn,
  unitOfMatrix,
  USE_ALL_HISTORY,
  warnOfHiddenRisk,
  warnOfJumps,
  warnOfManyLags,
  warnOfPeriodsPerYear,
  warnOfSpacing,
  warnOfThinEstimate,
} from "../../sheets/read";
import { repairCovariance, scaleCorrelations } from "../../src/covariance/correlations";
import { estimateCovariance, takesOption, traitsOf } from "../../src/covariance/estimators";
import { lagsOf } from "../../src/covariance/neweyWest";
import { FREQUENCIES } from "../../src/history/calendar";
import { withRows } from "../../src/history/history";
import { GAP_RULES, periodEnds, periodReturns, RETURN_TYPES } from "../../src/history/returns";
import { calendarOf, isDaily } from "../../src/history/spacing";
import { toRows } from "../../src/linalg/matrix";
import { diagonal } from "../../src/linalg/symmetric";
import { neededBy } from "../../src/model/problem";
import { keywordOr, numberIfAny, numberOr, range, worksheetFunction } from "../declare";
import { matrixFacts, returnFactsOf, settingsOfTable, tableFacts } from "../facts";
import { dataOfTable, isSameData, problemOfArguments, withSettings } from "../problem";
import { COV, ESTIMATOR, HALF_LIFE, RETURNS } from "./parameters";

const orBlank = (value: number): number | "" => (Number.isNaN(value) ? "" : value);

export const returns = worksheetFunction({
  name: "RISKBUDGET.RETURNS",
  help: "Returns from prices, oldest first, keeping names and dates.",
  parameters: {
    prices: range("Prices: a row per date and a column per asset, in any date order."),
    frequency: keywordOr("all", FREQUENCIES),
    type: keywordOr("simple", RETURN_TYPES),
    gaps: keywordOr(
      "drop",
      GAP_RULES,
      `"drop" (default) keeps the dates that all assets share; "keep" keeps all, for the estimator "all-history".`,
    ),
  },
  body(call, given) {
    const whole = readTable("prices", given.prices, "prices", call.findings);
    const gapRemedy = `set gaps to "keep" and ${USE_ALL_HISTORY}`;
    const table = completePrices({ ...whole, gapRemedy }, given.gaps === "keep" ? "ends" : undefined);
    const { values, assets, stamps, dates, corner } = table;
    const options = { dates, frequency: given.frequency, type: given.type };
    const { returns: matrix, ends } = periodReturns(
      values,
      given.gaps === "keep" ? { ...options, gaps: "keep" } : options,
    );
    warnOfJumps(table, periodEnds(values.rows, options));
    const sampled = { ...withRows(table, ends), values: matrix };
    checkCarriedForward(sampled);
    warnOfSpacing(sampled);
    const cells = given.gaps === "keep" ? toRows(matrix).map((row) => row.map(orBlank)) : toRows(matrix);
    const rows: Cells = cells.map((row, t) => (stamps ? [stamps[ends[t]], ...row] : row));
    const facts = { ...returnFactsOf(sampled), isLog: given.type === "log" };
    call.data = { argument: "prices", kind: "prices", unit: "fraction", returns: facts };
    const labels = assets.allLabels;
    return { kind: "table", cells: labels ? [[...(stamps ? [corner] : []), ...labels], ...rows] : rows };
  },
  // A model compounds its returns as simple ones.
  amend: (problem, { data }) => (data?.returns?.isLog ? "log returns" : problem),
});

export const cov = worksheetFunction({
  name: "RISKBUDGET.COV",
  help: "The covariance matrix of a table of returns, keeping names.",
  parameters: {
    returns: RETURNS,
    estimator: ESTIMATOR,
    periodsPerYear: numberOr(1, "Multiplies the result: 12, 52 or 252 makes it annual."),
    halfLife: HALF_LIFE,
    lags: numberIfAny(`For "newey-west": how many rows late a move may arrive. Default 20 on daily rows, and else 2.`),
  },
  body(call, given) {
    const whole = readTable("returns", given.returns, "returns", call.findings);
    requireFullMatrixSize("returns", whole.assets.size);
    const { estimator, periodsPerYear } = given;
    const table = completeReturns({ ...whole, gapRemedy: USE_ALL_HISTORY }, rulesForEstimator(whole, estimator));
    const { probabilities, assets } = table;
    const rowsPerYear = calendarOf(table.dates)?.perYear ?? periodsPerYear;
    const lags = takesOption(estimator, "lags")
      ? lagsOf({ lags: given.lags || undefined, periodsPerYear: rowsPerYear })
      : undefined;
    const options = {
      estimator,
      lags,
      periodsPerYear,
      halfLife: given.halfLife,
      probabilities,
      names: assets.names,
      onProgress: call.onProgress,
    };
    const matrix = estimateCovariance(table.values, options);
    if (periodsPerYear !== 1) warnOfPeriodsPerYear(table, periodsPerYear);
    warnOfThinEstimate("returns", sampleIn(table), assets.size, call.findings, estimator);
    if (lags) warnOfManyLags("returns", lags, table.values.rows, call.findings);
    warnOfHiddenRisk(table, table.held, {
      forAsset: "Use RISKBUDGET.PORTFOLIO, with auto for each under Smoothing",
      forDays: isDaily(rowsPerYear) && !lags ? 'Use the estimator "newey-west"' : undefined,
    });
    const facts = tableFacts(whole, table, periodsPerYear === 1 ? undefined : periodsPerYear);
    // Calm assets' percentages show only once they are annual.
    const isWild =
      unitOfMatrix(diagonal(matrix), (facts.periodsPerYear ?? periodsPerYear) / periodsPerYear) === "percent";
    call.data = isWild ? { ...facts, unit: "percent" } : facts;
    const halfLife = takesOption(estimator, "halfLife") ? options.halfLife : undefined;
    call.problem = problemOfArguments(
      dataOfTable(whole),
      assets,
      {},
      { ...settingsOfTable(call.data), estimator, halfLife, lags },
    );
    return { kind: "matrix", matrix, labels: assets.allLabels, multiple: periodsPerYear };
  },
  /** The returns take the matrix's place, where a model on them would come to the same matrix. */
  amend(problem, { problem: own, data, result }) {
    if (!own || result?.kind !== "matrix" || !isSameData(problem.data, { kind: "covariance", cov: result.matrix }))
      return problem;
    const [{ estimator, halfLife, lags, units, periodsPerYear }] = own.strategies;
    // COV estimates from every asset, and a model only from those with a budget.
    const dependsOnOthers = data?.returns?.hasGaps || traitsOf(estimator).shrinks;
    if (dependsOnOthers && neededBy(problem, problem.strategies).length < problem.columns.length) return problem;
    const stated = problem.strategies[0].periodsPerYear;
    const year = stated ? stated * (result.multiple ?? 1) : periodsPerYear;
    return withSettings({ ...problem, data: own.data }, { estimator, halfLife, lags, units, periodsPerYear: year });
  },
});

export const covFromCorr = worksheetFunction({
  name: "RISKBUDGET.COVFROMCORR",
  help: "A covariance matrix from volatilities and correlations.",
  parameters: {
    volatilities: range("One per asset, with or without names."),
    correlations: range("Correlation matrix, with or without names; one triangle is enough."),
  },
  body(call, given) {
    const { matrix, assets: model } = readCorrelations(given.correlations, call.findings);
    model.requireNoBudgetOnZeros(undefined);
    const { assets, values } = readRequired("volatilities", given.volatilities, model, call.findings, {
      checkCaptions: refuseVariances,
    });
    return { kind: "matrix", matrix: scaleCorrelations(values, matrix, assets.names), labels: assets.allLabels };
  },
});

export const nearestCov = worksheetFunction({
  name: "RISKBUDGET.NEARESTCOV",
  help: "Repairs a covariance matrix: keeps its variances and takes the nearest valid correlations.",
  parameters: { cov: COV },
  body(call, given) {
    const { matrix, assets } = readCovariance("cov", given.cov, call.findings);
    const repaired = repairCovariance(matrix, { names: assets.names, onProgress: call.onProgress });
    call.findings.note(
      "cov",
      repaired === matrix
        ? "already valid, so unchanged."
        : "its correlations were replaced by the nearest valid ones.",
    );
    call.data = matrixFacts("cov", matrix);
    return { kind: "matrix", matrix: repaired, labels: assets.allLabels };
  },
});
