import { strToU8, unzipSync, zipSync } from "fflate";
import { FileError } from "../../sheets/files/document";
import * as limits from "../../sheets/files/limits";
import { readXlsx } from "../../sheets/files/xlsx/read";

// Small limits, so that passing them is quick.
jest.mock("../../sheets/files/limits", () => ({
  ...jest.requireActual("../../sheets/files/limits"),
  MOST_FILE_BYTES: 2 ** 20,
  MOST_UNZIPPED_BYTES: 2 ** 21,
  MOST_CELLS: 100,
  MOST_FORMATTED_BLANKS: 20,
  MOST_REACH: 100_000,
  MOST_FORMULA_CHARACTERS: 10_000,
}));

const links = (targets) =>
  `<Relationships>${Object.entries(targets)
    .map(([kind, target]) => `<Relationship Id="${kind}" Type="http://x/${kind}" Target="${target}"/>`)
    .join("")}</Relationships>`;
const zip = (files, options) =>
  zipSync(Object.fromEntries(Object.entries(files).map(([path, text]) => [path, strToU8(text)])), options);

/** A file of one sheet, S, spelt by hand. `book` and `sheet` are the parts linked to each, by kind. */
function file({ rows = "", before = "", after = "", settings = "", book = {}, sheet = {}, files }, options) {
  const targets = (parts) => Object.fromEntries(Object.keys(parts).map((kind) => [kind, `/xl/${kind}.xml`]));
  const parts = Object.entries({ ...book, ...sheet }).map(([kind, xml]) => [`xl/${kind}.xml`, xml]);
  const all = {
    "_rels/.rels": links({ officeDocument: "xl/workbook.xml" }),
    "xl/workbook.xml": `<workbook><sheets><sheet name="S" r:id="worksheet"/></sheets>${settings}</workbook>`,
    "xl/_rels/workbook.xml.rels": links({ worksheet: "s.xml", ...targets(book) }),
    "xl/s.xml": `<worksheet>${before}<sheetData>${rows}</sheetData>${after}</worksheet>`,
    "xl/_rels/s.xml.rels": links(targets(sheet)),
  };
  return zip({ ...all, ...Object.fromEntries(parts), ...files }, options);
}
const row = (...cells) => `<row>${cells.join("")}</row>`;
const formula = (text, attributes = "") => `<c><f ${attributes}>${text}</f><v>7</v></c>`;
const open = async (parts) => {
  const opened = await readXlsx(file(parts));
  const [sheet] = opened.document.sheets;
  return { ...opened, sheet, each: (field) => sheet.cells.flat().map((cell) => cell[field]) };
};
const formatted = (...ids) =>
  `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="[$-407]d. mmmm yyyy"/><numFmt numFmtId="165" formatCode="0 &quot;days&quot;"/></numFmts>
  <cellXfs>${[0, ...ids].map((id) => `<xf numFmtId="${id}"/>`).join("")}</cellXfs></styleSheet>`;

test("text is shared, inline or in runs, without its pronunciation", async () => {
  const sharedStrings = `<sst><si><r><t>Bo</t></r><r><rPr><b/></rPr><t xml:space="preserve">nds </t></r></si><si><t>株</t><rPh><t>カブ</t></rPh></si></sst>`;
  const rows = row(
    '<c t="s"><v>0</v></c><c t="s"><v>1</v></c><c t="inlineStr"><is><t>a_x000D_<![CDATA[<]]></t></is></c>',
  );
  expect((await open({ rows, book: { sharedStrings } })).each("value")).toEqual(["Bonds ", "株", "a\r<"]);
});

test("elements may have a prefix, and cells no address", async () => {
  const xml = `<x:worksheet><x:sheetData><x:row r="2"><x:c r="B2"><x:v>1E-3</x:v></x:c><x:c t="b"><x:v>1</x:v></x:c></x:row>
    <x:row><x:c t="e"><x:v>#N/A</x:v></x:c><x:c><x:v>NaN</x:v></x:c></x:row></x:sheetData></x:worksheet>`;
  expect((await open({ files: { "xl/s.xml": xml } })).sheet.cells).toEqual([
    undefined,
    [undefined, { value: 0.001 }, { value: true }],
    ["#N/A", "#NUM!"].map((value) => ({ value, isError: true })),
  ]);
});

test("dates of the 1904 system show the same days, and other numbers stay", async () => {
  const { each, notes } = await open({
    rows: row(...[1, 2, 3, 4, 5, 6, 0].map((style) => `<c s="${style}"><v>43830.5</v></c>`)),
    settings: '<workbookPr date1904="true"/>',
    book: { styles: formatted(14, 164, 31, 165, 46, 10) },
  });
  expect(each("value")).toEqual([45292.5, 45292.5, 45292.5, 43830.5, 43830.5, 43830.5, 43830.5]);
  const formats = ["yyyy-mm-dd", "[$-407]d. mmmm yyyy", "yyyy-mm-dd", '0 "days"', "[h]:mm:ss", "0.00%", undefined];
  expect(each("style").map((style) => style?.format)).toEqual(formats);
  expect(notes.join()).toContain("1904");
});

test("ISO dates become serial numbers", async () => {
  const moments = ["2024-01-01", "2024-01-01T18:00:00.000Z", "06:00:00", "1900-01-01"];
  const { each } = await open({ rows: row(...moments.map((text) => `<c t="d"><v>${text}</v></c>`)) });
  expect(each("value")).toEqual([45292, 45292.75, 0.25, 1]);
  expect(each("style")[0]).toEqual({ format: "yyyy-mm-dd" });
});

test("colours come from the theme and the palette", async () => {
  const theme = `<a:theme><a:themeElements><a:clrScheme><a:dk1><a:sysClr val="windowText" lastClr="000000"/></a:dk1>
    <a:lt1><a:sysClr val="window" lastClr="FFFFFF"/></a:lt1><a:accent1><a:srgbClr val="4472C4"/></a:accent1></a:clrScheme></a:themeElements></a:theme>`;
  const colours = [
    'theme="1"',
    'theme="4"',
    'theme="4" tint="-0.249977"',
    'theme="0" tint="-0.149998"',
    'indexed="10"',
  ];
  const styles = `<styleSheet><fonts>${colours.map((colour) => `<font><b val="0"/><color ${colour}/></font>`).join("")}</fonts>
    <cellXfs>${colours.map((_, k) => `<xf fontId="${k}"/>`).join("")}</cellXfs></styleSheet>`;
  const { each } = await open({
    rows: row(...colours.map((_, k) => `<c s="${k}"><v>1</v></c>`)),
    book: { theme, styles },
  });
  expect(each("style")).toEqual([
    undefined,
    ...["#4472C4", "#2F5597", "#D9D9D9", "#FF0000"].map((colour) => ({ colour })),
  ]);
});

test("a shared formula moves with its cell", async () => {
  const follower = formula("", 't="shared" si="0"');
  const rows = row(formula('C1*$C1+SUM(S!D$1:D1)&amp;"A1"', 't="shared" si="0" ref="A1:B2"'), follower) + row(follower);
  expect((await open({ rows })).each("formula")).toEqual([
    '=C1*$C1+SUM(S!D$1:D1)&"A1"',
    '=D1*$C1+SUM(S!E$1:E1)&"A1"',
    '=C2*$C2+SUM(S!D$1:D2)&"A1"',
  ]);
});

test("an array formula fills its range, whose other cells have only values", async () => {
  const rows = row(formula("C1:D1*2", 't="array" ref="A1:B1"'), formula("", 'ca="1"'));
  expect((await open({ rows })).sheet.cells).toEqual([
    [{ formula: "=C1:D1*2", spill: "A1:B1", value: 7 }, { value: 7 }],
  ]);
});

const table = `<table displayName="T" ref="A1:C5" totalsRowCount="1"><tableColumns>
  <tableColumn name="Date"/><tableColumn name="US bonds"/><tableColumn name="Gold [oz]"/></tableColumns></table>`;
const settings = `<definedNames><definedName name="Prices">S!$B$2:$B$4</definedName><definedName name="Later">Far*2</definedName>
  <definedName name="Far">[1]S!$A$1</definedName><definedName name="_xlnm._FilterDatabase" localSheetId="0">S!$A$1</definedName></definedNames>`;

test.each([
  ["_xldudf_RB_RISKBUDGET_COV(T[#All])", "=RISKBUDGET.COV($A$1:$C$5)"],
  ["[2]!_xldudf_riskbudget(T[])", "=RISKBUDGET($A$2:$C$4)"],
  ["SUM(T,T[[#Headers],[#Data],[US bonds]:[Gold '[oz']]])", "=SUM($A$2:$C$4,$B$1:$C$4)"],
  ["T[[#This Row],[US bonds]]/T[[#Totals],[us bonds]]", "=$B3/$B$5"],
  ["ABS(B2:B4)*Prices+SUM(Prices)+SUM(B2:B4 B3:C3)", "=ABS(@B2:B4)*@Prices+SUM(Prices)+SUM(B2:B4 B3:C3)"],
  ['SUM([0]!Prices)&amp;"[1]S!A1"', '=SUM(Prices)&"[1]S!A1"'],
])("%s opens as %s", async (saved, typed) => {
  const { each } = await open({ rows: `<row r="3">${formula(saved)}</row>`, settings, sheet: { table } });
  expect(each("formula")).toEqual([typed]);
});

test.each([
  ["[1]S!A1", "refer to another workbook"],
  ["SUM('[1]a b'!A1:A3)", "refer to another workbook"],
  ["SUM([1]!T[Date])", "refer to another workbook"],
  ["Later+1", "refer to another workbook"],
  ["SUM(T[Silver])", "refer to a missing part of a table"],
  ['_xll.BDP("X")', "call another add-in's or program's functions"],
  ['IFERROR(__xludf.DUMMYFUNCTION("X()"),7)', "call another add-in's or program's functions"],
])("%s keeps only its value, with a warning", async (saved, reason) => {
  const { sheet, warnings, document } = await open({
    rows: row(formula(saved), formula(saved)),
    settings,
    sheet: { table },
  });
  expect(sheet.cells).toEqual([[{ value: 7 }, { value: 7 }]]);
  expect(document.names).toEqual([{ name: "Prices", formula: "=S!$B$2:$B$4" }]);
  expect(warnings).toContain(
    `Sheet "S": formulas that ${reason} keep only their saved values, and will not update (A1 and 1 more).`,
  );
});

test.each([
  ["openpyxl", "<v/>"],
  ["XlsxWriter", "<v>0</v>"],
])("a formula that %s never calculated has no value", async (_, value) => {
  const { sheet, notes } = await open({
    rows: row(`<c><f>1+1</f>${value}</c>`),
    settings: '<calcPr fullCalcOnLoad="1"/>',
  });
  expect([sheet.cells, notes]).toEqual([[[{ formula: "=1+1" }]], ["Formulas saved without a value: 1."]]);
});

test.each(["", "<v>0</v>"])("one that cannot be calculated here either is #N/A, not %j", async (value) => {
  const { sheet } = await open({
    rows: row(`<c><f>[1]S!A1</f>${value}</c>`),
    settings: '<calcPr fullCalcOnLoad="1"/>',
  });
  expect(sheet.cells).toEqual([[{ value: "#N/A", isError: true }]]);
});

test("the range that an uncalculated formula fills has no values", async () => {
  const rows = row('<c><f t="array" ref="A1:B1">D1:E1</f><v>0</v></c>', "<c><v>0</v></c>".repeat(2));
  expect((await open({ rows, settings: '<calcPr fullCalcOnLoad="1"/>' })).each("value")).toEqual([
    undefined,
    undefined,
    0,
  ]);
});

test("drop-down lists are drawn from their rules, cells and names", async () => {
  const rule = (sqref, source) =>
    `<dataValidation type="list" sqref="${sqref}"><formula1>${source}</formula1></dataValidation>`;
  const { sheet } = await open({
    rows: '<row r="2"><c r="B2"><v>1</v></c></row><row><c r="B3" t="str"><v>two</v></c></row>',
    settings,
    after: `<dataValidations>${rule("D1 D3:D4", '"a, b"')}${rule("E1", "Prices")}</dataValidations><extLst><x14:dataValidation type="list">
      <x14:formula1><xm:f>S!$B:$B</xm:f></x14:formula1><xm:sqref>F1</xm:sqref></x14:dataValidation></extLst>`,
  });
  expect(sheet.choices).toEqual({ D1: ["a", "b"], "D3:D4": ["a", "b"], E1: ["1", "two"], F1: ["1", "two"] });
});

test("what is not carried over is named, by sheet", async () => {
  const drawing = "<wsDr><twoCellAnchor><c:chart/></twoCellAnchor><oneCellAnchor><pic/></oneCellAnchor></wsDr>";
  const { warnings } = await open({
    rows: row(formula("1")),
    after: `<sheetProtection sheet="1"/><autoFilter/><conditionalFormatting/><pageSetup orientation="landscape"/>
      <dataValidations><dataValidation type="whole" sqref="A1"/></dataValidations>`,
    settings: '<calcPr calcMode="manual"/>',
    book: { vbaProject: "" },
    sheet: { drawing, comments: "", pivotTable: "" },
  });
  expect(warnings).toEqual([
    "The workbook: not carried over: macros.",
    'Sheet "S": not carried over: charts, pictures, page set-up, conditional formats, filters, comments, pivot tables (their values stay), protection, data validation.',
    "The workbook was saved with manual calculation, so its formulas' saved values may be out of date.",
  ]);
});

test("a huge formatted range with nothing in it still opens", async () => {
  const { sheet, warnings } = await open({
    before:
      '<cols><col min="1" max="1" width="30" customWidth="1"/><col min="2" max="16384" width="12" style="1"/></cols>',
    rows: row('<c s="1"/>'.repeat(500), "<c><v>1</v></c>"),
    book: { styles: formatted(10) },
  });
  expect(sheet).toMatchObject({ widths: { 0: 30 }, defaultWidth: 12 });
  expect([sheet.cells.flat().length, sheet.cells[0][500]]).toEqual([limits.MOST_FORMATTED_BLANKS + 1, { value: 1 }]);
  expect(warnings).toEqual(['Sheet "S": not carried over: the formats of some empty cells.']);
});

describe("refusals", () => {
  const one = "<c><v>12345</v></c>";
  const good = file({ rows: row(one) }, { level: 0 });
  const bomb = file({ rows: " ".repeat(limits.MOST_UNZIPPED_BYTES) });
  const compound = (stream) => Buffer.concat([Buffer.from("d0cf11e0a1b11ae1", "hex"), Buffer.from(stream, "utf16le")]);
  const withMain = (path) => zip({ "_rels/.rels": links({ officeDocument: path }), [path]: "<a/>" });
  const changed = (bytes, change) => {
    const copy = Buffer.from(bytes);
    change(copy);
    return copy;
  };
  const STATED_SIZE_BEFORE_NAME = 22;
  const understate = (bytes) => bytes.writeUInt32LE(1000, bytes.lastIndexOf("xl/s.xml") - STATED_SIZE_BEFORE_NAME);

  test.each([
    ["it is empty", new Uint8Array()],
    ["its end is missing", good.subarray(0, good.length - 30)],
    ["fails its checksum", changed(good, (bytes) => bytes.write("9", bytes.indexOf("12345")))],
    ["xl/s.xml cannot be read", file({ rows: "<row>" })],
    ["xl/s.xml is missing", zipSync(unzipSync(good, { filter: ({ name }) => name !== "xl/s.xml" }))],
    ["the text of its cell A1 is missing", file({ rows: row('<c r="A1" t="s"><v>0</v></c>') })],
    ["a cell outside the grid", file({ rows: row('<c r="XFE1"/>') })],
    ["not an .xlsx workbook", strToU8("<html></html>")],
    ["a zip archive", zip({ "prices.csv": "1" })],
    ["a Word document", withMain("word/document.xml")],
    ["(.xlsb)", withMain("xl/workbook.bin")],
    [".ods", zip({ mimetype: "", "content.xml": "" })],
    ["an old .xls", compound("Workbook")],
    ["without the password", compound("EncryptedPackage")],
    ["the file is over 1 MB", new Uint8Array(limits.MOST_FILE_BYTES + 1)],
    ["over 2 MB once unzipped", bomb],
    ["larger once unzipped than it says", changed(bomb, understate)],
    ["over 100 filled cells", file({ rows: row(one.repeat(101)) })],
    ["formulas fill over 100 cells", file({ rows: row(formula("1", 't="array" ref="A1:XFD1048576"')) })],
    ["rows reach over", file({ rows: [1, 2, 3, 4, 5, 6, 7].map((r) => row(`<c r="XFD${r}"><v>1</v></c>`)).join("") })],
    ["characters in all", file({ rows: row(formula(`"${"a".repeat(6000)}"`).repeat(2)) })],
  ])("%s", async (message, bytes) => {
    const error = await readXlsx(bytes).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(FileError);
    expect(error.message).toContain(message);
  });

  test("whichever byte is damaged, the file is refused or its number is unchanged", async () => {
    const bytes = file({ rows: row(one) });
    const outcomes = new Set();
    for (let at = 0; at < bytes.length; at++) {
      const opening = readXlsx(changed(bytes, (copy) => (copy[at] ^= 0x10)));
      outcomes.add(
        await opening.then(
          ({ document }) => document.sheets[0].cells[0][0].value,
          (error) => error.constructor,
        ),
      );
    }
    expect(outcomes).toEqual(new Set([FileError, 12345]));
  });
});
