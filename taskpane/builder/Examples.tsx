import { Button } from "@fluentui/react-components";
import { type ReactElement, useState } from "react";
import { EXAMPLES } from "../../functions/examples";
import { inNamespace } from "../../sheets/workbook/formula";
import { useHost } from "../host";
import { Choice, Row, Section } from "../ui/layout";
import { useTask } from "../ui/useTask";

export function AddExample(props: {
  name: string;
  label: string;
  primary?: boolean;
  onInserted: () => void;
}): ReactElement {
  const { workbook, namespace } = useHost();
  const { running, status, start } = useTask();
  const add = async (): Promise<void> => {
    const example = EXAMPLES.find(({ name }) => name === props.name) ?? EXAMPLES[0];
    const blocks = example.blocks.map((block) =>
      "formula" in block ? { ...block, formula: inNamespace(block.formula, namespace) } : block,
    );
    await workbook.addSheet({ ...example, blocks });
    props.onInserted();
  };
  return (
    <>
      <Button
        appearance={props.primary ? "primary" : "secondary"}
        disabledFocusable={running}
        onClick={() => start("Adding the sheet", add)}
      >
        {props.label}
      </Button>
      {status}
    </>
  );
}

export function Examples({ onInserted }: { onInserted: () => void }): ReactElement {
  const [example, setExample] = useState(EXAMPLES[0].name);
  return (
    <Section title="Worked examples">
      <Row>
        <Choice label="Example" value={example} options={EXAMPLES.map(({ name }) => name)} onChange={setExample} />
        <AddExample name={example} label="Add sheet" onInserted={onInserted} />
      </Row>
    </Section>
  );
}
