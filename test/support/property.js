import fc from "fast-check";
import { random } from "./random.js";

/** Checks a property for seeded draws. A failure prints the draw's seed; RUNS=20 makes every property 20 times longer. */
export function forDraws(runs, property) {
  const seeds = fc.noShrink(fc.noBias(fc.integer({ min: 0, max: 2 ** 31 - 1 })));
  fc.assert(
    fc.property(seeds, (seed) => void property(random(seed))),
    { seed: 20261221, numRuns: runs * Number(process.env.RUNS ?? 1), includeErrorInReport: true },
  );
}

export const oneOf = (draw, items) => items[draw.whole(0, items.length - 1)];
