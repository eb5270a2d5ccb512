// Synthetic statements, in the shapes that brokers export. Most hold the same three funds.
import { openFile } from "../../sheets/files/open";
import { Findings } from "../../sheets/read";
import { readStatement } from "../../sheets/read/decisions/statement/read";
import { cells, outcomeOf } from "../support/sheet.js";

const WEIGHTS = [
  ["ALDR", 0.5],
  ["BRCH", 0.3],
  ["CEDR", 0.2],
];

/** Cells are separated by "|". */
const fields = (text) => text.split("\n").map((line) => line.trim().split("|"));

function asCells(text, blank) {
  const rows = fields(text);
  const width = Math.max(...rows.map((row) => row.length));
  const cell = (field) => (field ? (isNaN(field) ? field : Number(field)) : blank);
  return rows.map((row) => Array.from({ length: width }, (_, c) => cell(row[c])));
}

async function asSaved(text) {
  const separator = /\d,\d\d\|/.test(text) ? ";" : ",";
  const quote = (field) => (field.includes(separator) ? `"${field}"` : field);
  const csv = fields(text).map((row) => row.map(quote).join(separator));
  const { document } = await openFile("positions.csv", new TextEncoder().encode(csv.join("\r\n")));
  return Array.from(document.sheets[0].cells, (row) => Array.from(row ?? [], (cell) => cell?.value ?? null));
}

const PLAIN = asCells("Asset|Quantity|Price\nALDR|40|61.37\nBRCH|125|18.92\nCEDR|22|143.05");
/** The three funds under a header, with one more cell or several in each row. */
const beside = (heading, a, b, c) =>
  `Asset|Quantity|Price|${heading}\nALDR|40|61.37|${a}\nBRCH|125|18.92|${b}\nCEDR|22|143.05|${c}`;
const VALUED = beside("Value", 2454.8, 2365, 3147.1);

const FIDELITY = `Account Number|Account Name|Symbol|Description|Quantity|Last Price|Last Price Change|Current Value|Percent Of Account|Cost Basis Total|Average Cost Basis|Type
  Z101|Individual|MMKT**|HELD IN MONEY MARKET||||$312.40|8.6%|||Cash
  Z101|Individual|ALDR|ALDER TOTAL MARKET|15|$61.37|+$0.12|$920.55|25.6%|$828.45|$55.23|Cash
  Z101|Individual|BRCH|BIRCH CASH COWS|125|$18.92|-$0.03|$2,365.00|65.8%|--|--|Margin
  Z101|Individual|Pending Activity||||-$12.40|||||
  Z202|ROTH IRA|ALDR|ALDER TOTAL MARKET|25|$61.37|+$0.12|$1,534.25|32.8%|$1,380.75|$55.23|Cash
  Z202|ROTH IRA|CEDR|CEDAR BOND|22|$143.05|+$1.01|$3,147.10|67.2%|$2,832.50|$128.75|Cash

  ${"These figures are for information only, and may be delayed. ".repeat(30)}

  Date downloaded 03/04/2025 9:15 AM ET`;
const SCHWAB_HEADER =
  "Symbol|Description|Qty (Quantity)|Price|Price Chng $ (Price Change $)|Mkt Val (Market Value)|Cost Basis|Security Type";
const SCHWAB = `Positions for All-Accounts as of 09:15 AM ET, 03/04/2025

  Individual ...101
  ${SCHWAB_HEADER}
  ALDR|ALDER FUND|15|$61.37|$0.12|$920.55|$828.45|ETFs
  BRCH|BIRCH FUND|125|$18.92|-$0.03|$2,365.00|N/A|ETFs
  Cash & Cash Investments|--|--|--|--|$200.00|--|Cash and Money Market
  Account Total|--|--|--|--|$3,485.55|$828.45|--

  Roth ...202
  ${SCHWAB_HEADER}
  ALDR|ALDER FUND|25|$61.37|$0.12|$1,534.25|$1,380.75|ETFs
  CEDR|CEDAR FUND|22|$143.05|$1.01|$3,147.10|$2,832.50|Equity
  Cash & Cash Investments|--|--|--|--|$100.00|--|Cash and Money Market
  Account Total|--|--|--|--|$4,781.35|$4,213.25|--`;
const FLEX = `ClientAccountID|CurrencyPrimary|FXRateToBase|AssetClass|Symbol|Multiplier|Position|MarkPrice|PositionValue|CostBasisPrice|CostBasisMoney|Side
  U101|USD|1|STK|ALDR|1|40|61.37|2454.8|55.23|2209.2|Long
  U101|USD|1|STK|BRCH|1|125|18.92|2365|17.03|2128.75|Long
  U101|USD|1|STK|CEDR|1|22|143.05|3147.1|128.75|2832.5|Long`;
const ACTIVITY = `Statement|Header|Field Name|Field Value
  Statement|Data|Title|Activity Statement
  Net Asset Value|Header|Asset Class|Prior Total|Current Total|Change
  Net Asset Value|Data|Stock|7000|7966.9|966.9
  Mark-to-Market Performance Summary|Header|Asset Category|Symbol|Prior Quantity|Current Quantity|Prior Price|Current Price
  Mark-to-Market Performance Summary|Data|Stocks|ALDR|30|40|60|61.37
  Open Positions|Header|DataDiscriminator|Asset Category|Currency|Symbol|Quantity|Mult|Cost Price|Cost Basis|Close Price|Value|Code
  Open Positions|Data|Summary|Stocks|USD|ALDR|40|1|55.23|2209.2|61.37|2454.8|
  Open Positions|Data|Lot|Stocks|USD|ALDR|40||55.23|2209.2|61.37|2454.8|ST
  Open Positions|Data|Summary|Stocks|USD|BRCH|125|1|17.03|2128.75|18.92|2365|
  Open Positions|Data|Summary|Stocks|USD|CEDR|22|1|128.75|2832.5|143.05|3147.1|
  Open Positions|Total||Stocks|USD|||||7170.45||7966.9|
  Forex Balances|Header|Asset Category|Currency|Description|Quantity|Cost Price|Cost Basis in USD|Close Price|Value in USD|Code
  Forex Balances|Data|Forex|USD|USD|300|1|-300|1|300|
  Forex Balances|Data|Total|||||-300||300|
  Trades|Header|DataDiscriminator|Asset Category|Currency|Symbol|Date/Time|Quantity|T. Price|C. Price|Proceeds
  Trades|Data|Order|Stocks|USD|ALDR|2025-03-03, 10:00:00|10|60|61.37|-600`;
const degiro = (header, second = "EUR|2365,00|2365,00") => `${header}
  CASH & CASH FUND & FTX CASH (EUR)||||EUR|300,00|300,00
  ALDER FUND|ALDR|40|61,37|EUR|2454,80|2454,80
  BIRCH FUND|BRCH|125|18,92|${second}
  CEDAR FUND|CEDR|22|143,05|EUR|3147,10|3147,10`;
const DEGIRO = [
  "Product|Symbol/ISIN|Amount|Closing|Local value||Value in EUR",
  "Product|Symbool/ISIN|Aantal|Slotkoers|Lokale waarde||Waarde in EUR",
  "Produkt|Symbol/ISIN|Anzahl|Schlußkurs|Wert||Wert in EUR",
  "Produit|Ticker/ISIN|Quantité|Clôture|Devise||Montant en EUR",
  "Producto|Symbol/ISIN|Cantidad|Precio de|Valor local||Valor en EUR",
];
const ISHARES = `Synthetic World ETF
  Fund Holdings as of|Mar 03, 2025
  Shares Outstanding|1,200.00
  Stock|-

  Ticker|Name|Asset Class|Market Value|Weight (%)|Notional Value|Quantity|Price|Currency|FX Rate|Market Currency
  ALDR|ALDER INC|Equity|2,454.80|29.69|2,454.80|40.00|61.37|USD|1.00|USD
  BRCH|BIRCH AG|Equity|2,365.00|28.61|2,365.00|125.00|18.92|USD|0.95|EUR
  CEDR|CEDAR PLC|Equity|3,147.10|38.07|3,147.10|22.00|143.05|USD|0.79|GBP
  USD|USD CASH|Cash|300.00|3.63|300.00|300.00|100.00|USD|1.00|USD`;

const stacked = (first, second) =>
  `${first}\n${VALUED.replace("\nCEDR", `\n\n${second}\nAsset|Quantity|Price|Value\nCEDR`)}`;

const READ = [
  ["two accounts in one currency", stacked("USD account", "IRA in USD")],
  [
    "prices in pence and values in pounds",
    "Code|Units held|Price (pence)|Value (£)\nALDR|40|6137|2454.8\nBRCH|125|1892|2365\nCEDR|22|14305|3147.1",
  ],
  [
    "currencies in captions, over converted values",
    VALUED.replace("Value\n", "Value (EUR)\nEUR bonds\n").replace("\nCEDR", "\nUSD bonds\nCEDR"),
  ],
  ["pence in some rows", VALUED.replace("18.92", "1892p")],
  [
    "one account, outright and on margin",
    `${beside("Type", "Cash", "Cash", "Cash").replace("|40|", "|15|")}\nALDR|25|61.37|Margin`,
  ],
  [
    "cash with no ticker",
    "Investment|Quantity|Price|Ticker\nAlder|40|61.37|ALDR\nBirch|125|18.92|BRCH\nCedar|22|143.05|CEDR\nCash GBP|300|1",
    300,
  ],
  [
    "a summary under the quantities",
    `Stück|Bezeichnung|WKN|Kurs
    40|Erle|ALDR|61,37
    125|Birke|BRCH|18,92
    22|Zeder|CEDR|143,05

    Kaufwert|EUR|7000,00`,
  ],
  ["Fidelity", FIDELITY, 300],
  ["Schwab", SCHWAB, 300],
  ["a flex query", FLEX],
  ["an activity statement", ACTIVITY, 300],
  ...DEGIRO.map((header) => [header, degiro(header), 300]),
  ["iShares", `${ISHARES}\n\nHoldings are subject to change.`, 300],
  [
    "Zerodha",
    `Instrument|Qty.|Avg. cost|LTP|Invested|Cur. val|P&L
    ALDR|40|55.23|61.37|2209.2|2454.8|245.6
    BRCH|125|17.03|18.92|2128.75|2365|236.25
    CEDR|22|128.75|143.05|2832.5|3147.1|314.6`,
  ],
  [
    "Vanguard",
    `Account Number|Investment Name|Symbol|Shares|Share Price|Total Value
    1001|Alder Total Market|ALDR|15|61.37|920.55
    1001|Birch|BRCH|125|18.92|2365

    1002|Alder Total Market|ALDR|25|61.37|1534.25
    1002|Cedar|CEDR|22|143.05|3147.1

    Account Number|Trade Date|Transaction Type|Investment Name|Symbol|Shares|Share Price|Principal Amount
    1001|2025-03-03|Buy|Birch|BRCH|5|18|-90`,
  ],
  [
    "a German bank",
    `Depotübersicht vom 03.03.2025
    Depotwert|7.966,90 EUR

    Stück/Nom.|Bezeichnung|WKN|Einstandskurs|Einstandswert|Aktueller Kurs|Kurswert
    40 Stk.|Erle AG|ALDR|55,23 EUR|2.209,20 EUR|61,37 EUR|2.454,80 EUR
    125 Stk.|Birke AG|BRCH|17,03 EUR|2.128,75 EUR|18,92 EUR|2.365,00 EUR
    22 Stk.|Zeder AG|CEDR|128,75 EUR|2.832,50 EUR|143,05 EUR|3.147,10 EUR
    |Bestand insgesamt|||7.170,45 EUR||7.966,90 EUR`,
  ],
  [
    "a French bank",
    `Libellé|Code|Qté|PRU|Cours|Valorisation
    Aulne|ALDR|40|55,23|61,37|2 454,80
    Bouleau|BRCH|125|17,03|18,92|2 365,00
    Cèdre|CEDR|22|128,75|143,05|3 147,10
    Solde espèces|||||300,00`,
    300,
  ],
  ["a price under an unknown heading", VALUED.replace("Price", "Hinta")],
  [
    "no price, beside a cost",
    "Ticker|Shares Held|Avg cost|Market value ($)\nALDR|40|55|2454.8\nBRCH|125|17|2365\nCEDR|22|128|3147.1",
  ],
  [
    "a cost that is headed Price",
    "Asset|Qty|Price|LTP|Value\nALDR|40|60|61.37|2454.8\nBRCH|125|19|18.92|2365\nCEDR|22|141|143.05|3147.1",
  ],
  [
    "shares of the whole in percent",
    `Asset|Quantity|Price|Osuus\nALDR|40|61.37|30.8\nBRCH|125|18.92|29.7\nCEDR|22|143.05|39.5`,
  ],
  ["small print straight below", `${VALUED}\nTotal|--|--|7966.9\nPrices are delayed by 15 minutes.`],
  ["an earlier close", beside("Close", 60, 19, 141)],
  ["exchanges that look like currencies", beside("Exchange", "NYQ", "NMS", "LSE")],
  ["home currencies beside converted prices", beside("Listed in", "USD", "EUR", "GBP").replace("Price", "Price (USD)")],
  [
    "captions and subtotals",
    VALUED.replace("\nALDR", "\nEquities\nALDR").replace("\nCEDR", "\nTotal equities|||4819.8\nBonds\nCEDR"),
  ],
];

const REFUSED = [
  ["cash that is not given", FIDELITY, /"MMKT\*\*", which is cash.*as cash: 300, with the other/],
  ["a value with no units", `${VALUED}\nKäteinen|||300`, /"Käteinen".*if it is cash/],
  ["a fund called Total, with no units", `${VALUED}\nTotal Return Fund|||300`, /no quantity or price/],
  ["a holding left blank", `${VALUED}\nDOGW`, /\(DOGW\).*needs a price/],
  ["a holding with no price", `${VALUED}\nDOGW|10|--|--`, /\(DOGW\).*needs a price/],
  ...DEGIRO.map((header) => [
    `dollars under ${header}`,
    degiro(header, "USD|2365,00|2300,00"),
    /in "USD".*one currency/,
  ]),
  ["currencies inside the values", beside("Local value", "USD 2454.80", "EUR 2365.00", "EUR 3147.10"), /one currency/],
  ["currency signs on the prices", "Asset|Qty|Price\nALDR|40|$61.37\nBRCH|125|€18.92\nCEDR|22|$143.05", /one currency/],
  ["pence beside pounds", beside("Quoted in", "GBP", "GBX", "GBP"), /one currency/],
  [
    "currencies that only a second value shows",
    beside("Value|Value in EUR", "2454.8|2400", "2365|2365", "3147.1|3147.1"),
    /one currency/,
  ],
  ["rates of exchange", beside("Devisenkurs", 1, 1.08, 1), /one currency/],
  ["pence that are not marked", "Stock|Units held|Price|Value (£)\nALDR|40|6137|2454.8", /Quantity × Price is 245480/],
  [
    "pence in some rows, with no values",
    "Asset|Qty|Price\nALDR|40|61.37\nBRCH|125|1892p\nCEDR|22|143.05",
    /pence, but other rows/,
  ],
  ["currencies in the accounts' captions", stacked("CAD account", "USD account"), /"CEDR", priced in "USD"/],
  [
    "currencies on rows of their own",
    VALUED.replace("\nALDR", "\nEUR\nALDR").replace("\nCEDR", "\nUSD\nCEDR"),
    /"CEDR", priced in "USD"/,
  ],
  ...[
    ["January 2025", "February 2025"],
    ["31.01.2025", "28.02.2025"],
  ].map((dates) => [
    `the statements of ${dates}`,
    dates.map((date) => `As of ${date}\n${VALUED}`).join("\n\n"),
    /"ALDR" twice\./,
  ]),
  [
    "each account, then all",
    "Account|Asset|Qty|Price\nIRA|ALDR|15|61\nJoint|ALDR|25|61\nAll accounts|ALDR|40|61",
    /repeats the other/,
  ],
  ["a position that has gone", VALUED.replace(/\nCEDR.*/, ""), /"CEDR".*add its row to holdings/],
  ["an option", `${VALUED}\nALDR 250C|2|1.5|300`, /Quantity × Price is 3\./],
  ["a bond, under an unknown heading", `${beside("Ertek", 2454.8, 2365, 3147.1)}\nT 2030|1000|98.5|985`, /is 98500/],
  ["a future", `${FLEX}\nU101|USD|1|FUT|ESH5|50|1|5000|250000|4900|245000|Long`, /"Multiplier"/],
  [
    "a future with no value",
    `${ISHARES}\nESH5|INDEX MAR 25|Futures|0.00|0.00|250,000.00|1.00|5,000.00|USD|1.00|USD`,
    /\(ESH5\).*whole price/,
  ],
  ["a point value", beside("Punktwert", 1, 25, 1), /"Punktwert"/],
  [
    "a multiplier under an unknown heading",
    beside("Kerroin|Exposure", "1|2454.8", "10|23650", "5|15735.5"),
    /"Kerroin"/,
  ],
  ["a cost and no price", "Asset|Qty|Avg. cost|Invested\nALDR|40|55|2200", /no Price column/],
  ["pledged shares", beside("Quantity Pledged (Margin)", 0, 5, 0), /Add it to the quantity/],
  ["a name twice in one account", FIDELITY.replace("Z202|ROTH IRA", "Z101|Individual"), /"ALDR" twice\./],
  ["one table twice", `${VALUED}\n${VALUED}`, /"ALDR" twice\./],
  ["two prices in two accounts", "Account|Asset|Qty|Price\n1|ALDR|4|61\n2|ALDR|4|62", /different prices/],
];

describe.each([
  ["with blanks as null", (text) => asCells(text, null)],
  ['with blanks as ""', (text) => asCells(text, "")],
  ["with blanks as 0", (text) => asCells(text, 0)],
  ["from a saved file", asSaved],
])("%s", (_, open) => {
  test.each(READ.map(([name, text, cash = 0]) => ({ name, text, cash })))("$name is read", async ({ text, cash }) => {
    const { value, error, findings } = outcomeOf("TRADES", WEIGHTS, await open(text), cash);
    expect(error?.message).toBeUndefined();
    const near = (cell) => (typeof cell === "number" ? expect.closeTo(cell, 8) : cell);
    expect(value).toEqual(cells("TRADES", WEIGHTS, PLAIN, cash).map((row) => row.map(near)));
    expect(findings.filter(({ level }) => level === "warning")).toEqual([]);
  });

  test.each(REFUSED)("%s is refused", async (_, text, words) => {
    const { error } = outcomeOf("TRADES", WEIGHTS, await open(text));
    expect(error?.message).toMatch(words);
    expect(error.message.length).toBeLessThanOrEqual(255);
  });
});

test.each([
  [beside("Value", 2400, 2365, 3147.1), /ALDR has a value of 2400/],
  [beside("Value|Value in EUR", "2454.8|1227.4", "2365|1182.5", "3147.1|1573.55"), /0.5 times/],
  [beside("Currency", "GBX", "GBX", "GBX"), /in pence/],
])("%j is traded with a warning", (text, words) => {
  const { value, findings } = outcomeOf("TRADES", WEIGHTS, asCells(text, null));
  expect(value).toEqual(cells("TRADES", WEIGHTS, PLAIN));
  expect(findings).toContainEqual(expect.objectContaining({ level: "warning", message: expect.stringMatching(words) }));
});

test("a bond with no value to check its price by is warned of", () => {
  const warnings = (row) =>
    outcomeOf("TRADES", WEIGHTS, asCells(`${beside("Description", "Alder", "Birch", "Cedar")}\n${row}`, null))
      .findings.filter(({ level }) => level === "warning")
      .map(({ message }) => message);
  expect(warnings("T30|1000|98.5|NOTE 4.25% 05/31/2030")).toEqual([expect.stringMatching(/T30 looks like a bond/)]);
  expect(warnings("T30|1000|0.985|NOTE 4.25% 05/31/2030")).toEqual([]);
});

test("a sweep fund that is also given as cash is not spent twice", () => {
  const range = asCells(`${VALUED}\nSWPXX|300|1|300`, null);
  expect(outcomeOf("TRADES", WEIGHTS, range, 300).error.message).toMatch(/"SWPXX" is worth the same as cash/);
  expect(cells("TRADES", WEIGHTS, range)[4][2]).toBe(-300);
});

test.each(["CASH|10|75|750", "Money market fund|750|1|750", "USD|10|75|750"])("%s is a holding, and is sold", (row) =>
  expect(cells("TRADES", WEIGHTS, asCells(`${VALUED}\n${row}`, null))[4][2]).toBe(-750),
);

test.each([
  "Name|Symbol|Quantity|Value\nAlder|ALDR|10|750\nTotal|TTE|15|750",
  "Name|Symbol|Quantity|Price|Value\nAlder|ALDR|5|75|375\nBirch|BRCH|5|75|375\nTotal Bond Fund|BND|15|50|750",
])("the last row of %j is a holding, though it equals the rest", (text) =>
  expect(cells("TRADES", [["ALDR", 1]], asCells(text, null)).at(-2)[2]).toBe(-750),
);

test("a statement is read into plain data, also where it could not be traded", () => {
  const range = asCells(degiro(DEGIRO[0], "USD|2365,00|2300,00"), null);
  const { positions, cash } = readStatement(range, ["Birch fund"], new Findings());
  expect(positions[1]).toMatchObject({
    name: "BIRCH FUND",
    identifiers: ["BRCH"],
    quantity: 125,
    price: 18.92,
    currency: "USD",
    place: { argument: "holdings", row: 4, column: 1 },
  });
  expect([positions[1].value, positions[1].otherValue]).toEqual([2365, 2300]);
  expect(cash).toMatchObject([{ amount: 300, currency: "EUR", place: { row: 2 } }]);
});
