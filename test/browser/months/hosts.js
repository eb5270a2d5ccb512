// What the monthly routine asks of a spreadsheet, in each of the two.
import { existsSync, readFileSync } from "node:fs";
import { formatArea, requireArea } from "../../../sheets/workbook/address";
import { fileFor, hostScript, SITE } from "../../support/addIn.js";
import { launchBrowser } from "../../support/browser.js";
import { openPlayground } from "../../support/playground.js";
import { installCalculation } from "../../support/simulatedCalculation.js";

export async function inPlayground() {
  const { page, workbook, troubles, close } = await openPlayground();
  const open = async (name, buffer) => {
    await page.setInputFiles("#file", { name, mimeType: "", buffer });
    await page
      .locator("#bar")
      .getByText(new RegExp(`(Opened|Added) ${name}`))
      .waitFor();
  };
  return {
    page,
    troubles,
    close,
    calculatesAll: true,
    async open(name, rows) {
      await open(`${name}.csv`, Buffer.from(rows.join("\n")));
      return name;
    },
    put(address, rows) {
      const { sheet, row, column } = requireArea(address);
      const cells = rows.flatMap((line, r) =>
        line.map((constant, c) => ({
          address: formatArea({ sheet, row: row + r, column: column + c }),
          content: { constant },
        })),
      );
      return workbook("writeCells", cells);
    },
    read: (address) => workbook("readRange", address),
    select: (address) => workbook("select", address),
    async reopen() {
      const saving = page.waitForEvent("download");
      await page.getByRole("button", { name: "Save", exact: true }).click();
      const bytes = readFileSync(await (await saving).path());
      await open("account.xlsx", bytes);
    },
  };
}

/** It has no files: a text file's rows are put on a new sheet, and only the cells outlive a restart of the add-in. */
export async function inSimulatedExcel() {
  const browser = await launchBrowser();
  const page = await browser.newPage({ viewport: { width: 320, height: 700 } });
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  await page.route("**", (route) => {
    const path = fileFor(route.request().url());
    return path && existsSync(path)
      ? route.fulfill({ path, headers: { "Access-Control-Allow-Origin": "*" } })
      : route.abort();
  });
  await page.addInitScript(`${hostScript()}(${installCalculation})();`);
  /** `action` gets the simulated Excel, the address's sheet and cells, and `given`. */
  const at = (address, action, given = null) => {
    const area = requireArea(address);
    const args = JSON.stringify([area.sheet, formatArea({ ...area, sheet: undefined }), given]);
    return page.evaluate(`(${action})(window.simulatedExcel, ...${args})`);
  };
  async function start(sheets) {
    await page.goto(`${SITE}taskpane.html`, { waitUntil: "commit" });
    await page.waitForFunction(() => window.simulatedExcel);
    await page.evaluate((json) => window.simulatedExcel.open(JSON.parse(json)), sheets);
  }
  const put = (address, rows) =>
    at(
      formatArea({ ...requireArea(address), rows: rows.length, columns: rows[0].length }),
      (excel, sheet, cells, values) => excel.range(sheet, cells).set.Values(values),
      rows,
    );
  const asSerial = (cell) => (/^\d{4}-\d\d-\d\d$/.test(cell) ? Date.parse(cell) / 86_400_000 + 25_569 : cell);

  await start(JSON.stringify({ Sheet1: {} }));
  return {
    page,
    put,
    troubles: () => faults,
    close: () => browser.close(),
    async open(name, rows) {
      await at(`${name}!A1`, (excel, sheet) => void (excel.book.sheets[sheet] = {}));
      await put(
        `${name}!A1`,
        rows.map((row) => row.map(asSerial)),
      );
      return name;
    },
    read: (address) => at(address, (excel, sheet, cells) => excel.range(sheet, cells).get.values()),
    select: (address) =>
      at(address, (excel, sheet, cells) => {
        excel.sheet(sheet).Activate();
        excel.range(sheet, cells).Select();
      }),
    reopen: async () => start(await page.evaluate(() => JSON.stringify(window.simulatedExcel.book.sheets))),
  };
}
