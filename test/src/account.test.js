import { InputError, rebalance } from "../../src";
import { sampleReturns } from "../support/markets.js";
import { forDraws, forEveryDraw, oneOf } from "../support/property.js";
import { list, total } from "../support/random.js";

const CENT = 0.005;

/** An account near or far from its targets, on synthetic prices. */
function accountOf(draw, { n = draw.whole(2, 7), inLots = draw.uniform() < 0.7 } = {}) {
  let level = list(n, () => draw.between(5, 400));
  const prices = sampleReturns(draw, 40, n).map((row) => (level = level.map((price, i) => price * (1 + row[i]))));
  const worth = oneOf(draw, [2e4, 1e5, 3e6]);
  const values = draw.simplex(n).map((share) => (draw.uniform() < 0.1 ? 0 : share * worth));
  const held = inLots
    ? { quantity: values.map((value, i) => Math.round(value / level[i])), lot: list(n, () => oneOf(draw, [1, 1, 10])) }
    : { value: values };
  const options = {
    ...held,
    budget: list(n, (i) => (i && draw.uniform() < 0.1 ? 0 : draw.between(1, 3))),
    cash: worth * oneOf(draw, [0.001, 0.02, 0.3]),
    ...(draw.uniform() < 0.3 && { targetVolatility: 0.03, maxLeverage: 1, periodsPerYear: 12 }),
  };
  return { data: { prices }, options, worth };
}

function found(data, options) {
  const review = rebalance(data, options);
  expect(review.status).toBe("found");
  return { ...review, spent: total(review.holdings.map(({ amount }) => amount)) };
}

const stepOf = ({ lot }, { price }, i) => (lot ? lot[i] * price : 0);

test("orders never spend more than the cash above its target, and come in whole lots", () =>
  forDraws(300, (draw) => {
    const { data, options, worth } = accountOf(draw);
    const deposit = worth * oneOf(draw, [0, 0, 0.1, -0.0005]);
    const minTrade = oneOf(draw, [0, 0, worth / 100]);
    const { holdings, cash, total: before, spent } = found(data, { ...options, deposit, minTrade });
    expect(spent).toBeLessThanOrEqual(options.cash + deposit + CENT);
    if (!minTrade) expect(cash.newWeight).toBeGreaterThanOrEqual(cash.target - 1e-8);
    expect(total(holdings.map(({ newWeight }) => newWeight)) + cash.newWeight).toBeCloseTo(1, 10);
    expect(total(holdings.map(({ value }) => value)) + options.cash).toBeCloseTo(before, 4);
    holdings.forEach(({ units, amount, target, newWeight }, i) => {
      expect(newWeight).toBeGreaterThanOrEqual(-1e-12);
      if (units) expect(Math.abs(amount)).toBeGreaterThanOrEqual(minTrade);
      if (options.lot && target) expect(Math.abs(units % options.lot[i])).toBe(0);
    });
  }));

test("buy only never sells, and leaves less than a lot of anything below its target", () =>
  forDraws(300, (draw) => {
    const { data, options, worth } = accountOf(draw);
    const deposit = worth * oneOf(draw, [0, 0.05, 1]);
    const { holdings, cash, total: before, spent } = found(data, { ...options, deposit, trading: "buy only" });
    const spare = options.cash + deposit - cash.target * (before + deposit);
    expect(spent).toBeLessThanOrEqual(Math.max(0, spare) + CENT);
    holdings.forEach((holding, i) => {
      expect(holding.units).toBeGreaterThanOrEqual(0);
      if (holding.newWeight < holding.target - 1e-9)
        expect(spare - spent).toBeLessThan(stepOf(options, holding, i) + CENT);
    });
  }));

test("a band never blocks a deposit or a withdrawal, and each trades one way", () =>
  forDraws(300, (draw) => {
    const { data, options, worth } = accountOf(draw);
    const before = found(data, options).total;
    const deposit = Math.max(worth * oneOf(draw, [0.2, 0.03, -0.03]), -before / 2);
    const { holdings, cash, isDue, spent } = found(data, { ...options, deposit, band: 0.9999 });
    const share = deposit * (1 - cash.target);
    const held = total(holdings.map(({ value }) => value));
    // One asset may be all of the target, and not held.
    if (isDue) return expect(holdings.some(({ weight, target }) => target - weight > 0.9999)).toBe(true);
    expect(spent).toBeLessThanOrEqual(Math.max(share, -held) + CENT);
    expect(share - spent).toBeLessThan(Math.max(...holdings.map((one, i) => stepOf(options, one, i))) + CENT);
    for (const { units } of holdings) expect(units * deposit).toBeGreaterThanOrEqual(0);
  }));

test("within its band and with no deposit, an account trades nothing", () =>
  forDraws(60, (draw) => {
    const { data, options } = accountOf(draw);
    const drift = Math.max(...found(data, options).holdings.map(({ weight, target }) => Math.abs(weight - target)));
    if (drift > 0.99) return;
    expect(found(data, { ...options, band: drift + 1e-6 }).holdings.filter(({ units }) => units)).toEqual([]);
    expect(found(data, { ...options, band: drift - 1e-6 }).isDue).toBe(true);
  }));

test("orders that were filled leave nothing more to trade", () =>
  forDraws(100, (draw) => {
    const { data, options } = accountOf(draw, { inLots: true });
    const { holdings, spent } = found(data, options);
    const quantity = holdings.map(({ units }, i) => options.quantity[i] + units);
    const again = found(data, { ...options, quantity, cash: options.cash - spent });
    expect(again.holdings.filter(({ units }) => units)).toEqual([]);
  }));

test("rounding breaks no limit where lots within two of the targets keep them all, and names any that it breaks", () => {
  const seen = { kept: 0, broken: 0 };
  forEveryDraw(200, (draw) => {
    const { data, options } = accountOf(draw, { n: draw.whole(3, 4), inLots: true });
    const n = options.lot.length;
    const [max, floor] = [draw.between(1.02, 1.3) / n, draw.between(1.9, 2.02) / n];
    const limits = [{ coefficients: list(n, (i) => +(i < 2)), relation: ">=", bound: floor }];
    const mandate = { ...options, budget: list(n, (i) => 1 + 3 * i), targetVolatility: undefined, max, limits };
    const { holdings, breaches, total: worth } = found(data, mandate);
    const keeps = (weights) => weights.every((w) => w <= max + 1e-9) && weights[0] + weights[1] >= floor - 1e-9;
    const nearby = list(5 ** n, (code) =>
      holdings.map((holding, i) => {
        const step = stepOf(options, holding, i) / worth;
        const lots = Math.round((holding.target - holding.weight) / step) + (Math.floor(code / 5 ** i) % 5) - 2;
        return holding.weight + lots * step;
      }),
    );
    const canKeep = nearby.some((weights) => keeps(weights) && total(weights) <= 1 && Math.min(...weights) >= 0);
    const isKept = keeps(holdings.map(({ newWeight }) => newWeight));
    expect(isKept).toBe(!breaches.length);
    if (canKeep) expect(isKept).toBe(true);
    seen[isKept ? "kept" : "broken"]++;
  });
  expect(seen.kept).toBeGreaterThan(100);
  expect(seen.broken).toBeGreaterThan(3);
});

test("a foreign holding is the same as one whose prices were converted by hand, at either quote", () =>
  forDraws(40, (draw) => {
    const { data, options } = accountOf(draw, { inLots: true });
    const rates = sampleReturns(draw, 40, 1).map(([change]) => 1.2 * (1 + change));
    const byHand = found({ prices: data.prices.map((row, t) => row.with(0, row[0] * rates[t])) }, options);
    const series = { EURUSD: rates, USDEUR: rates.map((rate) => 1 / rate) };
    for (const quote of ["EURUSD", "1/USDEUR"]) {
      const fx = options.lot.map((_, i) => (i ? null : quote));
      found({ ...data, series }, { ...options, fx }).holdings.forEach(({ units, target, price }, i) => {
        expect(units).toBe(byHand.holdings[i].units);
        expect(target).toBeCloseTo(byHand.holdings[i].target, 8);
        expect(price).toBeCloseTo(byHand.holdings[i].price, 8);
      });
    }
  }));

test("a future takes no cash, and goes to the nearest contract", () =>
  forDraws(60, (draw) => {
    const { data, options } = accountOf(draw, { inLots: true });
    const multiplier = options.lot.map((_, i) => (i ? 0 : 5));
    const { holdings, cash, total: worth } = found(data, { ...options, multiplier, lot: options.lot.with(0, 1) });
    const [future, ...funded] = holdings;
    expect(Math.abs(future.newWeight - future.target) * worth).toBeLessThanOrEqual(2.5 * future.price + CENT);
    expect(total(funded.map(({ value }) => value)) + options.cash).toBeCloseTo(worth, 4);
    expect(total(funded.map(({ newWeight }) => newWeight)) + cash.newWeight).toBeCloseTo(1, 10);
  }));

test("buy only refuses a withdrawal that cash cannot meet", () =>
  forDraws(5, (draw) => {
    const { data, options } = accountOf(draw, { n: 5, inLots: false });
    const call = () => rebalance(data, { ...options, deposit: -options.cash - 1, trading: "buy only" });
    expect(call).toThrow(InputError);
  }));
