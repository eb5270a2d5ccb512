// The expected returns that some studies need, and the offer of a column for them.
import { Button } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { takes } from "../../../functions/arguments";
import { COLUMNS } from "../../../functions/model/columns";
import { formatArea } from "../../../sheets/workbook/address";
import type { Searcher } from "../../subject/search";
import type { SheetCall } from "../../subject/subject";
import { Row } from "../../ui/layout";
import { useTask } from "../../ui/useTask";
import { Rework, type Reworked } from "../../upkeep/rework";
import { AssetRows } from "../../upkeep/table";
import { areaOf } from "../../upkeep/upkeep";
import { useRework, useSearcher } from "../../upkeep/useUpkeep";
import { deciderOf, whyNoModel } from "../problem";
import type { Topic } from "./study";

const { heading: RETURN } = COLUMNS.expectedReturn;

/** The cells under the heading Return, where the model's `assets` has one. */
function returnCellsOf(model: SheetCall): string | undefined {
  const [area, places] = [areaOf(model, "assets"), model.outcome.places?.assets];
  const column = places?.columns.expectedReturn;
  if (!area || !places || column === undefined) return undefined;
  const [first, last] = [places.rows[0], places.rows[places.rows.length - 1]];
  return formatArea({
    sheet: area.sheet,
    row: area.row + first,
    column: area.column + column,
    rows: last - first + 1,
    columns: 1,
  });
}

export function whyNoReturns(call: SheetCall): string | undefined {
  const model = deciderOf(call);
  if (!takes(model, "settings"))
    return `This needs expected returns: use RISKBUDGET.PORTFOLIO, with a column ${RETURN} in its assets.`;
  if (model.outcome.problem?.terms.expectedReturn) return whyNoModel(call);
  const cells = returnCellsOf(model);
  return cells
    ? `This needs your expected returns: type them in ${cells}, annual, such as 6%.`
    : `This needs your expected returns, in a column ${RETURN} of the assets table.`;
}

/** It is left empty, since an expected return is the analyst's to give. */
export async function planReturnColumn(root: SheetCall, reader: Searcher): Promise<Reworked> {
  const model = deciderOf(root);
  const rework = new Rework(reader, await reader.workbook.findFormulas());
  const area = areaOf(model, "assets");
  const table = area && (await AssetRows.read(rework, area, model.outcome.problem?.labels ?? []));
  if (!table) throw new Error("The assets table is empty. Give it a header and the assets' names first.");
  await table.set(table.rows[0], "expectedReturn", "");
  return rework.tried(root);
}

export function AddReturns({ call }: Topic): ReactElement | null {
  const [searcher, make] = [useSearcher(), useRework(call.address)];
  const { running, status, start } = useTask();
  const model = deciderOf(call);
  const { places, problem } = model.outcome;
  if (!areaOf(model, "assets") || !places?.assets || returnCellsOf(model) || problem?.terms.expectedReturn) return null;
  const add = (): void =>
    start("Adding it", async ({ signal }) => {
      const plan = await planReturnColumn(call, searcher());
      if (!signal.aborted) await make(plan, `The assets table now has a column ${RETURN}.`);
    });
  return (
    <>
      <Row>
        <Button size="small" disabledFocusable={running} onClick={add}>
          Add the column
        </Button>
      </Row>
      {status}
    </>
  );
}
