/**
 * Answers Excel.run from a plain object, `simulatedExcel.book`. Like `installHost` it runs in the page. It refuses
 * members that it does not know, those newer than the host's requirement set, and answers of more than 5 MB.
 */
export function installWorkbook({ excelApi = "1.17" } = {}) {
  const [INSTANTIATE, QUERY, METHOD, SET] = [1, 2, 3, 4];
  const [GLOBAL, NEW, INDEXER, REFERENCE] = [1, 2, 5, 6];
  const SINCE = {
    2: "ColumnWidth RowHeight Merge Visibility",
    4: "GetUsedRangeOrNullObject scope",
    7: "FreezePanes GetActiveCell GetSurroundingRegion SetCategoryNames TickLabelPosition TickLabelSpacing Weight formula",
    8: "DataValidation Gridlines InvertIfNegative",
    9: "GetSpecialCellsOrNullObject PageLayout",
    12: "GetSpillParentOrNullObject GetSpillingToRangeOrNullObject",
  };
  const tooNew = Object.keys(SINCE).flatMap((set) => (+set > +excelApi.split(".")[1] ? SINCE[set].split(" ") : []));
  const EVENTS = {
    DataChanged: 10,
    Added: 13,
    Deleted: 15,
    Calculated: 16,
    RowSorted: 19,
    ColumnSorted: 20,
    NameChanged: 25,
  };
  const excel = window.simulatedExcel;
  const { range } = excel;
  /** A cell is { formula, value, spillParent, format }. `failWith` is an error code for the next request. */
  const book = (excel.book = {
    sheets: { Sheet1: {} },
    /** { name, formula, sheet, range }: `sheet` is its scope, and `range` the [sheet, cells] that it comes to. */
    names: [],
    /** { name, range, columns, showHeaders, showTotals } */
    tables: [],
    active: "Sheet1",
    selection: "A1",
    failWith: undefined,
    /** Those that the add-in has asked to hear of. */
    events: new Set(),
    largestRead: 0,
    cellsRead: 0,
    /** How many of its objects the add-in has loaded, set or called. */
    actions: 0,
  });
  const fail = (code, message = code) => {
    throw Object.assign(new Error(message), { code });
  };

  /** A sheet keeps its id when it is renamed. */
  const everySheet = [];
  const idOf = (name) => {
    if (!everySheet.includes(book.sheets[name])) everySheet.push(book.sheets[name]);
    return `{${everySheet.indexOf(book.sheets[name])}}`;
  };
  /** Tells the add-in of an event on a sheet, if it listens. */
  const tell = (event, name, details) =>
    book.events.has(event) &&
    excel.raise(EVENTS[event], { worksheetId: idOf(name), changeType: "RangeEdited", ...details });
  const itemIn = (items, key) =>
    items.find(({ name }) => name.toLowerCase() === key.toLowerCase()) ?? fail("ItemNotFound");

  const names = (scope) => ({
    GetItem(key) {
      const item = itemIn(
        book.names.filter((one) => one.sheet === scope),
        key,
      );
      return {
        get: {
          type: () => (item.range ? "Range" : "Double"),
          scope: () => (scope ? "Worksheet" : "Workbook"),
          formula: () => item.formula,
        },
        GetRange: () => range(...(item.range ?? fail("InvalidOperation"))),
      };
    },
  });

  function table(key) {
    const { range: place, columns, showHeaders = true, showTotals = false } = itemIn(book.tables, key);
    return {
      get: { showHeaders: () => showHeaders, showTotals: () => showTotals },
      GetRange: () => range(...place),
      Columns: () => ({ get: { items: () => columns.map((Name, Id) => ({ Id, Name })) } }),
    };
  }

  function sheet(key) {
    const isMeant = (one) => one.toLowerCase() === key.toLowerCase() || idOf(one) === key;
    const name = Object.keys(book.sheets).find(isMeant) ?? fail("ItemNotFound");
    return {
      ...excel.sheetLayout(name),
      id: idOf(name),
      GetRange: (cells) => range(name, cells),
      GetUsedRange: () => range(name, "A:XFD").GetUsedRangeOrNullObject() ?? range(name, "A1"),
      Names: () => names(name),
      Activate: () => void (book.active = name),
    };
  }

  const workbook = {
    Worksheets: () => ({
      get: { items: () => Object.keys(book.sheets).map((name) => ({ Id: idOf(name), Name: name })) },
      GetItem: sheet,
      GetActiveWorksheet: () => sheet(book.active),
      Add(name) {
        if (book.sheets[name]) fail("ItemAlreadyExists");
        book.sheets[name] = {};
        setTimeout(() => tell("Added", name));
        return sheet(name);
      },
    }),
    Names: () => names(undefined),
    Tables: () => ({ GetItem: table }),
    GetSelectedRange: () => range(book.active, book.selection),
    GetActiveCell: () => range(book.active, book.selection).GetCell(0, 0),
  };

  function member(members, name) {
    if (tooNew.includes(name) || !members?.[name]) fail("ApiNotFound", `${name} is not available.`);
    return members[name];
  }

  /** An object among the arguments, at any depth, comes as the number of its path. */
  function argumentsOf({ Arguments = [], ReferencedObjectPathIds } = {}, request) {
    const filled = (value) => {
      if (value?._ObjectPathId) return resolve(value._ObjectPathId, request);
      if (value?.constructor !== Object) return value;
      return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, filled(part)]));
    };
    return Arguments.map((value, k) => (ReferencedObjectPathIds?.[k] > 0 ? resolve(value, request) : filled(value)));
  }

  /** Ranges have no id, so they are kept by a reference from one request to the next. */
  const kept = [];
  function resolve(id, request) {
    const { ObjectPathType: type, Name, ParentObjectPathId, ArgumentInfo } = request.ObjectPaths[id];
    const made = (request.made ??= {});
    if (id in made) return made[id];
    if (type === GLOBAL || type === NEW) return type === GLOBAL ? workbook : undefined;
    if (type === REFERENCE) return kept[Name];
    const parent = resolve(ParentObjectPathId, request);
    return (made[id] = member(parent, type === INDEXER ? "GetItem" : Name)(...argumentsOf(ArgumentInfo, request)));
  }

  function query(target, { Select }, request) {
    const answer = target.get.items
      ? { _Items: target.get.items() }
      : Object.fromEntries(Select.map((name) => [name[0].toUpperCase() + name.slice(1), member(target.get, name)()]));
    request.bytes = (request.bytes ?? 0) + JSON.stringify(answer).length;
    return request.bytes > 5e6 ? fail("ResponsePayloadSizeLimitExceeded") : answer;
  }

  function answer({ ActionType, Name = "", ObjectPathId, ArgumentInfo, QueryInfo }, request) {
    const [, verb, event] = /^_(Register|Unregister)(\w+)$/.exec(Name.replace("Event", "")) ?? [];
    if (event in EVENTS)
      return book.failWith ? fail(book.failWith) : void book.events[verb === "Register" ? "add" : "delete"](event);
    // office.js keeps and releases references of its own accord, and makes objects for its own use.
    if (!ObjectPathId || /^_/.test(Name)) return undefined;
    const target = resolve(ObjectPathId, request);
    if (target === undefined) return undefined;
    if (ActionType !== INSTANTIATE) book.actions++;
    if (book.failWith && ActionType !== INSTANTIATE) fail(book.failWith);
    if (target === null) return null;
    if (ActionType === INSTANTIATE && target.isKept) return { _ReferenceId: String(kept.push(target) - 1) };
    if (ActionType === INSTANTIATE) return target.id ? { Id: target.id } : {};
    if (ActionType === METHOD) return member(target, Name)(...argumentsOf(ArgumentInfo, request));
    if (ActionType === SET) return member(target.set, Name)(...argumentsOf(ArgumentInfo, request));
    return ActionType === QUERY ? query(target, QueryInfo, request) : undefined;
  }

  Object.assign(excel, { answer, fail, sheet, tell });
}
