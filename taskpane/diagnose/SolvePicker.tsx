import { Button } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { useHost } from "../host";
import { Choice, Row } from "../ui/layout";
import { useTask } from "../ui/useTask";

export function SolvePicker({
  address,
  addresses,
  onChoose,
}: {
  address: string;
  addresses: string[];
  onChoose: (address: string) => void;
}): ReactElement {
  const { workbook } = useHost();
  const task = useTask();
  return (
    <>
      <Row>
        <Choice
          label="Solve"
          value={address}
          options={addresses.includes(address) ? addresses : [address, ...addresses]}
          onChange={onChoose}
        />
        <Button onClick={() => task.start("Selecting", () => workbook.select(address))}>Go to cell</Button>
      </Row>
      {task.status}
    </>
  );
}
