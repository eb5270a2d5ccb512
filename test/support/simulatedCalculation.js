/**
 * Recalculates the simulated workbook after each edit, through the add-in's own functions. It knows only RiskBudget
 * calls whose arguments are ranges: a formula shows its call's result, whatever is around that, and any other is empty.
 */
export function installCalculation() {
  const excel = window.simulatedExcel;
  const { book, range, tell } = excel;
  const CALL = /(RISKBUDGET\.\w+)\(([^()]*)\)/;

  function valuesOf(reference) {
    const [, sheet, cells] = /^\s*'?(.*?)'?!(.*)$/.exec(reference);
    return range(sheet, cells.replaceAll("$", "")).get.values();
  }

  async function calculate(name, key, cell) {
    const [, id, args] = CALL.exec(cell.formula);
    const { value, error } = await excel.call(id, args.split(",").map(valuesOf), `'${name}'!${key}`);
    const sheet = book.sheets[name];
    for (const other of Object.keys(sheet)) if (sheet[other].spillParent === key) delete sheet[other];
    (value ?? [[error]]).forEach((line, r) =>
      line.forEach((shown, c) => {
        if (r + c) sheet[range(name, key).GetCell(r, c).cells] = { value: shown, spillParent: key };
        else sheet[key].value = shown;
      }),
    );
    tell("Calculated", name, { address: key });
  }

  let [isDue, queue] = [false, excel.ready];
  async function calculateAll() {
    isDue = false;
    const formulas = Object.entries(book.sheets).flatMap(([name, sheet]) =>
      Object.entries(sheet).flatMap(([key, cell]) => (cell.formula ? [[name, key, cell]] : [])),
    );
    for (const [, , cell] of formulas) cell.value = CALL.test(cell.formula) ? "#BUSY!" : "";
    for (const one of formulas) if (CALL.test(one[2].formula)) await calculate(...one);
  }
  function recalculate() {
    if (!isDue) queue = queue.then(() => new Promise((resolve) => setTimeout(resolve))).then(calculateAll);
    isDue = true;
    return queue;
  }

  excel.tell = (event, ...rest) => {
    if (event === "DataChanged") recalculate();
    return tell(event, ...rest);
  };
  /** Takes the place of the empty workbook. */
  excel.open = (sheets) => {
    Object.assign(book, { sheets, active: Object.keys(sheets)[0] });
    return recalculate();
  };
}
