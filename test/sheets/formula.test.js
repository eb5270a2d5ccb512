import { formatArea } from "../../sheets/workbook/address";
import { callsIn, misspeltIn } from "../../sheets/workbook/formula";
import { areasIn } from "../../sheets/workbook/reference";

test.each([
  "'C:\\Risk, 2024\\[Book.xlsx]Data'!A1:B2",
  "'https://files.test/Risk (old/[Book.xlsx]Data'!A1:B2",
  "Prices[[#All],[A, B]] Recent",
  "Prices[a@b,c]",
  '{"a,}",-1;"b",2%}',
  "(LET(c,1,c))",
  '"never closed',
  "it's",
])("%s is one argument", (text) => {
  const [{ args }] = callsIn(`=RISKBUDGET(${text}, 2)`);
  expect(args.map((arg) => arg.text)).toEqual([text, "2"]);
  expect(callsIn(text)).toEqual([]);
});

test.each([
  ["=RB.RISKBUDGET.COV(A1)", ["RISKBUDGET.COV"]],
  ["=[1]!_xldudf_RB_RISKBUDGET_COV(A1)", ["RISKBUDGET.COV"]],
  ["=RISKBUDGET(RISKBUDGET.COV(A1)", ["RISKBUDGET.COV"]],
  ["=RISKBUDGET(Prices[A)", []],
])("%s calls %j", (formula, names) => expect(callsIn(formula).map(({ name }) => name)).toEqual(names));

test.each([
  ["=rskbudgt(A1)", "RSKBUDGT"],
  ['=Pipes[5"]+RISKBUGET.COV(A1,"x")', "RISKBUGET.COV"],
  ['="RISKBUGET("&Costs[Riskbudgets(net)]', undefined],
])("the slip in %s is %s", (formula, slip) => expect(misspeltIn(formula)).toBe(slip));

test.each([
  ["2*$B$4:B9+'My data'!C1", ["Home!B4:B9", "'My data'!C1"]],
  ["SUM(B:B)", ["Home!B1:B1048576"]],
  ['2*INDIRECT("Data!B4")', ["Data!B4"]],
  ["LOG10(Rates2024)", []],
  ["[Book.xlsx]Home!A1+'C:\\Risk\\[Book.xlsx]Home'!A1", []],
])("%s reads %j", (expression, ranges) => expect(areasIn(expression, "Home!A1").map(formatArea)).toEqual(ranges));
