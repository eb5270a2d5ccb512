// Three months of one account in dollars, with a holding in euros. No step types a formula.
import { eventually, paneShows } from "../../support/pane.js";
import { reckon } from "./reckoning.js";

/** Synthetic weekly prices: where each starts, its own swing, and its swing with the market. */
const SERIES = {
  Stocks: [180, 0.02, 0.03],
  Europe: [45, 0.025, 0.025],
  Bonds: [98, 0.008, -0.002],
  Gold: [160, 0.03, 0],
  Property: [75, 0.025, 0.015],
  EURUSD: [1.1, 0.012, 0],
};
const noise = (seed, week) => Math.sin(seed * week * week);

function priceOf(name, week) {
  const [start, own, shared] = SERIES[name];
  let price = start;
  for (let t = 1; t <= week; t++) price *= 1.001 + own * noise(start, t) + shared * noise(7, t);
  return Number(price.toFixed(start < 2 ? 4 : 2));
}
const weeks = (from, to) => Array.from({ length: to - from }, (_, k) => from + k);
const dayOf = (week) => new Date(Date.UTC(2024, 0, 5 + 7 * week)).toISOString().slice(0, 10);
const rowsOf = (names, from, to) => weeks(from, to).map((t) => [45296 + 7 * t, ...names.map((n) => priceOf(n, t))]);
const download = (names, to) => [
  ["Date", ...names],
  ...rowsOf(names, 0, to).map(([, ...prices], week) => [dayOf(week), ...prices]),
];

const FIRST = ["Stocks", "Europe", "Bonds", "Gold", "EURUSD"];
const LATER = ["Bonds", "Property", "Stocks", "Europe", "EURUSD"];
const TERMS = { Europe: { lot: 10 }, Bonds: { lot: 5, cap: 0.58 } };
const BANDS = { band: 0.05, relativeBand: 0.25 };

/** `holdings` are quantities by name, `to` is the number of weeks, and `gone` has the prices of what left the data. */
function expected({ holdings, to, cash, deposit = 0, gone = {} }) {
  const inDollars = (name, t) => priceOf(name, t) * (name === "Europe" ? priceOf("EURUSD", t) : 1);
  const assets = Object.entries(holdings).map(([name, quantity]) => ({
    name,
    quantity,
    ...TERMS[name],
    ...(name in gone ? { price: gone[name] } : { history: weeks(0, to).map((t) => inDollars(name, t)) }),
  }));
  return { ...reckon(assets, { cash, deposit, ...BANDS }), day: dayOf(to - 1) };
}

const near = (value) => (typeof value === "number" ? expect.closeTo(value, 6) : value);
const numberIn = (text) => Number(text.replace("−", "-").replace(/[^\d.-]/g, ""));

/**
 * The host has a `page`, and can `open` a text file's rows as a sheet, `put` rows in cells, `read` and `select` them,
 * and `reopen` the saved workbook. Where it `calculatesAll` formulas, the status line is checked too.
 */
export function threeMonths(hostOf) {
  let host, account;
  beforeAll(() => void (host = hostOf()));
  const pane = () => host.page.locator("#pane");
  const shows = (text) => paneShows(host.page, text);
  const tab = (name) => pane().getByRole("tab", { name }).click();
  const press = (name) => pane().getByRole("button", { name, exact: true }).click();

  /** Cells are found as a person finds them, by their row's name and their column's heading. */
  async function typeIn(asset, heading, value) {
    const rows = await host.read("'Risk model'!F6:Z30");
    const column = String.fromCharCode(70 + rows[0].indexOf(heading));
    await host.put(`'Risk model'!${column}${6 + rows.findIndex(([name]) => name === asset)}`, [[value]]);
  }
  async function set(setting, value) {
    const names = (await host.read("Settings!B1:B70")).flat();
    await host.put(`Settings!C${1 + names.indexOf(setting)}`, [[value]]);
  }
  async function enterFills() {
    for (const { name, quantity, trade } of account.lines) await typeIn(name, "Quantity", quantity + trade);
    const cash = Number(account.cashLeft.toFixed(2));
    await set("cash", cash);
    return { cash, holdings: Object.fromEntries(account.lines.map((one) => [one.name, one.quantity + one.trade])) };
  }
  async function offer(file, rows, button, done) {
    await host.select(`${await host.open(file, rows)}!B2`);
    await tab("Build");
    // The button is off whenever the pane looks again, which a late recalculation makes it do.
    await eventually(async () => {
      const own = pane().getByRole("button", { name: button });
      if (await own.isVisible()) await own.click({ timeout: 1000 });
      expect(await pane().innerText()).toMatch(done);
    });
  }
  const statusIs = (text) =>
    host.calculatesAll && eventually(async () => expect((await host.read("Orders!A3:B3"))[0].join("")).toMatch(text));

  async function expectOnSheet({ lines, total }) {
    const rows = await host.read(`Orders!A6:J${7 + lines.length}`);
    for (const { name, price, value, weight, share = "", target, trade, amount, after } of lines)
      expect(rows.find(([first]) => first === name)).toEqual(
        [name, price, value, weight, share, target, weight - target, trade, amount, after].map(near),
      );
    expect(rows.at(-1).slice(0, 3)).toEqual(["Total", "", near(total)]);
  }
  async function expectInPane({ lines, total, cashLeft, day }) {
    const tableOf = async (name) => {
      const rows = await pane().getByRole("table", { name }).locator("tbody tr").allInnerTexts();
      return Object.fromEntries(
        rows.map((row) => row.trim().split(/\s+/)).map(([first, ...rest]) => [first, rest.slice(-3).map(numberIn)]),
      );
    };
    const percent = (value) => expect.closeTo(100 * value, 1);
    const byName = (some, cells) => Object.fromEntries(some.map((line) => [line.name, cells(line)]));
    expect(await tableOf("Drift by asset")).toEqual(
      byName(lines, ({ weight, target }) => [weight, target, weight - target].map(percent)),
    );
    expect(await tableOf("Orders by asset")).toEqual(
      byName(
        lines.filter(({ trade }) => trade),
        ({ trade, amount, after }) => [trade, expect.closeTo(amount, 0), percent(after)],
      ),
    );
    const [, worth, pricedAt, left] = /Worth (\S+) at the prices of ([\d-]+)[^]*Cash left\s+(\S+)/.exec(
      await pane().innerText(),
    );
    expect([numberIn(worth), pricedAt, numberIn(left)]).toEqual([
      expect.closeTo(total, 0),
      day,
      expect.closeTo(cashLeft, 0),
    ]);
  }
  async function expectAccount(facts) {
    account = expected(facts);
    await host.select("Orders!A5");
    await tab("Portfolio");
    await eventually(() => expectOnSheet(account));
    await eventually(() => expectInPane(account));
  }

  test("month 1: a download and a statement become orders in whole lots, under a cap", async () => {
    await host.select(`${await host.open("prices", download(FIRST, 60))}!B2`);
    await shows(/Weekly prices[^]*Left out[^]*EURUSD/);
    await press("Build the model");
    await shows(/Converged/);
    if (host.calculatesAll) {
      await host.select("Orders!A5");
      await shows(/^(?![^]*refused)[^]*No orders yet. In Assets, type the Quantity/);
    }
    await typeIn("Europe", "FX", "EURUSD");
    for (const [name, { lot }] of Object.entries(TERMS)) await typeIn(name, "Lot", lot);
    await typeIn("Bonds", "Max", TERMS.Bonds.cap);
    await typeIn("Stocks", "Max", "none");
    await set("band", BANDS.band);
    await set("relative band", BANDS.relativeBand);

    const holdings = { Stocks: 400, Europe: 900, Bonds: 600, Gold: 150 };
    const positions = Object.entries(holdings).map(([name, quantity]) => {
      const currency = name === "Europe" ? "EUR" : "USD";
      return [name, quantity, priceOf(name, 59), currency, Number((quantity * priceOf(name, 59)).toFixed(2))];
    });
    const header = ["Symbol", "Quantity", "Price", "Currency", "Market value"];
    await offer(
      "statement",
      [header, ...positions.reverse(), ["Cash", "", "", "USD", 5000]],
      "Fill in the holdings",
      /The holdings are those of/,
    );
    await expectAccount({ holdings, to: 60, cash: 5000 });
    expect(account.lines.find(({ name }) => name === "Bonds").target).toBeCloseTo(TERMS.Bonds.cap, 9);
    await shows(/outside their bands: 4 orders to place/);
    await statusIs(/All is well/);
  });

  test("month 2: new rows revalue the account, and inside its bands a deposit only buys", async () => {
    await host.reopen();
    await eventually(() => expectOnSheet(account));
    const filled = await enterFills();
    await host.put("prices!A62", rowsOf(FIRST, 60, 64));
    await set("deposit", 12_000);
    await expectAccount({ ...filled, to: 64, deposit: 12_000 });
    expect(account.outside).toEqual([]);
    await shows(/Every asset is in its band: \d orders to invest the deposit/);
    // Markets have carried Bonds past its cap, though not out of its band.
    await statusIs(/Problem.*Warning.*Bonds/);
  });

  test("month 3: in a new download one asset comes, and one goes and is sold", async () => {
    await host.reopen();
    const { holdings, cash } = await enterFills();
    await set("deposit", "");
    await offer("march", download(LATER, 68), "Give it to the model", /The model now reads/);
    await expectAccount({ holdings: { ...holdings, Property: 0 }, cash, to: 68, gone: { Gold: priceOf("Gold", 63) } });
    expect(account.lines.find(({ name }) => name === "Gold").trade).toBe(-holdings.Gold);
    await statusIs(/Problem.*Warning: limits: they leave Bonds/);
    expect(host.troubles()).toEqual([]);
  });
}
