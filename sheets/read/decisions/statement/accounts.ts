import { sum } from "../../../../src/linalg/vector";
import { nameKey } from "../../assets/names";
import { quoted } from "../../cells/grid";
import { Phrases, TOTAL } from "../../cells/words";
import { Refusal } from "../../errors";
import { mention, say } from "../../wording";
import { agrees } from "./columns";
import type { Position } from "./read";

/** Two accounts may round one price differently. */
const SAME_PRICE = 1e-4;

const ALL = new Phrases("all, combined, consolidated, household, aggregate, alle, tous");

/** A statement may list each account, and then all of them as one. */
function refuseAllAccounts(held: readonly Position[]): void {
  const size = ({ quantity, value }: Position): number => quantity ?? value ?? 0;
  const half = sum(held.map(size)) / 2;
  const all = held.find((one) => (ALL.isIn(one.account) || TOTAL.isIn(one.account)) && half && agrees(half, size(one)));
  if (all)
    throw new Refusal(
      say`${mention("holdings")} has ${quoted(all.name)} again under ${quoted(all.account)}, which repeats the other accounts. Select either those rows or the others.`,
      all.place,
    );
}

function together(held: readonly Position[]): Position {
  const [first] = held;
  const accounts = new Set<string>();
  for (const { name, account, price = 0, lot, currency, place } of held) {
    const twice = say`${mention("holdings")} has the name ${quoted(name)} twice`;
    if (accounts.has(account))
      throw new Refusal(say`${twice}. If both are held, add them up in one row. If not, leave one out.`, place);
    accounts.add(account);
    const isAlike = currency === first.currency && (lot || 1) === (first.lot || 1);
    if (!isAlike || Math.abs(price - (first.price ?? 0)) > SAME_PRICE * Math.abs(price))
      throw new Refusal(say`${twice}, with different prices or lots. Make them agree, or rename one.`, place);
  }
  refuseAllAccounts(held);
  const total = (key: "quantity" | "value" | "otherValue"): number | undefined =>
    first[key] === undefined ? undefined : sum(held.map((position) => position[key] ?? 0));
  return { ...first, quantity: total("quantity"), value: total("value"), otherValue: total("otherValue") };
}

/** One position for each name, at the place of its first row. A name may repeat only in another account, at one price. */
export function addUpAccounts(positions: readonly Position[]): Position[] {
  const byName = new Map<string, Position[]>();
  for (const position of positions) {
    const key = nameKey(position.name);
    byName.set(key, [...(byName.get(key) ?? []), position]);
  }
  return [...byName.values()].map(together);
}
