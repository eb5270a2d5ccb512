// A clean range, dressed in any mix of the forms that analysts bring, must give the same weights.
import { expectNear } from "../support/checks.js";
import { FAMILIES, sampleReturns } from "../support/markets.js";
import { forDraws, oneOf } from "../support/property.js";
import { list } from "../support/random.js";
import { cells, column, transpose } from "../support/sheet.js";

const NAMES = ["US Equity", "Bonds", "Gold", "=1+1", "<b>x", "Crédit", "REITs", "EM"];
const TICKERS = [7203, 9984, 6758, 8306, 4063, 9432, 6861, 8035];
const coin = (draw) => draw.uniform() < 0.5;
const numbersIn = (spill) => spill.flat().filter((cell) => typeof cell === "number" && cell < 1.5);

function numberStyle(draw) {
  return oneOf(draw, [
    (value) => value,
    (value) => value,
    (value) => ({ type: "Double", basicValue: value }),
    (value) => ` ${value.toExponential().toUpperCase()} `,
    (value) => value.toFixed(17).replace(".", ",").replace("-", "−"),
    (value) => `${(100 * value).toFixed(15)}%`,
    (value) => (value < 0 ? `($${(-value).toFixed(17)})` : `$${value.toFixed(17)}`),
  ]);
}

/** A title, margins and, where allowed, an empty row and column inside. Blanks are `undefined` until the end. */
function framed(draw, rows, { blank, margins, inside = margins }) {
  let grid = rows.map((row) => [...row]);
  const emptyRow = () => grid[0].map(() => undefined);
  if (inside && coin(draw) && grid.length > 2) grid.splice(draw.whole(2, grid.length - 1), 0, emptyRow());
  if (inside && coin(draw) && grid[0].length > 2) {
    const at = draw.whole(2, grid[0].length - 1);
    grid.forEach((row) => row.splice(at, 0, undefined));
  }
  if (coin(draw))
    grid.unshift(["Figures as at year end", ...emptyRow().slice(1)], ...(margins && coin(draw) ? [emptyRow()] : []));
  if (margins && coin(draw)) grid = [emptyRow(), ...grid, emptyRow(), emptyRow()];
  if (margins && coin(draw)) grid = grid.map((row) => [undefined, ...row, undefined]);
  return grid.map((row) => row.map((cell) => (cell === undefined ? blank : cell)));
}

function namedBudget(draw, names, budget, blank) {
  const order = draw.shuffle(list(names.length, (i) => i));
  const respelt = (name) =>
    typeof name === "string" ? oneOf(draw, [name, ` ${name.toUpperCase()}\u00a0`]) : oneOf(draw, [name, String(name)]);
  const rows = [
    ...(coin(draw) ? [["Asset", "Budget"]] : []),
    ...order.map((i) => [respelt(names[i]), budget[i] || undefined]),
    ...(coin(draw) ? [["Total", 1]] : []),
  ];
  const grid = framed(draw, rows, { blank, margins: true });
  return { order, range: coin(draw) ? grid : transpose(grid) };
}

test("a covariance and its budget", () =>
  forDraws(1500, (draw) => {
    const n = draw.whole(3, 8);
    const cov = FAMILIES.equity(draw, n);
    const budget = draw.simplex(n).map((b, i) => (i === 1 && coin(draw) ? 0 : b));
    const expected = cells("", cov, column(budget)).flat();

    const [blank, style, half] = [oneOf(draw, [null, "", 0]), numberStyle(draw), oneOf(draw, [0, 1, -1])];
    const sides = oneOf(draw, ["none", "above", "beside", "both", "tickers"]);
    const names = (sides === "tickers" ? TICKERS : NAMES).slice(0, n);
    const [above, beside] = [sides !== "none" && sides !== "beside", sides !== "none" && sides !== "above"];
    const byName = sides !== "none" && coin(draw);
    const rowOrder = above && beside && byName ? draw.shuffle(list(n, (i) => i)) : list(n, (i) => i);
    const body = rowOrder.map((i) => [
      ...(beside ? [names[i]] : []),
      ...cov[i].map((value, j) => (half && Math.sign(j - i) === half ? undefined : style(value))),
    ]);
    const header = [...(beside ? [oneOf(draw, [undefined, "Covariance"])] : []), ...names];
    // With no names, margins that arrive as zeros could be cash.
    const range = framed(draw, above ? [header, ...body] : body, { blank, margins: sides !== "none" || blank !== 0 });

    const { order, range: budgetRange } = byName
      ? namedBudget(draw, names, budget, blank)
      : {
          order: list(n, (i) => i),
          range: oneOf(draw, [column, (row) => [row]])([
            ...(coin(draw) ? ["Budget"] : []),
            ...budget.map((b) => (b ? style(b) : blank)),
          ]),
        };
    const spill = cells("", range, budgetRange);
    expectNear(
      numbersIn(spill),
      order.map((i) => expected[i]),
      1e-9,
    );
    const shown = spill.flat().filter((cell) => cell !== "" && !numbersIn([[cell]]).length);
    expect(shown.map((name) => String(name).toLowerCase())).toEqual(
      byName ? order.map((i) => String(names[i]).toLowerCase()) : [],
    );
  }));

const day = (serial) => new Date((serial - 25569) * 864e5);
const iso = (serial) => day(serial).toISOString().slice(0, 10);
const parts = (serial) => iso(serial).split("-");
const DATE_STYLES = [
  (serial) => serial,
  iso,
  (serial) => `${iso(serial)} 00:00:00`,
  (serial) => Number(parts(serial).join("")),
  (serial) => Number(parts(serial).slice(0, 2).join("")),
  (serial) => parts(serial).reverse().join("/"),
  (serial) => parts(serial).reverse().join("."),
  (serial, [y, m, d] = parts(serial)) => `${+m}/${+d}/${y}`,
  (serial) => `${day(serial).toUTCString().slice(8, 11)}-${parts(serial)[0].slice(2)}`,
];
const MISSING = [null, "", 0, "#N/A N/A", "null", "NaN", "-", ".", -99.99, -999, { type: "Error", basicValue: "#N/A" }];

test("a table of prices", () =>
  forDraws(800, (draw) => {
    const n = draw.whole(2, 5);
    const growth = sampleReturns(draw, 24, n);
    const prices = growth.reduce(
      (rows, returns) => [...rows, rows.at(-1).map((price, i) => price * (1 + returns[i]))],
      [list(n, () => 10 ** draw.between(-1, 4.7))],
    );
    const weightsFrom = (range) => cells("", cells("COV", cells("RETURNS", range))).flat();

    const [blank, style, dateStyle] = [oneOf(draw, [null, "", 0]), numberStyle(draw), oneOf(draw, DATE_STYLES)];
    const time = oneOf(draw, ["none", "labels", "dates", "dates", "pairs"]);
    const gap = draw.whole(0, 25);
    const full = [...prices.slice(0, gap), list(n, (i) => (i ? prices[0][i] : undefined)), ...prices.slice(gap)];
    const stamp = (t) => (time === "labels" ? `T${t}` : dateStyle(Date.UTC(2019, t + 1, 0) / 864e5 + 25569));
    let rows = full.map((row, t) => {
      const values = row.map((price) => (price === undefined ? oneOf(draw, MISSING) : style(price)));
      return time === "pairs"
        ? values.flatMap((value) => [stamp(t), value])
        : [...(time === "none" ? [] : [stamp(t)]), ...values];
    });
    const named = coin(draw);
    if (time === "dates" || time === "pairs")
      rows = oneOf(draw, [rows, [...rows].reverse(), ...(named ? [draw.shuffle(rows)] : [])]);
    const names = oneOf(draw, [NAMES, ...(time === "dates" ? [TICKERS] : [])]).slice(0, n);
    const headers = {
      none: [names],
      labels: [[oneOf(draw, [undefined, "Weekly"]), ...names]],
      dates: [[oneOf(draw, [undefined, "Date", "My prices"]), ...names]],
      pairs: oneOf(draw, [
        [names.flatMap((name) => ["Date", name])],
        [names.flatMap((name) => [name, undefined]), names.flatMap(() => ["Date", "PX_LAST"])],
      ]),
    };
    const range = framed(draw, [...(named ? headers[time] : []), ...rows], {
      blank,
      margins: true,
      inside: time !== "pairs",
    });
    expectNear(weightsFrom(range), weightsFrom(prices), 1e-9);
    if (named) expect(cells("RETURNS", range)[0].slice(-n)).toEqual(names);
  }));

test("a table of returns", () =>
  forDraws(400, (draw) => {
    const n = draw.whole(2, 5);
    const returns = sampleReturns(draw, 30, n);
    const [blank, style, dateStyle] = [
      oneOf(draw, [null, "", 0]),
      numberStyle(draw),
      oneOf(draw, [...DATE_STYLES, (_, t) => t + 1, (_, t) => `Week ${t}`]),
    ];
    const stamp = (t) => (dateStyle.length > 1 ? dateStyle(0, t) : dateStyle(Date.UTC(2019, t + 1, 0) / 864e5 + 25569));
    const gap = draw.whole(0, 30);
    const full = [...returns.slice(0, gap), list(n, (i) => (i ? 0.01 : undefined)), ...returns.slice(gap)];
    const rows = full.map((row, t) => [
      stamp(t),
      ...row.map((value) =>
        value === undefined
          ? oneOf(
              draw,
              MISSING.filter((mark) => mark !== 0),
            )
          : style(value),
      ),
    ]);
    const header = [oneOf(draw, [undefined, "Date", "Returns"]), ...oneOf(draw, [NAMES, TICKERS]).slice(0, n)];
    const range = framed(draw, [header, ...rows], { blank, margins: true });
    expectNear(cells("SCENARIO", range, null, "mad").flat(), cells("SCENARIO", returns, null, "mad").flat(), 1e-9);
  }));
