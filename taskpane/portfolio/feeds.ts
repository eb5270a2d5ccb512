// What the calls that feed a function say about its weights and its covariance.
import type { Outcome } from "../../functions/call";
import { cov, covFromCorr, nearestCov, returns } from "../../functions/formulas/prepare";
import type { Weighting } from "../../functions/result";
import { nameKey } from "../../sheets/read";
import type { Names } from "../../src/input";
import { sum } from "../../src/linalg/vector";
import type { SheetCall } from "../subject/subject";

const SAME_WEIGHT = 1e-9;

export const weightingIn = ({ outcome }: SheetCall): Weighting | undefined => outcome.result?.weighting;

const PREPARERS = [returns, cov, covFromCorr, nearestCov].map(({ name }) => name);

/** A call, and those that prepare its data, back to the cells. */
export function preparationOf(call: SheetCall): SheetCall[] {
  const inner = call.sources[call.outcome.data?.argument ?? ""]?.call;
  return inner && PREPARERS.includes(inner.name) ? [call, ...preparationOf(inner)] : [call];
}

/** The call of COV that gives this one its covariance, directly or through NEARESTCOV. */
export const estimateBehind = (call: SheetCall): Outcome | undefined =>
  preparationOf(call).find(({ name }) => name === cov.name)?.outcome;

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
  const [from, to] = [feeder && weightingIn(feeder), weightingIn(call)];
  const scale = from && to && scaleBetween(from, to);
  return feeder && scale ? { call: feeder, scale } : undefined;
}

/** A call, the one that gives it its weights, and so on to the one that chose them or was given them as numbers. */
export function lineageOf(call: SheetCall): SheetCall[] {
  const feeder = feederOf(call);
  return feeder ? [call, ...lineageOf(feeder.call)] : [call];
}

export const restsOnCorrelations = (call: SheetCall): boolean =>
  lineageOf(call).some(({ outcome }) => outcome.data?.unit === "correlations");
