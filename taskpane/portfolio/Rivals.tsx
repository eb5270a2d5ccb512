import { makeStyles, tokens } from "@fluentui/react-components";
import type { ReactElement } from "react";
import type { Comparison, Rival } from "../../functions/result";
import { Mixes } from "../charts/Mixes";
import { DataTable } from "../ui/DataTable";
import { percent } from "../ui/format";
import { Bullets, Hint } from "../ui/layout";
import { decimalsFor, FEW, ratio } from "./figures";

// Long headings wrap, and the names stay in view while the figures scroll.
const useStyles = makeStyles({
  wide: {
    display: "contents",
    "& table thead th": { whiteSpace: "normal", overflowWrap: "normal", verticalAlign: "bottom" },
    "& table th:first-child": {
      position: "sticky",
      left: 0,
      minWidth: "80px",
      backgroundColor: tokens.colorNeutralBackground1,
    },
  },
});

const labelOf = ({ name, isOwn }: Rival): string => (isOwn ? `${name} (in the sheet)` : String(name));

/** Portfolios side by side. `noun` is what they differ in. */
export function Rivals({
  comparison,
  noun,
  remarks = [],
}: {
  comparison: Comparison;
  noun: string;
  remarks?: string[];
}): ReactElement {
  const styles = useStyles();
  const { labels, rivals, isAnnual } = comparison;
  const names = labels.map(String);
  const hasRatios = rivals.some(({ diversification }) => diversification !== undefined);
  const decimals = decimalsFor(names.length);
  const largest = (i: number): number => Math.max(...rivals.map(({ weights }) => Math.abs(weights[i])));
  const listed = names.length > FEW ? [...names.keys()].sort((a, b) => largest(b) - largest(a)) : [...names.keys()];
  return (
    <>
      {rivals.length > 0 && (
        <>
          <Mixes names={names} portfolios={rivals.map((rival) => [labelOf(rival), rival.weights])} />
          <DataTable
            label={`Risk by ${noun.toLowerCase()}`}
            header={[noun, "Volatility", ...(hasRatios ? ["Ratio", "Largest"] : [])]}
            items={rivals}
            row={({ name, volatility, diversification, largestShare = NaN }) => [
              name,
              percent(volatility, isAnnual ? 1 : 2),
              ...(hasRatios ? [ratio(diversification), percent(largestShare)] : []),
            ]}
          />
          <Hint>
            Volatility is {isAnnual ? "annual" : "per period"}.
            {hasRatios && " Ratio is the diversification ratio, and Largest is the largest risk share."} The table of
            weights scrolls sideways.
          </Hint>
          <div className={styles.wide}>
            <DataTable
              label={`Weights by ${noun.toLowerCase()}`}
              header={["Asset", ...rivals.map(({ name }) => String(name))]}
              items={listed}
              row={(i) => [names[i], ...rivals.map(({ weights }) => percent(weights[i], decimals))]}
            />
          </div>
        </>
      )}
      {remarks.length > 0 && <Bullets items={remarks} />}
    </>
  );
}

/** Solvers stop nearer than this to the same weights. */
const SAME_WEIGHT = 1e-6;

export const haveSameWeights = (a: readonly number[], b: readonly number[]): boolean =>
  a.length === b.length && a.every((weight, i) => Math.abs(weight - b[i]) < SAME_WEIGHT);
