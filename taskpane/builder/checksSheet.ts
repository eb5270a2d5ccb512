// All that can be wrong with a model, a row each, and the status line that sums them up.
import { callText } from "../../functions/arguments";
import { check } from "../../functions/formulas/model";
import type { Area } from "../../sheets/workbook/address";
import { literal } from "../../sheets/workbook/formula";
import { Draft, HEADER_ROW, referenceTo, type Status, STATUS_ROW } from "./draft";
import type { ModelRanges } from "./resultSheets";
import type { Watch } from "./watches";

const [OK, PROBLEM] = [literal("ok"), literal("problem")];

function partWatch([what, cell]: [string, Area], level: string): Watch {
  return {
    // An error in the model is one problem, however many parts it stops.
    isWrong: `AND(ISERROR(${referenceTo(cell)}), ${level}<>"error")`,
    trouble: literal(`${what} is an error. Select its first cell, and the pane says why.`),
    fine: literal(`${what} has no error of its own.`),
  };
}

function statusOf(watches: Area, sheet: string): Status {
  const [table, states] = [referenceTo(watches), referenceTo({ ...watches, columns: 1 })];
  const count = `(ROWS(${states})-COUNTIF(${states}, ${OK}))`;
  const more = `IF(${count}>1, " (And "&(${count}-1)&${literal(` more: see ${sheet}.)`)}, "")`;
  const worst = `VLOOKUP(${PROBLEM}, ${table}, 2, FALSE)`;
  return { state: `IF(${count}=0, "✓ All is well", "⚠ Problem")`, trouble: `IF(${count}=0, "", ${worst}&${more})` };
}

export function checksSheet(
  name: string,
  model: ModelRanges,
  ranges: readonly Watch[],
  parts: Record<string, Area>,
): { draft: Draft; status: Status } {
  const hint = "The line below is on every sheet of the model. It gives the first problem in this list.";
  const draft = new Draft(name, [13, 93], STATUS_ROW).open("Checks", hint);
  const count = ranges.length + Object.keys(parts).length + 2;
  const top = HEADER_ROW + count + 3;
  draft.put(top - 1, 0, [["Findings, worst first"]], { style: "section" });
  const findings = referenceTo(draft.enter(top, 0, callText(check, model)));
  draft.dress(draft.area(top, 0, 1, 2), { style: "heading" });

  // A range from the formula's own cell on is sure to be read after the spill.
  const [level, finding] = [1, 2].map((column) => `INDEX(${referenceTo(draft.area(top, 0, 2, 2))}, 2, ${column})`);
  const silent = literal("The model has not been checked: it is still calculating, or the add-in is not loaded.");
  const watches: Watch[] = [
    {
      isWrong: `OR(ISERROR(${findings}), ${level}="error")`,
      trouble: `IF(ISERROR(${findings}), ${silent}, "Error: "&${finding})`,
      fine: literal("The model has an answer."),
    },
    ...ranges,
    ...Object.entries(parts).map((part) => partWatch(part, level)),
    {
      isWrong: `${level}="warning"`,
      trouble: `"Warning: "&${finding}`,
      fine: literal("The findings below open with no warning."),
    },
  ];
  draft.put(HEADER_ROW, 0, [["State", "What is watched"]], { style: "heading" });
  watches.forEach(({ isWrong, trouble, fine }, k) => {
    const row = HEADER_ROW + 1 + k;
    // A test that cannot be made has not been passed.
    draft.enter(row, 0, `IF(IFERROR(${isWrong}, TRUE), ${PROBLEM}, ${OK})`);
    draft.enter(row, 1, `IF(A${row + 1}=${OK}, ${fine}, ${trouble})`);
  });
  return { draft, status: statusOf(draft.area(HEADER_ROW + 1, 0, count, 2), name) };
}
