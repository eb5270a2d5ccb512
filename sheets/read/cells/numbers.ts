type DecimalMark = "." | ",";

/** Text that is a number under one decimal mark or both; NaN under a mark that does not fit it. */
export type NumberText = Record<DecimalMark, number>;

/** Any currency symbol, with the letters of US$, R$ or CN¥. */
const CURRENCY = /\b[A-Z]{1,2}[$£¥]|\p{Sc}/gu;
/** Full-width and small forms only: normalising all text would make numbers of 10² and ①. */
const WIDE = /[\ufe50-\ufe6b\uff01-\uff5e\uffe0-\uffe6]/g;
/** Labels and dates, which fill whole columns: T123, 31/01/2024, 2024-01-31. */
const PLAINLY_NO_NUMBER = /^[a-z]+\d|\/|\d-\d/i;
/** One number groups its digits with one mark: in threes, or as in India, 1,23,456. */
const DIGITS: Record<DecimalMark, RegExp> = {
  ".": /^(\d*|[1-9]\d{0,2}([ ',])\d{3}(\2\d{3})*|[1-9]\d?(,\d\d)+,\d{3})(\.\d*)?(e[+-]?\d+)?$/i,
  ",": /^(\d*|[1-9]\d{0,2}([ '.])\d{3}(\2\d{3})*)(,\d*)?(e[+-]?\d+)?$/i,
};

function plainForm(text: string): string {
  const plain = text
    .replace(WIDE, (wide) => wide.normalize("NFKC"))
    .replace(CURRENCY, "")
    .replace(/[−–]/g, "-")
    .replace(/’/g, "'")
    .replace(/\s+/g, " ")
    .trim();
  // Ledgers put the minus last. In a price of 12,- or 12.- the dash stands for no cents.
  return /[\d%] ?-$/.test(plain) ? `-${plain.slice(0, -1).trimEnd()}` : plain;
}

/** Reads 5%, 0,04, 1 234,5, US$12.30, (0.01), −0.01, 0.01-, １２ and 1E-3. Undefined for text that is no number. */
export function parseNumber(text: string): NumberText | undefined {
  if (text.length > 60 || !/[\d０-９]/.test(text) || PLAINLY_NO_NUMBER.test(text)) return undefined;
  const plain = plainForm(text);
  const parts = /^(\()? ?([+-])? ?([\d.,][\d.,' e+-]*?) ?(%)? ?(\))?(%)?$/i.exec(plain);
  if (!parts) return undefined;
  const [, open, sign, digits, percentInside, close, percentAfter] = parts;
  if (!open !== !close || (open && sign) || (percentInside && percentAfter)) return undefined;

  const under = (mark: DecimalMark): number => {
    if (!DIGITS[mark].test(digits)) return NaN;
    const [mantissa, exponent = "0"] = digits
      .replace(mark === "." ? /[ ',]/g : /[ '.]/g, "")
      .replace(",", ".")
      .split(/e/i);
    // Shifting the exponent keeps 7% at exactly 0.07.
    const value = Number(`${mantissa}e${Number(exponent) - (percentInside || percentAfter ? 2 : 0)}`);
    return Number.isFinite(value) ? (open || sign === "-" ? 0 - value : value) : NaN;
  };
  const readings = { ".": under("."), ",": under(",") };
  return Number.isNaN(readings["."]) && Number.isNaN(readings[","]) ? undefined : readings;
}

/** The decimal marks that these texts prove to be in use. */
export function marksInUse(texts: Iterable<NumberText>): Set<DecimalMark> {
  const marks = new Set<DecimalMark>();
  for (const text of texts) {
    if (Number.isNaN(text[","])) marks.add(".");
    if (Number.isNaN(text["."])) marks.add(",");
  }
  return marks;
}

/** Undefined where the marks in use do not decide, as for a lone 1,234. A lone 1.234 has a decimal point. */
export function decide(text: NumberText, marks: ReadonlySet<DecimalMark>): number | undefined {
  if (Number.isNaN(text["."])) return text[","];
  if (Number.isNaN(text[","]) || text["."] === text[","]) return text["."];
  if (marks.size === 1) return text[marks.has(".") ? "." : ","];
  return marks.size === 0 && Math.abs(text["."]) < Math.abs(text[","]) ? text["."] : undefined;
}
