/** Beyond this, the series would lose a small tail's digits, and the continued fraction is quick. */
const TAIL = 3;
const TERMS = 80;

/** Φ(x): the chance that a standard normal is below x. */
export function normalBelow(x: number): number {
  const [size, density] = [Math.abs(x), Math.exp((-x * x) / 2) / Math.sqrt(2 * Math.PI)];
  if (size < TAIL) {
    // x + x³/3 + x⁵/(3·5) + …
    let series = 1;
    for (let k = TERMS; k > 0; k--) series = 1 + (series * x * x) / (2 * k + 1);
    return 0.5 + density * x * series;
  }
  // Laplace's x + 1/(x + 2/(x + …)).
  let fraction = size;
  for (let k = TERMS; k > 0; k--) fraction = size + k / fraction;
  return x < 0 ? density / fraction : 1 - density / fraction;
}
