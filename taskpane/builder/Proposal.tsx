import { Button, makeStyles } from "@fluentui/react-components";
import { type ReactElement, type ReactNode, useEffect, useState } from "react";
import type { Watch } from "../../functions/runtime/runner";
import type { NewSheet } from "../../sheets/workbook/workbook";
import type { DataKind } from "../../src/model/problem";
import { locatedError, locatedFindings } from "../findings/located";
import { Message, Messages } from "../findings/Messages";
import { Notes } from "../findings/Notes";
import { useHost } from "../host";
import type { SheetCall } from "../subject/subject";
import { Hint, Notice, Row, Section } from "../ui/layout";
import { useTask } from "../ui/useTask";
import { modelSheets } from "./modelSheets";
import { type Choices, correlationsWarning, leftOutNote, planOf, presetNote } from "./plan";
import { Bystanders, Extras, SpacingChoice } from "./Questions";
import { roomFor } from "./room";
import { Snapshot } from "./Snapshot";
import { snapshotSheet } from "./snapshotSheet";
import { type Data, survey, tryPlan } from "./survey";
import { useCalculator } from "./useCalculator";

/** More would push the choices off the screen. */
const SHOWN_WARNINGS = 2;

const useStyles = makeStyles({ inSight: { position: "sticky", bottom: "-12px", zIndex: 1 } });

function Doubts({ call }: { call: SheetCall }): ReactElement {
  const [error, warnings] = [locatedError(call), locatedFindings(call, "warning")];
  return (
    <>
      {error && (
        <Notice intent="error" title="The model will give an error">
          <Message {...error} />
        </Notice>
      )}
      {warnings.length > 0 && (
        <Notice intent="warning" title="Check the data">
          <Messages messages={warnings.slice(0, SHOWN_WARNINGS)} />
          {warnings.length > SHOWN_WARNINGS && (
            <details>
              <summary>{warnings.length - SHOWN_WARNINGS} more</summary>
              <Messages messages={warnings.slice(SHOWN_WARNINGS)} />
            </details>
          )}
        </Notice>
      )}
    </>
  );
}

/** The model that would be built on `data`, with the choices that shape it. `children` is one more. */
export function Proposal(props: {
  data: Data;
  stated?: DataKind;
  onInserted: () => void;
  children: ReactNode;
}): ReactElement {
  const styles = useStyles();
  const { data } = props;
  const { address, contents, bystanders, tooLarge } = data;
  const { workbook, namespace } = useHost();
  const calculator = useCalculator();
  const [choices, setChoices] = useState<Choices>({});
  const choose = (more: Choices): void => setChoices((before) => ({ ...before, ...more }));
  const plan = planOf(data, choices);

  const { result: trial, status: trying, start: startTrial } = useTask<SheetCall>();
  const { kept, periodsPerYear } = choices;
  useEffect(
    () =>
      startTrial("Trying the model", (watch) => tryPlan(data, planOf(data, choices), calculator(watch, data.address))),
    [data, choices, calculator, startTrial],
  );

  // A host may not tell of every edit, so what is written rests on a new reading.
  const reread = async (watch: Required<Watch>): Promise<Data> => {
    const now = await survey(address, calculator(watch, address), props.stated);
    watch.signal.throwIfAborted();
    if ("contents" in now) return now;
    throw new Error(locatedError(now.call)?.message);
  };
  const building = useTask();
  const build = async (watch: Required<Watch>): Promise<void> => {
    const now = await reread(watch);
    const room = await roomFor(now, workbook);
    await workbook.addSheets((taken) => modelSheets(planOf(now, choices), room, namespace, taken));
    props.onInserted();
  };
  const snapshot = async (watch: Required<Watch>): Promise<NewSheet> => {
    const now = await reread(watch);
    const latest = planOf(now, { ...choices, extras: [] });
    const call = await tryPlan(now, latest, calculator(watch, address));
    if (call.outcome.error) throw new Error(locatedError(call)?.message);
    const remarks = [correlationsWarning, leftOutNote, presetNote].flatMap((noteOn) => noteOn(latest) ?? []);
    return snapshotSheet(address, call.outcome, remarks);
  };

  const asksSpacing = contents.kind !== "covariance" && !contents.periodsPerYear;
  const ofCorrelations = correlationsWarning(plan);
  return (
    <>
      {ofCorrelations && (
        <Notice intent="warning" title="The volatilities are missing">
          {ofCorrelations}
        </Notice>
      )}
      {trial && <Doubts call={trial} />}
      {trying}
      {bystanders.size > 0 && (
        <Bystanders bystanders={bystanders} kept={kept ?? []} onChange={(names) => choose({ kept: names })} />
      )}
      {tooLarge && (
        <>
          <Notice intent="info" title="Too large for a formula">
            Excel passes a function about 5 MB. A snapshot solves here instead, with equal budgets. For other budgets,
            build the model, fill it in, select its PORTFOLIO cell and take the snapshot there.
          </Notice>
          <Snapshot primary take={snapshot} />
        </>
      )}
      <Row>
        {props.children}
        {asksSpacing && (
          <SpacingChoice perYear={periodsPerYear} onChange={(perYear) => choose({ periodsPerYear: perYear })} />
        )}
      </Row>
      <Extras plan={plan} onChange={(extras) => choose({ extras })} />
      <Button
        className={tooLarge ? undefined : styles.inSight}
        appearance={tooLarge ? "secondary" : "primary"}
        disabledFocusable={building.running}
        onClick={() => building.start("Writing the sheets", build)}
      >
        Build the model
      </Button>
      {building.status}
      <Hint>
        It goes on new sheets, with equal risk budgets for you to change, and room for your holdings. {presetNote(plan)}
      </Hint>
      {trial && <Notes call={trial} />}
      {!tooLarge && (
        <Section title="Values instead of formulas">
          <Hint>
            Excel on the web may refuse a large range. The pane can solve once, and write the weights as values.
          </Hint>
          <Snapshot take={snapshot} />
        </Section>
      )}
    </>
  );
}
