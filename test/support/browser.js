import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { execFileSync } from "node:child_process";
import { chromium } from "playwright-core";

const NAMES = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "microsoft-edge"];
const QUIET = [
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--disable-quic",
  "--no-first-run",
];

/** In a process of its own, because the package is an ES module that jest cannot load. */
function bundledChromium() {
  const script = 'import("@sparticuz/chromium").then((m) => m.default.executablePath()).then(console.log)';
  return execFileSync(process.execPath, ["-e", script], { encoding: "utf8" }).trim();
}

/** CHROME_PATH, else an installed Chrome, Edge or Chromium, else the Linux build that comes with the tools. */
export async function launchBrowser(args = []) {
  const onPath = process.env.PATH.split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name)));
  const installed = process.env.CHROME_PATH ? [process.env.CHROME_PATH] : onPath.filter(existsSync);
  const choices = [
    ...installed.map((executablePath) => () => ({ executablePath })),
    () => ({ channel: "chrome" }),
    () => ({ channel: "msedge" }),
  ];
  if (process.platform === "linux") choices.push(() => ({ executablePath: bundledChromium() }));
  let failure;
  for (const choice of choices) {
    try {
      return await chromium.launch({ ...choice(), args: [...QUIET, ...args] });
    } catch (error) {
      failure = error;
    }
  }
  throw new Error("No browser would start. Install Chrome, Edge or Chromium, or set CHROME_PATH.", { cause: failure });
}
