// On any formula of a model with an account, the Portfolio tab leads with it.
import { CASH, dated, DATES, HELD, likeCash, PRICES } from "../../support/account.js";
import { axeFindings, eventually, overflowsSideways, paneShows } from "../../support/pane.js";

const MODEL = "A30:G131,A1:D6,F1:G5";
const SHEET = {
  name: "Held",
  blocks: [
    { at: "A1", cells: HELD },
    {
      at: "F1",
      cells: [
        ["cash", CASH],
        ["band", 0.05],
        ["deposit", ""],
      ],
    },
    { at: "A30", cells: dated(PRICES) },
    { at: "A8", formula: `=RISKBUDGET.PORTFOLIO(${MODEL})` },
    { at: "A16", formula: `=RISKBUDGET.REBALANCE(${MODEL})` },
  ],
  focus: "A8",
};

export function accountTab(playground) {
  test("Portfolio leads with the account, its orders and what changed", async () => {
    const { page, pane, workbook, valuesIn, tab, press } = playground();
    await workbook("addSheet", SHEET);
    await tab("Portfolio");
    await paneShows(page, new RegExp(`Nothing is wrong[^]*outside [^]*at the prices of ${DATES.at(-1)}[^]*Cash left`));
    const units = pane.getByRole("table", { name: "Orders by asset" }).locator("tbody td:nth-of-type(1)");
    const shown = (await units.allInnerTexts()).map((text) => Number(text.replace(",", "")));
    await eventually(async () => expect(shown).toEqual((await valuesIn("Held!H17:H21")).filter(Boolean)));
    await press("What changed");
    await paneShows(page, new RegExp(`Since ${DATES.at(-5)}, markets moved`));
    await pane.getByLabel("Since").fill("2024-06-30");
    await paneShows(page, /Since 2024-06-28, markets moved/);
    expect([await axeFindings(page), await overflowsSideways(page)]).toEqual([[], false]);
  });

  test("a withdrawal that cannot be met takes away the green tick", async () => {
    const { page, workbook } = playground();
    await workbook("writeCell", "Held!G3", { constant: -1e7 });
    await paneShows(page, /No orders\s+.*withdraw less/);
    await workbook("writeCell", "Held!G3", { constant: "" });
    await paneShows(page, /Nothing is wrong/);
  });

  test("a warning is accepted with a click, and that is undone", async () => {
    const { page, pane, workbook, expectValues, press } = playground();
    const blocks = [
      { at: "A1", cells: [["window", 100]] },
      { at: "A30", cells: dated(likeCash(1)) },
      { at: "A8", formula: "=RISKBUDGET.PORTFOLIO(A30:G130,,A1:B3)" },
    ];
    await workbook("addSheet", { name: "Calm", blocks, focus: "A8" });
    await pane.getByRole("button", { name: /^Accept as true: US/ }).click();
    await expectValues("Calm!A2:B2", ["accept", "US is an investment"]);
    await paneShows(page, /Every risk share meets[^]*checked and accepted/);
    await press("Undo");
    await paneShows(page, /with a warning[^]*Accept as true/);
  });
}
