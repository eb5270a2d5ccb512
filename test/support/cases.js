import { readFileSync } from "node:fs";

export const CASES = [
  "solve",
  "ranges",
  "reading",
  "measures",
  "mandates",
  "faults",
  "models",
  "checks",
  "decisions",
  "field",
  "downside",
  "account",
  "outlook",
  "terms",
].flatMap((file) =>
  JSON.parse(readFileSync(`test/cases/${file}.json`, "utf8")).map((one) => ({ ...one, name: `${file}: ${one.name}` })),
);

/** "*" matches any cell. Text compares ignoring case and outer spaces; numbers within an absolute tolerance. */
export function expectCells(actual, expected, tolerance) {
  const near = (cell, wanted) =>
    wanted === "*" ||
    (typeof wanted === "number"
      ? typeof cell === "number" && Math.abs(cell - wanted) <= tolerance
      : typeof cell === "string" && cell.trim().toLowerCase() === wanted.trim().toLowerCase());
  const settled = Array.from(actual ?? [], (row, r) =>
    Array.from(row, (cell, c) =>
      expected[r]?.[c] !== undefined && near(cell, expected[r][c]) ? expected[r][c] : cell,
    ),
  );
  expect(settled).toEqual(expected);
}

function expectFinding([, ...rows], finds, mentions) {
  const levels = (found) => Array.from(found, ([level]) => level);
  if (finds === "no warning") return expect([...new Set(levels(rows))]).toEqual(["note"]);
  expect(levels(rows.filter(([, text]) => mentions.every((word) => text.includes(word))))).toContain(finds);
}

/** `call(name, args)` resolves to { value } or { error, message }. */
export async function expectCase(call, { call: name, args, expect: expected, tolerance, error, mentions, finds }) {
  const resolve = async (arg) =>
    arg?.call ? (await call(arg.call, await Promise.all(arg.args.map(resolve)))).value : arg;
  const result = await call(name, await Promise.all(args.map(resolve)));
  expect(result.error && `${result.error} ${error ? "" : result.message}`.trim()).toBe(error);
  if (finds) return expectFinding(result.value, finds, mentions);
  if (!error) return expectCells(result.value, expected, tolerance);
  for (const word of mentions) expect(result.message).toContain(word);
  expect(result.message.length).toBeLessThanOrEqual(255);
}
