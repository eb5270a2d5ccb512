// Numbers cannot show what they measure, so a heading that names the wrong quantity is believed.
import type { List } from "../assets/list";
import type { Grid } from "../cells/grid";
import { Phrases, RISK, saysVariance, VARIANCE, VOLATILITY } from "../cells/words";
import type { Captions } from "../outline/captions";
import { remedy, say } from "../wording";

const SHARE = new Phrases("share, shares, contribution, contributions, contrib, budget, budgets, anteil, part");
const RISK_SHARE = new Phrases("rc, pcr, pctr, risikoanteil, risikobeitrag, 风险贡献, リスク寄与");
const LIMIT = new Phrases("limit, limits, cap, caps, max, maximum, min, minimum, bound, bounds, constraints");

function isShareOfRisk(heading: string): boolean {
  return RISK_SHARE.isIn(heading) || (RISK.isIn(heading) && (SHARE.isIn(heading) || /%|\bof\b/.test(heading)));
}

/** The lowest header's cell over a column; with no header, a title that is nothing but a heading. */
function headingOver(grid: Grid, { headers, titles }: Captions, c: number): [r: number, c: number] | undefined {
  const header = headers.find((r) => grid.kind(r, c) === "word");
  if (header !== undefined) return [header, c];
  const title = titles.at(-1);
  return title === undefined ? undefined : [title, grid.filledIn(title)[0]];
}

export function refuseVariances({ grid, captions, valueColumn }: List): void {
  const at = headingOver(grid, captions, valueColumn);
  const heading = at && String(grid.label(...at));
  if (!at || !saysVariance(heading ?? "")) return;
  throw grid.refusal(...at, "but this argument takes volatilities. Give the square roots of the variances.");
}

export function refuseVolatilities({ grid, captions, valueColumn }: List): void {
  const at = headingOver(grid, captions, valueColumn);
  const heading = at && String(grid.label(...at));
  if (!at || !VOLATILITY.isIn(heading) || VARIANCE.isIn(heading) || saysVariance(heading ?? "")) return;
  throw grid.refusal(...at, "but this argument takes variances. Give the squares of the volatilities.");
}

/** A title such as "Risk budget portfolio" says nothing of the limits, so it must speak of limits too. */
export function refuseLimitsOnRisk(grid: Grid, captions: Captions, boundColumn: number): void {
  const at = headingOver(grid, captions, boundColumn);
  const heading = at ? String(grid.label(...at)) : "";
  if (!at || !isShareOfRisk(heading)) return;
  const isTitle = !captions.headers.includes(at[0]);
  if (isTitle && (!LIMIT.isIn(heading) || /budget/i.test(heading))) return;
  throw grid.refusal(...at, say`but ${grid.argument} bounds weights, not shares of risk. ${remedy("budget by group")}`);
}
