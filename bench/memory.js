// In Node, which counts typed arrays and WebAssembly memory, and in a fresh process for each size, since the
// kernels' memory never shrinks.
import { execFileSync } from "node:child_process";
import { Findings } from "../sheets/read/findings";
import { functionNamed } from "../functions/formulas";
import { random } from "../test/support/random.js";
import { figure, table } from "./report.js";
import { SCALING } from "./workloads.js";

function liveBytes() {
  // The second collection finishes freeing the buffers that the first found dead.
  globalThis.gc();
  globalThis.gc();
  const { heapUsed, external } = process.memoryUsage();
  return heapUsed + external;
}

function peakBytes({ name, args }, size) {
  functionNamed(name).run({ findings: new Findings() }, args(random(1), 100));
  const given = args(random(2), size);
  const before = liveBytes();
  let peak = before;
  functionNamed(name).run({ findings: new Findings(), onProgress: () => (peak = Math.max(peak, liveBytes())) }, given);
  return peak - before;
}

const [index, size] = process.argv.slice(2).map(Number);
if (size) {
  console.log(peakBytes(SCALING[index], size));
} else {
  const row = table("Live memory while solving, beyond the cells", "Work", "Size", "MB", "MB at 10 ×", "Ratio");
  SCALING.forEach(({ title, size: small }, k) => {
    const [one, ten] = [small, 10 * small].map(
      (n) => Number(execFileSync(process.execPath, ["--expose-gc", process.argv[1], k, n])) / 1e6,
    );
    row(title, small, figure(one), figure(ten), figure(ten / one));
  });
}
