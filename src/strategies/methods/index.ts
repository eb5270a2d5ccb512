import type { AllocationMethod } from "../method";
import { equalWeight } from "./equalWeight";
import { benchmark, current } from "./given";
import { hrp } from "./hrp";
import { inverseVolatility } from "./inverseVolatility";
import { maximumSharpe } from "./maximumSharpe";
import { minimumVariance } from "./minimumVariance";
import { mostDiversified } from "./mostDiversified";
import { riskBudget } from "./riskBudget";

/** Every method, in the order in which they are compared. Help, settings and tests take their lists from here. */
export const ALLOCATION_METHODS = {
  "risk budget": riskBudget,
  "equal weight": equalWeight,
  "inverse volatility": inverseVolatility,
  "minimum variance": minimumVariance,
  "most diversified": mostDiversified,
  hrp,
  current,
  benchmark,
  "maximum sharpe": maximumSharpe,
} satisfies Record<string, AllocationMethod>;

export type MethodName = keyof typeof ALLOCATION_METHODS;
export const METHOD_NAMES = Object.keys(ALLOCATION_METHODS) as MethodName[];
