import { makeStyles, tokens } from "@fluentui/react-components";
import { Fragment, type ReactElement } from "react";
import { splitAddress } from "../../sheets/workbook/address";
import { useHost } from "../host";
import { Bullets } from "../ui/layout";
import { useTask } from "../ui/useTask";
import type { Located } from "./located";

const useStyles = makeStyles({
  message: {
    display: "block",
    padding: 0,
    border: "none",
    background: "none",
    color: "inherit",
    font: "inherit",
    textAlign: "start",
    cursor: "pointer",
    ":hover": { textDecorationLine: "underline" },
  },
  cells: { textDecorationLine: "underline", fontWeight: tokens.fontWeightSemibold, whiteSpace: "nowrap" },
});

/** A click selects the cells that it is about. */
export function Message({ message, address, links }: Located): ReactElement {
  const styles = useStyles();
  const { workbook } = useHost();
  const { status, start } = useTask();
  if (links)
    return (
      <>
        {message}
        <Messages messages={links} />
      </>
    );
  if (!address) return <>{message}</>;
  return (
    <>
      <button
        type="button"
        className={styles.message}
        onClick={() => start("Selecting", () => workbook.select(address))}
      >
        {message} <span className={styles.cells}>Go to {splitAddress(address).cells}</span>
      </button>
      {status}
    </>
  );
}

export interface MessagesProps {
  messages: readonly Located[];
  /** What can be done about one. */
  buttonFor?: (message: Located) => ReactElement | undefined;
}

export function Messages({ messages, buttonFor }: MessagesProps): ReactElement {
  return (
    <Bullets
      items={messages.map((one) => (
        <Fragment key={one.message}>
          <Message {...one} />
          {buttonFor?.(one)}
        </Fragment>
      ))}
    />
  );
}
