// A walk ends on weights that have drifted, and that nobody is to buy. Its report is of the portfolio that its model gives today.
import { portfolio } from "../../functions/formulas/model";
import { walkForward } from "../../functions/formulas/walkForward";
import { requestOf } from "../portfolio/studies/schedule";
import { callsOf, type Searcher } from "../subject/search";
import type { Subject } from "../subject/subject";

/** The workbook's own PORTFOLIO of a walk's model, or else one on the walk's ranges. Any other subject stands. */
export async function todayOf(subject: Subject, reader: Searcher): Promise<Subject> {
  const { call } = subject;
  if (call.name !== walkForward.name) return subject;
  const { calls } = await callsOf(portfolio.name, reader);
  const own = calls.find((one) => one.outcome.value && requestOf(one) === requestOf(call));
  if (own) return { cell: await reader.workbook.readCell(own.address), call: own, wrapped: false };
  const job = { name: portfolio.name, args: call.args.slice(0, 4) };
  const outcome = await reader.run(job);
  return outcome.value ? { ...subject, call: { ...call, ...job, outcome }, wrapped: false } : subject;
}
