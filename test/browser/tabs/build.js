import { ASSETS, friday, PRICES, RETURNS } from "../../../functions/examples/market";
import { axeFindings, eventually, overflowsSideways, paneShows } from "../../support/pane.js";

const dated = (names, rows) => [["Date", ...names], ...rows.map((row, t) => [friday(t), ...row])];

export function buildTab(playground) {
  test("Build goes from one cell of a download to a live model", async () => {
    const { page, pane, workbook, valuesIn, inUniver, press, tab } = playground();
    const cells = dated(
      [...ASSETS, "Index"],
      PRICES.map((row) => [...row, row[0] + row[1]]),
    );
    await workbook("addSheet", { name: "Download", blocks: [{ at: "B3", cells }], focus: "K1" });
    await tab("Build");
    await paneShows(page, /Select any cell in your prices/);
    await workbook("select", "Download!D20");
    await paneShows(page, /Weekly prices of 6 assets, 2022-01-07 to 2025-01-03[^]*Left out[^]*Index/);

    await workbook("writeCell", "Download!D20", { constant: "halted" });
    await paneShows(page, /will give an error[^]*Go to D20/);
    await workbook("writeCell", "Download!D20", { constant: cells[17][2] });
    await paneShows(page, /^(?![^]*will give an error)/);
    await pane.getByRole("checkbox", { name: /Walk/ }).check();
    expect([await axeFindings(page), await overflowsSideways(page)]).toEqual([[], false]);

    const countSheets = () => inUniver((book) => book.getSheets().length);
    const before = await countSheets();
    await press("Build the model");
    await eventually(async () => expect((await workbook("activeCell")).address).toMatch(/^'Risk model.*!A6$/));
    await page.evaluate(() => window.playground.univerAPI.undo());
    expect(await countSheets()).toBe(before);
    await workbook("select", "Download!D20");
    await tab("Build");
    await pane.getByRole("checkbox", { name: /Walk/ }).check();
    await press("Build the model");
    await eventually(async () => {
      const { address } = await workbook("activeCell");
      expect(address).toMatch(/^'Risk model.*!A6$/);
      expect(await valuesIn(address.replace("A6", "A6:A12"))).toEqual(["Asset", ...ASSETS, "Total"]);
    });
    // The line under the title gives the worst that is wrong, and is well again once that is mended.
    const onModel = (await workbook("activeCell")).address.replace("A6", "");
    const on = (sheet) => onModel.replace("Risk model", sheet);
    const statusIs = (text) =>
      eventually(async () => expect((await valuesIn(`${on("Orders")}A3:B3`)).join(" ")).toMatch(text));
    for (const [cell, typed, text, mended = ""] of [
      [`${on("Settings")}D6`, "hrpp", /Error: method "hrpp"/],
      [`${on("Settings")}D6`, "hrp", /A strategy in Settings has no name/],
      [`${on("Settings")}C9`, "", /The walk is an error/, 56],
      [`${onModel}F30`, "Oil", /just outside Assets/],
      ["Download!J3", "Oil", /a name that Assets does not list/],
      ["Download!C421", 1, /just outside the data's range/],
    ]) {
      await workbook("writeCell", cell, { constant: typed });
      await statusIs(text);
      await workbook("writeCell", cell, { constant: mended });
      await statusIs(/All is well/);
    }
    await workbook("writeCell", `${onModel}G7`, { constant: 0.5 });
    await statusIs(/Warning: assets: .*total 130%/);

    await tab("Build");
    await paneShows(page, /a model's result/);
    await press("Write a snapshot");
    await eventually(async () => expect((await valuesIn("Snapshot!D5"))[0]).toBeCloseTo(0.5 / 1.3, 9));
  });

  test("Build takes a typed range, asks what it cannot tell, and writes a snapshot", async () => {
    const { page, pane, workbook, valuesIn, press, tab } = playground();
    const cells = dated(
      ASSETS,
      RETURNS.map((row) => row.map((value) => 1 + value)),
    );
    await workbook("addSheet", { name: "Doubtful", blocks: [{ at: "A1", cells }], focus: "K1" });
    await tab("Build");
    await paneShows(page, /Select any cell in your prices/);
    await pane.getByRole("textbox", { name: "Data" }).fill("A1:D100");
    await page.keyboard.press("Enter");
    await pane.getByRole("radio", { name: /Prices/ }).click();
    await paneShows(page, /Weekly prices of 3 assets/);
    await pane.getByRole("button", { name: /Go to/ }).first().click();
    await press("Write a snapshot");
    await eventually(async () =>
      expect(await valuesIn("'Snapshot 2'!A5:A8")).toEqual([...ASSETS.slice(0, 3), "Total"]),
    );
    await paneShows(page, /^(?![^]*Prices of)[^]*The weights are on this sheet/);
  });
}
