import { multiply, pickRows } from "../linalg/matrix";
import { dot, indicesWhere, maxAbs, plus, scaled, times, type Vector } from "../linalg/vector";
import type { RiskMeasure } from "./measure";
import { nearestPoint } from "./nearestPoint";

/** Scenarios whose losses lie within this part of the risk of the kink are tied. */
const TIE = 1e-5;

/** Marginal risks at x. Where scenarios tie, many are valid: these are the ones whose shares come nearest the budget. */
export function marginalRiskNearest(measure: RiskMeasure, x: Vector, budget: Vector, onStep?: () => void): Vector {
  const plain = measure.marginalRisk(x);
  const risk = dot(x, plain);
  if (!measure.kinked || risk === 0) return plain;
  const { returns, envelope, losses, weighted } = measure.kinked;
  const portfolio = losses(x);
  const kink = envelope.kink(portfolio);
  if (kink === undefined) return plain;
  const tied = indicesWhere(returns.rows, (t) => Math.abs(portfolio[t] - kink) <= TIE * Math.abs(risk));
  if (!tied.length) return plain;
  const tiedReturns = pickRows(returns, tied);

  const cornerOf = (marginal: Vector): { point: Vector; marginal: Vector } => ({
    point: plus(scaled(times(x, marginal), 1 / risk), -1, budget),
    marginal,
  });
  // Breaking the tie by a nudge far below its width picks out one corner of the valid scenario weights.
  const corner = (direction: Vector): ReturnType<typeof cornerOf> => {
    onStep?.();
    const nudges = multiply(tiedReturns, times(x, direction));
    const size = (0.01 * TIE * risk) / (maxAbs(nudges) || 1);
    const nudged = portfolio.slice();
    tied.forEach((t, i) => (nudged[t] = kink + size * nudges[i]));
    return cornerOf(weighted(envelope.worstCase(nudged)));
  };

  const mix = nearestPoint(cornerOf(plain), corner);
  const marginal = mix.reduce<Vector>(
    (total, part) => plus(total, part.weight, part.corner.marginal),
    new Float64Array(x.length),
  );
  return scaled(marginal, risk / dot(x, marginal));
}
