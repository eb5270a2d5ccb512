import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { calculated, valuesIn } from "../../cli/exampleWorkbook";
import { evaluate } from "../../functions/evaluate";
import { FUNCTIONS } from "../../functions/formulas";
import { EXAMPLES } from "../../functions/examples";
import { calculate } from "../../functions/calculate";
import { splitAddress } from "../../sheets/workbook/address";

const PAGES = ["README.md", ...readdirSync("docs").flatMap((file) => (file.endsWith(".md") ? [`docs/${file}`] : []))];
const text = (page) => readFileSync(page, "utf8").replaceAll("\r", "");

// An example is a formula, a blank line, and the top left of its result: columns two spaces apart, "·" for an empty cell.
const examples = PAGES.flatMap((page) =>
  [...text(page).matchAll(/```excel\n(=.*)\n\n([^]*?)\n```/g)].map(([, formula, shown]) => ({ page, formula, shown })),
);

let sheets;
beforeAll(async () => (sheets = await Promise.all(EXAMPLES.map((example) => calculated(example)))));

test.each(examples)("$page: $formula", async ({ formula, shown }) => {
  const readRange = (address) =>
    valuesIn(
      sheets.find(({ name }) => name === splitAddress(address).sheet),
      address,
    );
  const { value, error } = await calculate(formula, { readRange, run: evaluate });
  if (error) return expect(`${error.code} ${error.message}`).toBe(shown.replaceAll("\n", " "));
  const expected = shown
    .split("\n")
    .filter((line) => line !== "…")
    .map((line) =>
      line
        .trim()
        .split(/ {2,}/)
        .filter((cell) => cell !== "…"),
    );
  const asShown = (cell, like) =>
    typeof cell === "number" ? cell.toFixed(like.split(".")[1]?.length ?? 0) : cell || "·";
  expect(expected.map((row, r) => row.map((like, c) => asShown(value[r][c], like)))).toEqual(expected);
  if (!shown.includes("…")) expect([value.length, value[0].length]).toEqual([expected.length, expected[0].length]);
});

test("the reference gives every function's signature, and an example", () => {
  const { functions } = JSON.parse(readFileSync("dist/functions.json", "utf8"));
  for (const { name, parameters } of functions) {
    expect(text("docs/functions.md")).toContain(
      `\`${name}(${parameters.map((one) => (one.optional ? `[${one.name}]` : one.name)).join(", ")})\``,
    );
  }
  const shown = examples
    .filter(({ page }) => page === "docs/functions.md")
    .map(({ formula }) => /[A-Z.]+/.exec(formula)[0]);
  expect(new Set(shown)).toEqual(new Set(FUNCTIONS.map(({ name }) => name)));
});

test("every link of the site and of the README leads somewhere", () => {
  const site = readdirSync("dist").filter((file) => file.endsWith(".html"));
  const links = [
    ...site.flatMap((page) =>
      [...text(`dist/${page}`).matchAll(/(?:href|src)="(?!http)([^"?]+)/g)].map(
        ([, link]) => `dist/${link.startsWith("#") ? page : ""}${link}`,
      ),
    ),
    ...[...text("README.md").matchAll(/\]\((?!http)([^)#]+)/g)].map(([, link]) => link),
  ];
  const leadsSomewhere = ([file, anchor]) => existsSync(file) && (!anchor || text(file).includes(`id="${anchor}"`));
  // A site is dist with the playground inside it.
  const built = (link) => link.replace("dist/playground/", "lib/playground/");
  expect(links.filter((link) => !leadsSomewhere(built(link).split("#")))).toEqual([]);
});

test("the tables of settings and columns are those of the declarations", () => {
  expect(() => execFileSync(process.execPath, ["scripts/docs.mjs", "--check"], { stdio: "pipe" })).not.toThrow();
});
