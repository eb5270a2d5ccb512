// What a report says, apart from how it is laid out.
import type { PortfolioView } from "../portfolio/view";
import type { Absent, Exhibit, PrintedTable, ReportPart } from "../print/exhibit";
import type { Headline } from "../print/write";

/** An exhibit whose first rows can stand for it on the first page. */
export interface Listing extends Exhibit {
  table: PrintedTable;
  /** What a row is, such as "holding". */
  noun: string;
  /** The places of the rows, those that matter most first. By default, their own order. */
  ranking?: number[];
  /** The columns that add up over the rows that are left out. */
  summed?: number[];
  /** For rows of weights and their risk: the assets that each stands for. */
  members?: number[][];
}

export interface Trades extends Listing {
  warnings: string[];
  /** An account's. */
  headlines?: Headline[];
}

/** Where and when a sheet was taken. */
export interface Origin {
  title: string;
  address: string;
  formula: string;
  written: Date;
}

export interface Asked {
  /** What the portfolio is, in a sentence or two. */
  summary: string;
  /** What its figures of risk rest on. */
  basis: string;
  facts: [term: string, text: string][];
  /** Each bound and limit, with how much of it is used. */
  limits?: Listing;
  /** How many of them hold with equality. A replay does not record that. */
  binding?: number;
}

export interface Contents {
  origin: Origin;
  portfolio: PortfolioView;
  asked: Asked;
  warnings: string[];
  /** Those that were ticked. */
  studies: { name: string; part: ReportPart | Absent }[];
  trades: Trades | Absent;
  /** The name of the sheet that recomputes the shares. */
  check: { sheet: string } | Absent;
}

/** In the writer's own time zone. */
export function stampOf({ written }: Origin): string {
  const local = new Date(written.getTime() - 60_000 * written.getTimezoneOffset());
  return local.toISOString().slice(0, 16).replace("T", " at ");
}
