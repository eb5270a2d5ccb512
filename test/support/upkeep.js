// A model on the fake workbook, and what the pane does to keep it up to date.
import { evaluate } from "../../functions/evaluate";
import { applyEdits } from "../../taskpane/edits/apply";
import { stepOver, undoStep } from "../../taskpane/edits/undo";
import { callAt } from "../../taskpane/subject/calls";
import { planUpkeep, upkeepOf } from "../../taskpane/upkeep/upkeep";
import { list } from "./random.js";
import { fakeWorkbook } from "./workbook.js";

export const HOME = "M!A1";

/** Synthetic and weekly, with a wave of its own for each name. */
export function priceOf(name, t) {
  const seed = [...name].reduce((total, letter) => (31 * total + letter.charCodeAt(0)) % 997, 0);
  const wave = list(t + 1, (k) => Math.sin(seed * (k + 1) ** 2)).reduce((a, b) => a + b);
  return Math.round(10_000 * Math.exp(0.02 * wave)) / 100;
}
export const weeks = (names, from, count) =>
  list(count, (k) => [45000 + 7 * (from + k), ...names.map((name) => priceOf(name, from + k))]);
export const download = (names, count) => [["Date", ...names], ...weeks(names, 0, count)];

/** `blocks` are rows of cells, or one formula, by address. R stands for RISKBUDGET. */
export function bookOf(blocks) {
  const workbook = fakeWorkbook();
  const spelt = (formula) => formula.replace(/\bR(?=[.(])/g, "RISKBUDGET");
  for (const [address, block] of Object.entries(blocks))
    workbook.put(address, typeof block === "string" ? [[{ formula: spelt(block), value: "" }]] : block);
  const reader = { workbook, calculations: [], run: async (job) => evaluate(job) };
  const call = async (home = HOME) => callAt(await workbook.readCell(home), reader);
  const upkeep = async (home) => upkeepOf(await call(home), reader);

  /** Gives the plan, and a way to undo it. */
  async function make(plan) {
    const made = await applyEdits(workbook, plan.edits);
    const inputs = plan.tables.map((range) => ({ home: plan.home, range }));
    const step = await stepOver(workbook, plan.home, made, inputs);
    return { ...plan, undo: () => undoStep(workbook, step) };
  }
  return {
    workbook,
    reader,
    call,
    make,
    formula: (address = HOME) => workbook.entry(address).replaceAll("RISKBUDGET", "R"),
    warnings: async (home) => (await upkeep(home)).warnings.map(({ message }) => message),
    mend: async (isLeftOut) => make(await planUpkeep(await call(), await upkeep(), reader, isLeftOut)),
  };
}
