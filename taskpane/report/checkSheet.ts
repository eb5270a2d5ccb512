// Recomputes the risk shares in the spreadsheet's own formulas, and compares them with the report's own cells, so that a
// reviewer need trust neither the add-in nor whoever had the workbook since.
import { formatArea, onSheet } from "../../sheets/workbook/address";
import type { NewSheet } from "../../sheets/workbook/workbook";
import { listOf, short } from "../../src/input";
import { AMOUNT, type Entry, type Exhibit } from "../print/exhibit";
import { Pages, paragraphOf } from "../print/pages";
import { writeExhibit, writeHead } from "../print/write";
import type { Checked } from "./checked";
import { type Origin, stampOf } from "./contents";
import type { Stated, Statements } from "./reportSheet";
import {
  BUDGET,
  BUDGET_GAP,
  OWN_SHARE,
  SEAL_GAP,
  sealBlocks,
  sealsOf,
  SHARE,
  TINY,
  WEIGHT,
  Workings,
} from "./workings";

/** Far above rounding, and far below anything that a printed share could show. */
const ALLOWED_GAP = 1e-8;
/** Of a total that is only added up again. */
const ALLOWED_DRIFT = 1e-12;
const HEADINGS = ["Weight", "Weight in report", "Share, recomputed", "Share in report", "Gap"];
const GAP = HEADINGS.length;

export interface Reported {
  sheet: NewSheet;
  statements: Statements;
}

/** Where each part stands: the cells of three tables, and the first rows of the two that are not printed. */
interface Places {
  tests: string[][];
  assets: string[][];
  sums: string[][];
  workings: number;
  seals: number;
}

/** One line of the verdict. One with nothing `allowed` is only shown. */
interface Test {
  name: string;
  gap: string;
  allowed?: number;
}

const cellIn = (table: string[][], row: number, column: number): string => table[row]?.[column] ?? "A1";
/** The headings that are repeated within it are text, which MAX passes over. */
const largestGap = (table: string[][]): string =>
  `MAX(${cellIn(table, 0, GAP)}:${cellIn(table, table.length - 1, GAP)})`;
const formula = (text: string): Entry => ({ formula: `=${text}` });

function whyBudgetsDiffer({ binding }: Checked): string {
  const cause = `${binding.length === 1 ? "a limit binds" : "limits bind"}: ${listOf(binding)}`;
  return ` The shares differ from the budgets because ${cause}. So the gap to the budget is shown, but not tested.`;
}

function volatilityTest({ volatility }: Checked, workings: Workings, cell?: string): Test | undefined {
  if (!volatility || !cell) return undefined;
  const { periodsPerYear = 1, divisor } = volatility;
  const scales = [
    periodsPerYear !== 1 && `at ${short(periodsPerYear)} periods a year`,
    divisor !== 1 && `divided by ${divisor}`,
  ];
  return {
    name: ["The report's volatility, relative", ...scales.filter(Boolean)].join(", "),
    gap: `ABS(SQRT(${workings.variance}*${periodsPerYear})/${divisor}/${cell}-1)`,
    allowed: ALLOWED_GAP,
  };
}

function verdictOf(tests: readonly Test[], places: Places, checked: Checked): Exhibit {
  const rows = tests.map(({ name, gap, allowed }, r) => {
    const [own, most] = [1, 2].map((column) => cellIn(places.tests, r, column));
    // An error, as from text typed over a weight, must fail too.
    const result = formula(`IF(ISNUMBER(${own}),IF(${own}<=${most},"PASS","FAIL"),"FAIL")`);
    return [name, formula(gap), allowed ?? "", allowed === undefined ? "not tested" : result];
  });
  const { budget, binding } = checked;
  return {
    title: "Tests",
    table: {
      headings: ["Test", "Largest gap", "Allowed", "Result"],
      rows,
      formats: [TINY],
      rowFormats: tests.map(({ allowed }) => (allowed === undefined ? [SHARE] : undefined)),
    },
    caption: `The covariance is taken as given. It stands on this sheet with the workings, and is not printed.${budget && binding.length ? whyBudgetsDiffer(checked) : ""}`,
  };
}

function laidOut(
  checked: Checked,
  origin: Origin,
  report: Reported,
  name: string,
  places: Places,
): { sheet: NewSheet; places: Places } {
  const { assets, weights, budget, binding, tolerance, unheld, mismatch, inAmounts } = checked;
  const { statements } = report;
  const workings = new Workings(checked, places.workings);
  const seals = sealsOf(report.sheet);
  const inReport = (cell: string): string => onSheet(report.sheet.name, cell);
  const placeOf = new Map(assets.map((asset, k) => [asset, k]));

  const sumOver = ({ assets: members }: Stated, column: number): string => {
    const held = members.flatMap((asset) => placeOf.get(asset) ?? []);
    if (held.length === assets.length) return `SUM(${workings.range(column)})`;
    return held.map((k) => workings.cell(column, k)).join("+") || "0";
  };
  /** `weight` is that of an asset's own row. Names recur among the sums, so each says where it stands. */
  const rowOf = (stated: Stated, own: string[] = [], weight?: number): Entry[] => {
    const where = weight === undefined ? `, in ${stated.cells[0]}` : "";
    const [label, ofWeight, ofShare] = stated.cells.map(inReport);
    const [ownLabel, mine, theirs, share, theirShare] = HEADINGS.map((_, column) => own[column] ?? "A1");
    const gaps = [
      `ABS(${mine}-${theirs})/MAX(1,ABS(${mine}))`,
      `ABS(${share}-${theirShare})`,
      `IF(${ownLabel}=${label}&"${where}",0,1)`,
    ];
    // An asset that is not held may have a budget, and is not on this sheet.
    if (budget && stated.assets.every((asset) => placeOf.has(asset)))
      gaps.push(`ABS(${inReport(stated.cells[3])}-(${sumOver(stated, BUDGET)}))`);
    return [
      stated.name + where,
      weight ?? formula(sumOver(stated, WEIGHT)),
      ...[ofWeight, sumOver(stated, OWN_SHARE), ofShare, `MAX(${gaps.join(",")})`].map(formula),
    ];
  };
  const tests = [
    {
      name: "Each asset's name, weight, share and budget in the report",
      gap: largestGap(places.assets),
      allowed: ALLOWED_GAP,
    },
    { name: "The report's groups, totals and first page", gap: largestGap(places.sums), allowed: ALLOWED_GAP },
    volatilityTest(checked, workings, statements.volatility && inReport(statements.volatility)),
    budget && {
      name: "Shares against the budget",
      gap: `MAX(${workings.range(BUDGET_GAP)})`,
      allowed: binding.length ? undefined : Math.max(ALLOWED_GAP, tolerance * Math.max(...budget)),
    },
    {
      name: "Every column of the report adds up as it did when written",
      gap: `MAX(${formatArea({ row: places.seals + 1, column: SEAL_GAP, rows: seals.length })})`,
      allowed: ALLOWED_DRIFT,
    },
  ].filter((test) => test !== undefined);

  const title = `Check: ${origin.title}`;
  const pages = new Pages(`${title}  ·  ${stampOf(origin)}`);
  const passes = tests.flatMap(({ allowed }, r) =>
    allowed === undefined ? [] : `${cellIn(places.tests, r, 3)}="PASS"`,
  );
  const summary = `Recomputes the risk shares in ordinary formulas, with no add-in, and compares them with the cells of the sheet "${report.sheet.name}", written on ${stampOf(origin)}. Type over a figure there or here, and the result turns to FAIL.`;
  writeHead(pages, title, summary, [
    { label: "All tests", entry: formula(`IF(AND(${passes.join(",")}),"PASS","FAIL")`) },
  ]);
  if (mismatch) pages.flow(paragraphOf(mismatch, "warning"));

  const cellsOf = (exhibit: Exhibit): string[][] => writeExhibit(pages, exhibit)?.cells ?? [];
  const weight = inAmounts ? AMOUNT : SHARE;
  const formats = [weight, weight, SHARE, SHARE, TINY];
  const leftOut = unheld ? " Assets with no weight carry no risk, and are left out." : "";
  const found: Places = {
    ...places,
    tests: cellsOf(verdictOf(tests, places, checked)),
    assets: cellsOf({
      title: "Shares of volatility",
      table: {
        headings: ["Asset", ...HEADINGS],
        rows: assets.map((asset, k) => rowOf(statements.assets.get(asset) as Stated, places.assets[k], weights[k])),
        formats,
      },
      caption: `Each share is weight × (covariance × weights), over the sum of those products.${leftOut}`,
    }),
    sums: cellsOf({
      title: "The report's groups, totals and first page",
      table: {
        headings: ["Row", ...HEADINGS],
        rows: statements.sums.map((one, r) => rowOf(one, places.sums[r])),
        formats,
      },
      caption: "",
    }),
  };
  pages.below("Workings and covariance, not printed", assets.length + 1, (row) => {
    found.workings = row;
    return workings.blocks(found.assets.map((cells) => cells[1]));
  });
  pages.below("The report's columns as they were written, not printed", seals.length + 1, (row) => {
    found.seals = row;
    return sealBlocks(seals, row);
  });
  return { sheet: pages.sheet(name), places: found };
}

/** The formulas at the top refer to parts further down, so a first pass finds where those stand. */
export function checkSheet(checked: Checked, origin: Origin, report: Reported, name: string): NewSheet {
  const { places } = laidOut(checked, origin, report, name, { tests: [], assets: [], sums: [], workings: 0, seals: 0 });
  return laidOut(checked, origin, report, name, places).sheet;
}
