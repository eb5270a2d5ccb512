import type { ReactElement } from "react";
import type { Outcome, Solve } from "../../functions/call";
import { STATUS_LABELS } from "../../functions/tables";
import { duration, figure } from "../ui/format";
import { Facts, Notice } from "../ui/layout";

function meaning({ solution, tolerance }: Solve): string {
  if (solution.binding?.length) return "The limits hold, and the shares are as near the budget as they allow.";
  if (solution.worstMiss > tolerance) return "Every risk share meets its budget, as closely as rounding allows.";
  return `Every risk share is within ${figure(tolerance)} of its budget, relatively.`;
}

/** Converged, or why not and what to do. */
export function Verdict({ outcome: { solve, error } }: { outcome: Outcome }): ReactElement {
  if (!solve || (error && solve.solution.status === "converged")) {
    if (!error) return <Notice intent="success" title="Calculated" />;
    return (
      <Notice intent="error" title={error.code === "#N/A" ? "No answer (#N/A)" : "Input refused (#VALUE!)"}>
        {error.message}
      </Notice>
    );
  }
  const { status, message, iterations, worstMiss, trace, risk, dualityGap } = solve.solution;
  const converged = status === "converged";
  const facts = {
    Iterations: iterations.toLocaleString("en"),
    Time: duration(solve.milliseconds),
    [solve.solution.binding?.length ? "Optimality miss" : "Worst miss"]: figure(worstMiss),
    [solve.measure === "volatility" ? "Volatility" : `Risk (${solve.measure})`]: converged
      ? figure(risk, 4)
      : undefined,
    "Duality gap": dualityGap === undefined ? undefined : figure(dualityGap),
  };
  return (
    <>
      <Notice
        intent={converged ? "success" : status === "no solution" ? "error" : "warning"}
        title={STATUS_LABELS[status]}
      >
        {converged
          ? meaning(solve)
          : message?.replace(/^No solution: (.)/, (_, first: string) => (first === "a" ? "A" : first))}
      </Notice>
      {trace.length > 0 && <Facts facts={facts} />}
    </>
  );
}
