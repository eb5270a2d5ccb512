import { Caption1Strong, makeStyles, tokens } from "@fluentui/react-components";
import type { ReactElement, ReactNode } from "react";
import {
  Area,
  CartesianGrid,
  ComposedChart,
  Line,
  ResponsiveContainer,
  Scatter,
  Symbols,
  type SymbolType,
  XAxis,
  YAxis,
} from "recharts";
import { figure } from "../ui/format";

/** Each keeps its contrast in the light, dark and contrast themes. */
export const COLOURS = [
  tokens.colorBrandForeground1,
  tokens.colorPaletteBlueForeground2,
  tokens.colorPaletteDarkOrangeForeground1,
  tokens.colorPaletteBerryForeground1,
  tokens.colorPaletteMarigoldForeground1,
  tokens.colorPaletteLightTealForeground2,
  tokens.colorPaletteRedForeground2,
  tokens.colorNeutralForeground3,
];
export const MUTED = tokens.colorNeutralForeground3;

export type Points = [x: number, y: number][];

export interface Series {
  /** For the legend; a series with no name stays out of it. */
  name?: string;
  points: Points;
  colour: string;
  mark: "line" | "dashed" | "dotted" | "area" | SymbolType;
}

export interface ChartProps {
  title: string;
  /** What the chart shows, for those who cannot see it. */
  summary: string;
  /** Later ones are drawn over earlier ones. */
  series: Series[];
  xLabel?: string;
  formatX?: (x: number) => string;
  formatY?: (y: number) => string;
  xTicks?: number[];
  /** Whether the x axis runs on to round numbers, as it must where a mark would sit on its end. */
  roundsX?: boolean;
  /** The axis runs from the first to the last. */
  yTicks?: number[];
  log?: boolean;
  height?: number;
}

const DASHES: Record<string, string | undefined> = { line: undefined, dashed: "6 4", dotted: "2 3" };
const MOST_POINTS = 400;

const useStyles = makeStyles({
  figure: { margin: 0 },
  legend: {
    display: "flex",
    flexWrap: "wrap",
    gap: "0 12px",
    margin: 0,
    padding: 0,
    listStyle: "none",
    fontSize: tokens.fontSizeBase200,
  },
  entry: { display: "flex", alignItems: "center", gap: "4px" },
});

/** Keeps the ends, and the lowest and highest of each stretch, so that no peak is lost. */
function thinned(points: Points): Points {
  if (points.length <= MOST_POINTS) return points;
  const stretch = Math.ceil((2 * points.length) / MOST_POINTS);
  const kept = new Set([0, points.length - 1]);
  for (let from = 0; from < points.length; from += stretch) {
    const values = points.slice(from, from + stretch).map(([, y]) => y);
    kept.add(from + values.indexOf(Math.min(...values))).add(from + values.indexOf(Math.max(...values)));
  }
  return [...kept].sort((a, b) => a - b).map((k) => points[k]);
}

function logTicks(exponents: number[]): number[] {
  const [low, high] = [Math.floor(Math.min(...exponents)), Math.ceil(Math.max(...exponents) + 1e-9)];
  const step = Math.ceil((high - low) / 4);
  return Array.from({ length: Math.ceil((high - low) / step) + 1 }, (_, k) => high - k * step).reverse();
}

/** A `tick` is for the bars in tables. */
type LegendEntry = Pick<Series, "name" | "colour"> & { mark: Series["mark"] | "tick" };

function Swatch({ mark, colour }: LegendEntry): ReactElement {
  if (mark === "tick")
    return (
      <svg width={8} height={12} aria-hidden>
        <rect x={3} y={1} width={2} height={10} fill={colour} />
      </svg>
    );
  return (
    <svg width={18} height={12} aria-hidden>
      {mark in DASHES ? (
        <line x1={0} x2={18} y1={6} y2={6} stroke={colour} strokeWidth={2} strokeDasharray={DASHES[mark]} />
      ) : (
        <Symbols cx={9} cy={6} size={60} type={mark === "area" ? "square" : (mark as SymbolType)} fill={colour} />
      )}
    </svg>
  );
}

export function Legend({ entries }: { entries: readonly LegendEntry[] }): ReactElement {
  const styles = useStyles();
  return (
    <ul className={styles.legend}>
      {entries
        .filter(({ name }) => name)
        .map((entry, k) => (
          <li key={k} className={styles.entry}>
            <Swatch {...entry} />
            {entry.name}
          </li>
        ))}
    </ul>
  );
}

function drawn({ points, colour, mark }: Series, key: number): ReactNode {
  const shared = { data: points.map(([x, y]) => ({ x, y })), dataKey: "y" as const, isAnimationActive: false };
  if (mark === "area")
    return (
      <Area
        key={key}
        {...shared}
        stroke={tokens.colorNeutralBackground1}
        strokeWidth={0.5}
        fill={colour}
        fillOpacity={1}
        activeDot={false}
      />
    );
  if (mark in DASHES)
    return (
      <Line
        key={key}
        {...shared}
        stroke={colour}
        strokeWidth={1.5}
        strokeDasharray={DASHES[mark]}
        dot={false}
        activeDot={false}
      />
    );
  const size = mark === "star" ? 110 : points.length > 60 ? 12 : 36;
  return (
    <Scatter
      key={key}
      {...shared}
      shape={({ cx, cy }: { cx?: number; cy?: number }) => (
        <Symbols cx={cx} cy={cy} size={size} type={mark as SymbolType} fill={colour} />
      )}
    />
  );
}

export function Chart({
  title,
  summary,
  series,
  xLabel,
  formatX,
  formatY = figure,
  xTicks,
  roundsX = false,
  yTicks,
  log,
  height = 150,
}: ChartProps): ReactElement | null {
  const styles = useStyles();
  const shown = series
    .map((one) => ({
      ...one,
      points: thinned(
        one.points.map(([x, y]): Points[0] => [x, log ? Math.log10(y) : y]).filter(([, y]) => Number.isFinite(y)),
      ),
    }))
    .filter(({ points }) => points.length);
  if (!shown.length) return null;
  const ticks = log ? logTicks(shown.flatMap(({ points }) => points.map(([, y]) => y))) : yTicks;
  const axis = {
    type: "number",
    stroke: tokens.colorNeutralStroke1,
    tick: { fontSize: 11, fill: tokens.colorNeutralForeground2 },
  } as const;
  const label = xLabel
    ? ({ value: xLabel, position: "insideBottom", fontSize: 11, fill: tokens.colorNeutralForeground2 } as const)
    : undefined;
  return (
    <figure className={styles.figure}>
      <figcaption>
        <Caption1Strong>{title}</Caption1Strong>
      </figcaption>
      <div role="img" aria-label={summary}>
        <ResponsiveContainer height={height} initialDimension={{ width: 280, height }}>
          <ComposedChart margin={{ top: 8, right: 12, bottom: 0, left: 0 }} accessibilityLayer={false}>
            <CartesianGrid vertical={false} stroke={tokens.colorNeutralStroke3} />
            <XAxis
              {...axis}
              dataKey="x"
              domain={roundsX ? ["auto", "auto"] : ["dataMin", "dataMax"]}
              niceTicks={roundsX ? "snap125" : undefined}
              allowDecimals={roundsX || Boolean(xTicks)}
              ticks={xTicks}
              tickFormatter={formatX}
              label={label}
              height={xLabel ? 34 : 22}
            />
            <YAxis
              {...axis}
              width={44}
              ticks={ticks}
              interval={0}
              niceTicks={ticks ? undefined : "snap125"}
              domain={ticks ? [ticks[0], ticks[ticks.length - 1]] : ["auto", "auto"]}
              tickFormatter={(y: number) => formatY(log ? 10 ** y : y)}
            />
            {shown.map(drawn)}
          </ComposedChart>
        </ResponsiveContainer>
      </div>
      <Legend entries={shown} />
    </figure>
  );
}
