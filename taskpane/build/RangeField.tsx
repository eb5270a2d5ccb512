import { Button, Input } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { useHost } from "../host";
import { Labelled, Row } from "../ui/layout";
import { useTask } from "../ui/useTask";

export function RangeField({
  label,
  value = "",
  onChange,
}: {
  label: string;
  value?: string;
  onChange: (address: string) => void;
}): ReactElement {
  const { workbook } = useHost();
  const { status, start } = useTask();
  return (
    <>
      <Row>
        <Labelled label={label}>
          <Input value={value} spellCheck={false} onChange={(_, data) => onChange(data.value)} />
        </Labelled>
        <Button
          aria-label={`Use selection as ${label}`}
          onClick={() => start("Reading the selection", () => workbook.selectedAddress().then(onChange))}
        >
          Use selection
        </Button>
      </Row>
      {status}
    </>
  );
}
