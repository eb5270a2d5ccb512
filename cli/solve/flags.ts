import { parseArgs } from "node:util";
import { SETTING_NAMES, settingNamed, SETTINGS } from "../../functions/model/settings";
import type { Ambiguous, TextOptions } from "../../sheets/files/open";
import { decide, type Label, nearestWord, parseNumber, quoted } from "../../sheets/read";
import { listOf } from "../../src/input";

/** Where one of the model's ranges comes from. */
export interface FileRange {
  path: string;
  range?: string;
  /** The flag that gives `range`. */
  rangeFlag: string;
  options: TextOptions;
}

export interface Request {
  sources: { data: FileRange; assets?: FileRange; limits?: FileRange; episodes?: FileRange };
  show?: string;
  settings: [string, Label][];
  verbose: boolean;
}

const TEXT = { type: "string", multiple: true } as const;
const FLAGS = {
  range: TEXT,
  assets: TEXT,
  "assets-range": TEXT,
  limits: TEXT,
  "limits-range": TEXT,
  episodes: TEXT,
  "episodes-range": TEXT,
  show: TEXT,
  set: TEXT,
  decimal: TEXT,
  "date-order": TEXT,
  separator: TEXT,
  encoding: TEXT,
  verbose: { type: "boolean" },
} as const;

const DECIMALS = { point: ".", comma: "," } as const;
const DATE_ORDERS = { dmy: "dmy", mdy: "mdy", ymd: "ymd" } as const;
const SEPARATORS = new Map(Object.entries({ tab: "\t", "\\t": "\t", space: " ", comma: ",", semicolon: ";" }));

/** "Add --decimal point or --decimal comma." */
export function remedyFor({ option, choices }: Ambiguous): string {
  const [flag, words] = option === "decimal" ? ["decimal", DECIMALS] : ["date-order", DATE_ORDERS];
  const offered = Object.entries(words).filter(([, value]) => choices.some((choice) => choice.value === value));
  return `Add ${offered.map(([word]) => `--${flag} ${word}`).join(" or ")}.`;
}

function oneOf<T>(flag: string, given: string | undefined, words: Record<string, T>): T | undefined {
  if (given === undefined) return undefined;
  const found = Object.entries(words).find((pair) => pair.includes(given.toLowerCase()));
  if (found) return found[1];
  throw new Error(`--${flag} is ${quoted(given)}. Use ${Object.keys(words).join(" or ")}.`);
}

function separatorOf(given: string | undefined): string | undefined {
  const separator = given && (SEPARATORS.get(given.toLowerCase()) ?? given);
  if (separator === undefined || /^[^"\r\n]$/.test(separator)) return separator;
  throw new Error(`--separator is ${quoted(given)}. Use one character, tab or space.`);
}

function settingOf(pair: string, { decimal }: TextOptions): [string, Label] {
  const [, typed, value] = /^([^=]+)=\s*(\S.*?)\s*$/.exec(pair) ?? [];
  if (!value) throw new Error(`--set ${quoted(pair)} needs a name and a value, as in: --set target-volatility=10%`);
  const key = settingNamed(typed);
  if (!key)
    throw new Error(`--set ${quoted(typed)} is no setting. The nearest is "${nearestWord(typed, SETTING_NAMES)}".`);
  const { name } = SETTINGS[key];
  const readings = parseNumber(value);
  if (!readings) return [name, value];
  const number = decide(readings, new Set(decimal && [decimal]));
  if (number !== undefined) return [name, number];
  throw new Error(`--set ${quoted(pair)} could be ${readings["."]} or ${readings[","]}. Write it as one of those.`);
}

function settingsOf(pairs: readonly string[], options: TextOptions): Request["settings"] {
  const settings = pairs.map((pair) => settingOf(pair, options));
  const twice = settings.find(
    ([name], k) => name !== SETTINGS.accept.name && settings.findIndex(([other]) => other === name) < k,
  );
  if (twice) throw new Error(`--set gives ${twice[0]} twice. Remove one.`);
  return settings;
}

function refuseUnknownFlags(args: string[], command: string): void {
  const { tokens } = parseArgs({ args, options: FLAGS, strict: false, tokens: true });
  for (const token of tokens) {
    if (token.kind !== "option" || Object.hasOwn(FLAGS, token.name)) continue;
    const isSetting = settingNamed(token.name);
    const remedy = isSetting
      ? `Use --set ${token.name}=VALUE.`
      : `The nearest is --${nearestWord(token.name, Object.keys(FLAGS))}; --help lists them.`;
    throw new Error(`${command} has no flag ${token.rawName}. ${remedy}`);
  }
}

/** `parameters` are those of the command's function. */
export function requestOf(args: string[], command: string, parameters: readonly string[]): Request {
  refuseUnknownFlags(args, command);
  const { values, positionals } = parseArgs({ args, options: FLAGS, allowPositionals: true });
  const idle = ["show", "episodes", "episodes-range"].find(
    (flag) => flag in values && !parameters.includes(flag.replace("-range", "")),
  );
  if (idle) throw new Error(`${command} has no flag --${idle}. Remove it.`);
  if (!positionals.length) throw new Error(`${command} needs a file, as in: riskbudget ${command} prices.csv`);
  if (positionals.length > 1)
    throw new Error(
      `${command} takes one file, but was given ${listOf(positionals.map(quoted))}. Put quotes around a name or a setting that has spaces.`,
    );
  const once = (flag: Exclude<keyof typeof FLAGS, "verbose">): string | undefined => {
    const [value, second] = values[flag] ?? [];
    if (second !== undefined) throw new Error(`--${flag} is given twice. Remove one.`);
    // An unset variable in a script must not drop the limits.
    if (value === "") throw new Error(`--${flag} is empty. Give it a value, or remove it.`);
    return value;
  };
  const options: TextOptions = {
    decimal: oneOf("decimal", once("decimal"), DECIMALS),
    dateOrder: oneOf("date-order", once("date-order"), DATE_ORDERS),
    encoding: once("encoding"),
  };
  const data: FileRange = {
    path: positionals[0],
    range: once("range"),
    rangeFlag: "--range",
    options: { ...options, separator: separatorOf(once("separator")) },
  };
  const beside = (flag: "assets" | "limits" | "episodes"): FileRange | undefined => {
    const [path, range] = [once(flag), once(`${flag}-range`)];
    if (path === data.path && range === undefined)
      throw new Error(`--${flag} is the same file as the data. Add --${flag}-range to say which cells.`);
    return (path ?? range) ? { path: path ?? data.path, range, rangeFlag: `--${flag}-range`, options } : undefined;
  };
  return {
    sources: { data, assets: beside("assets"), limits: beside("limits"), episodes: beside("episodes") },
    show: once("show"),
    settings: settingsOf(values.set ?? [], options),
    verbose: values.verbose ?? false,
  };
}
