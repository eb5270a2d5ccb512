import { InputError } from "../../src/input";
import type { Fact, Place } from "./findings";

/** Bad input at a known place. */
export class Refusal extends InputError {
  constructor(
    message: string,
    readonly place: Place,
    readonly fact?: Fact,
  ) {
    super(message);
  }
}

/** A problem with no solution, or a solve that did not converge: `#N/A`. Bad input is an `InputError`: `#VALUE!`. */
export class NoAnswer extends Error {
  override name = "NoAnswer";
}

export interface CellError {
  code: "#VALUE!" | "#N/A";
  /** The whole cause and remedy. */
  message: string;
  place?: Place;
  fact?: Fact;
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
