// The numbers among a file's fields. The range reader says what a text can mean; the file says which it does.
import { decide, marksInUse, type NumberText, parseNumber, quoted } from "../../read";
import type { Draft } from "./draft";
import type { Fields } from "./fields";
import { Ambiguous, type DecimalMark } from "./options";

/** 0700, 1E5 and long identifiers would lose their spelling. Among values, the range reader still takes them as numbers. */
const CODE = /^(0\d+|\d+e\d+|\d{16,})$/i;
/** Most fields of most files: digits, with at most one mark. */
const PLAIN = /^-?\d{1,15}([.,]\d{1,30})?$/;
const GROUPED = /^-?[1-9]\d{0,2}[.,]\d{3}$/;
const MARK_NAMES = { ".": "point", ",": "comma" };

interface Found {
  r: number;
  c: number;
  field: string;
  readings: NumberText;
}

function readingsOf(field: string): NumberText | undefined {
  if (CODE.test(field)) return undefined;
  if (!PLAIN.test(field)) return parseNumber(field);
  // The same readings as `parseNumber` gives, ten times as fast. Adding 0 drops the sign of -0.
  const value = Number(field.replace(",", ".")) + 0;
  const grouped = GROUPED.test(field) ? Number(field.replace(/[.,]/, "")) : NaN;
  return { ".": field.includes(",") ? grouped : value, ",": field.includes(".") ? grouped : value };
}

const isUnclear = ({ readings }: Found): boolean => Math.abs(readings["."] - readings[","]) > 0;

/** Keeps the percent sign, the currency and the grouping. Undefined for a plain number. */
function formatOf(field: string, mark: DecimalMark): string | undefined {
  if (/^[-+]?\d*([.,]\d*)?$/.test(field) && !field.includes(mark === "." ? "," : ".")) return undefined;
  const decimals = (mark === "." ? /\.(\d+)/ : /,(\d+)/).exec(field)?.[1].length ?? 0;
  const fraction = decimals ? `.${"0".repeat(Math.min(decimals, 10))}` : "";
  if (/[%％]/.test(field)) return `0${fraction}%`;
  const currency = /\p{Sc}/u.exec(field);
  if (currency)
    return currency.index < field.search(/\d/)
      ? `"${currency[0]}"#,##0${fraction}`
      : `#,##0${fraction} "${currency[0]}"`;
  return (mark === "." ? /\d[,'’\s]\d/ : /\d[.'’\s]\d/).test(field) ? `#,##0${fraction}` : undefined;
}

function ambiguous({ name, lines }: Fields, { r, field, readings }: Found): Ambiguous {
  return new Ambiguous(
    `${name} line ${lines[r]} has ${quoted(field)}, which could be ${readings["."]} or ${readings[","]}, and the other numbers do not decide.`,
    "decimal",
    ([".", ","] as const).map((value) => ({ value, label: `Decimal ${MARK_NAMES[value]}: ${readings[value]}` })),
  );
}

function soleMark(found: readonly Found[]): DecimalMark | undefined {
  const marks = [...marksInUse(found.map(({ readings }) => readings))];
  return marks.length === 1 ? marks[0] : undefined;
}

/** Where nothing shows the mark, 1.234 has a decimal point, as in a range; but not among semicolons, which go with commas. */
function customaryMark(fields: Fields, all: readonly Found[], unclear: Found, draft: Draft): DecimalMark {
  const marks = marksInUse(all.map(({ readings }) => readings));
  const doubtful = all.find((found) => isUnclear(found) && decide(found.readings, marks) === undefined);
  if (doubtful || fields.separator === ";") throw ambiguous(fields, marks.size ? unclear : (doubtful ?? unclear));
  if (fields.separator !== ",")
    draft.warnings.push(
      `Numbers such as ${quoted(unclear.field)} on line ${fields.lines[unclear.r]} were read with a decimal point, although it could mark thousands.`,
    );
  return ".";
}

export function convertNumbers(fields: Fields, draft: Draft, stated?: DecimalMark): void {
  const columns: Found[][] = [];
  fields.rows.forEach((row, r) =>
    row.forEach((field, c) => {
      const readings = readingsOf(field);
      if (readings) (columns[c] ??= []).push({ r, c, field, readings });
    }),
  );
  const all = columns.flat();
  const used = new Set<DecimalMark>();
  let ofFile = stated ?? soleMark(all);
  for (const column of columns.filter(Boolean)) {
    // A function sees no formats, so only text can show it that a column mixes currencies.
    if (new Set(column.flatMap(({ field }) => /\p{Sc}/u.exec(field) ?? [])).size > 1) continue;
    const ofColumn = soleMark(column);
    for (const found of column) {
      const { r, c, field, readings } = found;
      const only = Number.isNaN(readings["."]) ? "," : ".";
      const mark = isUnclear(found) ? (ofColumn ?? (ofFile ??= customaryMark(fields, all, found, draft))) : only;
      if (readings["."] !== readings[","]) used.add(mark);
      draft.set(r, c, readings[mark], formatOf(field, mark));
    }
  }
  if (used.size) draft.notes.push(`Numbers have a decimal ${[...used].map((mark) => MARK_NAMES[mark]).join(" or ")}.`);
}
