// Counts outcomes by family, and prints them.
import { total } from "../support/random.js";
import { FAILURES, PASSES } from "./checks/verdict.js";
import { FAMILIES } from "./families/index.js";

const OUTCOMES = [...PASSES, ...FAILURES];
/** Seeds listed for each family and outcome. */
const EXAMPLES = 3;

export const lineFor = ({ family, seed, outcome, reason }) =>
  `${outcome}  --family ${family} --from ${seed}  ${reason.slice(0, 250)}`;

const emptyLine = () => ({ counts: OUTCOMES.map(() => 0), ms: 0, worstMs: 0, examples: [] });

export function tally(results) {
  const lines = {};
  for (const { family, seed, outcome, reason, ms } of results) {
    const line = (lines[family] ??= emptyLine());
    const count = ++line.counts[OUTCOMES.indexOf(outcome)];
    line.ms += ms;
    line.worstMs = Math.max(line.worstMs, ms);
    if (reason && count <= EXAMPLES) line.examples.push({ family, seed, outcome, reason });
  }
  return lines;
}

const combine = (lines) => ({
  counts: OUTCOMES.map((_, k) => total(lines.map(({ counts }) => counts[k]))),
  ms: total(lines.map(({ ms }) => ms)),
  worstMs: Math.max(...lines.map(({ worstMs }) => worstMs)),
  examples: lines.flatMap(({ examples }) => examples),
});

/** The table and the first failures of some jobs' tallies, and how many failures there were. */
export function report(tallies) {
  const families = Object.keys(FAMILIES).filter((family) => tallies.some((lines) => lines[family]));
  const lines = families.map((family) => combine(tallies.flatMap((lines) => lines[family] ?? [])));
  const all = combine(lines);
  const cells = (name, { counts, ms, worstMs }) => [
    name,
    ...counts,
    (ms / total(counts)).toFixed(2),
    worstMs.toFixed(0),
  ];
  const header = ["family", ...OUTCOMES, "mean ms", "worst ms"];
  const width = Math.max(...[...families, header[0]].map((family) => family.length));
  const table = [header, ...lines.map((line, k) => cells(families[k], line)), cells("all", all)].map((row) =>
    row.map((cell, k) => (k ? String(cell).padStart(header[k].length) : cell.padEnd(width))).join("  "),
  );
  const examples = [...FAILURES, "unproven"]
    .flatMap((kind) => all.examples.filter(({ outcome }) => outcome === kind))
    .map(lineFor);
  return { text: [...table, "", ...examples].join("\n"), failures: total(all.counts.slice(PASSES.length)) };
}
