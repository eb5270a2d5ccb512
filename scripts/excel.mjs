// Serves dist/ over HTTPS and, on Windows and Mac, opens Excel with the add-in loaded.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readFileSync } from "node:fs";
import { createServer } from "node:https";
import { resolve } from "node:path";
import certificates from "office-addin-dev-certs";
import sirv from "sirv";

const ADDRESS = "https://localhost:3000";
const manifest = resolve("dist/manifest.xml");
const hasDesktopExcel = ["win32", "darwin"].includes(process.platform);

/** Browsers on Linux ignore the system's trust store, so there it is left alone. */
async function untrustedCertificate() {
  mkdirSync("build/certificates", { recursive: true });
  const [authority, cert, key] = ["ca.crt", "localhost.crt", "localhost.key"].map(
    (file) => `build/certificates/${file}`,
  );
  await certificates.generateCertificates(authority, cert, key);
  return { cert: readFileSync(cert), key: readFileSync(key) };
}

/** Fetched on first use: with its dependencies it is 500 packages that nothing else needs. */
async function devSettings(command) {
  const [code] = await once(
    spawn(`npx --yes office-addin-dev-settings@4.0.0 ${command}`, { shell: true, stdio: "inherit" }),
    "exit",
  );
  return code === 0;
}

const webSteps = `
To use it in Excel on the web:
  1. Open ${ADDRESS} in your browser, and accept the certificate if it asks.
  2. In a workbook, choose Home > Add-ins > More Settings > Upload My Add-in.
  3. Upload ${manifest}`;

// Excel on the web fetches functions.json from its own origin.
const files = sirv("dist", {
  dev: true,
  setHeaders: (response) => response.setHeader("Access-Control-Allow-Origin", "*"),
});
const server = createServer(
  await (hasDesktopExcel ? certificates.getHttpsServerOptions() : untrustedCertificate()),
  files,
);
await once(server.listen(new URL(ADDRESS).port, "127.0.0.1"), "listening").catch((error) => {
  console.error(
    error.code === "EADDRINUSE" ? `${ADDRESS} is in use. Stop the program that has it, and try again.` : error.message,
  );
  process.exit(1);
});
console.log(`Serving the add-in at ${ADDRESS}. Press Ctrl+C to stop.`);

if (hasDesktopExcel)
  process.once("SIGINT", () => devSettings(`unregister "${manifest}"`).finally(() => process.exit()));
if (!hasDesktopExcel || !(await devSettings(`sideload "${manifest}" desktop --app excel`))) console.log(webSteps);
