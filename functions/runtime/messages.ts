import type { Job, Outcome } from "../call";
import { evaluate } from "../evaluate";

/** What the worker says about the one job that it has. */
export type WorkerMessage = { progress: number } | { outcome: Outcome };

export const CANCELLED: Outcome = {
  notes: [],
  error: { code: "#N/A", message: "Cancelled. To calculate it again, select the cell, press F2 and then Enter." },
};

/** Thrown from a progress report to stop the work. */
export class Interruption extends Error {}

/** `evaluate`, with even a defect turned into an error that the analyst can read. */
export function evaluateSafely(job: Job, onProgress?: (fraction: number) => void): Outcome {
  try {
    return evaluate(job, onProgress);
  } catch (error) {
    if (error instanceof Interruption) throw error;
    return {
      notes: [],
      error: {
        code: "#VALUE!",
        message: `RiskBudget failed unexpectedly (${String(error)}). Try a smaller range, and please report this.`,
      },
    };
  }
}
