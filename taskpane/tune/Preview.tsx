import { makeStyles, tokens } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { percent } from "../ui/format";
import type { Compared, Figure } from "./comparison";

const useStyles = makeStyles({
  table: {
    width: "100%",
    tableLayout: "fixed",
    borderCollapse: "collapse",
    fontSize: tokens.fontSizeBase200,
    lineHeight: "18px",
    fontVariantNumeric: "tabular-nums",
    "& th, & td": { padding: 0, textAlign: "right", whiteSpace: "nowrap", fontWeight: tokens.fontWeightRegular },
    "& th:first-child": { textAlign: "left", overflow: "hidden", textOverflow: "ellipsis" },
    "& thead th": { color: tokens.colorNeutralForeground2 },
    "& thead th:not(:first-child)": { width: "36%" },
  },
  was: { color: tokens.colorNeutralForeground3 },
  now: { fontWeight: tokens.fontWeightSemibold },
  volatility: { display: "flex", justifyContent: "space-between", gap: "8px", whiteSpace: "nowrap" },
});

/** A figure of the sheet's, and the trial's beside it if there is one. */
function Shift({ was, now, decimals }: { was?: number; now?: number; decimals: number }): ReactElement {
  const styles = useStyles();
  const before = percent(was ?? NaN, decimals);
  if (now === undefined) return <>{before}</>;
  return (
    <span>
      <span className={styles.was}>{before.replace("%", "")} → </span>
      <span className={styles.now}>{percent(now, decimals)}</span>
    </span>
  );
}

export function Headline({ was, now }: { was?: Figure; now?: Figure }): ReactElement | null {
  const styles = useStyles();
  const label = (now ?? was)?.label;
  if (!label) return null;
  return (
    <div className={styles.volatility} role="status">
      <span>{label}</span>
      <Shift was={was?.label === label ? was.value : undefined} now={now?.value} decimals={2} />
    </div>
  );
}

interface WeightsProps {
  label: string;
  corner: string;
  rows: readonly Compared[];
  decimals: number;
}

export function Weights({ label, corner, rows, decimals }: WeightsProps): ReactElement {
  const hasShares = rows.some(({ was, now }) => (was ?? now)?.share !== undefined);
  return (
    <table className={useStyles().table} aria-label={label}>
      <thead>
        <tr>
          <th scope="col">{corner}</th>
          <th scope="col">Weight</th>
          {hasShares && <th scope="col">Risk share</th>}
        </tr>
      </thead>
      <tbody>
        {rows.map(({ name, was, now }) => (
          <tr key={name}>
            <th scope="row" title={name}>
              {name}
            </th>
            <td>
              <Shift was={was?.weight} now={now?.weight} decimals={decimals} />
            </td>
            {hasShares && (
              <td>
                <Shift was={was?.share} now={now?.share} decimals={decimals} />
              </td>
            )}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
