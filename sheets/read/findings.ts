import type { Label } from "./cells/grid";
import { inWords, mention, type MessagePart, say, type Wording } from "./wording";

/** Where in an argument. Rows and columns count from 1 at its top left, as in messages. */
export interface Place {
  argument: string;
  row?: number;
  column?: number;
}

/** What code may act on in a finding or an error. It never reads their words. */
export type Fact =
  | { kind: "no investment"; asset: string; looksLike: "cash" | "yield" | "mix" }
  | { kind: "correlations" }
  /** Limits leave this asset, and perhaps others, far from its budget. */
  | { kind: "displaced"; asset: string }
  /** The most leverage that is allowed keeps the volatility from its target. */
  | { kind: "below target" }
  /** Something doubtful at one `date`, as messages name that period. With no `asset`, it is the whole row's. */
  | { kind: "event"; asset?: string; date: string }
  /** The numbers do not show whether they are prices, returns or a covariance. `doubt` says why, with no remedy. */
  | { kind: "unknown kind"; doubt: MessagePart[] };

/** A note says how a range was read. A warning says that it was computed as it stands, but may not be meant so. */
export interface Finding extends Place {
  level: "note" | "warning";
  /** Whole, starting with the argument's name, in a sheet's words. */
  message: string;
  /** The same, for others to word. Absent where it reads the same to everyone. */
  parts?: MessagePart[];
  /** The rows and columns of the range that took no part in the result. */
  leftOut?: LeftOut;
  fact?: Fact;
}

type Details = Pick<Finding, "leftOut" | "fact">;

export interface LeftOut {
  rows?: number[];
  columns?: number[];
}

/** An argument that has a value for each asset, as it was read. */
export interface AssetInput {
  size: number;
  /** Absent where the assets have no names. */
  labels?: Label[];
  /** Whether a list of values without names could follow either of two orders. */
  needsNames: boolean;
  /** One for all the assets, or one each. Absent where the argument is omitted. */
  values?: number | number[];
  /** Each asset's cell, if it has one. */
  cells?: (Place | undefined)[];
  /** Whether those cells hold nothing yet. */
  isEmpty?: boolean;
}

/** Collects what one call finds in its arguments. */
export class Findings {
  readonly all: Finding[] = [];
  /** By the argument's name. */
  readonly inputs: Partial<Record<string, AssetInput>> = {};

  note(where: Place | string, text: Wording, details?: Details): void {
    this.add("note", where, text, details);
  }

  warn(where: Place | string, text: Wording, details?: Details): void {
    this.add("warning", where, text, details);
  }

  private add(level: Finding["level"], where: Place | string, text: Wording, details?: Details): void {
    const place = typeof where === "string" ? { argument: where } : where;
    const parts = say`${mention(place.argument)}: ${text}`;
    this.all.push({ level, ...place, message: inWords(parts), parts, ...details });
  }
}

/** The messages of one level, each once. */
export function messagesOf(findings: readonly Finding[], level: Finding["level"]): string[] {
  return [...new Set(findings.filter((finding) => finding.level === level).map(({ message }) => message))];
}
