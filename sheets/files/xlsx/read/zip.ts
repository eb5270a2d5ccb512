// fflate inflates, but its own unzipping trusts the stated sizes and checks no checksum. So the directory is read here.
import { Inflate, strFromU8, ZipPassThrough } from "fflate";
import { inMegabytes, MOST_UNZIPPED_BYTES } from "../../limits";
import { damaged, locked, tooLarge } from "../refusals";

interface Entry {
  isStored: boolean;
  checksum: number;
  size: number;
  zipped: Uint8Array;
}

const SIGNATURES = { entry: 0x02014b50, end: 0x06054b50, end64Locator: 0x07064b50 };
const END_LENGTH = 22;
const LONGEST_COMMENT = 0xffff;
/** In place of a size or an offset that is given in 64 bits elsewhere. */
const SEE_ZIP64 = 0xffffffff;
/** Inflates to 16 MB at most. */
const STEP = 16_384;

function entriesOf(bytes: Uint8Array): Map<string, Entry> {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const u16 = (at: number): number => view.getUint16(at, true);
  const u32 = (at: number): number => view.getUint32(at, true);
  const u64 = (at: number): number => u32(at) + 2 ** 32 * u32(at + 4);

  let end = bytes.length - END_LENGTH;
  const earliest = Math.max(0, end - LONGEST_COMMENT);
  while (end >= earliest && u32(end) !== SIGNATURES.end) end--;
  if (end < earliest) throw damaged("its end is missing");
  const isZip64 = end >= 20 && u32(end - 20) === SIGNATURES.end64Locator;
  const [count, start] = isZip64 ? [u64(u64(end - 12) + 32), u64(u64(end - 12) + 48)] : [u16(end + 10), u32(end + 16)];

  const entries = new Map<string, Entry>();
  for (let k = 0, at = start; k < count; k++) {
    if (u32(at) !== SIGNATURES.entry) throw damaged("its list of contents cannot be read");
    if (u16(at + 8) & 1) throw locked();
    const extras = at + 46 + u16(at + 28);
    const comment = extras + u16(at + 30);
    let wide = extras;
    while (wide < comment && u16(wide) !== 1) wide += 4 + u16(wide + 2);
    let widened = 0;
    const [size, zippedSize, header] = [24, 20, 42].map((field) =>
      u32(at + field) === SEE_ZIP64 ? u64(wide + 4 + 8 * widened++) : u32(at + field),
    );
    const data = header + 30 + u16(header + 26) + u16(header + 28);
    entries.set(keyOf(strFromU8(bytes.subarray(at + 46, extras))), {
      isStored: u16(at + 10) === 0,
      checksum: u32(at + 16),
      size,
      zipped: bytes.subarray(data, data + zippedSize),
    });
    at = comment + u16(at + 32);
  }
  return entries;
}

const keyOf = (path: string): string => path.replaceAll("\\", "/").replace(/^\//, "").toLowerCase();

function* inflated({ isStored, zipped }: Entry): Generator<Uint8Array> {
  const ready: Uint8Array[] = [];
  const inflate = new Inflate((chunk) => ready.push(chunk));
  for (let at = 0; at < zipped.length; at += STEP) {
    const step = zipped.subarray(at, at + STEP);
    if (isStored) ready.push(step);
    else inflate.push(step, at + STEP >= zipped.length);
    yield* ready.splice(0);
  }
}

export class Zip {
  private readonly entries: Map<string, Entry>;
  private unzipped = 0;

  constructor(bytes: Uint8Array) {
    this.entries = entriesOf(bytes);
  }

  has(path: string): boolean {
    return this.entries.has(keyOf(path));
  }

  /** Refuses at once if the parts admit to being too large. */
  requireRoomFor(paths: readonly string[]): void {
    const size = paths.reduce((sum, path) => sum + (this.entries.get(keyOf(path))?.size ?? 0), this.unzipped);
    if (size > MOST_UNZIPPED_BYTES) throw tooLarge(`it is over ${inMegabytes(MOST_UNZIPPED_BYTES)} once unzipped`);
  }

  /** A part in pieces. It is stopped as soon as it outgrows its stated size. */
  *bytesOf(path: string): Generator<Uint8Array> {
    const entry = this.entries.get(keyOf(path));
    if (!entry) throw damaged(`its part ${path} is missing`);
    this.requireRoomFor([path]);
    const summer = new ZipPassThrough(path);
    summer.ondata = () => undefined;
    let size = 0;
    for (const chunk of inflated(entry)) {
      size += chunk.length;
      this.unzipped += chunk.length;
      if (size > entry.size) throw damaged(`its part ${path} is larger once unzipped than it says`);
      summer.push(chunk);
      yield chunk;
    }
    summer.push(new Uint8Array(), true);
    if (summer.crc >>> 0 !== entry.checksum) throw damaged(`its part ${path} fails its checksum`);
  }
}
