// A clean table, laid out and trimmed in any mix of the forms that real sheets have, gives the clean table's answer or
// is refused. It never gives another answer. Every dressing keeps enough for a careful analyst to undo it.
import { anything, dressed, ONE_VALUE_EACH, PRICES, RETURNS, sameName, WITH_FIELDS } from "../support/dress/dressed.js";
import * as layouts from "../support/dress/layouts.js";
import { assumptionsBlock, cleanAssumptions, correlationTable } from "../support/dress/matrices.js";
import { asCells } from "../support/dress/outfit.js";
import * as tables from "../support/dress/tables.js";
import { margins, title } from "../support/dress/trimmings.js";
import { difference, expectReadOrRefused } from "../support/dress/verdict.js";
import { cells, column, outcomeOf } from "../support/sheet.js";

/** A covariance shows the names above and beside it, or none if it was given none. */
function covarianceDifference(spill, numbers, names, unnamed) {
  if (unnamed && spill.length === numbers.length) return difference(spill, numbers);
  return difference(spill, [[anything, ...names], ...numbers.map((row, i) => [names[i], ...row])]);
}

const pricesIn = (layout) => (dress) => {
  const table = tables.cleanPrices(dress, layout === layouts.oneSecurity ? 1 : dress.whole(2, 5));
  const { sheet, stamps, range, clean, names } = dressed(dress, table, layout, PRICES);
  // Dates that were taken for labels keep their order, but cannot be grouped into weeks.
  const frequency = table.spacing === "daily" && !sheet.undated && dress.chance(0.3) ? "weekly" : "all";
  const [, ...returns] = cells("RETURNS", clean, frequency);

  const sameDate = (day) => (cell) => cell === day || cell === stamps[table.days.indexOf(day)];
  const isLabel = (cell) => typeof cell === "string" || Number.isInteger(cell);
  const differenceIn = (spill) => {
    const expected = [
      ...(sheet.unnamed && spill.length === returns.length ? [] : [[anything, ...names]]),
      ...returns.map(([day, ...values]) => [sheet.undated ? isLabel : sameDate(day), ...values]),
    ];
    const hasNoLabels = sheet.undated && spill[0].length === names.length;
    return difference(spill, hasNoLabels ? expected.map((row) => row.slice(1)) : expected);
  };
  return { range, outcome: outcomeOf("RETURNS", range, frequency), differenceIn };
};

const returnsIn = (layout) => (dress) => {
  const table = dress.someOf(tables.cleanReturns(dress, dress.whole(2, 5)), [[0.05, tables.totalLoss]]);
  const { sheet, range, clean, names } = dressed(dress, table, layout, RETURNS);
  // A short half-life makes the order of the rows matter.
  const ewma = ["ewma", 1, 8];
  const [, ...rows] = cells("COV", clean, ...ewma);
  const numbers = rows.map((row) => row.slice(1));
  const differenceIn = (spill) => covarianceDifference(spill, numbers, names, sheet.unnamed);
  return { range, outcome: outcomeOf("COV", range, ...ewma), differenceIn };
};

const matrixIn = (layout, read) => (dress) => {
  const clean = cleanAssumptions(dress, dress.whole(3, 7));
  const grid = dress.someOf(layout(dress, clean), [
    [0.3, title],
    [0.3, margins],
  ]);
  const [range, volatilities] = [asCells(dress, grid), column(clean.volatilities)];
  const numbers = cells("COVFROMCORR", volatilities, clean.correlations);
  const differenceIn = (spill) => covarianceDifference(spill, numbers, clean.names.map(sameName));
  return { range, outcome: read(range, volatilities), differenceIn };
};

test.each([...ONE_VALUE_EACH, ...WITH_FIELDS])("prices: %s", (name) =>
  expectReadOrRefused(150, pricesIn(layouts[name])),
);

test.each(ONE_VALUE_EACH)("returns: %s", (name) => expectReadOrRefused(150, returnsIn(layouts[name])));

// NEARESTCOV gives a valid covariance back as it was read, so that a wrong unit shows.
test("matrices: assumptions in one block", () =>
  expectReadOrRefused(
    400,
    matrixIn(assumptionsBlock, (range) => outcomeOf("NEARESTCOV", range)),
  ));

test("matrices: correlations", () =>
  expectReadOrRefused(
    300,
    matrixIn(correlationTable, (range, volatilities) => outcomeOf("COVFROMCORR", volatilities, range)),
  ));
