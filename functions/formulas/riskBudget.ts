import { type Cells, isOmitted, messagesOf, NoAnswer, readPerAsset } from "../../sheets/read";
import { matrixHealth } from "../../src/covariance/health";
import { diagonal, type Symmetric } from "../../src/linalg/symmetric";
import { riskBudget } from "../../src/portfolios/riskBudget";
import { DEFAULTS } from "../../src/solve/settings";
import { METHODS, type SolveOptions } from "../../src/solve/solution";
import type { Call, Solve } from "../call";
import { keywordOr, numberOr, optionalRange, type Values, worksheetFunction } from "../declare";
import { problemOfArguments } from "../problem";
import type { Result, ResultOf } from "../result";
import { ifFinite } from "../spill";
import { summaryRows, traceTable } from "../tables";
import { causeMessage } from "../wording";
import { BUDGET, COV } from "./parameters";
import { answer, heldPart, readModel, runSolver } from "./solving";
import { volatilityIn } from "./weighting";

const SOLVE = {
  cov: COV,
  budget: BUDGET,
  L: numberOr(DEFAULTS.L, "Between 0 and 1: the factor by which each fixed-point step must shrink the residual."),
  tolerance: numberOr(DEFAULTS.tolerance, "Largest accepted relative gap between a risk share and its budget."),
  maxIterations: numberOr(DEFAULTS.maxIterations, "Most iterations to take."),
  start: optionalRange("Starting weights, one per asset. They change the path, not the answer."),
  method: keywordOr(DEFAULTS.method, METHODS, '"auto" (default), or "paper" for the algorithm exactly as published.'),
};

function solve(call: Call, given: Values<typeof SOLVE>): Solve & { matrix: Symmetric; answer(): ResultOf<"weights"> } {
  const { matrix, data, assets: budgeted, budget } = readModel(call, given.cov, given.budget);
  const start = isOmitted(given.start) ? undefined : readPerAsset("start", given.start, budgeted, call.findings);
  const assets = start?.assets ?? budgeted;
  const { L, tolerance, maxIterations, method } = given;
  const options: SolveOptions = { budget, L, tolerance, maxIterations, start: start?.placed && start.values, method };
  call.problem = problemOfArguments(data, assets, { budget }, { L, tolerance, maxIterations, solver: method });
  const solved = runSolver(call, assets, options, (all) => riskBudget(matrix, all));
  const { solution } = solved;
  return {
    matrix,
    ...solved,
    answer: () => answer(assets, solution, () => ({ volatility: volatilityIn(call, solution.risk) })),
  };
}

/** For a table that is given whether or not the solve converged. */
function tableOf(cells: Cells, solved: ReturnType<typeof solve>): Result {
  const weighting = solved.solution.status === "converged" ? solved.answer().weighting : undefined;
  return { kind: "table", cells, weighting };
}

export const weights = worksheetFunction({
  name: "RISKBUDGET",
  help: "Long-only weights, summing to 1, whose shares of volatility equal the budget.",
  parameters: SOLVE,
  body: (call, given) => solve(call, given).answer(),
});

export const trace = worksheetFunction({
  name: "RISKBUDGET.TRACE",
  help: "The iterations of RISKBUDGET as a table, whether or not it converges.",
  parameters: SOLVE,
  body(call, given) {
    const solved = solve(call, given);
    const { solution, names } = solved;
    if (solution.cause && !solution.trace.length) throw new NoAnswer(causeMessage(solution.cause, names));
    return tableOf(traceTable(solution), solved);
  },
});

export const report = worksheetFunction({
  name: "RISKBUDGET.REPORT",
  help: "The status, iterations, risk and input notes of RISKBUDGET, whether or not it converges.",
  parameters: SOLVE,
  body(call, given) {
    const solved = solve(call, given);
    const { matrix, solution } = solved;
    const variances = diagonal(matrix);
    const undiversified = solution.weights.reduce(
      (total, weight, i) => (weight ? total + weight * Math.sqrt(variances[i]) : total),
      0,
    );
    const health = matrixHealth(heldPart(matrix, solution.budget));
    const rows: Cells = [
      ...summaryRows(solved),
      ["Diversification ratio", solution.status === "converged" ? ifFinite(undiversified / solution.risk) : ""],
      ["Smallest eigenvalue", health.smallestEigenvalue],
    ];
    const estimate = health.estimated ? ["The smallest eigenvalue is an estimate."] : [];
    const cause = solution.cause ? [["Cause", causeMessage(solution.cause, solved.names)]] : [];
    const warnings = messagesOf(call.findings.all, "warning").map((warning) => ["Warning", warning]);
    const notes = [...messagesOf(call.findings.all, "note"), ...estimate].map((note) => ["Note", note]);
    return tableOf([...rows, ...cause, ...warnings, ...notes], solved);
  },
});
