import { assetName, badArgument, InputError, type Names, perAsset } from "../input";
import { column, type Matrix, type MatrixLike, multiplyTransposed, toMatrix } from "../linalg/matrix";
import { Orthonormal } from "../linalg/orthonormal";
import { type SymmetricLike, toSymmetric } from "../linalg/symmetric";
import { dot, pick, sum, type Vector, vectorOf } from "../linalg/vector";
import { volatilityContributions } from "../portfolios/contributions";

/** A factor is a mix of the others if they leave less than this share of its loadings. */
const DEPENDENT = 1e-10;
/** Weights this close, relatively, differ only by rounding. */
const SAME_WEIGHT = 1e-14;

export interface BreakdownOptions {
  /** Each asset's group. Groups are reported in order of first appearance. */
  groups?: readonly string[];
  /** A row per asset and a column per factor. */
  loadings?: MatrixLike;
  /** Weights to measure from, so that the risk is the tracking error. */
  benchmark?: ArrayLike<number>;
  names?: Names;
  factorNames?: Names;
}

export interface BreakdownPart {
  name: string;
  exposure: number;
  contribution: number;
  share: number;
}

export interface Breakdown {
  /** The volatility, which the contributions and the residual sum to. */
  risk: number;
  parts: BreakdownPart[];
  /** With loadings, what no factor accounts for. */
  residual?: number;
}

/** B⁺g: of the coefficients that fit g best, the shortest, so that factors may overlap. */
function pseudoInverseTimes(loadings: Matrix, g: Vector): Vector {
  const factors = Array.from({ length: loadings.columns }, (_, k) => column(loadings, k));
  const span = new Orthonormal();
  for (const factor of factors) span.add(factor, DEPENDENT * Math.sqrt(dot(factor, factor)));
  // B = QC, and the rows of C are independent.
  const coordinates = factors.map((factor) => span.coordinates(factor));
  const fitted = span.coordinates(g);
  const rows = new Orthonormal();
  fitted.forEach((_, r) =>
    rows.add(
      vectorOf(factors.length, (k) => coordinates[k][r]),
      0,
    ),
  );
  return rows.combination(rows.solveTransposed(fitted), factors.length);
}

function activeWeights(weights: Vector, benchmark: Vector): Vector {
  return weights.map((weight, i) =>
    Math.abs(weight - benchmark[i]) <= SAME_WEIGHT * Math.abs(weight) ? 0 : weight - benchmark[i],
  );
}

function membersOf(groups: readonly string[]): [group: string, members: number[]][] {
  const members = new Map(groups.map((group): [string, number[]] => [group, []]));
  groups.forEach((group, i) => members.get(group)?.push(i));
  return [...members];
}

/**
 * Volatility σ by asset, by group or by factor. Asset i contributes wᵢ ∂σ/∂wᵢ. Factor k has the exposure (Bᵀw)ₖ and
 * contributes (Bᵀw)ₖ (B⁺∇σ)ₖ. Undefined where the weights have no risk.
 */
export function breakdown(
  weights: ArrayLike<number>,
  cov: SymmetricLike,
  { groups, loadings, benchmark, names, factorNames }: BreakdownOptions = {},
): Breakdown | undefined {
  const matrix = toSymmetric("cov", cov);
  const { size } = matrix;
  const table = loadings && toMatrix("loadings", loadings);
  if (groups && table) throw new InputError("Give groups or loadings, not both.");
  const rows = groups?.length ?? table?.rows ?? size;
  if (rows !== size)
    throw badArgument(groups ? "groups" : "loadings", ` has ${rows} rows for ${size} assets. Give one per asset.`);
  const own = perAsset("weights", weights, size, names);
  const x = benchmark ? activeWeights(own, perAsset("benchmark", benchmark, size, names)) : own;
  const { risk, marginalRisk, contributions } = volatilityContributions(x, matrix, names);
  if (risk === 0) return undefined;

  // Adding 0 turns −0 into 0.
  const part = (name: string, exposure: number, contribution: number): BreakdownPart => ({
    name,
    exposure,
    contribution: contribution + 0,
    share: contribution / risk + 0,
  });
  if (table) {
    const marginal = pseudoInverseTimes(table, Float64Array.from(marginalRisk));
    const exposures = multiplyTransposed(table, x);
    const parts = Array.from(exposures, (exposure, k) =>
      part(factorNames?.[k] ?? `Factor ${k + 1}`, exposure, exposure * marginal[k]),
    );
    return { risk, parts, residual: risk - dot(exposures, marginal) };
  }
  const parts = groups
    ? membersOf(groups).map(([group, members]) => part(group, sum(pick(x, members)), sum(pick(contributions, members))))
    : contributions.map((contribution, i) => part(assetName(names, i), x[i], contribution));
  return { risk, parts };
}
