import { Ambiguous } from "../../sheets/files/text/options";
import { changedValues, keepSavedValues } from "../../playground/document/savedValues";
import { spillsAsCalls } from "../../playground/formula/text";
import { generalFormat } from "../../playground/general";
import { pastedTable, separatorIn } from "../../playground/paste/table";

test.each([
  ["=A1#", "=F(A1)"],
  ["=-SUM($A$1#,Data!B2#)*2", "=-SUM(F($A$1),F(Data!B2))*2"],
  ["='It''s #1'!A1#", "=F('It''s #1'!A1)"],
  ["=Données!A1#+Named#", "=F(Données!A1)+F(Named)"],
  ["=SUM(#REF!#)", "=SUM(F(#REF!))"],
  ['=IF(A1="B2#",#N/A,Data!#REF!)', '=IF(A1="B2#",#N/A,Data!#REF!)'],
  ["=Table1[#All]+'A1#'!B1", "=Table1[#All]+'A1#'!B1"],
])("the spills in %s", (formula, expected) => expect(spillsAsCalls(formula, "F")).toBe(expected));

test.each([
  [12.5, 4, undefined],
  [0.125941263456, 20, "0.000000000"],
  [0.125941263456, 6, "0.0000"],
  [-0.125941263456, 6, "0.000"],
  [0.1 + 0.2, 11, "0.0"],
  [1234.5678, 4, "0"],
  [99999.99, 5, "0E+00"],
  [123456789012345, 20, "0.00000E+00"],
  [1.23456789e-7, 11, "0.00000E+00"],
  [1e-7, 11, "0.0000000"],
  [1.23456789e-7, 3, "0"],
  [1e300, 11, "0E+00"],
])("%d in %d characters has the format %s", (value, room, format) => expect(generalFormat(value, room)).toBe(format));

describe("pasted text", () => {
  test.each([
    ["Date,A\n2024-01-31,1.5", ","],
    ["A,B\n1,2\n3,4", ","],
    ["0.04,0.01\n0.01,0.09\n", ","],
    ["Asset,Group\nGold,Real", ","],
    ["A, B\n1.5, 2\n3.5, 4", ","],
    ['Prices\nName,Price\n"Smith, J",2\nJones,3', ","],
    ["A;B\r\n1,5;2,5", ";"],
  ])("%j is a table", (text, separator) => expect(separatorIn(text)).toBe(separator));

  test.each([
    "a,b,c",
    "A,B\t1\nC,D\t2",
    "First, we met.\nThen, we left.",
    "We met; it rained.\nWe left; it stopped.",
    "1.5\t2024-01-31\n2.5\t2024-02-29",
    "1,5\t=A1*2",
    "Jan 5, 2024\nJan 12, 2024\nJan 19, 2024",
    "=SUM(1,2)\n=SUM(3,4)",
  ])("%j stays as it is", (text) => expect(pastedTable(text, {})).toBe("plain"));

  test.each([
    ["1,5\n2,25\n-0,5", [[1.5], [2.25], [-0.5]]],
    ["Return\n1,5%\n2,5%", [["Return"], [0.015], [0.025]]],
    ["Price, EUR\n1.234,50\n2.345,60", [["Price, EUR"], [1234.5], [2345.6]]],
    ["1,234,567\n2,345,678", [[1234567], [2345678]]],
    [
      "1/12/2024\t1,250\n1/13/2024\t2,25",
      [
        [45303, 1.25],
        [45304, 2.25],
      ],
    ],
    ["12/1/2024\n13/1/2024", [[45303], [45304]]],
  ])("the cells of %j stay whole, and are read alike", (text, values) => {
    const { cells } = pastedTable(text, {}).document.sheets[0];
    expect(cells.map((line) => line.map(({ value }) => value))).toEqual(values);
  });

  test("dates that read both ways are asked about", () => {
    const text = "Date,A\n01/02/2024,1\n02/03/2024,2";
    expect(() => pastedTable(text, {})).toThrow(Ambiguous);
    expect(pastedTable(text, { dateOrder: "dmy" }).document.sheets[0].cells[1][0].value).toBe(45323);
  });
});

describe("saved values", () => {
  const names = [
    { name: "Feed", formula: '=BDP("X")' },
    { name: "Twice", formula: "=LAMBDA(x,2*x)" },
    { name: "Loop", formula: "=Loop" },
  ];
  const kept = (cell) =>
    keepSavedValues({ sheets: [{ name: "S", cells: [[cell]] }], names }, (name) => /^(SUM|LET|LAMBDA)$/.test(name));

  test.each(["=SUM(bdp(1))", "=feed+1", "=SUM(Table1[A])", "='[Other.xlsx]A b'!A1"])(
    "%s becomes its value",
    (formula) => {
      const { document, warnings } = kept({ formula, value: 7, spill: "A1:A2" });
      expect(document.sheets[0].cells).toEqual([[{ value: 7 }]]);
      expect(warnings).toEqual([expect.stringMatching(/lacks (BDP|references to).* in S!A1\.$/)]);
    },
  );

  test.each([
    { formula: "=SUM('A (b)'!A1)&\"BDP([1])\"", value: 1 },
    { formula: "=LET(f,LAMBDA(x,x),f(1))+Twice(2)+Loop", value: 1 },
    { formula: "=Feed!A1", value: 1 },
    { formula: "=BDP(1)", value: "#NAME?", isError: true },
  ])("$formula stays", (cell) =>
    expect(kept(cell)).toMatchObject({ document: { sheets: [{ cells: [[cell]] }] }, warnings: [] }),
  );

  test("a result that differs by more than rounding is named", () => {
    const cells = [[0.3, 5, "a"].map((value) => ({ formula: "=X", value }))];
    const now = () => (_, column) => [0.1 + 0.2, "#VALUE!", "a"][column];
    expect(changedValues({ sheets: [{ name: "S", cells }] }, now)).toEqual([
      expect.stringMatching(/: S!B1 \(was 5\)\.$/),
    ]);
  });
});
