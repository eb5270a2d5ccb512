import { Button } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { useHost } from "../host";
import { useSteps } from "../edits/undo";
import { Notice, Stack, Working } from "../ui/layout";
import { useTask } from "../ui/useTask";
import { splitAddress } from "../../sheets/workbook/address";
import { type Cell, formulaOf } from "../../sheets/workbook/workbook";
import type { CellState } from "./reading";

const BY_VALUE: Record<string, string> = {
  "#NAME?":
    "It shows #NAME?, so a name in it is unknown, or it was calculated before the add-in loaded. Check the names, then recalculate it.",
  "#CALC!":
    "It shows #CALC!, as Excel does for a range that is too large to pass to a function. Build can write a snapshot from ranges of any size.",
};

/** Entering a formula again is the one sure way to run it. */
function Recalculate({ cell, reason }: { cell: Cell; reason?: string }): ReactElement {
  const { workbook } = useHost();
  const { status, start } = useTask();
  const reenter = async (): Promise<void> => {
    const formula = formulaOf(await workbook.readCell(cell.address));
    if (formula) await workbook.writeCell(cell.address, { formula });
  };
  const outOfDate = "It does not show what its inputs now give, as happens when calculation is set to manual.";
  return (
    <Stack>
      <Notice intent="warning" title={`${cell.address} needs recalculating`}>
        {BY_VALUE[String(cell.value)] ?? (reason ? `If that does not help: ${reason}` : outOfDate)}
      </Notice>
      <Button appearance="primary" onClick={() => start("Recalculating", reenter)}>
        Recalculate
      </Button>
      {status}
    </Stack>
  );
}

/** A change of the pane's own may have made the result larger, and the tabs that could undo it are then out of sight. */
function UndoLast({ cell }: { cell: Cell }): ReactElement {
  const { last, undo } = useSteps(cell.address);
  const { running, status, start } = useTask();
  return (
    <>
      {last && (
        <Button disabledFocusable={running} onClick={() => start("Undoing", () => undo(last))}>
          Undo the pane's last change
        </Button>
      )}
      {status}
    </>
  );
}

/** Why a formula has no result to show. */
export function Unready({ reading }: { reading: Exclude<CellState, { state: "ready" }> }): ReactElement {
  switch (reading.state) {
    case "calculating": {
      const { name = reading.cell.address, progress, cancel } = reading.calculation ?? {};
      return <Working label={`Calculating ${name}`} fraction={progress} onCancel={cancel} />;
    }
    case "waiting":
      return <Notice intent="info">{String(reading.cell.value)}</Notice>;
    case "misspelt":
      return (
        <Notice intent="error" title="No such function (#NAME?)">
          {reading.typed} is not a function. The nearest is {reading.meant}.
        </Notice>
      );
    case "blocked":
      return (
        <>
          <Notice intent="error" title="No room for the result (#SPILL!)">
            Clear{" "}
            {reading.needed
              ? `the other cells of ${splitAddress(reading.needed).cells}`
              : "the cells below and beside it"}
            , or move the formula. A result cannot spill inside an Excel table, or over merged cells.
          </Notice>
          <UndoLast cell={reading.cell} />
        </>
      );
    case "unconfirmed":
      return <Recalculate cell={reading.cell} reason={reading.reason} />;
  }
}
