import fc from "fast-check";
import { random } from "./random.js";

/** RUNS=20 makes every property 20 times longer, and RUNS=0.2 stops it after a fifth. */
const RUNS = Number(process.env.RUNS ?? 1);

export const drawsFor = (runs) => Math.ceil(runs * RUNS);

/** Checks a property for seeded draws. A failure prints the draw's seed. */
export function forDraws(runs, property) {
  const seeds = fc.noShrink(fc.noBias(fc.integer({ min: 0, max: 2 ** 31 - 1 })));
  fc.assert(
    fc.property(seeds, (seed) => void property(random(seed))),
    { seed: 20261221, numRuns: drawsFor(runs), includeErrorInReport: true },
  );
}

/** For a test that counts outcomes, and so is never cut short. */
export const forEveryDraw = (runs, property) => forDraws(runs / Math.min(1, RUNS), property);

export const oneOf = (draw, items) => items[draw.whole(0, items.length - 1)];
