import { execSync, spawnSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { strFromU8, unzipSync } from "fflate";
import { OfficeAddinManifest } from "office-addin-manifest";
import { servePlayground } from "../../cli/playground";
import { riskBudget } from "../../src";
import { EXAMPLES } from "../../functions/examples";
import { COVARIANCE } from "../../functions/examples/market";

// Everything here runs on the packed package, installed outside the checkout.
const home = mkdtempSync(join(tmpdir(), "riskbudget-"));
const node = (...args) => spawnSync(process.execPath, args, { cwd: home, encoding: "utf8" });
const command = (...args) => node("node_modules/riskbudget/lib/cli.js", ...args);
const read = (file) => readFileSync(join(home, file), "utf8");

beforeAll(() => {
  // Packing a copy without its scripts, since `prepare` would rebuild under the other tests.
  const manifest = JSON.parse(readFileSync("package.json", "utf8"));
  const copy = join(home, "source");
  for (const folder of manifest.files) cpSync(folder, join(copy, folder), { recursive: true });
  writeFileSync(join(copy, "package.json"), JSON.stringify({ ...manifest, scripts: {} }));
  writeFileSync(join(home, "package.json"), "{}");
  execSync("npm install ./source --install-links --offline --no-audit --no-fund --silent --prefix .", { cwd: home });
  rmSync(copy, { recursive: true });
});
afterAll(() => rmSync(home, { recursive: true }));

describe("the library", () => {
  const use = "console.log(riskBudget([[0.04, 0], [0, 0.01]]).weights[0].toFixed(6))";

  test("can be imported or required, and has no dependencies", () => {
    expect(node("--input-type=module", "-e", `import { riskBudget } from "riskbudget"; ${use}`).stdout).toBe(
      "0.333333\n",
    );
    expect(node("-e", `const { riskBudget } = require("riskbudget"); ${use}`).stdout).toBe("0.333333\n");
    expect(readdirSync(join(home, "node_modules")).filter((name) => !name.startsWith("."))).toEqual(["riskbudget"]);
  });

  test("is typed, and the manual's examples compile and run", () => {
    const examples = [...readFileSync("docs/library.md", "utf8").matchAll(/```js\n([^]*?)```/g)]
      .map(([, code]) => code)
      .join("\n");
    writeFileSync(
      join(home, "manual.mts"),
      `${examples}\n// @ts-expect-error\nexport const wrong = () => riskBudget([[1]], { method: "other" });`,
    );
    expect(
      node(resolve("node_modules/typescript/bin/tsc"), "--strict", "--module", "nodenext", "manual.mts").stdout,
    ).toBe("");
    const promised = [...examples.matchAll(/console\.log\(.*\); \/\/ (.*)/g)].map(([, output]) => output);
    expect(promised.length).toBeGreaterThan(2);
    expect(node("manual.mjs").stdout.trim().split("\n")).toEqual(promised);
  });

  test("keeps its exports", () => {
    expect(node("-p", 'Object.keys(require("riskbudget")).sort().join(" ")').stdout.trim()).toBe(
      "InputError backtest bands breakdown byFactorBudget compare constrainedBudget covariance covarianceFromCorrelations episodes expectedBudget factorModelBudget frontier generalBudget groupBudget impliedReturns longShortBudget matrixHealth nearestCovariance outlook portfolio rebalance returnsFromPrices riskBudget scenarioBudget scenarioContributions statistics strategyOf stress targetVolatility trades volatilityContributions walkForward whatChanged",
    );
  });
});

describe("riskbudget site", () => {
  const sheetXml = (site) =>
    Object.entries(unzipSync(readFileSync(join(home, site, "example.xlsx")))).flatMap(([path, bytes]) =>
      path.includes("worksheets/") ? [strFromU8(bytes)] : [],
    );

  test("addresses every file for a sub-path, and can write over its own site", async () => {
    for (const url of ["https://old.example", "https://example.com/r&d/risk/"])
      expect(command("site", "--url", url, "--out", "site").status).toBe(0);
    expect((await OfficeAddinManifest.readManifestFile(join(home, "site/manifest.xml"))).supportUrl).toBe(
      "https://example.com/r&d/risk/help.html",
    );
    expect(read("site/manifest.xml") + read("site/functions.json")).not.toMatch(/localhost|old\.example/);
    expect(read("site/index.html")).toContain('href="playground/index.html"');
    expect(read("site/playground/index.html")).toContain("RiskBudget playground");
    expect(read("site/manifest.xml")).toMatch(/<Version>1\.0\.[1-9]\d{3,4}\.\d{1,5}</);
    expect(sheetXml("site")).toHaveLength(EXAMPLES.length);
    const [, saved] = /cm="1"><f t="array" ref="G12:G16">_xldudf_RISKBUDGET\(A4:F9\)<\/f><v>([^<]+)/.exec(
      sheetXml("site")[0],
    );
    expect(Number(saved)).toBeCloseTo(riskBudget(COVARIANCE).weights[0], 12);
  });

  test("upgrades a site that holds an earlier version's scripts", () => {
    const args = ["site", "--url", "https://example.com", "--out", "upgraded"];
    command(...args);
    for (const script of ["pane", "calculator"]) writeFileSync(join(home, `upgraded/${script}.0123abcd.js`), "");
    expect(command(...args).status).toBe(0);
  });

  test("carries a namespace into the manifest, the help and the example workbook", () => {
    expect(command("site", "--url", "https://example.com", "--out", "named", "--namespace", "RB").status).toBe(0);
    expect(read("named/manifest.xml")).toMatch(
      /<\/Metadata>\s*<Namespace resid="Namespace"\/>[^]*<bt:String id="Namespace" DefaultValue="RB"\/>/,
    );
    expect(read("named/help.html")).toContain("=RB.RISKBUDGET.COV(");
    expect(sheetXml("named")[1]).toContain("_xldudf_RB_RISKBUDGET(_xldudf_RB_RISKBUDGET_COV(");
  });

  test.each([
    [["--url", "http://example.com", "--out", "new"], "HTTPS"],
    [["--url", "example.com", "--out", "new"], "HTTPS"],
    [["--url", "https://example.com/?a=1", "--out", "new"], "no query"],
    [["--url", "https://example.com", "--out", "new", "--namespace", 'R"B'], "letters and digits"],
    [["--url", "https://example.com", "--out", "mine"], "holds other files (index.html)"],
    [["--url", "https://example.com", "--out", "mine/index.html"], "is a file"],
    [["--url", "https://example.com"], "needs --url and --out"],
    [["--folder", "new"], "--folder"],
  ])("refuses %j, and writes nothing", (args, words) => {
    mkdirSync(join(home, "mine"), { recursive: true });
    writeFileSync(join(home, "mine/index.html"), "mine");
    expect(command("site", ...args)).toMatchObject({ status: 1, stderr: expect.stringContaining(words) });
    expect([readdirSync(join(home, "mine")), read("mine/index.html"), readdirSync(home).includes("new")]).toEqual([
      ["index.html"],
      "mine",
      false,
    ]);
  });
});

test("the playground is in the package, and a busy port gets a clear message", async () => {
  const server = await servePlayground(join(home, "node_modules/riskbudget/lib/playground"), "0");
  const { port } = new URL(server.address);
  expect(await (await fetch(`http://127.0.0.1:${port}/`)).text()).toContain("RiskBudget playground");
  expect(command("playground", "--port", port)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining(`Port ${port} is already in use`),
  });
  await server.close();
});

test("the installed command solves a file", () => {
  writeFileSync(join(home, "cov.csv"), ";A;B\nA;0,04;0\nB;0;0,01\n");
  const { status, stdout } = command("solve", "cov.csv");
  expect([status, Number(/^A,([^,]+)/m.exec(stdout)[1])]).toEqual([0, expect.closeTo(1 / 3, 12)]);
});

test("--help explains every command", () => {
  expect(command("--help")).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/riskbudget solve[^]*riskbudget site[^]*riskbudget playground/),
  });
  expect(command("publish").status).toBe(1);
});
