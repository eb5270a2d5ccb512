import { spawn, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { strToU8, unzipSync, zipSync } from "fflate";
import { solve } from "../../cli/solve/solve";
import { writeXlsx } from "../../sheets/files/xlsx/write";
import { evaluate } from "../../functions/evaluate";
import { dated, encoded, inLocale, NAMES, PRICES, quote, written } from "./textForms";

const folder = mkdtempSync(join(tmpdir(), "riskbudget-"));
afterAll(() => rmSync(folder, { recursive: true }));

function file(name, content) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

async function run(...args) {
  const remarks = [];
  const short = (text) => text.replaceAll(join(folder, "/"), "");
  return solve(args, (remark) => remarks.push(short(remark))).then(
    (csv) => ({ csv, remarks }),
    ({ message }) => ({ refusal: short(message), remarks }),
  );
}

/** What the cell gives. */
function table({ names = NAMES, assets = null, settings = null, limits = null } = {}) {
  const { value } = evaluate({
    name: "RISKBUDGET.PORTFOLIO",
    args: [[["Date", ...names], ...PRICES], assets, settings, limits],
  });
  return value.join("\n");
}

const PLAIN = file("prices.csv", written());
const german = { separator: ";", number: inLocale("de"), date: dated("$3.$2.$1"), end: "\r\n" };
const inWords = (locale) => (iso) => new Date(iso).toLocaleDateString(locale, { dateStyle: "long", timeZone: "UTC" });
const ASSETS = [
  ["Asset", "Budget", "Class"],
  ["Gold", 0.2, "Real"],
  ["Equities", 0.5, "Real"],
  ["US Bonds", 0.3, "Paper"],
];
const LIMITS = [["Paper", "<=", 0.4]];

describe("one result", () => {
  test.each([
    ["plain", written()],
    ["UTF-8 with a mark, and CR LF", `\ufeff${written({ end: "\r\n" })}`],
    ["CR", written({ end: "\r" })],
    ["CR CR LF", written({ end: "\r\r\n" })],
    ["UTF-16 with tabs", Buffer.from(`\ufeff${written({ separator: "\t" })}`, "utf16le")],
    ["UTF-16, big end first, with no mark", Buffer.from(written(), "utf16le").swap16()],
    ["German", written(german)],
    ["French, with narrow spaces", written({ separator: ";", number: inLocale("fr"), date: inWords("fr") })],
    ["Swiss", written({ separator: ";", number: inLocale("de-CH") })],
    ["American, in quotes", written({ field: quote, number: (x) => `$${inLocale("en")(x)}`, date: dated("$2/$3/$1") })],
    ["decimal commas in quotes", written({ field: quote, number: inLocale("it"), date: dated("$3/$2/$1") })],
    ["dates in words", written({ field: quote, date: inWords("en-US") })],
    ["dates in digits alone", written({ date: dated("$1$2$3") })],
    ["month first, with points", written({ date: dated("$2.$3.$1") })],
    ["times", written({ date: dated("$1-$2-$3 00:00:00+00:00") })],
    ["pipes", written({ separator: " | " })],
    ["padded with spaces", written({ separator: "", field: (text) => text.padStart(12) })],
    ["single spaces", written({ separator: " ", field: (text) => (text.includes(" ") ? quote(text) : text) })],
    ["sep=", `sep=^\r\n${written({ separator: "^" })}`],
    ["a separator at the end", written({ ...german, end: ";\n" })],
    ["each line in quotes", written().replace(/.+/g, quote)],
    ["titles and a footer", `Prices, in euros\n12/31/2022\n\n${written(german)}\nSource: synthetic, 2022\n\x1a`],
  ])("%s", async (_, content) => {
    expect(await run(file("form.txt", content))).toEqual({ csv: table(), remarks: [] });
  });

  test.each([
    ["windows-1252", "Date", ["Société Générale", "L’Oréal", "Or en €"]],
    ["macintosh", "Datum", ["Münchener Rück", "Börse", "Nestlé"]],
    ["windows-1250", "Data", ["Spółki", "Obligacje rządowe", "Złoto"]],
    ["windows-1254", "Tarih", ["İş Bankası", "Döviz", "Altın"]],
    ["windows-1251", "Дата", ["Акции", "Облигации", "Золото"]],
    ["KOI8-R", "Дата", ["Акции", "Облигации", "Золото"]],
    ["windows-1253", "Date", ["Μετοχές", "Ομόλογα", "Χρυσός"]],
    ["Shift_JIS", "日付", ["トヨタ自動車", "債券", "金"]],
    ["GBK", "日期", ["股票", "债券", "黄金"]],
    ["Big5", "日期", ["台積電", "債券", "黃金"]],
    ["EUC-KR", "날짜", ["주식", "채권", "금"]],
  ])("%s", async (encoding, corner, names) => {
    const { csv } = await run(file("old.csv", encoded(written({ ...german, corner, names }), encoding)));
    expect(csv).toBe(table({ names }));
  });

  test("a covariance gives the weights that theory does", async () => {
    const { csv } = await run(file("cov.csv", ";A;B\nA;4%;0\nB;0;1%"));
    const [, a, b] = csv.split("\n").map((line) => Number(line.split(",")[1]));
    expect(a).toBeCloseTo(1 / 3, 9);
    expect(b).toBeCloseTo(2 / 3, 9);
  });

  test("assets, limits and settings are the cell's", async () => {
    const assets = file("assets.csv", ASSETS.map((row) => row.join(";").replace(".", ",")).join("\n"));
    const settings = ["target volatility=10%", "Max-Leverage = 1,5", "from=2021-04-01"].flatMap((one) => [
      "--set",
      one,
    ]);
    const { csv } = await run(PLAIN, "--assets", assets, "--limits", file("limits.txt", "Paper\t<=\t40%"), ...settings);
    const typed = [
      ["target volatility", 0.1],
      ["max leverage", 1.5],
      ["from", 44_287],
    ];
    expect(csv).toBe(table({ assets: ASSETS, limits: LIMITS, settings: typed }));
  });

  test.each([
    ["last", "Class,Budget,Asset\nReal,0.2,Gold\nReal,0.5,Equities\nPaper,0.3,US Bonds\nTotal,1,"],
    ["second", "Budgets\nClass,Ticker,Budget\nReal,Gold,0.2\nReal,Equities,0.5\nPaper,US Bonds,0.3"],
    ["after the budgets", "Budget,Asset,Class\n2,Gold,Real\n5,Equities,Real\n3,US Bonds,Paper"],
  ])("the assets' names may come %s", async (_, content) => {
    const limits = file("paper.csv", "Paper,<=,0.4");
    expect(await run(PLAIN, "--assets", file("moved.csv", content), "--limits", limits)).toEqual({
      csv: table({ assets: ASSETS, limits: LIMITS }),
      remarks: [expect.stringMatching(/^warning: paper\.csv: they leave US Bonds/)],
    });
  });

  test.each(["4’000.000;0\nB;0;1’000.000", "4 000,000;0\nB;0;1 000,000", "4,00,000.5;0\nB;0;1,00,000.125"])(
    "the grouping of %j decides its decimal mark",
    async (rest) => expect((await run(file("grouped.csv", `;A;B\nA;${rest}`))).csv).toMatch(/\nA,0\.33333/),
  );

  test("a limit's first coefficient may be blank", async () => {
    const { csv } = await run(PLAIN, "--limits", file("linear.csv", ",1,0,<=,0.4"));
    expect(csv).toBe(table({ limits: [[null, 1, 0, "<=", 0.4]] }));
  });

  test("a name that could run as a formula stays text", async () => {
    const names = ["=A1", "-B", "@C,\nD"];
    const { csv } = await run(file("names.csv", written({ names, field: quote })));
    expect(csv).toBe(names.reduce((text, name) => text.replace(`\n${name}`, `\n"'${name}"`), table({ names })));
  });
});

describe("workbooks", () => {
  const sheet = (name, rows, top = 0, left = 0) => {
    const cells = [];
    rows.forEach((row, r) =>
      row.forEach((value, c) => ((cells[top + r] ??= [])[left + c] = value.formula ? value : { value })),
    );
    return { name, cells };
  };
  const rows = [["Date", ...NAMES], ...PRICES];
  const workbook = async (name, sheets, names) => file(name, await writeXlsx({ sheets, names }));
  const withCell = (cell) => rows.with(3, rows[3].with(2, cell));
  let model;
  beforeAll(async () => {
    const sheets = [sheet("My prices", rows, 2, 1), sheet("Assets", ASSETS), sheet("Limits", LIMITS)];
    model = await workbook("model.xlsx", sheets, [{ name: "History", formula: "='My prices'!$B$3:$E$27" }]);
  });

  test.each(["'My prices'!B3:E27", "My prices!$A$1:$F$99", "my prices", "My prices!B:E", "history"])(
    "--range %s",
    async (range) => expect((await run(model, "--range", range)).csv).toBe(table()),
  );

  test("the only sheet with values needs no range", async () => {
    expect((await run(await workbook("one.xlsx", [sheet("Blank", []), sheet("P", rows, 30, 4)]))).csv).toBe(table());
  });

  test("assets and limits come from its other sheets, or from another workbook", async () => {
    const expected = table({ assets: ASSETS, limits: LIMITS });
    const ranges = ["--assets-range", "Assets", "--limits-range", "Limits!A1:C1"];
    expect((await run(model, "--range", "History", ...ranges)).csv).toBe(expected);
    expect((await run(PLAIN, "--assets", model, "--limits", model, ...ranges)).csv).toBe(expected);
  });

  test.each([
    [[], /sheets "My prices", "Assets" and "Limits"\. .*--range "My prices"/],
    [["--range", "B3:E27"], /--range "'My prices'!B3:E27"/],
    [["--range", "Prices!A1:B2"], /no sheet "Prices"/],
    [["--range", "Past"], /is no range, sheet or defined name.*"History"/],
    [["--range", "Assets!H1:J9"], /nothing in Assets!H1:J9\. Its values are in A1:C4/],
  ])("%j is refused", async (args, message) => expect((await run(model, ...args)).refusal).toMatch(message));

  test("--range A1# is the saved spill, and no more", async () => {
    const spilt = rows.with(0, rows[0].with(0, { formula: "=Other!A1:D25", value: "Date", spill: "A1:D25" }));
    const book = await workbook("spill.xlsx", [sheet("P", [...spilt, [PRICES.at(-1)[0] + 31, 1, 2, 3]])]);
    expect(await run(book, "--range", "P!A1#")).toEqual({ csv: table(), remarks: [] });
    expect((await run(book, "--range", "B2#")).refusal).toMatch(/no saved spill at B2#/);
  });

  test.each([
    ["History", [["Sum", 1, 2, 3]], 'ref="A1:D26" totalsRowCount="1"'],
    ["P", [], 'ref="A1:D25"'],
  ])("--range %s is a table, with its header and without its totals", async (name, totals, attributes) => {
    const parts = unzipSync(await writeXlsx({ sheets: [sheet("P", [...rows, ...totals])] }));
    const type = "http://schemas.openxmlformats.org/officeDocument/2006/relationships/table";
    parts["xl/worksheets/_rels/sheet1.xml.rels"] = strToU8(
      `<Relationships><Relationship Id="rId1" Type="${type}" Target="../tables/table1.xml"/></Relationships>`,
    );
    parts["xl/tables/table1.xml"] = strToU8(`<table displayName="${name}" ${attributes}/>`);
    expect(await run(file("table.xlsx", zipSync(parts)), "--range", name)).toEqual({ csv: table(), remarks: [] });
  });

  test("a formula gives its saved value, and is refused without one", async () => {
    const saved = await workbook("saved.xlsx", [sheet("P", withCell({ formula: "=1+1", value: rows[3][2] }))]);
    expect((await run(saved)).csv).toBe(table());
    const unsaved = await workbook("unsaved.xlsx", [sheet("P", withCell({ formula: "=1+1" }))]);
    expect((await run(unsaved)).refusal).toMatch(/^unsaved\.xlsx P!C4 has a formula with no saved value/);
  });

  test("a refusal names the sheet's cell", async () => {
    const { refusal } = await run(await workbook("bad.xlsx", [sheet("P", withCell("row 2"), 4, 2)]));
    expect(refusal).toMatch(/^bad\.xlsx P!E8 \(US Bonds\) is "row 2", not a number/);
  });
});

describe("messages", () => {
  const withLine = (line) => `sep=,\n\n\n${written().split("\n").with(5, line).join("\n")}`;

  test("count the file's own lines", async () => {
    const repeated = await run(file("twice.csv", withLine(PRICES[0].join())));
    expect(repeated.refusal).toMatch(/^twice\.csv line 9, column 1 .* line 5 has it too/);
    const spike = await run(file("spike.csv", withLine(PRICES[4].with(3, 18).join())));
    expect(spike.remarks).toContainEqual(expect.stringMatching(/^warning: spike\.csv line 9, column 4: Gold/));
    const gap = await run(file("gap.csv", withLine(PRICES[4].with(3, "").join())), "--verbose");
    expect(gap.remarks).toContainEqual(expect.stringMatching(/^note: gap\.csv: 1 of 24 rows left out/));
  });

  test.each(["Gold <= 10%", "Gold,≤ 10%", "Gold,= 10%", "Duration,max,4"])(
    "the miswritten limit %s does not pass for a title",
    async (line) => {
      const { refusal } = await run(PLAIN, "--limits", file("first.csv", `${line}\nEquities,<=,50%`));
      expect(refusal).toMatch(/^first\.csv line 1 has no relation/);
    },
  );

  test.each([
    ["--limits", "Group,Relation,Limit", /no limit was applied/],
    ["--limits", "Gold\nEquities", /no limit was applied/],
    ["--assets", "Asset,Budget\nGold,20%\nEquities,50\nUS Bonds,30%", /budgets mix fractions with numbers such as 50/],
    ["--assets", "Asset,Current\nGold,20\nEquities,50\nUS Bonds,30%", /current weights mix fractions/],
  ])("warn of %s %j", async (flag, content, warning) => {
    expect((await run(PLAIN, flag, file("doubt.csv", content))).remarks).toEqual([expect.stringMatching(warning)]);
  });

  test("warn of a setting of 0, unless that is its default", async () => {
    expect((await run(PLAIN, "--set", "max-leverage=0", "--set", "cost=0")).remarks).toEqual([
      expect.stringMatching(/max leverage is 0, which stands for its default/),
    ]);
  });

  test("warn of a line that has lost a field", async () => {
    const { remarks } = await run(file("short.csv", withLine(PRICES[4].toSpliced(1, 1).join())));
    expect(remarks).toContainEqual(expect.stringMatching(/Line 9 has 3 fields, where its neighbours have 4/));
  });

  test.each([
    [written(), ["--set", "data=returns"], /For prices, use --set data=prices\.$/],
    [",A,B,C\nA,1,.9,.9\nB,.9,1,-.9\nC,.9,-.9,1", [], /^remedy\.csv: these correlations.*history that it came from/],
    [",A,B\nA,400,3\nB,3,100", ["--set", "target-volatility=10%"], /add --set units=percent/],
    [`${written()}\n${written().replace(/.*\n/, "")}`, [], /as in --range 5:99/],
  ])("give remedies as flags (%#)", async (content, args, remedy) => {
    expect((await run(file("remedy.csv", content), ...args)).refusal).toMatch(remedy);
  });

  test("ask for volatilities in a form that is read", async () => {
    const target = ["--set", "target-volatility=10%"];
    const { remarks } = await run(file("corr.csv", ",A,B\nA,1,0.3\nB,0.3,1"), ...target);
    expect(remarks).toEqual([expect.stringMatching(/in a column headed Volatility, before the correlations/)]);
    const { csv } = await run(file("corr.csv", ",Volatility,A,B\nA,20%,1,0.3\nB,10%,0.3,1"));
    expect(csv).toMatch(/\nA,0\.33333/);
  });

  test("name the flag that settles a doubt", async () => {
    // Twelve firsts of a month could be twelve days of January.
    const oneYear = (text) => text.split("\n").slice(0, 13).join("\n");
    const firsts = file("firsts.csv", oneYear(written({ date: dated("01/$2/$1") })));
    const { csv } = await run(file("year.csv", oneYear(written())));
    expect(csv).toMatch(/^Asset,Weight/);
    expect((await run(firsts)).refusal).toMatch(
      /line 3 .*"01\/02\/2021".* Add --date-order dmy or --date-order mdy\.$/,
    );
    expect((await run(firsts, "--date-order", "dmy")).csv).toBe(csv);
    const cov = file("doubt.csv", ";A;B\nA;4,000;0\nB;0;1");
    expect((await run(cov)).refusal).toMatch(/line 2 has "4,000".* Add --decimal point or --decimal comma\.$/);
    expect((await run(cov, "--decimal", "comma")).csv).toMatch(/\nA,0\.33333/);
  });

  test.each([
    [["--set", "targetvol=5%"], /nearest is "target volatility"/],
    [["--set", "window"], /needs a name and a value/],
    [["--set", "window=1,000"], /could be 1000 or 1/],
    [["--set", "window=9", "--set", "Window=8"], /window twice/],
    [["--set", "L=0.5", "--set", "from=01/02/2021"], /^--set from is "01\/02\/2021".*2024-12-31/],
    [["--set", "target", "volatility=10%"], /Put quotes around/],
    [["--measure", "cvar"], /Use --set measure=/],
    [["--asets", "a.csv"], /nearest is --assets/],
    [["--limits", ""], /--limits is empty/],
    [["--limits", "a.csv", "--limits", "b.csv"], /given twice/],
    [["--assets", join(folder, "none.csv")], /^none\.csv does not exist/],
    [["--assets", folder], /is a folder/],
    [["--encoding", "ebcdic"], /encoding "ebcdic"/],
  ])("%j is refused", async (args, message) => expect((await run(PLAIN, ...args)).refusal).toMatch(message));
});

describe("the process", () => {
  const script = join(folder, "cli.js");
  const command = (args, input) => spawnSync(process.execPath, [script, "solve", ...args], { input, encoding: "utf8" });
  beforeAll(() => buildSync({ entryPoints: ["cli/main.ts"], outfile: script, bundle: true, platform: "node" }));

  test("reads standard input, and keeps warnings out of the table", () => {
    expect(command(["-", "--set", "seed=2", "--set", "half-life=5"], written(german))).toMatchObject({
      status: 0,
      stdout: `${table()}\n`,
      stderr: expect.stringMatching(/^riskbudget: warning: --set: .*half-life/),
    });
  });

  test("prints no table when the limits cannot hold", () => {
    const limits = file("tight.csv", NAMES.map((name) => `${name},<=,10%`).join("\n"));
    expect(command([PLAIN, "--limits", limits])).toMatchObject({
      status: 1,
      stdout: "",
      stderr: expect.stringMatching(/^riskbudget: .*limits/),
    });
  });

  test("ends quietly when its reader has gone", async () => {
    const child = spawn(process.execPath, [script, "solve", PLAIN]);
    let stderr = "";
    child.stdout.destroy();
    child.stderr.on("data", (chunk) => (stderr += chunk));
    const status = await new Promise((resolve) => child.on("close", resolve));
    expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  });
});

test("rebalance prints the cell's orders", async () => {
  const holdings = [["Asset", "Quantity", "Lot"], ...NAMES.map((name, i) => [name, 100 * (i + 1), 5])];
  const { value } = evaluate({
    name: "RISKBUDGET.REBALANCE",
    args: [[["Date", ...NAMES], ...PRICES], holdings, [["deposit", 900]]],
  });
  const args = [PLAIN, "--assets", file("account.csv", holdings.join("\n")), "--set", "deposit=900"];
  expect(await solve(args, () => {}, "rebalance")).toBe(value.join("\n"));
});

test("outlook and episodes print their cells, and no other command takes their flags", async () => {
  const printed = (name, ...args) =>
    evaluate({ name, args: [[["Date", ...NAMES], ...PRICES], ...args] }).value.join("\n");
  expect(await solve([PLAIN, "--set", "sharpe=0.3", "--show", "implied"], () => {}, "outlook")).toBe(
    printed("RISKBUDGET.OUTLOOK", null, [["sharpe", 0.3]], null, "implied"),
  );
  const episode = ["Mine", PRICES[1][0], PRICES[5][0]];
  const args = [PLAIN, "--episodes", file("episodes.csv", episode.join())];
  expect(await solve(args, () => {}, "episodes")).toBe(printed("RISKBUDGET.EPISODES", null, null, null, [episode]));
  await expect(solve(args, () => {})).rejects.toThrow("no flag --episodes");
});

test("walk prints a view of WALKFORWARD", async () => {
  const args = [[["Date", ...NAMES], ...PRICES], null, [["window", 8]], null, "summary"];
  const { value } = evaluate({ name: "RISKBUDGET.WALKFORWARD", args });
  expect(await solve([PLAIN, "--set", "window=8", "--show", "summary"], () => {}, "walk")).toBe(value.join("\n"));
});
