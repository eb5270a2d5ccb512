// The weights and their risk as a table.
import { ifFinite } from "../../functions/spill";
import type { Cells, Label } from "../../sheets/read";
import type { PortfolioView } from "../portfolio/view";
import { AMOUNT, PERCENT, percentFor, type PrintedTable } from "../print/layout";

/** Empty where the column holds no number. */
export function totalOf(rows: Cells, column: number): Label {
  const figures = rows.map((row) => row[column]).filter((cell) => typeof cell === "number");
  return figures.length ? figures.reduce((a, b) => a + b) : "";
}

export const summed = (name: string, rows: Cells): Label[] =>
  rows[0].map((_, column) => (column ? totalOf(rows, column) : name));

export const othersName = (rows: Cells): string => `Others (${rows.length.toLocaleString("en")})`;

export function largestFirst(rows: Cells, column = 1): Cells {
  return [...rows].sort((a, b) => Math.abs(Number(b[column])) - Math.abs(Number(a[column])));
}

export function holdingsTable({ names, order, weights, shares, budget, inAmounts }: PortfolioView): PrintedTable {
  const all = { [inAmounts ? "Amount" : "Weight"]: weights, "Risk share": shares, Budget: budget };
  const columns = Object.entries(all).flatMap(([heading, values]) => (values ? [{ heading, values }] : []));
  const rows = order.map((i) => [names[i], ...columns.map(({ values }) => ifFinite(values[i]))]);
  return {
    headings: ["Asset", ...columns.map(({ heading }) => heading)],
    rows,
    formats: [inAmounts ? AMOUNT : percentFor(rows.length), percentFor(rows.length)],
    total: summed("Total", rows),
  };
}

export function factorTable({ names, exposures, shares, budget }: NonNullable<PortfolioView["factors"]>): PrintedTable {
  return {
    headings: ["Factor", "Exposure", "Risk share", "Budget"],
    rows: names.map((name, k) => [name, exposures[k], shares[k], budget[k]]),
    formats: ["0.000", PERCENT],
  };
}
