// Printed sheets as a reader meets them, page by page. Their formulas are calculated by their plain meaning.
import { formatArea, overlapOf, requireArea } from "../../sheets/workbook/address";
import { FONT_SIZE, linesIn, LOOKS, PRINT_SCALE, rowHeightsOf, coverOf, widthOf } from "../../sheets/workbook/look";
import { list } from "./random.js";

const total = (values) => values.reduce((a, b) => a + b, 0);
const numbers = (values) => values.flat().filter((value) => typeof value === "number");
const FUNCTIONS = {
  ...{ ABS: Math.abs, SQRT: Math.sqrt, ISNUMBER: Number.isFinite },
  SUM: (values) => total(numbers([values])),
  MAX: (...values) => Math.max(...numbers(values)),
  SUMPRODUCT: (a, b) => total([a].flat().map((x, k) => x * [b].flat()[k])),
  IF: (test, yes, no) => (test ? yes : no),
  AND: (...tests) => tests.every(Boolean),
};

function compiled(formula) {
  const code = formula
    .slice(1)
    .replace(/"[^"]*"|(\w+!)?\$?[A-Z]+\$?\d+(:\$?[A-Z]+\$?\d+)?/g, (text) => (text[0] === '"' ? text : `at("${text}")`))
    .replace(/\)=/g, ")===")
    .replace(/&/g, "+");
  return new Function("at", ...Object.keys(FUNCTIONS), `return ${code}`);
}

function opened(sheet, others) {
  const cells = new Map();
  for (const block of sheet.blocks) {
    const { row, column } = requireArea(block.at);
    const put = (r, c, content) => cells.set(formatArea({ row: row + r, column: column + c }), content);
    if (block.formula) put(0, 0, { formula: block.formula });
    else block.cells.forEach((line, r) => line.forEach((value, c) => value !== "" && put(r, c, value)));
  }
  function at(reference) {
    const area = requireArea(reference);
    const { rangeOf } = others.find((one) => one.sheet.name === (area.sheet ?? sheet.name));
    return reference.includes(":") ? rangeOf(reference).flat() : rangeOf(reference)[0][0];
  }
  function valueAt(place) {
    const content = cells.get(formatArea(place)) ?? "";
    return content.formula ? (content.run ??= compiled(content.formula))(at, ...Object.values(FUNCTIONS)) : content;
  }
  function rangeOf(range) {
    const { row, column, rows, columns } = requireArea(range);
    return list(rows, (r) => list(columns, (c) => valueAt({ row: row + r, column: column + c })));
  }
  const ends = [...sheet.pageStarts, requireArea(sheet.page).rows];
  const grid = (page) => rangeOf(page ? `A${ends[page - 1] + 1}:I${ends[page]}` : sheet.page);
  /** Of a page, from 1, or of all: the filled cells of each row, without the keys to any bars. */
  const rows = (page) =>
    grid(page)
      .map((row) => row.filter((cell) => cell !== "" && !/^■/.test(cell)))
      .map((row) => row.map((cell) => cell.replace?.("\n", " ") ?? cell))
      .filter((row) => row.length);
  return {
    ...{ sheet, cells, ends, rangeOf, rows },
    text: (page) =>
      rows(page)
        .map((row) => row.join(" | "))
        .join("\n"),
    row: (name) => rows().findLast(([first]) => first === name),
    /** The rows under a title. */
    section(title, count) {
      const all = rows();
      const start = all.findIndex((row) => row.length === 1 && row[0] === title);
      return start < 0 ? undefined : all.slice(start + 1, start + 1 + count);
    },
    headline: (label) => rows(1)[2][rows(1)[3].indexOf(label)],
    verdict: () => valueAt(requireArea("A4")),
    /** Of the `k`th filled cell, from 0, in the row of that name. */
    addressOf(name, k) {
      const all = grid();
      const row = all.findIndex(([first]) => first === name);
      return formatArea({ row, column: all[row].flatMap((cell, column) => (cell === "" ? [] : column))[k] });
    },
  };
}

export function openedAll(sheets) {
  const all = [];
  for (const sheet of sheets) all.push(opened(sheet, all));
  return all;
}

/** Every page fits A4 and Letter in type of 8 points, no text is cut, and no chart covers text or crosses a page. */
export function expectPrintable({ sheet, ends, rangeOf }) {
  const [scale, margins, heights] = [PRINT_SCALE / 100, 58, rowHeightsOf(sheet)];
  const pages = sheet.pageStarts.map((row, k) => ({ row, column: 0, rows: ends[k + 1] - row, columns: 9 }));
  expect(scale * FONT_SIZE).toBeGreaterThanOrEqual(8);
  expect(scale * 5.6 * total(sheet.widths)).toBeLessThan(595 - margins);
  for (const { row, rows } of pages)
    expect(scale * total(list(rows, (r) => heights.get(row + r)))).toBeLessThan(792 - margins);
  const cut = sheet.blocks.flatMap((block) => {
    const [cover, look] = [coverOf(block), LOOKS[block.style]];
    if (!block.cells || cover.row >= ends.at(-1)) return [];
    const needed = (text) => 1.2 * (look?.size ?? FONT_SIZE) * linesIn(text, widthOf(sheet, cover), look);
    return block.cells.filter(([text], r) => typeof text === "string" && needed(text) > heights.get(cover.row + r));
  });
  expect(cut).toEqual([]);
  for (const { over } of sheet.charts) {
    expect(pages.filter((page) => overlapOf(page, requireArea(over)))).toHaveLength(1);
    expect(rangeOf(over).flat().join("")).toBe("");
  }
}
