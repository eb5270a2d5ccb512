// A statement may stack several tables: one per account or class of asset, beside others of trades, fees and totals.
import { indicesWhere } from "../../../../src/linalg/vector";
import type { Grid } from "../../cells/grid";
import { MOST_CAPTIONS } from "../../outline/captions";
import { ACTIVITY, type Field, headingOf, headsIdentifier } from "./headings";

export interface Section {
  header: number;
  /** The rows below it that are not empty. */
  rows: number[];
  /** Whether each row opens with the section's name, as the header does. */
  isTagged: boolean;
  /** The line of text above the header, which may name an account. A date in it is left out, as it names none. */
  caption?: string;
}

const DATE =
  /\b(?:20\d\d[./-]\d\d?[./-]\d\d?|\d\d?[./-]\d\d?[./-](?:20)?\d\d|(?:\d\d?\.? )?(?:jan|feb|m[aä]r|apr|ma[yi]|ju[nl]|aug|sep|o[ck]t|nov|de[cz])[a-z]{0,6}\.? (?:\d\d?, )?20\d\d|\d\d?:\d\d(?: [ap]m)?)\b/gi;

function fieldsIn(grid: Grid, r: number): Set<Field> {
  return new Set(grid.filledIn(r).flatMap((c) => (grid.isText(r, c) && headingOf(grid.label(r, c))?.field) || []));
}

function headerRows(grid: Grid, filled: readonly number[]): number[] {
  const isWorded = (r: number): boolean => grid.filledIn(r).every((c) => grid.isText(r, c));
  const worded = filled.filter((r) => isWorded(r) && fieldsIn(grid, r).size);
  // A holding may be called Value, so a further header takes two headings.
  const isSure = (r: number): boolean =>
    fieldsIn(grid, r).size > 1 || grid.filledIn(r).some((c) => headsIdentifier(grid.label(r, c)));
  if (worded.length) return worded.filter((r, k) => k === 0 || isSure(r));
  // A title may give the account's "Market value", with its number, so such a row is the last resort.
  return filled.filter((r) => r < MOST_CAPTIONS && fieldsIn(grid, r).size).slice(0, 1);
}

function sectionsOf(grid: Grid): Section[] {
  const filled = indicesWhere(grid.rows, (r) => grid.rowHasValue(r));
  const headers = headerRows(grid, filled);
  return headers.map((header, k) => {
    const below = filled.filter((r) => r > header && r < (headers[k + 1] ?? Infinity));
    const hasTag = (r: number): boolean => grid.isText(r, 0) && grid.label(r, 0) === grid.label(header, 0);
    const isTagged = below.length > 0 && hasTag(below[0]);
    const above = filled[filled.indexOf(header) - 1];
    const [only, second] = above === undefined ? [] : grid.filledIn(above);
    const caption = only !== undefined && second === undefined ? String(grid.label(above, only)) : undefined;
    return { header, rows: isTagged ? below.filter(hasTag) : below, isTagged, caption: caption?.replace(DATE, "") };
  });
}

/** The tables that list what is held. */
export function holdingSections(grid: Grid): Section[] {
  const all = sectionsOf(grid);
  const headings = ({ header }: Section): string[] => grid.filledIn(header).map((c) => String(grid.label(header, c)));
  const rank = ({ header }: Section): number => fieldsIn(grid, header).size;
  const namesAssets = (section: Section): boolean => headings(section).some(headsIdentifier);
  const still = all.filter((section) => !headings(section).some((heading) => ACTIVITY.isIn(heading)));
  // Holdings may give the date on which each was bought.
  const hasHoldings = still.some((section) => rank(section) > 1 || namesAssets(section));
  const candidates = hasHoldings ? still : all.filter((section, k) => still.includes(section) || k === still.length);
  const best = Math.max(...candidates.map(rank));
  const first = candidates.findIndex((section) => rank(section) === best || namesAssets(section));
  return candidates.filter((section, k) => (section.isTagged ? rank(section) === best : k >= first));
}
