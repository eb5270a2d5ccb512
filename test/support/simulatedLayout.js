/** Formats, validation, charts and page layout for the simulated workbook, which only record what they are given. */
export function installLayout() {
  const excel = window.simulatedExcel;
  const layouts = new WeakMap();
  /** { ranges, charts, … } of a sheet. Each holds properties by their path, such as "Font.Bold". */
  const layoutOf = (name) => {
    const held = excel.book.sheets[name];
    if (!layouts.has(held)) layouts.set(held, { ranges: {}, charts: [] });
    return layouts.get(held);
  };
  /** `store` gives the record, which is thus made only once something is set. */
  const settable = (store, path, ...names) => ({
    set: Object.fromEntries(names.map((name) => [name, (value) => void (store()[path + name] = value)])),
  });

  function rangeLayout(name, cells) {
    const store = () => (layoutOf(name).ranges[cells] ??= {});
    return {
      Format: () => ({
        ...settable(store, "", "ColumnWidth", "RowHeight", "WrapText", "HorizontalAlignment", "VerticalAlignment"),
        Font: () => settable(store, "Font.", "Bold", "Italic", "Size", "Color"),
        Fill: () => settable(store, "Fill.", "Color"),
        Borders: () => ({ GetItem: (side) => settable(store, `${side}.`, "Style", "Color") }),
      }),
      Merge: (across) => void (store().Merged = across ? "across" : "whole"),
      DataValidation: () => ({
        set: {
          ...settable(store, "", "ErrorAlert").set,
          Rule({ list: { source, inCellDropDown } }) {
            if (source.length > 255) excel.fail("InvalidArgument");
            store().List = { source: source.get?.address() ?? source, inCellDropDown };
          },
        },
      }),
    };
  }

  function chart(name, index) {
    const record = layoutOf(name).charts[index];
    const store = () => record;
    const series = (k) => ({
      ...settable(
        store,
        `Series${k}.`,
        "InvertIfNegative",
        "GapWidth",
        "MarkerStyle",
        "MarkerSize",
        "MarkerBackgroundColor",
        "MarkerForegroundColor",
      ),
      SetXAxisValues: (range) => void (record.Labels = range.cells),
      Format: () => ({
        Fill: () => ({ SetSolidColor: (colour) => void (record[`Series${k}.Fill`] = colour) }),
        Line: () => settable(store, `Series${k}.Line.`, "Color", "Weight"),
      }),
    });
    return {
      id: `chart${index}`,
      SetPosition: (from, to) => void (record.Position = `${from}:${to}`),
      get: { width: () => 200, height: () => 90 },
      Format: () => ({
        Font: () => settable(store, "Font.", "Size"),
        Fill: () => ({ Clear: () => void (record.Fill = "none") }),
        Border: () => settable(store, "Border.", "LineStyle"),
      }),
      PlotArea: () => settable(store, "Plot.", "Position", "InsideLeft", "InsideTop", "InsideWidth", "InsideHeight"),
      Title: () => ({
        ...settable(store, "Title.", "Text", "Visible"),
        Format: () => ({ Font: () => settable(store, "Title.", "Size", "Bold", "Color") }),
      }),
      Legend: () => settable(store, "Legend.", "Visible", "Position"),
      Series: () => ({ get: { count: () => record.SeriesCount }, GetItemAt: series }),
      Axes: () => ({
        CategoryAxis: () => ({
          ...settable(
            store,
            "Categories.",
            "TickLabelPosition",
            "TickLabelSpacing",
            "ReversePlotOrder",
            "CategoryType",
            "MajorTimeUnitScale",
            "MajorUnit",
            "NumberFormat",
          ),
          SetCategoryNames: (range) => void (record.Labels = range.cells),
        }),
        ValueAxis: () => ({
          ...settable(store, "Values.", "NumberFormat", "Minimum", "Maximum", "Visible"),
          MajorGridlines: () => settable(store, "Gridlines.", "Visible"),
        }),
      }),
    };
  }

  function sheetLayout(name) {
    const store = () => layoutOf(name);
    return {
      ...settable(store, "", "Gridlines", "Visibility"),
      FreezePanes: () => ({ FreezeRows: (count) => void (store().FrozenRows = count) }),
      HorizontalPageBreaks: () => ({ Add: (cell) => void (store().Breaks ??= []).push(cell) }),
      PageLayout: () => ({
        ...settable(store, "", "Orientation", "Zoom", "TopMargin", "BottomMargin", "LeftMargin", "RightMargin"),
        SetPrintArea: (cells) => void (store().PrintArea = cells),
      }),
      Charts: () => ({
        GetItem: (id) => chart(name, Number(id.slice("chart".length))),
        Add(Type, source, SeriesBy) {
          // A first column of text gives the labels. One of numbers is a series like the others.
          const [, firstRow] = source.get.values();
          const SeriesCount = firstRow.length - Number(typeof firstRow[0] === "string");
          return chart(name, store().charts.push({ Type, Source: source.cells, SeriesBy, SeriesCount }) - 1);
        },
      }),
    };
  }

  Object.assign(excel, { layoutOf, rangeLayout, sheetLayout });
}
