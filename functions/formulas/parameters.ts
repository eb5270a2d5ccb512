// The parameters that several functions share.
import { optionalNumber, optionalWord } from "../../sheets/read";
import { DEFAULT_ESTIMATOR, ESTIMATORS, takesOption } from "../../src/covariance/estimators";
import { DEFINITIONS } from "../../src/limits/mandate";
import { MEASURE_GROUPS, MEASURE_NAMES, type MeasureName, measureName } from "../../src/measures";
import { alternatives, keywordOr, numberIfAny, optionalRange, type Parameter, range } from "../declare";

export const COV = range("Covariance matrix, with or without names; one triangle is enough.");
export const RETURNS = range("Returns: a row per period and a column per asset, with or without dates and names.");
export const WEIGHTS = range("Portfolio weights, one per asset, with or without names.");
export const BUDGET = optionalRange(
  "Each asset's share of risk, in any units, with or without names. Omit for risk parity.",
);

export const ESTIMATOR = keywordOr(DEFAULT_ESTIMATOR, ESTIMATORS);
const DECAYING = ESTIMATORS.filter((name) => takesOption(name, "halfLife")).map((name) => `"${name}"`);
export const HALF_LIFE = numberIfAny(
  `For ${alternatives(DECAYING)}: the number of periods over which a return's weight halves.`,
);

export const MANDATE = {
  min: optionalRange("Smallest weight: one number for all, or one per asset."),
  max: optionalRange("Largest weight: one number for all, or one per asset. Type 100% for no cap."),
  limits: optionalRange("One limit per row: a group or one coefficient per asset, then <=, >= or =, then the bound."),
  groups: optionalRange("Each asset's group, in one or more columns, optionally after a column of asset names."),
  definition: keywordOr(
    "closest",
    DEFINITIONS,
    `"closest" (default), or "proportional" for Richard and Roncalli's definition.`,
  ),
};

/** Help has room for only this many measures of each group. */
const MEASURES_IN_HELP = 2;

function measuresInBrief(fallback: string): string {
  const groups = Object.entries(MEASURE_GROUPS).map(([group, names]) => {
    const first = names.slice(0, MEASURES_IN_HELP).map((name) => (name === fallback ? `${name} (default)` : name));
    return `${group}: ${first.join(", ")}…`;
  });
  return `In quotes; ${groups.join("; ")}`;
}

/** A risk measure, or `fallback`, which need not be one. With no `help`, the first of each group are named. */
export function measureOr<T extends string>(fallback: T, help?: string): Parameter<MeasureName | T> {
  const others = MEASURE_NAMES.filter((name) => name !== fallback);
  const extra = others.length === MEASURE_NAMES.length ? [fallback] : [];
  const keywords = [...extra, ...MEASURE_NAMES];
  return {
    kind: "keyword",
    help: help ?? measuresInBrief(fallback),
    optional: true,
    default: fallback,
    keywords,
    read(name, given) {
      // `measureName` takes "es" for "cvar", and says why there is no "var".
      const word = optionalWord(name, given, [...keywords, "es", "var"]) ?? fallback;
      return word === fallback ? fallback : measureName(word, extra);
    },
  };
}

const DEFAULT_LEVEL = 0.95;

export const LEVEL: Parameter<number> = {
  kind: "number",
  help: `Confidence level, such as ${DEFAULT_LEVEL} (default) or 95.`,
  optional: true,
  default: DEFAULT_LEVEL,
  read(name, given) {
    const level = optionalNumber(name, given) ?? DEFAULT_LEVEL;
    return level > 50 && level < 100 ? level / 100 : level;
  },
};
