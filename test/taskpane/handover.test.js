import { evaluate } from "../../functions/evaluate";
import { formatArea } from "../../sheets/workbook/address";
import { modelsAmong } from "../../taskpane/upkeep/models";
import { offerFor } from "../../taskpane/upkeep/selected";
import { bookOf, download, HOME, priceOf } from "../support/upkeep.js";

const RANGES = "D!$A$1:$E$60, $F$1:$K$8, $N$1:$O$3, $Q$1:$S$4";

function account(more = {}) {
  const book = bookOf({
    "D!A1": download(["Oak", "Elm", "Ash", "EURUSD"], 40),
    [HOME]: `=R.PORTFOLIO(${RANGES})`,
    "M!A20": `=R.REBALANCE(${RANGES})`,
    "M!F1": [
      ["Asset", "Budget", "Quantity", "FX"],
      ["Oak", 5, 100],
      ["Elm", 3, 200, "EURUSD"],
      ["Ash", 2, 300],
    ],
    "M!N1": [["cash", 50]],
    ...more,
  });
  /** Lays a table on a sheet of its own, and selects it. */
  async function offer(sheet, rows, sells) {
    book.workbook.put(formatArea({ sheet, row: 0, column: 0 }), rows);
    const address = formatArea({ sheet, row: 0, column: 0, rows: rows.length, columns: rows[0].length });
    const [model] = modelsAmong(await book.workbook.findFormulas());
    const found = await offerFor(model, address, book.reader, sells);
    return found && { ...found, doubts: found.doubts.map(({ message }) => message) };
  }
  return { ...book, offer };
}

describe("a new download", () => {
  test("keeps budgets by name, names what came and went, and can be undone", async () => {
    const { workbook, offer, make, call, formula } = account();
    const rows = download(["Yew", "EURUSD", "Elm", "Oak"], 44);
    const { kind, changes, plan } = await offer("Feb 2", rows);
    expect([kind, workbook.written]).toEqual(["download", []]);
    expect(changes).toEqual([
      `Ash has gone. It loses its budget, and is still held, so its row stays at ${priceOf("Ash", 39)}, to be sold.`,
      "Yew gets a row, with a Budget of 4, the average.",
    ]);
    const before = workbook.contents();
    const { undo } = await make(plan);
    expect(formula("M!A20")).toMatch(/^=R.REBALANCE\('Feb 2'!\$A\$1:/);
    const assets = [
      ["Asset", "Budget", "Quantity", "FX", "Price"],
      ["Oak", 5, 100, "", ""],
      ["Elm", 3, 200, "EURUSD", ""],
      ["Ash", 0, 300, "", priceOf("Ash", 39)],
      ["Yew", 4, "", "", ""],
    ];
    expect(workbook.values("M!F1:J5")).toEqual(assets);
    const { value } = (await call("M!A20")).outcome;
    expect(value).toEqual(evaluate({ name: "RISKBUDGET.REBALANCE", args: [rows, assets, [["cash", 50]]] }).value);
    expect(value[3][value[0].indexOf("Trade")]).toBe(-300);
    await undo();
    expect(workbook.contents()).toEqual(before);
  });

  test("a month later does not lose the same asset again, and is not offered once the model has it", async () => {
    const { offer, make } = account();
    const names = ["Oak", "Elm", "EURUSD"];
    await make((await offer("Feb", download(names, 44))).plan);
    expect(await offer("Feb", download(names, 44))).toBeUndefined();
    expect((await offer("Mar", download(names, 48))).changes).toEqual(["The assets are the same."]);
    expect((await offer("Apr", download([...names, "Ash"], 52))).doubts[0]).toMatch(/^Ash is back in the data/);
  });

  test("clears the row of one that is not held, unless a limit names it", async () => {
    const rows = download(["Oak", "Elm", "EURUSD"], 38);
    const plain = account({ "M!H4": [[0]] });
    const { plan, doubts } = await plain.offer("Feb", rows);
    expect(doubts).toContainEqual(expect.stringMatching(/^It ends on .* before the model's data/));
    await plain.make(plan);
    expect(plain.workbook.values("M!F4:H4")).toEqual([["", "", ""]]);

    const limited = await account({ "M!H4": [[0]], "M!Q1": [["Ash", "<=", 0.4]] }).offer("Feb", rows);
    expect(limited.doubts).toContain("The limit Ash <= 40% is on nothing that the new data has.");
    expect(limited.plan.trial.outcome.error).toBeUndefined();
  });

  test("is tried first, and is no offer where it has none of the assets", async () => {
    const { offer } = account();
    const { plan, obstacle } = await offer("Feb", download(["Oak", "Elm", "Ash"], 44));
    expect([plan, obstacle]).toEqual([undefined, expect.stringContaining('no column "EURUSD"')]);
    expect(await offer("Other", download(["Fir", "Yew"], 44))).toBeUndefined();
  });

  test("leaves another model of the same data as it is", async () => {
    const other = "=R.PORTFOLIO(D!$A$1:$E$60, F1:F3)";
    const { offer, make, formula } = account({ "Z!A1": other, "Z!F1": [["Asset"], ["Oak"], ["Ash"]] });
    await make((await offer("Feb", download(["Oak", "Elm", "EURUSD"], 44))).plan);
    expect(formula("Z!A1")).toBe(other);
  });
});

describe("a statement", () => {
  const HEADER = ["Symbol", "Description", "Quantity", "Price", "Currency", "Market value"];
  const held = (name, quantity, currency = "USD", price = priceOf(name, 39)) => [
    name,
    `${name} fund`,
    quantity,
    price,
    currency,
    quantity * price,
  ];
  const cash = (amount, currency) => ["Cash", "", "", "", currency, amount];
  const STATEMENT = [
    HEADER,
    held("Elm", 250, "EUR"),
    held("Oak", 100),
    held("Fir", 7),
    cash(1000, "USD"),
    cash(2, "EUR"),
  ];

  test("shows what will change, then fills it in by name, and can be undone", async () => {
    const { workbook, offer, make } = account();
    const total = Math.round(100 * (1000 + 2 * priceOf("EURUSD", 39))) / 100;
    const { kind, changes, doubts, plan } = await offer("Broker", STATEMENT);
    expect([kind, changes[0], changes.at(-1)]).toEqual([
      "statement",
      "Elm: 200 → 250",
      `Cash: 50 → ${total.toLocaleString("en")}`,
    ]);
    expect(doubts).toEqual([
      "Not in the statement, and so set to 0: Ash.",
      "Not in the model, and so not counted: Fir.",
    ]);
    const before = workbook.contents();
    const { undo } = await make(plan);
    expect([workbook.values("M!H2:H5").flat(), workbook.entry("M!O1")]).toEqual([[100, 250, 0, ""], total]);
    expect((await offer("Broker", STATEMENT)).plan.edits).toEqual([]);
    await undo();
    expect(workbook.contents()).toEqual(before);
  });

  test("adds what the model lacks on request, to be sold", async () => {
    const { offer, make, call } = account();
    await make((await offer("Broker", STATEMENT, true)).plan);
    const { value } = (await call("M!A20")).outcome;
    expect([value[4][0], value[4][value[0].indexOf("Trade")]]).toEqual(["Fir", -7]);
  });

  test("is never written over a formula", async () => {
    const { offer } = account({ "M!H3": [[{ formula: "=2*100", value: 200 }]] });
    const { plan, obstacle } = await offer("Broker", STATEMENT);
    expect([plan, obstacle]).toEqual([undefined, expect.stringContaining("M!H3 holds a formula")]);
  });

  test("names the currencies that need an FX, and then leaves the cash alone", async () => {
    const { doubts, plan } = await account({ "M!I3": [[""]] }).offer("Broker", STATEMENT);
    expect(doubts).toContainEqual(expect.stringContaining("Prices are in EUR (Elm) and USD (Oak). Give an FX"));
    expect(plan.edits.map(({ address }) => address)).toEqual(["M!H3", "M!H4"]);
  });

  test("goes to the holdings of a TRADES, and to the cash that is typed behind its trial sum", async () => {
    const { workbook, offer, make } = account({
      "M!F1": [
        ["Asset", "Budget", "", ""],
        ["Oak", 5, ""],
        ["Elm", 3, "", ""],
        ["Ash", 2, ""],
      ],
      "M!N1": [["", ""]],
      "M!A20": `=R.TRADES(R.PORTFOLIO(${RANGES}), $U$4:$W$7, $V$2)`,
      "M!V2": '=IF(AND($V$1="", SUMPRODUCT(--($V$5:$V$7<>0))=0), 100000, $V$1)',
      "M!U4": [["Asset", "Quantity", "Price"], ...["Ash", "Oak", "Elm"].map((name) => [name, 0, priceOf(name, 39)])],
    });
    await make((await offer("Broker", [HEADER, held("Oak", 10), held("Elm", 20), cash(30, "USD")])).plan);
    expect([workbook.values("M!V5:V7").flat(), workbook.entry("M!V1")]).toEqual([[0, 10, 20], 30]);
  });
});
