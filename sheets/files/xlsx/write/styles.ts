import { FONT_SIZE } from "../../../workbook/look";
import type { CellStyle } from "../../document";
import { counted, unsaveable } from "../refusals";
import { listTag, tag } from "../xml";
import { Catalogue } from "./catalogue";
import { NAMESPACES } from "./package";

const BUILT_IN_FORMATS = new Map(Object.entries({ General: 0, "0": 1, "0.00": 2, "0%": 9, "0.00%": 10, "@": 49 }));
/** Other number formats are numbered from here. */
const FIRST_FORMAT = 164;
/** Excel's own limit. */
const MOST_STYLES = 65_490;

const isColour = (colour = ""): boolean => /^#[0-9A-F]{6}$/i.test(colour);
const colourXml = (name: string, colour = ""): string =>
  isColour(colour) ? tag(name, { rgb: `FF${colour.slice(1).toUpperCase()}` }) : "";

function fontXml({ bold, italic, strike, underline, size, colour, font }: CellStyle): string {
  const flags = Object.entries({ b: bold, i: italic, strike, u: underline }).map(([flag, is]) => (is ? tag(flag) : ""));
  const name = tag("name", { val: font?.slice(0, 31) || "Calibri" });
  return tag("font", {}, flags, tag("sz", { val: size || FONT_SIZE }), colourXml("color", colour), name);
}

const fillXml = (patternType: string, colour?: string): string =>
  tag("fill", {}, tag("patternFill", { patternType }, colourXml("fgColor", colour)));

function borderXml({ borders = {} }: CellStyle): string {
  const sides = (["left", "right", "top", "bottom"] as const).map((side) =>
    tag(side, { style: borders[side]?.weight }, colourXml("color", borders[side]?.colour)),
  );
  return tag("border", {}, sides, tag("diagonal"));
}

export class StyleWriter {
  private readonly formats = new Catalogue();
  private readonly fonts = new Catalogue();
  // The format reserves these two.
  private readonly fills = new Catalogue(fillXml("none"), fillXml("gray125"));
  private readonly borders = new Catalogue();
  private readonly styles = new Catalogue();
  /** By the style as JSON. */
  private readonly known = new Map<string, number>();

  constructor() {
    this.numberOf({});
  }

  numberOf(style: CellStyle): number {
    const key = JSON.stringify(style);
    const number = this.known.get(key) ?? this.styles.numberOf(this.styleXml(style));
    if (number >= MOST_STYLES)
      throw unsaveable(`it has over ${counted(MOST_STYLES)} different formats. Clear some, and save again.`);
    this.known.set(key, number);
    return number;
  }

  xml(): string {
    const formats = this.formats.items.map((formatCode, k) =>
      tag("numFmt", { numFmtId: FIRST_FORMAT + k, formatCode }),
    );
    return tag(
      "styleSheet",
      { xmlns: NAMESPACES.main },
      listTag("numFmts", formats),
      listTag("fonts", this.fonts.items),
      listTag("fills", this.fills.items),
      listTag("borders", this.borders.items),
      listTag("cellStyleXfs", [tag("xf", { numFmtId: 0, fontId: 0, fillId: 0, borderId: 0 })]),
      listTag("cellXfs", this.styles.items),
      listTag("cellStyles", [tag("cellStyle", { name: "Normal", xfId: 0, builtinId: 0 })]),
    );
  }

  private styleXml(style: CellStyle): string {
    const { fill, align, verticalAlign, wrap } = style;
    const format = style.format || "General";
    const ids = {
      numFmtId: BUILT_IN_FORMATS.get(format) ?? FIRST_FORMAT + this.formats.numberOf(format),
      fontId: this.fonts.numberOf(fontXml(style)),
      fillId: isColour(fill) ? this.fills.numberOf(fillXml("solid", fill)) : 0,
      borderId: this.borders.numberOf(borderXml(style)),
    };
    const applyAlignment = Boolean(align || verticalAlign || wrap);
    return tag(
      "xf",
      { ...ids, xfId: 0, applyNumberFormat: true, applyFont: true, applyFill: true, applyBorder: true, applyAlignment },
      applyAlignment ? tag("alignment", { horizontal: align, vertical: verticalAlign, wrapText: wrap }) : "",
    );
  }
}
