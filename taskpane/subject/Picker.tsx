import { Button } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { useHost } from "../host";
import { Choice, Row } from "../ui/layout";
import { useTask } from "../ui/useTask";
import type { Cell } from "../../sheets/workbook/workbook";
import { branchesOf } from "./calls";

const NONE = "Choose one";

interface PickerProps {
  address?: string;
  formulas: readonly Cell[];
  onChoose: (address: string) => void;
}

function labelOf(cell: Cell): string {
  const name = branchesOf(cell).at(-1)?.name.replace("RISKBUDGET.", "");
  return name ? `${cell.address} · ${name}` : cell.address;
}

export function Picker({ address, formulas, onChoose }: PickerProps): ReactElement {
  const { workbook } = useHost();
  const task = useTask();
  const shown = address ?? NONE;
  const labels = new Map(formulas.map((cell) => [cell.address, labelOf(cell)]));
  return (
    <>
      <Row>
        <Choice
          label="Formula"
          value={shown}
          options={[...(labels.has(shown) ? [] : [shown]), ...labels.keys()]}
          labelOf={(option) => labels.get(option) ?? option}
          onChange={(chosen) => chosen !== NONE && onChoose(chosen)}
        />
        {address && <Button onClick={() => task.start("Selecting", () => workbook.select(address))}>Go to cell</Button>}
      </Row>
      {task.status}
    </>
  );
}
