import { type Constraint as Range, solve } from "yalps";
import { assetName, listAssets, listOf, type Names, percent } from "../input";
import { indicesWhere, maxAbs, plus, sum, type Vector, vectorOf } from "../linalg/vector";
import { type Constraint, type Constraints, excess } from "./mandate";

/** What the limits leave of the simplex. */
export type Room =
  { kind: "open" } | { kind: "one portfolio"; weights: Vector } | { kind: "conflict"; message: string };

const PRECISION = 1e-11;

/**
 * Maximises over the portfolios x = min + Σ amount × direction that meet the constraints, with amounts ≥ 0. There is
 * a direction for each asset, worth `prices`, and one for `lifted` assets together, worth 1.
 */
function maximise(
  size: number,
  constraints: readonly Constraint[],
  prices: Vector,
  lifted: readonly number[] = [],
): Vector | undefined {
  const min = new Float64Array(size);
  for (const { kind, assets, bound } of constraints) if (kind === "min") min[assets[0]] = -bound;
  const rows = constraints.filter(({ kind }) => kind !== "min");
  const columns = Array.from(
    prices,
    (price) =>
      new Map<number | string, number>([
        ["sum", 1],
        ["value", price],
      ]),
  );
  const ranges = new Map<number | string, Range>([["sum", { equal: 1 - sum(min) }]]);
  rows.forEach((row, r) => {
    const unit = maxAbs(row.coefficients) || 1;
    ranges.set(r, { [row.equality ? "equal" : "max"]: -excess(row, min) / unit });
    row.assets.forEach((asset, k) => columns[asset].set(r, row.coefficients[k] / unit));
  });
  const lift = new Map<number | string, number>();
  for (const asset of lifted) for (const [key, value] of columns[asset]) lift.set(key, (lift.get(key) ?? 0) + value);
  if (lifted.length) columns.push(lift.set("value", 1));

  const model = {
    direction: "maximize",
    objective: "value",
    constraints: ranges,
    variables: columns.entries(),
  } as const;
  const { status, variables } = solve<number, number | string>(model, {
    precision: PRECISION,
    maxPivots: 1000 + 50 * size,
  });
  if (status !== "optimal") return undefined;
  for (const [column, amount] of variables) for (const asset of column < size ? [column] : lifted) min[asset] += amount;
  return min;
}

function boundsConflict({ min, max }: Constraints, names: Names): string | undefined {
  const crossed = min.findIndex((value, i) => value > max[i]);
  if (crossed >= 0) {
    return `${assetName(names, crossed)} has a min of ${percent(min[crossed])} but a max of ${percent(max[crossed])}. Change one.`;
  }
  if (sum(max) < 1 - PRECISION)
    return `The maxima sum to ${percent(sum(max))}, so the weights cannot reach 100%. Raise max.`;
  if (sum(min) > 1 + PRECISION) return `The minima sum to ${percent(sum(min))}, more than 100%. Lower min.`;
  return undefined;
}

/** Drops every limit without which the conflict remains. */
function conflictAmong(size: number, constraints: readonly Constraint[]): string {
  const parts = [
    { label: "the minima (min)", members: constraints.filter(({ kind }) => kind === "min") },
    { label: "the maxima (max)", members: constraints.filter(({ kind }) => kind === "max") },
    ...constraints.filter(({ kind }) => kind === "limit").map((limit) => ({ label: limit.label, members: [limit] })),
  ];
  let needed = parts;
  for (const part of parts) {
    const others = needed.filter((other) => other !== part);
    if (
      !maximise(
        size,
        others.flatMap(({ members }) => members),
        new Float64Array(size),
      )
    )
      needed = others;
  }
  const labels = listOf(
    needed.map(({ label }) => label),
    4,
  );
  return needed.length > 1
    ? `These limits cannot all hold with weights that sum to 100%: ${labels}. Relax one.`
    : `No long-only weights of the assets with a budget can meet this limit: ${labels}. Relax it.`;
}

export function roomUnder(constraints: Constraints, names: Names): Room {
  const { min, all } = constraints;
  const size = min.length;
  const message = constraints.conflict ?? boundsConflict(constraints, names);
  if (message) return { kind: "conflict", message };

  // Only a single point is both the highest and the lowest in a direction with no special relation to the limits.
  const direction = vectorOf(size, (i) => Math.sin((i + 1) ** 2));
  const [highest, lowest] = [direction, direction.map((value) => -value)].map((prices) => maximise(size, all, prices));
  if (!highest || !lowest) return { kind: "conflict", message: conflictAmong(size, all) };
  if (maxAbs(plus(highest, -1, lowest)) <= 1e-9) return { kind: "one portfolio", weights: highest };

  const canHold = (assets: number[]): boolean => {
    const lifted = maximise(size, all, new Float64Array(size), assets);
    return assets.every((i) => lifted && lifted[i] > 10 * PRECISION);
  };
  const shutOut = (assets: number[]): number[] => {
    if (!assets.length || canHold(assets)) return [];
    const half = assets.length >> 1;
    return half ? [...shutOut(assets.slice(0, half)), ...shutOut(assets.slice(half))] : assets;
  };
  const shut = shutOut(indicesWhere(size, (i) => highest[i] + lowest[i] < 1e-9));
  if (!shut.length) return { kind: "open" };
  return {
    kind: "conflict",
    message: `The limits leave no weight for ${listAssets(names, shut)}, despite a budget. Relax them (a blank limit can arrive as 0), or set that budget to 0.`,
  };
}
