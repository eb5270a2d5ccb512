// The library's REBALANCE.
import type { NoOrders } from "../account/orders";
import { type Review, reviewOf, sharesHeld, withHeld } from "../account/review";
import { column } from "../linalg/matrix";
import { positionsIn, withCurrent } from "./account";
import { merged, type ModelData, type Options, optionsIn } from "./options";
import { type ModelPortfolio, portfolio } from "./portfolio";
import { type Basis, neededIn, prepared, sourceOf } from "./source";

export type Rebalance = Basis & { target: ModelPortfolio } & (
    | (Review & {
        /** Each holding's share of the risk now held. Absent where that cannot be known. */
        shares?: number[];
      })
    | NoOrders
    | { status: "no target" }
  );

/** An account against the strategy's portfolio, and the orders that follow. Only `found` is an answer. */
export function rebalance(data: ModelData, given: Options = {}): Rebalance {
  const stated = merged(optionsIn(data), given);
  const source = sourceOf(data, stated);
  const options = withCurrent(source, stated);
  const target = portfolio(data, options);
  const { names, span, periodsPerYear } = target;
  const basis = { names, span, periodsPerYear, target };
  if (target.status !== "converged" || target.broken) return { ...basis, status: "no target" };
  const ofStrategy = neededIn(source, [{ options }]);
  const own = prepared(source, options, { needed: ofStrategy });
  const review = reviewOf(own.evidence, positionsIn(source, options), target, own.options);
  if (review.status !== "found") return { ...basis, ...review };

  const weights = review.holdings.map(({ weight }) => weight);
  const needed = withHeld(ofStrategy, weights);
  const hasHistory = (i: number): boolean =>
    source.kind === "covariance" || column(source.values, i).some(Number.isFinite);
  if (!needed.every(hasHistory)) return { ...basis, ...review };
  const { evidence, options: filled } =
    needed.length === ofStrategy.length ? own : prepared(source, options, { needed });
  return { ...basis, ...review, shares: sharesHeld(evidence, weights, needed, filled, target) };
}
