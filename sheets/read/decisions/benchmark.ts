import { short } from "../../../src/input";
import { sum } from "../../../src/linalg/vector";
import { listIn } from "../assets/perAsset";
import { Grid } from "../cells/grid";
import { Refusal } from "../errors";
import type { Findings } from "../findings";
import { mention, say } from "../wording";
import { readSomeWeights, type SomeWeights } from "./someWeights";

/** Leverage does not explain weights this many times the size of their benchmark; percentages and amounts do. */
const OTHER_UNIT = 20;

export function readBenchmark(range: unknown, weights: SomeWeights, findings: Findings): SomeWeights {
  const { assets, listed } = weights;
  if (listed.length < assets.size && !listIn(Grid.read("benchmark", range), assets)?.names) {
    throw new Refusal(
      say`${mention("benchmark")} has no named weights, but weights lists only some assets of cov. Select a name and a weight per asset.`,
    );
  }
  const benchmark = readSomeWeights("benchmark", range, { assets, source: "cov" }, findings);
  const [own, other] = [weights, benchmark].map(({ values }) => sum(values.map(Math.abs)));
  if (Math.max(own / other, other / own) > OTHER_UNIT) {
    throw new Refusal(
      say`${mention("weights")} total ${short(own)}, but benchmark totals ${short(other)}. Give both in one unit, such as fractions of 1.`,
    );
  }
  return benchmark;
}
