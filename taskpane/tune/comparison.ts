// A trial's portfolio beside the sheet's.
import { sum } from "../../src/linalg/vector";
import { locatedError } from "../findings/located";
import { type Reviewed, turnoverOf } from "../portfolio/account/review";
import { statisticsOf } from "../portfolio/statistics";
import { portfolioOf, type PortfolioView } from "../portfolio/view";
import { callsBehind, failureIn, type SheetCall } from "../subject/subject";

export interface Holding {
  weight: number;
  share?: number;
}

export interface Compared {
  name: string;
  was?: Holding;
  now?: Holding;
}

/** The outermost there is, as STATS of a backtest has none of its own. */
export function portfolioIn(call: SheetCall): PortfolioView | undefined {
  return failureIn(call) ? undefined : callsBehind(call).map(portfolioOf).filter(Boolean).at(-1);
}

export interface Figure {
  label: string;
  value: number;
}

/** That of the weights or, in a replay, that which its first strategy had. */
export function volatilityIn(call: SheetCall): Figure | undefined {
  const view = portfolioIn(call);
  if (view?.annualVolatility !== undefined) return { label: "Annual volatility", value: view.annualVolatility };
  if (view?.volatility !== undefined) return { label: "Volatility per period", value: view.volatility };
  const replay = view && callsBehind(call).find(({ outcome }) => outcome.result?.kind === "walk")?.outcome.result;
  if (replay?.kind !== "walk") return undefined;
  const [{ volatility: value }] = statisticsOf(replay);
  return value === undefined
    ? undefined
    : { label: replay.periodsPerYear ? "Realised volatility" : "Realised, per period", value };
}

/** Under a target the volatility stays as it is, and this moves instead. */
export function leverageOf(view: PortfolioView | undefined): Figure | undefined {
  return view?.limitsOn && { label: "Leverage", value: sum(view.weights.map(Math.abs)) };
}

/** That of the orders, where the model has an account. NaN until they are known, or if there can be none. */
export function turnoverIn(orders: Reviewed | "pending" | undefined): Figure | undefined {
  const account = orders === "pending" ? undefined : orders?.account;
  return orders && { label: "Orders' turnover", value: account ? turnoverOf(account) : NaN };
}

/** CHECK gives its error as a row. */
export function errorIn(call: SheetCall): string | undefined {
  const { result } = call.outcome;
  return (result?.kind === "check" ? result.error : locatedError(call))?.message;
}

function holdingsOf(view: PortfolioView | undefined): Map<string, Holding> {
  return new Map(view?.order.map((i) => [view.names[i], { weight: view.weights[i], share: view.shares?.[i] }]));
}

export function compared(was: PortfolioView | undefined, now: PortfolioView | undefined): Compared[] {
  const [before, after] = [holdingsOf(was), holdingsOf(now)];
  const names = new Set([...before.keys(), ...after.keys()]);
  return [...names].map((name) => ({ name, was: before.get(name), now: after.get(name) }));
}

/** All, if they fit. Otherwise the one in hand, and then those that moved most, or else are largest. */
export function mostMoved(rows: readonly Compared[], count: number, inHand?: string): readonly Compared[] {
  if (rows.length <= count) return rows;
  const rank = ({ name, was, now }: Compared): number =>
    name === inHand ? Number.MAX_VALUE : Math.abs((now?.weight ?? 0) - (was?.weight ?? 0));
  return [...rows].sort((a, b) => rank(b) - rank(a)).slice(0, count);
}
