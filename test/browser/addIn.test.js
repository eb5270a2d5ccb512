// The published site in Chromium, from a sub-path, under its content security policy and the real office.js.
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { writeSite } from "../../cli/site";
import { fileFor, hostScript, OFFICE_CDN, SITE } from "../support/addIn.js";
import { launchBrowser } from "../support/browser.js";
import { expectBudgetPortfolio } from "../support/checks.js";
import { FAMILIES, sampleReturns } from "../support/markets.js";
import { axeFindings, eventually, overflowsSideways, paneShows } from "../support/pane.js";
import { list, random } from "../support/random.js";

const out = mkdtempSync(join(tmpdir(), "riskbudget-"));
let browser, page, pane;
const [requests, faults] = [[], []];

beforeAll(async () => {
  await writeSite("dist", { url: SITE, out, namespace: "RB" });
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
  await page.addInitScript(hostScript());
  await page.goto(`${SITE}taskpane.html`);
  await page.evaluate(() => window.simulatedExcel.ready);
  pane = page.locator("#pane");
});
afterAll(async () => {
  await browser?.close();
  rmSync(out, { recursive: true });
});

const press = (name) => pane.getByRole("button", { name, exact: true }).click();
const sheets = () => page.evaluate(() => window.simulatedExcel.book.sheets);

/** Starts a call as if a formula had been entered in a cell of Sheet1, and selects that cell. */
function enter(cell, name, args) {
  return page.evaluate(
    ([key, id, json]) => {
      const { simulatedExcel: excel } = window;
      excel.book.sheets.Sheet1[key] = { formula: `=RB.${id}(Z1:Z9)`, value: "#BUSY!" };
      Object.assign(excel.book, { active: "Sheet1", selection: key });
      window.lastCall = excel.call(id, JSON.parse(json), `Sheet1!${key}`);
      excel.selectionChanged();
    },
    [cell, name, JSON.stringify(args)],
  );
}
const result = () => page.evaluate(() => window.lastCall);

test("on first run, one button inserts a worked example in the site's namespace", async () => {
  await paneShows(page, /=RB.RISKBUDGET\(covariance, budget\)/);
  expect(await axeFindings(page)).toEqual([]);
  await press("Insert a worked example");
  await eventually(async () => expect((await sheets()).Parity.G12.formula).toBe("=RB.RISKBUDGET(A4:F9)"));
  await paneShows(page, /no record of the formula now in Parity!D12/);
});

test("500 assets are readable, with their matrix's health", async () => {
  const base = FAMILIES.equity(random(1), 499);
  const cov = [...base, base[7]].map((row) => [...row, row[7]]);
  await enter("A1", "RISKBUDGET", [cov]);
  expectBudgetPortfolio(
    cov,
    (await result()).value.flat(),
    list(500, () => 1),
  );
  await paneShows(page, /Converged[^]*480 left[^]*Asset 8 and Asset 500 are near duplicates/);
  await pane.getByLabel("Find an asset").fill("t 123");
  await paneShows(page, /Budget\s+Asset 123\s+\S+\s+0.20%\s+0.20%\s+Matrix health/);
  expect([await axeFindings(page), await overflowsSideways(page)]).toEqual([[], false]);
});

test("the pane can be tuned and applied by keyboard alone", async () => {
  await pane.getByRole("tab", { name: "Diagnose" }).focus();
  for (const key of ["ArrowRight", "Enter", "Tab", "Tab", "Tab", "ArrowLeft"]) await page.keyboard.press(key);
  await paneShows(page, /L = 0.49/);
  for (const key of [...list(8, () => "Tab"), "Enter"]) await page.keyboard.press(key);
  await eventually(async () => expect((await sheets()).Sheet1.A1.formula).toBe("=RB.RISKBUDGET(Z1:Z9,, 0.49)"));
  await pane.getByRole("tab", { name: "Diagnose" }).click();
});

test("long work shows progress from a worker, and the pane or Excel can cancel it", async () => {
  const args = [sampleReturns(random(1), 5000, 120), 2000, 1, null, 0, "ledoit-wolf"];
  for (const cancel of [() => press("Cancel"), () => page.evaluate(() => window.lastCall.cancel())]) {
    await enter("B1", "RISKBUDGET.BACKTEST", args);
    await paneShows(page, /Calculating RISKBUDGET.BACKTEST/);
    await eventually(async () =>
      expect(Number(await pane.getByRole("progressbar").getAttribute("aria-valuenow"))).toBeGreaterThan(0),
    );
    await cancel();
    await paneShows(page, /Cancelled/);
  }
  await enter("B1", "RISKBUDGET.SCENARIO", [args[0]]);
  expect((await result()).value).toHaveLength(120);
});

test("when the workbook does not answer, the pane shows the latest solve", async () => {
  await page.evaluate(() => (window.simulatedExcel.book.failWith = "InvalidOperationInCellEditMode"));
  await enter("C1", "RISKBUDGET", [
    [
      [1, -1],
      [-1, 1],
    ],
  ]);
  await paneShows(page, /No solution[^]*Asset 1 and Asset 2 has no risk. Set the budget/);
  await press("Go to cell");
  await paneShows(page, /Press Enter or Esc/);
  await page.evaluate(() => (window.simulatedExcel.book.failWith = undefined));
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
  const cov = FAMILIES.multiAsset(random(2), 400);
  await page.evaluate((json) => {
    const letters = (c) =>
      (c > 25 ? String.fromCharCode(64 + Math.floor(c / 26)) : "") + String.fromCharCode(65 + (c % 26));
    const cells = JSON.parse(json).flatMap((row, r) => row.map((value, c) => [letters(c) + (r + 1), { value }]));
    window.simulatedExcel.book.sheets.Big = Object.fromEntries(cells);
  }, JSON.stringify(cov));
  await pane.getByRole("tab", { name: "Build" }).click();
  await pane.getByLabel("Covariance", { exact: true }).fill("Big!A1:OJ400");
  await press("Write a snapshot");
  await paneShows(page, /on the sheet “Snapshot”/);
  const [snapshot, largestRead] = await page.evaluate(({ book } = window.simulatedExcel) => [
    book.sheets.Snapshot,
    book.largestRead,
  ]);
  expect([snapshot.A1.value, largestRead]).toEqual([expect.stringContaining("Snapshot: values only"), 100_000]);
  expectBudgetPortfolio(
    cov,
    list(400, (i) => snapshot[`B${i + 5}`].value),
    list(400, () => 1),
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
