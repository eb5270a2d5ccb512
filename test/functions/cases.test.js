import { evaluate } from "../../functions/evaluate";
import { CASES, expectCase } from "../support/cases";

function call(name, args) {
  const { value, error } = evaluate({ name, args });
  return { value, error: error?.code, message: error?.message };
}

test.each(CASES)("$name", (one) => expectCase(call, one));

/** The case with each blank cell of its ranges as `blank`. Outside `reading`, "" is a formula's text, and no blank. */
function withBlanks(one, blank) {
  const isBlank = (cell) => cell === null || (cell === "" && one.name.startsWith("reading"));
  const respell = (arg) => {
    if (arg?.call) return withBlanks({ ...arg, name: one.name }, blank);
    return Array.isArray(arg) ? arg.map((row) => row.map((cell) => (isBlank(cell) ? blank : cell))) : arg;
  };
  return { ...one, args: one.args.map(respell) };
}

describe.each([null, "", 0])("with blanks as %j", (blank) => {
  test.each(CASES.filter(({ name }) => /^(reading|field|account|terms)/.test(name)))("$name", (one) =>
    expectCase(call, withBlanks(one, blank)),
  );
});
