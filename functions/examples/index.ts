import type { Cells, Label } from "../../sheets/read";
import { formatArea, requireArea } from "../../sheets/workbook/address";
import type { Block, NewSheet } from "../../sheets/workbook/workbook";
import {
  ASSETS,
  ASSUMPTIONS,
  CLASS_NAMES,
  correlation,
  COVARIANCE,
  EXPECTED_RETURNS,
  friday,
  PRICES,
  RETURNS,
  VOLATILITIES,
} from "./market";

const PERCENT = "0.0%";
const DATE = "yyyy-mm-dd";
const BUDGET = [0.3, 0.15, 0.25, 0.15, 0.15];

const intro = (title: string, note: string): Block[] => [
  { at: "A1", cells: [[title]], style: "title" },
  { at: "A2", cells: [[`${note} The data is synthetic.`]], style: "note" },
];
const heading = (at: string, ...titles: string[]): Block => ({ at, cells: [titles], style: "heading" });
const column = (values: readonly Label[]): Cells => values.map((value) => [value]);

function moved(at: string, down: number, right: number): string {
  const { row, column: left } = requireArea(at);
  return formatArea({ row: row + down, column: left + right });
}

/** A header row, a column of names or dates, and the numbers. */
function table(at: string, header: string[], side: readonly Label[], cells: Cells, format: string): Block[] {
  return [
    heading(at, ...header),
    { at: moved(at, 1, 0), cells: column(side), format: typeof side[0] === "number" ? DATE : undefined },
    { at: moved(at, 1, 1), cells, format },
  ];
}

const covariance = table("A4", ["Covariance", ...ASSETS], ASSETS, COVARIANCE, "0.0000");
const budget = (at: string): Block[] => table(at, ["Asset", "Risk budget"], ASSETS, column(BUDGET), "0%");
const returns = (at: string): Block[] =>
  table(
    at,
    ["Date", ...ASSETS],
    RETURNS.map((_, week) => friday(week + 1)),
    RETURNS,
    "0.00%",
  );
/** A formula under its caption. */
const result = (at: string, title: string, formula: string): Block[] => [
  heading(moved(at, -1, 0), title),
  { at, formula },
];

const parity: NewSheet = {
  name: "Parity",
  focus: "D12",
  blocks: [
    ...intro("Risk budgets and risk parity", "Change a covariance, a budget or L, and the weights follow."),
    ...covariance,
    ...budget("A11"),
    heading("A18", "L"),
    { at: "B18", cells: [[0.5]] },
    ...result("D12", "Weights for the budget", "=RISKBUDGET(A4:F9, A12:B16, B18)"),
    ...result("G12", "Risk parity", "=RISKBUDGET(A4:F9)"),
    ...result("A21", "Check: where the risk comes from", "=RISKBUDGET.CONTRIBUTIONS(D12:E16, A4:F9)"),
  ],
  formats: { "E12:G16": PERCENT, "B22:E27": PERCENT },
};

const prices: NewSheet = {
  name: "Prices",
  focus: "D5",
  blocks: [
    ...intro("From prices to weights", "Newest first and with a gap, as downloads come."),
    ...budget("A4"),
    ...result("D5", "Weights", "=RISKBUDGET(RISKBUDGET.COV(RISKBUDGET.RETURNS(A12:F169)), A5:B9)"),
    ...table(
      "A12",
      ["Date", ...ASSETS],
      PRICES.map((_, week) => friday(week)).reverse(),
      [...PRICES].reverse().map((row, k) => (k === 3 ? [...row.slice(0, 4), "#N/A N/A"] : row)),
      "0.00",
    ),
  ],
  formats: { "E5:E9": PERCENT },
};

const MODEL = "A43:F200, A4:F9, G4:H9, J5:L5";

const model: NewSheet = {
  name: "Model",
  focus: "A12",
  widths: [28, 14, 15, 20, 21, 20, 14, 14, 14, 14, 6, 8],
  blocks: [
    ...intro("One model, every question", "Assets, settings and limits describe a strategy once."),
    ...table(
      "A4",
      ["Asset", "Budget", "Max", "Current", "Class"],
      ASSETS,
      ["Equity", "Equity", "Bonds", "Bonds", "Real"].map((group, i) => [
        BUDGET[i],
        0.45,
        [0.45, 0.1, 0.25, 0.15, 0.05][i],
        group,
      ]),
      "0%",
    ),
    ...table("G4", ["Setting", "Capped"], ["window", "rebalance", "cost"], column([104, "monthly", 0.001]), "General"),
    ...table("J4", ["Limit", "", ""], ["Equity"], [[">=", 0.3]], "0%"),
    ...table(
      "A43",
      ["Date", ...ASSETS],
      PRICES.map((_, week) => friday(week)),
      PRICES,
      "0.00",
    ),
    ...result("A12", "What should we hold?", `=RISKBUDGET.PORTFOLIO(${MODEL})`),
    ...result("F12", "How sure are we?", `=RISKBUDGET.BANDS(${MODEL})`),
    ...result("A21", "How does it compare?", `=RISKBUDGET.COMPARE(${MODEL})`),
    ...result("A32", "Is anything doubtful?", `=RISKBUDGET.CHECK(${MODEL})`),
    ...result("H43", "How would it have done?", `=RISKBUDGET.WALKFORWARD(${MODEL}, "value")`),
  ],
  formats: {
    "B13:D18": PERCENT,
    "G13:J17": PERCENT,
    "B22:H27": PERCENT,
    "B28:H28": "0.00",
    "B29:H29": PERCENT,
    "H44:H95": DATE,
    "I44:I95": "0.000",
  },
};

const cvar: NewSheet = {
  name: "CVaR",
  focus: "D5",
  blocks: [
    ...intro("Budgeting the tail", "Each asset carries its share of the mean loss in the worst 5% of weeks."),
    ...budget("A4"),
    ...result("D5", "Weights", '=RISKBUDGET.SCENARIO(A20:F176, A5:B9, "cvar", 0.95)'),
    ...result(
      "A12",
      "Check: where the CVaR comes from",
      '=RISKBUDGET.CONTRIBUTIONS(D5:E9, A20:F176, "cvar", 0.95, A5:B9)',
    ),
    ...returns("A20"),
  ],
  formats: { "E5:E9": PERCENT, "B13:E18": "0.00%" },
};

const mandate: NewSheet = {
  name: "Mandate",
  focus: "D24",
  blocks: [
    ...intro("A capped mandate", "Budgets by class, a cap on each asset, and limits on classes."),
    ...table(
      "A4",
      ["Correlation", ...ASSETS],
      ASSETS,
      ASSETS.map((_, i) => ASSETS.map((_, j) => (j <= i ? correlation(i, j) : ""))),
      "0.00",
    ),
    ...table(
      "A11",
      ["Asset", "Class", "Volatility", "Max"],
      ASSETS,
      ["Equity", "Equity", "Bonds", "Bonds", "Real"].map((group, i) => [group, VOLATILITIES[i], 0.35]),
      "0%",
    ),
    ...table("A18", ["Class", "Risk budget"], ["Equity", "Bonds", "Real"], column([0.5, 0.35, 0.15]), "0%"),
    ...table(
      "D18",
      ["Limit", "", ""],
      ["Equity", "Real"],
      [
        [">=", 0.3],
        ["<=", 0.1],
      ],
      "0%",
    ),
    ...result("A24", "Budget per asset", "=RISKBUDGET.GROUPBUDGET(A12:B16, A19:B21)"),
    ...result(
      "D24",
      "Weights",
      "=RISKBUDGET.CONSTRAINED(RISKBUDGET.COVFROMCORR(C12:C16, A4:F9), A24:B28, 0, D12:D16, D19:F20, A12:B16)",
    ),
  ],
  formats: { "B24:B28": PERCENT, "E24:E28": PERCENT },
};

const FUND = "A30:F187, A4:F9, G4:H9, F13:H16";

const levered: NewSheet = {
  name: "Levered",
  focus: "A12",
  widths: [22, 10, 13, 12, 11, 11, 16, 12, 12, 12],
  blocks: [
    ...intro("A levered fund", "Budgets by class at 10% volatility, held in whole futures contracts."),
    ...table(
      "A4",
      ["Asset", "Class", "Max", "Multiplier", "Quantity"],
      ASSETS,
      [
        ["Equity", "none", 500, 16],
        ["Equity", "none", 500, 12],
        ["Bonds", 1.5, 1000, 85],
        ["Bonds", 0.3, 1000, 24],
        ["Real", "none", 500, 40],
      ],
      "General",
    ),
    ...table(
      "G4",
      ["Setting", "Fund"],
      ["target volatility", "limits on", "max leverage", "cash"],
      column([0.1, "final", 3, 10_000_000]),
      "General",
    ),
    ...table(
      "F12",
      ["Limit", "", ""],
      ["Equity risk", "Bonds risk", "Real risk"],
      [0.4, 0.45, 0.15].map((share) => ["=", share]),
      "0%",
    ),
    ...table(
      "A30",
      ["Date", ...ASSETS],
      PRICES.map((_, week) => friday(week)),
      PRICES,
      "0.00",
    ),
    ...result("A12", "What should we hold?", `=RISKBUDGET.PORTFOLIO(${FUND})`),
    ...result("A21", "What do we trade?", `=RISKBUDGET.REBALANCE(${FUND})`),
  ],
  formats: {
    "C5:C9": "0%",
    H5: "0%",
    H8: "#,##0",
    "B13:D18": PERCENT,
    "B22:B26": "0.00",
    "C22:C28": "#,##0",
    "D22:G27": PERCENT,
    "I22:I27": "#,##0",
    "J22:J27": PERCENT,
  },
};

const views: NewSheet = {
  name: "Views",
  focus: "B19",
  blocks: [
    ...intro("Expected returns, shorts and leverage", "Three variations on risk parity."),
    ...covariance,
    ...table(
      "A11",
      ["Asset", "Return", "Side"],
      ASSETS,
      EXPECTED_RETURNS.map((mean, i) => [mean, i === 1 ? "short" : "long"]),
      PERCENT,
    ),
    { at: "A19", cells: column(ASSETS) },
    ...result("B19", "2σ − return", "=RISKBUDGET.EXPECTED(A4:F9, B12:B16, 2)"),
    ...result("C19", "Long-short", "=RISKBUDGET.LONGSHORT(A4:F9, C12:C16)"),
    ...result("D19", "Parity at 10% volatility", "=RISKBUDGET.TARGETVOL(RISKBUDGET(A4:F9), A4:F9, 0.1, 1)"),
  ],
  formats: { "B19:D23": PERCENT },
};

const factors: NewSheet = {
  name: "Factors",
  focus: "B23",
  blocks: [
    ...intro("Factors", "Parity among assets from a factor model, and parity among the factors."),
    ...covariance,
    ...table(
      "A11",
      ["Loadings", "Growth", "Rates", "Specific var."],
      ASSETS,
      [
        [0.96, 0, 0.0049],
        [1.17, 0.18, 0.0173],
        [-0.1, 0.9, 0.0005],
        [0.29, 0.8, 0.0022],
        [0.1, 0.75, 0.0203],
      ],
      "0.0000",
    ),
    ...table(
      "A18",
      ["Factor cov.", "Growth", "Rates"],
      ["Growth", "Rates"],
      [
        [0.0225, 0],
        [0, 0.0036],
      ],
      "0.0000",
    ),
    { at: "A23", cells: column(ASSETS) },
    ...result("B23", "By asset", "=RISKBUDGET.FACTORMODEL(A11:C16, A18:C20, D12:D16)"),
    ...result("C23", "By factor", "=RISKBUDGET.BYFACTOR(A4:F9, A11:C16)"),
  ],
  formats: { "B23:C27": PERCENT },
};

const backtest: NewSheet = {
  name: "Backtest",
  focus: "A13",
  blocks: [
    ...intro("A backtest", "Risk parity from the last 52 weeks, every 4 weeks, at 10 basis points."),
    ...returns("M13"),
    ...result("A13", "Week by week, from the returns in column M", "=RISKBUDGET.BACKTEST(M13:R169, 52, 4, , 0.001)"),
    ...result("A5", "Risk parity", "=RISKBUDGET.STATS(B13:B117, 52)"),
    ...result("D5", "Equal weight", "=RISKBUDGET.STATS(E13:E117, 52)"),
  ],
  formats: {
    "B6:E7": PERCENT,
    "B8:E8": "0.00",
    "B9:E10": PERCENT,
    "A14:A117": DATE,
    "B14:B117": "0.00%",
    "C14:C117": "0.000",
    "D14:E117": "0.00%",
    "F14:F117": "0.000",
    "G14:K117": PERCENT,
  },
};

const PLAN = "A4:I10, A12:E18, G12:H15, G18:I18";

const strategic: NewSheet = {
  name: "Strategic",
  focus: "A21",
  widths: [22, 17, 15, 17, 18, 18, 17, 14, 17],
  blocks: [
    ...intro("A strategic allocation", "From long-run assumptions to what a committee asks."),
    ...table(
      "A4",
      ["Assumptions", "Arithmetic return", "Volatility", ...CLASS_NAMES],
      CLASS_NAMES,
      ASSUMPTIONS,
      "0.00",
    ),
    ...table(
      "A12",
      ["Asset", "Budget", "Max", "Current", "Class"],
      CLASS_NAMES,
      [
        [0.35, 0.4, 0.5, "Equity"],
        [0.15, 0.15, 0.1, "Equity"],
        [0.1, 0.4, 0.2, "Bonds"],
        [0.15, 0.3, 0.15, "Bonds"],
        [0.15, 0.15, 0.05, "Real"],
        [0.1, 0.15, 0, "Real"],
      ],
      "0%",
    ),
    ...table("G12", ["Setting", "Value"], ["cash rate", "loss", "horizon"], column([0.03, 0.15, 3]), "General"),
    ...table("G17", ["Limit", "", ""], ["Real"], [["<=", 0.2]], "0%"),
    ...result("A21", "What should we hold?", `=RISKBUDGET.PORTFOLIO(${PLAN})`),
    ...result("F21", "What must we believe?", `=RISKBUDGET.OUTLOOK(${PLAN}, "implied")`),
    ...result("A31", "What can we expect?", `=RISKBUDGET.OUTLOOK(${PLAN})`),
    ...result("A39", "The frontier", `=RISKBUDGET.OUTLOOK(${PLAN}, "frontier")`),
  ],
  formats: {
    "B5:C10": PERCENT,
    "H13:H14": PERCENT,
    "B22:D28": PERCENT,
    "G22:I27": PERCENT,
    "B32:I33": PERCENT,
    "B34:I34": "0.00",
    "B35:I36": PERCENT,
    "A40:H60": PERCENT,
  },
};

/** The sheets of the playground, of the example workbook and of the pane. A formula follows those that it reads. */
export const EXAMPLES: NewSheet[] = [
  parity,
  prices,
  model,
  cvar,
  mandate,
  levered,
  views,
  factors,
  backtest,
  strategic,
];
