/** Where in an argument. Rows and columns count from 1 at its top left, as in messages. */
export interface Place {
  argument: string;
  row?: number;
  column?: number;
}

/** A note says how a range was read. A warning says that it was computed as it stands, but may not be meant so. */
export interface Finding extends Place {
  level: "note" | "warning";
  /** Whole, starting with the argument's name. */
  message: string;
  /** The rows and columns of the range that took no part in the result. */
  leftOut?: LeftOut;
}

export interface LeftOut {
  rows?: number[];
  columns?: number[];
}

/** Collects what one call finds in its arguments. */
export class Findings {
  readonly all: Finding[] = [];

  note(where: Place | string, text: string, leftOut?: LeftOut): void {
    this.add("note", where, text, leftOut);
  }

  warn(where: Place | string, text: string, leftOut?: LeftOut): void {
    this.add("warning", where, text, leftOut);
  }

  private add(level: Finding["level"], where: Place | string, text: string, leftOut?: LeftOut): void {
    const place = typeof where === "string" ? { argument: where } : where;
    this.all.push({ level, ...place, message: `${place.argument}: ${text}`, ...(leftOut && { leftOut }) });
  }
}

/** The messages of one level, each once. */
export function messagesOf(findings: readonly Finding[], level: Finding["level"]): string[] {
  return [...new Set(findings.filter((finding) => finding.level === level).map(({ message }) => message))];
}
