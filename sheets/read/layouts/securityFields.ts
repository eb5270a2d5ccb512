import { listOf } from "../../../src/input";
import { indexNames } from "../assets/names";
import type { Label } from "../cells/grid";
import { isTimeHeading, TICKER } from "../cells/words";
import { Refusal } from "../errors";
import type { Findings } from "../findings";
import { having, headingsOf, type Outline } from "../outline/outline";
import { inWords, mention, say } from "../wording";
import type { Recogniser } from "./arbiter";
import { otherAssets } from "./besideSecurities";
import { closeAmong, fieldHeadings } from "./fields";
import { columnSample } from "./sample";
import { type Grouping, isSecurity, ownerName, securitiesUnder, type Security } from "./securities";
import { blocksOf, columnName, cornerOf, type Series } from "./series";

/** The header rows under which most securities appear; among equals, those that name them. */
function bestGrouping(outline: Outline): Grouping | undefined {
  const { grid } = outline;
  const headers = outline.headers.slice(0, 4);
  const holdsFields = (r: number): boolean =>
    grid.filledIn(r).filter((c) => fieldHeadings(grid.label(r, c)).length).length >= 2;
  const groupings = headers.filter(holdsFields).flatMap((fields) =>
    [...headers.filter((r) => r !== fields), undefined].map((tickers) => {
      const all = securitiesUnder(outline, { fields, tickers });
      return { rows: { fields, tickers }, all, proven: all.filter((security) => isSecurity(outline, security)) };
    }),
  );
  const covered = ({ proven }: Grouping): number => proven.flatMap(({ columns }) => columns).length;
  const named = ({ proven }: Grouping): number => new Set(proven.map(({ ticker }) => ticker).filter(Boolean)).size;
  const [best] = groupings.sort((a, b) => covered(b) - covered(a) || named(b) - named(a));
  return best?.proven.length ? best : undefined;
}

/** Failing a row of tickers: its headings, a column that repeats its symbol, or the one label above it. */
function nameOf(outline: Outline, security: Security, { rows, proven }: Grouping): Label | undefined {
  const { grid, times, headers, titles } = outline;
  const own = security.ticker ?? ownerName(security);
  if (own !== undefined) return own;
  const [first, last] = [security.columns[0].column, security.columns[security.columns.length - 1].column];
  const from =
    proven.length === 1
      ? 0
      : times.length > 1
        ? Math.max(...times.map(({ column }) => (column < first ? column : 0)))
        : first;
  const to = proven.length === 1 ? grid.columns : last + 1;
  const symbols = having(outline.columns, "remark").find(
    (c) => c >= from && c <= to && TICKER.is(headingsOf(outline, c)[0]),
  );
  if (symbols !== undefined) return grid.labelIfAny(having(outline.rows, "values")[0], symbols);
  const above = [...headers, ...titles].filter((r) => r !== rows.fields).sort((a, b) => b - a);
  return above
    .map((r) =>
      grid
        .filledIn(r, from)
        .filter((c) => c < to)
        .map((c) => grid.label(r, c)),
    )
    .find((labels) => labels.length === 1 && !isTimeHeading(labels[0]))?.[0];
}

function closeOf(outline: Outline, security: Security): number {
  const filled = security.columns.filter(({ column }) =>
    columnSample(outline, column).some((value) => Math.abs(value) > 0),
  );
  const close = closeAmong(filled) ?? closeAmong(security.columns);
  if (close) return close.column;
  const { grid } = outline;
  throw new Refusal(
    say`${mention(grid.argument)} has ${listOf(security.columns.map(({ heading }) => heading))} of one security, but not its close. Select the close too.`,
    grid.place(undefined, security.columns[0].column),
  );
}

function seriesOf(outline: Outline, grouping: Grouping, findings: Findings): Series {
  const { all, proven } = grouping;
  // Beside whole downloads, a lone "Close" is a download cut short; "Prev Close" is not.
  const isCutShort = (security: Security): boolean =>
    Boolean(closeAmong(security.columns)) && proven.some(({ owner }) => owner === security.owner);
  const securities = all.filter((security) => proven.includes(security) || isCutShort(security));
  const closes = securities.map((security) => closeOf(outline, security));
  const used = new Set(securities.flatMap(({ columns }) => columns.map(({ column }) => column)));
  const taken = [
    ...securities.map((security, k) => ({
      column: closes[k],
      name: nameOf(outline, security, { ...grouping, proven: securities }),
    })),
    ...otherAssets(outline, grouping, used, closes, findings),
  ].sort((a, b) => a.column - b.column);

  const blocks = blocksOf(outline)
    .map((block) => ({
      ...block,
      columns: taken.map(({ column }) => column).filter((c) => isIn(outline, block.columns, c)),
    }))
    .filter(({ columns }) => columns.length);
  const given = taken.map(
    ({ name, column }) => name ?? (taken.length === 1 ? inWords(columnName(outline, column)) : undefined),
  );
  const names = given.some((name) => name !== undefined) ? given.map((name, i) => name ?? `Asset ${i + 1}`) : undefined;
  if (names) indexNames(mention(outline.grid.argument), names);
  const corner = cornerOf(outline);
  return { outline, blocks, names, corner: isTimeHeading(corner) || !outline.times.length ? corner : "Date" };
}

function isIn(outline: Outline, columns: readonly number[], c: number): boolean {
  if (outline.columns[c] === "values") return columns.includes(c);
  const row = outline.grid.filledDown(c, outline.top)[0] ?? outline.top;
  throw outline.grid.refusal(row, c, "not a number. Correct that column.", inWords(columnName(outline, c)));
}

/** Downloads with the open, high, low, close and volume of each security: one series is taken from each. */
export const securityFields: Recogniser<Series> = (outline) => {
  const grouping = bestGrouping(outline);
  if (!grouping) return undefined;
  const { proven } = grouping;
  return {
    as: `the fields of ${proven.length === 1 ? "one security" : `${proven.length} securities`}`,
    strength: "likely",
    evidence: `${listOf(proven[0].columns.map(({ heading }) => heading))} go together`,
    remedy: "select only the dates and each close",
    read: (findings) => seriesOf(outline, grouping, findings),
  };
};
