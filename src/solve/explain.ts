// A cause in words, for the library's `message`.
import { assetName, listAssets, listOf, type Names, percent, short } from "../input";
import type { Cause, MandatePart, RisklessMix, SharpeRatio, Unfinished } from "./cause";

/** So many assets seldom hedge each other exactly, except by the chance of a short sample. */
const WIDE_MIX = 4;

/** `opens` says whether this starts a sentence. */
function explainRisk(cause: RisklessMix | SharpeRatio, names: Names, opens: boolean): string {
  const opening = (words: string): string => (opens ? words[0].toUpperCase() + words.slice(1) : words);
  if (cause.kind === "sharpe ratio") {
    return Number.isFinite(cause.best)
      ? `multiple (${cause.multiple}) must exceed the best long-only Sharpe ratio, which is ${short(cause.best)}. Raise multiple, or check that expectedReturns and cov cover the same period.`
      : `${opening("a long-only mix")} earns a return with no volatility, so the best Sharpe ratio is infinite. Set the budget of cash, or of one side of a perfect hedge, to 0.`;
  }
  const [who, fault] = [listAssets(names, cause.assets), cause.negative ? "negative risk" : "no risk"];
  if (cause.assets.length === 1)
    return `${who} has ${fault}, so it cannot carry a share of the risk. Set its budget to 0.`;
  const mix = opening(cause.onSides ? "on these sides, a mix" : "a long-only mix");
  const hint = cause.assets.length >= WIDE_MIX ? " A history with too few rows for its assets does this." : "";
  return `${mix} of ${who} has ${fault}. Set the budget of one of them to 0, or check their data.${hint}`;
}

const REMEDIES: Record<Unfinished["solver"], Record<Unfinished["status"], string>> = {
  paper: { stalled: 'Use method "auto".', "iteration limit": 'Use method "auto", or raise maxIterations.' },
  volatility: {
    stalled: "Raise tolerance or the smallest budgets, or use a shrinkage estimator.",
    "iteration limit": "Raise maxIterations.",
  },
  general: {
    stalled: "Check for assets that repeat or offset each other, and for budgets near 0.",
    "iteration limit": "Check for assets that repeat or offset each other, and for budgets near 0.",
  },
};

function explainUnfinished({ status, iterations, miss, solver }: Unfinished): string {
  const left = Number.isFinite(miss) ? `a worst miss of ${short(miss, 2)}` : "shares far from the budget";
  return `${status === "stalled" ? "Stalled" : "Not converged"} after ${iterations} iteration${iterations === 1 ? "" : "s"}, with ${left}. ${REMEDIES[solver][status]}`;
}

/** To a hundredth of a percent, away from the `limit` that it misses: it never seems to meet it, and would do as one. */
function percentPast(value: number, limit: number): string {
  const rounded = (value > limit ? Math.ceil : Math.floor)(Number(short(1e4 * value, 12))) / 1e4;
  return percent(rounded);
}

export const MOST_LIMITS = 4;

export type CauseInLimits = Extract<Cause, { kind: "conflict" | "limit not held" | "out of reach" | "above target" }>;

export function isInLimits(cause: Cause): cause is CauseInLimits {
  return ["conflict", "limit not held", "out of reach", "above target"].includes(cause.kind);
}

/** The limits that a cause names. */
export function limitsIn(cause: Exclude<CauseInLimits, { kind: "limit not held" }>): MandatePart[] {
  if (cause.kind === "conflict") return cause.limits;
  return cause.kind === "out of reach" ? [cause.limit, ...cause.binding] : cause.binding;
}

function aroundConflict({ limits, isLevered, ofRisk }: Extract<Cause, { kind: "conflict" }>): [string, string] {
  if (limits.length === 1)
    return [
      `No ${ofRisk ? "shares" : "long-only weights"} of the assets with a budget can meet this limit: `,
      ". Relax it.",
    ];
  const sum = isLevered ? "" : ` with ${ofRisk ? "shares of the risk" : "weights"} that sum to 100%`;
  return [`These limits cannot all hold${sum}: `, ". Relax one."];
}

function aroundTarget({ of, least, most }: Extract<Cause, { kind: "above target" }>): [string, string] {
  return of === "volatility"
    ? [
        `The limits keep the volatility at ${percentPast(least, most)}, above its target of ${percent(most)}: `,
        ". Relax one, or raise the target.",
      ]
    : [
        `The limits keep the leverage at ${short(least, 4)}, above the most allowed, ${short(most)}: `,
        ". Relax one, or raise max leverage.",
      ];
}

/** Their labels and the words on either side, for a caller that has its own names for them. */
export function aroundLimits(cause: CauseInLimits): { before: string; labels: string[]; after: string } {
  if (cause.kind === "limit not held")
    return {
      before: "The solve could not hold ",
      labels: [cause.label],
      after: " to 1e-9. Relax it a little, or scale its coefficients down.",
    };
  if (cause.kind === "conflict") {
    const [before, after] = aroundConflict(cause);
    const labels = cause.limits.map(
      ({ kind, label }) => ({ min: "the minima (min)", max: "the maxima (max)", limit: label })[kind],
    );
    return { before, labels, after };
  }
  const labels = limitsIn(cause).map(({ label }) => label);
  if (cause.kind === "above target") {
    const [before, after] = aroundTarget(cause);
    return { before, labels, after };
  }
  if (cause.ofRisk)
    return {
      before: "No budgets were found that meet all of these limits: ",
      labels,
      after: `. The first came no nearer than ${short(100 * cause.nearest, 4)}%. Relax one.`,
    };
  const nearest = `comes no nearer than ${short(100 * cause.nearest, 4)}%`;
  return cause.binding.length
    ? { before: "These limits cannot all hold: ", labels, after: `. The first ${nearest}. Relax one.` }
    : { before: "The assets with a budget cannot meet this limit: ", labels, after: `. It ${nearest}. Relax it.` };
}

/** It goes before the cause that the other assets meet. */
export function explainAbsence(assets: readonly number[], names: Names): string {
  const [is, it] = assets.length > 1 ? ["are", "them"] : ["is", "it"];
  return `${listAssets(names, assets)} ${is} delisted or too new there (see from and to). Without ${it}:`;
}

/** The causes that lie in one argument. Their explanations open with it. */
export const ARGUMENT_AT_FAULT: Partial<Record<Cause["kind"], string>> = {
  "singular covariance": "cov",
  "dependent factors": "loadings",
};

/** The cause and the remedy, in whole sentences. */
export function explain(cause: Cause, names: Names): string {
  switch (cause.kind) {
    case "riskless":
    case "sharpe ratio":
      return explainRisk(cause, names, true);
    case "unfinished":
      return explainUnfinished(cause);
    case "crossed bounds":
      return `${assetName(names, cause.asset)} has a min of ${percent(cause.min)} but a max of ${percent(cause.max)}. Change one.`;
    case "maxima too low":
      return `The maxima sum to ${percentPast(cause.total, 1)}, so the weights cannot reach 100%. Raise max.`;
    case "minima too high":
      return `The minima sum to ${percentPast(cause.total, 1)}, more than 100%. Lower min.`;
    case "min without budget":
      return `${assetName(names, cause.asset)} has a min of ${percent(cause.min)}, but a zero budget leaves it out. Give it a budget, or a min of 0.`;
    case "conflict":
    case "out of reach":
    case "above target":
    case "limit not held": {
      const { before, labels, after } = aroundLimits(cause);
      return before + listOf(labels, MOST_LIMITS) + after;
    }
    case "shut out":
      return `The limits leave no weight for ${listAssets(names, cause.assets)}, despite a budget. Relax them, or set that budget to 0.`;
    case "turnover too low":
      return `max turnover is ${percent(cause.max)}, but the budget and the limits need ${cause.needed > cause.max ? `at least ${percentPast(cause.needed, cause.max)}` : "more"}. Raise it, or relax a limit.`;
    case "no volatility":
      return "The portfolio has no volatility, so it cannot be scaled to a target. Leave out the target, or cash.";
    case "not a number":
      return "The inputs are too large or too small to compute with. Rescale them to ordinary units.";
    case "nothing to hold":
      return "No asset with a budget has a whole window of history. Shorten the window, or start later.";
    case "nothing beats cash":
      return `No portfolio within the limits is expected to earn more than cash: the best falls ${short(100 * cause.shortfall, 3)}% a year short. Check the expected returns and the cash rate.`;
    case "broken frontier":
      return "The frontier cannot be traced, since some mix of the assets has no risk. Add history, or use the estimator ledoit-wolf.";
    case "no trend":
      return "Every asset's trend is 0, so there is nothing to hold. Check the data, or change lookback.";
    case "no proportional":
      return 'These limits have no single "proportional" portfolio: they fix the sum of the weights themselves, or keep it from 100%. Use the definition "closest".';
    case "proportional not found":
      return 'The search for a "proportional" portfolio ended without one, though one may exist. Use the definition "closest", or a longer history.';
    case "singular covariance":
      return 'cov is singular, so the least-variance weights are not unique. Remove cash and repeated assets, or use the estimator "ledoit-wolf".';
    case "dependent factors":
      return "loadings has a factor that is a mix of the others, or more factors than assets. Remove one.";
    case "reversed exposures":
      return "The weights with these factor exposures sum to zero or less, so scaling them to 100% would reverse the exposures. Check the signs of loadings, or change factorBudget.";
  }
}

/** The same where nothing else gives the verdict. Causes about risk need it said; the others imply it. */
export function messageOf(cause: Cause, names: Names): string {
  const isAboutRisk = cause.kind === "riskless" || cause.kind === "sharpe ratio";
  return isAboutRisk ? `No solution: ${explainRisk(cause, names, false)}` : explain(cause, names);
}
