// An account worked out from the manual's definitions, by the plainest means. It imports nothing.
const sum = (values) => values.reduce((a, b) => a + b, 0);
const dot = (a, b) => sum(a.map((value, i) => value * b[i]));

function covarianceOf(prices) {
  const centred = prices.map((series) => {
    const returns = series.slice(1).map((price, t) => price / series[t] - 1);
    return returns.map((value) => value - sum(returns) / returns.length);
  });
  return centred.map((a) => centred.map((b) => dot(a, b) / a.length));
}

/** Where a rising function reaches `goal`. */
function bisect(rising, goal, high) {
  let low = 0;
  for (let step = 0; step < 50; step++) {
    const middle = (low + high) / 2;
    if (rising(middle) < goal) low = middle;
    else high = middle;
  }
  return high;
}

/** Minimises ln σ − Σ b ln w under the caps, by moving weight between two assets at a time. */
function equalRiskWeights(cov, caps) {
  let weights = caps.map(() => 1 / caps.length);
  const slopeOf = (w, i) => dot(cov[i], w) / sum(cov.map((row, k) => w[k] * dot(row, w))) - 1 / w.length / w[i];
  const pairs = caps.flatMap((_, i) => caps.slice(0, i).map((_, j) => [i, j]));
  for (let sweep = 0; sweep < 60; sweep++)
    for (const [i, j] of pairs) {
      const both = weights[i] + weights[j];
      const withOwn = (own) => weights.with(i, own).with(j, both - own);
      const best = bisect((own) => slopeOf(withOwn(own), i) - slopeOf(withOwn(own), j), 0, both);
      weights = withOwn(Math.min(caps[i], Math.max(both - caps[j], best)));
    }
  return weights;
}

/** Of all whole lots near the targets that overspend nothing and keep the caps, the nearest. */
function rebalancing(lines, total) {
  const choices = lines.map(({ target, value, price, lot, quantity }) => {
    const nearest = Math.round((target * total - value) / (price * lot));
    return target ? [-3, -2, -1, 0, 1, 2, 3].map((k) => (nearest + k) * lot) : [-quantity];
  });
  const missOf = (trades) => {
    const values = lines.map(({ value, price }, i) => value + price * trades[i]);
    const spare = total - sum(values);
    if (spare < 0 || lines.some(({ cap }, i) => values[i] > cap * total)) return Infinity;
    return spare ** 2 + sum(lines.map(({ target }, i) => (values[i] - target * total) ** 2));
  };
  return choices
    .reduce((all, own) => all.flatMap((trades) => own.map((units) => [...trades, units])), [[]])
    .reduce((best, trades) => (missOf(trades) < missOf(best) ? trades : best));
}

/** Fills up what is furthest below its target. What whole lots leave over buys a lot at a time, while one is wanted. */
function toppingUp(lines, total, deposit) {
  const amountsAt = (level) => lines.map(({ target, value }) => Math.max(0, level * target - value));
  const amounts = amountsAt(bisect((level) => sum(amountsAt(level)), deposit, 2 * total));
  const trades = lines.map(({ price, lot }, i) => lot * Math.floor(amounts[i] / (price * lot)));
  for (;;) {
    const left = deposit - sum(lines.map(({ price }, i) => price * trades[i]));
    const [next] = lines
      .map(({ target, value, price, lot }, i) => ({ i, lot, price, gap: target * total - value - price * trades[i] }))
      .filter(({ gap, price, lot }) => gap > 0 && price * lot <= left)
      .sort((a, b) => b.gap - a.gap);
    if (!next) return trades;
    trades[next.i] += next.lot;
  }
}

/** Each asset has its `history` in the base currency and an equal budget, or else a `price` and no budget. */
export function reckon(assets, { cash, deposit, band, relativeBand }) {
  const budgeted = assets.filter(({ history }) => history);
  const cov = covarianceOf(budgeted.map(({ history }) => history));
  const targets = equalRiskWeights(
    cov,
    budgeted.map(({ cap = 1 }) => cap),
  );
  const priced = assets.map((asset) => {
    const { history, price = history.at(-1), quantity } = asset;
    return { lot: 1, cap: 1, ...asset, price, value: price * quantity, target: targets[budgeted.indexOf(asset)] ?? 0 };
  });
  const total = cash + sum(priced.map(({ value }) => value));
  const values = priced.filter(({ history }) => history).map(({ value }) => value);
  const risks = cov.map((row, i) => values[i] * dot(row, values));
  const outside = priced.filter(
    ({ value, target }) => Math.abs(value / total - target) > Math.min(band, relativeBand * target),
  );
  const trades = outside.length ? rebalancing(priced, total + deposit) : toppingUp(priced, total + deposit, deposit);
  const lines = priced.map((line, i) => ({
    ...line,
    weight: line.value / total,
    share: budgeted.length === assets.length ? risks[i] / sum(risks) : undefined,
    trade: trades[i],
    amount: trades[i] * line.price,
    after: (line.value + trades[i] * line.price) / (total + deposit),
  }));
  const cashLeft = cash + deposit - sum(lines.map(({ amount }) => amount));
  return { lines, total, cashLeft, outside: outside.map(({ name }) => name) };
}
