/** The number of decimals in the shortest spelling of a number; negative for 1,200. */
export function decimalsOf(value: number): number {
  const [digits, exponent] = value.toExponential().split("e");
  return (digits.split(".")[1]?.length ?? 0) - Number(exponent);
}
