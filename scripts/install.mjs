// Installs the pinned tools if any is missing, so that `npm start` and `npm test` work in a fresh clone.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";

const read = (file) => (existsSync(file) ? JSON.parse(readFileSync(file, "utf8")) : {});
const wanted = Object.entries(read("package.json").devDependencies);

if (wanted.some(([name, version]) => read(`node_modules/${name}/package.json`).version !== version)) {
  console.error("Installing the build tools…");
  // The explicit settings undo those inherited from an outer `npm pack --dry-run` or `npm install --global`.
  const flags =
    "--include=dev --ignore-scripts --no-audit --no-fund --loglevel=error --dry-run=false --global=false --prefix=.";
  process.exitCode = spawnSync(`npm ci ${flags}`, { shell: true, stdio: ["ignore", 2, 2] }).status ?? 1;
}
