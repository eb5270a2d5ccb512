import fc from "fast-check";
import { strFromU8, unzipSync } from "fflate";
import { exampleWorkbook } from "../../cli/exampleWorkbook";
import { FileError } from "../../sheets/files/document";
import { readXlsx } from "../../sheets/files/xlsx/read";
import { writeXlsx } from "../../sheets/files/xlsx/write";
import { EXAMPLES } from "../../functions/examples";
import { formatArea } from "../../sheets/workbook/address";
import { drawsFor } from "../support/property.js";

const partOf = (bytes, path) => strFromU8(unzipSync(bytes)[path]);
const withCell = (cell) => ({ sheets: [{ name: "S", cells: [[cell]] }] });
const reopened = async (document, options) => (await readXlsx(await writeXlsx(document, options))).document;

/** As typed, as saved, and whether it must be saved as a dynamic array to keep its meaning. */
const FORMULAS = [
  ["=A2+$B$3*2", "A2+$B$3*2", false],
  ["=IF(A2<0, SUM(B:B), 'It''s'!C1)", "IF(A2&lt;0, SUM(B:B), 'It''s'!C1)", false],
  ["=STDEV.S(A2:A9)", "_xlfn.STDEV.S(A2:A9)", false],
  ['="SORT(A1#) _xlfn.X"', "&quot;SORT(A1#) _xlfn.X&quot;", false],
  ["=SUM(A2:A4*B2:B4)", "SUM(A2:A4*B2:B4)", true],
  ["=Weights*2", "Weights*2", true],
  ["={1,2;3,4}", "{1,2;3,4}", true],
  ["=SORT(UNIQUE('a b'!$B$1#))", "_xlfn._xlws.SORT(_xlfn.UNIQUE(_xlfn.ANCHORARRAY('a b'!$B$1)))", true],
  [
    "=@B1:B3+@INDEX(B:B,1)+@B1#",
    "_xlfn.SINGLE(B1:B3)+_xlfn.SINGLE(INDEX(B:B,1))+_xlfn.SINGLE(_xlfn.ANCHORARRAY(B1))",
    true,
  ],
  ["=@(B1:B3*2)", "_xlfn.SINGLE(B1:B3*2)", true],
  ["=LET(x, x+1, r, x*2, r)+x", "_xlfn.LET(_xlpm.x, x+1, _xlpm.r, _xlpm.x*2, _xlpm.r)+x", true],
  [
    "=LET(f,LAMBDA(a,[b],a+b),f(1))",
    "_xlfn.LET(_xlpm.f,_xlfn.LAMBDA(_xlpm.a,_xlop.b,_xlpm.a+_xlpm.b),_xlpm.f(1))",
    true,
  ],
  ["=BYROW(B1:C3,SUM)", "_xlfn.BYROW(B1:C3,_xleta.SUM)", true],
  [
    "=RISKBUDGET(RISKBUDGET.COV(B1#),,0.5)",
    "_xldudf_RISKBUDGET(_xldudf_RISKBUDGET_COV(_xlfn.ANCHORARRAY(B1)),,0.5)",
    true,
  ],
  ["=Gone!#REF!+1", "Gone!#REF!+1", false],
];

test.each(FORMULAS)("%s is saved as %s", async (formula, saved, isArray) => {
  const bytes = await writeXlsx(withCell({ formula, value: 1 }));
  const opening = isArray ? '<c r="A1" cm="1"><f t="array" ref="A1">' : '<c r="A1"><f>';
  expect(partOf(bytes, "xl/worksheets/sheet1.xml")).toContain(`${opening}${saved}</f><v>1</v>`);
  expect((await readXlsx(bytes)).document).toEqual(withCell({ formula, value: 1 }));
});

describe("any workbook", () => {
  const some = (fields) => fc.record(fields, { requiredKeys: [], noNullPrototype: true });
  const filled = (objects) => objects.filter((object) => Object.keys(object).length);
  const awkward = [
    "=1+1",
    "_x0041_",
    "_x005F_",
    "_x0041",
    "\0",
    "\x01",
    "\r\n",
    "\t",
    " ",
    "#N/A",
    "007",
    "TRUE",
    "\ud800",
  ];
  const scrap = fc.oneof(
    fc.constantFrom(...awkward, "\uffff", "<&>\"'", ","),
    fc.string({ unit: "binary", maxLength: 4 }),
  );
  const text = fc.array(scrap, { maxLength: 3 }).map((scraps) => scraps.join(""));
  const number = fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0);
  const yes = fc.constant(true);
  const index = fc.nat(12);
  const size = fc.integer({ min: 1, max: 400 }).map((quarters) => quarters / 4);
  const colour = fc.nat(0xffffff).map((rgb) => `#${rgb.toString(16).toUpperCase().padStart(6, "0")}`);
  const border = fc.record({ weight: fc.constantFrom("thin", "medium", "thick"), colour });
  const style = filled(
    some({
      format: fc.constantFrom("0.0%", "0.00", "@", "yyyy-mm-dd", '#,##0 "€";[Red]-0_)'),
      font: fc.constantFrom("Arial", "ＭＳ 明朝"),
      size: fc.constantFrom(8, 10.5, 16),
      ...{ bold: yes, italic: yes, underline: yes, strike: yes, wrap: yes, colour, fill: colour },
      borders: filled(some({ top: border, bottom: border, left: border, right: border })),
      align: fc.constantFrom("left", "center", "right"),
      verticalAlign: fc.constantFrom("top", "center", "bottom"),
    }),
  );
  const content = fc.oneof(
    some({ value: fc.oneof(text, number, fc.boolean()) }),
    fc.record({ value: fc.constantFrom("#N/A", "#DIV/0!", "#VALUE!"), isError: yes }),
  );
  const formula = fc.constantFrom(...FORMULAS.map(([typed]) => typed));
  const cell = filled(fc.tuple(content, some({ formula, style })).map((parts) => Object.assign({}, ...parts)));
  const cells = fc.array(fc.tuple(index, index, cell, fc.boolean()), { maxLength: 12 }).map((placed) => {
    const grid = [];
    for (const [row, column, one, spills] of placed) {
      const spill = formatArea({ row, column, rows: 2, columns: 3 });
      (grid[row] ??= [])[column] = one.formula && spills ? { ...one, spill } : one;
    }
    return grid;
  });
  const list = (item) => fc.array(item, { minLength: 1, maxLength: 3 });
  const range = fc
    .record({
      row: index,
      column: index,
      rows: fc.integer({ min: 2, max: 5 }),
      columns: fc.integer({ min: 2, max: 5 }),
    })
    .map(formatArea);
  const lines = list(index).map((all) => [...new Set(all)].sort((a, b) => a - b));
  const by = (key, value) => list(fc.tuple(key, value)).map(Object.fromEntries);
  const chart = fc.record({
    ...{ kind: fc.constantFrom("bars", "lines"), format: fc.constantFrom("0%", "General") },
    ...{ title: text, data: range, over: range },
  });
  const layout = some({
    ...{
      widths: by(index, size),
      defaultWidth: size,
      heights: by(index, size),
      hiddenRows: lines,
      hiddenColumns: lines,
    },
    merges: range.map((one) => [one]),
    frozen: fc.record({ rows: fc.nat(2), columns: fc.nat(2) }).filter(({ rows, columns }) => rows + columns),
    choices: by(range, list(fc.oneof(text, fc.constantFrom("cvar", "Long only", "=", "long ".repeat(60))))),
    ...{ charts: list(chart), page: range, hidesGridlines: yes, isHidden: yes },
    focus: fc.record({ row: index, column: index }).map(formatArea),
  });
  const sheetNames = ["Data", "It's <a> & b", "A1", "2024", "_x0041_", "Übersicht!", "RiskBudget lists"];
  const workbook = fc.shuffledSubarray(sheetNames, { minLength: 1, maxLength: 3 }).chain((names) => {
    const sheet = (name) => fc.tuple(cells, layout).map(([grid, rest]) => ({ name, cells: grid, ...rest }));
    const name = fc.record(
      { name: fc.constantFrom("Weights", "Größe"), formula, sheet: fc.constantFrom(...names) },
      { requiredKeys: ["name", "formula"] },
    );
    return fc
      .tuple(fc.tuple(...names.map(sheet)), some({ names: list(name) }), fc.constantFrom(...names))
      .map(([sheets, rest, active]) => ({ sheets, ...rest, active }))
      .filter(({ sheets, active }) => !sheets.find((one) => one.name === active).isHidden);
  });

  test("opens as it was saved, without a warning", () =>
    fc.assert(
      fc.asyncProperty(workbook, fc.constantFrom("", "RB"), async (document, namespace) => {
        const opened = await readXlsx(await writeXlsx(document, { namespace }));
        expect([opened.document, opened.warnings]).toEqual([document, []]);
      }),
      { seed: 16, numRuns: drawsFor(60) },
    ));
});

test("the last cell of the grid is saved and opened alone", async () => {
  const cells = [];
  (cells[1_048_575] = [])[16_383] = { value: 0.1 + 0.2 };
  const [sheet] = (await reopened({ sheets: [{ name: "S", cells }] })).sheets;
  expect(Object.keys(sheet.cells)).toEqual(["1048575"]);
  expect(Object.entries(sheet.cells[1_048_575])).toEqual([["16383", { value: 0.30000000000000004 }]]);
});

test.each([
  [{ value: "#SPILL!", isError: true }, "#VALUE!"],
  [{ value: Infinity }, "#NUM!"],
])("%j, which the format cannot hold, is saved as %s", async (cell, value) => {
  expect(await reopened(withCell(cell))).toEqual(withCell({ value, isError: true }));
});

test("a list goes into its rule only where it would stay the same choices", async () => {
  const choices = { A1: ["cvar", "Long only"], A2: ["a,b"], A3: ["=", "<="], A4: ["x".repeat(256)], A5: ["a,b"] };
  const bytes = await writeXlsx({ sheets: [{ name: "S", cells: [], choices }] });
  const sources = [...partOf(bytes, "xl/worksheets/sheet1.xml").matchAll(/<formula1>(.*?)</g)].map(([, one]) => one);
  const stored = ["$A$1", "$A$2:$A$3", "$A$4", "$A$1"].map((range) => `'RiskBudget lists'!${range}`);
  expect(sources).toEqual(["&quot;cvar,Long only&quot;", ...stored]);
});

test.each([
  [withCell({ formula: "=SUM(A2" }), "S!A1 lacks a closing bracket"],
  [withCell({ formula: "=A2)" }), "S!A1 has a bracket too many"],
  [withCell({ formula: '="a' }), "S!A1 lacks a closing quotation mark"],
  [withCell({ formula: "=SUM(1+)" }), "S!A1 is incomplete"],
  [withCell({ formula: "=[Other.xlsx]S!A1" }), "S!A1 refers to a table or another workbook"],
  [withCell({ value: "x".repeat(32_768) }), "S!A1 has over 32,767 characters"],
  [{ sheets: [{ name: "a/b", cells: [] }] }, 'a sheet cannot be called "a/b"'],
  [{ sheets: ["a", "A"].map((name) => ({ name, cells: [] })) }, 'two sheets are called "A"'],
  [{ sheets: [{ name: "S", cells: [], isHidden: true }] }, "no sheet in sight"],
])("what a spreadsheet would take for damage is not saved: %#", async (document, message) => {
  const error = await writeXlsx(document).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(FileError);
  expect(error.message).toContain(message);
});

test("the example workbook has every example with its values, and says how to load the functions", async () => {
  const { document, warnings, notes } = await readXlsx(await exampleWorkbook("RB"));
  expect([document.sheets.map(({ name }) => name), warnings, notes]).toEqual([
    EXAMPLES.map(({ name }) => name),
    [],
    [],
  ]);
  const { cells } = document.sheets[0];
  expect(cells[11][6]).toMatchObject({ formula: "=RISKBUDGET(A4:F9)", spill: "G12:G16" });
  expect(cells[5][7].value).toBe("Choose Home > Add-ins > My Add-ins, then RiskBudget.");
});
