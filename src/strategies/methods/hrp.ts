// Hierarchical risk parity (López de Prado 2016), in the form that PyPortfolioOpt gives it.
// 1. Cluster the assets by single linkage on the distance √((1 − correlation) / 2).
// 2. List them in the order of the tree's leaves.
// 3. Cut the list in halves, again and again. Each half is weighted against the other by the inverse variance of its
//    own inverse-variance portfolio.
import { diagonal, entry, type Symmetric } from "../../linalg/symmetric";
import { indicesWhere, normalised, type Vector, vectorOf, zeros } from "../../linalg/vector";
import { type AllocationMethod, allocationOf, refusalOf } from "../method";

interface Link {
  first: number;
  second: number;
  /** Squared, which keeps the order. */
  distance: number;
}

/** Distances this close are tied, as all are after full shrinkage. The assets' order then decides, and not rounding. */
const TIE = 1e-12;
const gapOf = (a: number, b: number): number => (Math.abs(a - b) > TIE ? a - b : 0);

/** Single linkage merges along the minimum spanning tree, shortest link first. This is Prim's method. */
function linksOf(cov: Symmetric): Link[] {
  const volatilities = diagonal(cov).map(Math.sqrt);
  const distanceOf = (i: number, j: number): number =>
    Math.max(0, (1 - entry(cov, i, j) / (volatilities[i] * volatilities[j])) / 2);
  const nearest = zeros(cov.size).fill(Infinity);
  const outside = new Set(indicesWhere(cov.size, (i) => i > 0));
  const links: Link[] = [];
  for (let last = 0; outside.size; outside.delete(last)) {
    let next = -1;
    for (const i of outside) {
      nearest[i] = Math.min(nearest[i], distanceOf(last, i));
      if (next < 0 || gapOf(nearest[i], nearest[next]) < 0) next = i;
    }
    // Linking to the asset taken last merges the same clusters as linking to the nearest would.
    links.push({ first: last, second: next, distance: nearest[next] });
    last = next;
  }
  return links.sort((a, b) => gapOf(a.distance, b.distance));
}

/** As scipy numbers clusters: the assets first, then each merger in turn. The lower number goes on the left. */
function leafOrder(cov: Symmetric): number[] {
  const clusterOf = indicesWhere(cov.size, () => true).map((i) => ({ number: i, leaves: [i] }));
  linksOf(cov).forEach(({ first, second }, k) => {
    const [left, right] = [clusterOf[first], clusterOf[second]].sort((a, b) => a.number - b.number);
    const merged = { number: cov.size + k, leaves: [...left.leaves, ...right.leaves] };
    for (const leaf of merged.leaves) clusterOf[leaf] = merged;
  });
  return clusterOf[0].leaves;
}

function clusterVariance(cov: Symmetric, members: readonly number[]): number {
  const weights = normalised(vectorOf(members.length, (k) => 1 / entry(cov, members[k], members[k])));
  let variance = 0;
  members.forEach((i, k) => members.forEach((j, l) => (variance += weights[k] * weights[l] * entry(cov, i, j))));
  return Math.max(0, variance);
}

function bisect(cov: Symmetric, members: readonly number[], weight: number, weights: Vector): void {
  if (members.length === 1) return void (weights[members[0]] = weight);
  const [left, right] = [members.slice(0, members.length >> 1), members.slice(members.length >> 1)];
  const [leftVariance, rightVariance] = [clusterVariance(cov, left), clusterVariance(cov, right)];
  const leftShare = leftVariance + rightVariance > 0 ? rightVariance / (leftVariance + rightVariance) : 0.5;
  bisect(cov, left, weight * leftShare, weights);
  bisect(cov, right, weight * (1 - leftShare), weights);
}

export const hrp: AllocationMethod = {
  label: "HRP",
  obeysLimits: false,
  ignoresBudget: true,
  usesCovariance: true,
  allocate({ holdings, market }) {
    const cash = market.cash();
    if (cash) return refusalOf(holdings, cash);
    const weights = zeros(market.cov.size);
    bisect(market.cov, leafOrder(market.cov), 1, weights);
    return allocationOf(holdings, weights);
  },
};
