// The parts of a new model that the analyst fills in. Each gives the range that the functions are to read.
import { type Column, COLUMNS } from "../../functions/model/columns";
import type { SettingKey } from "../../functions/model/setting";
import { literal } from "../../sheets/workbook/formula";
import { anchored, type Draft, type Panel, widthOfNames } from "./draft";
import { assetsTable, type Plan } from "./plan";
import { measureGlossary, type SettingRow, settingsFor, TYPED_PERCENT, walkWindowRow } from "./settingRows";

const SPARE_LIMITS = 12;

/** With a spare row for each that is left out, there is room for every asset of the data. */
export const assetRowsOf = ({ contents }: Plan): number => contents.assets.length;

export const nameWidthOf = ({ contents }: Plan, least?: number): number =>
  widthOfNames(
    contents.assets.map(({ name }) => name),
    least,
  );

export function addAssets(draft: Draft, plan: Plan): string {
  const wayBack = plan.contents.named ? "type its name, Budget and Max in a spare row" : "give it a Budget";
  const leftOut = plan.leftOut.size ? ` To bring in one that was left out, ${wayBack}.` : "";
  const columns = Object.values(COLUMNS).filter(({ isReserved }) => isReserved);
  const hint = `${columns.map(({ heading, note }) => `${heading} ${note}.`).join(" ")}${leftOut}`;
  const widths = columns.map(({ heading }) => Math.max(8, heading.length + 4));
  const panel = draft.panel("Assets", hint, [nameWidthOf(plan), ...widths, 12]);
  const [header, ...assets] = assetsTable(plan);
  const rows = assetRowsOf(plan);
  panel.put(0, 0, [header], { style: "heading" });
  panel.put(1, 0, assets);
  panel.dress(panel.at(0, 1, 1, columns.length), { alignRight: true });
  panel.dress(panel.at(1, 1, rows, header.length - 1), { style: "input" });
  const formats: Partial<Record<Column["holds"], string>> = {
    shares: weightFormat(plan),
    bounds: `[=1]0%;${TYPED_PERCENT}`,
    amounts: `[>1]#,##0;${weightFormat(plan)}`,
  };
  columns.forEach(({ holds }, k) => panel.dress(panel.at(1, 1 + k, rows), { format: formats[holds] }));
  if (rows > assets.length) panel.dress(panel.at(1 + assets.length, 0, rows - assets.length), { style: "input" });
  return panel.at(0, 0, rows + 1, header.length);
}

export const weightFormat = ({ held }: Plan): string => (held.length > 30 ? "0.00%" : "0.0%");

export function addLimits(draft: Draft, plan: Plan): string {
  const hint = "One in each row, on a Group or an asset, such as: Equity, <=, 40%.";
  const panel = draft.panel("Limits", hint, [nameWidthOf(plan, 18), 7, 10]);
  panel.put(0, 0, [["Group or asset", "Is", "Weight"]], { style: "heading" });
  panel.dress(panel.at(0, 2), { alignRight: true });
  panel.dress(panel.at(1, 1, SPARE_LIMITS), { choices: ["<=", ">=", "="] });
  panel.dress(panel.at(1, 2, SPARE_LIMITS), { format: TYPED_PERCENT });
  panel.dress(panel.at(1, 0, SPARE_LIMITS, 3), { style: "input" });
  return panel.at(0, 0, SPARE_LIMITS + 1, 3);
}

function putSettings(panel: Panel, rows: readonly SettingRow[]): void {
  panel.put(0, 0, [["Setting", "Value", "What it does"]], { style: "heading" });
  panel.put(
    1,
    0,
    rows.map(({ name, value }) => [name, value]),
  );
  panel.put(
    1,
    2,
    rows.map(({ note }) => [` ${note}`]),
    { style: "note" },
  );
  panel.dress(panel.at(0, 1, rows.length + 1), { alignRight: true });
  panel.dress(panel.at(1, 1, rows.length), { style: "input" });
  rows.forEach(({ format, choices }, k) => panel.dress(panel.at(k + 1, 1), { format, choices }));
}

export interface SettingRanges {
  settings: string;
  ofWalk: string;
  /** The cell that holds a setting's value. */
  cellOf: (key: SettingKey) => string;
}

export function addSettings(draft: Draft, plan: Plan): SettingRanges {
  const panel = draft.panel("Settings", "A blank is the default. Where there is a list, choose from it.", [19, 23, 96]);
  const shared = settingsFor(plan);
  const rows = plan.extras.includes("walk") ? [...shared, walkWindowRow(plan)] : shared;
  putSettings(panel, rows);
  if (rows.some(({ key }) => key === "measure")) {
    panel.put(rows.length + 2, 0, [["Measure", "What it is", ""]], { style: "heading" });
    panel.put(rows.length + 3, 0, measureGlossary(), { style: "note" });
  }
  return {
    settings: panel.at(1, 0, shared.length, 2),
    ofWalk: panel.at(2, 0, shared.length, 2),
    cellOf: (wanted) => anchored(panel.at(1 + rows.findIndex(({ key }) => key === wanted), 1)),
  };
}

/** A round sum that buys at least a hundred of each, so that whole lots come near the weights. */
function trialCash(prices: readonly number[]): number {
  return 10 ** Math.max(5, Math.ceil(Math.log10(100 * prices.length * Math.max(1, ...prices))));
}

/** It stands to the left of the cash that TRADES reads, for as long as that is not the analyst's own. */
export const TRIAL_SUM = "Trial sum";

/** The trial sum gives way to the first holding or cash that is typed, so that it is never added to real money. */
function addCash(panel: Panel, held: string, trial: number): string {
  const typed = anchored(panel.at(0, 1));
  const isUntouched = `AND(${typed}="", SUMPRODUCT(--(${anchored(held)}<>0))=0)`;
  panel.put(0, 0, [["Cash to invest"]]);
  panel.enter(1, `=IF(${isUntouched}, ${literal(TRIAL_SUM)}, "Cash used")`);
  panel.enter(1, `=IF(${isUntouched}, ${trial}, ${typed})`, 1);
  panel.dress(panel.at(0, 1), { style: "input" });
  panel.dress(panel.at(0, 1, 2), { format: "#,##0" });
  return panel.at(1, 1);
}

/** `units` is the format of a holding: units of a fund or a coin may be fractions. */
export function addHoldings(draft: Draft, plan: Plan): { holdings: string; cash: string; units: string } {
  const prices = plan.held.flatMap(({ lastPrice }) => lastPrice ?? []);
  const isPriced = prices.length === plan.held.length;
  const hint = isPriced
    ? "Type each Quantity, and any cash. Until then a trial sum is invested. Prices are the data's last, and do not update."
    : "Type the Value of each holding, and any cash. Until then a trial sum is invested.";
  const header = isPriced ? ["Asset", "Quantity", "Price", "Lot"] : ["Asset", "Value"];
  const panel = draft.panel("Holdings", hint, [nameWidthOf(plan, 16), ...(isPriced ? [14, 12, 6] : [18])]);
  const rows = assetRowsOf(plan);
  const cash = addCash(panel, panel.at(4, 1, rows), trialCash(prices));
  panel.put(3, 0, [header, ...plan.held.map(({ name }, i) => (isPriced ? [name, 0, prices[i], 1] : [name, 0]))]);
  panel.head(3, header.length);
  panel.dress(panel.at(4, 1, rows, header.length - 1), { style: "input" });
  const units = isPriced ? "General" : "#,##0";
  panel.dress(panel.at(4, 1, rows), { format: units });
  if (isPriced)
    panel.dress(panel.at(4, 2, rows), { format: prices.some((price) => price < 0.01) ? "0.00######" : "#,##0.00##" });
  return { holdings: panel.at(3, 0, rows + 1, header.length), cash, units };
}
