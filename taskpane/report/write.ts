// Gathers a report's parts, and writes its sheets. A part that fails is stated on the page in its place.
import type { Job, Outcome } from "../../functions/call";
import type { Calculation } from "../../functions/runtime/journal";
import type { Watch } from "../../functions/runtime/runner";
import { locatedFindings } from "../findings/located";
import { type Run, type Study, studyOf, whyNoHistory, whyNoModel } from "../portfolio/study";
import type { PortfolioView } from "../portfolio/view";
import type { Subject } from "../subject/subject";
import { formulaOf, type Workbook } from "../../sheets/workbook/workbook";
import { askedOf } from "./asked";
import { type Checked, checkedOf, mismatchOf, whyNoCheck } from "./checked";
import { checkSheet } from "./checkSheet";
import { type Absent, type Contents, isAbsent } from "./contents";
import { restsOnCorrelations } from "./lineage";
import { allWarnings, reportSheet } from "./reportSheet";
import { comparisonFor, scheduleInCells, walkFor } from "./studies";
import { tradesFor } from "./trades";

export const DEFAULT_TITLE = "Portfolio report";

/** The parts that take a calculation of their own, and so may be left out. */
const SLOW_PARTS = ["comparison", "walk", "check"] as const;
export type SlowPart = (typeof SLOW_PARTS)[number];

export interface Request {
  subject: Subject;
  portfolio: PortfolioView;
  title: string;
  leftOut: readonly SlowPart[];
  written: Date;
}

export interface Means {
  workbook: Pick<Workbook, "readCell" | "readRange" | "resolve" | "findFormulas">;
  calculations: readonly Calculation[];
  run(job: Job, watch?: Watch): Promise<Outcome>;
}

export type Gathered = Omit<Contents, "check"> & { checked: Checked | Absent };

const WRAPPED =
  "The cell does more with this result, so it may show other numbers. The report is of the RiskBudget function's own.";

const OF_CORRELATIONS =
  "The data is a correlation matrix, so every asset is taken as equally volatile. Add the volatilities with RISKBUDGET.COVFROMCORR.";

/** For each part that cannot be had: why, and what to add. */
export function obstaclesOf({ call }: Subject, portfolio: PortfolioView): Partial<Record<SlowPart, string>> {
  return { comparison: whyNoModel(call), walk: whyNoHistory(call), check: whyNoCheck(call, portfolio) };
}

export function warningsOf({ call, wrapped }: Subject, portfolio: PortfolioView): string[] {
  const own = [
    wrapped ? WRAPPED : undefined,
    restsOnCorrelations(call) ? OF_CORRELATIONS : undefined,
    mismatchOf(call, portfolio),
  ].filter((text) => text !== undefined);
  return [...own, ...locatedFindings(call, "warning").map(({ message }) => message)];
}

const failure = (error: unknown): Absent => ({ absent: `This part failed. ${(error as Error).message}`, failed: true });

function requireWanted(signal?: AbortSignal): void {
  if (signal?.aborted) throw new Error("The report was cancelled.");
}

/** It rejects once `signal` aborts, so that a cancelled part is never taken for a failed one. */
export async function gather(request: Request, means: Means, { signal, onProgress }: Watch = {}): Promise<Gathered> {
  const { subject, portfolio, title, leftOut, written } = request;
  const { call, cell } = subject;
  const obstacles = obstaclesOf(subject, portfolio);
  const due = SLOW_PARTS.filter((part) => !obstacles[part] && !leftOut.includes(part));

  async function slow<T>(part: SlowPart, work: (run: Run) => Promise<T>): Promise<T | Absent> {
    if (obstacles[part]) return { absent: `Not available. ${obstacles[part]}` };
    if (!due.includes(part)) return { absent: "Left out by the writer of this report." };
    const report = (fraction: number): void => onProgress?.((due.indexOf(part) + fraction) / due.length);
    report(0);
    const result = await work((job) => means.run(job, { signal, onProgress: report })).catch(failure);
    requireWanted(signal);
    return result;
  }

  const trades = await tradesFor(call, portfolio, { ...means, run: (job) => means.run(job, { signal }) }).catch(
    failure,
  );
  let study: Promise<Study> | undefined;
  const studied = (run: Run): Promise<Study> => (study ??= studyOf(call, run));
  const comparison = await slow("comparison", async (run) => comparisonFor(await studied(run), run));
  const walk = await slow("walk", async (run) =>
    walkFor(await studied(run), run, await scheduleInCells(call, { ...means, run })),
  );
  const checked = await slow("check", (run) => checkedOf(call, portfolio, run));
  requireWanted(signal);
  const origin = {
    title: title.trim() || DEFAULT_TITLE,
    address: cell.address,
    formula: formulaOf(cell) ?? "",
    written,
  };
  const [asked, warnings] = [askedOf(call, portfolio), warningsOf(subject, portfolio)];
  return { origin, portfolio, asked, warnings, comparison, walk, trades, checked };
}

export interface Written {
  report: string;
  check?: string;
  /** How many parts failed. */
  failures: number;
  /** How many warnings the page has, with those of its parts. */
  warnings: number;
}

/** The check comes first, so that the page can name it or say that it failed, and is itself the sheet that ends up shown. */
export async function writeSheets(gathered: Gathered, workbook: Pick<Workbook, "addSheet">): Promise<Written> {
  const { checked, ...contents } = gathered;
  const check = isAbsent(checked)
    ? checked
    : await workbook.addSheet(checkSheet(checked, contents.origin)).then((sheet) => ({ sheet }), failure);
  const report = await workbook.addSheet(reportSheet({ ...contents, check }));
  const parts = [contents.comparison, contents.walk, contents.trades, check];
  return {
    report,
    check: isAbsent(check) ? undefined : check.sheet,
    failures: parts.filter((part) => isAbsent(part) && part.failed).length,
    warnings: allWarnings(contents).length,
  };
}
