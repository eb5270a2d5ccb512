import { mkdirSync, readdirSync, statSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { fileURLToPath } from "node:url";

const TARGET = "src/kernels/generated/wasm.ts";

/** Compiles the SIMD kernels into a module that the bundles embed, so that no second file has to load. */
export async function buildKernels() {
  // Loaded late, since it takes seconds.
  const { default: asc } = await import("assemblyscript/asc");
  let binary;
  const options = ["-O3", "--enable", "simd", "--runtime", "stub", "--noAssert", "--initialMemory", "1"];
  const { error, stderr } = await asc.main(["assembly/kernels.ts", ...options, "--outFile", "kernels.wasm"], {
    writeFile: (_name, contents) => (binary = contents),
  });
  if (error) throw new Error(`The kernels did not compile:\n${stderr}`);
  mkdirSync(dirname(TARGET), { recursive: true });
  const base64 = Buffer.from(binary).toString("base64");
  writeFileSync(TARGET, `export const wasmBase64: string = "${base64}";\n`);
}

/** Compiles them only if they are missing, or older than what they are made from. */
export async function refreshKernels() {
  const changed = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
  const sources = [fileURLToPath(import.meta.url), ...readdirSync("assembly").map((file) => `assembly/${file}`)];
  if (sources.some((source) => changed(source) > changed(TARGET))) await buildKernels();
}
