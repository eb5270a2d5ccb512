import { createReadStream } from "node:fs";
import { stat } from "node:fs/promises";
import { FileError } from "../../sheets/files/document";
import { inMegabytes, MOST_FILE_BYTES } from "../../sheets/files/limits";
import { Ambiguous, type OpenedFile, openFile, refuseLargeFile } from "../../sheets/files/open";
import { type FileRange, remedyFor } from "./flags";

export interface InputFile extends OpenedFile {
  /** As messages call it. */
  name: string;
}

const STANDARD_INPUT = "-";
const CAUSES: Record<string, string> = {
  ENOENT: "does not exist. Check its name and folder.",
  ENOTDIR: "does not exist. Check its name and folder.",
  EISDIR: "is a folder. Name a file in it.",
  EACCES: "may not be read. Check its permissions.",
  EBUSY: "is locked by another program. Close it there.",
};

/** A pipe has no size to ask for, so it is counted as it comes. */
async function bytesOf(path: string, name: string): Promise<Uint8Array> {
  if (path !== STANDARD_INPUT) refuseLargeFile(name, (await stat(path)).size);
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of path === STANDARD_INPUT ? process.stdin : createReadStream(path)) {
    chunks.push(chunk);
    size += chunk.length;
    if (size > MOST_FILE_BYTES)
      throw new FileError(`${name} is larger than ${inMegabytes(MOST_FILE_BYTES)}. Use a part of it.`);
  }
  return Buffer.concat(chunks);
}

export async function openSource({ path, options }: FileRange): Promise<InputFile> {
  const name = path === STANDARD_INPUT ? "standard input" : path;
  try {
    return { name, ...(await openFile(name, await bytesOf(path, name), options)) };
  } catch (error) {
    const { code = "", message } = error as NodeJS.ErrnoException;
    if (error instanceof Ambiguous) throw new Error(`${message} ${remedyFor(error)}`, { cause: error });
    if (code in CAUSES) throw new Error(`${name} ${CAUSES[code]}`, { cause: error });
    throw error instanceof FileError && error.namesFile ? error : new Error(`${name}: ${message}`, { cause: error });
  }
}
