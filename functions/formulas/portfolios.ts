import {
  completeReturns,
  isCovariance,
  isOmitted,
  mention,
  MOST_ASSETS,
  partNamedIn,
  readBudget,
  readCovariance,
  readLoadings,
  readMandate,
  readPerAsset,
  readRequired,
  readTable,
  Refusal,
  refusePercentReturns,
  refuseVolatilities,
  requireFullMatrixSize,
  rulesForMeasure,
  sampleIn,
  say,
  unitOfVolatility,
  warnOfDisplacedShares,
  warnOfThinSample,
} from "../../sheets/read";
import { estimateCovariance } from "../../src/covariance/estimators";
import { type Matrix, pickColumns, row } from "../../src/linalg/matrix";
import { product, type Symmetric, symmetricOf } from "../../src/linalg/symmetric";
import { dot, indicesWhere, type Vector } from "../../src/linalg/vector";
import { expectedBudget } from "../../src/portfolios/expected";
import { byFactorBudget, factorModelBudget } from "../../src/portfolios/factors";
import { longShortBudget } from "../../src/portfolios/longShort";
import { constrainedBudget } from "../../src/portfolios/riskBudget";
import { scenarioBudget } from "../../src/portfolios/scenario";
import { number, optionalRange, range, worksheetFunction } from "../declare";
import { settingsOfTable, tableFacts } from "../facts";
import { linksTo } from "../limitLinks";
import { dataOfTable, problemOfArguments } from "../problem";
import type { Weighting } from "../result";
import { classificationsIn } from "./classifications";
import { BUDGET, COV, LEVEL, MANDATE, measureOr, RETURNS } from "./parameters";
import { answer, heldNames, readModel, runSolver } from "./solving";
import { measured, volatilityIn, volatilityOver, volatilityParts } from "./weighting";

const LOADINGS = range("Factor exposures: a row per asset and a column per factor.");
const SIDES = new Map([
  ["long", 1],
  ["short", -1],
]);

export const scenario = worksheetFunction({
  name: "RISKBUDGET.SCENARIO",
  help: "Weights that budget CVaR or another risk measure on a table of returns, under any limits.",
  parameters: { returns: RETURNS, budget: BUDGET, measure: measureOr("cvar"), level: LEVEL, ...MANDATE },
  body(call, given) {
    const { measure } = given;
    if (isCovariance(given.returns))
      throw new Refusal(
        say`${mention("returns")} is a covariance, which has no scenarios. Give the returns behind it; or, to budget volatility, use RISKBUDGET or RISKBUDGET.CONSTRAINED.`,
      );
    const table = readTable("returns", given.returns, "returns", call.findings);
    requireFullMatrixSize("returns", table.assets.size);
    const { assets: budgeted, budget } = readBudget(given.budget, table.assets, call.findings);
    const rules = { ...rulesForMeasure(table, measure), weights: budget };
    const complete = completeReturns({ ...table, assets: budgeted }, rules);
    const { values, held, probabilities } = complete;
    call.covariance = () => ({
      matrix: estimateCovariance(pickColumns(values, held), { probabilities }),
      names: heldNames(budgeted, budget),
    });
    const { assets, mandate } = readMandate(given, budgeted, call.findings);
    const { level } = given;
    call.data = tableFacts(table, complete);
    const settings = { ...settingsOfTable(call.data), measure, level, definition: mandate.definition };
    call.problem = problemOfArguments(dataOfTable(table), assets, { budget, ...mandate }, settings);
    const options = { budget, measure, level, probabilities, ...mandate };
    const { solution } = runSolver(call, assets, options, (all) => scenarioBudget(values, all), measure);
    warnOfThinSample(
      "returns",
      sampleIn(complete),
      held.length,
      { ...options, weights: solution.weights },
      call.findings,
    );
    warnOfDisplacedShares(solution, assets, call.findings, (limit) => linksTo(call, [limit]));
    return answer(
      assets,
      solution,
      () => ({
        ...measured(measure, level),
        volatility: volatilityOver(complete, solution.weights),
        classifications: classificationsIn(given.groups, assets),
      }),
      { written: call },
    );
  },
});

export const constrained = worksheetFunction({
  name: "RISKBUDGET.CONSTRAINED",
  help: "Risk budget weights under bounds, group limits and linear limits.",
  parameters: { cov: COV, budget: BUDGET, ...MANDATE },
  body(call, given) {
    const { matrix, data, assets: budgeted, budget } = readModel(call, given.cov, given.budget);
    const { assets, mandate } = readMandate(given, budgeted, call.findings);
    call.problem = problemOfArguments(data, assets, { budget, ...mandate }, { definition: mandate.definition });
    const { solution } = runSolver(call, assets, { budget, ...mandate }, (all) => constrainedBudget(matrix, all));
    warnOfDisplacedShares(solution, assets, call.findings, (limit) => linksTo(call, [limit]));
    return answer(
      assets,
      solution,
      () => ({
        volatility: volatilityIn(call, solution.risk),
        classifications: classificationsIn(given.groups, assets),
      }),
      { written: call },
    );
  },
});

export const expected = worksheetFunction({
  name: "RISKBUDGET.EXPECTED",
  help: "Weights that budget a multiple of volatility less the expected return.",
  parameters: {
    cov: COV,
    expectedReturns: range("One per asset, over the same period as cov."),
    multiple: number(
      "Volatilities that count as risk. It must exceed the best long-only Sharpe ratio.",
      "the number of volatilities that count as risk, such as 2",
    ),
    budget: BUDGET,
  },
  body(call, given) {
    const {
      matrix,
      assets: budgeted,
      budget,
    } = readModel(call, given.cov, given.budget, (whole) =>
      partNamedIn("expectedReturns", given.expectedReturns, whole, call.findings),
    );
    const { assets, values: means } = readRequired("expectedReturns", given.expectedReturns, budgeted, call.findings, {
      budget,
    });
    const { multiple } = given;
    const measure = `${multiple} × volatility − return`;
    refusePercentReturns(means, matrix, multiple);
    const { solution } = runSolver(
      call,
      assets,
      { budget },
      (all) => expectedBudget(matrix, means, multiple, all),
      measure,
    );
    return answer(assets, solution, () => ({
      measure,
      volatility: volatilityParts(call, matrix, solution.weights).volatility,
    }));
  },
});

export const longShort = worksheetFunction({
  name: "RISKBUDGET.LONGSHORT",
  help: "Risk budget weights with chosen long and short sides. Absolute weights sum to 1.",
  parameters: { cov: COV, sides: range('For each asset, 1 or "long", -1 or "short".'), budget: BUDGET },
  body(call, given) {
    const { matrix, assets: budgeted, budget } = readModel(call, given.cov, given.budget);
    const { assets, values: sides } = readRequired("sides", given.sides, budgeted, call.findings, {
      budget,
      keywords: SIDES,
    });
    const { solution } = runSolver(call, assets, { budget }, (all) => longShortBudget(matrix, sides, all));
    return answer(assets, solution, () => ({ volatility: volatilityIn(call, solution.risk) }));
  },
});

/** B F Bᵀ + diag(d), which the solve itself never forms. */
function impliedCovariance(
  loadings: Matrix,
  factorCov: Symmetric,
  specific: Vector,
  held: readonly number[],
): Symmetric {
  const exposed = held.map((i) => product(factorCov, row(loadings, i)));
  return symmetricOf(
    held.length,
    (i, j) => dot(exposed[i], row(loadings, held[j])) + (i === j ? specific[held[i]] : 0),
  );
}

export const factorModel = worksheetFunction({
  name: "RISKBUDGET.FACTORMODEL",
  help: "Risk budget weights from a factor model, for up to 20,000 assets.",
  parameters: {
    loadings: LOADINGS,
    factorCov: range("Covariance matrix of the factors."),
    specificVariance: range("Each asset's variance that the factors leave unexplained."),
    budget: BUDGET,
  },
  body(call, given) {
    const factorSquare = readCovariance("factorCov", given.factorCov, call.findings);
    const { matrix, factors, ...model } = readLoadings(given.loadings, call.findings, { factors: factorSquare.assets });
    const { assets: budgeted, budget } = readBudget(given.budget, model.assets, call.findings);
    const { assets, values: specific } = readRequired(
      "specificVariance",
      given.specificVariance,
      budgeted,
      call.findings,
      {
        budget,
        checkCaptions: refuseVolatilities,
      },
    );
    const options = { budget, factorNames: factors.names };
    const { solution } = runSolver(call, assets, options, (all) =>
      factorModelBudget(matrix, factorSquare.matrix, specific, all),
    );
    // The assets' own variances would cost more than the solve, so the portfolio's shows the unit.
    call.data = { argument: "factorCov", kind: "covariance", unit: unitOfVolatility(solution.risk) };
    const held = indicesWhere(assets.size, (i) => budget?.[i] !== 0);
    if (held.length <= MOST_ASSETS)
      call.covariance = () => ({
        matrix: impliedCovariance(matrix, factorSquare.matrix, specific, held),
        names: heldNames(assets, budget),
      });
    return answer(assets, solution, () => ({ volatility: solution.risk }));
  },
});

export const byFactor = worksheetFunction({
  name: "RISKBUDGET.BYFACTOR",
  help: "Least-variance weights whose risk is budgeted across factors. They may be negative.",
  parameters: {
    cov: COV,
    loadings: LOADINGS,
    factorBudget: optionalRange("Each factor's share of risk. Omit for equal shares."),
  },
  body(call, given) {
    const { matrix, ...model } = readModel(call, given.cov, null);
    const {
      matrix: loadings,
      assets,
      ...table
    } = readLoadings(given.loadings, call.findings, { assets: model.assets });
    call.findings.inputs.factorBudget = table.factors.asInput;
    const { assets: factors = table.factors, values: factorBudget } = isOmitted(given.factorBudget)
      ? {}
      : readPerAsset("factorBudget", given.factorBudget, table.factors, call.findings);
    const options = { factorBudget, factorNames: factors.names };
    const solve = runSolver(call, assets, options, (all) => byFactorBudget(matrix, loadings, all));
    const { solution } = solve;
    // The budget is the factors', so the pane sets their exposures beside it.
    const { exposures, shares, budget } = solution;
    const factorNames = budget.map((_, k) => factors.names?.[k] ?? `Factor ${k + 1}`);
    const names = factorNames.map((name) => `${name} (exposure)`);
    call.solve = { ...solve, names, amounts: exposures };
    const more = (): Partial<Weighting> => ({
      shares: undefined,
      budget: undefined,
      ...volatilityParts(call, matrix, solution.weights),
      factors: { names: factorNames, exposures, shares, budget },
    });
    return answer(assets, solution, more, { names });
  },
});
