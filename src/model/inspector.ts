// What the library refuses in a history, because a number from it would be wrong.
import { hasGaps } from "../history/gaps";
import { type History, periodName } from "../history/history";
import { assetName, InputError, type Names, short } from "../input";
import { row } from "../linalg/matrix";
import { type Inspector, trusting } from "./sample";

export interface Rules {
  /** Of the history's columns. */
  names: Names;
  /** Whether the returns were given, and not taken from prices. */
  areGiven: boolean;
  mayDrop: boolean;
  compounds: boolean;
  /** Whether rows before all the histories, and after them all, stay where gaps are kept. */
  keepsEnds: boolean;
}

/** "Gold at 2024-01-05". */
function placeOf(history: History, at: number, names: Names): string {
  const { columns } = history.values;
  return `${assetName(names, at % columns)} at ${periodName(history, Math.floor(at / columns))}`;
}

/** Neither a value that compounds nor a drawdown can skip a row of `whole`. */
export function refuseSkippedRow(whole: History, { kept }: History, names: Names, spoilt: "value" | "drawdown"): void {
  const after = kept.findIndex((t, k) => k > 0 && t !== kept[k - 1] + 1);
  if (after < 0) return;
  const { values } = whole;
  const t = whole.kept.indexOf(kept[after - 1] + 1);
  const asset = row(values, t).findIndex((value, i) => Number.isNaN(value) && !Number.isNaN(row(values, t - 1)[i]));
  throw new InputError(
    `returns has no value for ${placeOf(whole, t * values.columns + asset, names)}. Leaving the row out would corrupt the ${spoilt}: fill it in, or give prices.`,
  );
}

/** Such as monthly prices among daily ones. */
function refuseFewRows(argument: string, { kept }: History): void {
  const span = kept[kept.length - 1] - kept[0] + 1;
  if (span <= 2 * kept.length || !kept.length) return;
  throw new InputError(
    `${argument}: ${span - kept.length} of ${span} rows have a missing value. Leave out the asset that misses most, or give only the dates that all assets share.`,
  );
}

export function inspectorOf({ names, areGiven, mayDrop, compounds, keepsEnds }: Rules): Inspector<History> {
  const plain = trusting();
  const refuseFirst = (history: History, isBad: (value: number) => boolean, say: (what: string) => string): void => {
    const at = history.values.data.findIndex(isBad);
    if (at >= 0) throw new InputError(say(`${placeOf(history, at, names)} is ${short(history.values.data[at])}`));
  };
  return {
    ...plain,
    usablePrices(prices, keep) {
      refuseFirst(
        prices,
        (price) => price <= 0,
        (what) => `prices: ${what}, but must be positive. For a missing price, give null.`,
      );
      const usable = plain.usablePrices(prices, keep);
      if (!keep) refuseFewRows("prices", usable);
      return usable;
    },
    usableReturns(returns, keep) {
      const usable = plain.usableReturns(returns, keep);
      if (!areGiven) return usable;
      if (!keep && !mayDrop && hasGaps(returns.values))
        throw new InputError(
          `returns for ${placeOf(returns, returns.values.data.findIndex(Number.isNaN), names)} is not a number. For a gap, give gaps: "drop" to leave out its row, or use the estimator "all-history".`,
        );
      if (!keep) refuseFewRows("returns", usable);
      const kept = keepsEnds && keep ? returns : usable;
      if (!compounds) return kept;
      refuseSkippedRow(returns, usable, names, "value");
      refuseFirst(
        usable,
        (value) => value < -1,
        (what) => `returns: ${what}, a loss of more than 100%. If these are percent returns, give units: "percent".`,
      );
      return kept;
    },
  };
}
