// The report's sheet: a first page that stands alone, then its basis, each list in full, and the studies.
import { formatArea } from "../../sheets/workbook/address";
import type { NewSheet } from "../../sheets/workbook/workbook";
import { sum } from "../../src/linalg/vector";
import { COUNT, FINE_PERCENT, isAbsent, PERCENT } from "../print/exhibit";
import { Pages, paragraphOf, type Piece } from "../print/pages";
import { factOf, type Headline, MOST_HEADLINES, writeExhibit, writeHead } from "../print/write";
import { counted } from "../ui/format";
import { abridged, isTooLong } from "./abridge";
import { type Contents, type Listing, stampOf } from "./contents";
import { byAsset, byFactor, byGroup } from "./holdings";

/** No page holds more rows of one list. */
const MOST_ROWS = 60;
const WARNINGS = "Warnings";

/** A row of the report that gives the weight and the risk of some assets. */
export interface Stated {
  name: string;
  assets: number[];
  /** Of its name, weight, share and any budget. */
  cells: string[];
}

/** Where the report has what a check can recompute. */
export interface Statements {
  volatility?: string;
  /** The full list of assets, by asset. */
  assets: Map<number, Stated>;
  /** Groups, totals, and the first page's copy of the largest assets. */
  sums: Stated[];
}

const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

export function allWarnings({ warnings, studies, trades }: Omit<Contents, "check">): string[] {
  const ofParts = [...studies, { name: "Trades", part: trades }].flatMap(({ name, part }) => {
    if (isAbsent(part)) return [];
    return part.warnings.filter((text) => !warnings.includes(text)).map((text) => `${name}: ${text}`);
  });
  return [...warnings, ...ofParts];
}

function failuresOf({ studies, trades, check }: Contents): string[] {
  const parts = [...studies, { name: "Trades", part: trades }, { name: "Check", part: check }];
  return parts.flatMap(({ name, part }) => (isAbsent(part) && part.failed ? `${name}: ${part.absent}` : []));
}

/** The volatility, where it is known, is the first. */
function headlinesOf({ portfolio, asked, trades }: Contents, warnings: number): Headline[] {
  const { annualVolatility, volatility, weights, shares, inAmounts } = portfolio;
  const gross = sum(weights.map(Math.abs));
  const largest = (values: number[]): number => values.reduce((a, b) => Math.max(a, b));
  const all: (Headline | false | undefined)[] = [
    annualVolatility !== undefined && { label: "Annual volatility", entry: annualVolatility, format: PERCENT },
    annualVolatility === undefined &&
      volatility !== undefined && { label: "Volatility per period", entry: volatility, format: FINE_PERCENT },
    ...((!isAbsent(trades) && trades.headlines) || []),
    { label: "Holdings", entry: weights.filter(Boolean).length, format: COUNT },
    !inAmounts && Math.abs(gross - 1) > 1e-6 && { label: "Gross exposure", entry: gross, format: "0%" },
    shares && { label: "Largest risk share", entry: largest(shares), format: PERCENT },
    asked.limits && { label: "Limits that bind", entry: `${asked.binding} of ${asked.limits.table.rows.length}` },
    !inAmounts && { label: "Largest weight", entry: largest(weights.map(Math.abs)), format: PERCENT },
    { label: WARNINGS, entry: warnings, format: COUNT },
  ];
  return all.filter((one) => typeof one === "object").slice(0, MOST_HEADLINES);
}

function basisOf({ origin, asked, check }: Contents): Piece[][] {
  const checked = isAbsent(check)
    ? check.absent
    : `The sheet "${check.sheet}" recomputes this report's risk shares in ordinary formulas.`;
  const source = `A snapshot of ${origin.address}, written by RiskBudget on ${stampOf(origin)}. It does not follow later changes to the workbook.`;
  return [...asked.facts, ["Independent check", checked], ["Source", source]].flatMap(([term, text]) =>
    factOf(term, text),
  );
}

const warningLines = (warnings: readonly string[]): Piece[][] =>
  warnings.flatMap((text) => paragraphOf(capitalised(text), "warning"));

/** One attempt at the report, with at most `most` rows of each list on its first page. */
class Draft {
  readonly pages: Pages;
  readonly statements: Statements = { assets: new Map(), sums: [] };
  /** The page on which each list starts in full, by its title. */
  readonly found = new Map<string, number>();
  private readonly warnings: string[];
  /** Those that the first page has, and the further ways of grouping. */
  private readonly lists: { first: Listing[]; later: Listing[]; assets: Listing };

  constructor(
    private readonly contents: Contents,
    private readonly most: number,
  ) {
    const { origin, portfolio, asked, trades } = contents;
    this.pages = new Pages(`${origin.title}  ·  ${stampOf(origin)}`);
    this.warnings = [...failuresOf(contents), ...allWarnings(contents)];
    const [[groups, ...later], assets] = [byGroup(portfolio), byAsset(portfolio)];
    const factors = portfolio.factors && byFactor(portfolio.factors);
    const first = [groups, factors, assets, asked.limits, isAbsent(trades) ? undefined : trades];
    this.lists = { first: first.filter((one) => one !== undefined), later, assets };
  }

  /** `pageOf` is what an earlier draft found. */
  writeFirstPage(pageOf = this.found): this {
    const { pages, contents, warnings, most } = this;
    const { origin, asked, portfolio } = contents;
    const [first] = writeHead(pages, origin.title, asked.summary, headlinesOf(contents, warnings.length));
    if (portfolio.volatility !== undefined) this.statements.volatility = first;
    pages.flow(paragraphOf(`${asked.basis} Written on ${stampOf(origin)}.`, "caption"));

    const rest = `${counted(warnings.length - most, "more warning")}: all are listed from page ${pageOf.get(WARNINGS) ?? 2}.`;
    const shown = isTooLong(warnings, most) ? [...warnings.slice(0, most), rest] : warnings;
    if (shown.length) pages.passage(WARNINGS, warningLines(shown));
    for (const listing of this.lists.first) {
      const isCut = isTooLong(listing.table.rows, most);
      this.list(isCut ? abridged(listing, most, pageOf.get(listing.title) ?? 2) : listing);
    }
    return this;
  }

  writeRest(): this {
    const { pages, contents, warnings, most, lists, found } = this;
    const long = lists.first.filter(({ table }) => isTooLong(table.rows, most));
    if (long.length || isTooLong(warnings, most)) pages.turn();
    pages.passage("How the figures were made", basisOf(contents));
    if (isTooLong(warnings, most)) found.set(WARNINGS, pages.passage("All warnings", warningLines(warnings)));
    for (const listing of lists.later) this.list(listing);
    for (const listing of long) found.set(listing.title, this.list(listing));
    for (const { part } of contents.studies)
      for (const exhibit of isAbsent(part) ? [] : part.exhibits) writeExhibit(pages, exhibit);
    const { address, formula } = contents.origin;
    pages.below(`The formula in ${address}, not printed`, 1, (row) => [
      { at: formatArea({ row, column: 0 }), cells: [[formula.replace(/^=/, "")]] },
    ]);
    return this;
  }

  /** Gives its first page. */
  private list(listing: Listing): number {
    const { page, cells } = writeExhibit(this.pages, listing) ?? { page: this.pages.page, cells: [] };
    const { table, members } = listing;
    const rows = [...table.rows, table.others, table.total].filter((row) => row !== undefined);
    const all = members ? [...members, this.contents.portfolio.order] : [];
    all.forEach((assets, r) => {
      const stated = { name: String(rows[r][0]), assets, cells: cells[r] };
      if (listing === this.lists.assets && r < table.rows.length) this.statements.assets.set(assets[0], stated);
      else this.statements.sums.push(stated);
    });
    return page;
  }
}

/** The most rows of each list with which the first page still fits, by bisection. */
function mostRowsFor(contents: Contents): number {
  const fits = (most: number): boolean => new Draft(contents, most).writeFirstPage().pages.page === 1;
  if (fits(MOST_ROWS)) return MOST_ROWS;
  let [low, high] = [1, MOST_ROWS];
  while (high - low > 1) {
    const middle = Math.floor((low + high) / 2);
    [low, high] = fits(middle) ? [middle, high] : [low, middle];
  }
  return low;
}

export function reportSheet(contents: Contents, name: string): { sheet: NewSheet; statements: Statements } {
  const most = mostRowsFor(contents);
  const first = new Draft(contents, most).writeFirstPage().writeRest();
  // The first page names the pages that have its lists in full.
  const { pages, statements } = first.found.size
    ? new Draft(contents, most).writeFirstPage(first.found).writeRest()
    : first;
  return { sheet: pages.sheet(name), statements };
}
