import { Refusal } from "./errors";
import { mention, remedy, say } from "./wording";

export const MOST_ASSETS = 2000;

export function requireFullMatrixSize(argument: string, size: number): void {
  if (size <= MOST_ASSETS) return;
  throw new Refusal(
    say`${mention(argument)} has ${size.toLocaleString("en")} assets; the limit is 2,000. ${remedy("too many assets")}`,
  );
}
