import { riskBudget } from "../src";
import { sharesOf } from "../test/support/checks.js";
import { inner, list, normalise, random } from "../test/support/random.js";
import { nls, op1, op2, ready } from "./baselines.js";
import { error, figure, mean, median, table, timed } from "./report.js";

/** Problems per size. OP1 takes seconds each at 200 assets. */
const TRIALS = { 5: 1000, 10: 1000, 50: 200, 100: 40, 200: 10 };
const VALUES_OF_L = [0.3, 0.5, 0.7, 0.9, 0.95, 0.99];

/** The paper does not say how it draws V, only that some are nearly singular. With A square, AAᵀ often is. */
const DRAWS = {
  uniform: { title: "A uniform on (0, 1): strongly correlated assets", entry: (draw) => draw.uniform() },
  normal: { title: "A standard normal: hedges, and mixes with little risk", entry: (draw) => draw.normal() },
};

function problems(kind, n, scale) {
  return list(Math.ceil(TRIALS[n] * scale), (trial) => () => {
    const draw = random(1000 * n + trial);
    const a = list(n, () => list(n, () => DRAWS[kind].entry(draw)));
    const [budget, start] = list(2, () => normalise(list(n, draw.uniform)));
    return [a.map((row) => a.map((other) => inner(row, other) / n)), budget, start];
  });
}

const paper = (L) => (cov, budget, start) =>
  riskBudget(cov, { budget, start, L, method: "paper", stoppingRule: "paper" }).weights;
const auto = (L) => (cov, budget, start) => riskBudget(cov, { budget, start, L }).weights;

async function measure(solve, makers) {
  const runs = [];
  for (const until = performance.now() + 200; performance.now() < until;) solve(...makers[0]());
  for (const make of makers) {
    const [cov, budget, start] = make();
    const { ms, result } = await timed(() => solve(cov, budget, start));
    const miss = Math.hypot(...sharesOf(cov, result).map((share, i) => share - budget[i]));
    runs.push({ ms, miss: Number.isFinite(miss) ? miss : 1 });
  }
  const [times, misses] = ["ms", "miss"].map((key) => runs.map((run) => run[key]));
  return `${figure(mean(times))} ms, ${error(mean(misses))} (${error(median(misses))})`;
}

/** `scale` multiplies the number of trials. */
export async function run(scale = 1) {
  await ready;
  for (const [kind, { title }] of Object.entries(DRAWS)) {
    const solvers = { paper: paper(0.5), auto: auto(0.5), OP1: op1, OP2: op2, NLS: nls };
    const row = table(
      `V = AAᵀ/N, ${title}. Mean time, mean (median) ‖shares − b‖₂`,
      "N",
      "Trials",
      ...Object.keys(solvers),
    );
    for (const n of Object.keys(TRIALS).map(Number)) {
      const makers = problems(kind, n, scale);
      const cells = [];
      for (const solve of Object.values(solvers)) cells.push(await measure(solve, makers));
      row(n, makers.length, ...cells);
    }
  }
  const row = table("The same by L, with A uniform", "N", "Method", ...VALUES_OF_L);
  for (const n of Object.keys(TRIALS).map(Number)) {
    for (const [name, method] of Object.entries({ paper, auto })) {
      const cells = [];
      for (const L of VALUES_OF_L) cells.push(await measure(method(L), problems("uniform", n, scale)));
      row(n, name, ...cells);
    }
  }
}
