// Limits on the weights that are bought. An answer is w(λ), whose conditions are those of `proportional` (answers.js),
// and either σ is on its target, Σw is the most allowed, or λ is infinite, where risk drops out of the conditions.
// Σ bᵢ ln wᵢ rises with λ, so it tells whether a `planted` w(λ) within the target has the larger.
import { list, total } from "../../support/random.js";
import { BINDING, faultOfLimits, optimality, SAME_BARRIER } from "./answers.js";
import { trackingWithin, withSlack } from "./curved.js";
import { roomAt } from "./limits.js";
import { disproof, faultOfRefusal, UNPROVEN, shutOut } from "./refusals.js";
import { findPortfolio, isPinned } from "./search.js";

/** The library looks for no portfolio beyond this. */
const MOST_LEVERAGE = 100;
/** As shares of the target: what is promised, and what a refusal may be wrong by. */
const [ON_TARGET, NEAR_TARGET] = [2e-9, 1e-5];

export const volatilityWithin = ({ cov, size }, most) =>
  trackingWithin(
    cov,
    list(size, () => 0),
    most,
  );

export function faultOfLevered(problem, { weights: w, leverage }) {
  const { model, budget, held, rows, curved, target, maxLeverage = Infinity, planted } = problem;
  const fault = faultOfLimits(problem, w);
  if (fault) return fault;
  const [ofTarget, ofMost] = [volatilityWithin(problem, target).errorAt(w) / target, total(w) / maxLeverage];
  if (Math.max(ofTarget, ofMost) > 1 + ON_TARGET) return "the target or the most leverage is passed";
  if (Math.abs(leverage.factor / total(w) - 1) > ON_TARGET) return "the leverage is not the sum";
  if (ofTarget < 1 - BINDING && !leverage.capped && !leverage.reached) return "short of the target, in silence";

  const shares = [...w, MOST_LEVERAGE - total(w)].map((weight) => weight / MOST_LEVERAGE);
  const unlessOnly = (reason) => (isPinned(withSlack(problem, MOST_LEVERAGE), shares, BINDING) ? undefined : reason);
  if (held.some((i) => !w[i])) return unlessOnly("an asset is shut out");
  const point = model.at(w);
  if (!(point.risk > 0)) return unlessOnly("weights, though they have no risk");
  const isShort = Math.max(ofTarget, ofMost) < 1 - BINDING;
  const miss = optimality({ ...problem, definition: "proportional", ignoresRisk: isShort }, w, point);
  if (!(miss <= 1)) return unlessOnly(`not optimal${isShort ? " for an infinite λ" : ""}, by ${miss.toPrecision(2)}`);
  const barrier = (weights) => total(held.map((i) => budget[i] * Math.log(weights[i])));
  // The portfolio with no limits is the answer wherever it meets them, whatever larger λ there may be.
  const isUnlimited = rows.every((row) => roomAt(row, w) > BINDING) && curved.every(({ room }) => room(w) > BINDING);
  if (planted && !isUnlimited && barrier(planted) > barrier(w) + SAME_BARRIER) return "a larger λ was planted";
}

function aboveTarget(problem, { of }) {
  const { target, maxLeverage = MOST_LEVERAGE, curved, planted, isVolatility } = problem;
  if (planted) return "a λ within the target was planted";
  const within = { ...problem, curved: [...curved, volatilityWithin(problem, target * (1 - NEAR_TARGET))] };
  const lifted = withSlack(within, of === "leverage" ? maxLeverage * (1 - NEAR_TARGET) : MOST_LEVERAGE);
  // Only where the risk is σ does w(λ) come as low as any portfolio can.
  const fault = isVolatility && of === "volatility" ? "some weights are within the target" : UNPROVEN;
  return disproof(findPortfolio(lifted, lifted.rows), fault);
}

export function faultOfLeveredRefusal(problem, result) {
  const { cause } = result;
  if (cause.kind === "above target") return aboveTarget(problem, cause);
  // With the sum free, the limits say nothing of a mix that sums to 1.
  if (cause.kind === "riskless") return faultOfRefusal({ ...problem, rows: [], curved: [] }, result);
  const lifted = withSlack(problem, MOST_LEVERAGE);
  // To hold nothing is no portfolio, even where the limits leave no other.
  if (cause.kind === "shut out" && cause.assets.length === problem.held.length)
    return cause.assets.map((asset) => shutOut(lifted, asset)).find(Boolean);
  return faultOfRefusal(lifted, result);
}
