import type { DocumentCell } from "../../document";
import { damaged } from "../refusals";
import { childOf, decodeText, NOTHING, type XmlElement } from "../xml";

const DAY = 86_400_000;
/** The serial number of 1 January 1970. */
const UNIX_EPOCH = 25_569;
/** The 1900 system counts a 29 February 1900, so the days before this one are off by one. */
const MARCH_1900 = 61;
const ISO_MOMENT = /^(\d{4}-\d\d-\d\d)?T?(?:(\d\d):(\d\d)(?::(\d\d(?:\.\d+)?))?)?(?:Z|[+-]\d\d:?\d\d)?$/;
const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

/** Plain or in runs, without any guide to pronunciation. */
export function stringOf(item: XmlElement): string {
  const runs = item.children.map((child) => (child.name === "r" ? childOf(child, "t") : child));
  return runs.map(({ name, text }) => (name === "t" ? decodeText(text) : "")).join("");
}

/** By the clock as written, since a sheet has no time zone. */
function serialOf(moment: string): number {
  const [found, date, hours = 0, minutes = 0, seconds = 0] = ISO_MOMENT.exec(moment) ?? [];
  if (!found) return NaN;
  const time = (3600 * Number(hours) + 60 * Number(minutes) + Number(seconds)) / 86_400;
  if (!date) return time;
  const days = Date.parse(date) / DAY + UNIX_EPOCH;
  return (days > 0 && days < MARCH_1900 ? days - 1 : days) + time;
}

export function valueOf(cell: XmlElement, strings: readonly string[]): DocumentCell {
  const { t: type = "n", r: address = "" } = cell.attributes;
  const [saved, inline] = [childOf(cell, "v"), childOf(cell, "is")];
  if (inline !== NOTHING) return { value: stringOf(inline) };
  if (saved === NOTHING) return {};
  if (type === "str" || type === "inlineStr") return { value: decodeText(saved.text) };
  const text = saved.text.trim();
  if (!text) return {};
  if (type === "e") return { value: text, isError: true };
  if (type === "b") return { value: text === "1" || text.toLowerCase() === "true" };
  if (type === "s") {
    const value = strings[Number(text)];
    if (value === undefined) throw damaged(`the text of its cell ${address} is missing`);
    return { value };
  }
  if (type === "d") {
    const value = serialOf(text);
    return { value: Number.isNaN(value) ? text : value };
  }
  // Some programs write NaN or INF.
  return NUMBER.test(text) && Number.isFinite(Number(text))
    ? { value: Number(text) }
    : { value: "#NUM!", isError: true };
}
