// With nothing left to read in any message, the pane decides all that it decided before.
import { evaluate } from "../../functions/evaluate";
import { planOf } from "../../taskpane/builder/plan";
import { survey } from "../../taskpane/builder/survey";
import { locatedError, locatedFindings } from "../../taskpane/findings/located";
import { portfolioOf } from "../../taskpane/portfolio/view";
import { whyNoReport } from "../../taskpane/report/refusal";
import { columnsOf } from "../../taskpane/tune/columns";
import { errorIn } from "../../taskpane/tune/comparison";
import { tuningOf } from "../../taskpane/tune/draft";
import { inputsOf } from "../../taskpane/tune/inputs";
import { BOOK } from "../support/book.js";
import { reportOf, subjectOf } from "../support/reporting.js";
import { scrambledOutcome, unscrambled } from "../support/scramble.js";

const RUNS = [async (job) => evaluate(job), async (job) => scrambledOutcome(evaluate(job))];
const beside = (table, name, value) => table.map((row, r) => [...row, r ? value(row, r) : name]);
const TABLES = {
  ...BOOK,
  Bills: beside(BOOK.Returns, "Deposit", (_, r) => 0.0004 + 1e-6 * (r % 3)),
  Mixed: beside(BOOK.Returns, "Blend", (row) => (row[1] + row[3]) / 2),
  Growth: BOOK.Returns.map((row, r) => row.map((cell, c) => (r && c ? 1 + cell : cell))),
  Slip: BOOK.Prices.with(9, BOOK.Prices[9].with(2, "oops")),
  Idle: [
    ["half-life", 10],
    ["window", 7],
  ],
};

const readable = (decided) =>
  JSON.stringify(decided, (_, value) => (typeof value === "string" ? unscrambled(value) : value), 1);

async function expectSameDecisions(decide) {
  const [plain, blind] = await Promise.all(RUNS.map(decide));
  expect(readable(blind)).toBe(readable(plain));
}

test.each([
  "R.PORTFOLIO(LatePrices,Assets,Targeted,Limits)",
  "R.PORTFOLIO(Percents,,Idle)",
  "R.PORTFOLIO(Bills)",
  "R.PORTFOLIO(Correlations)",
  "R.PORTFOLIO(Slip)",
  "R.CHECK(Slip)",
  "R.WALKFORWARD(Returns,Assets,Rivals,Limits)",
  'R.CONSTRAINED(R.COV(R.RETURNS(LatePrices,"monthly")),Budget,,0.45,Limits,Groups)',
  "R.TRADES(R.TARGETVOL(R(R.COV(Gapped)),R.COV(Gapped),0.1,52),Holdings)",
])("the tabs and the report, on %s", (formula) =>
  expectSameDecisions(async (run) => {
    const read = await subjectOf(formula, TABLES, run);
    const { call } = read.subject;
    const inputs = inputsOf(call);
    const { dials, columns } = tuningOf(inputs, columnsOf(inputs), []);
    const refusal = whyNoReport(call);
    return {
      links: [locatedError(call), errorIn(call), ...["warning", "note"].map((level) => locatedFindings(call, level))],
      tune: [dials.map(({ setting, text }) => [setting, text]), columns],
      view: portfolioOf(call),
      report: refusal ?? (await reportOf(read)).contents,
    };
  }),
);

test.each(["Prices", "Percents", "Points", "Correlations", "Bills", "Mixed", "Growth", "Slip"])(
  "Build, on %s",
  (name) =>
    expectSameDecisions(async (run) => {
      const found = await survey("Data!A1:F122", { run, readRange: () => TABLES[name] });
      if (!found.contents) return [found.doubt, locatedError(found.call)];
      const plan = planOf(found);
      return { ...plan, leftOut: [...plan.leftOut] };
    }),
);
