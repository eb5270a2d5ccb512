import { InputError } from "../../src/input";

export const MOST_ASSETS = 2000;

export function requireFullMatrixSize(argument: string, size: number): void {
  if (size <= MOST_ASSETS) return;
  throw new InputError(
    `${argument} has ${size.toLocaleString("en")} assets; the limit is 2,000. For more, use RISKBUDGET.FACTORMODEL.`,
  );
}
