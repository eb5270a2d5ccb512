import { Body1, Input } from "@fluentui/react-components";
import { type ReactElement, useState } from "react";
import { calculate } from "../../functions/calculate";
import { HostContext, useHost } from "../host";
import { Hint, Labelled, Notice, Row, Section, Stack } from "../ui/layout";
import { Handover } from "../upkeep/Handover";
import { AddExample, Examples } from "./Examples";
import { Found } from "./Found";
import { Snapshot } from "./Snapshot";
import { snapshotSheet } from "./snapshotSheet";
import { useCalculator } from "./useCalculator";
import { useSelection } from "./useSelection";

/** Shows the range that was found, until another is typed over it. */
function RangeField({
  address = "",
  onEnter,
}: {
  address?: string;
  onEnter: (reference: string) => void;
}): ReactElement {
  const [text, setText] = useState<string>();
  const enter = (): void => {
    if (text !== undefined) onEnter(text);
    setText(undefined);
  };
  return (
    <Row>
      <Labelled label="Data">
        <Input
          value={text ?? address}
          placeholder="Or type a range: Sheet1!A1:F500"
          spellCheck={false}
          onChange={(_, { value }) => setText(value)}
          onBlur={enter}
          onKeyDown={({ key }) => key === "Enter" && enter()}
        />
      </Labelled>
    </Row>
  );
}

function Welcome({ onInserted }: { onInserted: () => void }): ReactElement {
  return (
    <Section title="Give each asset its share of the risk">
      <Body1>
        Select any cell in your prices, returns or covariance. One button then builds the model on new sheets.
      </Body1>
      <AddExample name="Model" label="Insert a worked example" primary onInserted={onInserted} />
      <Hint>Everything is computed on this machine.</Hint>
    </Section>
  );
}

function Built({ address, formula }: { address: string; formula: string }): ReactElement {
  const calculator = useCalculator();
  return (
    <Section title="This is a model's result">
      <Body1>
        Select a new download to give it to this model or build another, or a statement to fill in the holdings.
      </Body1>
      <Hint>If its data is too large for Excel to pass to a function, the pane can solve it and write the values.</Hint>
      <Snapshot take={async (watch) => snapshotSheet(address, await calculate(formula, calculator(watch, address)))} />
    </Section>
  );
}

export function Build({ active, onInserted }: { active: boolean; onInserted: () => void }): ReactElement {
  const { selection, type } = useSelection(active);
  const { address, model, isSnapshot, failure, edits = 0 } = selection ?? {};
  const host = useHost();
  // Going to the cells of a finding is no choice of other data.
  const select = (cells: string): Promise<void> => host.workbook.select(cells).then(() => type(address ?? ""));
  return (
    <Stack>
      {selection && !address && !model && !isSnapshot && !failure && <Welcome onInserted={onInserted} />}
      {isSnapshot && (
        <Notice intent="success">The weights are on this sheet. They are values, and do not update.</Notice>
      )}
      {model && <Built key={model.address} {...model} />}
      <RangeField address={address} onEnter={type} />
      {failure && <Notice intent="error">{failure}</Notice>}
      {address && (
        <HostContext value={{ ...host, workbook: { ...host.workbook, select } }}>
          <Handover key={address} address={address} edits={edits} onDone={onInserted}>
            <Found address={address} edits={edits} onInserted={onInserted} />
          </Handover>
        </HostContext>
      )}
      <Examples onInserted={onInserted} />
    </Stack>
  );
}
