import { readFileSync } from "node:fs";
import { readXlsx } from "../../sheets/files/xlsx/read";
import { FIRST } from "./samples/first.js";

test("a file that the first version saved opens whole", async () => {
  const opened = await readXlsx(readFileSync("test/files/samples/first.xlsx"));
  expect(opened).toEqual({ document: FIRST, warnings: [], notes: [] });
});
