import { Input, makeStyles, Select, Slider, tokens } from "@fluentui/react-components";
import { type ReactElement, useId } from "react";
import type { Option, Scale, Turned } from "./dials";
import type { Entry, Field } from "./draft";
import { asTyped, type NumberRule } from "./typed";

export const useControlStyles = makeStyles({
  row: {
    display: "grid",
    gridTemplateColumns: "76px minmax(0, 1fr) 76px",
    alignItems: "center",
    columnGap: "4px",
    fontSize: tokens.fontSizeBase200,
    lineHeight: tokens.lineHeightBase200,
  },
  name: { overflow: "hidden", textOverflow: "ellipsis", whiteSpace: "nowrap" },
  field: { minWidth: 0, "& input": { textAlign: "right" } },
  select: { gridColumn: "2 / 4", minWidth: 0, "& select": { width: "100%", textOverflow: "ellipsis" } },
  // Fluent draws a tick for each step, which at 99 steps is a blur.
  slider: { minWidth: 0, minHeight: "28px", "& .fui-Slider__rail::before": { display: "none" } },
  problem: { gridColumn: "1 / -1", color: tokens.colorStatusDangerForeground1 },
});

interface NumberProps {
  label: string;
  field: Field;
  rule: NumberRule;
  placeholder?: string;
  onChange: (text: string) => void;
}

export function NumberField({
  id,
  label,
  field,
  rule,
  placeholder,
  onChange,
}: NumberProps & { id?: string }): ReactElement {
  const isBare = rule.kind === "percent" && /\d/.test(field.text) && !field.text.includes("%");
  return (
    <Input
      size="small"
      className={useControlStyles().field}
      {...{ id, placeholder }}
      aria-label={label}
      aria-invalid={Boolean(field.problem)}
      inputMode="decimal"
      value={field.text}
      contentAfter={isBare ? <span style={{ fontSize: tokens.fontSizeBase200 }}>%</span> : undefined}
      onChange={(_, { value }) => onChange(value)}
    />
  );
}

export function Problem({ text }: { text?: string }): ReactElement | null {
  const styles = useControlStyles();
  return text ? (
    <span className={styles.problem} role="alert">
      {text}
    </span>
  ) : null;
}

/** A number to slide or to type. `name` stands in for a label that is too long to show. */
export function SliderRow({
  name,
  value,
  scale,
  ...number
}: NumberProps & { name?: string; value?: number; scale: Scale }): ReactElement {
  const styles = useControlStyles();
  const id = useId();
  const { label, field, rule, placeholder, onChange } = number;
  const [min, max, step] = scale.range;
  return (
    <div className={styles.row}>
      <label htmlFor={id} className={name && styles.name} title={name}>
        {name ?? label}
      </label>
      <Slider
        size="small"
        className={styles.slider}
        aria-label={`${label} slider`}
        aria-valuetext={field.text || placeholder}
        {...{ min, max, step }}
        value={value === undefined ? min : Math.min(max, Math.max(min, scale.toSlider(value)))}
        onChange={(_, { value: position }) => onChange(asTyped(scale.fromSlider(position), rule))}
      />
      <NumberField id={id} {...number} />
      <Problem text={field.problem} />
    </div>
  );
}

export function SelectRow(props: {
  label: string;
  value: string;
  options: readonly Option[];
  onChange: (value: string) => void;
}): ReactElement {
  const styles = useControlStyles();
  const id = useId();
  const { label, value, options, onChange } = props;
  const listed = (group?: string): ReactElement[] =>
    options
      .filter((option) => option.group === group)
      .map((option) => (
        <option key={option.value} value={option.value}>
          {option.label}
        </option>
      ));
  return (
    <div className={styles.row}>
      <label htmlFor={id}>{label}</label>
      <Select id={id} size="small" className={styles.select} value={value} onChange={(_, data) => onChange(data.value)}>
        {!value && <option value="">Choose one</option>}
        {listed()}
        {[...new Set(options.flatMap(({ group }) => group ?? []))].map((group) => (
          <optgroup key={group} label={group}>
            {listed(group)}
          </optgroup>
        ))}
      </Select>
    </div>
  );
}

export function DialRow({ dial, onMove }: { dial: Turned; onMove: (move: Entry) => void }): ReactElement {
  const { setting, label, options = [], rule, scale, value, text, none } = dial;
  const onChange = (typed: string): void => onMove({ input: setting, text: typed });
  if (!rule || !scale) return <SelectRow {...{ label, options, onChange }} value={text} />;
  const number = typeof value === "number" ? value : undefined;
  return <SliderRow {...{ label, rule, scale, onChange }} field={dial} value={number} placeholder={none} />;
}
