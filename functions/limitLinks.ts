// Where each limit was written, so that a message about it can lead there.
import type { LinkPart, Place } from "../sheets/read";
import type { Cause, MandatePart } from "../src/solve/cause";
import { isInLimits, limitsIn } from "../src/solve/explain";
import type { Outcome } from "./call";
import type { SettingKey } from "./model/setting";

/** What a call has recorded of its ranges. */
export type Written = Pick<Outcome, "problem" | "places">;

export function placeOfSetting({ places }: Written, key: SettingKey): Place {
  const row = places?.settings.rows[key];
  return {
    argument: "settings",
    ...(places && row !== undefined && { row: row + 1, column: places.settings.values + 1 }),
  };
}

/** A bound with no `index` is the whole column. Outside the model, a bound is an argument. */
export function placeOfLimit(written: Written, { kind, index }: Omit<MandatePart, "label">): Place {
  const { problem, places } = written;
  if (kind === "limit") return problem?.terms.limits?.[index ?? -1]?.place ?? placeOfSetting(written, "maxTurnover");
  if (!places) return { argument: problem?.data.argument === "data" ? "assets" : kind };
  const column = places.assets?.columns[kind];
  if (column === undefined) return { argument: "assets" };
  const row = places.assets?.rows[index ?? -1];
  return { argument: "assets", ...(row !== undefined && { row: row + 1 }), column: column + 1 };
}

/** More minima, or maxima, than this are named as one. */
const MOST_BOUNDS = 4;

/** The rows of `limits` first, and then the bounds. */
export function gathered(limits: readonly MandatePart[]): MandatePart[] {
  return (["limit", "min", "max"] as const).flatMap((kind) => {
    const own = limits.filter((limit) => limit.kind === kind);
    return kind === "limit" || own.length <= MOST_BOUNDS ? own : { kind, label: `the ${kind} of ${own.length} assets` };
  });
}

export function linksTo(written: Written, limits: readonly MandatePart[]): LinkPart[] {
  return gathered(limits).map((limit) => {
    const row = limit.kind === "limit" ? written.problem?.terms.limits?.[limit.index ?? -1] : undefined;
    return { kind: "link", place: placeOfLimit(written, limit), label: row?.title ?? limit.label };
  });
}

/** The limits that an analyst could relax, to remove a cause. */
export function limitsBehind(cause: Cause): MandatePart[] {
  const bound = (kind: "min" | "max", index?: number): MandatePart => ({ kind, index, label: `the ${kind}` });
  switch (cause.kind) {
    case "crossed bounds":
      return [bound("min", cause.asset), bound("max", cause.asset)];
    case "maxima too low":
      return [bound("max")];
    case "minima too high":
      return [bound("min")];
    case "min without budget":
      return [bound("min", cause.asset)];
    case "turnover too low":
      return [{ kind: "limit", label: "max turnover" }];
    default:
      return isInLimits(cause) && cause.kind !== "limit not held" ? limitsIn(cause) : [];
  }
}

/** Whether it moves the budget, and not the weights. */
export const isOnRisk = ({ problem }: Written, { kind, index = -1 }: MandatePart): boolean =>
  kind === "limit" && problem?.terms.limits?.[index]?.of === "risk";
