import type { Solve } from "../../functions/call";
import { ifFinite } from "../../functions/spill";
import { summaryRows, traceTable } from "../../functions/tables";
import { type Cells, type Finding, messagesOf } from "../../sheets/read";
import type { Block, NewSheet } from "../../sheets/workbook/workbook";
import { assetName } from "../../src/input";
import { sum } from "../../src/linalg/vector";
import { SNAPSHOT_TITLE } from "../builder/snapshotSheet";
import { findingsIn, solverIn, type Subject } from "../subject/subject";
import { portfolioIn } from "../tune/comparison";

/** A table whose first row is its header. */
function table(column: string, [header, ...rows]: Cells, format?: string): Block[] {
  const heading: Block = { at: `${column}4`, cells: [header], style: "heading" };
  return rows.length ? [heading, { at: `${column}5`, cells: rows, format }] : [heading];
}

/** Only an answer goes into cells. */
function holdingsOf({ solution: { status, shares, budget }, names, amounts }: Solve): Cells {
  if (status !== "converged") return [];
  return amounts.map((amount, i) => [assetName(names, i), amount, ifFinite(shares[i]), budget[i]]);
}

/** A solve as values on a sheet of its own, marked so that nobody takes it for a live formula. */
export function reportSheet(
  name: string,
  source: string,
  solve: Solve,
  findings: readonly Finding[],
  holdings = holdingsOf(solve),
): NewSheet {
  const { solution } = solve;
  const { message } = solution;
  const remarks = [
    ...(message ? [message] : []),
    ...messagesOf(findings, "warning").map((warning) => `Warning: ${warning}`),
    ...(solution.binding ?? []).map(({ label }) => `Binding: ${label}`),
    ...messagesOf(findings, "note"),
  ];
  return {
    name,
    blocks: [
      { at: "A1", cells: [[SNAPSHOT_TITLE]], style: "title" },
      { at: "A2", cells: [[`Taken ${new Date().toLocaleString()} from ${source}`]], style: "note" },
      ...table("A", [["Asset", "Weight", "Risk share", "Budget"], ...holdings], "0.0000%"),
      ...table("F", [["Report", ""], ...summaryRows(solve)]),
      ...table("I", traceTable(solution)),
      ...table("P", [["Notes"], ...remarks.map((remark) => [remark])]),
    ],
  };
}

/** The solve behind a formula, with the weights that the formula gives, which TARGETVOL may have scaled since. */
export function solveSheetOf({ cell, call, wrapped }: Subject): NewSheet {
  const solve = solverIn(call)?.outcome.solve;
  if (!solve) throw new Error(`${cell.address} has no solve to export.`);
  const view = portfolioIn(call);
  const holdings = view?.order.map((i) => [
    view.names[i],
    view.weights[i],
    ifFinite(view.shares?.[i] ?? NaN),
    view.budget?.[i] ?? "",
  ]);
  const isScaled = view && !view.factors && Math.abs(sum(view.weights) - sum(solve.solution.weights)) > 1e-9;
  const notes = [
    ...(isScaled ? ["The weights are scaled. The report and the trace are of the solve, before scaling."] : []),
    ...(wrapped ? [`The weights are those of ${call.name}, before what the rest of the formula does to them.`] : []),
  ].map((message): Finding => ({ level: "note", argument: "weights", message }));
  const findings = [...notes, ...findingsIn(call).map(({ finding }) => finding)];
  return reportSheet("Solve report", cell.address, solve, findings, holdings ?? []);
}
