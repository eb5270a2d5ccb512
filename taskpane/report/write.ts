// Gathers a report's parts, and writes its sheets. A part that fails is stated on the first page.
import type { Job, Outcome } from "../../functions/call";
import type { Calculation } from "../../functions/runtime/journal";
import type { Watch } from "../../functions/runtime/runner";
import { formulaOf, unusedName, type Workbook } from "../../sheets/workbook/workbook";
import { passedIn } from "../findings/binding";
import { locatedFindings } from "../findings/located";
import { restsOnCorrelations } from "../portfolio/feeds";
import { STUDIES } from "../portfolio/studies";
import { inquiryOf, type Topic } from "../portfolio/studies/study";
import type { PortfolioView } from "../portfolio/view";
import { type Absent, isAbsent } from "../print/exhibit";
import type { Searcher } from "../subject/search";
import type { Subject } from "../subject/subject";
import { upkeepOf } from "../upkeep/upkeep";
import { askedOf } from "./asked";
import { type Checked, checkedOf, mismatchOf, whyNoCheck } from "./checked";
import { checkSheet } from "./checkSheet";
import type { Contents } from "./contents";
import { allWarnings, reportSheet } from "./reportSheet";
import { tradesFor } from "./trades";

export const DEFAULT_TITLE = "Portfolio report";

export const CHECK_SHEET = "Check sheet";

export interface Request {
  subject: Subject;
  portfolio: PortfolioView;
  title: string;
  /** By name, among the studies and the check sheet. */
  leftOut: readonly string[];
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

/** The parts that take a calculation of their own, and so may be left out. */
export function optionalPartsOf(topic: Topic): { name: string; remark: string; obstacle?: string }[] {
  const remark = "Recomputes the shares in ordinary formulas, for a reviewer.";
  return [
    ...STUDIES.flatMap(({ report, whyNot }) => (report ? [{ ...report, obstacle: whyNot(topic) }] : [])),
    { name: CHECK_SHEET, remark, obstacle: whyNoCheck(topic.call, topic.view) },
  ];
}

export function warningsOf({ call, wrapped }: Subject, portfolio: PortfolioView): string[] {
  const own = [
    wrapped ? WRAPPED : undefined,
    restsOnCorrelations(call) ? OF_CORRELATIONS : undefined,
    mismatchOf(call, portfolio),
  ].filter((text) => text !== undefined);
  return [...own, ...[...locatedFindings(call, "warning"), ...passedIn(call)].map(({ message }) => message)];
}

const failure = (error: unknown): Absent => ({ absent: `This part failed. ${(error as Error).message}`, failed: true });

function requireWanted(signal?: AbortSignal): void {
  if (signal?.aborted) throw new Error("The report was cancelled.");
}

/** It rejects once `signal` aborts, so that a cancelled part is never taken for a failed one. */
export async function gather(request: Request, means: Means, { signal, onProgress }: Watch = {}): Promise<Gathered> {
  const { subject, portfolio, title, leftOut, written } = request;
  const { call, cell } = subject;
  const parts = optionalPartsOf({ call, view: portfolio });
  const due = parts.filter(({ name, obstacle }) => !obstacle && !leftOut.includes(name)).map(({ name }) => name);

  async function slow<T>(part: string, work: (reader: Searcher) => Promise<T>): Promise<T | Absent> {
    const obstacle = parts.find(({ name }) => name === part)?.obstacle;
    if (obstacle) return { absent: `Not available. ${obstacle}` };
    if (!due.includes(part)) return { absent: "Left out by the writer of this report." };
    const report = (fraction: number): void => onProgress?.((due.indexOf(part) + fraction) / due.length);
    report(0);
    const result = await work({ ...means, run: (job) => means.run(job, { signal, onProgress: report }) }).catch(
      failure,
    );
    requireWanted(signal);
    return result;
  }

  const trades = await tradesFor(call, portfolio, { ...means, run: (job) => means.run(job, { signal }) }).catch(
    failure,
  );
  const studies: Contents["studies"] = [];
  for (const { name, partOf } of STUDIES.flatMap(({ report }) => report ?? []))
    if (due.includes(name))
      studies.push({ name, part: await slow(name, async (reader) => partOf(inquiryOf(call), reader)) });
  const checked = await slow(CHECK_SHEET, ({ run }) => checkedOf(call, portfolio, run));
  requireWanted(signal);
  const origin = {
    title: title.trim() || DEFAULT_TITLE,
    address: cell.address,
    formula: formulaOf(cell) ?? "",
    written,
  };
  const outside = (await upkeepOf(call, means)).warnings.map(({ message }) => message);
  const [asked, warnings] = [askedOf(call, portfolio), [...outside, ...warningsOf(subject, portfolio)]];
  return { origin, portfolio, asked, warnings, studies, trades, checked };
}

export interface Written {
  report: string;
  check?: string;
  /** How many parts failed. */
  failures: number;
  /** How many warnings the page has, with those of its parts. */
  warnings: number;
}

/** The two sheets name each other, so they are added together. */
export async function writeSheets(gathered: Gathered, workbook: Pick<Workbook, "addSheets">): Promise<Written> {
  const { checked, ...contents } = gathered;
  let [report, check] = ["Report", "Check"];
  await workbook.addSheets((taken) => {
    [report, check] = [unusedName(report, taken), unusedName(check, taken)];
    const written = reportSheet({ ...contents, check: isAbsent(checked) ? checked : { sheet: check } }, report);
    return isAbsent(checked) ? [written.sheet] : [written.sheet, checkSheet(checked, contents.origin, written, check)];
  });
  const parts = [...contents.studies.map(({ part }) => part), contents.trades, checked];
  return {
    report,
    check: isAbsent(checked) ? undefined : check,
    failures: parts.filter((part) => isAbsent(part) && part.failed).length,
    warnings: allWarnings(contents).length,
  };
}
