import { SaxesParser } from "saxes";
import { tooLarge } from "./refusals";

export interface XmlElement {
  /** Without its prefix. */
  name: string;
  attributes: Record<string, string | undefined>;
  children: XmlElement[];
  text: string;
}

/** By "parent/child". Each such element is handed over once it is whole, and is not kept. */
export type Visitors = Record<string, (element: XmlElement, parent: XmlElement) => void>;

const MOST_ELEMENTS_KEPT = 1_000_000;

export const NOTHING: XmlElement = { name: "", attributes: {}, children: [], text: "" };

/** Throws on anything that is not well formed. No entity that a file declares is expanded. */
export function parseXml(chunks: Iterable<string>, visitors: Visitors = {}): XmlElement {
  const visits = Object.entries(visitors).map(([path, visit]) => ({ path: path.split("/"), visit }));
  const open: XmlElement[] = [{ ...NOTHING, children: [] }];
  const keptBefore: number[] = [];
  let kept = 0;
  const parser = new SaxesParser({ position: false, xmlns: false } as const);
  const addText = (text: string): void => void (open[open.length - 1].text += text);
  parser.on("text", addText);
  parser.on("cdata", addText);
  parser.on("opentag", ({ name, attributes }) => {
    keptBefore.push(kept++);
    if (kept > MOST_ELEMENTS_KEPT) throw tooLarge("it has too many formats, names or other settings");
    open.push({ name: name.slice(name.indexOf(":") + 1), attributes, children: [], text: "" });
  });
  parser.on("closetag", () => {
    const [element = NOTHING, before = 0] = [open.pop(), keptBefore.pop()];
    const parent = open[open.length - 1];
    const visitor = visits.find(({ path }) => path[1] === element.name && path[0] === parent.name);
    if (!visitor) return void parent.children.push(element);
    kept = before;
    visitor.visit(element, parent);
  });
  for (const chunk of chunks) parser.write(chunk);
  parser.close();
  return open[0].children[0];
}

/** The first element down that path, or NOTHING. */
export function childOf(element: XmlElement, ...path: string[]): XmlElement {
  for (const name of path) element = element.children.find((child) => child.name === name) ?? NOTHING;
  return element;
}

export const has = (element: XmlElement, name: string): boolean => childOf(element, name) !== NOTHING;

export const childrenOf = (element: XmlElement, name: string): XmlElement[] =>
  element.children.filter((child) => child.name === name);

/** At any depth. */
export const findAll = (element: XmlElement, name: string): XmlElement[] =>
  element.children.flatMap((child) => (child.name === name ? child : findAll(child, name)));

export const isOn = (flag: string | undefined): boolean => flag === "1" || flag === "true";
export const isOff = (flag: string | undefined): boolean => flag === "0" || flag === "false";

/** Its r:id, whatever the prefix. */
export const linkOf = ({ attributes }: XmlElement): string | undefined =>
  Object.entries(attributes).find(([name]) => name.endsWith(":id"))?.[1];

/** The format spells as _xHHHH_ a character that XML cannot hold, and an underscore that could be taken for that. */
const NEEDS_SPELLING = /_(?=x[0-9A-Fa-f]{4})|[^\t\n\x20-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu;

export const decodeText = (text: string): string =>
  text.replace(/_x([0-9A-Fa-f]{4})_/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)));

export function escapeXml(text: string): string {
  return text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;").replaceAll('"', "&quot;");
}

export const encodeText = (text: string): string =>
  escapeXml(
    text.replace(NEEDS_SPELLING, (letter) => `_x${letter.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}_`),
  );

export type Attributes = Record<string, string | number | boolean | undefined>;

/** An attribute that is undefined or false is left out. The contents are XML already. */
export function tag(name: string, attributes: Attributes = {}, ...contents: (string | readonly string[])[]): string {
  let opening = name;
  for (const [key, value] of Object.entries(attributes)) {
    if (value === undefined || value === false) continue;
    const text = typeof value === "string" ? encodeText(value) : String(Number(value));
    opening += ` ${key}="${text.replaceAll("\n", "&#10;").replaceAll("\t", "&#9;")}"`;
  }
  const inside = contents.flat().join("");
  return inside ? `<${opening}>${inside}</${name}>` : `<${opening}/>`;
}

/** Nothing where there are no items, since the schema allows no empty list. */
export const listTag = (name: string, items: readonly string[]): string =>
  items.length ? tag(name, { count: items.length }, items) : "";
