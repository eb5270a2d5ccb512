// TABLES=4000 measures the rates on more tables.
import { marketHistory, returnsOf, tableOf } from "../support/marketTables.js";
import { list, random } from "../support/random.js";
import { cells, outcomeOf } from "../support/sheet.js";

const TABLES = Number(process.env.TABLES ?? 100);

function doubtsOn(data) {
  const { findings, result } = outcomeOf("CHECK", data);
  return [...findings.filter(({ level }) => level === "warning"), ...(result.error ? [result.error] : [])];
}

test("at most 1 clean table in 50 is warned of or refused", () => {
  const doubted = list(TABLES, (seed) => {
    const { dates, prices } = marketHistory(random(seed));
    const data = seed % 3 ? tableOf(dates, prices) : tableOf(dates.slice(1), prices.map(returnsOf));
    return doubtsOn(data).map(({ message }) => `${seed}: ${message}`)[0];
  }).filter(Boolean);
  expect(doubted.slice(Math.floor(TABLES / 50))).toEqual([]);
});

test.each([
  [55, 4],
  [861, 4],
  [1471, 4],
])("the monthly prices of wild coins are prices (seed %i)", (seed, most) => {
  const { dates, prices } = marketHistory(random(seed), { most });
  const data = tableOf(dates, prices);
  expect(cells("PORTFOLIO", data)).toEqual(cells("PORTFOLIO", data, null, [["data", "prices"]]));
});

test.each([
  [5, 365, [expect.stringMatching(/five days a week. Use 252/)]],
  [7, 252, [expect.stringMatching(/seven days a week. Use 365/)]],
  [5, 252, []],
  [7, 365, []],
])("the model checks %i days a week against %i periods a year", (days, periods, warnings) => {
  const { dates, prices } = marketHistory(random(1), { daily: true, most: 2 });
  const data = tableOf(days === 5 ? dates : dates.map((_, t) => dates[0] + t), prices);
  const { findings } = outcomeOf("PORTFOLIO", data, null, [["periods per year", periods]]);
  expect(findings.filter(({ level }) => level === "warning").map(({ message }) => message)).toEqual(warnings);
});

// Over a month, a wild asset does halve, so the smaller faults are planted in daily rows.
test.each([
  ["a split of 2 for 1", { factor: 1 / 2, daily: true, caught: 0.85 }],
  ["a split of 4 for 1", { factor: 1 / 4, daily: true, caught: 0.95 }],
  ["a change to pence", { factor: 100, caught: 1 }],
  ["a tick with its point misplaced", { factor: 10, once: true, caught: 0.95 }],
  ["a tick 50% too high", { factor: 1.5, once: true, daily: true, caught: 0.75 }],
])("%s is caught, with its asset and date", (_, { factor, once, daily, caught }) => {
  const found = [];
  for (let seed = 0; found.length < TABLES / 5; seed++) {
    const draw = random(seed);
    const { dates, prices } = marketHistory(draw, { daily, most: 8 });
    const at = draw.whole(1, dates.length - 2);
    prices[0] = prices[0].map((price, t) => (t === at || (t > at && !once) ? price * factor : price));
    const date = new Date((dates[at] - 25569) * 864e5).toISOString().slice(0, 10);
    found.push(doubtsOn(tableOf(dates, prices)).some(({ fact }) => fact?.asset === "Asset 1" && fact.date === date));
  }
  expect(found.filter(Boolean).length / found.length).toBeGreaterThanOrEqual(caught);
});
