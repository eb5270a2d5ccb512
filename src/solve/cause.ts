// Why a solve gave no answer, as facts. Assets are counted from 0 among all of them, with a budget or not.

/** A long-only mix that has no risk, so that no portfolio can give every asset its share. */
export interface RisklessMix {
  kind: "riskless";
  /** Its members, the largest first. */
  assets: number[];
  /** Summing to 1, and within any limits. Their risk is below a millionth of their assets' own. */
  weights: number[];
  /** Whether the risk is below 0, as it is for a mix that always gains. */
  negative: boolean;
  /** Set where the mix is held on the sides that were asked for, and not long-only. */
  onSides?: boolean;
}

/** One of the parts of a mandate that cannot hold together. The minima, and the maxima, count as one each. */
export interface MandatePart {
  kind: "min" | "max" | "limit";
  /** The row of `limits`. */
  index?: number;
  label: string;
}

export type MandateCause =
  | { kind: "crossed bounds"; asset: number; min: number; max: number }
  | { kind: "maxima too low"; total: number }
  | { kind: "minima too high"; total: number }
  | { kind: "min without budget"; asset: number; min: number }
  | { kind: "conflict"; limits: MandatePart[]; isLevered?: boolean; ofRisk?: boolean }
  | { kind: "shut out"; assets: number[] }
  | { kind: "turnover too low"; max: number; needed: number }
  | { kind: "no proportional" };

/** The steps ended without an answer, or a certificate that there is none. */
export interface Unfinished {
  kind: "unfinished";
  status: "stalled" | "iteration limit";
  iterations: number;
  miss: number;
  /** Which settings could help depends on this. */
  solver: "paper" | "volatility" | "general";
}

/** `multiple` does not exceed the best Sharpe ratio, which is infinite where a mix earns a return with no volatility. */
export interface SharpeRatio {
  kind: "sharpe ratio";
  multiple: number;
  best: number;
}

export type Cause =
  | RisklessMix
  | MandateCause
  | Unfinished
  | { kind: "limit not held"; label: string }
  /** A tracking error or a share of the risk comes no nearer to its bound, while the limits in `binding` hold. For a share, that is the end of a search, and no proof. */
  | { kind: "out of reach"; limit: MandatePart; nearest: number; binding: MandatePart[]; ofRisk?: boolean }
  /** The limits in `binding` keep the volatility or the leverage above the most that is allowed. */
  | { kind: "above target"; of: "volatility" | "leverage"; least: number; most: number; binding: MandatePart[] }
  | { kind: "proportional not found" }
  | { kind: "no volatility" | "nothing to hold" | "no trend" | "broken frontier" | "not a number" }
  | SharpeRatio
  /** The highest expected return within the limits is this far below the cash rate. */
  | { kind: "nothing beats cash"; shortfall: number }
  | { kind: "singular covariance" | "dependent factors" | "reversed exposures" };
