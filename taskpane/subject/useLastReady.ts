import { useState } from "react";
import type { CellState } from "./reading";
import type { Subject } from "./subject";

/** The subject of a reading or, while its cell has none, the last that it had. That one must stay out of sight. */
export function useLastReady(reading: CellState | undefined): Subject | undefined {
  const [last, setLast] = useState<Subject>();
  const isSameCell = last?.cell.address === reading?.cell.address;
  const subject = reading?.state === "ready" ? reading.subject : isSameCell ? last : undefined;
  if (subject !== last) setLast(subject);
  return subject;
}
