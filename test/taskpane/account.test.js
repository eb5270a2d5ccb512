import { portfolio, whatChanged } from "../../src";
import { undoStep } from "../../taskpane/edits/undo";
import { accept, acceptancesIn } from "../../taskpane/findings/acceptance";
import { locatedFindings } from "../../taskpane/findings/located";
import { reviewFor, standingOf, worthOf } from "../../taskpane/portfolio/account/review";
import { splitSince } from "../../taskpane/portfolio/studies/changes";
import { inquiryOf } from "../../taskpane/portfolio/studies/study";
import { CASH, dated, DATES, HELD, likeCash, PRICES, QUANTITIES, RETURNS, SERIES } from "../support/account.js";
import { total } from "../support/random.js";
import { reportOf, subjectOf } from "../support/reporting.js";
import { bookWith, run } from "../support/tuning.js";

const book = (settings = [], more = {}) => ({
  Data: dated(PRICES),
  Held: HELD,
  Terms: [["cash", CASH], ["window", 52], ...settings],
  ...more,
});
const read = (name, tables, limits = "") => subjectOf(`R.${name}(Data,Held,Terms${limits})`, tables, run);
const callOf = async (...given) => (await read(...given)).subject.call;
const near = (value) => expect.closeTo(value, 8);

describe("the account behind a formula", () => {
  test.each(["PORTFOLIO", "CHECK", "COMPARE"])("%s has the orders of REBALANCE", async (name) => {
    const [own, other] = [await callOf("REBALANCE", book()), await callOf(name, book())];
    expect((await reviewFor(other, { run })).account.holdings).toEqual(own.outcome.result.holdings);
  });

  test.each([
    [[], /^No band is set: \d orders to place\.$/],
    [[["band", 0.9]], /^Every asset is in its band: there is nothing to trade\.$/],
    [[["band", 0.0001]], /^5 assets are outside their bands: \d orders to place\.$/],
  ])("says where it stands under %j", async (settings, sentence) => {
    const { account } = await reviewFor(await callOf("PORTFOLIO", book(settings)), { run });
    expect(standingOf(account)).toMatch(sentence);
    expect(worthOf(account)).toContain(`at the prices of ${DATES.at(-1)}`);
  });

  test("has the orders' warnings and errors, once", async () => {
    const tables = book([["band", 0.9]], { Caps: [["US", "<=", 0.05]] });
    const warned = async (name) => (await reviewFor(await callOf(name, tables, ",Caps"), { run })).warnings;
    expect(await warned("PORTFOLIO")).toMatchObject([{ message: expect.stringContaining("weights held break") }]);
    expect([await warned("CHECK"), await warned("REBALANCE")]).toEqual([[], []]);
    const { error } = await reviewFor(await callOf("PORTFOLIO", book([["deposit", -1e7]])), { run });
    expect(error.message).toContain("withdraw less");
  });

  test("gives the report its trades, and what was asked", async () => {
    const { contents, written } = await reportOf(await read("PORTFOLIO", book([["band", 0.01]])), ["Check sheet"]);
    const { holdings } = (await callOf("REBALANCE", book([["band", 0.01]]))).outcome.result;
    holdings.forEach(({ value, weight, target, units, amount, newWeight }, i) =>
      expect(contents.trades.table.rows).toContainEqual([SERIES[i], value, weight - target, units, amount, newWeight]),
    );
    expect(Object.fromEntries(contents.asked.facts)).toMatchObject({
      Currencies: expect.stringContaining("Japan by 1/USDJPY"),
      Futures: expect.stringContaining("Oil (multiplier 10)"),
      Account: "Band: 1%. Cash: 5,000.",
    });
    expect(written.failures).toBe(0);
  });
});

describe("what changed", () => {
  const terms = { fx: [null, "1/USDJPY", null, null, null], multiplier: [0, 0, 0, 0, 10], cash: CASH, window: 52 };
  const dataOf = (key, rows) => ({
    [key]: rows.map((row) => row.slice(0, 5)),
    series: { USDJPY: rows.map((row) => row[5]) },
    dates: DATES.slice(0, PRICES.length).slice(-rows.length),
  });
  const valuesAt = (t) => QUANTITIES.map((held, i) => held * PRICES[t][i] * [1, 1 / PRICES[t][5], 1, 1, 10][i]);
  const LAST = PRICES.length - 1;

  /** From the prices themselves, and from a history that is cut and not filtered. */
  function expected(t) {
    const weightsAt = (row) => {
      const values = valuesAt(row);
      const cash = CASH - (valuesAt(LAST)[4] - values[4]);
      return values.map((value) => value / (total(values.slice(0, 4)) + cash));
    };
    const targetsAt = (row) => portfolio({ ...dataOf("prices", PRICES.slice(0, row + 1)), dates: undefined }, terms);
    const [now, then, wanted, was] = [weightsAt(LAST), weightsAt(t), targetsAt(LAST).weights, targetsAt(t).weights];
    return now.map((weight, i) => ({
      gap: near(weight - wanted[i]),
      markets: near(weight - then[i]),
      estimate: near(was[i] - wanted[i]),
      before: near(then[i] - was[i]),
    }));
  }
  const split = async (tables, date) => splitSince(date)(inquiryOf(await callOf("PORTFOLIO", tables)), { run });
  const byValue = HELD.map(([name, , ...rest], r) => [name, r ? valuesAt(LAST)[r - 1] : "Value", ...rest]);
  const inPercent = dated(RETURNS.map((row) => row.map((one) => 100 * one)));

  test.each([
    ["quantities", book()],
    ["values", book([], { Held: byValue })],
    ["values, on returns in percent", book([["units", "percent"]], { Held: byValue, Data: inPercent })],
  ])("splits the drift of %s", async (_, tables) => {
    expect(await split(tables)).toMatchObject({ since: DATES[LAST - 4], lines: expected(LAST - 4) });
    expect(await split(tables, "2024-06-30")).toMatchObject({ since: "2024-06-28", lines: expected(77) });
  });

  test("is the same in the library", () => {
    expect(whatChanged(dataOf("prices", PRICES), { ...terms, quantity: QUANTITIES })).toMatchObject({
      since: DATES[LAST - 4],
      parts: expected(LAST - 4),
      unknown: [],
    });
    const options = { ...terms, value: valuesAt(LAST) };
    expect(whatChanged(dataOf("returns", RETURNS), options, DATES[77]).parts).toEqual(expected(77));
  });

  test("ends at the setting to, and says why a date cannot serve", async () => {
    expect((await split(book([["to", DATES[90]]]))).since).toBe(DATES[86]);
    await expect(split(book(), DATES[LAST])).rejects.toThrow(`before ${DATES[LAST]}`);
    await expect(split(book(), DATES[20])).rejects.toThrow(/no target for .* Pick a later date/);
  });
});

describe("accepting a warning", () => {
  const blank = (rows) => Array.from({ length: rows }, () => ["", ""]);
  const open = (formula, rows) =>
    bookWith(formula, { Data: dated(likeCash(3)), Terms: [["level", ""], ...blank(rows)] });

  test.each(["=RISKBUDGET.PORTFOLIO(Data,,Terms)", "=RISKBUDGET.CHECK(Data)"])(
    "works three times over, and is undone, in %s",
    async (formula) => {
      const { workbook, call } = open(formula, 3);
      const steps = [];
      for (const left of [3, 2, 1]) {
        const offers = acceptancesIn(await call());
        expect(offers).toHaveLength(left);
        steps.unshift(await accept(workbook, await call(), offers[0]));
      }
      const notes = locatedFindings(await call(), "note").filter(({ message }) => message.includes("accepted"));
      expect([acceptancesIn(await call()).length, notes.length]).toEqual([0, 3]);
      for (const step of steps) await undoStep(workbook, step);
      expect(acceptancesIn(await call())).toHaveLength(3);
    },
  );

  test("says what to do where the settings are full", async () => {
    const { workbook, call } = open("=RISKBUDGET.PORTFOLIO(Data,,Terms)", 0);
    const [offer] = acceptancesIn(await call());
    await expect(accept(workbook, await call(), offer)).rejects.toThrow(/no free row for accept\. Extend that range/);
  });
});
