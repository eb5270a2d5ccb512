// What the numbers cannot tell, and what only the analyst can choose.
import { Caption1, Checkbox, Field, makeStyles, Radio, RadioGroup, tokens } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { SPACINGS } from "../../src/history/spacing";
import { DATA_KINDS, type DataKind } from "../../src/model/problem";
import { Choice } from "../ui/layout";
import { type Extra, EXTRAS, obstacleTo, type Plan } from "./plan";

const KIND_LABELS: Record<DataKind, string> = {
  prices: "Prices, or index levels",
  returns: "Returns",
  covariance: "A covariance matrix",
};

const EXTRA_LABELS: Record<Extra, [label: string, detail: string]> = {
  compare: ["Compare methods", "Equal weight, least variance and more."],
  walk: ["Walk forward", "How it would have done, with statistics."],
  bands: ["Bands", "How far chance decides the weights."],
};

const UNKNOWN = "not known";

const useStyles = makeStyles({
  group: { display: "flex", flexDirection: "column", border: "none", margin: 0, padding: 0, minWidth: 0 },
  legend: { padding: 0 },
  tick: { marginLeft: "-8px" },
  label: { paddingBottom: 0 },
  detail: { display: "block", color: tokens.colorNeutralForeground2 },
});

interface Tick<T> {
  key: T;
  label: string;
  detail: string;
  disabled?: boolean;
}

function Ticks<T extends string>(props: {
  legend: string;
  ticks: readonly Tick<T>[];
  ticked: readonly T[];
  onChange: (ticked: T[]) => void;
}): ReactElement {
  const styles = useStyles();
  const { ticked, onChange } = props;
  return (
    <fieldset className={styles.group}>
      <legend className={styles.legend}>{props.legend}</legend>
      {props.ticks.map(({ key, label, detail, disabled }) => (
        <Checkbox
          key={key}
          className={styles.tick}
          // Clear of the button that stays in sight at the foot.
          input={{ style: { scrollMarginBottom: 48 } }}
          disabled={disabled}
          checked={ticked.includes(key)}
          onChange={(_, { checked }) => onChange(checked ? [...ticked, key] : ticked.filter((other) => other !== key))}
          label={{
            className: styles.label,
            children: (
              <>
                {label} <Caption1 className={styles.detail}>{detail}</Caption1>
              </>
            ),
          }}
        />
      ))}
    </fieldset>
  );
}

export function Extras({ plan, onChange }: { plan: Plan; onChange: (extras: Extra[]) => void }): ReactElement {
  const ticks = EXTRAS.map((key) => {
    const [[label, detail], obstacle] = [EXTRA_LABELS[key], obstacleTo(key, plan)];
    return { key, label, detail: obstacle ?? detail, disabled: Boolean(obstacle) };
  });
  return <Ticks legend="Also add" ticks={ticks} ticked={plan.extras} onChange={onChange} />;
}

export function Bystanders(props: {
  bystanders: ReadonlyMap<string, string>;
  kept: readonly string[];
  onChange: (kept: string[]) => void;
}): ReactElement {
  const ticks = [...props.bystanders].map(([key, reason]) => ({ key, label: key, detail: `It looks like ${reason}.` }));
  return <Ticks legend="Left out, unless you tick it" ticks={ticks} ticked={props.kept} onChange={props.onChange} />;
}

type KindProps = { kind?: DataKind; onChange: (kind: DataKind) => void };

export function KindQuestion({ kind, onChange }: KindProps): ReactElement {
  return (
    <Field label="What are these numbers?">
      <RadioGroup value={kind ?? ""} onChange={(_, { value }) => onChange(value as DataKind)}>
        {DATA_KINDS.map((one) => (
          <Radio key={one} value={one} label={KIND_LABELS[one]} />
        ))}
      </RadioGroup>
    </Field>
  );
}

export function KindChoice({ kind, onChange }: Required<KindProps>): ReactElement {
  return <Choice label="Read as" value={kind} options={DATA_KINDS} onChange={onChange} />;
}

export function SpacingChoice(props: { perYear?: number; onChange: (perYear?: number) => void }): ReactElement {
  return (
    <Choice
      label="The rows are"
      value={SPACINGS.find(({ perYear }) => perYear === props.perYear)?.name ?? UNKNOWN}
      options={[UNKNOWN, ...SPACINGS.map(({ name }) => name)]}
      onChange={(chosen) => props.onChange(SPACINGS.find(({ name }) => name === chosen)?.perYear)}
    />
  );
}
