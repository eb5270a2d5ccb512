import { jobWith, solverTuningOf, takeSameSteps } from "../../taskpane/convergence/solver";
import { solveSheetOf } from "../../taskpane/convergence/traceSheet";
import { effectOfL, healthInWords } from "../../taskpane/convergence/wording";
import { inputsOf } from "../../taskpane/tune/inputs";
import { applyTrial, trialOf } from "../../taskpane/tune/trial";
import { bookWith, HOME, run } from "../support/tuning.js";

const tuned = async (book, texts) =>
  solverTuningOf(
    inputsOf(await book.call()),
    Object.entries(texts).map(([input, text]) => ({ input, text })),
  );

test.each([
  ["=RISKBUDGET(Annual)", '=RISKBUDGET(Annual,, 0.9,, 20000,, "paper")'],
  [
    "=RISKBUDGET.PORTFOLIO(Annual)",
    '=RISKBUDGET.PORTFOLIO(Annual,, {"solver","paper";"L",0.9;"max iterations",20000})',
  ],
])("the solver's settings reach %s", async (before, after) => {
  const book = bookWith(before);
  const { changes } = await tuned(book, { L: "0,9", solver: "paper", "max iterations": "20,000", tolerance: "1e-10" });
  await applyTrial(book.workbook, await trialOf(await book.call(), changes, { workbook: book.workbook, run }));
  expect(book.workbook.entry(HOME)).toBe(after);
  expect((await book.call()).outcome.solve).toMatchObject({ L: 0.9, method: "paper", maxIterations: 20_000 });
});

test.each([
  "=RISKBUDGET.CONSTRAINED(Annual)",
  "=RISKBUDGET.PORTFOLIO(Annual,,EqualWeight)",
  "=RISKBUDGET.COV(Returns)",
])("%s has no solver settings", async (formula) =>
  expect(await tuned(bookWith(formula), {})).toEqual({ dials: [], changes: [], isValid: true }),
);

test("a typed start has one weight per asset, and takes their names", async () => {
  const typed = (text) => tuned(bookWith("=RISKBUDGET(Annual, Budget)"), { start: "Typed", "starting weights": text });
  expect((await typed("0,5 1, 2;3")).changes[0].value.flat()).toEqual(["US", 0.5, "Europe", 1, "Bonds", 2, "Gold", 3]);
  for (const text of ["1 2 3", "1 2 3 x"]) expect(await typed(text)).toMatchObject({ isValid: false, changes: [] });
});

test.each(["=RISKBUDGET(Annual, Budget)", "=RISKBUDGET.BANDS(Prices, Assets, FewDraws)"])(
  "%s can be swept",
  async (formula) => {
    const call = await bookWith(formula).call();
    const solveAt = async (L) => (await run(jobWith(call, { L, method: "paper" }))).solve;
    const [quick, slow] = [await solveAt(0.5), await solveAt(0.95)];
    expect(slow.solution.weights).toEqual(
      call.outcome.solve.solution.weights.map((weight) => expect.closeTo(weight, 8)),
    );
    expect([takeSameSteps(quick, slow), takeSameSteps(quick, await solveAt(0.5))]).toEqual([false, true]);
    expect(effectOfL([slow, quick]).best).toBe(quick);
  },
);

test("no value of L is starred for its time alone", () => {
  const solves = [0.3, 0.5, 0.9].map((L) => ({
    L,
    method: "auto",
    milliseconds: L,
    solution: { status: "converged", iterations: 7 },
  }));
  expect(effectOfL(solves)).toEqual({ text: "Under auto, L makes no difference: 7 iterations at every value." });
});

test.each([
  [0.3, 8, "Well conditioned"],
  [0.04, 2000, "Moderately conditioned"],
  [0.0011, 88_400, "Ill conditioned"],
  [1e-5, 3e5, "Nearly singular"],
  [0, Infinity, "Singular"],
  [-1e-4, Infinity, "Slightly impossible"],
])("an eigenvalue of %d and a condition of %d are: %s", (smallestEigenvalue, condition, words) =>
  expect(healthInWords({ smallestEigenvalue, condition })).toMatch(new RegExp(`^${words}`)),
);

test.each([
  ["=RISKBUDGET.TARGETVOL(RISKBUDGET(Annual, Budget), Annual, 0.3, 1)", (rows) => rows],
  ["=RISKBUDGET.PORTFOLIO(Prices, Assets, Targeted)", (rows) => rows.slice(1, -1)],
  ["=RISKBUDGET.TARGETVOL(RISKBUDGET(Annual, Budget), Annual, -1, 1)", () => []],
])("the export of %s has the weights that its cell shows", async (formula, holdingsIn) => {
  const call = await bookWith(formula).call();
  const { blocks } = solveSheetOf({ cell: { address: HOME }, call });
  const pairs = (rows = []) => rows.map((row) => row.slice(0, 2));
  const shown = pairs(holdingsIn(call.outcome.value)).map(([name, weight]) => [name, expect.closeTo(weight, 12)]);
  expect(pairs(blocks.find(({ at }) => at === "A5")?.cells)).toEqual(shown);
});
