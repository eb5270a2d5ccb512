import { evaluate } from "../../functions/evaluate";
import { FAMILIES } from "../support/markets.js";
import { random } from "../support/random.js";
import { cells, outcomeOf } from "../support/sheet.js";

const COV = FAMILIES.multiAsset(random(4), 12);
const UNFINISHED = [COV, null, 0.99, null, 3, null, "paper"];

test("a trace starts at 0, shrinks by L while it takes fixed-point steps, and ends within tolerance", () => {
  const [header, start, ...rows] = cells("TRACE", COV, null, 0.6);
  expect(header).toEqual(["Iteration", "Step", "Residual", "Ratio", "k", "Worst miss"]);
  expect(start).toEqual([0, "start", expect.any(Number), "", "", expect.any(Number)]);
  expect(rows.map(([iteration]) => iteration)).toEqual(rows.map((_, k) => k + 1));
  expect(new Set(rows.map(([, step]) => step))).toEqual(new Set(["fixed point", "newton"]));
  expect(rows.filter(([, step, , ratio, k]) => (step === "newton" ? k !== "" : ratio > 0.6 || k === ""))).toEqual([]);
  expect(rows.at(-1)[5]).toBeLessThanOrEqual(1e-10);
});

test("a report leads with the status, and ends with the notes", () => {
  const rows = cells("REPORT", [
    [0.04, null],
    [0.01, 0.04],
  ]);
  expect(rows[0]).toEqual(["Status", "Converged"]);
  expect(Object.fromEntries(rows)).toMatchObject({
    Volatility: expect.closeTo(Math.sqrt(0.025), 12),
    "Diversification ratio": expect.closeTo(0.2 / Math.sqrt(0.025), 12),
    "Smallest eigenvalue": expect.closeTo(0.75, 12),
  });
  expect(rows).toContainEqual(["Note", expect.stringContaining("mirrored")]);
});

test("both spill when the solve does not converge, with no figure of the unfinished weights", () => {
  expect(outcomeOf("", ...UNFINISHED).error.code).toBe("#N/A");
  expect(cells("TRACE", ...UNFINISHED)).toHaveLength(5);
  expect(Object.fromEntries(cells("REPORT", ...UNFINISHED))).toMatchObject({
    Status: "Iteration limit reached",
    Iterations: 3,
    Volatility: "",
  });
  expect(
    cells("REPORT", [
      [1, -1],
      [-1, 1],
    ])[0],
  ).toEqual(["Status", "No solution"]);
});

test("a solve and a result hold no typed array, whose shared buffer would be copied with it", () => {
  const typed = (value) =>
    ArrayBuffer.isView(value) || (typeof value === "object" && Object.values(value ?? {}).some(typed));
  const returns = COV.map((row) => row.map((value, i) => Math.sin(1e4 * value + i) / 50));
  for (const call of [
    ["", COV],
    ["SCENARIO", returns.map((row) => row.slice(0, 2))],
    ["CONSTRAINED", COV, null, null, 0.1],
    ["BACKTEST", returns, 8, 1, null, 0, "ledoit-wolf"],
  ]) {
    const outcome = outcomeOf(...call);
    expect([Boolean(outcome.solve ?? outcome.result), typed([outcome.solve, outcome.result])]).toEqual([true, false]);
  }
});

test("the health of BYFACTOR's matrix names assets, not factors", () => {
  const cov = [
    ["", "Alder", "Birch", "Cedar"],
    ["Alder", 1, 0.99999, 0.2],
    ["Birch", 0.99999, 1, 0.2],
    ["Cedar", 0.2, 0.2, 2],
  ];
  const loadings = [
    ["", "Growth", "Rates"],
    ["Alder", 1, 0.1],
    ["Birch", 1, 0.1],
    ["Cedar", 0.2, 1],
  ];
  const { health } = evaluate({ name: "RISKBUDGET.BYFACTOR", args: [cov, loadings], health: true });
  const pairs = health.nearDuplicates.map(({ first, second }) => [health.names[first], health.names[second]].sort());
  expect(pairs).toEqual([["Alder", "Birch"]]);
});
