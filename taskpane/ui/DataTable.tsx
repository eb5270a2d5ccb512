import { Button, makeStyles, tokens } from "@fluentui/react-components";
import { type ReactElement, type ReactNode, useState } from "react";

const PAGE = 20;

const useStyles = makeStyles({
  scroller: { overflowX: "auto" },
  table: {
    width: "100%",
    borderCollapse: "collapse",
    fontSize: tokens.fontSizeBase200,
    fontVariantNumeric: "tabular-nums",
    "& th, & td": {
      padding: "4px 0 4px 8px",
      textAlign: "right",
      whiteSpace: "nowrap",
      borderBottom: `1px solid ${tokens.colorNeutralStroke2}`,
    },
    "& th": { fontWeight: tokens.fontWeightSemibold },
    "& th:first-child": { textAlign: "left", paddingLeft: 0, whiteSpace: "normal", minWidth: "64px" },
    "& tbody th": { fontWeight: tokens.fontWeightRegular },
  },
});

/** The first cell of a row names it. Long tables open a page at a time. */
export function DataTable<T>(props: {
  label: string;
  header: readonly string[];
  items: readonly T[];
  row: (item: T) => ReactNode[];
  /** How many rows it opens with, if not a page. */
  first?: number;
}): ReactElement {
  const styles = useStyles();
  const [asked, setShown] = useState<number>();
  const shown = asked ?? props.first ?? PAGE;
  const rest = props.items.length - shown;
  return (
    <>
      <div className={styles.scroller} role="group" aria-label={props.label} tabIndex={0}>
        <table className={styles.table} aria-label={props.label}>
          <thead>
            <tr>
              {props.header.map((title, k) => (
                <th key={k} scope="col">
                  {title}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {props.items
              .slice(0, shown)
              .map(props.row)
              .map(([name, ...cells], r) => (
                <tr key={r}>
                  <th scope="row">{name}</th>
                  {cells.map((cell, k) => (
                    <td key={k}>{cell}</td>
                  ))}
                </tr>
              ))}
          </tbody>
        </table>
      </div>
      {rest > 0 && (
        <Button size="small" onClick={() => setShown(5 * shown)}>
          Show more ({rest.toLocaleString("en")} left)
        </Button>
      )}
    </>
  );
}
