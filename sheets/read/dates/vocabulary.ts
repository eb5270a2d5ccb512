import type { Half } from "./dateReading";
import { isNumber, keyOf, tidy, tokensOf } from "./tokens";

/** All that a word can mean in the dates of one language: Spanish "mar" is both March and Tuesday. */
export interface Sense {
  months: number[];
  /** 0 is Sunday. */
  weekdays: number[];
  half?: Half;
  /** Says nothing, like "de" or "at". */
  filler?: boolean;
}

type Field = "months" | "weekdays";

/** The words of one language's dates. A name may have several tokens, as "segunda-feira" and "tháng 3" do. */
export class Vocabulary {
  readonly senses = new Map<string, Sense>();
  /** Whether its dates open with the year. */
  yearLeads = false;
  /** The most tokens in a name, by its first. */
  private readonly longest = new Map<string, number>();

  constructor(readonly locale: string) {}

  /** The entry for a name, made if need be. A bare number is no name. */
  define(name: string): Sense {
    const tokens = tokensOf(tidy(name));
    const [key, first] = [keyOf(tokens), keyOf(tokens.slice(0, 1))];
    const sense = this.senses.get(key) ?? { months: [], weekdays: [] };
    if (tokens.every(isNumber)) return sense;
    this.senses.set(key, sense);
    this.longest.set(first, Math.max(tokens.length, this.longest.get(first) ?? 0));
    return sense;
  }

  add(field: Field, name: string, value: number): void {
    const values = this.define(name)[field];
    if (!values.includes(value)) values.push(value);
  }

  /** Lets a name be cut to three letters or more, unless that is a name itself: červen is not short for červenec. */
  addPrefixes(field: Field): void {
    const names = new Map([...this.senses].filter(([, sense]) => sense[field].length));
    for (const [name, sense] of names) {
      if (name.includes(" ")) continue;
      for (let length = 3; length < name.length; length++) {
        const prefix = name.slice(0, length);
        if (names.has(prefix)) continue;
        const entry = this.senses.get(prefix) ?? { months: [], weekdays: [] };
        entry[field] = [...new Set([...entry[field], ...sense[field]])];
        this.senses.set(prefix, entry);
      }
    }
  }

  /** The longest name that starts at a token. */
  match(tokens: readonly string[], at: number): { sense: Sense; length: number } | undefined {
    const first = isNumber(tokens[at]) ? String(Number(tokens[at])) : tokens[at];
    for (let length = Math.min(this.longest.get(first) ?? 1, tokens.length - at); length > 0; length--) {
      const sense = this.senses.get(length === 1 ? first : keyOf(tokens.slice(at, at + length)));
      if (sense) return { sense, length };
    }
    return undefined;
  }
}

function english(): Vocabulary {
  const words = new Vocabulary("en");
  const months = "january february march april may june july august september october november december";
  const weekdays = "sunday monday tuesday wednesday thursday friday saturday";
  months.split(" ").forEach((name, k) => words.add("months", name, k + 1));
  weekdays.split(" ").forEach((name, k) => words.add("weekdays", name, k));
  words.addPrefixes("months");
  words.addPrefixes("weekdays");
  for (const filler of ["at", "of", "the"]) words.define(filler).filler = true;
  return words;
}

/** Spelt out, so that English dates never wait for `Intl`. */
export const ENGLISH = english();
