// A portfolio's bounds and limits, in words.
import type { Weighting } from "../../functions/call";
import type { Ranges } from "../../functions/model/model";
import { readTerms, type Terms } from "../../functions/model/terms";
import { readUniverse } from "../../functions/model/universe";
import { Assets, Findings } from "../../sheets/read";
import { percent } from "../../src/input";
import type { Mandate } from "../../src/limits/mandate";

const RELATIONS: Record<string, string> = {
  min: "at least",
  max: "at most",
  ">=": "at least",
  "<=": "at most",
  "=": "exactly",
};

/** "Equity at least 30%" for "Equity >= 30%". */
const inWords = (label: string): string => label.replace(/[<>]?=(?= \S+$)/, (relation) => RELATIONS[relation]);

function boundsText(side: "min" | "max", given: Mandate["min"], names: readonly string[]): string[] {
  if (given === undefined) return [];
  const bounds = names.map((_, i) => (typeof given === "number" ? given : given[i]));
  const text = (name: string, bound: number): string[] =>
    bound === (side === "min" ? 0 : 1) ? [] : [`${name} ${RELATIONS[side]} ${percent(bound)}`];
  return new Set(bounds).size === 1 ? text("Each asset", bounds[0]) : names.flatMap((name, i) => text(name, bounds[i]));
}

/** A model's terms, read without its data, which may be large. */
export function termsOf({ assets, limits }: Ranges, { names }: Weighting): Terms {
  const findings = new Findings();
  const universe = readUniverse(assets, Assets.of("data", names.length, { names }), findings);
  return readTerms(universe, limits, findings);
}

export function limitsOf({ min, max, limits = [] }: Mandate, names: readonly string[], turnover?: number): string[] {
  return [
    ...limits.map(({ label }, k) => inWords(label ?? `Limit ${k + 1}`)),
    ...(turnover ? [`Turnover at most ${percent(turnover)}`] : []),
    ...boundsText("min", min, names),
    ...boundsText("max", max, names),
  ];
}

export function bindingOf({ binding = [] }: Weighting): string[] {
  const ofBound = (_: string, side: string, bound: string, name: string): string =>
    `${name} ${RELATIONS[side]} ${bound}`;
  return binding.map(({ kind, label }) =>
    kind === "limit" ? inWords(label) : label.replace(/^(min|max) (\S+) for (.*)$/s, ofBound),
  );
}
