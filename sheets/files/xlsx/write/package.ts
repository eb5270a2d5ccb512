// The parts of a file, with the lists of their types and links.
import { strToU8, zipSync } from "fflate";
import { tag } from "../xml";

const SCHEMAS = "http://schemas.openxmlformats.org";
export const NAMESPACES = {
  main: `${SCHEMAS}/spreadsheetml/2006/main`,
  links: `${SCHEMAS}/officeDocument/2006/relationships`,
  art: `${SCHEMAS}/drawingml/2006/main`,
  chart: `${SCHEMAS}/drawingml/2006/chart`,
  drawing: `${SCHEMAS}/drawingml/2006/spreadsheetDrawing`,
};

/** By the type of link that leads to a part. */
const CONTENT_TYPES = {
  officeDocument: "spreadsheetml.sheet.main",
  worksheet: "spreadsheetml.worksheet",
  styles: "spreadsheetml.styles",
  sharedStrings: "spreadsheetml.sharedStrings",
  sheetMetadata: "spreadsheetml.sheetMetadata",
  drawing: "drawing",
  chart: "drawingml.chart",
};

export interface Part {
  kind: keyof typeof CONTENT_TYPES;
  path: string;
  xml: string;
  /** The kth is known to it as `linkId(k)`. */
  linked?: Part[];
}

export const linkId = (k: number): string => `rId${k + 1}`;

/** One date for every entry, so that one workbook always gives the same bytes. */
const STAMP = new Date(2000, 0, 1);

function linksFile(path: string, linked: readonly Part[]): [string, string] {
  const folder = path.slice(0, path.lastIndexOf("/") + 1);
  const links = linked.map((part, k) => {
    const Target = part.path.startsWith(folder) ? part.path.slice(folder.length) : part.path.replace(/^xl/, "..");
    return tag("Relationship", { Id: linkId(k), Type: `${NAMESPACES.links}/${part.kind}`, Target });
  });
  const xml = tag("Relationships", { xmlns: `${SCHEMAS}/package/2006/relationships` }, links);
  return [`${folder}_rels/${path.slice(folder.length)}.rels`, xml];
}

const withLinked = (part: Part): Part[] => [part, ...(part.linked ?? []).flatMap(withLinked)];

export function zipped(workbook: Part): Uint8Array {
  const parts = withLinked(workbook);
  const types = tag(
    "Types",
    { xmlns: `${SCHEMAS}/package/2006/content-types` },
    tag("Default", { Extension: "rels", ContentType: "application/vnd.openxmlformats-package.relationships+xml" }),
    tag("Default", { Extension: "xml", ContentType: "application/xml" }),
    parts.map(({ kind, path }) =>
      tag("Override", {
        PartName: `/${path}`,
        ContentType: `application/vnd.openxmlformats-officedocument.${CONTENT_TYPES[kind]}+xml`,
      }),
    ),
  );
  const files = [
    ["[Content_Types].xml", types],
    linksFile("", [workbook]),
    ...parts.flatMap(({ path, xml, linked }) => [[path, xml], ...(linked ? [linksFile(path, linked)] : [])]),
  ];
  const declared = files.map(([path, xml]) => [
    path,
    strToU8(`<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n${xml}`),
  ]);
  return zipSync(Object.fromEntries(declared), { level: 3, mtime: STAMP });
}
