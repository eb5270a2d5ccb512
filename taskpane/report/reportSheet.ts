// The report's sheet: a page to print, and below it whatever the page had no room for.
import type { NewSheet } from "../../sheets/workbook/workbook";
import { FINE_PERCENT, PERCENT, type PrintedTable } from "../print/layout";
import { BELOW, type Fit, isAbsent, Page } from "../print/page";
import { counted } from "../ui/format";
import { type Contents, stampOf, type Trades } from "./contents";
import { factorTable, holdingsTable, largestFirst, othersName, summed } from "./holdings";

/** On A4 or Letter paper, a page of this many lines is printed at 60% to 65% of its size. */
const MOST_LINES = 76;
/** A page takes the first of these that lets it fit. */
const FITS: Fit[] = [
  ...[30, 22, 16, 12, 9, 7, 6].map((lines) => ({ lines, isSpaced: true })),
  ...[9, 7, 6, 5, 4, 3].map((lines) => ({ lines, isSpaced: false })),
];
/** The holdings have this many more lines than any other list, since a chart stands beside them anyway. */
const MORE_FOR_HOLDINGS = 6;
const FIGURE_COLUMNS = 9;
const FIGURE_WIDTH = 12;
const LONGEST_LABEL = 14;

function writeHead({ layout, fit }: Page, { origin, portfolio, asked }: Contents, warnings: number): void {
  layout.sentence(origin.title, "title");
  layout.sentence(
    `A snapshot of ${origin.address}, written by RiskBudget on ${stampOf(origin)}. It does not follow later changes to the workbook.`,
    "note",
  );
  layout.skip();
  const { annualVolatility, volatility, assumption, weights } = portfolio;
  const isPerPeriod = annualVolatility === undefined && volatility !== undefined;
  const term = isPerPeriod ? "Volatility per period" : "Annual volatility";
  layout.headings(["In brief", term, "Assets\nheld", "Limits that bind", "Warnings"]);
  const figures = [
    annualVolatility ?? volatility ?? "unknown",
    weights.filter(Boolean).length,
    asked.binding?.length ?? (asked.limits.length ? "unknown" : 0),
    warnings,
  ];
  layout.toRight(1, figures.length);
  layout.figures([["This portfolio", ...figures]], [isPerPeriod ? FINE_PERCENT : PERCENT, "#,##0"], "section");
  const remark =
    assumption ?? (volatility === undefined && "This formula is given nothing to measure the volatility by.");
  if (remark) layout.sentence(remark, "note");
  else if (!fit.isSpaced) layout.skip();
}

/** A long label would crowd out the bars. The table beside them has the whole names, in the same order. */
function chartLabel(name: string): string {
  const letters = [...name];
  return letters.length > LONGEST_LABEL
    ? `${letters
        .slice(0, LONGEST_LABEL - 1)
        .join("")
        .trimEnd()}…`
    : name;
}

function writeHoldings(page: Page, { portfolio }: Contents): void {
  const { layout } = page;
  const all = holdingsTable(portfolio);
  const sorted = largestFirst(all.rows);
  const fitting = page.rowsThatFit(sorted, page.fit.lines + MORE_FOR_HOLDINGS);
  const isWhole = fitting === sorted.length;
  const [shown, rest] = isWhole ? [all.rows, []] : [sorted.slice(0, fitting), sorted.slice(fitting)];

  page.section(portfolio.shares ? "Weights and risk" : "Weights");
  const top = layout.row;
  layout.table({ ...all, rows: isWhole ? shown : [...shown, summed(othersName(rest), rest)] });
  const subject = portfolio.shares ? "Weight and share of risk" : "Weight";
  const title = isWhole ? subject : `${subject}, largest holdings`;
  const data = {
    headings: all.headings.slice(0, 3),
    rows: shown.map(([name, ...figures]) => [chartLabel(String(name)), ...figures.slice(0, 2)]),
    formats: all.formats,
  };
  page.chart(top, { kind: "bars", title, format: isWhole && shown.length < 15 ? "0%" : PERCENT }, data);
  if (isWhole) return;
  layout.sentence(`The ${fitting} largest of ${counted(sorted.length, "asset")}. All are listed ${BELOW}.`, "note");
  page.later("All weights", all);
}

function writeFactors(page: Page, table: PrintedTable): void {
  const fitting = page.rowsThatFit(table.rows);
  page.layout.table({ ...table, rows: table.rows.slice(0, fitting) });
  if (fitting === table.rows.length) return;
  page.layout.sentence(`The first ${fitting} of ${table.rows.length} factors. All are listed ${BELOW}.`, "note");
  page.later("All factors", table);
}

function writeTrades(page: Page, { table, others, caption }: Trades): void {
  const fitting = page.rowsThatFit(table.rows);
  const rest = table.rows.slice(fitting);
  page.layout.table(rest.length ? { ...table, rows: [...table.rows.slice(0, fitting), others(rest)] } : table);
  page.layout.sentence(rest.length ? `${caption} These are the largest; all are ${BELOW}.` : caption, "note");
  if (rest.length) page.later("All trades", table);
}

const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

export function allWarnings({ warnings, studies, trades }: Omit<Contents, "check">): string[] {
  const ofParts = [...studies, { name: "Trades", part: trades }].flatMap(({ name, part }) =>
    isAbsent(part) ? [] : part.warnings.filter((text) => !warnings.includes(text)).map((text) => `${name}: ${text}`),
  );
  return [...warnings, ...ofParts];
}

function pageOf(contents: Contents, widths: number[], fit: Fit): Page {
  const { origin, portfolio, asked, check } = contents;
  const page = new Page(widths, fit);
  const { layout } = page;
  const warnings = allWarnings(contents);

  writeHead(page, contents, warnings.length);
  if (warnings.length) page.section("Warnings");
  page.warnings(warnings.map(capitalised));

  page.section("What was asked");
  for (const [term, text] of asked.facts) layout.fact(term, text);
  page.list("Limits", asked.limits);
  if (asked.limits.length && asked.binding) page.list("Limits that bind", asked.binding);
  if (isAbsent(check)) layout.fact("Independent check", check.absent, check.failed ? "warning" : undefined);
  else layout.fact("Independent check", `The sheet "${check.sheet}" recomputes the risk shares in ordinary formulas.`);

  writeHoldings(page, contents);
  if (portfolio.factors) page.part("Risk by factor", factorTable(portfolio.factors), writeFactors);
  for (const { heading, part } of contents.studies) page.part(heading, part, (_, { write }) => write(page));
  page.part("Trades", contents.trades, writeTrades);
  page.later(`The formula in ${origin.address}`, [origin.formula.replace(/^=/, "")]);
  return page;
}

/** A column too narrow for a number would show ####, so each is as wide as its largest amount. */
function widthsFor({ portfolio, trades }: Contents): number[] {
  const longestName = portfolio.names.reduce((most, name) => Math.max(most, name.length), 0);
  const tables = [holdingsTable(portfolio), ...(isAbsent(trades) ? [] : [trades.table])];
  const rows = tables.flatMap(({ rows, total = [] }) => [...rows, total]);
  const figures = Array.from({ length: FIGURE_COLUMNS }, (_, c) => {
    const largest = rows.reduce((most, row) => Math.max(most, Math.abs(Number(row[c + 1])) || 0), 0);
    const format = isAbsent(trades) ? "" : (trades.table.formats[c] ?? "");
    const decimals = /\.0{3,}/.exec(format)?.[0] ?? ".00";
    return Math.max(FIGURE_WIDTH, `-${Math.round(largest).toLocaleString("en")}${decimals}`.length + 1);
  });
  return [Math.min(36, Math.max(24, longestName + 3)), ...figures];
}

export function reportSheet(contents: Contents): NewSheet {
  const widths = widthsFor(contents);
  const fit = FITS.find((one) => pageOf(contents, widths, one).layout.height <= MOST_LINES);
  return pageOf(contents, widths, fit ?? FITS[FITS.length - 1]).finish();
}
