// The dates among a file's fields. A whole column or row becomes dates, or stays text for the range reader to refuse.
import { isoDate } from "../../../src/history/calendar";
import { InputError } from "../../../src/input";
import {
  type DateColumn,
  fixed,
  followsCalendar,
  fullYear,
  Grid,
  isTimeHeading,
  numberAsDate,
  parseDate,
  quoted,
  readDates,
  readsAsDates,
  yearMayLead,
} from "../../read";
import type { Draft } from "./draft";
import type { Fields } from "./fields";
import { Ambiguous, type DateOrder } from "./options";

/** Three numbers, whose order is a matter of custom. */
const FIGURES = /(?<![\d:/.-])(\d\d?)([-/. ]) ?(\d\d?)\2 ?(\d{4}|\d\d)(?![\d:])/;
const ORDERS = {
  dmy: { name: "day/month/year", label: "Day first", places: [2, 1, 0] },
  mdy: { name: "month/day/year", label: "Month first", places: [2, 0, 1] },
  ymd: { name: "year/month/day", label: "Year first", places: [0, 1, 2] },
};
const ORDER_NAMES = Object.keys(ORDERS) as DateOrder[];

interface Entry {
  r: number;
  c: number;
  text: string;
}

interface DatedColumn extends DateColumn {
  order?: DateOrder;
}

function inOrder(text: string, order: DateOrder): string {
  return text.replace(FIGURES, (_, first: string, __, second: string, third: string) => {
    const [year, month, day] = ORDERS[order].places.map((k) => [first, second, third][k]);
    return `${fullYear(year)}-${month}-${day}`;
  });
}

/** As the range reader takes them, after any rewriting. Undefined where it refuses. */
function read(line: readonly Entry[], order?: DateOrder): DatedColumn | undefined {
  const grid = Grid.read(
    "dates",
    line.map(({ text }) => [order ? inOrder(text, order) : text]),
  );
  try {
    const { serials } = readDates(grid, 0, [...line.keys()]);
    const hasFigures = line.some(({ text }) => FIGURES.test(text));
    const gives = (other: DateOrder): boolean =>
      line.every(
        ({ text }, at) => !FIGURES.test(text) || parseDate(inOrder(text, other))?.plain?.dayFirst === serials[at],
      );
    return { serials, order: hasFigures ? (order ?? ORDER_NAMES.find(gives)) : undefined };
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** Undefined also where 24/01/30 and 24/01/31 pass for two years, and could be two days. */
function readAsWritten(line: readonly Entry[]): DatedColumn | undefined {
  const reading = read(line);
  const rival = reading?.order && line.every(({ text }) => !/\d{4}/.test(text)) && read(line, "ymd");
  if (!rival) return reading;
  const rivals = rival.serials.map((serial) => ({ ...fixed(undefined), yearFirst: Math.floor(serial) }));
  return yearMayLead(rivals, reading.serials) ? undefined : reading;
}

/** For a line that does not read as it stands. `settled` is the order of the file's other dates. */
function reread({ name, lines }: Fields, line: readonly Entry[], settled?: DateOrder): DatedColumn | undefined {
  if (!line.some(({ text }) => FIGURES.test(text))) return undefined;
  const readings = ORDER_NAMES.flatMap((order) => read(line, order) ?? []);
  const like = readings.find(({ order }) => order === settled);
  if (like) return like;
  const differ = (k: number): boolean => readings.some(({ serials }) => serials[k] !== readings[0].serials[k]);
  const k = line.findIndex((_, at) => differ(at));
  // One mistyped date can rule out the right order, so the only one left must also give a calendar.
  if (k < 0) return readings.find(({ serials }) => followsCalendar([...new Set(serials)]));
  const days = readings.map(({ serials }) => isoDate(Math.floor(serials[k])));
  throw new Ambiguous(
    `${name} line ${lines[line[k].r]} has the date ${quoted(line[k].text)}, which could be ${[...new Set(days)].join(" or ")}, and the other dates do not decide.`,
    "dateOrder",
    readings.map(({ order = "dmy" }, at) => ({ value: order, label: `${ORDERS[order].label}: ${days[at]}` })),
  );
}

/** Three numbers, or two and a month's name. A month or a quarter, such as MAR24, may be the name of a contract. */
function isDay({ text }: Entry): boolean {
  const numbers = text.match(/\d+/g)?.length ?? 0;
  return numbers > 2 || (numbers === 2 && /\p{L}{3}/u.test(text) && !/quarter|qtr/i.test(text));
}

const isMonth = ({ text }: Entry): boolean => {
  const date = parseDate(text);
  return date?.plain ? date.plain.monthOnly === true : date !== undefined;
};

/** The entries of a column or row that are dates, if most of its cells are. */
function datesIn(entries: readonly Entry[], filled: number): Entry[] {
  if (2 * entries.length < filled) return [];
  const known = new Map<string, boolean>();
  const isDate = ({ text }: Entry): boolean => {
    if (!known.has(text)) known.set(text, FIGURES.exec(text)?.[0] === text || parseDate(text) !== undefined);
    return known.get(text) === true;
  };
  // A glance spares parsing every name of a long table.
  const step = Math.ceil(entries.length / 20);
  if (!entries.some((entry, k) => k % step === 0 && isDate(entry)) && !entries.slice(-2).some(isDate)) return [];
  const dates = entries.filter(isDate);
  const areDates = dates.every(({ text }) => FIGURES.test(text)) || readsAsDates(dates.map(({ text }) => text));
  return areDates && 2 * dates.length >= filled ? dates : [];
}

function linesOfDates({ rows }: Fields, draft: Draft): Entry[][] {
  const isTable = rows.some((row) => row.length > 1);
  const [columns, filled]: [Entry[][], number[]] = [[], []];
  const across: Entry[][] = rows.map(() => []);
  rows.forEach((row, r) =>
    row.forEach((field, c) => {
      if (field && (row.length > 1 || !isTable)) filled[c] = (filled[c] ?? 0) + 1;
      const text = draft.textAt(r, c);
      if (!text) return;
      (columns[c] ??= []).push({ r, c, text });
      across[r].push({ r, c, text });
    }),
  );
  const down = columns.flatMap((column, c) => {
    const dates = datesIn(column, filled[c] ?? 0);
    // A date alone above the header is a title, and may be written otherwise.
    const headerAt = isTable ? rows.findIndex((row) => row.length > 1) : 0;
    const body = dates.filter(({ r }) => r >= headerAt);
    const isHeaded = column.some(({ text }) => isTimeHeading(text));
    return body.length && body.every((entry) => isDay(entry) || (isHeaded && isMonth(entry))) ? [body] : [];
  });
  const taken = new Set(down.map(([{ c }]) => c));
  const along = across
    .map((row, r) =>
      datesIn(
        row.filter(({ c }) => !taken.has(c)),
        rows[r].filter(Boolean).length,
      ),
    )
    .filter((dates) => dates.length > 1 && dates.every(isDay));
  return [...down, ...along];
}

function write(line: readonly Entry[], { serials, order }: DatedColumn, draft: Draft): void {
  // The range reader knows a date before 1919 only as text.
  if (!serials.every((serial) => numberAsDate(serial)?.form === "serial")) return;
  const day = line.some(isDay) ? "yyyy-mm-dd" : "yyyy-mm";
  const format = serials.every(Number.isInteger) ? day : "yyyy-mm-dd hh:mm:ss";
  line.forEach(({ r, c }, k) => draft.set(r, c, serials[k], format));
  const note = order && `Dates were read as ${ORDERS[order].name}.`;
  if (note && !draft.notes.includes(note)) draft.notes.push(note);
}

export function convertDates(fields: Fields, draft: Draft, stated?: DateOrder): void {
  const lines = linesOfDates(fields, draft);
  const readings = lines.map((line) => (stated && read(line, stated)) || readAsWritten(line));
  const orders = [...new Set(readings.flatMap((reading) => reading?.order ?? []))];
  const settled = orders.length === 1 ? orders[0] : undefined;
  lines.forEach((line, k) => {
    const reading = readings[k] ?? reread(fields, line, settled);
    if (reading) write(line, reading, draft);
  });
}
