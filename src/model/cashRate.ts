// The cash rate that the library's options describe.
import { ratesByPeriod, rateSeriesOf, rateUnitOf } from "../history/cashRate";
import { toGapped } from "../history/gaps";
import type { History } from "../history/history";
import { badArgument } from "../input";
import { emptyMatrix } from "../linalg/matrix";
import type { Vector } from "../linalg/vector";
import type { Options } from "./options";
import { datesOf, type Source, withSeries } from "./source";

/** One number, or one for each row of `returns`, of which a walk lives those from `first` on. */
export function cashRateIn(
  source: Exclude<Source, { kind: "covariance" }>,
  options: Options,
  { returns, first }: { returns: History; first: number },
): number | Vector | undefined {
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
  const { rows } = source.values;
  const { data } = toGapped("series", withSeries(emptyMatrix(rows, 0), [cashRate], options));
  const series = rateSeriesOf(cashRate, data, datesOf(rows, options, source.pricesToo));
  return ratesByPeriod(series, rateUnitOf(series, rateUnits, "rateUnits"), returns, first);
}
