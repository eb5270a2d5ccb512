/**
 * Answers Excel.run from a plain object, `simulatedExcel.book`. Like `installHost` it runs in the page. It refuses
 * members that it does not know, and those newer than the host's requirement set.
 */
export function installWorkbook({ excelApi = "1.17" } = {}) {
  const [INSTANTIATE, QUERY, METHOD, SET] = [1, 2, 3, 4];
  const SINCE = { GetActiveCell: 7, GetSpillParentOrNullObject: 12, GetUsedRangeOrNullObject: 4, ColumnWidth: 2 };
  const excel = window.simulatedExcel;
  /** A cell is { formula, value, spillParent, format }. `failWith` is an error code for the next request. */
  const book = (excel.book = {
    sheets: { Sheet1: {} },
    active: "Sheet1",
    selection: "A1",
    used: "A1:C9",
    failWith: undefined,
    largestRead: 0,
  });
  const fail = (code, message = code) => {
    throw Object.assign(new Error(message), { code });
  };

  const letters = (c) => (c > 26 ? letters(Math.floor((c - 1) / 26)) : "") + String.fromCharCode(65 + ((c - 1) % 26));
  function grid(cells) {
    const corners = cells.split(":").map((corner) => /^([A-Z]+)(\d+)$/.exec(corner) ?? fail("InvalidArgument"));
    const [[left, top], [right, bottom] = [left, top]] = corners.map(([, column, row]) => [
      [...column].reduce((n, letter) => 26 * n + letter.charCodeAt(0) - 64, 0),
      +row,
    ]);
    return Array.from({ length: bottom - top + 1 }, (_, r) =>
      Array.from({ length: right - left + 1 }, (_, c) => letters(left + c) + (top + r)),
    );
  }

  /** As typing would. */
  function entered(typed) {
    if (typeof typed !== "string" || typed === "") return { value: typed };
    if (typed.startsWith("'")) return { value: typed.slice(1) };
    return typed.startsWith("=")
      ? { formula: typed, value: "#BUSY!" }
      : { value: Number.isNaN(+typed) ? typed : +typed };
  }

  function range(name, cells) {
    const held = book.sheets[name];
    const read = (pick) => {
      book.largestRead = Math.max(book.largestRead, grid(cells).flat().length);
      return grid(cells).map((row) => row.map((key) => pick(held[key] ?? {}) ?? ""));
    };
    const write = (change) => (rows) => {
      if (grid(cells).some((row, r) => row.length !== rows[r]?.length))
        fail("InvalidArgument", "The size does not match.");
      grid(cells).forEach((row, r) => row.forEach((key, c) => (held[key] = change(rows[r][c], held[key]))));
    };
    const font = { set: { Bold() {}, Italic() {}, Size() {} } };
    const [first, last = first] = cells.split(":");
    return {
      last,
      // office.js writes a large block in strips of its own, which it finds with these two.
      GetRow: (r) => range(name, `${grid(cells)[r][0]}:${grid(cells)[r].at(-1)}`),
      GetBoundingRect: (other) => range(name, `${first}:${other.last}`),
      get: {
        address: () => `${/\W/.test(name) ? `'${name.replaceAll("'", "''")}'` : name}!${cells}`,
        values: () => read((cell) => cell.value),
        formulas: () => read((cell) => cell.formula ?? (cell.spillParent ? "" : cell.value)),
      },
      set: {
        Values: write(entered),
        Formulas: write(entered),
        NumberFormat: write((format, cell) => ({ ...cell, format })),
      },
      Worksheet: () => sheet(name),
      Format: () => ({ Font: () => font, set: { ColumnWidth() {} } }),
      GetCell: (r, c) => range(name, grid(cells)[r][c]),
      GetSpillParentOrNullObject: () => (held[cells]?.spillParent ? range(name, held[cells].spillParent) : null),
      GetUsedRangeOrNullObject: () => range(name, book.used),
      Select() {
        book.selection = cells;
        setTimeout(excel.selectionChanged);
      },
    };
  }

  function sheet(name) {
    if (!book.sheets[name]) fail("ItemNotFound");
    return { id: name, GetRange: (cells) => range(name, cells), Activate: () => void (book.active = name) };
  }

  const workbook = {
    Worksheets: () => ({
      get: { items: () => Object.keys(book.sheets).map((name) => ({ Id: name, Name: name })) },
      GetItem: sheet,
      GetActiveWorksheet: () => sheet(book.active),
      Add(name) {
        if (book.sheets[name]) fail("ItemAlreadyExists");
        book.sheets[name] = {};
        return sheet(name);
      },
    }),
    GetSelectedRange: () => range(book.active, book.selection),
    GetActiveCell: () => range(book.active, book.selection.split(":")[0]),
  };

  function member(members, name) {
    if (SINCE[name] > +excelApi.split(".")[1] || !members?.[name]) fail("ApiNotFound", `${name} is not available.`);
    return members[name];
  }

  function resolve(id, request) {
    const { ObjectPathType: type, Name, ParentObjectPathId, ArgumentInfo } = request.ObjectPaths[id];
    const made = (request.made ??= {});
    if (id in made) return made[id];
    if (type <= 2) return type === 1 ? workbook : undefined;
    const args = (ArgumentInfo?.Arguments ?? []).map((value, k) =>
      ArgumentInfo.ReferencedObjectPathIds?.[k] ? resolve(value, request) : value,
    );
    return (made[id] = member(resolve(ParentObjectPathId, request), type === 5 ? "GetItem" : Name)(...args));
  }

  excel.answer = ({ ActionType, Name, ObjectPathId, ArgumentInfo, QueryInfo }, request) => {
    // office.js keeps and releases references of its own accord, and makes objects for its own use.
    if (!ObjectPathId || /^_/.test(Name)) return undefined;
    const target = resolve(ObjectPathId, request);
    if (target === undefined) return undefined;
    if (book.failWith && ActionType !== INSTANTIATE) fail(book.failWith);
    if (target === null) return null;
    if (ActionType === INSTANTIATE) return target.id ? { Id: target.id } : {};
    if (ActionType === METHOD) return member(target, Name)();
    if (ActionType === SET) return member(target.set, Name)(ArgumentInfo.Arguments[0]);
    if (ActionType !== QUERY) return undefined;
    if (target.get.items) return { _Items: target.get.items() };
    return Object.fromEntries(
      QueryInfo.Select.map((name) => [name[0].toUpperCase() + name.slice(1), member(target.get, name)()]),
    );
  };
}
