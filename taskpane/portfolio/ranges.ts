// Writes the model's ranges, as values.
import type { Ranges } from "../../functions/model/model";
import { readSettings, SETTING_NAMES, type Settings } from "../../functions/model/settings";
import { type Cells, Findings } from "../../sheets/read";
import { DEFAULT_ESTIMATOR } from "../../src/covariance/estimators";
import type { Limit, Mandate } from "../../src/limits/mandate";
import { DEFAULTS } from "../../src/solve/settings";

/** A default that is spelt out may draw a warning that it has no effect. */
const UNSAID: Settings = {
  estimator: DEFAULT_ESTIMATOR,
  definition: "closest",
  L: DEFAULTS.L,
  tolerance: DEFAULTS.tolerance,
  "max iterations": DEFAULTS.maxIterations,
  solver: DEFAULTS.method,
};

/** A column for each strategy. */
export function settingsRange(strategies: readonly Settings[]): Cells {
  const rows = SETTING_NAMES.flatMap((name) => {
    const values = strategies.map((settings) => (settings[name] === UNSAID[name] ? undefined : settings[name]));
    if (values.every((value) => value === undefined)) return [];
    return [[name, ...values.map((value) => value ?? (name === "max turnover" ? "none" : ""))]];
  });
  return [["Setting", ...strategies.map(({ heading }) => heading ?? "")], ...rows];
}

/** Those of a model that its function has accepted. */
export function strategiesIn({ settings }: Ranges): Settings[] {
  return readSettings(settings, new Findings());
}

export function withStrategies(model: Ranges, strategies: readonly Settings[]): Ranges {
  return { ...model, settings: settingsRange(strategies) };
}

/** "Equity weight" for "Equity <= 40%". The second word keeps it apart from headings such as Benchmark. */
function exposureOf({ label = "", relation }: Limit): string {
  return `${label.slice(0, label.lastIndexOf(relation)).replace(/[ (]+$/, "")} weight`;
}

/** Each limit becomes an exposure: a column of coefficients that `limits` names. */
export function termRanges(
  names: readonly string[],
  budget: ArrayLike<number> | undefined,
  { min, max, limits = [] }: Mandate = {},
): Pick<Ranges, "assets" | "limits"> {
  // A column of zeros counts as absent, and its limit says nothing about the weights.
  const real = limits.filter(({ coefficients }) => Array.from(coefficients).some(Boolean));
  const exposures = new Map(real.map((limit) => [exposureOf(limit).toLowerCase(), limit]));
  const columns: [string, Mandate["min"]][] = [
    ["Budget", budget],
    ["Min", min],
    ["Max", max],
    ...[...exposures.values()].map((limit): [string, Mandate["min"]] => [exposureOf(limit), limit.coefficients]),
  ];
  const given = columns.flatMap(([heading, values]) => (values === undefined ? [] : [{ heading, values }]));
  return {
    assets: [
      ["Asset name", ...given.map(({ heading }) => heading)],
      ...names.map((name, i) => [
        name,
        ...given.map(({ values }) => (typeof values === "number" ? values : values[i])),
      ]),
    ],
    limits: real.length ? real.map((limit) => [exposureOf(limit), limit.relation, limit.bound]) : null,
  };
}
