import { InputError } from "../../input";
import { type AllocationMethod, allocationOf } from "../method";

/** Weights that the caller gives, scaled so that their sizes sum to 1. The budget plays no part. */
function given(option: "current" | "benchmark", label: string): AllocationMethod {
  return {
    label,
    obeysLimits: false,
    usesCovariance: false,
    universe(options) {
      const weights = options[option];
      if (weights) return weights;
      throw new InputError(
        `The method ${option} needs each asset's ${label} weight. Give them, or choose another method.`,
      );
    },
    allocate: ({ holdings }) => allocationOf(holdings, holdings.budget),
  };
}

export const current = given("current", "Current");
export const benchmark = given("benchmark", "Benchmark");
