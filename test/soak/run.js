// npm run soak -- TRIALS [--family NAME] [--from SEED] [--jobs N]
// Solves seeded hard problems through the library and the worksheet functions, and judges each by checks of its own.
// NAME is a family or a group, such as scenario/cvar or scenario. One trial also prints its calls as JSON.
import { once } from "node:events";
import { mkdtempSync, rmSync, writeSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { parseArgs } from "node:util";
import { isMainThread, parentPort, Worker, workerData } from "node:worker_threads";
import { refreshKernels } from "../../scripts/build/kernels.mjs";
import { list } from "../support/random.js";
import { FAILURES } from "./checks/verdict.js";
import { FAMILIES, rota } from "./families/index.js";
import { lineFor, report, tally } from "./tally.js";
import { runTrials } from "./trials.js";

const [PROGRESS_EVERY, MOST_NAMED] = [5000, 20];

function readArguments() {
  const options = { family: { type: "string" }, from: { type: "string" }, jobs: { type: "string" } };
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  const [trials, from, jobs] = [positionals[0], values.from ?? 0, values.jobs ?? 1].map(Number);
  const valid = [trials - 1, from, jobs - 1].every((value) => Number.isInteger(value) && value >= 0);
  if (valid && rota(values.family).length) return { trials, from, jobs, family: values.family };
  console.error("Usage: npm run soak -- TRIALS [--family NAME] [--from SEED] [--jobs N]");
  console.error(`Families: ${Object.keys(FAMILIES).join(", ")}`);
  process.exit(2);
}

/** The bundler is loaded late, since the workers do not need it. */
async function bundleLibrary(file) {
  await refreshKernels();
  const { build } = await import("esbuild");
  await build({ entryPoints: ["test/soak/subject.js"], outfile: file, bundle: true, format: "esm", target: "es2022" });
  return pathToFileURL(file).href;
}

/** A long run says how far each job is, and names each failure as it is met. */
function* withProgress(trials) {
  // A busy worker's console holds its lines until the end.
  const say = (line) => writeSync(2, `${line}\n`);
  let [done, failures] = [0, 0];
  for (const trial of trials) {
    if (FAILURES.includes(trial.outcome) && ++failures <= MOST_NAMED) say(lineFor(trial));
    if (++done % PROGRESS_EVERY === 0) say(`${done} trials, ${failures} failures`);
    yield trial;
  }
}

async function runJobs(url, settings) {
  if (settings.trials === 1) {
    const [trial] = runTrials(await import(url), settings);
    console.log(JSON.stringify(trial.calls, (key, value) => (key === "trace" ? undefined : value)));
    return [tally([trial])];
  }
  const start = (job) => new Worker(new URL(import.meta.url), { workerData: { url, ...settings, job } });
  return Promise.all(list(settings.jobs, async (job) => (await once(start(job), "message"))[0]));
}

async function main() {
  const settings = readArguments();
  const folder = mkdtempSync(join(tmpdir(), "soak-"));
  try {
    const url = await bundleLibrary(join(folder, "library.mjs"));
    const started = performance.now();
    const { text, failures } = report(await runJobs(url, settings));
    const seconds = ((performance.now() - started) / 1000).toFixed(1);
    console.log(`${text}\n${settings.trials} trials in ${seconds} s, with ${failures} failures.`);
    process.exitCode = failures ? 1 : 0;
  } finally {
    rmSync(folder, { recursive: true });
  }
}

if (isMainThread) await main();
else parentPort.postMessage(tally(withProgress(runTrials(await import(workerData.url), workerData))));
