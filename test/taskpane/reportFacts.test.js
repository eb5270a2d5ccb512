// However a table is laid out, its report states the facts of the clean table.
import { evaluate } from "../../functions/evaluate";
import { portfolioOf } from "../../taskpane/portfolio/view";
import { askedOf } from "../../taskpane/report/asked";
import { dressed, ONE_VALUE_EACH, PRICES, RETURNS, WITH_FIELDS } from "../support/dress/dressed.js";
import * as layouts from "../support/dress/layouts.js";
import { assumptionsBlock, cleanAssumptions } from "../support/dress/matrices.js";
import { asCells, outfit } from "../support/dress/outfit.js";
import { cleanPrices, cleanReturns } from "../support/dress/tables.js";
import { drawsFor } from "../support/property.js";
import { random } from "../support/random.js";
import { subjectOf } from "../support/reporting.js";
import { cells, column } from "../support/sheet.js";

const run = async (job) => evaluate(job);
/** A workbook holds values, and no wrapped ones. */
const asValues = (range) => range.map((row) => row.map((cell) => cell?.basicValue ?? cell ?? ""));

/** Undefined for a range that is refused. Dates read as their cells have them, so they are left to the reader's tests. */
async function factsOf(formula, range, isDated) {
  const read = await subjectOf(formula, { Data: asValues(range) }, run);
  if (!read.subject.call.outcome.value) return undefined;
  const portfolio = portfolioOf(read.subject.call);
  const { facts, summary, basis } = askedOf(read.subject.call, portfolio);
  expect([facts, summary, basis].join()).not.toMatch(/undefined|NaN|\[object/);
  const { Data, ...others } = Object.fromEntries(facts);
  const [, kind, assets, rows, spacing] = /^(.*) in Data!\S+, for (\d+) assets?\.(?: (\d+) ([\w-]+ )?returns)?/.exec(
    Data,
  );
  const { weights, volatility, annualVolatility } = portfolio;
  const figures = [...weights, isDated ? annualVolatility : volatility].map((value) => value.toFixed(8));
  return { kind, assets, rows, spacing: isDated && spacing, figures, ...others };
}

async function expectCleanFacts(formulas, rangesFor) {
  let compared = 0;
  for (let seed = 1; seed <= drawsFor(2); seed++) {
    const { range, clean, sheet } = rangesFor(outfit(random(seed)));
    for (const formula of formulas) {
      const facts = await factsOf(formula, range, !sheet?.undated);
      if (!facts) continue;
      expect({ seed, ...facts }).toEqual({ seed, ...(await factsOf(formula, clean, !sheet?.undated)) });
      compared++;
    }
  }
  expect(compared).toBeGreaterThan(0.7 * formulas.length * drawsFor(2));
}

test.each([...ONE_VALUE_EACH, ...WITH_FIELDS])("prices: %s", (name) =>
  expectCleanFacts(["R.PORTFOLIO(Data)", "R(R.COV(R.RETURNS(Data)))"], (dress) =>
    dressed(dress, cleanPrices(dress, name === "oneSecurity" ? 1 : dress.whole(2, 5)), layouts[name], PRICES),
  ),
);

test.each(ONE_VALUE_EACH)("returns: %s", (name) =>
  expectCleanFacts(["R.PORTFOLIO(Data)", 'R.SCENARIO(Data,,"mad")'], (dress) =>
    dressed(dress, cleanReturns(dress, dress.whole(2, 5)), layouts[name], RETURNS),
  ),
);

test("a block of assumptions", () =>
  expectCleanFacts(["R.PORTFOLIO(Data)", "R(Data)"], (dress) => {
    const given = cleanAssumptions(dress, dress.whole(3, 7));
    const clean = cells("COVFROMCORR", column(given.volatilities), given.correlations);
    return { range: asCells(dress, assumptionsBlock(dress, given)), clean };
  }));
