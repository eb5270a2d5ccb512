import { Input, makeStyles, Slider, Textarea } from "@fluentui/react-components";
import type { ReactElement } from "react";
import type { Solve } from "../../functions/call";
import { DEFAULTS } from "../../src/solve/settings";
import { METHODS } from "../../src/solve/solution";
import { Choice, Hint, Labelled, Row } from "../ui/layout";
import { type Draft, STARTS } from "./draft";

interface Dial {
  key: "L" | "tolerance" | "maxIterations";
  label: string;
  /** The slider's range and step, in the units of `toSlider`. */
  range: [min: number, max: number, step: number];
  toSlider: (value: number) => number;
  fromSlider: (position: number) => number;
}

const DIALS: Dial[] = [
  { key: "L", label: "L", range: [1, 99, 1], toSlider: (L) => 100 * L, fromSlider: (position) => position / 100 },
  {
    key: "tolerance",
    label: "Tolerance",
    range: [-14, -2, 1],
    toSlider: Math.log10,
    fromSlider: (position) => Number(`1e${position}`),
  },
  {
    key: "maxIterations",
    label: "Iteration limit",
    range: [0, 5, 0.25],
    toSlider: Math.log10,
    fromSlider: (position) => Math.round(Number((10 ** position).toPrecision(2))),
  },
];

const useStyles = makeStyles({
  dial: {
    display: "grid",
    gridTemplateColumns: "60px minmax(0, 1fr) 76px",
    alignItems: "center",
    gap: "4px",
    overflowWrap: "normal",
  },
  shrink: { minWidth: 0 },
  // Fluent draws a tick for each step, which at 99 steps is a blur.
  slider: { minWidth: 0, "& .fui-Slider__rail::before": { display: "none" } },
});

export function Controls({
  draft,
  solve,
  onChange,
}: {
  draft: Draft;
  solve?: Solve;
  onChange: (change: Draft) => void;
}): ReactElement {
  const styles = useStyles();
  const shown = (key: Dial["key"] | "method"): string => draft[key] ?? String((solve ?? DEFAULTS)[key]);
  return (
    <>
      {DIALS.map(({ key, label, range: [min, max, step], toSlider, fromSlider }) => (
        <div key={key} className={styles.dial}>
          <label htmlFor={`tune-${key}`}>{label}</label>
          <Slider
            className={styles.slider}
            aria-label={`${label} slider`}
            aria-valuetext={shown(key)}
            {...{ min, max, step }}
            value={Math.min(max, Math.max(min, toSlider(Number(shown(key))) || 0))}
            onChange={(_, { value }) => onChange({ [key]: String(fromSlider(value)) })}
          />
          <Input
            id={`tune-${key}`}
            className={styles.shrink}
            inputMode="decimal"
            value={shown(key)}
            onChange={(_, { value }) => onChange({ [key]: value })}
          />
        </div>
      ))}
      <Row>
        <Choice label="Method" value={shown("method")} options={METHODS} onChange={(method) => onChange({ method })} />
        <Choice
          label="Start"
          value={draft.start ?? STARTS[0]}
          options={STARTS}
          onChange={(start) => onChange({ start })}
        />
      </Row>
      {draft.start === "Typed" && (
        <div>
          <Labelled label="Starting weights">
            <Textarea value={draft.typedStart ?? ""} onChange={(_, { value }) => onChange({ typedStart: value })} />
          </Labelled>
          <Hint>One per asset, in the order of the matrix, with spaces between.</Hint>
        </div>
      )}
    </>
  );
}
