// The cash rate that the library's options describe.
import { latestRate, type QuotedRates, ratesByPeriod, rateSeriesOf, rateUnitOf } from "../history/cashRate";
import { toGapped } from "../history/gaps";
import type { History } from "../history/history";
import { badArgument } from "../input";
import { emptyMatrix } from "../linalg/matrix";
import type { Vector } from "../linalg/vector";
import { methodOf } from "../strategies/compose";
import type { Options } from "./options";
import { datesOf, settingsOf, type Source, withSeries } from "./source";

export function cashRatesIn(source: Source, options: Options): number | QuotedRates | undefined {
  const { cashRate, rateUnits } = options;
  if (typeof cashRate === "object")
    throw badArgument("cashRate", " is a number, or the name of one of the data's series. Put the rates there.");
  if (typeof cashRate !== "string") {
    if (cashRate && rateUnits && rateUnits !== "fraction")
      throw badArgument(
        "rateUnits",
        " is for a cashRate that names a series. Give one number as a fraction, such as 0.03.",
      );
    return cashRate;
  }
  if (source.kind === "covariance")
    throw badArgument("cashRate", " names a series, but the data is a covariance. Give a number, such as 0.03.");
  const { rows } = source.values;
  const { data } = toGapped("series", withSeries(emptyMatrix(rows, 0), [cashRate], options));
  const series = rateSeriesOf(cashRate, data, datesOf(rows, options, source.pricesToo));
  return { ...series, unit: rateUnitOf(series, rateUnits, "rateUnits") };
}

/** One number, or one for each row of `returns`, of which a walk lives those from `first` on. */
export function cashRateIn(
  source: Source,
  options: Options,
  { returns, first }: { returns: History; first: number },
): number | Vector | undefined {
  const rates = cashRatesIn(source, options);
  return typeof rates === "object" ? ratesByPeriod(rates, rates.unit, returns, first) : rates;
}

/** With the last rate in place of the name of its series. */
export function withLatestRate(source: Source, options: Options): Options {
  const rates = cashRatesIn(source, options);
  return typeof rates === "object"
    ? { ...options, cashRate: latestRate(rates, settingsOf(options).to), rateUnits: undefined }
    : options;
}

/** The same, where the method needs it. */
export function withRateForMethod(source: Source, options: Options): Options {
  return methodOf(options).usesExpectedReturns ? withLatestRate(source, options) : options;
}
