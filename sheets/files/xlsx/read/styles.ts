import { getFormatDateInfo, getFormatFromId, isValidFormat } from "numfmt";
import type { Border, CellStyle } from "../../document";
import { childOf, decodeText, has, isOff, isOn, NOTHING, type XmlElement } from "../xml";
import { colourReader } from "./colours";
import { positive, tidy } from "./tidy";

export const ISO_DATE = "yyyy-mm-dd";
const BLACK = "#000000";
const SIDES = ["top", "bottom", "left", "right"] as const;
const ALIGNMENTS = ["left", "center", "right"] as const;
const VERTICAL_ALIGNMENTS = ["top", "center", "bottom"] as const;

/** The built-in formats whose look depends on the computer's region, by their numbers. */
const REGIONAL: [format: string, ids: number[]][] = [
  [ISO_DATE, [14, 27, 28, 29, 30, 31, 34, 35, 36, 50, 51, 52, 53, 54, 55, 56, 57, 58, 71, 72, 73, 74, 81]],
  [`${ISO_DATE} hh:mm`, [22, 77]],
  ["h:mm", [32, 75]],
  ["h:mm:ss", [33, 76]],
];

function builtInFormat(id: number): string | undefined {
  return REGIONAL.find(([, ids]) => ids.includes(id))?.[0] ?? getFormatFromId(id) ?? undefined;
}

/** A time of day or a duration has none. */
export function showsDate(format: string | undefined): boolean {
  if (!format || !isValidFormat(format)) return false;
  const { year, month, day } = getFormatDateInfo(format);
  return year || month || day;
}

function weightOf(line: string): Border["weight"] {
  if (line === "thick" || line === "double") return "thick";
  return line.startsWith("medium") ? "medium" : "thin";
}

/** By the number that cells give. The workbook's usual font and size are left to whatever shows it. */
export function readStyles(styles: XmlElement, theme: XmlElement): (CellStyle | undefined)[] {
  const colourOf = colourReader(styles, theme);
  const itemOf = (list: string, id = "0"): XmlElement => childOf(styles, list).children[Number(id)] ?? NOTHING;
  const formats = new Map(
    childOf(styles, "numFmts").children.map(({ attributes }) => [attributes.numFmtId, attributes.formatCode]),
  );

  const formatOf = (id = "0"): string | undefined => {
    const format = formats.get(id) ?? builtInFormat(Number(id));
    return !format || /^general$/i.test(format) ? undefined : decodeText(format);
  };
  const fontOf = (font: XmlElement): CellStyle => {
    const valueOf = (name: string): string | undefined => childOf(font, name).attributes.val;
    const is = (name: string): boolean => has(font, name) && !isOff(valueOf(name)) && valueOf(name) !== "none";
    return {
      font: decodeText(valueOf("name") ?? "") || undefined,
      size: positive(valueOf("sz")),
      bold: is("b"),
      italic: is("i"),
      underline: is("u"),
      strike: is("strike"),
      colour: colourOf(childOf(font, "color")),
    };
  };
  const fillOf = (fill: XmlElement): string | undefined => {
    const pattern = childOf(fill, "patternFill");
    return pattern.attributes.patternType === "solid" ? colourOf(childOf(pattern, "fgColor")) : undefined;
  };
  const borderOf = (side: XmlElement): Border | undefined => {
    const { style = "none" } = side.attributes;
    if (style === "none") return undefined;
    return { weight: weightOf(style), colour: colourOf(childOf(side, "color")) ?? BLACK };
  };
  const styleOf = (xf: XmlElement): CellStyle => {
    const { numFmtId, fontId, fillId, borderId } = xf.attributes;
    const { horizontal, vertical, wrapText } = childOf(xf, "alignment").attributes;
    const border = itemOf("borders", borderId);
    return {
      format: formatOf(numFmtId),
      ...fontOf(itemOf("fonts", fontId)),
      fill: fillOf(itemOf("fills", fillId)),
      borders: tidy(Object.fromEntries(SIDES.map((side) => [side, borderOf(childOf(border, side))]))),
      align: ALIGNMENTS.find((one) => one === horizontal),
      verticalAlign: VERTICAL_ALIGNMENTS.find((one) => one === vertical),
      wrap: isOn(wrapText),
    };
  };

  const all = childOf(styles, "cellXfs").children.map(styleOf);
  const [first = {}] = all;
  const usual: CellStyle = { font: first.font, size: first.size, colour: BLACK, verticalAlign: "bottom" };
  const implied = (Object.keys(usual) as (keyof CellStyle)[]).filter((key) => first[key] === usual[key]);
  return all.map((style) => {
    for (const key of implied) if (style[key] === usual[key]) style[key] = undefined;
    const own = tidy(style);
    return Object.keys(own).length ? own : undefined;
  });
}
