import { makeStyles, tokens } from "@fluentui/react-components";
import { type ReactElement, type ReactNode, useState } from "react";
import { Hint } from "../ui/layout";

const useStyles = makeStyles({
  section: { borderTop: `1px solid ${tokens.colorNeutralStroke2}` },
  heading: { margin: 0, fontSize: tokens.fontSizeBase300, fontWeight: tokens.fontWeightSemibold },
  button: {
    display: "flex",
    alignItems: "center",
    gap: "8px",
    width: "100%",
    padding: "8px 0",
    border: "none",
    background: "none",
    color: "inherit",
    font: "inherit",
    textAlign: "start",
    cursor: "pointer",
    ":hover": { color: tokens.colorBrandForeground1 },
  },
  body: { display: "flex", flexDirection: "column", gap: "8px", paddingBottom: "16px" },
});

/** A section whose content exists, and so computes, only while it is open. `lacking` says why it has none, above any `remedy`. */
export function OnRequest({
  title,
  lacking,
  remedy,
  children,
}: {
  title: string;
  lacking?: () => string | undefined;
  remedy?: ReactNode;
  children: ReactNode;
}): ReactElement {
  const styles = useStyles();
  const [open, setOpen] = useState(false);
  const reason = open ? lacking?.() : undefined;
  return (
    <section className={styles.section}>
      <h2 className={styles.heading}>
        <button type="button" className={styles.button} aria-expanded={open} onClick={() => setOpen(!open)}>
          <svg width={12} height={12} aria-hidden>
            <path d={open ? "M2 4l4 4 4-4" : "M4 2l4 4-4 4"} fill="none" stroke="currentColor" strokeWidth={1.5} />
          </svg>
          {title}
        </button>
      </h2>
      {open && (
        <div className={styles.body}>
          {reason && <Hint>{reason}</Hint>}
          {reason ? remedy : children}
        </div>
      )}
    </section>
  );
}
