export const median = (values) => [...values].sort((a, b) => a - b)[values.length >> 1];
export const mean = (values) => values.reduce((a, b) => a + b) / values.length;

export const figure = (value) => String(Number(value.toPrecision(value < 10 ? 2 : 3)));
export const error = (value) => value.toExponential(0);

/** Prints the head of a Markdown table, and gives the function that prints a row. */
export function table(title, ...header) {
  const row = (...cells) => console.log(`| ${cells.join(" | ")} |`);
  console.log(`\n${title}\n`);
  row(...header);
  row(...header.map(() => "---"));
  return row;
}

export async function timed(work) {
  const started = performance.now();
  const result = await work();
  return { ms: performance.now() - started, result };
}
