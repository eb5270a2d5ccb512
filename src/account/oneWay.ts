// Trades that only buy, or only sell: buyᵢ = max(0, λwᵢ − valueᵢ), with λ set so that they come to an amount.
import { indicesWhere, sum } from "../linalg/vector";
import { type Position, valueOf } from "./positions";

/** Amounts that differ by less than this share of the account are the same. */
export const DUST = 1e-12;

/** A negative `amount` is raised by sales, none beyond the holding. Where all of them fall short, all is sold. */
export function oneWayAmounts(values: readonly number[], weights: readonly number[], amount: number): number[] {
  const side = Math.sign(amount);
  const amountsAt = (lambda: number): number[] =>
    values.map((value, i) => side * Math.max(0, side * (lambda * weights[i] - value)));
  // What has no target is sold before anything else is.
  const unwanted = values.map((value, i) => (side < 0 && !weights[i] ? Math.max(0, value) : 0));
  if (side < 0 && sum(unwanted) >= -amount) return unwanted.map((value) => (value * amount) / sum(unwanted));

  // As λ moves, the assets join in the order of value over weight.
  const queue = indicesWhere(values.length, (i) => weights[i] > 0).sort(
    (a, b) => side * (values[a] / weights[a] - values[b] / weights[b]),
  );
  let [worth, weight] = [amount + sum(unwanted), 0];
  for (const i of queue) {
    if (weight && side * (worth / weight - values[i] / weights[i]) <= 0) break;
    [worth, weight] = [worth + values[i], weight + weights[i]];
  }
  return side && (weight || side < 0) ? amountsAt(Math.max(0, worth / weight) || 0) : values.map(() => 0);
}

/** `targets` are values. Gives the units to trade, which never spend more than `amount`, or raise less. */
export function oneWayUnits(positions: readonly Position[], targets: readonly number[], amount: number): number[] {
  const values = positions.map(valueOf);
  const dust = DUST * (sum(values.map(Math.abs)) + Math.abs(amount));
  const units = oneWayAmounts(values, targets, amount).map((wanted, i) => {
    const { lot, unitValue, quantity } = positions[i];
    if (wanted < 0 && values[i] + wanted <= dust) return -quantity;
    return lot ? lot * Math.trunc((wanted + Math.sign(wanted) * dust) / (lot * unitValue)) : wanted / unitValue;
  });
  const left = (): number => amount - sum(units.map((traded, i) => traded * positions[i].unitValue));
  const gapOf = (i: number): number => targets[i] - values[i] - units[i] * positions[i].unitValue;
  const stepOf = (i: number): number => positions[i].lot * positions[i].unitValue;
  const best = (candidates: number[], gain: (i: number) => number): number | undefined =>
    candidates.length ? candidates.reduce((a, b) => (gain(b) > gain(a) ? b : a)) : undefined;

  /** One more sale, of the asset that it takes least far from its target. */
  const sellMore = (): boolean => {
    const [short, held] = [-left(), (i: number): number => positions[i].quantity + units[i]];
    const saleOf = (i: number): number => Math.min(held(i) * positions[i].unitValue, stepOf(i) || short);
    const i = best(
      indicesWhere(units.length, (k) => held(k) > 0),
      (k) => -gapOf(k) - saleOf(k) / 2,
    );
    if (i === undefined) return false;
    const { lot, unitValue, quantity } = positions[i];
    const lots = Math.max(1, Math.floor(short / (units.length * stepOf(i))));
    units[i] = Math.max(-quantity, units[i] - (lot ? lots * lot : short / unitValue));
    return true;
  };
  /** More of an asset that is below its target: a purchase, or a sale undone. */
  const buyMore = (): boolean => {
    const spare = left();
    const roomFor = (i: number): number => (amount > 0 ? Infinity : -units[i] * positions[i].unitValue);
    const isWanted = (i: number): boolean =>
      gapOf(i) > dust && Math.min(spare, roomFor(i)) + dust >= (stepOf(i) || 2 * dust);
    const i = best(indicesWhere(units.length, isWanted), (k) => gapOf(k) - stepOf(k) / 2);
    if (i === undefined) return false;
    const { lot, unitValue } = positions[i];
    const most = Math.min(spare, roomFor(i), gapOf(i));
    units[i] += lot ? lot * Math.max(1, Math.floor(most / (units.length * stepOf(i)))) : most / unitValue;
    return true;
  };
  while (left() < -dust && sellMore());
  while (amount && buyMore());
  return units;
}
