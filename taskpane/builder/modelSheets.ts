// The sheet that Build writes: the result first, then what to fill in, then the other questions, and CHECK last,
// where its sentences can run on to the right.
import { callText } from "../../functions/arguments";
import { trades } from "../../functions/formulas/decisions";
import { stats } from "../../functions/formulas/history";
import { bands, check, compare, portfolio } from "../../functions/formulas/model";
import { walkForward } from "../../functions/formulas/walkForward";
import type { Ranges } from "../../functions/model/read";
import { inNamespace, literal } from "../../sheets/workbook/formula";
import type { NewSheet } from "../../sheets/workbook/workbook";
import type { Frequency } from "../../src/history/calendar";
import { METHOD_NAMES } from "../../src/strategies/methods";
import { describe } from "./contents";
import { anchored, Draft, type Panel } from "./draft";
import {
  addAssets,
  addHoldings,
  addLimits,
  addSettings,
  assetRowsOf,
  nameWidthOf,
  type SettingRanges,
  weightFormat,
} from "./inputPanels";
import { correlationsWarning, leftOutNote, type Plan } from "./plan";

type ModelRanges = Record<keyof Ranges, string>;

/** Room is kept for a column for every method, or for as many strategies. */
const MOST_RIVALS = METHOD_NAMES.length;
const STATS_ROWS = 6;

const repeated = (width: number, count: number): number[] => new Array<number>(count).fill(width);

function addCompare(draft: Draft, plan: Plan, model: ModelRanges): void {
  const hint =
    "The weights by each method. Under them: the volatility, the diversification ratio and the largest risk share.";
  const panel = draft.panel("Other methods", hint, [nameWidthOf(plan, 24), ...repeated(21, MOST_RIVALS)]);
  panel.enter(0, `=${callText(compare, model)}`);
  panel.head(0, 1 + MOST_RIVALS);
  // The ratio's row moves with the number of assets, so the format goes by size: the ratio is at least 1.
  const format = `[>1]0.00;${weightFormat(plan)}`;
  panel.dress(panel.at(1, 1, assetRowsOf(plan) + 3, MOST_RIVALS), { format });
}

function addBands(draft: Draft, plan: Plan, model: ModelRanges): void {
  const hint = "How far chance decides each weight: its 5th, 50th and 95th percentile over resampled histories.";
  const panel = draft.panel("Bands", hint, [nameWidthOf(plan), ...repeated(10, 4)]);
  panel.enter(0, `=${callText(bands, model)}`);
  panel.head(0, 5);
  panel.dress(panel.at(1, 1, assetRowsOf(plan), 4), { format: weightFormat(plan) });
}

function addTrades(draft: Draft, plan: Plan, model: ModelRanges): void {
  const { holdings, cash, units } = addHoldings(draft, plan);
  const hint = "What to buy, or to sell where negative, to go from the holdings and cash to the weights.";
  const panel = draft.panel("Trades", hint, [nameWidthOf(plan), 13, 15, 16, 14]);
  const weights = callText(portfolio, model);
  panel.enter(0, `=${callText(trades, { weights, holdings: anchored(holdings), cash: anchored(cash) })}`);
  panel.head(0, 5);
  // The new quantities end in the cash that is left, which General would show with its rounding error.
  const formats = [units, "#,##0", units === "General" ? "#,##0.00####" : units, weightFormat(plan)];
  formats.forEach((format, k) => panel.dress(panel.at(1, 1 + k, assetRowsOf(plan) + 1), { format }));
}

const PER_YEAR: Record<Exclude<Frequency, "all">, number> = { weekly: 52, monthly: 12, quarterly: 4 };

/** The walk's own year: as stated, or else that of its rows once `frequency` has compounded them. */
function yearFormula({ contents: { periodsPerYear } }: Plan, { cellOf }: SettingRanges): string {
  const stated = cellOf("periodsPerYear");
  if (!periodsPerYear) return `=${stated}`;
  const ofRows = Object.entries(PER_YEAR)
    .filter(([, perYear]) => perYear < periodsPerYear)
    .reduceRight(
      (otherwise, [name, perYear]) => `IF(${cellOf("frequency")}=${literal(name)}, ${perYear}, ${otherwise})`,
      String(periodsPerYear),
    );
  return `=IF(${stated}="", ${ofRows}, ${stated})`;
}

/** The statistics stand above the walk, since their height is fixed. */
function addWalk(draft: Draft, plan: Plan, shared: ModelRanges, ranges: SettingRanges): void {
  const model = { ...shared, settings: anchored(ranges.ofWalk) };
  const hint =
    "The strategy replayed, deciding only from earlier rows. It has its own window, the last of the settings.";
  const panel = draft.panel("Walk forward", hint, [18, ...repeated(21, 2), ...repeated(10, MOST_RIVALS - 2)], 3);
  panel.put(0, 0, [["Periods per year"]]);
  panel.enter(0, yearFormula(plan, ranges), 1);
  panel.put(0, 2, [[" It follows the settings."]], { style: "note" });

  const returns = callText(walkForward, model);
  const [periodsPerYear, riskFree] = [anchored(panel.at(0, 1)), ranges.cellOf("cashRate")];
  panel.enter(2, `=${callText(stats, { returns, periodsPerYear, riskFree })}`);
  panel.head(2, 2);
  for (let row = 1; row < STATS_ROWS; row++)
    panel.dress(panel.at(2 + row, 1, 1, MOST_RIVALS), { format: row === 3 ? "0.00" : "0.0%" });

  const top = STATS_ROWS + 4;
  const rows = plan.contents.rows ?? 1;
  panel.put(top - 1, 0, [["What 1 would have grown to"]], { style: "note" });
  panel.enter(top, `=${callText(walkForward, { ...model, show: literal("value") })}`);
  panel.head(top, 2);
  // The dates come back as the data has them, which may be as numbers such as 202401.
  if (plan.contents.span) panel.dress(panel.at(top + 1, 0, rows), { format: "[>110000]0;[<2200]0;yyyy-mm-dd" });
  panel.dress(panel.at(top + 1, 1, rows), { format: "0.000" });
}

const EXTRA_PANELS = { compare: addCompare, bands: addBands, trades: addTrades, walk: addWalk };

function addCheck(draft: Draft, model: ModelRanges): Panel {
  const panel = draft.panel("Check", "What is wrong or doubtful, worst first, and how the ranges were read.", [9, 200]);
  panel.enter(0, `=${callText(check, model)}`);
  panel.dress(panel.at(0, 0, 1, 2), { style: "heading" });
  return panel;
}

/** CHECK's worst finding, where the eye falls first. */
function headline(checks: Panel): string {
  const [level, finding] = [checks.at(1, 0), checks.at(1, 1)];
  const [isFault, where] = [`OR(${level}="error", ${level}="warning")`, `column ${checks.letter}`];
  return `=IF(${isFault}, "Check (${where}), "&${level}&": "&${finding}, "")`;
}

export function modelSheet(plan: Plan, namespace: string): NewSheet {
  const draft = new Draft();
  // These words stay as they are when the data moves or grows, so they speak of the start.
  const source = `Built on ${plan.address}. It follows those cells and the shaded ones to the right. Rows added below the data are not read.`;
  const hint = [source, leftOutNote(plan), correlationsWarning(plan)].filter(Boolean).join(" ");
  const result = draft.panel("Portfolio", hint, [nameWidthOf(plan), 10, 13, 10]);
  const [assets, limits] = [addAssets(draft, plan), addLimits(draft, plan)].map(anchored);
  const ranges = addSettings(draft, plan);
  const model = { data: anchored(plan.address), assets, settings: anchored(ranges.settings), limits };

  result.enter(0, `=${callText(portfolio, model)}`);
  result.head(0, 4);
  result.dress(result.at(1, 1, assetRowsOf(plan) + 1, 3), { format: weightFormat(plan) });

  for (const [extra, add] of Object.entries(EXTRA_PANELS)) {
    if (plan.extras.some((chosen) => chosen === extra)) add(draft, plan, model, ranges);
  }
  const checks = addCheck(draft, model);

  const subject = describe(plan.contents);
  const { blocks, ...looks } = draft.sheet;
  return {
    ...looks,
    name: "Risk model",
    focus: result.at(0, 0),
    styles: { ...looks.styles, A3: "warning" },
    blocks: [
      { at: "A1", cells: [[`Risk model, built on ${subject[0].toLowerCase()}${subject.slice(1)}`]], style: "title" },
      { at: "A2", cells: [[`To the right: ${draft.directory.slice(2).join(", ")}.`]], style: "note" },
      ...blocks.map((block) =>
        "formula" in block ? { ...block, formula: inNamespace(block.formula, namespace) } : block,
      ),
      { at: "A3", formula: headline(checks) },
    ],
  };
}
