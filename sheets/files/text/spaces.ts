// Tables that are set out with spaces, as programs print them.

/** A word, or words in quotes. */
const WORD = /"([^"]*)"(?!\S)|\S+/g;
/** The same, where single spaces stay inside a field. */
const PHRASE = /"([^"]*)"(?!\S)|\S+(?: \S+)*/g;
const CLOCK = /^\d\d?:\d\d(:\d\d)?/;

interface Piece {
  text: string;
  start: number;
  end: number;
}

function piecesOf(line: string, pattern: RegExp): Piece[] {
  const pieces: Piece[] = [];
  for (const { 0: whole, 1: inner, index } of line.replace(/\t/g, "  ").matchAll(pattern)) {
    const [before, end] = [pieces.at(-1), index + whole.length];
    if (before && CLOCK.test(whole)) Object.assign(before, { text: `${before.text} ${whole}`, end });
    else pieces.push({ text: inner ?? whole, start: index, end });
  }
  return pieces;
}

/** The commonest of some counts, and the greatest of those that tie. */
export function commonest(counts: readonly number[]): number {
  const tally = new Map<number, number>();
  for (const count of counts) tally.set(count, (tally.get(count) ?? 0) + 1);
  return [...tally].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0]?.[0] ?? 0;
}

/** Where the columns stand, if the full rows keep each to itself. */
function columnsOf(full: readonly Piece[][]): Piece[] | undefined {
  const columns = full[0].map((piece) => ({ ...piece }));
  for (const row of full)
    row.forEach(({ start, end }, c) => {
      columns[c].start = Math.min(columns[c].start, start);
      columns[c].end = Math.max(columns[c].end, end);
    });
  return columns.every(({ start }, c) => c === 0 || start > columns[c - 1].end) ? columns : undefined;
}

/** Each piece under its column, so that a blank leaves a gap. Undefined for a line that does not keep to them. */
function aligned(pieces: readonly Piece[], columns: readonly Piece[]): string[] | undefined {
  const row = columns.map(() => "");
  for (const { text, start, end } of pieces) {
    const under = columns.filter((column) => start < column.end && end > column.start);
    const c = columns.indexOf(under[0]);
    if (under.length !== 1 || row[c]) return undefined;
    row[c] = text;
  }
  return row;
}

export function splitAtSpaces(lines: readonly string[]): string[][] {
  const phrases = lines.map((line) => piecesOf(line, PHRASE));
  const joinsNumbers = ({ text }: Piece): boolean => /(^| )-?[\d.,]+%? -?\d*[.,]\d+|\d[.,]\d+ -?\d/.test(text);
  const arePadded =
    commonest(phrases.map((row) => row.length).filter(Boolean)) > 1 && !phrases.flat().some(joinsNumbers);
  const words = lines.map((line) => piecesOf(line, WORD));
  const rows = arePadded ? phrases : words;
  const width = commonest(rows.map((row) => row.length).filter(Boolean));
  const full = rows.filter((row) => row.length === width);
  const columns = full.length > 1 ? columnsOf(full) : undefined;
  return rows.map((row, r) => {
    const fitting = [row, phrases[r], words[r]].find(({ length }) => length === width);
    const placed = !fitting && columns && (aligned(row, columns) ?? aligned(phrases[r], columns));
    return placed || (fitting ?? row).map(({ text }) => text);
  });
}
