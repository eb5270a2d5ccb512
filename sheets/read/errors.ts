import { InputError } from "../../src/input";
import type { Fact, Place } from "./findings";
import { inWords, type MessagePart, openingWith, partsOf, type Wording } from "./wording";

/** The first argument that a message mentions, at the first position that it gives there. */
function placeGivenIn(parts: readonly MessagePart[]): Place | undefined {
  const places = parts.flatMap((part): Place[] => {
    if (typeof part === "string" || part.kind === "remedy" || part.kind === "link") return [];
    const { argument } = part;
    if (part.kind === "cell") return [{ argument, row: part.row, column: part.column }];
    return [part.kind === "lines" ? { argument, [part.side]: part.runs[0][0] } : { argument }];
  });
  return places.find(({ argument, row, column }) => argument === places[0].argument && (row ?? column)) ?? places[0];
}

/** Bad input in a sheet's argument. Its place is the one that the message gives, unless a better one is known. */
export class Refusal extends InputError {
  readonly parts: MessagePart[];

  constructor(
    wording: Wording,
    readonly place = placeGivenIn(partsOf(wording)),
    readonly fact?: Fact,
  ) {
    super(inWords(wording));
    this.parts = partsOf(wording);
  }
}

/** A problem with no solution, or a solve that did not converge: `#N/A`. Bad input is an `InputError`: `#VALUE!`. */
export class NoAnswer extends Error {
  override name = "NoAnswer";
  readonly parts: MessagePart[];

  constructor(
    wording: Wording = "",
    readonly place = placeGivenIn(partsOf(wording)),
  ) {
    super(inWords(wording));
    this.parts = partsOf(wording);
  }
}

export interface CellError {
  code: "#VALUE!" | "#N/A";
  /** The whole cause and remedy, in a sheet's words. */
  message: string;
  /** The same, for others to word. Absent where it reads the same to everyone. */
  parts?: MessagePart[];
  place?: Place;
  fact?: Fact;
}

export function asRefusal(error: InputError): Refusal {
  return error instanceof Refusal ? error : new Refusal(openingWith(error.argument, error.message));
}

const MOST_CHARACTERS = 255;

/** Excel shows at most 255 characters. The remedy comes last, so the middle gives way. */
export function cellMessage(message: string): string {
  if (message.length <= MOST_CHARACTERS) return message;
  return `${message.slice(0, 150)} … ${message.slice(153 - MOST_CHARACTERS)}`;
}

/** Undefined where `work` refuses its input, or finds that it has no answer. */
export function unlessRefused<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof InputError || error instanceof NoAnswer) return undefined;
    throw error;
  }
}
