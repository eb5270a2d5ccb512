import type { Point } from "./point";
import type { SolverSettings } from "./settings";
import type { Status, StepKind, TraceRow } from "./solution";

export interface Move {
  point: Point;
  step: StepKind;
  k?: number;
}

/** One step of an algorithm; undefined when it can do no better. */
export type Stepper = (point: Point) => Move | undefined;

/** What the driver needs to judge a point. */
export interface Referee {
  /** The point computed afresh, free of what the steps accumulated. */
  recheck(point: Point): Point;
  /** Whether what remains of each miss is within the tolerance or rounding. */
  withinRounding(point: Point, tolerance: number): boolean;
  /** Whether the weights have run to a mix with no risk. */
  riskless(point: Point): boolean;
}

export interface Run {
  status: Status;
  point: Point;
  trace: TraceRow[];
}

/** The published stopping rule, on ‖Δ‖₂. */
const PAPER_TOLERANCE = 1e-6;

function traceRow(iteration: number, { point, step, k }: Move, before?: Point): TraceRow {
  const ratio = before && point.norm / before.norm;
  return { iteration, step, residual: point.norm / Math.abs(point.risk), ratio, k, worstMiss: point.miss };
}

/** The one loop: takes each stage's steps until it has no more, and owns the stopping rule and the trace. */
export function drive(start: Point, stages: readonly Stepper[], referee: Referee, settings: SolverSettings): Run {
  const { tolerance, maxIterations, paperRule, onProgress } = settings;
  const met = (p: Point): boolean => (paperRule ? p.norm <= PAPER_TOLERANCE : p.miss <= tolerance);
  const trace = [traceRow(0, { point: start, step: "start" })];
  let point = start;
  let stage = 0;
  const finish = (status: Status): Run => ({ status, point, trace });

  for (;;) {
    if (referee.riskless(point)) return finish("no solution");
    const exhausted = stage === stages.length;
    if (exhausted || met(point)) {
      point = referee.recheck(point);
      if (met(point) || referee.withinRounding(point, tolerance)) return finish("converged");
      if (exhausted) return finish("stalled");
    }
    if (trace.length > maxIterations) return finish("iteration limit");
    onProgress?.(Math.max(0, Math.min(1, Math.log(point.miss) / Math.log(tolerance))));
    const move = stages[stage](point);
    if (move && Number.isFinite(move.point.norm)) {
      trace.push(traceRow(trace.length, move, point));
      point = move.point;
    } else {
      stage++;
    }
  }
}
