// Every column of the model's `assets`, each under the name of the library's option that it fills. The reader, Build, the
// report and the manual's table follow from this list.
import { type Findings, keywordKey, Phrases, warnOfBudgetTotal, warnOfMixedUnits } from "../../sheets/read";
import type { Vector } from "../../src/linalg/vector";
import type { Terms } from "../../src/model/problem";

export type ColumnKey = Exclude<keyof Terms, "names" | "limits">;

export interface Column {
  /** It is permanent, as are `aliases`. */
  heading: string;
  aliases?: readonly string[];
  /** An unused column with such a word in its heading was meant to be this one, and must not be passed over. */
  nearMisses?: Phrases;
  /**
   * Whether its heading never named anything else. In older workbooks any other heading may be an exposure or a
   * classification, and it stays one wherever `limits` names it.
   */
  isReserved?: boolean;
  /** What the data must be for Build to give it a column. */
  needs?: "prices" | "history";
  /** Few models use it, so Build puts it last. */
  isRare?: boolean;
  /** Other columns give it, so Build leaves it out. */
  isDerived?: boolean;
  /** What its cells are. A bound may say "none", a position may be negative, and a series is a column of the data. */
  holds: "shares" | "bounds" | "amounts" | "positions" | "sizes" | "series" | "sides" | "returns" | "smoothing";
  /** What a blank stands for. */
  blank: number;
  warnOf?(values: Vector, findings: Findings): void;
  /** It follows the heading, in a model's guide and in the manual. */
  note: string;
  /** What only the manual has room for. */
  more?: string;
}

/** The type asks for an entry for each of the library's terms, and allows no other. */
export const COLUMNS: Record<ColumnKey, Column> = {
  budget: {
    heading: "Budget",
    aliases: ["Risk budget"],
    nearMisses: new Phrases("budget, budgets"),
    isReserved: true,
    holds: "shares",
    blank: 0,
    warnOf: (values, findings) => warnOfBudgetTotal("assets", values, findings),
    note: "is each asset's share of the risk; 0 drops it",
    more: "Only the methods `current` and `benchmark` hold an asset with no budget.",
  },
  min: {
    heading: "Min",
    nearMisses: new Phrases("min, minimum"),
    isReserved: true,
    holds: "bounds",
    blank: 0,
    note: "is the least that it may weigh",
  },
  max: {
    heading: "Max",
    nearMisses: new Phrases("max, maximum"),
    isReserved: true,
    holds: "bounds",
    blank: Infinity,
    note: "is the most that it may weigh",
    more: "See [Bounds](limits.md#bounds).",
  },
  side: {
    heading: "Side",
    holds: "sides",
    blank: 0,
    isRare: true,
    note: "is long, short or trend",
    more: "Blank is long. See [Sides](#sides).",
  },
  smoothing: {
    heading: "Smoothing",
    holds: "smoothing",
    blank: 0,
    needs: "history",
    isRare: true,
    note: "is for appraised prices: auto, or the share of a return that repeats the last",
    more: "See [Returns that hide their risk](#returns-that-hide-their-risk).",
  },
  current: {
    heading: "Current",
    isReserved: true,
    holds: "amounts",
    blank: 0,
    isDerived: true,
    warnOf: (values, findings) => warnOfMixedUnits("assets", "current weights", values, findings),
    note: "is what you hold",
    more: "Weights or amounts, scaled so that their sizes sum to 1, [unless levered](limits.md#leverage). Beside `Side`, they may be negative.",
  },
  benchmark: {
    heading: "Benchmark",
    isReserved: true,
    holds: "amounts",
    blank: 0,
    isRare: true,
    warnOf: (values, findings) => warnOfMixedUnits("assets", "benchmark weights", values, findings),
    note: "is what you compare with",
    more: "It is read as `Current` is.",
  },
  expectedReturn: {
    heading: "Return",
    aliases: ["Expected return"],
    holds: "returns",
    blank: NaN,
    isRare: true,
    note: "is what you expect it to earn in a year",
    more: "It is arithmetic, and in the base currency. See [Expected returns](strategic.md#expected-returns).",
  },
  quantity: {
    heading: "Quantity",
    holds: "positions",
    blank: 0,
    note: "is the number of units held",
    more: "The holdings give `Current`, where that column is absent. See [The account](#the-account).",
    needs: "prices",
  },
  price: {
    heading: "Price",
    holds: "sizes",
    blank: 0,
    note: "is needed only where the data has none",
    more: "Blank is the asset's last price in `data`, up to `to`.",
    needs: "prices",
    isRare: true,
  },
  lot: {
    heading: "Lot",
    holds: "sizes",
    blank: 0,
    note: "is the fewest units that trade together",
    more: "Blank is 1.",
    needs: "prices",
    isRare: true,
  },
  value: {
    heading: "Value",
    holds: "positions",
    blank: 0,
    note: "is what a holding is worth, where it has no Quantity",
    more: "It is in the base currency, and trades in any amount.",
  },
  fx: {
    heading: "FX",
    holds: "series",
    blank: 0,
    note: "names the data's column with its exchange rate",
    more: "That is the base currency per unit of its own; `1/USDJPY` takes the inverse. Blank is the base currency.",
    needs: "history",
  },
  multiplier: {
    heading: "Multiplier",
    holds: "sizes",
    blank: 0,
    note: "makes it a future",
    more: "Its value is quantity × price × multiplier. It takes no cash, and its return is an excess return.",
    isRare: true,
  },
};

export const COLUMN_KEYS = Object.keys(COLUMNS) as ColumnKey[];

export function columnHeaded(text: unknown): ColumnKey | undefined {
  return COLUMN_KEYS.find((key) => {
    const { heading, aliases = [] } = COLUMNS[key];
    return [heading, ...aliases].some((one) => keywordKey(one) === keywordKey(text));
  });
}
