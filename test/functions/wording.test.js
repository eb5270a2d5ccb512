// The command and the pane word a message from its parts, and read nothing in its words.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { solve } from "../../cli/solve/solve";
import { evaluate } from "../../functions/evaluate";
import { inWords } from "../../sheets/read";
import { formatArea } from "../../sheets/workbook/address";
import { InputError } from "../../src/input";
import { riskBudget } from "../../src";
import { locatedError, locatedFindings } from "../../taskpane/findings/located";
import { BAD_MODELS, commandFor } from "../support/badModels";
import { scrambled, scrambledOutcome, unscrambled } from "../support/scramble";

jest.mock("../../functions/evaluate", () => ({ evaluate: jest.fn() }));
const { evaluate: plainly } = jest.requireActual("../../functions/evaluate");
beforeEach(() => evaluate.mockImplementation(plainly));

const folder = mkdtempSync(join(tmpdir(), "riskbudget-"));
afterAll(() => rmSync(folder, { recursive: true }));

function write(name, text) {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

/** All that the command prints, and whether it fails. */
async function printed(model) {
  const lines = [];
  const last = await solve(commandFor(model, write), (line) => lines.push(line)).catch(
    ({ message }) => `failed: ${message}`,
  );
  return [...lines, last].join("\n").replaceAll(join(folder, "/"), "");
}

/** Each range lies on a sheet of its own name, from C11. */
function callOf(name, ranges) {
  const sources = Object.entries(ranges).flatMap(([sheet, cells]) =>
    cells
      ? [[sheet, { address: formatArea({ sheet, row: 10, column: 2, rows: cells.length, columns: cells[0].length }) }]]
      : [],
  );
  return { sources: Object.fromEntries(sources), outcome: evaluate({ name, args: Object.values(ranges) }) };
}

const modelCall = (model) =>
  callOf("RISKBUDGET.PORTFOLIO", { data: null, assets: null, settings: null, limits: null, ...model });

/** All that the pane shows, each with its link. */
function shown(model) {
  const call = modelCall(model);
  const all = [locatedError(call) ?? [], locatedFindings(call, "warning"), locatedFindings(call, "note")].flat();
  return all.map(({ message, address }) => `${message} → ${address}`).join("\n");
}

const MODELS = Object.entries(BAD_MODELS);

describe.each([
  ["the command", printed],
  ["the pane", shown],
])("with every word scrambled, %s", (_, said) => {
  test.each(MODELS)("says the same of %s", async (_, model) => {
    const plain = await said(model);
    evaluate.mockImplementation((job) => scrambledOutcome(plainly(job)));
    const garbled = await said(model);
    expect(garbled).toContain(scrambled(" "));
    expect(unscrambled(garbled)).toBe(plain);
  });
});

test.each(MODELS)("no position, argument or remedy hides in the words for %s", (_, model) => {
  const { error, findings } = modelCall(model).outcome;
  expect(structuredClone({ error, findings })).toEqual({ error, findings });
  for (const { message, parts } of [error ?? [], findings].flat()) {
    expect(inWords(parts)).toBe(message);
    const words = parts.map((part) => (typeof part === "string" ? part : "_")).join("");
    expect(words.replace(/"[^"]*"/g, "")).not.toMatch(
      /^(data|cov|assets|limits|settings)\b|\b(row|column)s? \d|RISKBUDGET\.|TRANSPOSE|\[object|he setting (data|periods)/,
    );
  }
});

test.each([
  [
    "a word among prices",
    'data.csv line 8, column 3 (Stocks) is "row 3, column 2"',
    /^data E16 \(Stocks\) is "row 3, column 2".* → data!E16$/m,
  ],
  ["gaps in several rows", "lines 7 to 9, 12 and 23.", /rows 15 to 17, 20 and 31\. → data!E15$/m],
  ["a repeated date", "line 6 has it too", /row 14 has it too.* → data!C18$/m],
  ["a name twice", 'failed: data.csv has the name "Bonds" twice', /twice.* → data!C11:F71$/m],
  ["a negative variance", "failed: data.csv: the variance of Stocks", /variance of Stocks.* → data!C11:F14$/m],
  [
    "prices called returns",
    "For prices, use --set data=prices.",
    /Wrap prices in RISKBUDGET.RETURNS. → data!D11:D71$/m,
  ],
  ["a lone error", "#REF!. Correct what gives that error.", /#REF!\. Correct what gives that error\. → data!C11$/m],
  ["a word for a window", 'failed: --set window is "long"', /^settings D12 \(window\).* → settings!D12$/m],
  ["too few coefficients", "failed: limits.csv line 3 has 2 entries", /^limits row 11 has.* → limits!C11:F11$/m],
  [
    "limits in conflict",
    "limits.csv line 3 (<= 0.3) and limits.csv line 4",
    /limits row 11 .* limits row 12 .* → limits!C11:G11$/m,
  ],
  ["a yardstick", "this limit: limits.csv line 3 (<= 0.5)", /this limit: limits row 11 .* → limits!C11:G11$/m],
])("each audience has its own terms for %s", async (name, ofCommand, ofPane) => {
  expect(await printed(BAD_MODELS[name])).toContain(ofCommand);
  expect(shown(BAD_MODELS[name])).toMatch(ofPane);
});

test("a failed solve links to the argument at fault", () => {
  const { data } = BAD_MODELS["a singular matrix"];
  expect(locatedError(callOf("RISKBUDGET.BYFACTOR", { cov: data, loadings: [[1], [0.5], [2]] })).address).toBe(
    "cov!C11:F14",
  );
  const { limits, data: cov } = BAD_MODELS["limits in conflict"];
  const call = callOf("RISKBUDGET.CONSTRAINED", { cov, budget: null, min: null, max: null, limits });
  expect(locatedError(call).address).toBe("limits!C11:G11");
});

describe("an error of the library", () => {
  const cov = [
    [0.04, 0],
    [0, 0.01],
  ];

  test("says which argument it is about", () => {
    expect(() => riskBudget(cov, { budget: [1, -1] })).toThrow(expect.objectContaining({ argument: "budget" }));
    expect(new InputError("Anything.")).toMatchObject({ message: "Anything.", argument: undefined });
  });

  test.each([
    [{ cov, budget: [[0], [0]] }, "budget!C11:C12"],
    [{ cov, budget: null, min: null, max: [[60], [60]] }, "max!C11:C12"],
  ])("links to that argument, in a sheet's words too (%#)", (ranges, address) => {
    expect(locatedError(callOf("RISKBUDGET.CONSTRAINED", ranges)).address).toBe(address);
  });
});
