// What could not be carried over, gathered so that each sheet says each thing once.
import { listOf } from "../../../../src/input";
import { counted } from "../refusals";

export class Losses {
  private readonly things = new Set<string>();
  private readonly formulas = new Map<string, { first: string; count: number }>();

  add(thing: string): void {
    this.things.add(thing);
  }

  addFormula(reason: string, address: string): void {
    const { first = address, count = 0 } = this.formulas.get(reason) ?? {};
    this.formulas.set(reason, { first, count: count + 1 });
  }

  /** `place` is such as `Sheet "Prices"`. */
  sentences(place: string): { things: string[]; formulas: string[] } {
    const things = this.things.size ? [`${place}: not carried over: ${[...this.things].join(", ")}.`] : [];
    const formulas = [...this.formulas].map(([reason, { first, count }]) => {
      const cells = count > 1 ? `${first} and ${counted(count - 1)} more` : first;
      return `${place}: formulas that ${reason} keep only their saved values, and will not update (${cells}).`;
    });
    return { things, formulas };
  }
}

export const quoted = (names: readonly string[]): string => listOf(names.map((name) => `"${name}"`));
