import { Button } from "@fluentui/react-components";
import { type ReactElement, useState } from "react";
import { STATUS_LABELS } from "../../functions/tables";
import { explanationOf } from "../../functions/wording";
import { failureIn, type SheetCall, solverIn } from "../subject/subject";
import { counted } from "../ui/format";
import { Notice } from "../ui/layout";
import { type Located, locatedError, locatedFindings } from "./located";
import { Message, Messages } from "./Messages";

interface Failure extends Located {
  title: string;
  intent: "warning" | "error";
}

/** A function that takes solved weights may measure them against other data, where they need not meet the budget. */
function meaning({ outcome: { solve } }: SheetCall): string {
  if (!solve) return "The weights come from a solve that converged.";
  return solve.solution.binding?.length
    ? "The limits hold, and the shares are as near the budget as they allow."
    : "Every risk share meets its budget.";
}

function failureOf(call: SheetCall): Failure | undefined {
  const failed = failureIn(call);
  const error = locatedError(call);
  // TRACE and REPORT have a value even where their solve failed.
  const solve = (failed ?? solverIn(call))?.outcome.solve;
  if (solve && solve.solution.status !== "converged") {
    const { status, cause } = solve.solution;
    const message = cause ? explanationOf(cause, solve.names) : "";
    const intent = status === "no solution" ? "error" : "warning";
    return { title: STATUS_LABELS[status], intent, message, ...(error?.address && error) };
  }
  const title = failed?.outcome.error?.code === "#N/A" ? "No answer (#N/A)" : "Input refused (#VALUE!)";
  return error && { ...error, title, intent: "error" };
}

/** More warnings than this would push the weights off the first screen. */
const MOST_WARNINGS = 2;

function Folded({ warnings }: { warnings: Located[] }): ReactElement {
  const [isWhole, setIsWhole] = useState(false);
  return (
    <>
      <Messages messages={isWhole ? warnings : warnings.slice(0, 1)} />
      <Button size="small" style={{ marginTop: 4 }} aria-expanded={isWhole} onClick={() => setIsWhole(!isWhole)}>
        {isWhole ? "Fold the warnings" : `Show all ${warnings.length} warnings`}
      </Button>
    </>
  );
}

/** An answer, or why there is none and what to do. Doubts come first, and take away the green tick. */
export function Verdict(props: { call: SheetCall; folds?: boolean; outside?: Located[] }): ReactElement {
  const { call, folds, outside = [] } = props;
  const warnings = [...outside, ...locatedFindings(call, "warning")];
  const failure = failureOf(call);
  if (failure)
    return (
      <>
        <Notice intent={failure.intent} title={failure.title}>
          <Message message={failure.message} address={failure.address} />
        </Notice>
        {warnings.length > 0 && (
          <Notice intent="warning" title="Also check">
            <Messages messages={warnings} />
          </Notice>
        )}
      </>
    );

  const solve = solverIn(call)?.outcome.solve;
  const result = solve ? STATUS_LABELS.converged : "Calculated";
  if (warnings.length)
    return (
      <Notice
        intent="warning"
        title={`${result}, with ${warnings.length === 1 ? "a warning" : counted(warnings.length, "warning")}`}
      >
        {folds && warnings.length > MOST_WARNINGS ? <Folded warnings={warnings} /> : <Messages messages={warnings} />}
      </Notice>
    );
  return (
    <Notice intent="success" title={result}>
      {solve && meaning(call)}
    </Notice>
  );
}
