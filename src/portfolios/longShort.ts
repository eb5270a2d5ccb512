import { assetName, badArgument, perAsset } from "../input";
import { scaledBy, type SymmetricLike, toSymmetric } from "../linalg/symmetric";
import { Holdings, toBudget } from "../solve/holdings";
import type { Solution, SolveOptions } from "../solve/solution";
import { riskBudget } from "./riskBudget";

/** The one solution in the orthant given by `sides` (1 or −1). Absolute weights sum to 1. */
export function longShortBudget(cov: SymmetricLike, sides: ArrayLike<number>, options: SolveOptions = {}): Solution {
  const matrix = toSymmetric("cov", cov);
  const budget = toBudget(options.budget, matrix.size, options.names);
  const signs = perAsset("sides", sides, matrix.size, options.names);
  const bad = signs.findIndex((sign, i) => budget[i] > 0 && Math.abs(sign) !== 1);
  if (bad >= 0) {
    const [asset, value] = [assetName(options.names, bad), signs[bad]];
    throw badArgument("sides", ` for ${asset} is ${value}. Use 1 for long, or -1 for short.`, {
      kind: "no side",
      asset,
      value,
    });
  }
  const solution = riskBudget(scaledBy(matrix, signs), options);
  const onSides = (weights: number[]): number[] => weights.map((weight, i) => weight && weight * signs[i]);
  const { cause } = solution;
  const failure = cause?.kind === "riskless" && new Holdings(matrix.size, options).failure({ ...cause, onSides: true });
  return { ...solution, weights: onSides(solution.weights), ...failure };
}
