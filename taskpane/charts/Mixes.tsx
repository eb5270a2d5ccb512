import { makeStyles, tokens } from "@fluentui/react-components";
import { Fragment, type ReactElement } from "react";
import { assetName, type Names } from "../../src/input";
import { sum } from "../../src/linalg/vector";
import { Hint } from "../ui/layout";
import { COLOURS, Legend, type Series } from "./Chart";

/** What one asset has on each side, in each of several portfolios. Both are sizes. */
type Band = Omit<Series, "points"> & Record<Way, number[]>;
export type Way = "long" | "short";

const sizeOn = (way: Way, weights: readonly number[]): number =>
  sum(weights.map((weight) => Math.max(0, way === "long" ? weight : -weight)));

/** The largest holdings first. Past the number of colours, the rest are one band. */
export function bandsOf(names: Names, portfolios: readonly number[][]): Band[] {
  const totals = portfolios[0].map((_, i) => sum(portfolios.map((weights) => Math.abs(weights[i]))));
  const ranked = [...totals.keys()].sort((a, b) => totals[b] - totals[a]);
  const rest = ranked.splice(COLOURS.length - 1);
  return [...ranked.map((i) => [i]), ...(rest.length ? [rest] : [])].map((members, k) => ({
    name: members.length > 1 ? `${members.length} others` : assetName(names, members[0]),
    mark: "area",
    colour: COLOURS[k],
    long: portfolios.map((weights) =>
      sizeOn(
        "long",
        members.map((i) => weights[i]),
      ),
    ),
    short: portfolios.map((weights) =>
      sizeOn(
        "short",
        members.map((i) => weights[i]),
      ),
    ),
  }));
}

const useStyles = makeStyles({
  list: { fontSize: tokens.fontSizeBase200, lineHeight: "16px" },
  row: { display: "flex", height: "10px", marginBottom: "4px", forcedColorAdjust: "none" },
  bar: { display: "flex", gap: "1px" },
  zero: { flex: "0 0 2px", margin: "-2px 1px", backgroundColor: tokens.colorNeutralForeground1 },
});

/** Portfolios as stacked bars, each as long as it is invested. Short weights run to the left of a line. */
export function Mixes({
  names,
  portfolios,
}: {
  names: Names;
  portfolios: [label: string, weights: number[]][];
}): ReactElement {
  const styles = useStyles();
  const bands = bandsOf(
    names,
    portfolios.map(([, weights]) => weights),
  );
  const mostOn = (way: Way): number => Math.max(...portfolios.map(([, weights]) => sizeOn(way, weights)));
  const [mostShort, mostLong] = [mostOn("short"), mostOn("long")];
  const widthOf = (size: number): string => `${(100 * size) / (mostShort + mostLong)}%`;
  const stack = (way: Way, p: number): ReactElement => {
    const size = sizeOn(way, portfolios[p][1]);
    const leftward =
      way === "short" && ({ flexDirection: "row-reverse", marginLeft: widthOf(mostShort - size) } as const);
    return (
      <div className={styles.bar} style={{ width: widthOf(size), ...leftward }}>
        {bands.map(
          (band, k) =>
            band[way][p] > 0 && (
              <div key={k} style={{ flex: `${(100 * band[way][p]) / size} 0 0`, backgroundColor: band.colour }} />
            ),
        )}
      </div>
    );
  };
  return (
    <>
      <div
        className={styles.list}
        role="img"
        aria-label="The weights of each portfolio as a stacked bar. The table has the figures."
      >
        {portfolios.map(([label], p) => (
          <Fragment key={p}>
            <span>{label}</span>
            <div className={styles.row}>
              {mostShort > 0 && stack("short", p)}
              {mostShort > 0 && <div className={styles.zero} />}
              {stack("long", p)}
            </div>
          </Fragment>
        ))}
      </div>
      <Legend entries={bands} />
      {mostShort > 0 && <Hint>Short weights are left of the line.</Hint>}
    </>
  );
}
