// Settings that change nothing, given the others. Those of a walk or a bootstrap are never idle: one model serves all.
import type { Findings } from "../../sheets/read";
import { takesGaps } from "../../src/covariance/estimators";
import { traitsOfMeasure } from "../../src/measures";
import type { DataKind } from "../../src/model/problem";
import type { SettingName, Settings } from "./settings";

/** `hasHoldings` says whether turnover has anything to be measured from. */
export function warnOfIdleSettings(settings: Settings, kind: DataKind, hasHoldings: boolean, findings: Findings): void {
  const { method = "risk budget", measure = "volatility", estimator } = settings;
  const scales = settings["target volatility"] !== undefined;
  // An estimator that keeps gaps changes which rows a window counts, and which periods are whole.
  const picksRows = takesGaps(estimator) && (settings.window !== undefined || (settings.frequency ?? "all") !== "all");
  const tuning: SettingName[] = ["L", "tolerance", "max iterations", "solver"];
  const idle: [names: SettingName[], when: boolean, why: string][] = [
    [["estimator", "half-life", "frequency", "from", "to", "window"], kind === "covariance", "on a covariance"],
    [["units"], kind === "prices", "on prices"],
    [["half-life"], estimator !== "ewma", 'without the estimator "ewma"'],
    [["level"], !traitsOfMeasure(measure).usesLevel, `on the measure ${measure}`],
    [["definition", ...tuning], method !== "risk budget", `on the method ${method}`],
    [tuning, measure !== "volatility", `on the measure ${measure}`],
    [
      ["estimator"],
      method === "risk budget" && measure !== "volatility" && !scales && !picksRows,
      `on weights that budget ${measure}`,
    ],
    [["max leverage"], !scales, "without a target volatility"],
    [["max turnover"], !hasHoldings, "here without a column Current in assets"],
  ];
  const warned = new Set<SettingName>();
  for (const [names, , why] of idle.filter(([, when]) => when)) {
    for (const name of names.filter((one) => settings[one] !== undefined && !warned.has(one))) {
      warned.add(name);
      findings.warn("settings", `${name} has no effect ${why}. Remove it, or check the other settings.`);
    }
  }
}
