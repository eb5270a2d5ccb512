import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { FileError } from "../../sheets/files/document";
import { MOST_CELLS, MOST_FILE_BYTES } from "../../sheets/files/limits";
import { Ambiguous, openFile } from "../../sheets/files/open";
import { readText } from "../../sheets/files/text/read";
import { writeXlsx } from "../../sheets/files/xlsx/write";
import { parseNumber } from "../../sheets/read/cells/numbers";
import { encoded } from "./textForms";

const JANUARY_31 = 45_322;
const sheetOf = (text, options) => readText("a.csv", text, options).document.sheets[0];
const valuesIn = ({ cells }) => cells.map((row) => Array.from(row, (cell) => cell?.value ?? null));
const valuesOf = (text, options) => valuesIn(sheetOf(text, options));

function refusalOf(text, options) {
  try {
    return readText("a.csv", text, options);
  } catch (error) {
    return error;
  }
}

describe("fields", () => {
  // prettier-ignore
  test.each([
    ["quotes, doubled and over two lines", '"a ""b""","c,\nd"\n1,2', [['a "b"', "c,\nd"], [1, 2]]],
    ["quotes after a space", 'a, "b, c", "d, "\n1, 2, 3', [["a", "b, c", "d,"], [1, 2, 3]]],
    ["a quote inside a name", '5" disk,b\n1,2', [['5" disk', "b"], [1, 2]]],
    ["decimal commas with no header", "1,5;2,5\n3,5;4,5", [[1.5, 2.5], [3.5, 4.5]]],
    ["decimal commas between spaces", "1,5 2,5\n3,5 4,5", [[1.5, 2.5], [3.5, 4.5]]],
    ["one column of decimal commas", "Price\n100,5\n99", [["Price"], [100.5], [99]]],
    ["one column of names", "S&P 500\nFTSE 100\nUS Bonds", [["S&P 500"], ["FTSE 100"], ["US Bonds"]]],
    ["a blank among padded columns", "Day  US Bonds  Gold\nT1        1.5   2.5\nT2              3.5\nT3        1.7   4.5",
      [["Day", "US Bonds", "Gold"], ["T1", 1.5, 2.5], ["T2", null, 3.5], ["T3", 1.7, 4.5]]],
    ["a header from R", "A,B\nx,1.5,2\ny,3,4", [[null, "A", "B"], ["x", 1.5, 2], ["y", 3, 4]]],
    ["a triangle", "1\n0.5,1\n0.2,0.3,1", [[1], [0.5, 1], [0.2, 0.3, 1]]],
  ])("%s", (_, text, values) => expect(valuesOf(text)).toEqual(values));

  test("each row knows its line", () => {
    expect(readText("a.csv", 'sep=;\r\n"a\r\nb";c\r\n\r\n1;2').lines).toEqual([2, 4, 5]);
  });

  test.each([
    ["an open quote", 'a,b\n1,"2\n3,4\n5,6', /line 2 opens a quote/],
    ["thousands with no quotes", "d,a\nx,1.5\nx,1.5\nx,1,234.5\nx,1.5", /line 4 has 3 fields, where most have 2/],
    ["decimal commas with no quotes", "Asset,Budget\nA,0,4\nB,0,6", /line 2 has 3 fields, but its header has 2/],
    ["a gap between single spaces", "d a b\nx 1.5 2.5\nx 10.25 2.5\nx 100.125\nx 1.5 2.5", /line 4 has 2 fields/],
    ["too many cells", `${"1,".repeat(1000)}1\n`.repeat(MOST_CELLS / 1000), /more than 1,000,000 cells/],
    ["too many columns", "a;".repeat(20_000), /more than 16,384 columns/],
    ["only separators", ";;\n;;", /is empty/],
  ])("%s is refused", (_, text, message) => {
    const refusal = refusalOf(text);
    expect(refusal).toBeInstanceOf(FileError);
    expect(refusal.message).toMatch(message);
  });

  test("a file that stops within a line is a warning", () => {
    const { warnings } = readText("a.csv", "d,a,b\nx,1.5,2\nx,1.5,2\nx,1.");
    expect(warnings).toEqual([expect.stringMatching(/last line, 4, .* cut off/)]);
  });

  test("any text gives a sheet with no formula, or a FileError", () => {
    const pieces = fc.constantFrom(...',;\t|"\n\r =-%.', "1", "234", "01/02/24", "Jan", "a", "2024-01-31", "sep=");
    const isSound = (parts) => {
      const result = refusalOf(parts.join(""));
      if (result instanceof Error) return result instanceof FileError;
      return result.document.sheets[0].cells.flat().every((cell) => !cell.formula && !Number.isNaN(cell.value));
    };
    fc.assert(fc.property(fc.array(pieces, { maxLength: 30, size: "max" }), isSound), { seed: 1, numRuns: 500 });
  });
});

describe("values", () => {
  test("tickers and formulas stay text", () => {
    const names = ["0700", "1E5", "MAR1", "MAR24", "TRUE", "=1+1", "@a", "12345678901234567890"];
    expect(valuesOf(`${names},="0005"\n${names.map(() => 1.5)},2`)[0]).toEqual([...names, "0005"]);
  });

  test("contracts named like months stay text on both sides of a matrix", () => {
    expect(valuesOf(",Mar24,Jun24\nMar24,1,0.5\nJun24,0.5,1").map(([name]) => name)).toEqual([null, "Mar24", "Jun24"]);
  });

  test("numbers and dates get formats, and room", () => {
    const { cells, widths, name } = sheetOf("31.01.2024 16:00;(1,5%);−1.234.567,25;12,30 €;0,07");
    expect(cells[0].map(({ value, style }) => [value, style?.format])).toEqual([
      [JANUARY_31 + 16 / 24, "yyyy-mm-dd hh:mm:ss"],
      [-0.015, "0.0%"],
      [-1_234_567.25, "#,##0.00"],
      [12.3, '#,##0.00 "€"'],
      [0.07, undefined],
    ]);
    expect(widths[0]).toBeGreaterThan("2024-01-31 16:00:00".length);
    expect(widths[2]).toBeGreaterThan("-1,234,567.25".length);
    expect(name).toBe("a");
  });

  test("plain numbers are those of the range reader", () => {
    const number = fc.stringMatching(/^-?[1-9]?\d[.,]\d{1,5}$/);
    const agrees = (text, decimal) => {
      const readings = parseNumber(text);
      const expected = Number.isNaN(readings[decimal]) ? readings[decimal === "." ? "," : "."] : readings[decimal];
      return valuesOf(text, { decimal })[0][0] === expected;
    };
    fc.assert(fc.property(number, fc.constantFrom(".", ","), agrees), { seed: 1 });
  });

  test("dates may run across", () => {
    expect(valuesOf(",31/01/2024,01/02/2024\nA,1,2")[0]).toEqual([null, JANUARY_31, JANUARY_31 + 1]);
  });

  test.each([
    ["one that does not exist", ["2024-01-31", "2024-02-30"]],
    ["both orders", ["31/01/2024", "02/29/2024"]],
    ["years that a range knows only as text", ["1871-01-31", "1871-02-28"]],
  ])("a column of dates with %s stays text", (_, dates) => {
    expect(valuesOf(dates.map((date) => `${date},1.5`).join("\n")).map(([date]) => date)).toEqual(dates);
  });
});

describe("what could be either", () => {
  test.each([
    ['a,b\n5,"1,234"', "decimal", /line 2 has "1,234"/, { ".": 1234, ",": 1.234 }],
    ["a;b\n5;1.234", "decimal", /line 2 has "1.234"/, { ".": 1.234, ",": 1234 }],
    ["a,b\n1,01/01/2024\n2,01/02/2024", "dateOrder", /line 3 .*"01\/02\/2024"/, { dmy: 45_323, mdy: 45_293 }],
    ["a,b\n1,24/01/30\n2,24/01/31", "dateOrder", /line 2 .*"24\/01\/30"/, { dmy: 47_872, ymd: JANUARY_31 }],
  ])("%j is asked about", (text, option, message, meanings) => {
    const refusal = refusalOf(text);
    expect(refusal).toBeInstanceOf(Ambiguous);
    expect(refusal).toMatchObject({ option, message: expect.stringMatching(message) });
    const answers = refusal.choices.map(({ value }) => [value, valuesOf(text, { [option]: value }).at(-1)[1]]);
    expect(Object.fromEntries(answers)).toEqual(meanings);
  });

  test("another column decides", () => {
    expect(valuesOf("1,234;0,5;01/02/2024;01/31/2024")).toEqual([[1.234, 0.5, 45_293, JANUARY_31]]);
  });

  test("a column's own numbers overrule the option", () => {
    expect(valuesOf("a;1.234\nb;0.5", { decimal: "," })[0][1]).toBe(1.234);
  });

  test("a lone 1.234 between tabs has a decimal point, and a warning", () => {
    expect(valuesOf("a\t1.234")).toEqual([["a", 1.234]]);
    expect(readText("a", "a\t1.234").warnings).toEqual([expect.stringContaining('"1.234" on line 1')]);
  });
});

describe("opening", () => {
  const bytesOf = (text) => Buffer.from(text, "latin1");

  test.each([
    ["empty", new Uint8Array(), /is empty/],
    ["too large", new Uint8Array(MOST_FILE_BYTES + 1), /is 51 MB; the limit is 50 MB/],
    ["binary", Uint8Array.from({ length: 500 }, (_, k) => (k * 37) % 256), /neither text nor a workbook/],
    ["an old workbook", bytesOf("\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"), /old \.xls workbook/],
    ["a web page", bytesOf("\r\n<table><tr><td>1</td></tr></table>"), /HTML/],
    ["XML in UTF-16", Buffer.from('\ufeff<?xml version="1.0"?><Workbook/>', "utf16le"), /is XML/],
    ["JSON", bytesOf('{"a": [1, 2]}'), /is JSON/],
    ["a PDF", bytesOf("%PDF-1.7\n"), /is a PDF/],
    ["compressed", gzipSync("a,b"), /Unpack it/],
    ["UTF-16 cut short", Buffer.from("\ufeffa,b", "utf16le").subarray(0, -1), /is damaged/],
    ["a zip cut short", bytesOf("PK\x03\x04\x14\0\0\0"), /damaged/],
  ])("%s is refused", async (_, bytes, message) => {
    const refusal = await openFile("a.xls", bytes).catch((error) => error);
    expect(refusal).toBeInstanceOf(FileError);
    expect(refusal.message).toMatch(message);
  });

  test("the content decides, not the name", async () => {
    const { document, notes } = await openFile("a.xlsx", bytesOf("<DATE>;b\n31/01/2024;1,5"));
    expect(notes.join(" ")).toMatch(/UTF-8.*semicolons.*decimal comma.*day\/month\/year/);
    const workbook = await openFile("a.csv", await writeXlsx(document));
    expect(valuesIn(workbook.document.sheets[0])[1]).toEqual([JANUARY_31, 1.5]);
  });

  test("a guessed encoding is a warning, and can be stated", async () => {
    const bytes = encoded("Időszak;A", "windows-1250");
    expect((await openFile("a.csv", bytes)).warnings).toEqual([expect.stringMatching(/windows-1252.*"Idõszak"/)]);
    const { document, warnings } = await openFile("a.csv", bytes, { encoding: "windows-1250" });
    expect([valuesIn(document.sheets[0]), warnings]).toEqual([[["Időszak", "A"]], []]);
  });
});
