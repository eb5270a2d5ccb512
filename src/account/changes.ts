// Why an account is off its targets: what markets did since a date, what the estimate did, and what was there already.
import { isoDate } from "../history/calendar";
import { quoteOf } from "../history/exchange";
import { type History, lastPrice } from "../history/history";
import { InputError } from "../input";
import { column } from "../linalg/matrix";
import { indicesWhere, sum } from "../linalg/vector";
import type { Holding, Review } from "./review";
import type { AccountTerms } from "./terms";

/** The last three add up to the first. */
export interface GapParts {
  /** Today's weight less today's target. */
  gap: number;
  /** Today's weight less what the same holdings weighed then. */
  markets: number;
  /** The target then less today's. */
  estimate: number;
  /** What today's holdings weighed then, less the target then. Any trades made since show here. */
  before: number;
}

export interface Changes {
  parts: GapParts[];
  /** The holdings whose history lacks some of the period. They are taken not to have moved where it does. */
  unknown: number[];
}

/** The data, with where it has each asset and each exchange rate; -1 where it has none. */
export interface Past {
  kind: "prices" | "returns";
  history: History;
  columns: readonly number[];
  columnOfRate(name: string): number;
  inPercent: boolean;
  /** The day at which the account is valued, if not the last. */
  to?: number;
}

const MONTH = 30;

/** The day of the last row up to `wanted`. By default, that of the row nearest to a month before the last. */
export function dayToCompare({ history, to = Infinity }: Pick<Past, "history" | "to">, wanted?: number): number {
  const days = history.dates?.map(Math.floor).filter((day) => day <= to) ?? [];
  const last = days[days.length - 1];
  const earlier = days.filter((day) => day < last);
  if (!earlier.length) throw new InputError("This needs a history with dates. Include the dates in the data.");
  const offBy = (day: number): number => Math.abs(last - MONTH - day);
  if (wanted === undefined) return earlier.reduce((best, day) => (offBy(day) < offBy(best) ? day : best));
  if (wanted < days[0] || wanted >= last)
    throw new InputError(
      `Pick a date from ${isoDate(days[0])} and before ${isoDate(last)}, which is the last row used.`,
    );
  return earlier.filter((day) => day <= wanted).pop() as number;
}

interface Growth {
  factor: number;
  isWhole: boolean;
}

const UNKNOWN: Growth = { factor: 1, isWhole: false };

/** `typed` is a price that stands in for the data's last. */
function growthOf({ kind, history, inPercent, to = Infinity }: Past, at: number, since: number, typed = 0): Growth {
  if (at < 0) return UNKNOWN;
  if (kind === "prices") {
    const [then, now] = [lastPrice(history, at, since), typed || lastPrice(history, at, to)];
    return then && now ? { factor: now / then, isWhole: true } : UNKNOWN;
  }
  const days = history.dates?.map(Math.floor) ?? [];
  const returns = column(history.values, at).filter((_, t) => days[t] > since && days[t] <= to);
  const factor = returns.reduce((growth, one) => growth * (1 + (one || 0) / (inPercent ? 100 : 1)), 1);
  return factor > 0 ? { factor, isWhole: returns.every(Number.isFinite) } : UNKNOWN;
}

/** Today's holdings are taken to have been held since the day `since`, when the targets were `targetsThen`. */
export function changesOf(
  { holdings, cash }: Pick<Review, "holdings" | "cash">,
  terms: AccountTerms,
  past: Past,
  since: number,
  targetsThen: readonly number[],
): Changes {
  const carriedBack = (
    { value, inMoney, isFuture }: Holding,
    i: number,
  ): { then: number; inTotal: number; isKnown: boolean } => {
    const own = growthOf(past, past.columns[i], since, inMoney ? 0 : terms.price?.[i]);
    const quote = terms.fx?.[i] ? quoteOf(terms.fx[i]) : undefined;
    const rate = quote ? growthOf(past, past.columnOfRate(quote.series), since) : { factor: 1, isWhole: true };
    const then = value / own.factor / (quote?.isInverse ? 1 / rate.factor : rate.factor);
    // A future took no cash, but what it has gained since is in today's.
    const inTotal = isFuture ? value / own.factor - value : then;
    return { then, inTotal, isKnown: !value || (own.isWhole && rate.isWhole) };
  };
  const earlier = holdings.map(carriedBack);
  const total = cash.value + sum(earlier.map(({ inTotal }) => inTotal));
  if (!(total > 0))
    throw new InputError(`Today's holdings and cash were worth nothing on ${isoDate(since)}, so they had no weights.`);
  return {
    parts: holdings.map(({ weight, target }, i) => {
      const weightThen = earlier[i].then / total;
      return {
        gap: weight - target,
        markets: weight - weightThen,
        estimate: targetsThen[i] - target,
        before: weightThen - targetsThen[i],
      };
    }),
    unknown: indicesWhere(holdings.length, (i) => !earlier[i].isKnown),
  };
}
