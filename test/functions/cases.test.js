import { evaluate } from "../../functions/evaluate";
import { CASES, expectCase } from "../support/cases";

function call(name, args) {
  const { value, error } = evaluate({ name, args });
  return { value, error: error?.code, message: error?.message };
}

test.each(CASES)("$name", (one) => expectCase(call, one));
