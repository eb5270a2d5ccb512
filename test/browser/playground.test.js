// One page serves every test, since the playground takes seconds to load.
import { EXAMPLES } from "../../functions/examples";
import { ASSETS, PRICES } from "../../functions/examples/market";
import { axeFindings, eventually, overflowsSideways, paneShows } from "../support/pane.js";
import { openPlayground } from "../support/playground.js";
import { accountTab } from "./tabs/account.js";
import { buildTab } from "./tabs/build.js";
import { files } from "./tabs/files.js";
import { following } from "./tabs/following.js";
import { grid } from "./tabs/grid.js";
import { portfolioTab } from "./tabs/portfolio.js";
import { reportTab } from "./tabs/report.js";
import { tuneTab } from "./tabs/tune.js";
import { workbookTab } from "./tabs/workbook.js";

let playground, page, pane, workbook, valuesIn, expectValues, tab, press;

beforeAll(async () => {
  playground = await openPlayground();
  ({ page, pane, workbook, valuesIn, expectValues, tab, press } = playground);
});
afterAll(() => playground?.close());

async function goTo(address) {
  await page.mouse.click(400, 600);
  await workbook("select", address);
}

async function type(address, text) {
  await goTo(address);
  await playground.enter(text);
}

test("it opens on a worked example, and every example calculates", async () => {
  await paneShows(page, /Converged/);
  await expectValues("Parity!E22:E26", [0.3, 0.15, 0.25, 0.15, 0.15]);
  for (const { name, blocks } of EXAMPLES) {
    for (const { at } of blocks.filter(({ formula }) => formula))
      await eventually(async () => expect(String(await valuesIn(`${name}!${at}`))).toMatch(/^[^#]/));
  }
});

test("a pasted matrix and a typed formula spill, and follow an edit", async () => {
  await workbook("addSheet", { name: "Mine", blocks: [] });
  await goTo("Mine!A1");
  await page.evaluate(() => navigator.clipboard.writeText("\tEquity\t<b>x\nEquity\t0.04\t\n<b>x\t0\t0.01"));
  await page.keyboard.press("ControlOrMeta+V");
  await expectValues("Mine!A3:C3", ["<b>x", 0, 0.01]);
  await type("Mine!E1", "=RISKBUDGET(A1:C3,,0.5)");
  await expectValues("Mine!E1:E2", [1 / 3, 2 / 3]);
  await type("Mine!C3", "0.16");
  await expectValues("Mine!E1:E2", [2 / 3, 1 / 3]);
});

test("the pane follows the selection into a spill, and names stay text in it and in an export", async () => {
  for (const address of ["Mine!B1", "Mine!A2"]) await workbook("writeCell", address, { constant: "=1+1" });
  await workbook("select", "Parity!G14");
  await paneShows(page, /Treasuries\s+43.8%/);
  await workbook("select", "Mine!E2");
  await paneShows(page, /=1\+1\s+66.7%[^]*<b>x\s+33.3%/);
  await tab("Convergence");
  await press("Export report and trace");
  await expectValues("'Solve report'!A5:B6", ["=1+1", 2 / 3, "<b>x", 1 / 3]);
  await tab("Portfolio");
});

test("a warned solve says so first, and has no green tick", async () => {
  await workbook("writeCell", "Mine!M1", { formula: "=RISKBUDGET(A1:C3,{0.6;0.3})" });
  await workbook("select", "Mine!M1");
  await paneShows(page, /Converged, with a warning\s+budget: .*total 90%/);
  expect(await pane.innerText()).not.toContain("Every risk share meets");
});

test("pasted prices become a page for the committee, with no formula typed", async () => {
  const dayOf = (week) => new Date(Date.UTC(2022, 0, 7 + 7 * week)).toISOString().slice(0, 10);
  const rows = [["Date", ...ASSETS], ...PRICES.map((prices, week) => [dayOf(week), ...prices]).reverse()];
  await workbook("addSheet", { name: "Pasted", blocks: [] });
  await goTo("Pasted!A1");
  await page.evaluate((text) => navigator.clipboard.writeText(text), rows.map((row) => row.join("\t")).join("\n"));
  await page.keyboard.press("ControlOrMeta+V");
  await expectValues("Pasted!F158", [PRICES[0][4]]);
  await workbook("select", "Pasted!C9");
  await tab("Build");
  await paneShows(page, /Weekly prices of 5 assets, 2022-01-07 to 2025-01-03/);
  await press("Build the model");
  await paneShows(page, /Converged[^]*Annual volatility/);
  const holdings = await workbook("readRange", "'Risk model'!A7:C11");
  expect(holdings.map(([name, , share]) => [name, share])).toEqual(
    ASSETS.map((name) => [name, expect.closeTo(0.2, 8)]),
  );

  await tab("Report");
  await pane.getByLabel("Title").fill("Second quarter");
  await press("Write the report");
  await paneShows(page, /Wrote the sheets "Report" and "Check"/);
  const report = await workbook("readRange", "Report!A1:I90");
  expect(report[0][0]).toBe("Second quarter");
  for (const holding of holdings)
    expect(report.map((row) => row.filter((cell) => cell !== "").slice(0, 3))).toContainEqual(holding);
  await eventually(async () => expect(await valuesIn("Check!A1:D30")).toContain("PASS"));
  await tab("Portfolio");
});

test.each(["dark", "light"])("every tab is accessible, and fits 320 px (%s)", async (colorScheme) => {
  await page.emulateMedia({ colorScheme });
  await workbook("select", "Mandate!D24");
  for (const [name, text] of [
    ["Tune", /Move a control/],
    ["Convergence", /Matrix health/],
    ["Build", /Data/],
    ["Report", /What it will hold/],
    ["Portfolio", /Treasuries\s+at max/],
  ]) {
    await tab(name);
    await paneShows(page, text);
    expect([name, await axeFindings(page), await overflowsSideways(page)]).toEqual([name, [], false]);
  }
  expect(await pane.getByRole("tablist").evaluate((tabs) => tabs.scrollWidth - tabs.clientWidth)).toBe(0);
});

test("the link to the manual leads to its page on the pane", async () => {
  const address = await pane.getByRole("link", { name: "Manual" }).evaluate((link) => link.href);
  expect(await (await fetch(address)).text()).toContain("The pane</h1>");
});

// The last of these replaces the workbook.
for (const tests of [following, portfolioTab, accountTab, tuneTab, buildTab, reportTab, workbookTab, grid, files])
  describe(tests.name, () => tests(() => playground));

test("nothing failed, and nothing was asked of another host", () => {
  expect(playground.troubles()).toEqual([]);
});
