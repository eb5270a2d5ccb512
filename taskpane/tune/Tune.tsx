import { Button } from "@fluentui/react-components";
import { type ReactElement, useMemo, useState } from "react";
import { MEASURE_NAMES, traitsOfMeasure } from "../../src/measures";
import { locatedFindings } from "../findings/located";
import { Messages } from "../findings/Messages";
import { Verdict } from "../findings/Verdict";
import { useReview } from "../portfolio/account/useReview";
import type { Subject } from "../subject/subject";
import { Wrapped } from "../subject/Wrapped";
import { Hint, Notice, Section, Stack } from "../ui/layout";
import { Apply, type Applying, useApplying } from "./Apply";
import { columnsOf } from "./columns";
import { compared, errorIn, leverageOf, mostMoved, portfolioIn, turnoverIn, volatilityIn } from "./comparison";
import { DialRow } from "./Controls";
import { Dock } from "./Dock";
import { CLASS, type Entry, tuningOf } from "./draft";
import { type Inputs, inputsOf } from "./inputs";
import { Bounds, Budgets, ClassBudgets } from "./PerAsset";
import { Headline, Weights } from "./Preview";
import { useDraft } from "./useDraft";
import { useTrial } from "./useTrial";

const ROWS_IN_VIEW = 6;
/** A refusal needs some of the room. */
const ROWS_BESIDE_REFUSAL = 3;
const PAGE = 50;
const BOUNDS_HINTS = {
  mix: "They are on the mix, before it is scaled to the target.",
  final: "They are on the weights as bought, and may exceed 100%.",
};

function strategiesHint({ model }: Inputs): string | undefined {
  if (!model || model.problem.strategies.length < 2) return undefined;
  const { heading } = model.problem.strategies[0];
  return `These settings and weights are those of the first strategy${heading ? `, ${heading}` : ""}. Budgets and bounds are shared by all.`;
}

interface TunerProps {
  subject: Subject;
  drafting: ReturnType<typeof useDraft>;
  applying: Applying;
}

function Tuner({ subject, drafting: { draft, move, reset }, applying }: TunerProps): ReactElement {
  const inputs = useMemo(() => inputsOf(subject.call), [subject]);
  const sheet = useMemo(() => columnsOf(inputs), [inputs]);
  const { dials, columns, classes, changes, isValid } = useMemo(
    () => tuningOf(inputs, sheet, draft),
    [inputs, sheet, draft],
  );
  const { trial, isCurrent, status } = useTrial(subject, changes);
  const was = useMemo(() => portfolioIn(subject.call), [subject]);
  const now = useMemo(() => trial && portfolioIn(trial.call), [trial]);
  const turnover = { was: turnoverIn(useReview(subject.call)), now: turnoverIn(useReview(trial?.call)) };
  const [listed, setListed] = useState(PAGE);

  const { budget, min, max } = columns;
  const refused = errorIn(subject.call) && <Verdict call={subject.call} />;
  if (!dials.length && !budget && !min)
    return (
      <Stack>
        {refused}
        <Notice intent="info">
          {refused
            ? "There is nothing to tune until that is put right."
            : `${subject.call.name} has nothing to tune here. Select a formula that chooses weights.`}
        </Notice>
      </Stack>
    );

  const names = sheet?.names ?? [];
  const onMove = (made: Entry): void => {
    applying.dismiss();
    move(made);
  };
  const error = trial && errorIn(trial.call);
  const known = locatedFindings(subject.call, "warning").map(({ message }) => message);
  const warnings = trial
    ? locatedFindings(trial.call, "warning").filter(({ message }) => !known.includes(message))
    : [];
  const measure = MEASURE_NAMES.find((name) => dials.some(({ value }) => value === name));
  const rows = compared(was, now);
  const room = error || warnings.length || trial?.plan.refusal ? ROWS_BESIDE_REFUSAL : ROWS_IN_VIEW;
  const last = draft.at(-1);
  const inView = mostMoved(rows, room, last?.input === CLASS ? undefined : names[last?.asset ?? -1]);
  const decimals = rows.length > 20 ? 2 : 1;
  const { asOf, assumption, limitsOn } = now ?? was ?? {};
  const remarks = [strategiesHint(inputs), asOf && `The weights shown are the last, of ${asOf}.`, assumption];
  return (
    <Stack>
      {refused}
      <Wrapped subject={subject} />
      {classes && <ClassBudgets {...{ classes, onMove }} names={classes.names} />}
      {budget && <Budgets {...{ names, budget, onMove }} />}
      {dials.length > 0 && (
        <Section title="Strategy">
          {dials.map((dial) => (
            <DialRow key={dial.setting} {...{ dial, onMove }} />
          ))}
          {measure && <Hint>When to use this measure: {traitsOfMeasure(measure).when}</Hint>}
        </Section>
      )}
      {min && max && <Bounds {...{ names, min, max, onMove }} hint={limitsOn && BOUNDS_HINTS[limitsOn]} />}
      {remarks.map((remark) => remark && <Hint key={remark}>{remark}</Hint>)}
      {rows.length > ROWS_IN_VIEW && (
        <Section title="All the weights">
          <Weights label="All the weights" corner="Asset" rows={rows.slice(0, listed)} decimals={decimals} />
          {rows.length > listed && (
            <Button size="small" onClick={() => setListed(5 * listed)}>
              Show more weights
            </Button>
          )}
        </Section>
      )}
      <Dock label="Result">
        {status}
        {error && (
          <Notice intent="error" title="The trial has no answer">
            {error}
          </Notice>
        )}
        {!error && <Headline was={volatilityIn(subject.call)} now={trial && volatilityIn(trial.call)} />}
        {!error && <Headline was={leverageOf(was)} now={leverageOf(now)} />}
        {!error && <Headline was={turnover.was} now={turnover.now} />}
        {rows.length > 0 && !error && (
          <Weights
            label="Weights before and after"
            corner={inView.length === rows.length ? "Asset" : now ? "Moved most" : "Largest"}
            rows={inView}
            decimals={decimals}
          />
        )}
        {!error && warnings.length > 0 && (
          <Notice intent="warning">
            <Messages messages={warnings} />
          </Notice>
        )}
        <Apply
          applying={applying}
          trial={trial}
          isReady={isCurrent && isValid && !error}
          onReset={draft.length ? reset : undefined}
        />
      </Dock>
    </Stack>
  );
}

export function Tune({ subject, active }: { subject: Subject; active: boolean }): ReactElement | null {
  const drafting = useDraft(subject);
  const applying = useApplying(subject.cell.address, drafting.reset);
  // Out of sight it reads no new subject, but keeps its search through the recalculation that follows an Apply.
  const [seen, setSeen] = useState<Subject>();
  if (active && seen !== subject) setSeen(subject);
  return seen === subject || active ? <Tuner {...{ subject, drafting, applying }} /> : null;
}
