import { mkdirSync, writeFileSync } from "node:fs";
import asc from "assemblyscript/asc";

/** Compiles the SIMD kernels into a module that the bundles embed, so that no second file has to load. */
export async function buildKernels() {
  let binary;
  const options = ["-O3", "--enable", "simd", "--runtime", "stub", "--noAssert", "--initialMemory", "1"];
  const { error, stderr } = await asc.main(["assembly/kernels.ts", ...options, "--outFile", "kernels.wasm"], {
    writeFile: (_name, contents) => (binary = contents),
  });
  if (error) throw new Error(`The kernels did not compile:\n${stderr}`);
  mkdirSync("src/kernels/generated", { recursive: true });
  const base64 = Buffer.from(binary).toString("base64");
  writeFileSync("src/kernels/generated/wasm.ts", `export const wasmBase64: string = "${base64}";\n`);
}
