// Whether a job runs in the page or in the worker. Work cannot move: what the page gives up is done again. Nor can the
// two race, since a browser starts a worker only while its page is idle. So a long job is best known early.
import { asRows } from "../../sheets/read";
import type { MarketData } from "../../src/model/problem";
import type { Job } from "../call";

/** These take products of the matrix, and so cost little more than reading it. */
const PRODUCTS_ONLY = ["RISKBUDGET", "RISKBUDGET.TRACE", "RISKBUDGET.LONGSHORT"];
/** These solve once for each date or draw. */
const MANY_SOLVES = ["RISKBUDGET.BACKTEST", "RISKBUDGET.WALKFORWARD", "RISKBUDGET.BANDS"];

/** The page gives any job this long. */
const USUAL_MS = 400;
/** It keeps one that is on course to end by this time. Excel restarts an add-in that blocks for 5 s. */
const MOST_MS = 1000;
/** Progress that has risen this often and never fallen counts dates or draws, so its pace will hold. */
const STEADY_RISES = 20;
/** Code is slow until it has been compiled, so the pace over a shorter time says little. */
const WARM_MS = 60;
/** Even then it may become a few times quicker. */
const SURELY_LONG_MS = 3 * MOST_MS;

function shapeOf(data: MarketData): [height: number, width: number] {
  return data.kind === "covariance"
    ? [data.cov.size, data.cov.size]
    : [data.history.values.rows, data.history.values.columns];
}

/** Whether the job is likely to be long, or has a long step that nothing can interrupt. */
export function isHeavy({ name, args, problem, health }: Job): boolean {
  const isLarge = (height: number, width: number): boolean => {
    const cells = height * width;
    if (cells > 20_000 && MANY_SOLVES.includes(name)) return true;
    return (health || !PRODUCTS_ONLY.includes(name)) && (cells > 1e6 || cells * Math.min(height, width) > 3e7);
  };
  if (problem) return isLarge(...shapeOf(problem.data));
  return args.map(asRows).some((rows) => {
    const [height, width] = [rows.length, rows[0]?.length ?? 0];
    const isMuchText = height * width > 50_000 && typeof rows[height >> 1][width >> 1] === "string";
    return isMuchText || isLarge(height, width);
  });
}

/** Judges one job in the page by its reports of progress. */
export class Pace {
  private done = 0;
  private rises = 0;
  private hasFallen = false;
  private first?: { done: number; ms: number };

  /** `ms` is the time since the job began. A fraction of 0 says nothing of the work left. */
  isTooSlow(fraction: number, ms: number): boolean {
    if (fraction > 0) this.record(fraction, ms);
    return ms > Math.max(USUAL_MS, Math.min(this.done, 1) * MOST_MS) || this.isSurelyLong(ms);
  }

  private record(done: number, ms: number): void {
    this.first ??= { done, ms };
    if (done > this.done) this.rises++;
    this.hasFallen ||= done < this.done;
    this.done = done;
  }

  private isSurelyLong(ms: number): boolean {
    if (!this.first || this.hasFallen || this.rises < STEADY_RISES) return false;
    const span = ms - this.first.ms;
    return span > WARM_MS && span / (this.done - this.first.done) > SURELY_LONG_MS;
  }
}
