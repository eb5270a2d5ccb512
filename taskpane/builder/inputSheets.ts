// The tables that the analyst fills in. Each has a sheet of its own, so that no two share a row.
import { type Column, COLUMNS } from "../../functions/model/columns";
import { type Area, columnLetters, onSheet } from "../../sheets/workbook/address";
import { SIDES } from "../../src/strategies/sides";
import { Draft, HEADER_ROW, repeated, widthOfNames } from "./draft";
import { assetColumns, assetsTable, correlationsWarning, type Plan } from "./plan";
import { TYPED_PERCENT } from "./settingRows";

const SPARE = { assets: 15, columns: 2, limits: 20 };
const PORTFOLIO_WIDTHS = [8, 11, 8];
/** The names stand twice on the first sheet, and must leave room for the inputs. */
const WIDEST_NAMES = 28;
const ASSETS_HEADER = 5;
/** After the portfolio and an empty column, which keeps a sort of the assets from taking in the formula. */
const ASSETS_LEFT = PORTFOLIO_WIDTHS.length + 2;

/** With a spare row for each that is left out, there is room for every asset of the data. */
export const assetRowsOf = ({ contents }: Plan): number => contents.assets.length + SPARE.assets;

export function nameWidthOf({ contents }: Plan, least?: number): number {
  const names = contents.assets.map(({ name }) => name);
  return widthOfNames(names, least);
}

export const weightFormat = ({ held }: Plan): string => (held.length > 30 ? "0.00%" : "0.0%");

export interface Front {
  draft: Draft;
  assets: Area;
  /** Where the portfolio's formula goes: in the header's row, which no asset takes with it. */
  portfolio: Area;
  /** The whole columns in which holdings are typed. */
  holdings: string[];
}

function formatOf(plan: Plan, column?: Column): string | undefined {
  const formats: Partial<Record<Column["holds"], string>> = {
    shares: weightFormat(plan),
    returns: "0.0#%",
    bounds: `[=1]0%;${TYPED_PERCENT}`,
    amounts: `[>1]#,##0;${weightFormat(plan)}`,
  };
  return column === COLUMNS.value ? "#,##0.00" : column && formats[column.holds];
}

function widthOf({ heading, holds }: Pick<Column, "heading"> & Partial<Column>): number {
  const isWide = holds === undefined || holds === "positions";
  if (heading === COLUMNS.value.heading || holds === "series") return 14;
  return isWide ? 10 : Math.max(holds === "bounds" ? 8 : 6, heading.length + 2);
}

export function frontSheet(name: string, plan: Plan): Front {
  const columns = assetColumns(plan);
  const nameWidth = Math.min(WIDEST_NAMES, nameWidthOf(plan));
  const widths = [nameWidth, ...PORTFOLIO_WIDTHS, 2, nameWidth, ...columns.map(widthOf)];
  const shared = "Type only in shaded cells. A colleague without the add-in sees the values that were last saved.";
  const draft = new Draft(name, widths, ASSETS_HEADER).open(
    "Risk model",
    [shared, correlationsWarning(plan)].filter(Boolean).join(" "),
  );
  const [rows, width] = [assetRowsOf(plan), 1 + columns.length + SPARE.columns];
  const top = ASSETS_HEADER + 1;

  draft.put(ASSETS_HEADER - 2, 0, [["Portfolio"]], { style: "section" });
  draft.put(ASSETS_HEADER - 1, 0, [["The weights to hold."]], { style: "note" });
  draft.head(ASSETS_HEADER, 1 + PORTFOLIO_WIDTHS.length);
  draft.dress(draft.area(top, 1, 2 * rows, PORTFOLIO_WIDTHS.length), { format: weightFormat(plan) });

  const hint = "Budget is the share of risk. A new row needs a Budget and a Max.";
  draft.put(ASSETS_HEADER - 2, ASSETS_LEFT, [["Assets"]], { style: "section" });
  draft.put(ASSETS_HEADER - 1, ASSETS_LEFT, [[hint]], { style: "note" });
  draft.put(ASSETS_HEADER, ASSETS_LEFT, assetsTable(plan));
  draft.dress(draft.area(ASSETS_HEADER, ASSETS_LEFT, 1, width), { style: "heading" });
  draft.dress(draft.area(top, ASSETS_LEFT, rows, width), { style: "input" });
  const rates = plan.rates.flatMap((rate) => [rate, `1/${rate}`]);
  const choices = new Map([
    [COLUMNS.fx, rates],
    [COLUMNS.side, [...SIDES]],
  ]);
  const holdings: string[] = [];
  columns.forEach((one, k) => {
    const [at, column] = [ASSETS_LEFT + 1 + k, "holds" in one ? one : undefined];
    const isText = !column || column.holds === "series" || column.holds === "sides";
    draft.dress(draft.area(ASSETS_HEADER, at), { alignRight: !isText });
    draft.dress(draft.area(top, at, rows), {
      format: formatOf(plan, column),
      // A bound may be the word none.
      alignRight: column?.holds === "bounds",
      choices: column && choices.get(column),
    });
    if (column?.holds === "positions") holdings.push(onSheet(name, repeated(`$${columnLetters(at)}`, 2).join(":")));
  });
  const assets = draft.area(ASSETS_HEADER, ASSETS_LEFT, rows + 1, width);
  return { draft, assets, portfolio: draft.area(ASSETS_HEADER, 0), holdings };
}

export function limitsSheet(name: string, plan: Plan): { draft: Draft; limits: Area } {
  const hint = "One in each row: Equity, <=, 60%; Equity risk, =, 40%; Tracking error, <=, 2%. For more, insert rows.";
  const draft = new Draft(name, [nameWidthOf(plan, 24), 7, 10, 14, 14, 14, 14]).open("Limits", hint);
  const body = (column: number, columns = 1): Area => draft.area(HEADER_ROW + 1, column, SPARE.limits, columns);
  draft.put(HEADER_ROW, 0, [["Group or asset", "Is", "Bound"]], { style: "heading" });
  draft.dress(draft.area(HEADER_ROW, 2), { alignRight: true });
  draft.dress(body(1), { choices: ["<=", ">=", "="] });
  draft.dress(body(2), { format: TYPED_PERCENT });
  draft.dress(body(0, 3), { style: "input" });
  return { draft, limits: draft.area(HEADER_ROW, 0, SPARE.limits + 1, 3) };
}
