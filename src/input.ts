import type { InputFault } from "./faults";

/** An argument that the mathematics cannot accept. The message names it and says what to do. */
export class InputError extends RangeError {
  override name = "InputError";

  constructor(
    message?: string,
    readonly fault?: InputFault,
    /** The argument at fault, where there is one. The message opens with it. */
    readonly argument?: string,
  ) {
    super(message);
  }
}

/** The message is the argument's name, and then `rest`: " is negative." or ": the bound is missing." */
export function badArgument(argument: string, rest: string, fault?: InputFault): InputError {
  return new InputError(argument + rest, fault, argument);
}

export type Names = readonly string[] | undefined;

export function assetName(names: Names, index: number): string {
  return names?.[index] ?? `Asset ${index + 1}`;
}

/** "A, B and 3 more": short enough for a cell's error message. */
export function listOf(items: readonly string[], most = 3): string {
  if (items.length > most + 1) return `${items.slice(0, most).join(", ")} and ${items.length - most} more`;
  return items.length > 1 ? `${items.slice(0, -1).join(", ")} and ${items.at(-1)}` : items.join("");
}

export function listAssets(names: Names, indices: readonly number[]): string {
  return listOf(indices.map((i) => assetName(names, i)));
}

export function short(value: number, digits = 4): string {
  return String(Number(value.toPrecision(digits)));
}

export function percent(value: number): string {
  return `${short(100 * value, 10)}%`;
}

/** For a value that was worked out, and not typed. */
export function roughPercent(value: number): string {
  return `${short(100 * value, 3)}%`;
}

/** For a value that must be a fraction, and is 1 or more. `whose` is such as " for Bonds". */
export function notAFraction(argument: string, value: number, whose = ""): InputError {
  const rest = `${whose} is ${value}, but must be a fraction. For ${value}%, give ${value / 100}.`;
  return badArgument(argument, rest, { kind: "not a fraction", where: argument + whose, value });
}

export function requireBetween(argument: string, value: number, low: number, high: number): number {
  if (value > low && value < high) return value;
  const range = high === Infinity ? `above ${low}` : `strictly between ${low} and ${high}`;
  throw badArgument(argument, ` must be ${range}, but is ${value}.`);
}

export function requireWhole(argument: string, value: number, least: number): number {
  if (Number.isInteger(value) && value >= least) return value;
  throw badArgument(argument, ` must be a whole number, ${least} or more, but is ${value}.`);
}

export function requireOneOf<T extends string>(argument: string, value: string, valid: readonly T[]): T {
  const found = valid.find((keyword) => keyword === value);
  if (found) return found;
  throw badArgument(argument, ` "${value}" is unknown. Use one of: ${valid.join(", ")}.`);
}

/** One finite number per asset. */
export function perAsset(argument: string, values: ArrayLike<number>, size: number, names?: Names): Float64Array {
  if (values.length !== size) {
    throw badArgument(argument, ` has ${values.length} values for ${size} assets. Give one per asset.`);
  }
  for (let i = 0; i < size; i++) {
    if (!Number.isFinite(values[i])) throw badArgument(argument, ` for ${assetName(names, i)} is not a number.`);
  }
  return new Float64Array(values);
}

export function nonNegative(argument: string, values: ArrayLike<number>, size: number, names?: Names): Float64Array {
  const checked = perAsset(argument, values, size, names);
  const negative = checked.findIndex((value) => value < 0);
  if (negative < 0) return checked;
  throw badArgument(
    argument,
    ` for ${assetName(names, negative)} is negative (${short(checked[negative])}). Use 0 or more.`,
  );
}
