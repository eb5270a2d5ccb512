import { stampsFor } from "./dates.js";
import * as layouts from "./layouts.js";
import { asCells, dollars, percentSigns } from "./outfit.js";
import * as tables from "./tables.js";
import { trimmed } from "./trimmings.js";

export const ONE_VALUE_EACH = ["wide", "labelled", "undated", "transposed", "datePairs", "longTable"];
export const WITH_FIELDS = [
  "oneSecurity",
  "downloadsSideBySide",
  "twoHeaderRows",
  "joinedHeadings",
  "longTableOfFields",
];

export const anything = () => true;
export const sameName = (name) => (cell) => String(cell) === String(name);

export const PRICES = { markOf: tables.priceMark, valueHeadings: ["Close", "Price", "PX_LAST", "NAV"], style: dollars };
export const RETURNS = { markOf: tables.returnMark, valueHeadings: ["Return", "RET", "value"], style: percentSigns };

/** A table as a dressed range and as a clean one, with a test for each name in the result. */
export function dressed(dress, whole, layout, kind) {
  const holed = dress.someOf(whole, [
    [0.2, tables.lateStarter],
    [0.15, tables.earlyEnder],
    [0.15, tables.gaps],
  ]);
  const stamps = [layouts.labelled, layouts.undated].includes(layout) ? [] : stampsFor(dress, holed);
  const sheet = layout(dress, { ...holed, stamps, mark: kind.markOf(dress), valueHeadings: kind.valueHeadings });
  const order = sheet.order ?? [...whole.names.keys()];
  return {
    sheet,
    stamps,
    range: asCells(dress, trimmed(dress, sheet, { zeroIsData: kind === RETURNS }), [kind.style]),
    clean: tables.cleanRange(holed, order),
    names: order.map((i) => (sheet.unnamed ? anything : sameName((sheet.names ?? whole.names)[i]))),
  };
}
