// What a selected table can do for a model that the workbook already has.
import type { Cell } from "../../sheets/workbook/workbook";
import { survey } from "../builder/survey";
import { callAt } from "../subject/calls";
import type { Searcher } from "../subject/search";
import { offerDownload } from "./download";
import type { Offer } from "./models";
import { offerStatement } from "./statement";

export type TableOffer = Offer & ({ kind: "download" } | { kind: "statement"; strangers: number });

export async function offerFor(
  model: Cell,
  address: string,
  reader: Searcher,
  sellsStrangers = false,
): Promise<TableOffer | undefined> {
  const { workbook, run } = reader;
  const root = await callAt(model, reader);
  const data = await survey(address, { readRange: (cells) => workbook.readRange(cells), run });
  const download = "contents" in data && (await offerDownload(root, data, reader));
  if (download) return { kind: "download", ...download };
  // A long table of prices has names and values too.
  if ("contents" in data && data.contents.span) return undefined;
  const statement = await offerStatement(root, address, reader, sellsStrangers);
  return statement && { kind: "statement", ...statement };
}
