// Runs seeded trials against a library. A family and a seed fix a trial, whatever else runs.
import { random } from "../support/random.js";
import { gaveUp } from "./checks/verdict.js";
import { FAMILIES, rota } from "./families/index.js";

/** A solve that is still going after this many milliseconds of work is cancelled, and has given up. Waiting is none. */
const PATIENCE = 5000;

/** Tells what the library threw from a mistake in the checks, which must stop the run. */
class SolverError extends Error {}

export function runTrial(library, family, seed) {
  const calls = [];
  let ms = 0;
  const solve = (name, ...args) => {
    const call = { name, args };
    calls.push(call);
    const started = performance.now();
    const before = process.cpuUsage();
    const onProgress = () => {
      if (performance.now() - started > PATIENCE && process.cpuUsage(before).user > 1000 * PATIENCE)
        throw new Error(`still going after ${PATIENCE} ms`);
    };
    try {
      return (call.result = library[name](...args.slice(0, -1), { ...args.at(-1), onProgress }));
    } catch (error) {
      throw new SolverError(`threw ${error}`);
    } finally {
      ms += performance.now() - started;
    }
  };
  try {
    return { ...FAMILIES[family](random(seed), solve, library), family, seed, ms, calls };
  } catch (error) {
    if (error instanceof SolverError) return { ...gaveUp(error.message), family, seed, ms, calls };
    throw new Error(`The checks failed on ${family}, seed ${seed}.`, { cause: error });
  }
}

/** With several jobs, each takes every `jobs`-th trial. */
export function* runTrials(library, { trials, from = 0, family, job = 0, jobs = 1 }) {
  const round = rota(family);
  for (let seed = from + job; seed < from + trials; seed += jobs) {
    yield runTrial(library, round[seed % round.length], seed);
  }
}
