// Models that are refused or doubted, each for another cause. The data is synthetic.

const NAMES = ["Bonds", "Stocks", "Gold"];
const wobble = (t, i) => 0.02 * Math.sin(t * t * (i + 1.3) + i);
const week = (t) => new Date(Date.UTC(2022, 0, 7 + 7 * t)).toISOString().slice(0, 10);
const history = (value, rows = 60) => [
  ["Date", ...NAMES],
  ...Array.from({ length: rows }, (_, t) => [week(t), ...NAMES.map((_, i) => Number(value(t, i).toFixed(5)))]),
];
const price = (t, i) => (t < 0 ? 100 : price(t - 1, i) * (1 + wobble(t, i)));
const square = (...rows) => [["", ...NAMES], ...rows.map((row, i) => [NAMES[i], ...row])];
const withCells = (table, ...cells) =>
  table.map((row, r) => row.map((cell, c) => cells.find(([i, j]) => i === r && j === c)?.[2] ?? cell));
const withColumn = (table, heading, value) => table.map((row, r) => [...row, r ? value(r) : heading]);
const rowsOf = (text) =>
  text.split(";").map((row) => row.split(",").map((cell) => (cell && !isNaN(cell) ? +cell : cell)));

const prices = history(price);
const returns = history(wobble);
const cov = square([0.01, 0.002, 0], [0.002, 0.04, 0.001], [0, 0.001, 0.09]);
const correlations = square([1, 0.2, 0], [0.2, 1, 0.1], [0, 0.1, 1]);

const MODELS = {
  "a word among prices": { data: withCells(prices, [5, 2, "row 3, column 2"]) },
  "a negative price": { data: withCells(prices, [9, 1, -4]), settings: "data,prices" },
  "a repeated date": { data: withCells(prices, [7, 0, week(2)]) },
  "two tables": { data: [...prices, ...prices.slice(1)] },
  "gaps in several rows": { data: withCells(returns, ...[4, 5, 6, 9, 20].map((r) => [r, 2, "#N/A"])) },
  "a gap in a path": { data: withCells(returns, [9, 2, "#N/A"]), settings: "measure,cdar" },
  "a late start": { data: withCells(prices, ...Array.from({ length: 30 }, (_, r) => [r + 1, 3, "#N/A"])) },
  "an asset with no values": { data: withColumn(prices, "Oil", () => "#N/A") },
  "a flag": { data: withColumn(prices, "Open", (r) => (r % 3 ? 1 : -1)), settings: "data,prices" },
  "a jump": { data: history((t, i) => price(t, i) / (i === 1 && t > 30 ? 10 : 1)) },
  "stale prices": { data: history((t, i) => price(i === 2 ? t - (t % 4) : t, i)) },
  "a name twice": { data: withCells(prices, [0, 3, "Bonds"]) },
  "a total": { data: [...returns, ["Average", 0.001, 0.002, 0.003]] },
  "prices called returns": { data: prices, settings: "data,returns" },
  "returns called prices": { data: returns, settings: "data,prices" },
  "returns called a covariance": { data: returns, settings: "data,covariance" },
  "a price among returns": { data: withColumn(returns, "Oil", (r) => price(r, 4)), settings: "data,returns" },
  "growth factors": { data: history((t, i) => 1 + wobble(t, i)) },
  "percent returns": { data: history((t, i) => 100 * wobble(t, i)) },
  "no dates": { data: prices.map((row) => row.slice(1)), settings: "target volatility,0.1" },
  "no dates for a frequency": { data: prices.map((row) => row.slice(1)), settings: "frequency,monthly" },
  "one row": { data: prices.slice(0, 3), settings: "data,prices" },
  "a lone error": { data: [["#REF!"]] },
  "an asymmetric matrix": { data: withCells(cov, [1, 2, 0.009]), settings: "data,covariance" },
  "a matrix in doubt": { data: withCells(cov, [1, 2, 0.009]) },
  "a negative variance": { data: withCells(cov, [2, 2, -0.04]), settings: "data,covariance" },
  "impossible correlations": { data: square([1, 0.9, -0.9], [0.9, 1, 0.9], [-0.9, 0.9, 1]) },
  "a singular matrix": { data: square([1, 1, 0], [1, 1, 0], [0, 0, 2]), settings: "method,minimum variance" },
  correlations: { data: correlations },
  "correlations with a target": { data: correlations, settings: "target volatility,0.1;periods per year,12" },
  "a matrix in percent": {
    data: square([100, 2, 0], [2, 400, 1], [0, 1, 900]),
    settings: "target volatility,0.1;periods per year,1",
  },
  "assets with no header": { data: cov, assets: "Bonds,1;Stocks,2;Gold,3" },
  "an unknown asset": { data: cov, assets: "Asset,Budget;Bonds,1;Oil,2" },
  "an asset twice": { data: cov, assets: "Asset,Budget;Bonds,1;Bonds,2" },
  "a word for a budget": { data: cov, assets: "Asset,Budget;Bonds,1;Stocks,lots;Gold,1" },
  "a negative budget": { data: cov, assets: "Asset,Budget;Bonds,1;Stocks,-1;Gold,1" },
  "a cap in percent": { data: cov, assets: "Asset,Max;Bonds,60;Stocks,60;Gold,60" },
  "a column with no heading": { data: cov, assets: "Asset,,Budget;Bonds,4,1;Stocks,5,1;Gold,6,1" },
  "names in the last column": { data: cov, assets: "Class,Budget,Code;A,1,Bonds;B,1,Stocks;B,1,Gold" },
  "an unknown group": { data: cov, limits: "Equity,<=,0.4" },
  "no relation": { data: cov, limits: "Bonds,<=,0.9;Gold,0.4," },
  "no bound": { data: cov, limits: "Bonds,<=,0.9;Gold,<=," },
  "a bound in percent": { data: cov, limits: "Bonds,<=,0.9;Gold,<=,40" },
  "too few coefficients": { data: cov, limits: "1,2,<=,0.5" },
  "a word for limits": { data: cov, limits: "closest" },
  "limits on risk": { data: cov, limits: "Group,Relation,Risk budget;Gold,<=,0.4" },
  "limits in conflict": { data: cov, limits: "1,1,0,<=,0.3;1,0,0,>=,0.5" },
  "a yardstick": { data: cov, limits: "1,1,0,<=,0.5", settings: "method,equal weight" },
  "an unknown measure": { data: prices, settings: "measure,luck" },
  "a word for a window": { data: prices, settings: "level,0.9;window,long" },
  "too long a window": { data: prices, settings: "window,500" },
  "a target in percent": { data: prices, settings: "target volatility,10" },
  "a setting with no use": { data: cov, settings: "level,0.9" },
};

/** By name: the four ranges of PORTFOLIO, those that are given. */
export const BAD_MODELS = Object.fromEntries(
  Object.entries(MODELS).map(([name, { data, ...others }]) => [
    name,
    { data, ...Object.fromEntries(Object.entries(others).map(([argument, text]) => [argument, rowsOf(text)])) },
  ]),
);

/** The arguments of `riskbudget solve`. `write(name, text)` makes a file, and gives its path. Lines 1 and 2 are blank. */
export function commandFor({ settings = [], ...ranges }, write) {
  const fileOf = (argument) =>
    write(
      `${argument}.csv`,
      `\n\n${ranges[argument].map((row) => row.map((cell) => (/,/.test(cell) ? `"${cell}"` : cell))).join("\n")}`,
    );
  return [
    ...Object.keys(ranges).flatMap((argument) => [...(argument === "data" ? [] : [`--${argument}`]), fileOf(argument)]),
    ...settings.flatMap(([name, value]) => ["--set", `${name}=${value}`]),
    "--verbose",
  ];
}
