// Recomputes the risk shares in the spreadsheet's own formulas, so that a reviewer need not trust the add-in. There is one
// ordinary formula in each cell, and no array, so that any spreadsheet can calculate them.
import { columnLetters } from "../../sheets/workbook/address";
import type { NewSheet } from "../../sheets/workbook/workbook";
import { listOf } from "../../src/input";
import { sum } from "../../src/linalg/vector";
import { AMOUNT, Layout } from "../print/layout";
import type { Checked } from "./checked";
import { type Origin, stampOf } from "./contents";

/** Far above rounding, and far below anything that a printed share could show. */
const ALLOWED_GAP = 1e-8;
const SHARE = "0.0000%";
const TINY = "0.0E+00";
const ENTRY = "0.000E+00";
const HEADINGS = ["Asset", "Weight", "Covariance × weights", "Share, recomputed", "Share, reported", "Gap to reported"];
const OF_BUDGET = ["Budget", "Gap to budget"];
const FIGURE_WIDTH = 14;
/** More assets than this would be too small to read on one page. */
const ON_ONE_PAGE = 50;

/** The first row of each part, as a formula counts rows. */
interface Places {
  totals: number;
  shares: number;
  matrix: number;
}

/** One line of the verdict. One with nothing `allowed` is only shown. */
interface Test {
  name: string;
  gap: string;
  allowed?: number;
}

const columnFrom = (column: string, top: number, { names }: Checked): string =>
  `$${column}$${top}:$${column}$${top + names.length - 1}`;

const varianceIn = ({ shares }: Places, checked: Checked): string =>
  `SUMPRODUCT(${columnFrom("B", shares, checked)},${columnFrom("C", shares, checked)})`;

function testsOf(checked: Checked, { shares, totals }: Places): Test[] {
  const { budget, binding, tolerance, volatility } = checked;
  const largest = (column: string): string => `MAX(${columnFrom(column, shares, checked)})`;
  const tests = [
    { name: "Shares against those reported", gap: largest("F"), allowed: ALLOWED_GAP },
    budget && {
      name: "Shares against the budget",
      gap: largest("H"),
      allowed: binding.length ? undefined : Math.max(ALLOWED_GAP, tolerance * Math.max(...budget)),
    },
    // Shares stay the same when all the weights are scaled.
    { name: "Total weight", gap: `ABS(B${totals}-C${totals})/MAX(1,ABS(C${totals}))`, allowed: ALLOWED_GAP },
    volatility && { name: "Volatility, relative", gap: `ABS(B${totals + 1}/C${totals + 1}-1)`, allowed: ALLOWED_GAP },
  ];
  return tests.filter((test) => test !== undefined);
}

function writeVerdict(layout: Layout, tests: readonly Test[]): void {
  layout.headings(["Test", "Largest gap", "Allowed", "Result"]);
  const passes: string[] = [];
  for (const { name, gap, allowed } of tests) {
    const at = layout.row + 1;
    layout.put(0, name);
    layout.put(1, { formula: `=${gap}` }, { format: allowed === undefined ? SHARE : TINY });
    layout.toRight(3);
    if (allowed === undefined) layout.put(3, "not tested");
    else {
      layout.put(2, allowed, { format: TINY });
      // An error, as from text typed over a weight, must fail too.
      layout.put(3, { formula: `=IF(ISNUMBER(B${at}),IF(B${at}<=C${at},"PASS","FAIL"),"FAIL")` });
      passes.push(`D${at}="PASS"`);
    }
    layout.skip();
  }
  ["All tests", "", ""].forEach((text, column) => layout.put(column, text, { style: "total" }));
  layout.put(3, { formula: `=IF(AND(${passes.join(",")}),"PASS","FAIL")` }, { style: "total" });
  layout.toRight(3);
  layout.skip();
}

function whyBudgetsDiffer({ binding }: Checked): string {
  const cause = `${binding.length === 1 ? "a limit binds" : "limits bind"}: ${listOf(binding)}`;
  return `The shares differ from the budgets because ${cause}. The weights that would meet every budget are not within the limits, so the gap to the budget is shown but not tested.`;
}

/** Gives its first row. */
function writeTotals(layout: Layout, checked: Checked, places: Places): number {
  const { weights, volatility, inAmounts } = checked;
  layout.headings(["Portfolio", "Recomputed", "Reported"]);
  const first = layout.row + 1;
  const line = (name: string, formula: string, reported: number, format: string): void => {
    layout.put(0, name);
    layout.put(1, { formula }, { format });
    layout.put(2, reported, { format });
    layout.skip();
  };
  line("Total weight", `=SUM(${columnFrom("B", places.shares, checked)})`, sum(weights), inAmounts ? AMOUNT : SHARE);
  if (!volatility) return first;
  const { reported, periodsPerYear, divisor } = volatility;
  const scales: [string, number][] = periodsPerYear ? [["Periods of the covariance in a year", periodsPerYear]] : [];
  const perYear = periodsPerYear ? `*C${first + 2}` : "";
  if (divisor !== 1) scales.push(["Divisor, for percentages or amounts", divisor]);
  const perUnit = divisor === 1 ? "" : `/C${first + 1 + scales.length}`;
  const formula = `=SQRT(${varianceIn(places, checked)}${perYear})${perUnit}`;
  line(periodsPerYear ? "Annual volatility" : "Volatility per period", formula, reported, SHARE);
  layout.figures(
    scales.map(([name, value]) => [name, "", value]),
    ["General"],
  );
  return first;
}

/** Gives the row of the first asset. */
function writeShares(layout: Layout, checked: Checked, places: Places): number {
  const { names, weights, shares, budget, binding, inAmounts } = checked;
  layout.headings(budget ? [...HEADINGS, ...OF_BUDGET] : HEADINGS);
  const top = layout.row;
  layout.figures(
    names.map((name, i) => [name, weights[i]]),
    [inAmounts ? AMOUNT : SHARE],
  );
  layout.row = top;
  names.forEach((_, i) => {
    const at = layout.row + 1;
    // The matrix is symmetric, so an asset's column serves for its row, and has the shape of the weights.
    const product = `=SUMPRODUCT(${columnFrom(columnLetters(i + 1), places.matrix, checked)},${columnFrom("B", places.shares, checked)})`;
    layout.put(2, { formula: product }, { format: ENTRY });
    layout.put(3, { formula: `=B${at}*C${at}/${varianceIn(places, checked)}` }, { format: SHARE });
    layout.put(4, shares[i], { format: SHARE });
    layout.put(5, { formula: `=ABS(D${at}-E${at})` }, { format: TINY });
    if (budget) {
      layout.put(6, budget[i], { format: SHARE });
      layout.put(7, { formula: `=ABS(D${at}-G${at})` }, { format: binding.length ? SHARE : TINY });
    }
    layout.skip();
  });
  return top + 1;
}

function laidOut(checked: Checked, origin: Origin, places: Places): { sheet: NewSheet; places: Places } {
  const { names, covariance, budget, binding, unheld, mismatch } = checked;
  const nameWidth = Math.min(44, Math.max(34, ...names.map(({ length }) => length + 3)));
  const layout = new Layout([nameWidth, ...new Array<number>(HEADINGS.length + 1).fill(FIGURE_WIDTH)]);

  layout.sentence(`Check of the risk shares: ${origin.title}`, "title");
  layout.sentence(
    `The weights, the reported figures and the covariance are a snapshot of ${origin.address}, taken on ${stampOf(origin)}. All else is an ordinary formula, and needs no add-in. Change a weight, and the result turns to FAIL.`,
    "note",
  );
  layout.section("Result");
  writeVerdict(layout, testsOf(checked, places));
  if (budget && binding.length) layout.sentence(whyBudgetsDiffer(checked), "note");
  if (mismatch) layout.sentence(mismatch, "warning");
  layout.skip();
  const totals = writeTotals(layout, checked, places);

  layout.section("Shares of volatility");
  const leftOut = unheld ? " Assets with no weight carry no risk, and are left out." : "";
  layout.sentence(`Each share is weight × (covariance × weights), over the sum of those products.${leftOut}`, "note");
  const shares = writeShares(layout, checked, places);
  const page = layout.extent();

  layout.section("Covariance");
  layout.sentence("This is the add-in's own input or estimate. The check takes it as given.", "note");
  const rows = covariance.map((row, i) => [names[i], ...row]);
  layout.table({ headings: ["Asset", ...names], rows, formats: [ENTRY] });
  const matrix = layout.row - names.length + 1;
  return {
    sheet: layout.sheet("Check", names.length > ON_ONE_PAGE ? undefined : page),
    places: { totals, shares, matrix },
  };
}

/** The formulas at the top refer to parts further down, so a first pass finds where those stand. */
export function checkSheet(checked: Checked, origin: Origin): NewSheet {
  const { places } = laidOut(checked, origin, { totals: 1, shares: 1, matrix: 1 });
  return laidOut(checked, origin, places).sheet;
}
