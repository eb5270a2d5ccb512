import { evaluate } from "../../functions/evaluate";

const fullName = (name) => (name ? `RISKBUDGET.${name}` : "RISKBUDGET");

export const outcomeOf = (name, ...args) => evaluate({ name: fullName(name), args });

/** The cells that a function spills. `name` is the part after the dot. */
export function cells(name, ...args) {
  const { value, error } = outcomeOf(name, ...args);
  if (error) throw new Error(`${fullName(name)} gave ${error.code} ${error.message}`);
  return value;
}

/** "#VALUE! cov is …", for a function that refuses. */
export function refusal(name, ...args) {
  const { value, error } = outcomeOf(name, ...args);
  return error ? `${error.code} ${error.message}` : `no error, but ${JSON.stringify(value)}`;
}

export const column = (values) => values.map((value) => [value]);
export const transpose = (rows) => rows[0].map((_, c) => rows.map((row) => row[c]));
