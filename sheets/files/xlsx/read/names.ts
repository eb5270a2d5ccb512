import type { DefinedName } from "../../document";
import { type Surroundings, typedFormula } from "../formula/typed";
import { childOf, decodeText, type XmlElement } from "../xml";

/** Such as print areas and filters. */
const EXCELS_OWN = /^_xl(nm|fn|pm|op|eta|chart|cn|udf)\.|^_xldudf_/i;
const MANY_CELLS = /^=[^(]*![$A-Z\d]+:[$A-Z\d]+$/i;
/** Of names that are defined by other names. */
const DEEPEST_CHAIN = 10;

/** As the file spells them, Excel's own included. */
export function savedNames(workbook: XmlElement): DefinedName[] {
  const sheets = childOf(workbook, "sheets").children;
  return childOf(workbook, "definedNames").children.map(({ attributes: { name = "", localSheetId }, text }) => {
    const sheet = sheets[Number(localSheetId)]?.attributes.name;
    return { name: decodeText(name), formula: decodeText(text), ...(sheet && { sheet: decodeText(sheet) }) };
  });
}

/** Records in `around` what the sheets' formulas need to know of them. */
export function readNames(saved: readonly DefinedName[], around: Surroundings): DefinedName[] {
  const users = saved.filter(({ name, formula }) => formula && !EXCELS_OWN.test(name));
  let names: DefinedName[] = [];
  for (let depth = 0, lost = -1; depth < DEEPEST_CHAIN && lost < around.lostNames.size; depth++) {
    lost = around.lostNames.size;
    names = users.flatMap((name) => {
      const typed = typedFormula(name.formula, around);
      if ("formula" in typed) return { ...name, ...typed };
      around.lostNames.set(name.name.toUpperCase(), typed.reason);
      return [];
    });
  }
  for (const { name, formula } of names) if (MANY_CELLS.test(formula)) around.rangeNames.add(name.toUpperCase());
  // A name may be one cell on one sheet, and many on another.
  for (const { name, formula } of names) if (!MANY_CELLS.test(formula)) around.rangeNames.delete(name.toUpperCase());
  return names;
}
