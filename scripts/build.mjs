// Builds the add-in into dist/, and the library, the command and the playground into lib/.
// With the argument "playground", only what the playground needs.
import { buildAddIn } from "./build/addIn.mjs";
import { buildKernels } from "./build/kernels.mjs";
import { buildCommand, buildLibrary, buildPlayground } from "./build/package.mjs";

const started = Date.now();
await buildKernels();
await Promise.all([buildCommand(), buildPlayground()]);
if (process.argv[2] !== "playground") await Promise.all([buildLibrary(), buildAddIn()]);
console.error(`Built in ${Math.round((Date.now() - started) / 1000)} s.`);
