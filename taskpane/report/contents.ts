// What a report says, apart from how it is laid out.
import type { PortfolioView } from "../portfolio/view";
import type { PrintedTable } from "../print/layout";
import type { Absent, ReportPart } from "../print/page";

export interface Trades {
  /** How to read them. */
  caption: string;
  warnings: string[];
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
  studies: { name: string; heading: string; part: ReportPart | Absent }[];
  trades: Trades | Absent;
  /** The name of the sheet that recomputes the shares. */
  check: { sheet: string } | Absent;
}

/** In the writer's own time zone. */
export function stampOf({ written }: Origin): string {
  const local = new Date(written.getTime() - 60_000 * written.getTimezoneOffset());
  return local.toISOString().slice(0, 16).replace("T", " at ");
}
