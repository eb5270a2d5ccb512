import { Button } from "@fluentui/react-components";
import { type ReactElement, useState } from "react";
import { useHost } from "../host";
import { Hint, Notice, Row } from "../ui/layout";
import { useTask } from "../ui/useTask";
import { formatArea, requireArea } from "../workbook/address";
import { formulaOf } from "../workbook/workbook";
import { RangeField } from "./RangeField";

export function Insert({ formula, onInserted }: { formula?: string; onInserted: () => void }): ReactElement {
  const { workbook } = useHost();
  const [destination, setDestination] = useState("");
  // The result is the address of a filled cell, which waits for the analyst's word.
  const { result: filled, running, status, start, reset } = useTask<string | undefined>();

  const insert = (agreed?: string): void =>
    start("Inserting", async () => {
      const area = requireArea(destination || (await workbook.selectedAddress()));
      const cell = await workbook.readCell(agreed ?? formatArea({ ...area, rows: 1, columns: 1 }));
      if (!agreed && (cell.value !== "" || formulaOf(cell))) return cell.address;
      await workbook.writeCell(cell.address, { formula: formula ?? "" });
      await workbook.select(cell.address);
      onInserted();
      return undefined;
    });

  return (
    <>
      <RangeField label="Put it in" value={destination} onChange={setDestination} />
      <Hint>Leave this empty for the selected cell. The weights spill from there.</Hint>
      {status}
      {filled && formula ? (
        <>
          <Notice intent="warning">{filled} is not empty. Replace what it holds?</Notice>
          <Row>
            <Button onClick={() => insert(filled)}>Replace</Button>
            <Button appearance="primary" autoFocus onClick={reset}>
              Keep it
            </Button>
          </Row>
        </>
      ) : (
        <Button appearance="primary" disabledFocusable={!formula || running} onClick={() => insert()}>
          Insert formula
        </Button>
      )}
    </>
  );
}
