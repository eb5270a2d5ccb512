// `riskbudget solve`: files in, the table of RISKBUDGET.PORTFOLIO out.
import Papa from "papaparse";
import { evaluate } from "../../functions/evaluate";
import { portfolio } from "../../functions/formulas/model";
import { statesLimit } from "../../sheets/read";
import { requestOf } from "./flags";
import { type InputFile, openSource } from "./input";
import { forCommand, type Selections } from "./places";
import { select } from "./selection";

/** A spreadsheet would run text that starts so. An apostrophe goes before it. */
const FORMULA = /^\s*[=+\-@＝＋－＠]/;

const ZERO_BY_DEFAULT = new Set(["cost", "cash rate", "band"]);

/** Gives the CSV, or rejects with the cause and the remedy. Warnings and notes go to `remark` as they arise. */
export async function solve(args: string[], remark: (line: string) => void): Promise<string> {
  const { sources, settings, verbose } = requestOf(args);
  const said = new Set<string>();
  const tell = (level: "note" | "warning", message: string): void => {
    if (said.has(message) || (level === "note" && !verbose)) return;
    said.add(message);
    remark(`${level}: ${message}`);
  };

  const files = new Map<string, InputFile>();
  const selections: Selections = {};
  for (const [argument, source] of Object.entries(sources)) {
    if (!source) continue;
    const file = files.get(source.path) ?? (await openSource(source));
    files.set(source.path, file);
    for (const note of file.notes) tell("note", `${file.name}: ${note}`);
    for (const warning of file.warnings)
      tell(file.cosmetic?.includes(warning) ? "note" : "warning", `${file.name}: ${warning}`);
    selections[argument] = select(file, source);
  }

  const { data, assets, limits } = selections;
  const ranges = [data?.values, assets?.values, settings.length ? settings : undefined, limits?.values];
  const { value, error, findings } = evaluate({ name: portfolio.name, args: ranges.map((range) => range ?? null) });
  for (const finding of findings)
    tell(finding.level, forCommand(finding.parts ?? finding.message, finding, selections, settings));
  if (!value) throw new Error(error && forCommand(error.parts ?? error.message, error.place, selections, settings));
  // A sheet may keep room for limits, and its blanks can arrive as 0. A command's arguments were typed to have an effect.
  if (limits && !statesLimit(limits.values))
    tell("warning", `${limits.file.name} has no row with <=, >= or =, so no limit was applied.`);
  for (const [name, given] of settings)
    if (given === 0 && !ZERO_BY_DEFAULT.has(name))
      tell("warning", `--set ${name} is 0, which stands for its default. Give another value, or remove it.`);
  return Papa.unparse(value, { newline: "\n", escapeFormulae: FORMULA });
}
