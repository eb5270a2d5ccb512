// The pane's `Workbook` on plain cells. It calculates nothing: a formula shows what a test spills from it, or else 0.
import { canonical, formatArea, requireArea } from "../../sheets/workbook/address";
import { cutTo, isLines, parseReference } from "../../sheets/workbook/reference";
import { regionOf } from "../../sheets/workbook/region";
import { unusedName } from "../../sheets/workbook/workbook";
import { list } from "./random.js";

const isFilled = (cell) => (cell ?? "") !== "";
const areaFrom = (address, rows) => ({ ...requireArea(address), rows: rows.length, columns: rows[0].length });

/** A cell as one would type it, where text that starts with "=" is a formula. */
export const typed = (text) => (typeof text === "string" && /^=./.test(text) ? { formula: text } : text);

/**
 * Each of `tables` has a sheet of its name, on which it starts at `at`, and a defined name too. `names` are further
 * defined names, and `cells` further cells by address, as typed. In a table a cell is a constant, `{ formula, value }`
 * or `{ value, spillParent }`.
 */
export function fakeWorkbook({ tables = {}, at = "A1", names = {}, cells = {} } = {}) {
  const sheets = new Map();
  const defined = new Map(Object.entries(names));
  const spills = new Map();
  const listeners = { selection: new Set(), change: new Set() };
  const listen = (kind) => (listener) => (listeners[kind].add(listener), () => listeners[kind].delete(listener));
  const tell = (kind) => listeners[kind].forEach((listener) => listener());
  let selected;

  const heldAt = (sheet, row, column) => sheets.get(sheet)?.[row]?.[column] ?? "";
  const over = ({ sheet, row, column, rows, columns }, take) =>
    list(rows, (r) => list(columns, (c) => take(heldAt(sheet, row + r, column + c))));
  const shownIn = (cell) => (typeof cell === "object" ? (cell.value ?? 0) : cell);
  const typedIn = (cell) => (typeof cell === "object" ? (cell.formula ?? "") : cell);

  function cellAt(address) {
    const { sheet, row, column } = requireArea(address);
    const held = heldAt(sheet, row, column);
    return {
      address: formatArea({ sheet, row, column }),
      content: held.formula ? { formula: held.formula } : { constant: typedIn(held) },
      value: shownIn(held),
      ...(held.spillParent && { spillParent: held.spillParent }),
    };
  }

  const filledCells = () =>
    [...sheets].flatMap(([sheet, rows]) =>
      rows.flatMap((line, row) => line.flatMap((cell, column) => (isFilled(cell) ? { sheet, row, column, cell } : []))),
    );

  function put(address, rows) {
    const { sheet, row, column } = requireArea(address);
    if (!sheets.has(sheet)) sheets.set(sheet, []);
    const grid = sheets.get(sheet);
    rows.forEach((line, r) => line.forEach((cell, c) => ((grid[row + r] ??= [])[column + c] = cell)));
  }

  function requireRoom(address, rows, isOwn = () => false) {
    const { sheet, row, column } = requireArea(address);
    const isTaken = (r, c) => !isOwn(r, c) && isFilled(heldAt(sheet, row + r, column + c));
    if (rows.some((line, r) => line.some((_, c) => isTaken(r, c))))
      throw new Error(`What is at ${address} runs into a filled cell.`);
  }

  /** What is entered in a formula's cell ends its spill. */
  function enter(address, cell) {
    const spill = spills.get(canonical(address));
    const emptied = spill && over(spill, (held) => (held.spillParent ? "" : held));
    if (emptied) put(address, emptied);
    spills.delete(canonical(address));
    put(address, [[cell]]);
  }

  function spill(address, rows) {
    const { address: spillParent, content } = cellAt(address);
    enter(address, content);
    requireRoom(address, rows, (r, c) => r + c === 0);
    const cellOf = (value, isFirst) => (isFirst ? { ...content, value } : { value, spillParent });
    const shown = rows.map((line, r) => line.map((value, c) => cellOf(value, r + c === 0)));
    put(address, shown);
    spills.set(spillParent, areaFrom(address, rows));
  }

  function areaBehind(text, home) {
    const { kind, name, area } = parseReference(text, home) ?? {};
    if (kind === "name") return defined.has(name) ? areaBehind(defined.get(name), home) : undefined;
    if (kind === "spill") return spills.get(formatArea(area)) ?? (cellAt(formatArea(area)).content.formula && area);
    if (!area || !isLines(area)) return area;
    const rows = sheets.get(area.sheet) ?? [];
    const columns = Math.max(0, ...rows.flatMap((line) => line.length));
    return cutTo(area, rows.length ? { row: 0, column: 0, rows: rows.length, columns } : undefined);
  }

  function select(address) {
    selected = address;
    tell("selection");
  }

  function writeCells(edits) {
    for (const { address, content } of edits) {
      if (workbook.locked.has(address)) throw new Error(`${address} is protected.`);
      enter(address, "formula" in content ? content : content.constant);
      workbook.written.push({ address, content });
    }
    tell("change");
  }

  const requests = {
    activeCell: () => cellAt(cellAt(selected).spillParent ?? selected),
    selectedAddress: () => selected,
    regionAround(address) {
      const area = requireArea(address);
      return formatArea(regionOf(area, (row, column) => isFilled(heldAt(area.sheet, row, column))));
    },
    readCell: cellAt,
    readRange: (address) => over(requireArea(address), shownIn),
    findFormulas: () => filledCells().flatMap((one) => (one.cell.formula ? cellAt(formatArea(one)) : [])),
    resolve(reference, home) {
      const area = areaBehind(reference, home);
      return area && formatArea(area);
    },
    writeCell: (address, content) => writeCells([{ address, content }]),
    writeCells,
    addSheet(sheet) {
      const name = unusedName(sheet.name, [...sheets.keys()]);
      const on = (cell) => formatArea({ ...requireArea(cell), sheet: name });
      sheets.set(name, []);
      for (const { at, formula, cells = [[{ formula }]] } of sheet.blocks) put(on(at), cells);
      workbook.added.push({ ...sheet, name });
      select(on(sheet.focus ?? "A1"));
      tell("change");
      return name;
    },
    addSheets(plan) {
      const planned = plan([...sheets.keys()]);
      const [first] = planned.map(requests.addSheet);
      select(formatArea({ ...requireArea(planned[0].focus ?? "A1"), sheet: first }));
    },
    select,
  };

  const workbook = {
    onSelectionChanged: listen("selection"),
    onChanged: listen("change"),

    // The rest is for tests alone, and counts as no request.
    requests: 0,
    /** The addresses that refuse writes. */
    locked: new Set(),
    /** Each cell that was written, and each sheet that was added. */
    written: [],
    added: [],
    /** Lays rows of cells from an address on. */
    put,
    /** Throws unless the cells that these rows would take are empty. */
    requireRoom,
    /** An edit by the analyst. */
    type: (address, text) => (enter(address, typed(text)), tell("change")),
    /** Makes a formula show these rows. It throws where they have no room. */
    spill,
    define: (name, reference) => defined.set(name, reference),
    /** The values of a range or a name, and what was typed there. */
    values: (reference) => over(areaBehind(reference, selected), shownIn),
    entries: (reference) => over(areaBehind(reference, selected), typedIn),
    entry: (address) => workbook.entries(address)[0][0],
    /** What was typed in every filled cell, by address. */
    contents: () => Object.fromEntries(filledCells().map((one) => [formatArea(one), typedIn(one.cell)])),
  };
  for (const [name, answer] of Object.entries(requests))
    workbook[name] = async (...args) => (workbook.requests++, answer(...args));

  for (const [sheet, rows] of Object.entries(tables)) {
    const first = formatArea({ ...requireArea(at), sheet });
    put(first, rows);
    defined.set(sheet, formatArea(areaFrom(first, rows)));
  }
  for (const [address, text] of Object.entries(cells)) enter(address, typed(text));
  selected = formatArea({ sheet: [...sheets.keys()][0] ?? "Sheet1", row: 0, column: 0 });
  return workbook;
}
