// Runs the tests of the source, which need no build. Each property gets the first fifth of its seeded draws.
import { run } from "jest";
import { refreshKernels } from "./build/kernels.mjs";

const NEED_A_BUILD = "<rootDir>/test/(addin|browser|package)/";
/** With these it would take over a minute. */
const SLOW = [
  "functions/(arbitrary|dates|declarations|dressing|falseAlarms|layouts.property)",
  "taskpane/(account|build|report|scrambled|upkeep)",
  "files/solve",
  "src/soak",
].map((files) => `<rootDir>/test/${files}.test.js`);

process.env.RUNS ??= "0.2";
await refreshKernels();
await run([...process.argv.slice(2), "--testPathIgnorePatterns", NEED_A_BUILD, ...SLOW]);
