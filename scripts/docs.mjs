// Writes the manual's tables of settings and columns from their declarations. With --check, it only says if they are stale.
import { readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { build } from "esbuild";
import { format, resolveConfig } from "prettier";

const PAGE = "docs/model.md";

await build({
  stdin: { contents: 'export * from "./settings"; export * from "./columns";', resolveDir: "functions/model" },
  outfile: "build/declarations.js",
  bundle: true,
  platform: "node",
  logLevel: "error",
});
const { SETTINGS, COLUMNS, blankInWords } = createRequire(import.meta.url)("../build/declarations.js");

const code = (text) => `\`${text}\``;
const sentences = (...parts) => parts.filter(Boolean).join(" ");
const table = (header, rows) =>
  [header, header.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");

function settingRow([key, { name, note, more, value }]) {
  const isShortList = value.choices?.length <= 6;
  const choices = isShortList && `Its words: ${value.choices.map(code).join(", ")}.`;
  return [code(name), blankInWords(key) ?? "none", sentences(note, choices, more)];
}

function columnRow({ heading, aliases = [], note, more }) {
  return [[heading, ...aliases].map(code).join(" or "), sentences(`${heading} ${note}.`, more)];
}

const TABLES = {
  settings: table(["Setting", "Blank is", "Meaning"], Object.entries(SETTINGS).map(settingRow)),
  columns: table(["Heading", "Meaning"], Object.values(COLUMNS).map(columnRow)),
};

const before = readFileSync(PAGE, "utf8").replaceAll("\r", "");
const filled = before.replace(/(<!-- (\w+): npm run docs -->)[^]*?(<!-- end -->)/g, (_, open, name, close) =>
  [open, TABLES[name], close].join("\n\n"),
);
const after = await format(filled, { ...(await resolveConfig(PAGE)), filepath: PAGE });
if (!process.argv.includes("--check")) writeFileSync(PAGE, after);
else if (after !== before) throw new Error(`${PAGE} is behind the declarations. Run npm run docs.`);
