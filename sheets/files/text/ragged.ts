// Rows that do not fit their table, whose values would otherwise fall under the wrong names.
import { indicesWhere } from "../../../src/linalg/vector";
import { isTimeHeading } from "../../read";
import { FileError } from "../document";
import { type Fields, isNumber } from "./fields";
import { commonest } from "./spaces";

/** R and pandas write no heading, and no separator, above the rows' labels. Gives a note if it moved the header. */
export function alignHeader({ rows, lines }: Fields): string | undefined {
  const [header, ...body] = rows.filter((row) => row.length);
  const isShort = body.length > 1 && body.every((row) => row.length === header.length + 1);
  if (!isShort || header.length < 2 || !header[0] || isTimeHeading(header[0]) || header.some(isNumber))
    return undefined;
  const isLabelled = body.every(([first, ...rest], k) => (!isNumber(first) || +first === k + 1) && isNumber(rest[0]));
  if (!isLabelled) return undefined;
  header.unshift("");
  return `Line ${lines[rows.indexOf(header)]} has one name too few, so the first column was taken to have none.`;
}

/** Refuses a row of numbers that is longer than its header and its neighbours, or that spaces leave short. */
export function refuseStrayRows({ name, rows, lines, separator, counts }: Fields): void {
  const numeric = indicesWhere(rows.length, (r) => rows[r].length > 1 && isNumber(rows[r].at(-1) ?? ""));
  const width = commonest(numeric.map((r) => counts[r]));
  const usual = numeric.filter((r) => counts[r] === width);
  if (usual.length < 3 || usual.length < 0.7 * numeric.length) return;
  const header = Math.max(0, ...counts.slice(0, numeric[0]).slice(-20));
  // A wider table may follow, under a header of its own.
  const opensTable = (r: number): boolean => r > 0 && !rows[r - 1].length && !rows[r].some(isNumber);
  const later = indicesWhere(rows.length, opensTable);
  const ownHeader = (r: number): number => counts[later.filter((k) => k < r).at(-1) ?? -1] ?? 0;
  const isLong = (r: number): boolean =>
    header > 0 && rows[r].length > Math.max(width, header) && rows[r].length > ownHeader(r);
  const isShort = (r: number): boolean =>
    separator === " " && counts[r] < width && r > usual[0] && r < (usual.at(-1) ?? 0);
  const stray = numeric.find((r) => isLong(r) || isShort(r));
  if (stray === undefined) return;
  const remedy = isLong(stray)
    ? "Correct that line; a value that holds the separator needs quotes."
    : "Put NA where a value is missing.";
  throw new FileError(`${name} line ${lines[stray]} has ${counts[stray]} fields, where most have ${width}. ${remedy}`);
}

/** Decimal commas without quotes part each number in two, which leaves only whole numbers, and too many. */
export function refuseSplitNumbers({ name, rows, lines, counts, separator }: Fields): void {
  const first = rows.findIndex((row) => row.some(isNumber));
  const header = rows[first - 1];
  if (separator !== "," || !header || header.length < 2 || rows[first].length <= counts[first - 1]) return;
  if (!rows.some((row) => row.some((field, c) => c > 0 && isNumber(field) && isNumber(row[c - 1])))) return;
  if (rows.some((row) => row.some((field) => /[.,]/.test(field) && isNumber(field)))) return;
  throw new FileError(
    `${name} line ${lines[first]} has ${rows[first].length} fields, but its header has ${header.length}. If its numbers have decimal commas, save it with semicolons between them; if not, add the missing names.`,
  );
}

/** A line that is short between two whole ones has lost a field, and nothing shows which. */
export function shortInside({ rows, lines, counts }: Fields): string | undefined {
  const endsInNumber = (r: number): boolean => rows[r]?.length > 1 && isNumber(rows[r].at(-1) ?? "");
  const isBetweenWhole = (r: number): boolean => counts[r - 1] === counts[r + 1] && counts[r] < counts[r + 1];
  const [r, ...more] = indicesWhere(rows.length, (k) => isBetweenWhole(k) && [k - 1, k, k + 1].every(endsInNumber));
  if (r === undefined) return undefined;
  const others = more.length ? ` Other short lines: ${more.length}.` : "";
  return `Line ${lines[r]} has ${counts[r]} fields, where its neighbours have ${counts[r + 1]}. Unless it is the last that is missing, its values are under the wrong names.${others}`;
}

/** A last line that is short may have been cut off. */
export function shortEnding({ rows, lines, counts }: Fields): string | undefined {
  const [last, before] = [rows.length - 1, counts.slice(-4, -1)];
  const isShort = before.length === 3 && before.every((count) => count === before[0] && count > counts[last]);
  if (!isShort || rows[last].length < 2 || !rows[last].slice(1).every(isNumber)) return undefined;
  return `The last line, ${lines[last]}, has ${counts[last]} fields, where those above have ${before[0]}. The file may have been cut off.`;
}
