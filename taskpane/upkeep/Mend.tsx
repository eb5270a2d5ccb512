import { Button, makeStyles } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { useSteps } from "../edits/undo";
import type { Subject } from "../subject/subject";
import { Hint, Row } from "../ui/layout";
import { useTask } from "../ui/useTask";
import { planUpkeep, type Upkeep } from "./upkeep";
import { useRework, useSearcher } from "./useUpkeep";

const useStyles = makeStyles({
  line: { display: "grid", gridTemplateColumns: "minmax(0, 1fr) auto", alignItems: "center", gap: "8px" },
});

/** What the pane last did for the formula in the cell `home`, and the way back. */
export function Done({ home }: { home: string }): ReactElement | null {
  const styles = useStyles();
  const { last, undo } = useSteps(home);
  const { running, status, start } = useTask();
  if (last?.done === undefined) return null;
  return (
    <>
      <div className={styles.line} role="status">
        <Hint>{last.done}</Hint>
        <Button size="small" disabledFocusable={running} onClick={() => start("Undoing", () => undo(last))}>
          Undo
        </Button>
      </div>
      {status}
    </>
  );
}

function labelOf({ outgrowths, newcomers, hasStalePrices }: Upkeep): string | undefined {
  const movable = outgrowths.filter(({ move }) => move);
  if (newcomers.length || movable.some(({ isWarning }) => isWarning)) return "Take it in";
  if (movable.length) return `Widen the ${movable.length > 1 ? "ranges" : "range"}`;
  return hasStalePrices ? "Update the prices" : undefined;
}

/** Mends in one click what the verdict above it warns of. */
export function Mend({ subject, upkeep }: { subject: Subject; upkeep?: Upkeep }): ReactElement {
  const home = subject.cell.address;
  const [searcher, make] = [useSearcher(), useRework(home)];
  const { running, status, start } = useTask();
  const label = upkeep && labelOf(upkeep);
  if (!label) return <Done home={home} />;

  const mend = (isLeftOut: boolean): void =>
    start("Trying it", async ({ signal }) => {
      const plan = await planUpkeep(subject.call, upkeep, searcher(), isLeftOut);
      if (!signal.aborted) await make(plan, plan.done);
    });
  const hints = new Set(upkeep.outgrowths.flatMap(({ isWarning, message }) => (isWarning ? [] : message)));
  if (upkeep.newcomers.length) hints.add("A new asset gets the average budget.");
  return (
    <>
      {hints.size > 0 && <Hint>{[...hints].join(" ")}</Hint>}
      <Row>
        <Button
          size="small"
          appearance={upkeep.warnings.length ? "primary" : "secondary"}
          disabledFocusable={running}
          onClick={() => mend(false)}
        >
          {label}
        </Button>
        {upkeep.newcomers.length > 0 && (
          <Button size="small" disabledFocusable={running} onClick={() => mend(true)}>
            With no budget
          </Button>
        )}
      </Row>
      {status}
      <Done home={home} />
    </>
  );
}
