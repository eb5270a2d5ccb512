import { ASSETS, friday, PRICES, RETURNS } from "../../../functions/examples/market";
import { axeFindings, eventually, overflowsSideways, paneShows } from "../../support/pane.js";

const dated = (names, rows) => [["Date", ...names], ...rows.map((row, t) => [friday(t), ...row])];

export function buildTab(playground) {
  test("Build goes from one cell of a download to a live model", async () => {
    const { page, pane, workbook, valuesIn, press, tab } = playground();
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
    await pane.getByRole("checkbox", { name: /Trades/ }).check();
    expect([await axeFindings(page), await overflowsSideways(page)]).toEqual([[], false]);

    await press("Build the model");
    await eventually(async () => {
      const { address } = await workbook("activeCell");
      expect(address).toMatch(/^'Risk model.*!A6$/);
      expect(await valuesIn(address.replace("A6", "A6:A12"))).toEqual(["Asset", ...ASSETS, "Total"]);
    });
    // The line under the title gives CHECK's worst finding.
    const onModel = (await workbook("activeCell")).address.replace("A6", "");
    await workbook("writeCell", `${onModel}G7`, { constant: 0.5 });
    await eventually(async () => expect((await valuesIn(`${onModel}A3`))[0]).toMatch(/warning: assets: .*total 130%/));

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
