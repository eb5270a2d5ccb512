// The published site in Chromium, from a sub-path, under its content security policy and the real office.js.
// The page and its worker have only the built-ins of the oldest Safari that the manual promises.
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { writeSite } from "../../cli/site";
import { ASSETS, PRICES } from "../../functions/examples/market";
import { literal } from "../../sheets/workbook/formula";
import { formatArea } from "../../sheets/workbook/address";
import { fileFor, hostScript, OFFICE_CDN, SITE } from "../support/addIn.js";
import { launchBrowser } from "../support/browser.js";
import { expectBudgetPortfolio } from "../support/checks.js";
import { FAMILIES, sampleReturns } from "../support/markets.js";
import { oldSafariScript } from "../support/oldSafari.js";
import { axeFindings, eventually, overflowsSideways, paneShows } from "../support/pane.js";
import { list, random } from "../support/random.js";

const out = mkdtempSync(join(tmpdir(), "riskbudget-"));
let browser, page, pane;
const [requests, faults] = [[], []];

beforeAll(async () => {
  await writeSite("dist", { url: SITE, out, namespace: "RB" });
  const [worker, oldSafari] = [join(out, "worker.js"), oldSafariScript({ simd: true })];
  writeFileSync(worker, oldSafari + readFileSync(worker, "utf8"));
  browser = await launchBrowser();
  const context = await browser.newContext({ viewport: { width: 320, height: 700 } });
  // Every request is answered from disk, or refused.
  await context.route("**", (route) => {
    const path = fileFor(route.request().url(), out);
    requests.push(route.request().url());
    return path && existsSync(path)
      ? route.fulfill({ path, headers: { "Access-Control-Allow-Origin": "*" } })
      : route.abort();
  });
  page = await context.newPage();
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => /Content Security Policy/.test(message.text()) && faults.push(message.text()));
  await page.addInitScript(oldSafari + hostScript());
  await page.goto(`${SITE}taskpane.html`);
  await page.evaluate(() => window.simulatedExcel.ready);
  pane = page.locator("#pane");
});
afterAll(async () => {
  await browser?.close();
  rmSync(out, { recursive: true });
});

const press = (name) => pane.getByRole("button", { name, exact: true }).click();
/** Without those that only hold inputs, which are large. */
const sheets = () =>
  page.evaluate(() =>
    Object.fromEntries(Object.entries(window.simulatedExcel.book.sheets).filter(([name]) => !name.startsWith("For"))),
  );

const tab = (name) => pane.getByRole("tab", { name }).click();

/** Fills a sheet from A1, and gives the range. */
async function fill(sheet, rows) {
  const cells = rows.flatMap((line, row) => line.map((value, column) => [formatArea({ row, column }), { value }]));
  await page.evaluate(
    ([name, json]) => void (window.simulatedExcel.book.sheets[name] = Object.fromEntries(JSON.parse(json))),
    [sheet, JSON.stringify(cells)],
  );
  return formatArea({ sheet, row: 0, column: 0, rows: rows.length, columns: rows[0].length });
}

/** Does as Excel would with a formula that gives a column, entered in row 1 of Sheet1. Its first argument is a range. */
async function enter(column, name, args) {
  const texts = [await fill(`For${column}`, args[0]), ...args.slice(1).map((value) => literal(value))];
  await page.evaluate(
    ([letter, id, formula, json]) => {
      const { simulatedExcel: excel } = window;
      const [sheet, key] = [excel.book.sheets.Sheet1, `${letter}1`];
      sheet[key] = { formula, value: "#BUSY!" };
      Object.assign(excel.book, { active: "Sheet1", selection: key });
      window.lastCall = excel.call(id, JSON.parse(json), `Sheet1!${key}`);
      window.lastCall.then(({ value: rows = [["#N/A"]] }) => {
        rows.forEach(([value], r) => (sheet[letter + (r + 1)] = r ? { value, spillParent: key } : { formula, value }));
        excel.tell("Calculated", "Sheet1", { address: key });
      });
      excel.tell("DataChanged", "Sheet1", { address: key });
      excel.selectionChanged();
    },
    [column, name, `=RB.${name}(${texts.join(",")})`, JSON.stringify(args)],
  );
}
const result = () => page.evaluate(() => window.lastCall);

test("a newcomer lands on Build, where one button inserts a worked example in the site's namespace", async () => {
  await paneShows(page, /Select any cell in your prices/);
  expect(await axeFindings(page)).toEqual([]);
  await press("Insert a worked example");
  await eventually(async () => expect((await sheets()).Model.A12.formula).toMatch(/^=RB.RISKBUDGET.PORTFOLIO\(/));
  await paneShows(page, /Calculating Model!A12/);
});

test("500 assets are readable, with their matrix's health", async () => {
  const base = FAMILIES.equity(random(1), 499);
  const cov = [...base, base[7]].map((row) => [...row, row[7]]);
  await enter("A", "RISKBUDGET", [cov]);
  expectBudgetPortfolio(
    cov,
    (await result()).value.flat(),
    list(500, () => 1),
  );
  await paneShows(page, /Converged[^]*480 left/);
  await pane.getByLabel("Find an asset").fill("t 123");
  await paneShows(page, /Asset 123\s+\S+\s+0.20%\s+0.20%/);
  expect([await axeFindings(page), await overflowsSideways(page)]).toEqual([[], false]);
  await tab("Convergence");
  await paneShows(page, /Asset 8 and Asset 500 are near duplicates/);
});

test("a solve can be tuned and applied by keyboard alone", async () => {
  await enter("D", "RISKBUDGET", [FAMILIES.equity(random(1), 3)]);
  await eventually(async () => expect(await pane.getByLabel("Formula").first().inputValue()).toBe("Sheet1!D1"));
  await pane.getByRole("tab", { name: "Convergence" }).focus();
  const tabTo = (control) =>
    eventually(async () => {
      await page.keyboard.press("Tab");
      expect(await control.evaluate((element) => element === document.activeElement)).toBe(true);
    });
  await tabTo(pane.getByRole("slider", { name: "L slider" }));
  await page.keyboard.press("ArrowLeft");
  await paneShows(page, /L = 0.49/);
  await tabTo(pane.getByRole("button", { name: "Apply" }));
  await page.keyboard.press("Enter");
  await eventually(async () => expect((await sheets()).Sheet1.D1.formula).toBe("=RB.RISKBUDGET(ForD!A1:C3,, 0.49)"));
});

test("Build writes a model, and Report a page and its check", async () => {
  await fill("Prices", [ASSETS, ...PRICES]);
  await tab("Build");
  await pane.getByRole("textbox", { name: "Data" }).fill("Prices!A1:E158");
  await page.keyboard.press("Enter");
  await press("Build the model");
  await eventually(async () =>
    expect((await sheets())["Risk model"].A6.formula).toMatch(/^=RB.RISKBUDGET.PORTFOLIO\(Prices!/),
  );

  await enter("E", "RISKBUDGET", [FAMILIES.equity(random(2), 3)]);
  await eventually(async () => expect(await pane.getByLabel("Formula").first().inputValue()).toBe("Sheet1!E1"));
  await tab("Report");
  await press("Write the report");
  await paneShows(page, /Wrote the sheets "Report" and "Check"/);
  const { Report } = await sheets();
  const written = Object.values(Report).map(({ value }) => value);
  expect(written).toEqual(expect.arrayContaining((await result()).value.flat()));
  await tab("Portfolio");
});

test("long work shows progress from a worker, and the pane or Excel can cancel it", async () => {
  const returns = sampleReturns(random(1), 3000, 20);
  const walk = (rebalance) => [returns, null, Object.entries({ measure: "gini", window: 1500, rebalance })];
  for (const cancel of [() => press("Cancel"), () => page.evaluate(() => window.lastCall.cancel())]) {
    await enter("B", "RISKBUDGET.WALKFORWARD", walk(1));
    await paneShows(page, /Calculating RISKBUDGET.WALKFORWARD/);
    await eventually(async () =>
      expect(Number(await pane.getByRole("progressbar").getAttribute("aria-valuenow"))).toBeGreaterThan(0),
    );
    await cancel();
    await paneShows(page, /Cancelled/);
  }
  await enter("B", "RISKBUDGET.WALKFORWARD", walk(500));
  expect((await result()).value).toHaveLength(1501);
});

test("while the workbook does not answer, the pane says so and shows nothing older", async () => {
  await page.evaluate(() => (window.simulatedExcel.book.failWith = "InvalidOperationInCellEditMode"));
  await enter("C", "RISKBUDGET", [
    [
      [1, -1],
      [-1, 1],
    ],
  ]);
  await paneShows(page, /^(?![^]*Converged)[^]*Press Enter or Esc/);
  await page.evaluate(() => {
    window.simulatedExcel.book.failWith = undefined;
    window.simulatedExcel.selectionChanged();
  });
  await paneShows(page, /No solution[^]*Asset 1 and Asset 2 has no risk. Set the budget/);
});

test("the pane follows Office's theme and the system's contrast theme", async () => {
  const background = () =>
    pane
      .locator(".fui-FluentProvider")
      .first()
      .evaluate((root) => getComputedStyle(root).backgroundColor);
  for (const [colour, expected] of [
    [0x262626, "rgb(41, 41, 41)"],
    [0xe6e6e6, "rgb(255, 255, 255)"],
  ]) {
    await page.evaluate((value) => (window.simulatedExcel.background = value), colour);
    await eventually(async () => expect(await background()).toBe(expected));
    expect(await axeFindings(page)).toEqual([]);
  }
  await page.emulateMedia({ forcedColors: "active", colorScheme: "dark" });
  await eventually(async () => expect(await background()).toBe("rgb(0, 0, 0)"));
  expect(await axeFindings(page)).toEqual([]);
});

test("a matrix too large for a formula is read in chunks and written as a snapshot", async () => {
  const cov = FAMILIES.multiAsset(random(2), 460);
  const address = await fill("Big", cov);
  await tab("Build");
  await pane.getByRole("textbox", { name: "Data" }).fill(address);
  await page.keyboard.press("Enter");
  await press("Write a snapshot");
  await eventually(() => page.evaluate(() => window.simulatedExcel.book.sheets.Snapshot.B464.value));
  const [snapshot, largestRead] = await page.evaluate(({ book } = window.simulatedExcel) => [
    book.sheets.Snapshot,
    book.largestRead,
  ]);
  expect(snapshot.A1.value).toContain("Snapshot: values only");
  expect(largestRead).toBeLessThanOrEqual(100_000);
  expectBudgetPortfolio(
    cov,
    list(460, (i) => snapshot[`B${i + 5}`].value),
    list(460, () => 1),
  );
});

test("all that asked only for the site's own files and office.js, and broke no policy", async () => {
  expect(faults).toEqual([]);
  expect(requests.filter((url) => !url.startsWith(SITE) && !url.startsWith(OFFICE_CDN))).toEqual([]);
  expect(requests).toContainEqual(expect.stringContaining("worker.js"));
  const blocked = await page.evaluate(() => {
    const violation = new Promise((resolve) =>
      document.addEventListener("securitypolicyviolation", ({ blockedURI }) => resolve(blockedURI)),
    );
    fetch("https://elsewhere.test/").catch(() => {});
    return violation;
  });
  expect(blocked).toBe("https://elsewhere.test/");
});
