import type { WorksheetFunction } from "../declare";
import { breakdown, stress, trades } from "./decisions";
import { episodes } from "./episodes";
import { groupBudget } from "./groupBudget";
import { backtest, stats } from "./history";
import { bands, check, compare, portfolio } from "./model";
import { outlook } from "./outlook";
import { byFactor, constrained, expected, factorModel, longShort, scenario } from "./portfolios";
import { cov, covFromCorr, nearestCov, returns } from "./prepare";
import { rebalance } from "./rebalance";
import { report, trace, weights } from "./riskBudget";
import { walkForward } from "./walkForward";
import { contributions, targetVol } from "./weights";

/** Every worksheet function, in the order of functions.json. */
export const FUNCTIONS: readonly WorksheetFunction[] = [
  weights,
  scenario,
  constrained,
  expected,
  longShort,
  factorModel,
  byFactor,
  trace,
  report,
  contributions,
  returns,
  cov,
  covFromCorr,
  nearestCov,
  groupBudget,
  targetVol,
  backtest,
  stats,
  portfolio,
  check,
  compare,
  walkForward,
  bands,
  breakdown,
  stress,
  trades,
  rebalance,
  outlook,
  episodes,
];

export function functionNamed(name: string): WorksheetFunction {
  const found = FUNCTIONS.find((declared) => declared.name === name);
  if (!found) throw new Error(`${name} is not a RiskBudget function.`);
  return found;
}
