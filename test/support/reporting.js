import { portfolioOf } from "../../taskpane/portfolio/view";
import { todayOf } from "../../taskpane/report/today";
import { gather, writeSheets } from "../../taskpane/report/write";
import { callAt } from "../../taskpane/subject/calls";
import { fakeWorkbook } from "./workbook.js";

/** A formula on `tables`, with R for RISKBUDGET, as the pane reads it when `run` does its work. */
export async function subjectOf(formula, tables, run) {
  const workbook = fakeWorkbook({ tables, cells: { "Home!A1": `=${formula.replace(/\bR(?=[.(])/g, "RISKBUDGET")}` } });
  const [cell, reader] = [await workbook.readCell("Home!A1"), { workbook, calculations: [], run }];
  return { subject: { cell, call: await callAt(cell, reader), wrapped: false }, reader };
}

/** The report's contents, and every cell that it wrote. */
export async function reportOf({ subject: selected, reader }, leftOut = [], asked = {}) {
  const subject = await todayOf(selected, reader);
  const request = { subject, portfolio: portfolioOf(subject.call), title: "", leftOut, written: new Date(2026, 0, 1) };
  const contents = await gather({ ...request, ...asked }, reader);
  const written = await writeSheets(contents, reader.workbook);
  const cells = reader.workbook.added.flatMap(({ blocks }) => blocks.flatMap((block) => block.cells?.flat() ?? []));
  return { contents, written, cells };
}
