// The column Smoothing of the model's `assets`, and the warnings of returns that hide their risk.
import { keywordKey, type Table, warnOfHiddenRisk } from "../../sheets/read";
import { takesOption } from "../../src/covariance/estimators";
import { isSmoothing, type Smoothing } from "../../src/history/smoothing";
import { isDaily } from "../../src/history/spacing";
import { indicesWhere } from "../../src/linalg/vector";
import type { Evidence } from "../../src/model/evidence";
import type { SheetProblem } from "../problem";
import { isAcceptedIn } from "./accept";
import type { ModelSettings } from "./setting";
import type { AssetTable } from "./universe";

export function smoothingIn({ grid, rows }: AssetTable, c: number): Smoothing[] {
  return rows.map((r) => {
    if (grid.isEmpty(r, c)) return 0;
    const value = keywordKey(grid.label(r, c)) === "auto" ? "auto" : grid.number(r, c);
    if (isSmoothing(value)) return value;
    throw grid.refusal(r, c, "which is no smoothing. Type a number from 0 to below 1, or auto.", "Smoothing");
  });
}

/** The estimator mends only a covariance. */
function remedyForDays({ estimator, measure }: ModelSettings): string | undefined {
  if (measure !== "volatility")
    return `Set frequency to weekly: the estimator "newey-west" does not bear on ${measure}`;
  return takesOption(estimator, "lags") ? undefined : 'Use the estimator "newey-west"';
}

/** `needed` are the assets of the sample. Those that have a Smoothing are dealt with. */
export function warnOfSmoothReturns(
  problem: SheetProblem,
  settings: ModelSettings,
  { sample, periodsPerYear }: Evidence<Table>,
  needed: readonly number[],
): void {
  if (!sample) return;
  warnOfHiddenRisk(
    sample,
    indicesWhere(needed.length, (k) => !problem.terms.smoothing?.[needed[k]]),
    {
      forAsset: "Type auto for each under Smoothing, a column of assets",
      forDays: isDaily(periodsPerYear) ? remedyForDays(settings) : undefined,
      isAccepted: (finding) => isAcceptedIn(problem, finding),
    },
  );
}
