import { type Cells, Findings } from "../sheets/read";
import { matrixHealth } from "../src/covariance/health";
import { InputError } from "../src/input";
import { toFullRows } from "../src/linalg/symmetric";
import { median, sum } from "../src/linalg/vector";
import type { Call, Job, Outcome } from "./call";
import { functionNamed } from "./formulas";
import { acceptWarnings } from "./model/accept";
import { spillOf } from "./spill";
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

function run({ name, args }: Job, call: Call): Pick<Outcome, "result" | "value" | "error"> {
  try {
    const result = functionNamed(name).run(call, args);
    if (call.problem) acceptWarnings(call.findings, call.problem);
    return { result, value: requireFinite(spillOf(result)) };
  } catch (thrown) {
    if (call.problem) acceptWarnings(call.findings, call.problem);
    return { error: cellErrorOf(thrown) };
  }
}

const callFor = ({ problem }: Job, onProgress: Call["onProgress"]): Call => ({
  findings: new Findings(),
  problem,
  onProgress,
});

function typicalTime(job: Job, first: number, onProgress: Call["onProgress"]): number {
  const times = [first];
  for (const until = performance.now() + 40; first < 20 && performance.now() < until;) {
    const call = callFor(job, onProgress);
    run(job, call);
    times.push(call.solve?.milliseconds ?? first);
  }
  // A browser's clock is coarse, so the mean says more than the median once the solve is quicker than a tick.
  return median(times) > 1 ? median(times) : sum(times) / times.length;
}

function outcomeOf(job: Job, onProgress: Call["onProgress"]): Outcome {
  const call = callFor(job, onProgress);
  const answer = run(job, call);
  const { findings, problem, places, data, solve } = call;
  const outcome: Outcome = { ...answer, findings: findings.all, inputs: findings.inputs, problem, places, data, solve };
  if ((job.health || job.covariance) && (solve || answer.result?.weighting) && call.covariance) {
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
