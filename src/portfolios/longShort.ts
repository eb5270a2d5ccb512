import { assetName, InputError, perAsset } from "../input";
import { scaledBy, type SymmetricLike, toSymmetric } from "../linalg/symmetric";
import { toBudget } from "../solve/holdings";
import type { Solution, SolveOptions } from "../solve/solution";
import { riskBudget } from "./riskBudget";

/** The one solution in the orthant given by `sides` (1 or −1). Absolute weights sum to 1. */
export function longShortBudget(cov: SymmetricLike, sides: ArrayLike<number>, options: SolveOptions = {}): Solution {
  const matrix = toSymmetric("cov", cov);
  const budget = toBudget(options.budget, matrix.size, options.names);
  const signs = perAsset("sides", sides, matrix.size, options.names);
  const bad = signs.findIndex((sign, i) => budget[i] > 0 && Math.abs(sign) !== 1);
  if (bad >= 0) {
    throw new InputError(
      `sides for ${assetName(options.names, bad)} is ${signs[bad] || "0 or blank"}. Use 1 or "long", -1 or "short".`,
    );
  }
  const solution = riskBudget(scaledBy(matrix, signs), options);
  return {
    ...solution,
    weights: solution.weights.map((weight, i) => weight && weight * signs[i]),
    ...(solution.riskless && { message: solution.message?.replace("a long-only mix of", "on these sides, a mix of") }),
  };
}
