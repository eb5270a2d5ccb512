// A cell's style, to Univer and back.
import {
  BaselineOffset,
  BooleanNumber,
  BorderStyleTypes,
  ColorKit,
  HorizontalAlign,
  type IBorderData,
  type IColorStyle,
  isDefaultFormat,
  type IStyleData,
  type Nullable,
  VerticalAlign,
  WrapStrategy,
} from "@univerjs/presets";
import type { Border, CellStyle } from "../../sheets/files/document";

const SIDES = { top: "t", bottom: "b", left: "l", right: "r" } as const;
const WEIGHTS = { thin: BorderStyleTypes.THIN, medium: BorderStyleTypes.MEDIUM, thick: BorderStyleTypes.THICK };
const ACROSS = { left: HorizontalAlign.LEFT, center: HorizontalAlign.CENTER, right: HorizontalAlign.RIGHT };
const DOWN = { top: VerticalAlign.TOP, center: VerticalAlign.MIDDLE, bottom: VerticalAlign.BOTTOM };
const ON = BooleanNumber.TRUE;

const keyOf = <K extends string>(table: Record<K, unknown>, value: unknown): K | undefined =>
  (Object.keys(table) as K[]).find((key) => table[key] === value);

/** Undefined where nothing is set. */
function whatIsSet<T extends object>(fields: { [K in keyof T]: T[K] | false | null | "" }): T | undefined {
  const set = Object.entries(fields).filter(([, value]) => value);
  return set.length ? (Object.fromEntries(set) as T) : undefined;
}

export function univerStyle(style: CellStyle): IStyleData {
  const lines = Object.entries(style.borders ?? {}).map(([side, { weight, colour }]) => [
    SIDES[side as keyof typeof SIDES],
    { s: WEIGHTS[weight], cl: { rgb: colour } },
  ]);
  const set = whatIsSet<IStyleData>({
    n: style.format ? { pattern: style.format } : undefined,
    ff: style.font,
    fs: style.size,
    bl: style.bold && ON,
    it: style.italic && ON,
    ul: style.underline && { s: ON },
    st: style.strike && { s: ON },
    cl: style.colour ? { rgb: style.colour } : undefined,
    bg: style.fill ? { rgb: style.fill } : undefined,
    bd: lines.length > 0 && Object.fromEntries(lines),
    ht: style.align && ACROSS[style.align],
    vt: style.verticalAlign && DOWN[style.verticalAlign],
    tb: style.wrap && WrapStrategy.WRAP,
  });
  return set ?? {};
}

function colourOf(colour: Nullable<IColorStyle>): string | undefined {
  const parsed = colour?.rgb ? new ColorKit(colour.rgb) : undefined;
  return parsed?.isValid && parsed.getAlpha() > 0 ? parsed.toHexString().slice(0, 7).toUpperCase() : undefined;
}

function bordersOf(lines: Nullable<IBorderData>): CellStyle["borders"] {
  const borderAt = (side: keyof typeof SIDES): Border | undefined => {
    const line = lines?.[SIDES[side]];
    return line?.s ? { weight: keyOf(WEIGHTS, line.s) ?? "thin", colour: colourOf(line.cl) ?? "#000000" } : undefined;
  };
  return whatIsSet({
    top: borderAt("top"),
    bottom: borderAt("bottom"),
    left: borderAt("left"),
    right: borderAt("right"),
  });
}

export function documentStyle(style: IStyleData): CellStyle | undefined {
  return whatIsSet<CellStyle>({
    format: !isDefaultFormat(style.n?.pattern) && style.n?.pattern,
    font: style.ff || undefined,
    size: style.fs,
    bold: style.bl === ON,
    italic: style.it === ON,
    underline: style.ul?.s === ON,
    strike: style.st?.s === ON,
    colour: colourOf(style.cl),
    fill: colourOf(style.bg),
    borders: bordersOf(style.bd),
    align: keyOf(ACROSS, style.ht),
    verticalAlign: keyOf(DOWN, style.vt),
    wrap: style.tb === WrapStrategy.WRAP,
  });
}

/** What `documentStyle` has no place for. */
export function lostFrom({ bd, tr, stf, va, ol, ht }: IStyleData): string[] {
  const isPlain = ([side, line]: [string, IBorderData["t"]]): boolean =>
    !line?.s || Boolean(keyOf(SIDES, side) && keyOf(WEIGHTS, line.s));
  const lost = {
    "dashed, double or diagonal borders": !Object.entries(bd ?? {}).every(isPlain),
    "rotated or shrunk text": tr?.a || tr?.v || stf,
    "raised, lowered or overlined text": (va && va !== BaselineOffset.NORMAL) || ol?.s,
    "justified text": ht && !keyOf(ACROSS, ht),
  };
  return Object.entries(lost).flatMap(([what, isLost]) => (isLost ? [what] : []));
}
