import { assetName, type Names } from "../../../src/input";
import { indicesWhere } from "../../../src/linalg/vector";
import type { Label } from "../cells/grid";
import { NoAnswer, Refusal } from "../errors";
import type { AssetInput, Findings } from "../findings";
import { mention, say, type Wording } from "../wording";
import { indexNames, isAscending, matchNames } from "./names";
import { linesByPosition } from "./position";

/** The lines of a per-asset argument, before they are matched to assets. */
export interface Entries {
  argument: string;
  /** What messages call them, where they are only a part of the argument. */
  subject?: Wording;
  /** Where the argument is named; a spacer has no name. */
  names?: (Label | undefined)[];
  content: ("value" | "zero" | "blank")[];
  /** Whether the last value is 1 or 100 and the sum of the others. */
  endsInTotal?: boolean;
}

/** How a result is laid out: an asset or a spacer (-1) in each slot. */
export interface SpillLayout {
  slots: number[];
  named: boolean;
  horizontal: boolean;
}

/** The range that lists the assets: a matrix, a history or loadings. */
export interface Roster {
  source: string;
  size: number;
  /** An asset or a spacer (-1) for each of its lines. */
  slots: number[];
  /** Assets that may be only blank cells that arrived as zeros. */
  unnamedZeros: number[];
}

interface Origin {
  names?: Label[];
  /** Each asset's row in the range: gaps are spacers. */
  lines?: number[];
  /** Whether the rows and columns of a matrix are in different orders. */
  twoOrders?: boolean;
  unnamedZeros?: number[];
}

/** Assets in the order of their lines, with a spacer for each line skipped. */
function slotsOf(lines: readonly number[]): number[] {
  const used = lines.filter((line) => line >= 0);
  const first = used.reduce((a, b) => Math.min(a, b), Infinity);
  const slots = new Array<number>(used.reduce((most, line) => Math.max(most, line - first + 1), 0)).fill(-1);
  lines.forEach((line, asset) => line >= 0 && (slots[line - first] = asset));
  return slots;
}

/**
 * The assets of a risk model, in its order. Every per-asset argument is matched to them here, and nowhere else.
 * It never changes: an argument that adds names or sets the result's layout gives new `Assets`.
 */
export class Assets {
  private constructor(
    private readonly model: Roster,
    /** The model's own names, else those of the argument `namesFrom`. */
    readonly labels: readonly (Label | undefined)[] | undefined,
    private readonly namesFrom: string,
    readonly layout: SpillLayout,
    /** Two arguments that list the assets in different orders. */
    private readonly rivalOrders?: string,
  ) {}

  static of(source: string, size: number, { names, lines, twoOrders = false, unnamedZeros = [] }: Origin = {}): Assets {
    const slots = lines ? slotsOf(lines) : indicesWhere(size, () => true);
    const layout = { slots, named: twoOrders, horizontal: false };
    const rivals = twoOrders ? `the rows and columns of ${source}` : undefined;
    return new Assets({ source, size, slots, unnamedZeros }, names, source, layout, rivals);
  }

  get size(): number {
    return this.model.size;
  }

  get names(): Names {
    return this.labels?.map((label, i) => String(label ?? assetName(undefined, i)));
  }

  /** Every asset's name, where they have any. */
  get allLabels(): Label[] | undefined {
    return this.labels?.map((_, i) => this.label(i));
  }

  get unnamedZeros(): number[] {
    return this.model.unnamedZeros;
  }

  /** What an argument is told of them, should it be filled in. */
  get asInput(): AssetInput {
    return { size: this.size, labels: this.allLabels, needsNames: this.rivalOrders !== undefined };
  }

  label(i: number): Label {
    return this.labels?.[i] ?? assetName(undefined, i);
  }

  /** For each asset, its line among the entries, or -1 where it has none. */
  locate(entries: Entries): number[] {
    const { argument, names, subject = mention(argument) } = entries;
    if (names && this.labels)
      return matchNames({ where: mention(this.namesFrom), names: this.labels }, { where: subject, names });
    if (names) {
      indexNames(subject, names);
      return this.byPosition({
        argument,
        subject,
        content: names.map((name) => (name === undefined ? "blank" : "value")),
      });
    }
    if (this.rivalOrders) {
      throw new Refusal(
        say`${subject} has no names, but ${this.rivalOrders} are in different orders, so it could follow either. Select the names beside it too.`,
      );
    }
    return this.byPosition(entries);
  }

  /** `locate`, with its findings, and the assets under the entries' names where they had none. */
  match(entries: Entries, findings: Findings): { lines: number[]; assets: Assets } {
    const lines = this.locate(entries);
    const { argument, names } = entries;
    if (names && !this.labels) {
      const { source } = this.model;
      findings.warn(
        argument,
        `matched by position, as ${source} has no names. Check the order, or select the names of ${source} too.`,
      );
      const labels = lines.map((line) => names[line]);
      return { lines, assets: new Assets(this.model, labels, argument, this.layout, this.rivalOrders) };
    }
    if (names && !isAscending(lines))
      findings.note(argument, `matched to ${this.namesFrom} by name, in another order.`);
    return { lines, assets: this };
  }

  /** The same assets, with the result laid out as a budget, or a set of weights, is laid out. */
  following({ argument, names }: Entries, lines: readonly number[], horizontal: boolean): Assets {
    if (!names) {
      const slots = this.layout.slots.filter((asset) => asset < 0 || lines[asset] >= 0);
      const layout = { ...this.layout, slots, horizontal };
      return new Assets(this.model, this.labels, this.namesFrom, layout, this.rivalOrders);
    }
    const labels = lines.map((line) => names[line]);
    const slots = slotsOf(lines).map((asset) => (labels[asset] === undefined ? -1 : asset));
    const reordered = !isAscending(lines.filter((line) => line >= 0));
    const rivals = this.rivalOrders ?? (reordered ? `${argument} and ${this.model.source}` : undefined);
    return new Assets(this.model, labels, this.namesFrom, { slots, named: true, horizontal }, rivals);
  }

  /** An unnamed line of zeros can be left out, but not solved for. */
  requireNoBudgetOnZeros(budget: ArrayLike<number> | undefined): void {
    const doubtful = this.model.unnamedZeros.find((i) => !budget || budget[i] > 0);
    if (doubtful !== undefined) throw this.blankOrCash(doubtful);
  }

  private blankOrCash(i: number): NoAnswer {
    return new NoAnswer(
      `${this.label(i)} is all zeros in ${this.model.source}. If those cells are blank, leave them out of the range. If it is cash, it has no risk to share: set its budget to 0.`,
    );
  }

  private byPosition(entries: Entries): number[] {
    const found = linesByPosition(entries, this.model);
    if (Array.isArray(found)) return found;
    if (this.model.unnamedZeros.length) throw this.blankOrCash(this.model.unnamedZeros[0]);
    throw found;
  }
}
