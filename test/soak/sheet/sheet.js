// The worksheet functions, as the families call and compare them.
import { answered, FAILURES } from "../checks/verdict.js";
import { judge } from "./judge.js";
import { modelOnRows, rangesOf } from "./models.js";
import { inSizes, withTrends } from "./sides.js";

/** Two solves of one problem, from other starts or with other rounding, agree to this. */
const AGREED = 2e-6;

/** Ends a trial at its first failure. */
class Failure extends Error {
  constructor(verdict) {
    super(verdict.reason);
    this.verdict = verdict;
  }
}

export function requireThat(holds, reason) {
  if (!holds) throw new Failure(answered(reason));
}

export function requireSame(what, found, wanted) {
  const agree = found.length === wanted.length && found.every((value, i) => Math.abs(value - wanted[i]) <= AGREED);
  requireThat(agree, `${what}: ${found} is not ${wanted}`);
}

/** Both have an answer, or neither has, and then with the same code. Gives whether they have. */
export function bothAnswer(what, one, other) {
  const [first, second] = [one, other].map(({ error }) => (error ? `${error.code} ${error.message}` : "an answer"));
  requireThat(one.error?.code === other.error?.code, `${what} gives ${first}, against ${second}`);
  return !one.error;
}

class Sheet {
  /** The weakest pass so far. */
  verdict = answered();

  constructor(solve, subject) {
    Object.assign(this, { solve, subject });
  }

  call(name, ...args) {
    return this.solve("worksheet", name, args, {});
  }

  on(name, model, ...more) {
    return this.call(name, ...rangesOf(model, this.subject), ...more);
  }

  /** PORTFOLIO, judged against the rows that it should see. */
  portfolio(model, sample) {
    const outcome = this.on("PORTFOLIO", model);
    const long = inSizes(withTrends(model, model.strategies[0], sample), sample);
    const unlimited = () => long.sized(this.on("PORTFOLIO", withoutLimits(model)));
    const verdict = judge(this.subject, long.model, long.sample, long.sized(outcome), unlimited);
    if (FAILURES.includes(verdict.outcome)) throw new Failure(verdict);
    if (this.verdict.outcome === "answered") this.verdict = verdict;
    return outcome;
  }

  /** What a strategy decides from these rows, with the trends of `past`. A fixed recipe is shown as a yardstick, whatever the limits. */
  decision(model, settings, sample, past = sample) {
    const { obeysLimits } = this.subject.ALLOCATION_METHODS[settings.method ?? "risk budget"];
    const alone = modelOnRows(withTrends(model, settings, past), settings, sample);
    return this.portfolio(obeysLimits ? alone : withoutLimits(alone), alone.history.rows);
  }
}

function withoutLimits(model) {
  const terms = Object.fromEntries(Object.entries(model.terms).filter(([key]) => key !== "min" && key !== "max"));
  const strategies = model.strategies.map((settings) => ({ ...settings, maxTurnover: undefined }));
  return { ...model, terms, limits: [], strategies };
}

/** A family from a trial, which is given the generator and a `Sheet`. */
export const family = (trial) => (draw, solve, subject) => {
  const sheet = new Sheet(solve, subject);
  try {
    trial(draw, sheet);
    return sheet.verdict;
  } catch (error) {
    if (error instanceof Failure) return error.verdict;
    throw error;
  }
};
