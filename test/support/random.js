/** A seeded generator (mulberry32), with the draws that tests and benchmarks need. */
export function random(seed) {
  const uniform = () => {
    seed = (seed + 0x6d2b79f5) | 0;
    let t = Math.imul(seed ^ (seed >>> 15), seed | 1);
    t ^= t + Math.imul(t ^ (t >>> 7), t | 61);
    return (((t ^ (t >>> 14)) >>> 0) + 0.5) / 2 ** 32;
  };
  const normal = () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
  const between = (low, high) => low + (high - low) * uniform();
  return {
    uniform,
    normal,
    between,
    whole: (low, high) => Math.floor(between(low, high + 1)),
    simplex: (n) => normalise(list(n, () => -Math.log(uniform()))),
    shuffle: (items) =>
      items
        .map((item) => [uniform(), item])
        .sort((a, b) => a[0] - b[0])
        .map(([, item]) => item),
  };
}

export const list = (n, entry) => Array.from({ length: n }, (_, i) => entry(i));
export const total = (values) => values.reduce((a, b) => a + b, 0);
export const inner = (a, b) => a.reduce((sum, value, i) => sum + value * b[i], 0);

export function normalise(values) {
  const sum = total(values);
  return values.map((value) => value / sum);
}
