// The library's causes in the words of a sheet: blanks, percent signs and the names of worksheet functions.
// Where a sheet needs no words of its own, the library's serve.
import {
  asRefusal,
  type CellError,
  listed,
  mention,
  NoAnswer,
  openingWith,
  Refusal,
  remedy,
  say,
  type Wording,
  type WrittenLimit,
} from "../sheets/read";
import type { InputFault } from "../src/faults";
import { InputError, listAssets, type Names } from "../src/input";
import type { Cause } from "../src/solve/cause";
import { ARGUMENT_AT_FAULT, aroundLimits, explain, isInLimits, messageOf, MOST_LIMITS } from "../src/solve/explain";
import { limitsBehind, linksTo, type Written } from "./limitLinks";

function wordFault(fault: InputFault): Wording | undefined {
  switch (fault.kind) {
    case "all zero":
      return `${fault.argument} is all zero or blank. Give at least one asset a positive value, or leave it out.`;
    case "not a fraction":
      return `${fault.where} is ${fault.value}, ${Math.abs(fault.value) > 1 ? "above 100%" : "or 100%"}. For ${fault.value}%, type ${fault.value}% or ${fault.value / 100}.`;
    case "zero max":
      return `max for ${fault.asset} is 0, yet it has a budget. A blank can arrive as 0: for no cap, type 100% there, or none if levered. To leave it out, set its budget to 0.`;
    case "no side":
      return `sides for ${fault.asset} is ${fault.value || "0 or blank"}. Use 1 or "long", -1 or "short".`;
    case "impossible correlations":
      return say`${mention(fault.argument)}: these correlations are impossible together (an eigenvalue is below ${fault.floor}), first at ${fault.asset}. ${remedy("impossible correlations")}`;
    case "indefinite":
      return say`The covariance has a negative eigenvalue, so it has no single least variance. ${remedy("indefinite")}`;
    case "short overlap":
      return undefined;
    case "needs dates":
      return `frequency "${fault.frequency}" needs dates. Include the column of dates in prices, or use "all".`;
  }
}

function refusalOf(error: InputError): Refusal {
  const refusal = asRefusal(error);
  const own = error.fault && wordFault(error.fault);
  return own ? new Refusal(own, refusal.place) : refusal;
}

/** What a cell shows for something that a function threw. A defect, or a cancellation, is thrown on. */
export function cellErrorOf(error: unknown): CellError {
  if (error instanceof NoAnswer)
    return { code: "#N/A", message: error.message, parts: error.parts, place: error.place };
  if (!(error instanceof InputError)) throw error;
  const { message, parts, place, fact } = refusalOf(error);
  return { code: "#VALUE!", message, parts, place, fact };
}

function wordCause(cause: Cause, names: Names): string | undefined {
  if (cause.kind !== "shut out") return undefined;
  return `The limits leave no weight for ${listAssets(names, cause.assets)}, despite a budget. Relax them (a blank limit can arrive as 0), or set that budget to 0.`;
}

/** For a place that already says whether there is a solution. */
export function explanationOf(cause: Cause, names: Names): string {
  return wordCause(cause, names) ?? explain(cause, names);
}

export function causeMessage(cause: Cause, names: Names): string {
  return wordCause(cause, names) ?? messageOf(cause, names);
}

/** A limit that has only a row for a name is a position. */
export function titleOf(label: string, limits: readonly WrittenLimit[] = []): Wording {
  return limits.find((limit) => limit.label === label)?.title ?? label;
}

/** `causeMessage` in parts, for an error or a finding, with a link to each limit that is at fault. */
export function causeWording(cause: Cause, names: Names, written: Written = {}): Wording {
  const links = linksTo(written, limitsBehind(cause));
  if (!isInLimits(cause)) return say`${openingWith(ARGUMENT_AT_FAULT[cause.kind], causeMessage(cause, names))}${links}`;
  const { before, labels, after } = aroundLimits(cause);
  const titles = labels.map((label) => titleOf(label, written.problem?.terms.limits));
  return say`${before}${listed(titles, MOST_LIMITS)}${after}${links}`;
}
