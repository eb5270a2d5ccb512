// Which column is which. Quantity × price = value decides first, and the headings second.
import { indicesWhere, sum } from "../../../../src/linalg/vector";
import { nameKey } from "../../assets/names";
import type { Grid } from "../../cells/grid";
import { TICKER } from "../../cells/words";
import { Refusal } from "../../errors";
import { mention, say } from "../../wording";
import { ACCOUNT, COST, type Field, headingOf, headsIdentifier, MARGIN, MULTIPLIER, NAME, WEIGHT } from "./headings";
import type { Section } from "./sections";

export interface Columns extends Partial<Record<Field, number>> {
  name: number;
  /** Tickers, codes and descriptions, with `name` first. */
  identifiers: number[];
  accounts: number[];
  multiplier?: number;
  /** Further values, as in the account's own currency. */
  otherValues: number[];
  /** All that hold something, other than `name` and the four fields. */
  spare: number[];
}

type Amounts = Partial<Record<Field, number>>;

/** Enough rows to tell columns apart. */
const SAMPLED = 60;
/** A price is shown to fewer digits than went into the value. */
const ROUNDED = 1e-3;
/** Bonds and pence are priced per 100, and options per share of 100. */
const SCALES = [1, 0.01, 100];

export const agrees = (value: number, worth: number): boolean => Math.abs(value - worth) <= ROUNDED * Math.abs(value);

class Table {
  readonly filled: number[];
  private readonly sample: number[];

  constructor(
    readonly grid: Grid,
    readonly section: Section,
  ) {
    this.filled = indicesWhere(grid.columns, (c) => section.rows.some((r) => !grid.isEmpty(r, c)));
    this.sample = section.rows.slice(0, SAMPLED);
  }

  /** "Local value" may stand over a column of currencies, with its amounts unheaded in the next. */
  heading(c: number): string {
    const over = (column: number): string => String(this.grid.labelIfAny(this.section.header, column) ?? "");
    const isShared = !over(c) && this.filled.includes(c - 1) && !this.hasFigures(c - 1) && this.hasFigures(c);
    return isShared && headingOf(over(c - 1)) ? over(c - 1) : over(c);
  }

  hasFigures(c: number): boolean {
    return this.section.rows.some((r) => this.grid.isFigure(r, c));
  }

  /** The columns that are headed as a field, the plainly headed first. */
  headed(field: Field): { all: number[]; plain: number[] } {
    const columns = indicesWhere(this.grid.columns, (c) => headingOf(this.heading(c))?.field === field);
    const isOverCodes = (c: number): boolean =>
      columns.includes(c + 1) && this.grid.isEmpty(this.section.header, c + 1);
    const plain = columns.filter((c) => headingOf(this.heading(c))?.isPlain && !isOverCodes(c));
    return { plain, all: [...plain, ...columns.filter((c) => !plain.includes(c) && this.hasFigures(c))] };
  }

  /** Columns of numbers whose headings say nothing of what they are. */
  unknown(): number[] {
    const isOpen = (heading: string): boolean =>
      !headingOf(heading) &&
      !headsIdentifier(heading) &&
      !COST.isIn(heading) &&
      !WEIGHT.isIn(heading) &&
      !/%/.test(heading);
    const holdsWeights = (c: number): boolean =>
      agrees(100, sum(this.section.rows.map((r) => this.grid.number(r, c) || 0)));
    return this.filled.filter((c) => this.hasFigures(c) && isOpen(this.heading(c)) && !holdsWeights(c));
  }

  /** The share of the rows with all these figures in which the factors multiply to the product. */
  fit(product: number, factors: readonly number[], scales: readonly number[] = [1]): number {
    if (new Set([product, ...factors]).size <= factors.length) return 0;
    const rows = this.sample.filter((r) => [product, ...factors].every((c) => this.grid.isFigure(r, c)));
    const fits = (r: number): boolean => {
      const worth = factors.reduce((total, c) => total * this.grid.number(r, c), 1);
      return scales.some((scale) => agrees(this.grid.number(r, product), scale * worth));
    };
    return rows.filter(fits).length / (rows.length || 1);
  }
}

/** The best of the columns that multiply out in half of the rows or more. Among equals, the first. */
function fitting(table: Table, quantities: number[], prices: number[], values: number[]): Amounts | undefined {
  let [best, most]: [Amounts | undefined, number] = [undefined, 0];
  for (const Quantity of quantities)
    for (const Price of prices)
      for (const Value of values) {
        const [scaled, exact] = [SCALES, [1]].map((scales) => table.fit(Value, [Quantity, Price], scales));
        if (scaled >= 0.5 && scaled + exact > most) [best, most] = [{ Quantity, Price, Value }, scaled + exact];
      }
  return best;
}

function amountsIn(table: Table): Amounts {
  const [quantities, prices, values] = (["Quantity", "Price", "Value"] as const).map(
    (field) => table.headed(field).all,
  );
  const only = (field: Field): number | undefined => {
    const { all, plain } = table.headed(field);
    const [first, second] = plain.length || field === "Value" ? plain : all;
    if (second === undefined) return first ?? all.at(0);
    throw table.grid.refusal(table.section.header, second, `a second ${field} column. Leave one out.`);
  };
  // Cost multiplies out as well as value does, so two of the three must be headed.
  const unknown = table.unknown();
  const found =
    fitting(table, quantities, prices, values) ??
    fitting(table, quantities, prices, unknown) ??
    (prices.length ? undefined : fitting(table, quantities, unknown, values)) ??
    (quantities.length ? undefined : fitting(table, unknown, prices, values));
  // A value that is plainly headed stands, even where it does not multiply out.
  const overrules = found?.Value !== undefined && !values.includes(found.Value) && table.headed("Value").plain.length;
  if (found && !overrules) return { ...found, Lot: only("Lot") };
  const [Quantity, Value] = [only("Quantity"), only("Value")];
  const isValueAlone = Quantity === undefined && Value !== undefined && !table.headed("Price").plain.length;
  return { Quantity, Price: isValueAlone ? undefined : only("Price"), Value, Lot: only("Lot") };
}

/** One that is headed so, or a factor that takes quantity × price to another column. */
function multiplierIn(table: Table, { Quantity, Price }: Amounts, spare: readonly number[]): number | undefined {
  const { grid, section } = table;
  const headed = spare.find((c) => MULTIPLIER.isIn(table.heading(c)));
  if (headed !== undefined || Quantity === undefined || Price === undefined) return headed;
  const unknown = table.unknown().filter((c) => spare.includes(c));
  const isWhole = (c: number): boolean => section.rows.every((r) => !(Math.abs(grid.number(r, c) % 1) > 0));
  const products = [...table.headed("Value").all, ...unknown];
  return unknown.find((c) => isWhole(c) && products.some((product) => table.fit(product, [Quantity, Price, c]) === 1));
}

/** The column with most of the wanted names. Among equals: one headed as names, one of text, a first one of tickers. */
function namesIn(
  table: Table,
  written: Grid,
  spare: readonly number[],
  wanted: ReadonlySet<string>,
): number | undefined {
  const { header, rows, isTagged } = table.section;
  const lines = rows.filter((r) => table.filled.some((c) => table.grid.isFigure(r, c)));
  const holds = (c: number, test: "isText" | "isName"): boolean =>
    !isTagged &&
    lines.some((r) => !written.isEmpty(r, c)) &&
    lines.every((r) => written.isEmpty(r, c) || written[test](r, c));

  const likely = [
    ...spare.filter((c) => TICKER.is(table.heading(c))),
    ...spare.filter((c) => NAME.is(table.heading(c))),
    ...spare.filter((c) => holds(c, "isText") && !ACCOUNT.isIn(table.heading(c))),
    ...spare.filter((c) => headsIdentifier(table.heading(c))),
    ...spare.filter((c) => holds(c, "isText")),
    ...spare.filter((c) => c <= written.filledIn(header)[0] && holds(c, "isName")),
  ];
  const matches = (c: number): number =>
    new Set(rows.map((r) => nameKey(written.label(r, c))).filter((key) => wanted.has(key))).size;
  const counts = new Map([...likely, ...spare].map((c) => [c, matches(c)]));
  const most = Math.max(...counts.values());
  return most > 0 ? [...counts.keys()].find((c) => counts.get(c) === most) : likely.at(0);
}

export function columnsOf(grid: Grid, written: Grid, section: Section, wanted: ReadonlySet<string>): Columns {
  const table = new Table(grid, section);
  const amounts = amountsIn(table);
  const others = table.filled.filter((c) => !Object.values(amounts).includes(c));
  const name = namesIn(table, written, others, wanted);
  if (name === undefined)
    throw new Refusal(say`${mention("holdings")} has no names. Select the column of asset names too.`);
  const spare = others.filter((c) => c !== name);
  const isAccount = (c: number): boolean =>
    ACCOUNT.isIn(table.heading(c)) &&
    !/%|percent|weight|value/i.test(table.heading(c)) &&
    section.rows.every((r) => grid.isEmpty(r, c) || grid.isName(r, c));
  // One account may hold a security both outright and on margin.
  const isSubAccount = (c: number): boolean =>
    section.rows.some((r) => MARGIN.is(grid.label(r, c))) &&
    section.rows.every((r) => grid.isEmpty(r, c) || grid.isText(r, c));
  return {
    ...amounts,
    name,
    identifiers: [name, ...spare.filter((c) => headsIdentifier(table.heading(c)))],
    accounts: spare.filter((c) => isAccount(c) || isSubAccount(c)),
    multiplier: multiplierIn(table, amounts, spare),
    otherValues: table.headed("Value").all.filter((c) => spare.includes(c)),
    spare,
  };
}
