// Reads or writes one file, away from the page.
import type { WorkbookDocument } from "../../sheets/files/document";
import { Ambiguous, type OpenedFile, openFile, refuseLargeFile, type TextOptions } from "../../sheets/files/open";
import { writeXlsx } from "../../sheets/files/xlsx/write";

export type Request = { file: File; options: TextOptions } | { document: WorkbookDocument };

/** An error loses its class on the way. */
export type Reply =
  { result: OpenedFile | Uint8Array } | { message: string; ambiguity?: Pick<Ambiguous, "option" | "choices"> };

async function resultOf(request: Request): Promise<OpenedFile | Uint8Array> {
  if ("document" in request) return writeXlsx(request.document);
  const { file, options } = request;
  refuseLargeFile(file.name, file.size);
  const bytes = await file.arrayBuffer().catch(() => {
    throw new Error(`${file.name} cannot be read. It may be a folder, or have been moved. Choose the file again.`);
  });
  return openFile(file.name, new Uint8Array(bytes), options);
}

function refusalOf(error: Error): Reply {
  const ambiguity = error instanceof Ambiguous ? { option: error.option, choices: error.choices } : undefined;
  return { message: error.message, ambiguity };
}

self.onmessage = async ({ data }: MessageEvent<Request>) =>
  self.postMessage(await resultOf(data).then((result): Reply => ({ result }), refusalOf));
