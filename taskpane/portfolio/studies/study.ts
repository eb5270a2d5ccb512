// A study is one question about a portfolio. The Portfolio tab and the report both go through the list in index.ts.
import type { ReactElement } from "react";
import type { Job, Outcome } from "../../../functions/call";
import type { ReturnFacts } from "../../../functions/facts";
import type { ModelSettings } from "../../../functions/model/setting";
import { type SheetProblem, withSettings } from "../../../functions/problem";
import type { Result, ResultOf, Rival } from "../../../functions/result";
import { type Finding, inWords } from "../../../sheets/read";
import type { ReportPart } from "../../print/exhibit";
import type { Reader } from "../../subject/calls";
import type { Searcher } from "../../subject/search";
import { findingsIn, type SheetCall } from "../../subject/subject";
import { deciderOf, problemOf, whyNoModel } from "../problem";
import { portfolioOf, type PortfolioView } from "../view";

export interface Topic {
  call: SheetCall;
  view: PortfolioView;
}

export interface Study {
  /** In the tab. */
  title(topic: Topic): string;
  /** Not where the cell's own result answers the question already. */
  isOffered?(topic: Topic): boolean;
  /** What the formula lacks for it, and what to add. */
  whyNot(topic: Topic): string | undefined;
  /** Beside that line: an offer to add it, where the pane can. */
  Remedy?(topic: Topic): ReactElement | null;
  View(topic: Topic): ReactElement | null;
  /** `name` and `remark` stand beside its tick box. */
  report?: { name: string; remark: string; partOf: Work<ReportPart> };
}

/** A formula's first strategy, ready to be changed and solved again. */
export interface Inquiry extends Topic {
  problem: SheetProblem;
  settings: ModelSettings;
}

export type Work<T> = (inquiry: Inquiry, reader: Searcher, onProgress?: (fraction: number) => void) => Promise<T>;

/** `call` and `view` are those of the call that decides the weights. It throws where there is no problem to study. */
export function inquiryOf(outer: SheetCall): Inquiry {
  const [call, stated] = [deciderOf(outer), problemOf(outer)];
  const view = portfolioOf(call);
  if (typeof stated !== "object" || !view) throw new Error(whyNoModel(outer));
  const [{ periodsPerYear, units, targetVolatility }] = stated.strategies;
  // A model takes any covariance as annual and in fractions, though COV or its size may show that it is not.
  const isOpen = stated.data.kind === "covariance" && !targetVolatility;
  const known = {
    periodsPerYear: periodsPerYear ?? view.periodsPerYear,
    units: view.inPercent ? "percent" : units,
  } as const;
  const problem = withSettings(stated, isOpen ? known : {});
  return { call, view, problem, settings: problem.strategies[0] };
}

/** For a study that sets strategies side by side: all those of the model, where it has several. */
export function withEveryStrategy({ call, problem }: Inquiry): SheetProblem {
  const stated = call.outcome.problem;
  return stated && stated.strategies.length > 1 ? stated : problem;
}

/** A finding but for its first part, the argument: what RETURNS found in `prices`, a trial finds in `returns`. */
const gistOf = ({ parts, message }: Finding): string => inWords(parts?.slice(1) ?? message);

/** The warnings of a trial that the cell does not have already. */
export function newWarnings({ findings }: Outcome, { call }: Pick<Topic, "call">): Finding[] {
  const said = new Set(findingsIn(call).map(({ finding }) => gistOf(finding)));
  return findings.filter((one) => one.level === "warning" && !said.has(gistOf(one)) && said.add(gistOf(one)));
}

/** Rejects with the function's own message. */
export async function answerOf<Kind extends Result["kind"]>(
  kind: Kind,
  job: Job,
  topic: Topic,
  { run }: Pick<Reader, "run">,
): Promise<ResultOf<Kind> & { warnings: Finding[]; returns?: ReturnFacts }> {
  const outcome = await run(job);
  if (outcome.result?.kind !== kind) throw new Error(outcome.error?.message);
  return {
    ...(outcome.result as ResultOf<Kind>),
    warnings: newWarnings(outcome, topic),
    returns: outcome.data?.returns,
  };
}

/** What stands under a study in the tab. */
export function remarksOn(
  warnings: readonly Finding[],
  rivals: readonly Pick<Rival, "name" | "broken">[] = [],
): string[] {
  const yardsticks = rivals.flatMap(({ name, broken }) =>
    broken ? `${name} breaks ${broken}, so it is only a yardstick.` : [],
  );
  return [...warnings.map(({ message }) => message), ...yardsticks];
}
