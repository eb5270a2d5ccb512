// A message is a list of parts, so that the sheet, the pane and the command can each say a place or a remedy in their
// own terms. Parts are plain data: they come back from a worker.
import { listOf } from "../../src/input";
import type { Side } from "./cells/orientation";
import type { Place } from "./findings";
import { type Remedy, SHEET_REMEDIES } from "./remedies";

/** Rows and columns count from 1 at the top left of the argument. */
export interface CellPart {
  kind: "cell";
  argument: string;
  row: number;
  column: number;
  /** Whose cell it is: an asset, or a setting. */
  about?: string;
}

export interface LinesPart {
  kind: "lines";
  argument: string;
  side: Side;
  runs: [first: number, last: number][];
}

/** Cells that a message is about. It adds no words: an audience that can go to cells offers them under `label`. */
export interface LinkPart {
  kind: "link";
  place: Place;
  label: Wording;
}

export type MessagePart =
  string | { kind: "mention"; argument: string } | CellPart | LinesPart | LinkPart | { kind: "remedy"; code: Remedy };

/** A message, or a piece of one. A plain string is one that reads the same to everyone. */
export type Wording = MessagePart | readonly MessagePart[];

export function partsOf(wording: Wording): MessagePart[] {
  return [wording].flat();
}

/** A template whose values may be parts: say`${mention("cov")} is too large. ${remedy("factor model")}` */
export function say(words: TemplateStringsArray, ...values: (Wording | number)[]): MessagePart[] {
  const pieces = values.map((value) => (typeof value === "number" ? String(value) : value));
  return words.flatMap((text, k) => [text, ...partsOf(pieces[k] ?? "")]).filter((part) => part !== "");
}

/** An argument, as the subject of a message. */
export function mention(argument: string): MessagePart {
  return { kind: "mention", argument };
}

/** The library's messages have no parts, but it says which argument, if any, one opens with. */
export function openingWith(argument: string | undefined, message: string): Wording {
  return argument ? [mention(argument), message.slice(argument.length)] : message;
}

export function remedy(code: Remedy): MessagePart {
  return { kind: "remedy", code };
}

export function separated(items: readonly Wording[], separator: string): MessagePart[] {
  return items.flatMap((item, k) => (k ? say`${separator}${item}` : item));
}

/** `listOf`, for items that have parts. */
export function listed(items: readonly Wording[], most = 3): MessagePart[] {
  const shown = items.length > most + 1 ? [...items.slice(0, most), `${items.length - most} more`] : items;
  return shown.length > 1 ? say`${separated(shown.slice(0, -1), ", ")} and ${shown[shown.length - 1]}` : shown.flat();
}

/** How one audience says each kind of part. */
export interface Voice {
  mention(argument: string): string;
  cell(cell: CellPart): string;
  lines(lines: LinesPart): string;
  remedies: Record<Remedy, string>;
}

/** "row 3, column 2 (Bonds)", where `address` is the first of those. */
export function cellInWords({ about }: CellPart, address: string): string {
  return about ? `${address} (${about})` : address;
}

/** "rows 3 to 5 and 9". */
export function linesInWords({ runs }: LinesPart, noun: string, nameOf: (line: number) => string | number): string {
  const spans = runs.map(([first, last]) =>
    first === last ? `${nameOf(first)}` : `${nameOf(first)} to ${nameOf(last)}`,
  );
  const isOne = runs.length === 1 && runs[0][0] === runs[0][1];
  return `${noun}${isOne ? "" : "s"} ${listOf(spans, 5)}`;
}

/** A function knows only its own ranges, so it counts rows and columns from their corners. */
export const SHEET: Voice = {
  mention: (argument) => argument,
  cell: (cell) => cellInWords(cell, `row ${cell.row}, column ${cell.column}`),
  lines: (lines) => linesInWords(lines, lines.side, (line) => line),
  remedies: SHEET_REMEDIES,
};

function partInWords(part: MessagePart, voice: Voice): string {
  if (typeof part === "string") return part;
  switch (part.kind) {
    case "mention":
      return voice.mention(part.argument);
    case "cell":
      return voice.cell(part);
    case "lines":
      return voice.lines(part);
    case "link":
      return "";
    case "remedy":
      return voice.remedies[part.code];
  }
}

export function inWords(wording: Wording, voice = SHEET): string {
  return partsOf(wording)
    .map((part) => partInWords(part, voice))
    .join("");
}
