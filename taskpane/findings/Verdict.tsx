import { Button } from "@fluentui/react-components";
import { type ReactElement, useMemo, useState } from "react";
import { STATUS_LABELS } from "../../functions/tables";
import { explanationOf } from "../../functions/wording";
import type { Reviewed } from "../portfolio/account/review";
import { failureIn, type SheetCall, solverIn } from "../subject/subject";
import { counted } from "../ui/format";
import { Notice } from "../ui/layout";
import { bindingIn, meaningOf, passedIn } from "./binding";
import { type Located, located, locatedError, locatedFindings } from "./located";
import { Message, Messages, type MessagesProps } from "./Messages";
import { useAccepting } from "./useAccepting";

interface VerdictProps {
  call: SheetCall;
  folds?: boolean;
  /** Warnings about what lies outside its ranges. */
  outside?: Located[];
  /** Those of the model's account, which the tick answers for too. */
  orders?: Reviewed | "pending";
}

interface Failure extends Located {
  title: string;
  intent: "warning" | "error";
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

/** What is wrong though the cell has a value: CHECK gives its error as a row, and a portfolio stands without orders. */
function faultOf(call: SheetCall, orders: VerdictProps["orders"]): Failure | undefined {
  const { result } = call.outcome;
  if (result?.kind !== "check")
    return orders !== "pending" && orders?.error ? { ...orders.error, title: "No orders", intent: "error" } : undefined;
  // It warns by itself where there are no orders.
  const { error } = result;
  return (
    error && {
      ...located(call, error.parts ?? error.message, error.place),
      title: "The model has an error",
      intent: "error",
    }
  );
}

/** More warnings than this would push the weights off the first screen. */
const MOST_WARNINGS = 2;

function Folded({ messages: warnings, buttonFor }: MessagesProps): ReactElement {
  const [isWhole, setIsWhole] = useState(false);
  return (
    <>
      <Messages messages={isWhole ? warnings : warnings.slice(0, 1)} buttonFor={buttonFor} />
      <Button size="small" style={{ marginTop: 4 }} aria-expanded={isWhole} onClick={() => setIsWhole(!isWhole)}>
        {isWhole ? "Fold the warnings" : `Show all ${warnings.length} warnings`}
      </Button>
    </>
  );
}

function Binding({ call }: { call: SheetCall }): ReactElement | null {
  const binding = bindingIn(call);
  if (!binding) return null;
  return (
    <div style={{ marginTop: 4 }}>
      {binding.title}
      <Messages messages={binding.limits} />
    </div>
  );
}

function Judgement(props: VerdictProps & Pick<MessagesProps, "buttonFor">): ReactElement {
  const { call, folds, orders, outside = [], buttonFor } = props;
  const warnings = [...outside, ...locatedFindings(call, "warning"), ...passedIn(call)];
  const failure = failureOf(call) ?? faultOf(call, orders);
  const listed = { messages: warnings, buttonFor };
  if (failure)
    return (
      <>
        <Notice intent={failure.intent} title={failure.title}>
          <Message message={failure.message} address={failure.address} links={failure.links} />
        </Notice>
        {warnings.length > 0 && (
          <Notice intent="warning" title="Also check">
            <Messages {...listed} />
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
        {folds && warnings.length > MOST_WARNINGS ? <Folded {...listed} /> : <Messages {...listed} />}
        <Binding call={call} />
      </Notice>
    );
  if (orders === "pending") return <Notice intent="info" title="Working out the orders" />;
  return (
    <Notice intent="success" title={result}>
      {orders ? "Nothing is wrong with the model or its orders." : meaningOf(call)}
      <Binding call={call} />
    </Notice>
  );
}

function withWarningsOf(orders: VerdictProps["orders"], call: SheetCall): SheetCall {
  if (typeof orders !== "object") return call;
  return { ...call, outcome: { ...call.outcome, findings: [...call.outcome.findings, ...orders.warnings] } };
}

/** An answer, or why there is none and what to do. Doubts come first, and take away the green tick. */
export function Verdict(props: VerdictProps): ReactElement {
  const call = useMemo(() => withWarningsOf(props.orders, props.call), [props.orders, props.call]);
  const { buttonFor, status } = useAccepting(call);
  return (
    <>
      <Judgement {...props} {...{ call, buttonFor }} />
      {status}
    </>
  );
}
