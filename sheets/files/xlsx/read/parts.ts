// The XML parts of a file, and the links between them.
import { FileError } from "../../document";
import { inMegabytes, MOST_FILE_BYTES } from "../../limits";
import { damaged, locked, notXlsx, tooLarge } from "../refusals";
import { NOTHING, parseXml, type Visitors, type XmlElement } from "../xml";
import { Zip } from "./zip";

export interface Link {
  id?: string;
  /** The last word of its type, such as "worksheet". */
  kind: string;
  path: string;
}

const startsWith = (bytes: Uint8Array, ...start: number[]): boolean => start.every((byte, k) => bytes[k] === byte);

function encodingOf(start: Uint8Array): string {
  if (startsWith(start, 0xff, 0xfe)) return "utf-16le";
  return startsWith(start, 0xfe, 0xff) ? "utf-16be" : "utf-8";
}

function* textOf(chunks: Iterable<Uint8Array>): Generator<string> {
  let decoder: TextDecoder | undefined;
  for (const chunk of chunks) {
    decoder ??= new TextDecoder(encodingOf(chunk), { fatal: true });
    yield decoder.decode(chunk, { stream: true });
  }
}

/** Nothing, where there is no path. */
export function readPart(zip: Zip, path: string | undefined, visitors?: Visitors): XmlElement {
  if (path === undefined) return NOTHING;
  try {
    return parseXml(textOf(zip.bytesOf(path)), visitors);
  } catch (error) {
    throw error instanceof FileError ? error : damaged(`its part ${path} cannot be read`);
  }
}

function resolved(folder: string, target: string): string {
  const steps: string[] = [];
  for (const step of (target.startsWith("/") ? target : folder + target).split("/")) {
    if (step === "..") steps.pop();
    else if (step && step !== ".") steps.push(step);
  }
  return steps.join("/");
}

/** Only those within the file. */
export function linksOf(zip: Zip, path: string): Link[] {
  const folder = path.slice(0, path.lastIndexOf("/") + 1);
  const list = `${folder}_rels/${path.slice(folder.length)}.rels`;
  if (!zip.has(list)) return [];
  return readPart(zip, list)
    .children.filter(({ attributes }) => attributes.TargetMode !== "External")
    .map(({ attributes: { Id, Type = "", Target = "" } }) => ({
      id: Id,
      kind: Type.slice(Type.lastIndexOf("/") + 1),
      path: resolved(folder, Target),
    }));
}

export const pathOf = (links: readonly Link[], kind: string): string | undefined =>
  links.find((link) => link.kind === kind)?.path;

/** Old workbooks and encrypted ones share a container, whose streams are named in UTF-16. */
function refuseCompoundFile(bytes: Uint8Array): never {
  if (new TextDecoder("utf-16le").decode(bytes).includes("EncryptedPackage")) throw locked();
  throw notXlsx("an old .xls workbook or another old Office file, or is protected by a password");
}

/** The archive and its main part, or a refusal that says what the file is instead. */
export function openPackage(bytes: Uint8Array): { zip: Zip; path: string } {
  if (bytes.length > MOST_FILE_BYTES) throw tooLarge(`the file is over ${inMegabytes(MOST_FILE_BYTES)}`);
  if (!bytes.length) throw damaged("it is empty");
  if (startsWith(bytes, 0xd0, 0xcf, 0x11, 0xe0)) refuseCompoundFile(bytes);
  if (!startsWith(bytes, 0x50, 0x4b)) throw notXlsx("not an .xlsx workbook, whatever its name");
  const zip = new Zip(bytes);
  if (zip.has("content.xml") && zip.has("mimetype")) throw notXlsx("an OpenDocument file, such as .ods");
  const path = pathOf(linksOf(zip, ""), "officeDocument");
  if (!path) throw notXlsx("a zip archive, not a workbook");
  if (path.endsWith(".bin")) throw notXlsx("a binary workbook (.xlsb)");
  if (path.startsWith("word/")) throw notXlsx("a Word document, not a workbook");
  if (path.startsWith("ppt/")) throw notXlsx("a PowerPoint presentation, not a workbook");
  return { zip, path };
}
