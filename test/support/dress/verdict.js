// Runs many dressed ranges, and holds the reader to its promise: the clean answer or a refusal, and seldom a refusal.
import { forDraws } from "../property.js";
import { random } from "../random.js";
import { outfit } from "./outfit.js";

const SHARE_READ = 0.95;
const SHOWN = 12;

/** The first way in which a spill is not `expected`, whose cells are numbers, or tests that a cell must pass. */
export function difference(spill, expected) {
  const size = (rows) => `${rows.length} × ${rows[0].length}`;
  if (size(spill) !== size(expected)) return `${size(spill)} for ${size(expected)}: ${JSON.stringify(spill[0])}`;
  const agrees = (cell, wanted) =>
    typeof wanted === "function" ? wanted(cell) : typeof cell === "number" && Math.abs(cell - wanted) < 1e-11;
  const r = spill.findIndex((row, r) => row.some((cell, c) => !agrees(cell, expected[r][c])));
  return r < 0 ? undefined : `row ${r + 1} is ${JSON.stringify(spill[r])}`;
}

function trialOf(seed, trial) {
  const dress = outfit(random(seed));
  const { range, outcome, differenceIn } = trial(dress);
  const { value, error } = outcome;
  return { seed, worn: dress.worn, range, refusal: error?.message, mistake: error ? undefined : differenceIn(value) };
}

const described = ({ seed, worn, refusal, mistake }) => `SEED=${seed} [${worn.join(", ")}]\n  ${refusal ?? mistake}`;

function fail(what, some, all) {
  throw new Error(
    [`${some.length} of ${all.length} ranges ${what}:`, ...some.slice(0, SHOWN).map(described)].join("\n"),
  );
}

/**
 * `trial(dress)` gives { range, outcome, differenceIn(spill) }. To see the range behind a failure, run that one test
 * with the SEED that it printed.
 */
export function expectReadOrRefused(runs, trial) {
  if (process.env.SEED) {
    const result = trialOf(Number(process.env.SEED), trial);
    if (!result.refusal && !result.mistake) return;
    throw new Error([described(result), ...result.range.map((row) => JSON.stringify(row))].join("\n"));
  }
  const results = [];
  // Every property gets the same draws, so without a salt each layout would meet the same names and dates.
  const salt = [...expect.getState().currentTestName].reduce((sum, letter) => sum + letter.charCodeAt(0), 0);
  forDraws(runs, (draw) => results.push({ ...trialOf(draw.whole(0, 2 ** 30) + salt, trial), range: undefined }));
  const [wrong, refused] = [results.filter(({ mistake }) => mistake), results.filter(({ refusal }) => refusal)];
  if (wrong.length) fail("gave another answer", wrong, results);
  // A shortened run has the first of the same draws, and fails only where the whole run would.
  if (refused.length > (1 - SHARE_READ) * Math.max(runs, results.length)) fail("were refused", refused, results);
}
