import { badArgument, short } from "./input";
import { maxAbs, normalised, type Vector } from "./linalg/vector";

/** One for each row of returns, in any scale. They are given back summing to 1. */
export function toProbabilities(values: ArrayLike<number>, rows: number): Vector {
  if (values.length !== rows)
    throw badArgument("probabilities", ` has ${values.length} values for ${rows} rows. Give one per row.`);
  const given = Float64Array.from(values, (value) => (typeof value === "number" ? value : NaN));
  const bad = given.findIndex((value) => !(value >= 0 && value < Infinity));
  if (bad >= 0) throw badArgument("probabilities", ` row ${bad + 1} is ${short(given[bad])}. Use a number, 0 or more.`);
  if (given.filter(Boolean).length < 2)
    throw badArgument("probabilities", " leave fewer than 2 rows. Give at least 2 a probability above 0.");
  const largest = maxAbs(given);
  return normalised(given.map((value) => value / largest));
}
