// Files, as a browser has them: chosen by the user, and saved as downloads.
import { Ambiguous, type OpenedFile } from "../../sheets/files/text/options";
import type { Disk } from "./desk";
import type { Reply, Request } from "./worker";

const XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";
/** A browser may ask where to save before it reads the download. */
const KEEP_MS = 600_000;

function inWorker<T>(request: Request, signal: AbortSignal): Promise<T> {
  const worker = new Worker("files.js");
  return new Promise<T>((resolve, reject) => {
    signal.throwIfAborted();
    signal.addEventListener("abort", () => reject(signal.reason));
    worker.onerror = () =>
      reject(new Error("A part of the playground did not load. Check the connection, and try again."));
    worker.onmessage = ({ data }: MessageEvent<Reply>) => {
      if ("result" in data) return resolve(data.result as T);
      const { message, ambiguity } = data;
      reject(ambiguity ? new Ambiguous(message, ambiguity.option, ambiguity.choices) : new Error(message));
    };
    worker.postMessage(request);
  }).finally(() => worker.terminate());
}

export const browserDisk: Disk = {
  read: (file, options, signal) => inWorker<OpenedFile>({ file, options }, signal),

  async write(name, workbook, signal) {
    const bytes = await inWorker<Uint8Array<ArrayBuffer>>({ document: workbook }, signal);
    const href = URL.createObjectURL(new Blob([bytes], { type: XLSX }));
    Object.assign(document.createElement("a"), { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), KEEP_MS);
  },
};
