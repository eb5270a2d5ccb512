import type { Cells } from "../sheets/read";
import type { Solution, Status, StepKind } from "../src/solve/solution";
import type { Solve } from "./call";
import { ifFinite } from "./spill";

export const STATUS_LABELS: Record<Status, string> = {
  converged: "Converged",
  "iteration limit": "Iteration limit reached",
  stalled: "Stalled",
  "no solution": "No solution",
};

const STEP_LABELS: [StepKind, string][] = [
  ["fixed point", "Fixed-point steps"],
  ["fallback", "Fallback steps"],
  ["boundary", "Boundary steps"],
  ["newton", "Newton steps"],
];

export function traceTable({ trace }: Solution): Cells {
  return [
    ["Iteration", "Step", "Residual", "Ratio", "k", "Worst miss"],
    ...trace.map(({ iteration, step, residual, ratio, k, worstMiss }) => [
      iteration,
      step,
      ...[residual, ratio, k, worstMiss].map(ifFinite),
    ]),
  ];
}

/** The rows with which every report opens. A risk is given only for weights that are an answer. */
export function summaryRows({ solution, measure }: Solve): Cells {
  const { status, iterations, trace, worstMiss, risk } = solution;
  return [
    ["Status", STATUS_LABELS[status]],
    ["Iterations", iterations],
    ...STEP_LABELS.map(([kind, label]) => [label, trace.filter(({ step }) => step === kind).length]),
    ["Worst miss", trace.length ? ifFinite(worstMiss) : ""],
    [measure === "volatility" ? "Volatility" : `Risk (${measure})`, status === "converged" ? risk : ""],
  ];
}
