import { Body1, Button } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { EXAMPLES } from "../examples";
import { inNamespace } from "../formula/parse";
import { useHost } from "../host";
import { Code, Hint, Section } from "../ui/layout";
import { useTask } from "../ui/useTask";

export function InsertExample({
  name,
  label,
  primary,
  onInserted,
}: {
  name: string;
  label: string;
  primary?: boolean;
  onInserted?: () => void;
}): ReactElement {
  const { workbook, namespace } = useHost();
  const { running, status, start } = useTask();
  const insert = async (): Promise<void> => {
    const example = EXAMPLES.find((one) => one.name === name) ?? EXAMPLES[0];
    const blocks = example.blocks.map((block) =>
      "formula" in block ? { ...block, formula: inNamespace(block.formula, namespace) } : block,
    );
    await workbook.addSheet({ ...example, blocks });
    onInserted?.();
  };
  return (
    <>
      <Button
        appearance={primary ? "primary" : "secondary"}
        disabledFocusable={running}
        onClick={() => start("Adding the sheet", insert)}
      >
        {label}
      </Button>
      {status}
    </>
  );
}

export function Welcome({ onBuild }: { onBuild: () => void }): ReactElement {
  const { namespace } = useHost();
  return (
    <Section title="Give each asset its share of the risk">
      <Body1>
        Type this in a cell, and the weights spill. This pane then shows how the solve went, and lets you tune it.
      </Body1>
      <Code>{inNamespace("=RISKBUDGET(covariance, budget)", namespace)}</Code>
      <InsertExample name={EXAMPLES[0].name} label="Insert a worked example" primary />
      <Button onClick={onBuild}>Build from my own data</Button>
      <Hint>The example goes on a new sheet. Everything is computed on this machine.</Hint>
    </Section>
  );
}
