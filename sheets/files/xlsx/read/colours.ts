import { INDEXED_COLORS } from "@jsfkit/utils";
import { childOf, findAll, type XmlElement } from "../xml";

/** In the order in which styles number them, which is not the theme's own. */
const THEME_SLOTS = "lt1 dk1 lt2 dk2 accent1 accent2 accent3 accent4 accent5 accent6 hlink folHlink".split(" ");
/** Higher indexes mean the system's own colours. */
const PALETTE_SIZE = 64;

/** Moves the lightness towards white or black, and keeps the hue and saturation. */
function tinted(hex: string, tint: number): string {
  const channels = [0, 2, 4].map((at) => parseInt(hex.slice(at, at + 2), 16) / 255);
  const before = (Math.max(...channels) + Math.min(...channels)) / 2;
  const after = tint < 0 ? before * (1 + tint) : before + (1 - before) * tint;
  const room = (lightness: number): number => Math.min(lightness, 1 - lightness);
  const scale = room(before) && room(after) / room(before);
  return channels
    .map((channel) => Math.round(255 * (after + (channel - before) * scale)))
    .map((channel) => channel.toString(16).padStart(2, "0"))
    .join("");
}

/** Gives #RRGGBB, or nothing for an automatic colour. */
export function colourReader(styles: XmlElement, theme: XmlElement): (colour: XmlElement) => string | undefined {
  const scheme = childOf(theme, "themeElements", "clrScheme");
  const themed = THEME_SLOTS.map((slot) => childOf(scheme, slot).children[0]?.attributes).map(
    (colour) => colour?.lastClr ?? colour?.val,
  );
  const own = findAll(childOf(styles, "colors"), "rgbColor").map(({ attributes }) => attributes.rgb);
  const palette = (own.length ? own : INDEXED_COLORS).slice(0, PALETTE_SIZE);
  return ({ attributes: { rgb, theme: slot, indexed, tint } }) => {
    const hex = (themed[Number(slot)] ?? rgb ?? palette[Number(indexed)])?.slice(-6);
    if (!hex || !/^[0-9A-F]{6}$/i.test(hex)) return undefined;
    return `#${Math.abs(Number(tint)) <= 1 ? tinted(hex, Number(tint)) : hex}`.toUpperCase();
  };
}
