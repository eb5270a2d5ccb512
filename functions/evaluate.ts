import { type Cells, Findings, NoAnswer } from "../sheets/read";
import { matrixHealth } from "../src/covariance/health";
import { InputError } from "../src/input";
import { toFullRows } from "../src/linalg/symmetric";
import { median, sum } from "../src/linalg/vector";
import type { Call, Job, Outcome } from "./call";
import { functionNamed } from "./formulas";
import { cellErrorOf } from "./wording";

/** Excel would show NaN or Infinity inside a spill as a silent 0. */
function requireFinite(cells: Cells): Cells {
  for (const row of cells) {
    for (let c = 0; c < row.length; c++) {
      const cell = row[c];
      if (typeof cell === "number" && cell - cell !== 0)
        throw new InputError("The inputs are too large or too small to compute with. Rescale them to ordinary units.");
    }
  }
  return cells;
}

function run({ name, args }: Job, call: Call): Pick<Outcome, "value" | "error"> {
  try {
    return { value: requireFinite(functionNamed(name).run(call, args)) };
  } catch (error) {
    if (error instanceof InputError || error instanceof NoAnswer) return { error: cellErrorOf(error) };
    throw error;
  }
}

function typicalTime(job: Job, first: number, onProgress: Call["onProgress"]): number {
  const times = [first];
  for (const until = performance.now() + 40; first < 20 && performance.now() < until;) {
    const call: Call = { findings: new Findings(), onProgress };
    run(job, call);
    times.push(call.solve?.milliseconds ?? first);
  }
  // A browser's clock is coarse, so the mean says more than the median once the solve is quicker than a tick.
  return median(times) > 1 ? median(times) : sum(times) / times.length;
}

function outcomeOf(job: Job, onProgress: Call["onProgress"]): Outcome {
  const call: Call = { findings: new Findings(), onProgress };
  const result = run(job, call);
  const { solve, history, weighting, sampling, mandate, grouping, replay } = call;
  // What was recorded on the way to an error is no answer.
  const answer = result.value && { weighting, sampling, mandate, grouping, replay };
  const outcome: Outcome = { ...result, ...answer, findings: call.findings.all, solve, history };
  if ((job.health || job.covariance) && (solve || outcome.weighting) && call.covariance) {
    const { matrix, names } = call.covariance();
    if (job.health) outcome.health = { ...matrixHealth(matrix), names };
    if (job.covariance) outcome.covariance = { names, rows: toFullRows(matrix) };
  }
  return outcome;
}

/** Cells in, cells out. It throws only what `onProgress` throws, or a defect. */
export function evaluate(job: Job, onProgress?: Call["onProgress"]): Outcome {
  const outcome = outcomeOf(job, onProgress);
  if (job.timed && outcome.solve) outcome.solve.milliseconds = typicalTime(job, outcome.solve.milliseconds, onProgress);
  return outcome;
}
