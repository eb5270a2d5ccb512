// What could not be carried over, gathered so that each sheet says each thing once.
import { listOf } from "../../../../src/input";
import { counted } from "../refusals";

export class Losses {
  private readonly things = new Set<string>();
  private readonly formulas = new Map<string, { first: string; count: number; lacksValue: boolean }>();

  add(thing: string): void {
    this.things.add(thing);
  }

  addFormula(reason: string, address: string, hasValue: boolean): void {
    const { first = address, count = 0, lacksValue = false } = this.formulas.get(reason) ?? {};
    this.formulas.set(reason, { first, count: count + 1, lacksValue: lacksValue || !hasValue });
  }

  /** `place` is such as `Sheet "Prices"`. A cosmetic loss leaves every value as it was saved. */
  sentences(place: string): { text: string; isCosmetic: boolean }[] {
    const things = this.things.size ? [`${place}: not carried over: ${[...this.things].join(", ")}.`] : [];
    const formulas = [...this.formulas].map(([reason, { first, count, lacksValue }]) => {
      const cells = count > 1 ? `${first} and ${counted(count - 1)} more` : first;
      const text = `${place}: formulas that ${reason} keep only their saved values, and will not update (${cells}).`;
      return { text, isCosmetic: !lacksValue };
    });
    return [...things.map((text) => ({ text, isCosmetic: true })), ...formulas];
  }
}

export const quoted = (names: readonly string[]): string => listOf(names.map((name) => `"${name}"`));
