import { existsSync, readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { OfficeAddinManifest } from "office-addin-manifest";
import { FUNCTIONS } from "../../functions/formulas";

const read = (file) => readFileSync(`dist/${file}`, "utf8");
const all = (text, pattern) => [...text.matchAll(pattern)].map(([, found]) => found);
const [xml, metadata] = [read("manifest.xml"), JSON.parse(read("functions.json"))];

// Permanent: saved workbooks depend on these. A capital letter marks a range, "?" an optional argument.
const SOLVE = "Cov Budget? l? tolerance? maxIterations? Start? method?";
const MANDATE = "Min? Max? Limits? Groups? definition?";
const MODEL = "Data Assets? Settings? Limits?";
const CONTRACT = {
  "": SOLVE,
  ".TRACE": SOLVE,
  ".REPORT": SOLVE,
  ".SCENARIO": `Returns Budget? measure? level? ${MANDATE}`,
  ".CONSTRAINED": `Cov Budget? ${MANDATE}`,
  ".EXPECTED": "Cov ExpectedReturns multiple Budget?",
  ".LONGSHORT": "Cov Sides Budget?",
  ".FACTORMODEL": "Loadings FactorCov SpecificVariance Budget?",
  ".BYFACTOR": "Cov Loadings FactorBudget?",
  ".CONTRIBUTIONS": "Weights Data measure? level? Budget?",
  ".RETURNS": "Prices frequency? type? gaps?",
  ".COV": "Returns estimator? periodsPerYear? halfLife? lags?",
  ".COVFROMCORR": "Volatilities Correlations",
  ".NEARESTCOV": "Cov",
  ".GROUPBUDGET": "Groups GroupBudget",
  ".TARGETVOL": "Weights Cov target periodsPerYear maxLeverage?",
  ".BACKTEST": "Returns window every? Budget? cost? estimator? halfLife?",
  ".STATS": "Returns periodsPerYear riskFree?",
  ".PORTFOLIO": MODEL,
  ".CHECK": MODEL,
  ".COMPARE": MODEL,
  ".WALKFORWARD": `${MODEL} show?`,
  ".BANDS": MODEL,
  ".BREAKDOWN": "Weights Cov By? Benchmark?",
  ".STRESS": "Weights Cov Shocks",
  ".TRADES": "Weights Holdings cash?",
  ".REBALANCE": MODEL.replace("Assets?", "Assets"),
  ".OUTLOOK": `${MODEL} show?`,
  ".EPISODES": `${MODEL} Episodes?`,
};

test("Microsoft's reader accepts the manifest", async () => {
  const { version } = JSON.parse(readFileSync("package.json", "utf8"));
  const manifest = await OfficeAddinManifest.readManifestFile("dist/manifest.xml");
  expect(manifest).toMatchObject({
    displayName: "RiskBudget",
    hosts: ["Workbook"],
    permissions: "ReadWriteDocument",
    version: `${version}.0`,
  });
});

test("every resid resolves, and every address is a built file", () => {
  expect(new Set(all(xml, /resid="([^"]+)"/g))).toEqual(new Set(all(xml, /<bt:\w+ id="([^"]+)"/g)));
  const files = all(xml, /DefaultValue="(http[^"]+)"/g).map((address) =>
    address.replace("https://localhost:3000/", "dist/"),
  );
  expect(files.length).toBeGreaterThan(8);
  expect(files.filter((file) => !existsSync(file))).toEqual([]);
  for (const size of [16, 32, 64, 80]) expect(readFileSync(`dist/icon-${size}.png`).readUInt32BE(16)).toBe(size);
});

test("one long-lived page serves the functions and the pane, with no namespace", () => {
  const pages = all(
    xml,
    /(?:<Runtime |<FunctionFile |<Page>\s*<SourceLocation |"ShowTaskpane">\s*<SourceLocation )resid="([^"]+)"/g,
  );
  expect(pages).toEqual(new Array(4).fill("Page.Url"));
  expect(xml).toContain('lifetime="long"');
  expect(xml).not.toMatch(/Namespace|TaskpaneId/);
});

test("functions.json declares the contract, and each function is implemented", () => {
  const spelt = ({ name, dimensionality, optional }) =>
    name[0][dimensionality === "matrix" ? "toUpperCase" : "toLowerCase"]() + name.slice(1) + (optional ? "?" : "");
  expect(
    Object.fromEntries(
      metadata.functions.map(({ id, parameters }) => [id.replace("RISKBUDGET", ""), parameters.map(spelt).join(" ")]),
    ),
  ).toEqual(CONTRACT);
  expect(metadata.functions.map(({ name }) => name).sort()).toEqual(FUNCTIONS.map(({ name }) => name).sort());
  // With allowErrorForDataTypeAny as well, Office 2021 crashes.
  expect(Object.keys(metadata)).toEqual(["allowCustomDataForDataTypeAny", "functions"]);
});

test.each(metadata.functions)(
  "$name has help while typing, and a link to its own entry",
  ({ name, description, parameters, options, result, helpUrl }) => {
    for (const text of [description, ...parameters.map((parameter) => parameter.description)])
      expect(text).toMatch(/^.{20,128}$/);
    expect(parameters.filter(({ type }) => type !== "any")).toEqual([]);
    expect([options, result]).toEqual([{ cancelable: true, requiresAddress: true }, { dimensionality: "matrix" }]);
    const { pathname, hash } = new URL(helpUrl);
    expect(read(pathname)).toContain(`id="${hash.slice(1)}">${name}</h`);
  },
);

test("the script that must load first is small, and the add-in has nothing of the playground", () => {
  expect(all(read("taskpane.html"), /<script[^>]* src="([^"?]+)/g)).toEqual([
    "https://appsforoffice.microsoft.com/lib/1/hosted/office.js",
    "functions.js",
  ]);
  expect(gzipSync(read("functions.js")).length).toBeLessThan(100_000);
  expect(read("THIRD-PARTY-NOTICES.txt")).toMatch(/^ml-matrix /m);
  expect(read("THIRD-PARTY-NOTICES.txt")).not.toContain("@univerjs");
});
