/**
 * The root of an increasing function on [low, high], given its value and slope. Newton steps inside a shrinking
 * bracket: exact after a few steps on the piecewise linear functions that projections lead to.
 */
export function increasingRoot(
  f: (x: number) => [value: number, slope: number],
  low: number,
  high: number,
  guess: number,
): number {
  let x = Math.min(Math.max(guess, low), high);
  for (let i = 0; i < 200; i++) {
    const [value, slope] = f(x);
    if (value === 0) break;
    if (value < 0) low = x;
    else high = x;
    const newton = x - value / slope;
    if (Math.abs(newton - x) <= 4 * Number.EPSILON * Math.abs(x)) break;
    const next = newton > low && newton < high ? newton : low + (high - low) / 2;
    if (next === low || next === high) break;
    x = next;
  }
  return x;
}

/** Coefficients run from the constant term up. */
export function polynomialAt(coefficients: readonly number[], x: number): number {
  let value = 0;
  for (let i = coefficients.length - 1; i >= 0; i--) value = value * x + coefficients[i];
  return value;
}

export function derivative(coefficients: readonly number[]): number[] {
  return coefficients.slice(1).map((c, i) => c * (i + 1));
}

/** The real roots in [low, high], ascending. Between two roots of the derivative there is at most one. */
export function realRoots(coefficients: readonly number[], low: number, high: number): number[] {
  if (coefficients.length < 2) return [];
  const slope = derivative(coefficients);
  const knots = [low, ...realRoots(slope, low, high), high];
  const roots: number[] = [];
  for (let i = 1; i < knots.length; i++) {
    const [from, to] = [polynomialAt(coefficients, knots[i - 1]), polynomialAt(coefficients, knots[i])];
    if (from < 0 === to < 0) continue;
    const sign = from < 0 ? 1 : -1;
    const f = (x: number): [number, number] => [sign * polynomialAt(coefficients, x), sign * polynomialAt(slope, x)];
    roots.push(increasingRoot(f, knots[i - 1], knots[i], 0));
  }
  return roots;
}
