// The library's OUTLOOK.
import { holdsAnything } from "../account/positions";
import { InputError } from "../input";
import { type AnnualOptions, type EfficientFrontier, efficientFrontier, onFrontier } from "../outlook/efficient";
import { impliedBy, type ImpliedReturns, type Prospect, prospectOf } from "../outlook/prospect";
import { assetsNeeded } from "../strategies/compose";
import { excessReturnsOf } from "../strategies/expected";
import { portfolioIn } from "../strategies/portfolio";
import type { Situation } from "../strategies/strategy";
import { withCurrent } from "./account";
import { withLatestRate } from "./cashRate";
import { merged, type ModelData, type Options, optionsIn } from "./options";
import { type ModelPortfolio, situationIn } from "./portfolio";
import { rivalsIn, withMaximumSharpe } from "./problem";
import { type Basis, prepared, type Source, sourceOf } from "./source";

/** The strategies of a list or, for one set of options, every method. */
export function rivalsFor(
  data: ModelData,
  strategies: Options | readonly Options[],
): { source: Source; rivals: Options[] } {
  const listed: readonly Options[] = Array.isArray(strategies) ? strategies : [strategies];
  if (!listed.length || listed.some((one) => typeof one === "function"))
    throw new InputError('The strategies must be options, or a list of options, such as [{ method: "hrp" }].');
  const stated = listed.map((options) => merged(optionsIn(data), options));
  const source = sourceOf(data, stated[0]);
  const all = stated.map((options) => (holdsAnything(options) ? withCurrent(source, options) : options));
  return { source, rivals: Array.isArray(strategies) ? all : rivalsIn({ strategies: all, terms: all[0] }) };
}

function posed(
  source: Source,
  given: Options,
  needed = assetsNeeded([given], source.size),
): { situation: Situation; options: AnnualOptions; basis: Basis } {
  const { evidence, options, basis } = prepared(source, withLatestRate(source, given), { needed });
  const { periodsPerYear } = evidence;
  if (periodsPerYear === undefined)
    throw new InputError("An outlook is annual, but the data has no regular dates. Give periodsPerYear, such as 52.");
  return { situation: situationIn(source, evidence, given), options: { ...options, periodsPerYear }, basis };
}

/** What each strategy is expected to do. Every method ends with the maximum Sharpe ratio, where that has an answer. */
export function outlook(
  data: ModelData,
  strategies: Options | readonly Options[] = {},
): (ModelPortfolio & { prospect: Prospect })[] {
  const { source, rivals } = rivalsFor(data, strategies);
  const { size } = source;
  const all = Array.isArray(strategies) ? rivals : withMaximumSharpe(rivals);
  const needed = assetsNeeded([...all, ...all.map(onFrontier)], size);
  return all.flatMap((given, k) => {
    excessReturnsOf(given, 0, { size, required: assetsNeeded([{ budget: given.budget }], size) });
    const { situation, options, basis } = posed(source, given, needed);
    const portfolio = portfolioIn(situation, options);
    if (k >= rivals.length && portfolio.status !== "converged") return [];
    const { method = "risk budget" } = options;
    return { ...portfolio, ...basis, method, prospect: prospectOf(situation, portfolio, options) };
  });
}

/** The returns that would make a strategy's portfolio the best. They are absent unless it has converged. */
export function impliedReturns(data: ModelData, given: Options = {}): ModelPortfolio & Partial<ImpliedReturns> {
  const { source, rivals } = rivalsFor(data, [given]);
  const { situation, options, basis } = posed(source, rivals[0]);
  const portfolio = portfolioIn(situation, options);
  const { method = "risk budget" } = options;
  return {
    ...portfolio,
    ...basis,
    method,
    ...(portfolio.status === "converged" && impliedBy(situation, portfolio, options)),
  };
}

/** 21 portfolios of least variance under the limits, from the calmest to the one with the highest return. */
export function frontier(data: ModelData, given: Options = {}): EfficientFrontier & Basis {
  const { source, rivals } = rivalsFor(data, [given]);
  const { situation, options, basis } = posed(source, onFrontier(rivals[0]));
  return { ...efficientFrontier(situation, options), ...basis };
}
