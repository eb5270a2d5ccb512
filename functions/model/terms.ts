// The columns of the model's `assets`, and its `limits`: what is asked of each asset and each group.
import { type Findings, labelAt, type Nameable, nameKey, quoted, readLimits, say } from "../../sheets/read";
import type { Smoothing } from "../../src/history/smoothing";
import { MOST_WEIGHT } from "../../src/limits/mandate";
import { indicesWhere, type Vector, vectorOf } from "../../src/linalg/vector";
import { alternatives } from "../declare";
import type { Classification, SheetProblem, SheetTerms } from "../problem";
import { type Column, COLUMN_KEYS, columnHeaded, type ColumnKey, COLUMNS } from "./columns";
import type { ModelSettings } from "./setting";
import { sidesIn, warnOfUnusedSides } from "./sides";
import { smoothingIn } from "./smoothing";
import type { AssetTable, Universe } from "./universe";

/** Where the range has its assets and columns, and room for more. Rows and columns count from 0. */
export interface AssetPlaces {
  header: number;
  rows: number[];
  columns: Partial<Record<ColumnKey, number>>;
  free: number[];
  width: number;
}

/** The pane shows risk by group, so a column that is headed so is of use without any limit. */
const GROUP_HEADING = nameKey("Group");

/** One empty classification: with none at all, a refusal would ask for an argument `groups`. */
const NO_GROUPS = [new Map<string, number[]>()];

/** An older workbook may have words under Return, or past returns there beside an Expected return. */
function columnOfReturns({ grid, header, rows, columns }: AssetTable): number | undefined {
  const headed = columns.filter(
    (c) => columnHeaded(grid.label(header, c)) === "expectedReturn" && rows.some((r) => grid.isFigure(r, c)),
  );
  return headed.find((c) => nameKey(grid.label(header, c)) !== nameKey(COLUMNS.expectedReturn.heading)) ?? headed[0];
}

function termOf(table: AssetTable, c: number): ColumnKey | undefined {
  const key = columnHeaded(table.grid.label(table.header, c));
  return key === "expectedReturn" && table.columns.includes(c) && c !== columnOfReturns(table) ? undefined : key;
}

function whyNotNegative({ holds }: Column, hasSides: boolean): string {
  if (holds === "sizes") return "but cannot be negative. Correct it.";
  return hasSides
    ? "but Side gives the sign. Use 0 or more."
    : "but weights are long-only. Use 0 or more, and give a short asset the Side short.";
}

/** With no `column`, they are an exposure. */
function numbersIn(table: AssetTable, c: number, column?: Column): Vector {
  const { grid, header, rows, columns } = table;
  const hasSides = columns.some((k) => termOf(table, k) === "side");
  const heading = String(grid.label(header, c));
  return vectorOf(rows.length, (i) => {
    const saysNone = column?.holds === "bounds" && nameKey(grid.label(rows[i], c)) === "none";
    if (saysNone || grid.kind(rows[i], c) === "blank") return column?.blank ?? 0;
    const value = grid.requireNumber(rows[i], c, () => heading);
    if (!column || value >= 0 || column.holds === "positions") return value;
    if (column.holds === "amounts" && hasSides) return value;
    throw grid.refusal(rows[i], c, whyNotNegative(column, hasSides), heading);
  });
}

/** A rate of 1 is the base currency. */
function seriesIn({ grid, rows }: AssetTable, c: number): (string | undefined)[] {
  return rows.map((r) => (grid.number(r, c) === 1 ? undefined : labelAt(grid, r, c)?.toString()));
}

function valuesIn(table: AssetTable, c: number, column: Column): Vector | (string | undefined)[] | Smoothing[] {
  if (column.holds === "smoothing") return smoothingIn(table, c);
  // They are checked only where they are used.
  if (column.holds === "returns")
    return Float64Array.from(table.rows, (r) =>
      table.grid.kind(r, c) === "blank" ? column.blank : table.grid.number(r, c),
    );
  if (column.holds === "sides") return sidesIn(table, c);
  return column.holds === "series" ? seriesIn(table, c) : numbersIn(table, c, column);
}

function termsIn(table: AssetTable, columns: readonly number[], findings: Findings): SheetTerms {
  const read = columns.flatMap((c) => {
    const key = termOf(table, c);
    if (!key) return [];
    return [[key, valuesIn(table, c, COLUMNS[key])] as const];
  });
  for (const [key, values] of read) if (values instanceof Float64Array) COLUMNS[key].warnOf?.(values, findings);
  return Object.fromEntries(read);
}

function groupsIn({ grid, rows }: AssetTable, c: number): Map<string, number[]> {
  const members = new Map<string, number[]>();
  rows.forEach((r, asset) => {
    const group = labelAt(grid, r, c);
    if (group !== undefined) members.set(nameKey(group), [...(members.get(nameKey(group)) ?? []), asset]);
  });
  return members;
}

function refuseRepeatedHeadings(table: AssetTable): void {
  const { grid, header, columns } = table;
  const keys = columns.map((c) => termOf(table, c) ?? nameKey(grid.labelIfAny(header, c) ?? ""));
  const again = columns.find((_, k) => keys[k] && keys.indexOf(keys[k]) < k);
  if (again !== undefined)
    throw grid.refusal(header, again, "but an earlier column says the same. Rename or remove one.");
}

function reportUnused({ grid, header }: AssetTable, c: number, findings: Findings): void {
  const heading = grid.labelIfAny(header, c);
  const meant = Object.values(COLUMNS).find(({ nearMisses }) => nearMisses?.isIn(heading))?.heading;
  if (meant)
    throw grid.refusal(header, c, `which nothing uses. If it is meant to bind, head it "${meant}"; if not, rename it.`);
  if (nameKey(heading ?? "") === GROUP_HEADING)
    return findings.note(
      grid.place(header, c),
      "no limit names a group, so the groups only break down the risk in the pane.",
    );
  findings.warn(
    grid.place(header, c),
    say`nothing uses ${heading === undefined ? say`${grid.line("column", c)}, which has no heading` : `the column ${quoted(heading)}`}. Name it or its groups in limits, or head it ${alternatives(COLUMN_KEYS.map((key) => COLUMNS[key].heading))}.`,
  );
}

/** The columns of text, whether or not a limit names their groups. */
function classificationsOf({ grid, header, rows }: AssetTable, columns: readonly number[]): Classification[] {
  return columns
    .filter((c) => rows.some((r) => grid.isText(r, c)))
    .map((c) => ({
      heading: String(grid.labelIfAny(header, c) ?? "Group"),
      groups: rows.map((r) => String(grid.labelIfAny(r, c) ?? "")),
    }));
}

export function assetPlacesOf(table: AssetTable): AssetPlaces {
  const { grid, header, rows, columns } = table;
  const [first] = indicesWhere(grid.columns, (c) => grid.columnHasValue(c));
  // Of two columns under one heading, the one that has values comes last, and so stands.
  const headed = [...indicesWhere(grid.columns, () => true).reverse(), ...columns].flatMap((c) => {
    const key = termOf(table, c);
    return key ? [[key, c]] : [];
  });
  const free = indicesWhere(grid.columns, (c) => c > first && !grid.columnHasValue(c));
  return { header, rows, columns: Object.fromEntries(headed), free, width: grid.columns };
}

export function readTerms(
  { assets, table }: Universe,
  limitsRange: unknown,
  strategies: readonly ModelSettings[],
  findings: Findings,
): Pick<SheetProblem, "terms" | "classifications"> {
  const { names } = assets;
  const mostWeight = strategies.some(({ limitsOn }) => limitsOn === "final") ? MOST_WEIGHT : 1;
  if (!table) {
    const { limits } = readLimits(limitsRange, () => ({ groups: NO_GROUPS, model: { mostWeight } }), assets, findings);
    return { terms: { names, limits } };
  }
  refuseRepeatedHeadings(table);
  const { grid, header, rows, columns } = table;
  const reserved = columns.filter((c) =>
    COLUMN_KEYS.some((key) => key === termOf(table, c) && COLUMNS[key].isReserved),
  );
  const terms = termsIn(table, reserved, findings);

  const others = columns.filter((c) => !reserved.includes(c));
  const used = new Set<number>();
  const keyOf = (c: number): string => nameKey(grid.label(header, c));
  const nameable = (mentioned: ReadonlySet<string>, bearers: readonly string[]): Nameable => {
    // An exposure with a stray word in it is refused at that cell, and not taken for a classification.
    const exposures = others.filter((c) => mentioned.has(keyOf(c)) && rows.some((r) => grid.isFigure(r, c)));
    const classifications = others.filter((c) => !exposures.includes(c) && rows.some((r) => grid.isText(r, c)));
    const groups = classifications.map((c) => groupsIn(table, c));
    const named = classifications.filter((_, k) => [...mentioned, ...bearers].some((key) => groups[k].has(key)));
    for (const c of [...exposures, ...named]) used.add(c);
    return {
      groups: [...NO_GROUPS, ...groups],
      model: { mostWeight, benchmark: terms.benchmark },
      exposures: new Map(exposures.map((c) => [keyOf(c), numbersIn(table, c)])),
    };
  };
  const { limits } = readLimits(limitsRange, nameable, assets, findings);
  const declared = others.filter((c) => (used.has(c) ? termOf(table, c) === "expectedReturn" : termOf(table, c)));
  for (const c of used) if (termOf(table, c) === "side") warnOfUnusedSides(table, c, findings);
  const undeclared = others.filter((c) => !declared.includes(c));
  for (const c of undeclared) if (!used.has(c)) reportUnused(table, c, findings);
  return {
    terms: { ...terms, ...termsIn(table, declared, findings), names, limits },
    classifications: classificationsOf(table, undeclared),
  };
}
