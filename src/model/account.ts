// The account that the library's options describe.
import { currentOf, holdsAnything, type Position, positionsOf, type Quotes } from "../account/positions";
import { ratesFor } from "../history/exchange";
import { lastPrice } from "../history/history";
import { indicesWhere } from "../linalg/vector";
import type { Options } from "./options";
import { datesOf, settingsOf, type Source, withSeries } from "./source";

function quotesIn(source: Source, options: Options): Quotes {
  if (source.kind !== "prices") return { price: () => undefined, rate: () => undefined };
  const { size } = source;
  const rates = ratesFor(
    options,
    indicesWhere(size, () => true),
  );
  const values = withSeries(source.values, rates, options);
  const history = { values, kept: [], dates: datesOf(values.rows, options, false) };
  const last = (column: number): number | undefined => lastPrice(history, column, settingsOf(options).to);
  return { price: last, rate: (name) => last(size + rates.indexOf(name)) };
}

export const positionsIn = (source: Source, options: Options): Position[] =>
  positionsOf(options, source.size, quotesIn(source, options));

/** The holdings give `current`, where that is absent. */
export function withCurrent(source: Source, options: Options): Options {
  if (options.current || !holdsAnything(options)) return options;
  return { ...options, current: currentOf(positionsIn(source, options), options.cash) };
}
