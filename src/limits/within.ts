// One solve of min ρ(y) − Σ bᵢ ln yᵢ inside a region, and within any limit on tracking error (tracking.ts).
import { crossingToward, type Look } from "../linalg/crossing";
import { scaled, sum, type Vector } from "../linalg/vector";
import type { ActiveSet } from "../qp/program";
import { drive, type Move } from "../solve/driver";
import { type Ending, endingOf, MOST_NEWTON_STEPS } from "../solve/general";
import { type Charge, MultiplierMethod } from "../solve/multipliers";
import { type RiskProblem, sizeOf } from "../solve/problem";
import type { Region } from "../solve/region";
import { settingsOf } from "../solve/settings";
import type { Reporting } from "../solve/solution";
import { strideFor, type TrackingError } from "./tracking";

/** The search for λ makes dozens of solves, each from the last, and can do without one that is lost. */
export const STEPS_PER_TRIAL = 200;
/** A trial may pass a mix with no risk on its way. One that stays there for this many steps has ended there. */
const STEPS_WITHOUT_RISK = 5;
/** As a share of the limit on tracking error. */
const ON_TRACK = 1e-10;
/** A limit that so large a multiplier does not reach leaves no room. */
const LARGEST_MULTIPLIER = 1e6;

export interface LimitedEnding extends Ending {
  active?: ActiveSet;
  /** That of the limit on tracking error. */
  multiplier?: number;
  /** Whether the steps stopped for want of risk, at weights that prove nothing. */
  hasRunOff?: boolean;
}

export interface Attempt extends Reporting {
  /** What a like solve ended with. */
  like?: Pick<LimitedEnding, "active" | "multiplier">;
  tracking?: TrackingError;
  maxIterations?: number;
}

function solveCharged(
  problem: RiskProblem,
  region: Region,
  y: Vector,
  attempt: Attempt,
  charge?: Charge,
): LimitedEnding {
  const { like, onProgress, maxIterations = MOST_NEWTON_STEPS } = attempt;
  const method = new MultiplierMethod(problem, y, {
    region,
    charge,
    guess: like?.active,
    onStep: () => onProgress?.(0),
  });
  let withoutRisk = 0;
  const step = (): Move | undefined => {
    withoutRisk = method.hasNoRisk() || method.isCancelled() ? withoutRisk + 1 : 0;
    return withoutRisk > STEPS_WITHOUT_RISK ? undefined : method.step();
  };
  const run = drive(method.point(), [step], method, settingsOf({ maxIterations, onProgress }));
  return {
    ...endingOf(run, method, problem),
    active: method.active,
    hasRunOff: run.status === "stalled" && withoutRisk > 0,
  };
}

export function solveWithin(problem: RiskProblem, region: Region, y: Vector, attempt: Attempt): LimitedEnding {
  const { tracking } = attempt;
  if (!tracking) return solveCharged(problem, region, y, attempt);
  const { total } = region;
  // The charge must weigh as much as the larger of the risk and the logarithms.
  const scale = total ?? sum(y);
  const size = (Math.max(sizeOf(problem, y), total ? 1 : 0) / scale) * tracking.tightnessAt(scaled(y, 1 / scale));
  let [like, from] = [attempt.like, y];
  const look: Look<LimitedEnding> = (multiplier) => {
    const ending = solveCharged(
      problem,
      region,
      from,
      { ...attempt, like },
      tracking.chargeOf(multiplier, size, total),
    );
    const isSolved = ending.run.status === "converged";
    if (isSolved) [like, from] = [ending, ending.y];
    // Weights that run off still show on which side of the limit this multiplier leaves them.
    const excess =
      isSolved || ending.hasRunOff ? tracking.excessAt(scaled(ending.y, 1 / (total ?? sum(ending.y)))) : NaN;
    return { at: multiplier, excess, result: { ...ending, multiplier } };
  };
  const start = look(attempt.like?.multiplier ?? 0);
  const end = start.excess > 0 ? LARGEST_MULTIPLIER : 0;
  return crossingToward(look, start, { end, stride: strideFor(start.excess), tolerance: ON_TRACK }).result;
}
