// The model's other answers. Each has a sheet of its own, so that no spill can run into anything, however it grows.
import { callText } from "../../functions/arguments";
import { stats } from "../../functions/formulas/history";
import { bands, compare } from "../../functions/formulas/model";
import { rebalance } from "../../functions/formulas/rebalance";
import { walkForward } from "../../functions/formulas/walkForward";
import type { Ranges } from "../../functions/model/read";
import type { Area } from "../../sheets/workbook/address";
import { literal } from "../../sheets/workbook/formula";
import type { Frequency } from "../../src/history/calendar";
import { METHOD_NAMES } from "../../src/strategies/methods";
import { Draft, HEADER_ROW, referenceTo, repeated, STATUS_ROW } from "./draft";
import { assetRowsOf, type Front, nameWidthOf, weightFormat } from "./inputSheets";
import type { Plan } from "./plan";
import type { Room } from "./room";
import { settingIn } from "./settingsSheet";

/** As they stand in a formula. */
export type ModelRanges = Record<keyof Ranges, string>;

export interface Answer {
  draft: Draft;
  /** The cells of its formulas, by what they give. */
  parts: Record<string, Area>;
}

/** Room is kept for a column for every method, or for as many strategies. */
const MOST_RIVALS = METHOD_NAMES.length;
const STATS_ROWS = 6;

/** The formats reach further than the assets' table, which may have rows inserted. */
const bodyOf = (draft: Draft, plan: Plan, column: number, columns = 1): Area =>
  draft.area(HEADER_ROW + 1, column, 2 * assetRowsOf(plan), columns);

export function ordersSheet(name: string, plan: Plan, model: ModelRanges, { holdings }: Front): Answer {
  const hint =
    "The account against its targets. Trade is what to buy, or to sell where negative. Once you have traded, update the holdings and the cash, and clear the deposit.";
  const draft = new Draft(name, [nameWidthOf(plan, 14), 10, 13, 8, 11, 8, 8, 8, 13, 12]).open("Orders", hint);
  const isPriced = plan.contents.kind === "prices";
  const prompt = `No orders yet. In Assets, type the ${isPriced ? "Quantity" : "Value"} of each holding; or in Settings, the cash to invest.`;
  const money = (["cash", "deposit"] as const).map((key) => `${settingIn(model.settings, key)}<>0`);
  // Each column's heading counts as one.
  const hasAccount = `OR(COUNTA(${holdings.join(", ")})>${holdings.length}, ${money.join(", ")})`;
  const orders = draft.enter(HEADER_ROW, 0, `IF(${hasAccount}, ${callText(rebalance, model)}, ${literal(prompt)})`);
  const [weight, amount] = [weightFormat(plan), "#,##0.00"];
  const isTiny = plan.held.some(({ lastPrice = 1 }) => lastPrice < 0.01);
  // Units of a fund or a coin may be fractions, which no format may round away.
  const [price, units] = [isTiny ? "0.00######" : "#,##0.00##", isPriced ? "General" : amount];
  const formats = [price, amount, weight, weight, weight, `+${weight};-${weight};${weight}`, units, amount, weight];
  draft.head(HEADER_ROW, 1 + formats.length);
  formats.forEach((format, k) => draft.dress(bodyOf(draft, plan, 1 + k), { format }));
  return { draft, parts: { "The list of orders": orders } };
}

export function compareSheet(name: string, plan: Plan, model: ModelRanges): Answer {
  const hint = "The weights by each method or, where Settings has several strategies, by each of those.";
  const draft = new Draft(name, [nameWidthOf(plan, 22), ...repeated(20, MOST_RIVALS)]).open("Comparison", hint);
  const comparison = draft.enter(HEADER_ROW, 0, callText(compare, model));
  draft.head(HEADER_ROW, 1 + MOST_RIVALS);
  // The ratio's row moves with the number of assets, so the format goes by size: the ratio is at least 1.
  draft.dress(bodyOf(draft, plan, 1, MOST_RIVALS), { format: `[>1]0.00;${weightFormat(plan)}` });
  return { draft, parts: { "The comparison": comparison } };
}

export function bandsSheet(name: string, plan: Plan, model: ModelRanges): Answer {
  const hint = "How far chance decides each weight: its 5th, 50th and 95th percentile over resampled histories.";
  const draft = new Draft(name, [nameWidthOf(plan), ...repeated(10, 8)]).open("Confidence bands", hint);
  const table = draft.enter(HEADER_ROW, 0, callText(bands, model));
  draft.head(HEADER_ROW, 5);
  draft.dress(bodyOf(draft, plan, 1, 4), { format: weightFormat(plan) });
  return { draft, parts: { "The table of bands": table } };
}

const PER_YEAR: Record<Exclude<Frequency, "all">, number> = { weekly: 52, monthly: 12, quarterly: 4 };

/** The walk's own year: as stated, or else that of its rows once `frequency` has compounded them. */
function yearFormula({ contents: { periodsPerYear } }: Plan, settings: string): string {
  const [stated, frequency] = [settingIn(settings, "periodsPerYear"), settingIn(settings, "frequency")];
  if (!periodsPerYear) return stated;
  const ofRows = Object.entries(PER_YEAR)
    .filter(([, perYear]) => perYear < periodsPerYear)
    .reduceRight(
      (otherwise, [name, perYear]) => `IF(${frequency}=${literal(name)}, ${perYear}, ${otherwise})`,
      String(periodsPerYear),
    );
  return `IF(${stated}=0, ${ofRows}, ${stated})`;
}

/** The statistics stand above the walk, since their height is fixed. */
export function walkSheet(name: string, plan: Plan, model: ModelRanges, { area }: Room): Answer {
  const hint = "Each strategy of Settings replayed, deciding only from the rows in its window.";
  const draft = new Draft(name, [20, ...repeated(20, MOST_RIVALS)], STATUS_ROW).open("Walk forward", hint);
  const [assumed, top] = [HEADER_ROW + STATS_ROWS + 1, HEADER_ROW + STATS_ROWS + 5];
  draft.put(assumed, 0, [["Periods per year"], ["Average cash rate"]]);
  const periodsPerYear = referenceTo(draft.enter(assumed, 1, yearFormula(plan, model.settings)));
  const stated = settingIn(model.settings, "cashRate");
  const rates = callText(walkForward, { ...model, show: literal("cash rate") });
  const rate = draft.enter(assumed + 1, 1, `IF(ISTEXT(${stated}), AVERAGE(INDEX(${rates}, 0, 2)), 0+${stated})`);
  draft.dress(rate, { format: "0.00%" });

  const returns = callText(walkForward, model);
  const statistics = draft.enter(
    HEADER_ROW,
    0,
    callText(stats, { returns, periodsPerYear, riskFree: referenceTo(rate) }),
  );
  draft.head(HEADER_ROW, 4);
  for (let row = 1; row < STATS_ROWS; row++)
    draft.dress(draft.area(HEADER_ROW + row, 1, 1, MOST_RIVALS), { format: row === 3 ? "0.00" : "0.0%" });

  const rows = Math.max(area.rows, area.columns);
  draft.put(top - 1, 0, [["What 1 would have grown to"]], { style: "section" });
  const walk = draft.enter(top, 0, callText(walkForward, { ...model, show: literal("value") }));
  draft.head(top, 4);
  // The dates come back as the data has them, which may be as numbers such as 202401.
  if (plan.contents.span) draft.dress(draft.area(top + 1, 0, rows), { format: "[>110000]0;[<2200]0;yyyy-mm-dd" });
  draft.dress(draft.area(top + 1, 1, rows, 3), { format: "0.000" });
  return { draft, parts: { "The walk": walk, "The table of the walk's statistics": statistics } };
}
