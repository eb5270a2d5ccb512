// A key that is nearly an option's was meant as that option, and would be passed over in silence.
import { InputError } from "../input";

/** Keys of their own, though each is a slip or two from an option. */
const ORDINARY = new Set(
  "bank bond brand case currency feed hash help host label main map market mid mix post server speed tag tax widget".split(
    " ",
  ),
);

/** A slip adds, drops or changes a letter, or swaps two neighbours. */
function isWithin(slips: number, a: string, b: string): boolean {
  if (a === b) return true;
  if (!slips || Math.abs(a.length - b.length) > slips) return false;
  if (a[0] === b[0]) return isWithin(slips, a.slice(1), b.slice(1));
  const skipping = (ofA: number, ofB: number): boolean => isWithin(slips - 1, a.slice(ofA), b.slice(ofB));
  return skipping(1, 0) || skipping(0, 1) || skipping(1, 1) || (a[0] === b[1] && a[1] === b[0] && skipping(2, 2));
}

/** The shorter a name, the more words lie near it. */
const slipsIn = (name: string): number => Math.min(2, Math.floor(name.length / 3));
const folded = (key: string): string => key.toLowerCase().replace(/[^a-z\d]/g, "");

/** Refuses a key that is a near miss of one of `names`, unless that is given too, or the key is itself `real`. */
export function spellingCheck(names: readonly string[], real: ReadonlySet<string>): (options: object) => void {
  const letters = names.map(folded);
  return (options) => {
    for (const key in options) {
      if (real.has(key) || ORDINARY.has(key) || Reflect.get(options, key) === undefined) continue;
      const typed = folded(key);
      const meant =
        names[letters.indexOf(typed)] ?? names.find((_, k) => isWithin(slipsIn(letters[k]), typed, letters[k]));
      if (meant && Reflect.get(options, meant) === undefined)
        throw new InputError(`The option "${key}" is unknown. If it means ${meant}, write that; if not, rename it.`);
    }
  };
}
