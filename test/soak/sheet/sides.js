// A model with sides is the long-only model of the signed returns. These restate it so, for the judge.

/** With each trend as the latest rows of `past` show it. One that has too few is not held, so its side is no matter. */
export function withTrends(model, { lookback }, past) {
  const growthOf = (i) => past.slice(-lookback).reduce((growth, { values }) => growth * (1 + values[i]), 1);
  const side = model.terms.side?.map((own, i) => (own !== "trend" ? own : growthOf(i) < 1 ? "short" : "long"));
  return side ? { ...model, terms: { ...model.terms, side } } : model;
}

/** The model and its rows in sizes, and `sized` for an outcome. A weight on the wrong side comes out negative. */
export function inSizes(model, sample) {
  const { terms, names, strategies } = model;
  const given = terms[strategies[0].method];
  const signs = names.map((_, i) => ((given ? given[i] < 0 : terms.side?.[i] === "short") ? -1 : 1));
  const signed = (values) => values?.map((value, i) => value && value * signs[i]);
  const { cashRate = 0 } = strategies[0];
  const excess = signed(terms.expectedReturn?.map((value) => value - cashRate));
  const own = { excess, current: signed(terms.current), ...(given && { [strategies[0].method]: signed(given) }) };
  const sized = ({ value, solution, ...rest }) => ({
    ...rest,
    value: value?.map((row, r) => (signs[r - 1] < 0 ? row.with(1, -row[1]) : row)),
    solution: solution && { ...solution, weights: signed(solution.weights) },
  });
  return {
    model: { ...model, terms: { ...terms, ...own } },
    sample: sample.map((row) => ({ ...row, values: signed(row.values) })),
    sized,
  };
}
