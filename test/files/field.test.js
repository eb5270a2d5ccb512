// Synthetic files in forms that were met in the field, and cells that no spreadsheet could hold.
import { readFileSync } from "node:fs";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { solve } from "../../cli/solve/solve";
import { openFile } from "../../sheets/files/open";

const FOLDER = "test/files/field";
const FILES = JSON.parse(readFileSync(`${FOLDER}/expected.json`, "utf8"));

test.each(FILES.filter(({ weights }) => weights))("reads $file", async ({ file, flags, names, weights }) => {
  const remarks = [];
  const csv = await solve([`${FOLDER}/${file}`, ...flags], (remark) => remarks.push(remark));
  const rows = csv
    .split("\n")
    .slice(1, -1)
    .map((line) => line.split(","));
  expect(rows.map(([name, weight]) => [name, Number(weight)])).toEqual(
    names.map((name, i) => [name, expect.closeTo(weights[i], 8)]),
  );
  expect(remarks).toEqual([]);
});

test.each(FILES.filter(({ refusal }) => refusal))("refuses $file", async ({ file, flags, refusal, never }) => {
  const { message } = await solve([`${FOLDER}/${file}`, ...flags], () => {}).catch((error) => error);
  for (const words of refusal) expect(message).toContain(words);
  for (const words of never) expect(message).not.toContain(words);
});

function workbookWith(from, to) {
  const parts = unzipSync(readFileSync(`${FOLDER}/add-in-names.xlsx`));
  const path = "xl/worksheets/sheet1.xml";
  return openFile("book.xlsx", zipSync({ ...parts, [path]: strToU8(strFromU8(parts[path]).replace(from, to)) }));
}

test("another add-in's formula with no saved value is still a warning", async () => {
  const { warnings, cosmetic = [] } = await workbookWith("<v>Alder</v>", "");
  expect(warnings.filter((warning) => !cosmetic.includes(warning))).toEqual([expect.stringMatching(/will not update/)]);
});

test.each([
  ["a number", () => workbookWith("108.56", `${"1".repeat(40_000)}x`)],
  ["a text", () => workbookWith("Birch", "b".repeat(32_768))],
  ["a formula", () => workbookWith("VENDORNAME", "V".repeat(40_000))],
  ["a field", () => openFile("prices.csv", strToU8(`A,B\n1,2\n${"b".repeat(32_768)},3`))],
])("refuses %s longer than Excel allows", (_, open) => expect(open()).rejects.toThrow(/longer than Excel allows/));
