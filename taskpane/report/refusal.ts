import { callsBehind, type SheetCall } from "../subject/subject";

export interface NoReport {
  reason: string;
  /** Whether a call failed, so that the verdict has the cause. */
  hasFailed?: boolean;
}

/** Undefined where the call has a checked portfolio. */
export function whyNoReport(call: SheetCall): NoReport | undefined {
  const { name, outcome } = call;
  const solves = callsBehind(call).flatMap((one) => one.outcome.solve ?? []);
  if (solves.some(({ solution }) => solution.status !== "converged"))
    return { reason: "The solve did not converge, so its weights are no answer to report.", hasFailed: true };
  if (outcome.error) return { reason: "The formula gives an error. Put that right first.", hasFailed: true };
  const { result } = outcome;
  if (result?.weighting) return undefined;
  if (result?.kind === "check") return { reason: `The model has an error: ${result.error?.message}` };
  if (["comparison", "walk", "outlook", "episodes"].includes(result?.kind ?? ""))
    return {
      reason: "The first strategy breaks a limit, so it is only a yardstick. Relax the limit, or change the method.",
    };
  return {
    reason: `${name} gives no portfolio. Select a formula that gives or takes weights, such as RISKBUDGET.PORTFOLIO.`,
  };
}
