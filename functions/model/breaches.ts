// Limits that are passed, as warnings at their cells.
import { short } from "../../src/input";
import type { Breach } from "../../src/limits/breaches";
import type { Call } from "../call";
import { placeOfLimit } from "../limitLinks";

/** So many breaches are warned of one by one. */
const MOST_NAMED = 8;

export function warnOfBreaches(call: Call, breaches: readonly Breach[], subject: string, advice: string): void {
  const { findings } = call;
  const figure = ({ level, isShare }: Breach): string => (isShare ? `${short(100 * level, 5)}%` : short(level, 5));
  for (const breach of breaches.slice(0, MOST_NAMED))
    findings.warn(
      placeOfLimit(call, breach.limit),
      `${subject} break ${breach.limit.label}, at ${figure(breach)}. ${advice}`,
    );
  const others = breaches.slice(MOST_NAMED).map((breach) => `${breach.limit.label} (${figure(breach)})`);
  if (others.length) findings.warn("limits", `${subject} also break ${others.join(", ")}.`);
}

/** `whose` weights keep the limits only before they are scaled to a target. */
export function warnOfPassedLimits(call: Call, whose: string, passed: readonly Breach[]): void {
  const advice = 'To hold the limits on what is bought, set "limits on" to final.';
  warnOfBreaches(call, passed, `once scaled to the target, ${whose}`, advice);
}
