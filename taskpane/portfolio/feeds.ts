// What the calls that feed a function say about its weights and its covariance.
import { argumentsOf } from "../../functions/arguments";
import type { Sampling, Weighting } from "../../functions/call";
import type { Parameters, Values, WorksheetFunction } from "../../functions/declare";
import { cov, nearestCov } from "../../functions/formulas/prepare";
import { asRows, nameKey } from "../../sheets/read";
import type { Names } from "../../src/input";
import { sum } from "../../src/linalg/vector";
import type { SheetCall } from "../subject/subject";

const SAME_WEIGHT = 1e-9;

/** An argument as the function read it. */
export function valueIn<P extends Parameters, Name extends keyof P & string>(
  call: SheetCall,
  { parameters }: WorksheetFunction<P>,
  name: Name,
): Values<P>[Name] {
  return parameters[name].read(name, argumentsOf(call)[name]) as Values<P>[Name];
}

/** Whether two ranges hold the same numbers, whatever names stand beside them. */
export function haveSameNumbers(a: unknown, b: unknown): boolean {
  const [x, y] = [a, b].map((range) =>
    asRows(range).flatMap((row) => Array.from(row).filter((cell) => typeof cell === "number")),
  );
  return x.length === y.length && x.every((value, k) => value === y[k]);
}

export interface Estimate {
  call: SheetCall;
  sampling: Sampling;
  /** What COV multiplied the matrix by. */
  multiple: number;
}

/** The call of COV that gives an argument, directly or through NEARESTCOV. */
export function estimateBehind(call: SheetCall, argument: string): Estimate | undefined {
  const source = call.sources[argument]?.call;
  if (source?.name === nearestCov.name) return estimateBehind(source, "cov");
  const sampling = source?.name === cov.name && source.outcome.sampling;
  return sampling ? { call: source, sampling, multiple: valueIn(source, cov, "periodsPerYear") } : undefined;
}

/** For each of `names`, its place among `others`, or -1. Where they share none, as many assets match by position. */
export function placesOf(names: readonly string[], others: Names, count = others?.length): number[] {
  const known = new Map(others?.map((name, i) => [nameKey(name), i]));
  const places = names.map((name) => known.get(nameKey(name)) ?? -1);
  return count === names.length && places.every((place) => place < 0) ? [...names.keys()] : places;
}

/** The factor that takes `from` to `to`, if `to` is all of that portfolio and nothing else. */
export function scaleBetween(from: Weighting, to: Weighting): number | undefined {
  const gross = (weights: number[]): number => sum(weights.map(Math.abs));
  const [before, after] = [gross(from.weights), gross(to.weights)];
  const agrees = placesOf(to.names, from.names).every(
    (place, i) => Math.abs((from.weights[place] ?? 0) / before - to.weights[i] / after) < SAME_WEIGHT,
  );
  return agrees ? after / before : undefined;
}

/** The call that gives this one its weights, whole. */
export function feederOf(call: SheetCall): { call: SheetCall; scale: number } | undefined {
  const feeder = call.sources.weights?.call;
  const [from, to] = [feeder?.outcome.weighting, call.outcome.weighting];
  const scale = from && to && scaleBetween(from, to);
  return feeder && scale ? { call: feeder, scale } : undefined;
}
