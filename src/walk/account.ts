import { oneWayAmounts } from "../account/oneWay";
import { firstNonFinite, sum, times, toArray, type Vector, zeros } from "../linalg/vector";

export interface Performance {
  /** After costs, and never below −1. */
  return: number;
  /** From 1. At 0 it stays there, with no weights, return or turnover. */
  value: number;
  turnover: number;
}

/** What a period earned and paid beside its assets: its return is w · r + `interest` − `costs`. */
export interface Financing {
  /** Annual, without the spread. */
  cashRate: number;
  /** As a share of the value. A future borrows nothing. */
  borrowed: number;
  /** Earned on cash; or, negative, paid on what is borrowed, with the spread. */
  interest: number;
  /** Of trading. */
  costs: number;
}

export interface Charges {
  /** Per unit of turnover. */
  cost: number;
  /** Annual, on top of the cash rate. */
  spread: number;
  periodsPerYear: number;
}

/** Where all is lost, the rounding of the weights can leave this much, which must not compound. */
const CRUMB = 1e-14;

/** A portfolio that starts as cash, trades when told to, and otherwise drifts. What it has not paid out is cash. */
export class Account {
  /** As shares of the value, at the start of the next period. */
  weights: Vector;
  private value = 1;

  constructor(
    /** 1 for an asset that is paid for, and 0 for a future. */
    private readonly takesCash: Vector,
    private readonly charges: Charges,
  ) {
    this.weights = zeros(takesCash.length);
  }

  get ruined(): boolean {
    return this.value === 0;
  }

  /** A holding with no return, whose history has ended, becomes cash. */
  closeEnded(returns: Vector): void {
    if (firstNonFinite(returns) < 0) return;
    this.weights = this.weights.map((weight, i) => (Number.isNaN(returns[i]) ? 0 : weight));
  }

  /** The weights once the cash above its target is spent, with nothing sold. */
  boughtToward(target: Vector): Vector {
    const { weights, takesCash } = this;
    const [held, wanted] = [weights, target].map((all) => toArray(times(all, takesCash)));
    const bought = oneWayAmounts(held, wanted, Math.max(0, sum(wanted) - sum(held)));
    return weights.map((weight, i) => (takesCash[i] ? weight + bought[i] : Math.max(weight, target[i])));
  }

  /** One period, after trading to `target` if there is one. `cashRate` is annual. */
  live(given: Vector, cashRate: number, target?: Vector): Performance & Financing & { held: Vector } {
    if (this.ruined)
      return {
        return: 0,
        value: 0,
        turnover: 0,
        cashRate,
        borrowed: 0,
        interest: 0,
        costs: 0,
        held: zeros(given.length),
      };
    const { cost, spread, periodsPerYear } = this.charges;
    const held = target ?? this.weights;
    const drifted = zeros(held.length);
    let turnover = 0;
    let gain = 0;
    for (let i = 0; i < held.length; i++) {
      turnover += Math.abs(held[i] - this.weights[i]);
      if (!held[i]) continue;
      gain += held[i] * given[i];
      drifted[i] = held[i] * (1 + given[i]);
    }
    const cash = 1 - sum(times(held, this.takesCash));
    const [borrowed, costs] = [Math.max(0, -cash), cost * turnover];
    const interest = cash * (cashRate / periodsPerYear) - borrowed * (spread / periodsPerYear);
    const gross = gain + interest;
    const net = 1 + gross > CRUMB ? Math.max(-1, gross - costs) : -1;
    for (let i = 0; i < held.length; i++) drifted[i] /= 1 + gross;
    if (net > -1) this.weights = drifted;
    this.value *= 1 + net;
    return { return: net, value: this.value, turnover, cashRate, borrowed, interest, costs, held };
  }
}
