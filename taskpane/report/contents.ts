// What a report says, apart from how it is laid out.
import type { PortfolioView } from "../portfolio/view";
import type { PrintedTable } from "./layout";

/** Why a part is not in the report. The page says so in its place. */
export interface Absent {
  absent: string;
  /** Whether it was tried, and went wrong. */
  failed?: boolean;
}

export const isAbsent = (part: object): part is Absent => "absent" in part;

interface Remarked {
  /** How to read the part. */
  caption: string;
  /** Those that only this part raised. */
  warnings: string[];
}

export interface Comparison extends Remarked {
  /** Both have a column for each method. */
  statistics: PrintedTable;
  weights: PrintedTable;
}

export interface Walk extends Remarked {
  statistics: PrintedTable;
  /** A row for each period: the value of 1 under each strategy. */
  values: PrintedTable;
  isDated: boolean;
}

export interface Trades extends Remarked {
  /** The largest first. */
  table: PrintedTable;
  /** One row that stands for several. */
  others(rows: PrintedTable["rows"]): PrintedTable["rows"][number];
}

/** Where and when a sheet was taken. */
export interface Origin {
  title: string;
  address: string;
  formula: string;
  written: Date;
}

export interface Asked {
  facts: [term: string, text: string][];
  /** Every bound and limit, in words. */
  limits: string[];
  /** Those that hold with equality. A replay does not record them. */
  binding?: string[];
}

export interface Contents {
  origin: Origin;
  portfolio: PortfolioView;
  asked: Asked;
  warnings: string[];
  comparison: Comparison | Absent;
  walk: Walk | Absent;
  trades: Trades | Absent;
  /** The name of the sheet that recomputes the shares. */
  check: { sheet: string } | Absent;
}

/** In the writer's own time zone. */
export function stampOf({ written }: Origin): string {
  const local = new Date(written.getTime() - 60_000 * written.getTimezoneOffset());
  return local.toISOString().slice(0, 16).replace("T", " at ");
}
