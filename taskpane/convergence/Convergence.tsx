import { Textarea } from "@fluentui/react-components";
import { type ReactElement, useMemo } from "react";
import { takes } from "../../functions/arguments";
import type { Solve } from "../../functions/call";
import { MissChart, ResidualChart, StepChart } from "../charts/Convergence";
import { Verdict } from "../findings/Verdict";
import { failureIn, solverIn, type Subject } from "../subject/subject";
import { Apply, type Applying, useApplying } from "../tune/Apply";
import { errorIn } from "../tune/comparison";
import { DialRow, Problem, SelectRow } from "../tune/Controls";
import { type Entry, textsOf } from "../tune/draft";
import { type Inputs, inputsOf } from "../tune/inputs";
import { useDraft } from "../tune/useDraft";
import { useTrial } from "../tune/useTrial";
import { Facts, Hint, Notice, Section, Stack } from "../ui/layout";
import { Export } from "./Export";
import { Health } from "./Health";
import { solverTuningOf, type Start, STARTS, takeSameSteps } from "./solver";
import { Sweep } from "./Sweep";
import { factsOf } from "./wording";

const SWEPT = ["L", "solver"];

function whyNoTrace({ root, chooser, model }: Inputs): string {
  const method = model?.problem.strategies[0].method ?? "risk budget";
  if (!chooser)
    return `${root.name} is calculated directly, with no iterative solve, so there is no convergence to show.`;
  if (method !== "risk budget")
    return `The method ${method} does not use the risk budget solver, so there is no convergence to show.`;
  const single = takes(chooser, "settings") ? "RISKBUDGET.PORTFOLIO on the same ranges" : "RISKBUDGET";
  return `${chooser.name} makes many solves, and keeps the trace of none. To see one, use ${single}.`;
}

function StartRows({ start, onMove }: { start: Start; onMove: (move: Entry) => void }): ReactElement {
  return (
    <>
      <SelectRow
        label="Start"
        value={start.choice}
        options={STARTS.map((value) => ({ value, label: value }))}
        onChange={(text) => onMove({ input: "start", text })}
      />
      {start.choice === "Typed" && (
        <Textarea
          aria-label="Starting weights"
          value={start.text}
          onChange={(_, { value }) => onMove({ input: "starting weights", text: value })}
        />
      )}
      <Problem text={start.problem} />
    </>
  );
}

interface SolverProps {
  subject: Subject;
  drafting: ReturnType<typeof useDraft>;
  applying: Applying;
}

function Solver({ subject, drafting: { draft, move, reset }, applying }: SolverProps): ReactElement {
  const inputs = useMemo(() => inputsOf(subject.call), [subject]);
  const { dials, start, changes, isValid } = useMemo(() => solverTuningOf(inputs, draft), [inputs, draft]);
  const { trial, previous, isCurrent, status } = useTrial(subject, changes);
  const unswept = JSON.stringify([...textsOf(draft)].filter(([input]) => !SWEPT.includes(input)));
  const problem = useMemo(() => ({ subject, unswept }), [subject, unswept]);

  const call = trial?.call ?? subject.call;
  const [own, solver] = [solverIn(subject.call), solverIn(call)];
  const solve = solver?.outcome.solve;
  const before = previous && solverIn(previous)?.outcome.solve;
  const stepped = solve && solve.solution.iterations > 0 ? solve : undefined;
  const inSheet = own?.outcome.solve;
  const isLIdle = solve && inSheet && solve.L !== inSheet.L && takeSameSteps(solve, inSheet);
  const onMove = (made: Entry): void => {
    applying.dismiss();
    move(made);
  };
  const pick = ({ L, method }: Solve): void => {
    onMove({ input: "L", text: String(L) });
    onMove({ input: "solver", text: method });
  };
  return (
    <Stack>
      <Verdict call={call} folds />
      {!solve && !failureIn(call) && !errorIn(call) && <Notice intent="info">{whyNoTrace(inputs)}</Notice>}
      {solve && solve.solution.trace.length > 0 && <Facts facts={factsOf(solve)} />}
      {stepped && <ResidualChart solve={stepped} previous={before} />}
      {solve?.solution.status === "converged" && !stepped && <Hint>It needed no steps, so there is no curve.</Hint>}
      {solve && !dials.length && <Hint>This solve has no L, tolerance or method to set.</Hint>}
      {dials.length > 0 && (
        <Section title="Solver settings">
          {dials.map((dial) => (
            <DialRow key={dial.setting} {...{ dial, onMove }} />
          ))}
          {start && <StartRows {...{ start, onMove }} />}
          {isLIdle && <Notice intent="info">L makes no difference here: the solve takes the very same steps.</Notice>}
          {status}
          <Apply
            applying={applying}
            trial={trial}
            isReady={isCurrent && isValid && !errorIn(call)}
            onReset={draft.length ? reset : undefined}
          />
          <Hint>
            L is the factor by which each step must shrink the residual. The method paper is Fassino and Uberti's
            algorithm as published; auto rescales it, and finishes with Newton steps.
          </Hint>
        </Section>
      )}
      {stepped && <MissChart solve={stepped} />}
      {stepped?.solution.trace.some(({ k }) => k !== undefined) && <StepChart solve={stepped} />}
      {own && <Health call={own} />}
      {own && dials.length > 0 && (
        <Sweep call={isValid && (isCurrent || !changes.length) ? solver : undefined} problem={problem} onPick={pick} />
      )}
      {own && <Export subject={subject} />}
    </Stack>
  );
}

export function Convergence({ subject, active }: { subject: Subject; active: boolean }): ReactElement | null {
  const drafting = useDraft(subject);
  const applying = useApplying(subject.cell.address, drafting.reset);
  return active ? <Solver {...{ subject, drafting, applying }} /> : null;
}
