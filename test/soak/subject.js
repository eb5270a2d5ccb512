// What the soak tries: the public library, the worksheet functions, and the declarations from which models are drawn.
import { evaluate } from "../../functions/evaluate";

export * from "../../src";
export { COLUMNS } from "../../functions/model/columns";
export { SETTINGS } from "../../functions/model/settings";
export { ALLOCATION_METHODS } from "../../src/strategies/methods";

export function worksheet(name, args, { onProgress }) {
  const job = { name: name === "RISKBUDGET" ? name : `RISKBUDGET.${name}`, args };
  const { value, error, solve } = evaluate(job, onProgress);
  return { value, error, solution: solve?.solution };
}
