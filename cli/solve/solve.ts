// The commands that put a model to one of its functions: files in, its table out.
import Papa from "papaparse";
import { evaluate } from "../../functions/evaluate";
import { episodes } from "../../functions/formulas/episodes";
import { portfolio } from "../../functions/formulas/model";
import { outlook } from "../../functions/formulas/outlook";
import { rebalance } from "../../functions/formulas/rebalance";
import { walkForward } from "../../functions/formulas/walkForward";
import { settingNamed, SETTINGS } from "../../functions/model/settings";
import { statesLimit } from "../../sheets/read";
import { requestOf } from "./flags";
import { type InputFile, openSource } from "./input";
import { forCommand, type Selections } from "./places";
import { select } from "./selection";

/** A spreadsheet would run text that starts so. An apostrophe goes before it. */
const FORMULA = /^\s*[=+\-@＝＋－＠]/;

const FUNCTIONS = { solve: portfolio, rebalance, outlook, episodes, walk: walkForward };
export type ModelCommand = keyof typeof FUNCTIONS;

/** A band or a smallest order of 0 is none at all, which is their default. */
function meansDefault(name: string): boolean {
  const key = settingNamed(name);
  return key !== undefined && (SETTINGS[key].default === 0 || ["band", "relativeBand", "minTrade"].includes(key));
}

/** Gives the CSV, or rejects with the cause and the remedy. Warnings and notes go to `remark` as they arise. */
export async function solve(
  args: string[],
  remark: (line: string) => void,
  command: ModelCommand = "solve",
): Promise<string> {
  const { name, parameters } = FUNCTIONS[command];
  const { sources, settings, show, verbose } = requestOf(args, command, Object.keys(parameters));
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
  const ranges = [
    data?.values,
    assets?.values,
    settings.length ? settings : undefined,
    limits?.values,
    show ?? selections.episodes?.values,
  ];
  const { value, error, findings } = evaluate({
    name,
    args: ranges.slice(0, Object.keys(parameters).length).map((range) => range ?? null),
  });
  for (const finding of findings)
    tell(finding.level, forCommand(finding.parts ?? finding.message, finding, selections, settings));
  if (!value) throw new Error(error && forCommand(error.parts ?? error.message, error.place, selections, settings));
  // A sheet may keep room for limits, and its blanks can arrive as 0. A command's arguments were typed to have an effect.
  if (limits && !statesLimit(limits.values))
    tell("warning", `${limits.file.name} has no row with <=, >= or =, so no limit was applied.`);
  for (const [name, given] of settings)
    if (given === 0 && !meansDefault(name))
      tell("warning", `--set ${name} is 0, which stands for its default. Give another value, or remove it.`);
  return Papa.unparse(value, { newline: "\n", escapeFormulae: FORMULA });
}
