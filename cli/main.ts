#!/usr/bin/env node
import { join } from "node:path";
import { parseArgs } from "node:util";
import { version } from "../package.json";
import { servePlayground } from "./playground";
import { writeSite } from "./site";

const HELP = `RiskBudget ${version}: risk budgeting for Excel.

riskbudget site --url https://host/path --out DIR [--namespace RB]
  Writes the add-in as static files, to be served from that address.
  --url        where DIR will be served; it must be HTTPS
  --out        a folder that is new, empty, or written by this command before
  --namespace  makes the functions RB.RISKBUDGET and so on, where a bare name clashes

riskbudget playground [--port 4173]
  Serves a spreadsheet with the functions and the pane, to this machine only.

riskbudget --help | --version`;

async function run([command, ...args]: string[]): Promise<string> {
  if ([command, ...args].some((word) => word === "--help" || word === "-h") || command === "help" || !command)
    return HELP;
  if (command === "--version") return version;
  if (command === "site") {
    const text = { type: "string" } as const;
    const { url, out, namespace } = parseArgs({ args, options: { url: text, out: text, namespace: text } }).values;
    if (!url || !out)
      throw new Error(
        "site needs --url and --out, as in: riskbudget site --url https://example.com/riskbudget --out site",
      );
    return writeSite(join(__dirname, "../dist"), { url, out, namespace });
  }
  if (command === "playground") {
    const { port = "4173" } = parseArgs({ args, options: { port: { type: "string" } } }).values;
    const { address } = await servePlayground(join(__dirname, "playground"), port);
    return `The playground is at ${address}\nPress Ctrl+C to stop.`;
  }
  throw new Error(`"${command}" is not a command. Use site or playground; --help explains them.`);
}

run(process.argv.slice(2)).then(console.log, (error: Error) => {
  console.error(`riskbudget: ${error.message}`);
  process.exitCode = 1;
});
