#!/usr/bin/env node
import { join } from "node:path";
import { parseArgs } from "node:util";
import { servePlayground } from "./playground";
import { writeSite } from "./site";
import { version } from "../package.json";

const HELP = `RiskBudget ${version}: risk budgeting for Excel.

riskbudget solve FILE [--range Sheet!A1:F99] [--assets FILE] [--limits FILE] [--set name=value]...
  Prints the table of RISKBUDGET.PORTFOLIO as CSV. FILE holds prices, returns or a covariance,
  as .csv, .tsv, .txt or .xlsx; - is standard input.
  --range         the cells to read: a range, a sheet or a defined name
  --assets        a header, then a row per asset, with its Budget, Min, Max or groups
  --limits        a limit in each row, such as: Equity,<=,60%
  --assets-range, --limits-range
                  their cells, in those files or else in FILE
  --set           a setting of the model, such as measure=cvar or target-volatility=10%
  --decimal       point or comma, where 1,234 could have either
  --date-order    dmy, mdy or ymd, where 01/02/03 could have any
  --separator     of FILE, if it is misjudged: one character, tab or space
  --encoding      such as windows-1250, if it is misjudged
  --verbose       also says how the files were read, and what was left out

riskbudget rebalance FILE --assets FILE [--set cash=1500] [--set deposit=2000]...
  Prints the orders of RISKBUDGET.REBALANCE. The assets have a Quantity or a Value. The flags are those of solve.

riskbudget walk FILE --set window=52 [--show summary|years|attribution|forecast|shares|...]
  Prints RISKBUDGET.WALKFORWARD; with no --show, each period's return. The flags are those of solve.

riskbudget outlook FILE [--assets FILE] [--show summary|implied|frontier]
  Prints RISKBUDGET.OUTLOOK. The assets have a Return, or FILE is a block of assumptions with one.

riskbudget episodes FILE [--episodes FILE] [--episodes-range A1:C9]
  Prints RISKBUDGET.EPISODES. An episode is a row such as: Covid,2020-02-19,2020-03-23
  Both also take the flags of solve.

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
  if (
    command === "solve" ||
    command === "rebalance" ||
    command === "walk" ||
    command === "outlook" ||
    command === "episodes"
  ) {
    const { solve } = await import("./solve/solve");
    return solve(args, (remark) => console.error(`riskbudget: ${remark}`), command);
  }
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
  throw new Error(
    `"${command}" is not a command. Use solve, rebalance, walk, outlook, episodes, site or playground; --help explains them.`,
  );
}

function fail(error: Error): void {
  console.error(`riskbudget: ${error.message}`);
  process.exitCode = 1;
}

// A reader such as `head` may close the pipe early, which is no fault. A full disk is one.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") fail(new Error(`The output could not be written: ${error.message}`));
});

run(process.argv.slice(2)).then((output) => process.stdout.write(`${output}\n`), fail);
