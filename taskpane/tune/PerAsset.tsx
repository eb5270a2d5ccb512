import { Button, Input, makeStyles, mergeClasses, tokens } from "@fluentui/react-components";
import { type ReactElement, useState } from "react";
import { indicesWhere } from "../../src/linalg/vector";
import { Hint, Section } from "../ui/layout";
import { NumberField, Problem, SliderRow, useControlStyles } from "./Controls";
import { percentScale, type Scale } from "./dials";
import { CLASS, type Drafted, type Entry, type Field, SHARE } from "./draft";

const PAGE = 8;

const useStyles = makeStyles({
  bounds: { gridTemplateColumns: "minmax(0, 1fr) 76px 76px" },
  heading: { textAlign: "right", paddingRight: "8px", color: tokens.colorNeutralForeground2 },
});

/** The assets to list: a page of those that match the search, and any whose field needs mending. */
function useListed(
  names: readonly string[],
  label: string,
  hasProblem: (i: number) => boolean,
): { search: ReactElement | null; listed: number[]; more: ReactElement | null } {
  const [query, setQuery] = useState("");
  const [count, setCount] = useState(PAGE);
  const isLong = names.length > PAGE;
  const sought = isLong ? query.trim().toLowerCase() : "";
  const found = indicesWhere(names.length, (i) => names[i].toLowerCase().includes(sought));
  const page = new Set(found.slice(0, count));
  const rest = found.length - page.size;
  const showMore = (
    <Button size="small" onClick={() => setCount(5 * count)}>
      Show more ({rest.toLocaleString("en")} left)
    </Button>
  );
  const nothing = found.length ? null : <Hint>No name has that in it.</Hint>;
  return {
    search: isLong ? (
      <Input
        type="search"
        size="small"
        aria-label={label}
        placeholder={`Search ${names.length.toLocaleString("en")} names`}
        value={query}
        onChange={(_, { value }) => setQuery(value)}
      />
    ) : null,
    listed: indicesWhere(names.length, (i) => page.has(i) || hasProblem(i)),
    more: rest ? showMore : nothing,
  };
}

/** Among many assets a budget is a fraction of a percent, which a slider up to 100 could not reach. */
function budgetScale(count: number): Scale {
  if (count <= 20) return percentScale(0, 100, 1);
  return count <= 100 ? percentScale(0, 25, 0.25) : percentScale(0, 5, 0.05);
}

interface PerAssetProps {
  names: readonly string[];
  onMove: (move: Entry) => void;
}

export function ClassBudgets({ names, classes, onMove }: PerAssetProps & { classes: Drafted }): ReactElement {
  const { search, listed, more } = useListed(names, "Search the classes", (k) => Boolean(classes.fields[k].problem));
  return (
    <Section title="Risk by class">
      {search}
      <div>
        {listed.map((k) => (
          <SliderRow
            key={k}
            name={names[k]}
            label={`Risk of ${names[k]}`}
            field={classes.fields[k]}
            value={classes.values[k]}
            rule={SHARE}
            scale={percentScale(0, 100, 1)}
            onChange={(text) => onMove({ input: CLASS, asset: k, text })}
          />
        ))}
      </div>
      {more}
      <Hint>Classes that sum to 100% stay so. The budgets below share out the risk within each.</Hint>
    </Section>
  );
}

export function Budgets({ names, budget, onMove }: PerAssetProps & { budget: Drafted }): ReactElement {
  const { search, listed, more } = useListed(names, "Search the budgets", (i) => Boolean(budget.fields[i].problem));
  return (
    <Section title="Risk budgets">
      {search}
      <div>
        {listed.map((asset) => (
          <SliderRow
            key={asset}
            name={names[asset]}
            label={`Budget of ${names[asset]}`}
            field={budget.fields[asset]}
            value={budget.values[asset]}
            rule={SHARE}
            scale={budgetScale(names.length)}
            onChange={(text) => onMove({ input: "budget", asset, text })}
          />
        ))}
      </div>
      {more}
      <Hint>Those that you have not moved rescale. A budget of 0 leaves it out.</Hint>
    </Section>
  );
}

export function Bounds({
  names,
  min,
  max,
  onMove,
  hint,
}: PerAssetProps & { min: Drafted; max: Drafted; hint?: string }): ReactElement {
  const [styles, controls] = [useStyles(), useControlStyles()];
  const className = mergeClasses(controls.row, styles.bounds);
  const { search, listed, more } = useListed(names, "Search the bounds", (i) =>
    Boolean(min.fields[i].problem ?? max.fields[i].problem),
  );
  const row = (name: string, asset?: number): ReactElement => {
    const fieldIn = ({ all, fields }: Drafted): Field => (asset === undefined ? all : fields[asset]);
    const input = (term: string, heading: string, column: Drafted): ReactElement => (
      <NumberField
        label={`${heading} of ${name}`}
        field={fieldIn(column)}
        rule={SHARE}
        placeholder={asset === undefined && new Set(column.values).size > 1 ? "varies" : "none"}
        onChange={(text) => onMove({ input: term, asset, text })}
      />
    );
    return (
      <div key={asset} className={className}>
        <span className={controls.name} title={name}>
          {asset === undefined ? <b>{name}</b> : name}
        </span>
        {input("min", "Min", min)}
        {input("max", "Max", max)}
        <Problem text={fieldIn(min).problem ?? fieldIn(max).problem} />
      </div>
    );
  };
  return (
    <Section title="Bounds on weights">
      {search}
      <div className={className} aria-hidden>
        <span />
        <span className={styles.heading}>Min</span>
        <span className={styles.heading}>Max</span>
      </div>
      {row("Every asset")}
      {listed.map((asset) => row(names[asset], asset))}
      {more}
      {hint && <Hint>{hint}</Hint>}
    </Section>
  );
}
