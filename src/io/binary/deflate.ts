// Deflate and gzip. Input is inflated a little at a time, so that it is stopped as soon as it passes its limit.
import { Deflate, Gunzip, Gzip, Inflate } from "fflate";
import { MemoryError, ValueError } from "../../base/errors.js";
import { hasAt, joinBytes, newBytes, viewOf } from "../input.js";
import { crc32 } from "./crc.js";

/** Deflate cannot shrink data by more than this. */
const BEST_RATIO = 1032;
/** Bytes inflated at a step; they give at most 17 MB. */
const STEP = 16384;
/** A stream that gives nothing for this many bytes has ended; fflate would copy all the rest again at every step. */
const SILENCE = 16 * STEP;

export function tooInflated(fn: string, limit: number): ValueError {
  return new ValueError(
    `${fn}: the data inflates to more than ${limit} bytes; if you trust it, raise max_inflated_size`,
  );
}

/** Feeds `data`, which starts at byte `origin` of the file, to `stream`, and passes what comes out to `take`. */
function pump(
  fn: string,
  stream: Inflate | Gunzip,
  data: Uint8Array,
  origin: number,
  take: (part: Uint8Array) => void,
) {
  let at = 0;
  let heard = 0;
  stream.ondata = (part) => {
    if (part.length > 0) heard = at;
    take(part);
  };
  try {
    for (; at < data.length; at += STEP) {
      if (at - heard > SILENCE) throw new Error("it holds no more data");
      stream.push(data.subarray(at, at + STEP), at + STEP >= data.length);
    }
  } catch (cause) {
    if (cause instanceof ValueError || cause instanceof MemoryError) throw cause;
    const end = origin + Math.min(at + STEP, data.length);
    throw new ValueError(`${fn}: the compressed data is damaged or cut short between bytes ${origin + at} and ${end}`, {
      cause,
    });
  }
}

/** The `size` bytes that a raw deflate stream, at byte `origin` of the file, is said to hold. */
export function inflate(fn: string, data: Uint8Array, origin: number, size: number): Uint8Array {
  const untrue = () =>
    new ValueError(`${fn}: the compressed data at byte ${origin} does not hold the ${size} bytes declared`);
  if (size > BEST_RATIO * data.length) throw untrue();
  const out = newBytes(fn, size);
  let filled = 0;
  pump(fn, new Inflate(), data, origin, (part) => {
    if (filled + part.length > size) throw untrue();
    out.set(part, filled);
    filled += part.length;
  });
  if (filled < size) throw untrue();
  return out;
}

/** The content of a gzip file of any number of members; other bytes as they are. */
export function gunzipped(fn: string, bytes: Uint8Array, limit: number): Uint8Array {
  if (!hasAt(bytes, 0, [0x1f, 0x8b, 8])) return bytes;
  const parts: Uint8Array[] = [];
  let [total, size, crc] = [0, 0, 0];
  const endMember = (end: number) => {
    const view = viewOf(bytes);
    if (end < 20 || view.getUint32(end - 8, true) !== crc || view.getUint32(end - 4, true) !== size % 2 ** 32) {
      throw new ValueError(
        `${fn}: the gzip data that ends at byte ${end} is damaged or cut short: its checksum differs`,
      );
    }
    [size, crc] = [0, 0];
  };
  const stream = new Gunzip();
  stream.onmember = endMember;
  pump(fn, stream, bytes, 0, (part) => {
    total += part.length;
    if (total > limit) throw tooInflated(fn, limit);
    size += part.length;
    crc = crc32(part, crc);
    parts.push(part);
  });
  endMember(bytes.length);
  return joinBytes(fn, parts);
}

/** The parts as one raw deflate stream or one gzip file, itself in parts. Equal input gives equal bytes. */
export function compress(parts: readonly Uint8Array[], container: "deflate" | "gzip"): Uint8Array[] {
  const out: Uint8Array[] = [];
  const stream = container === "gzip" ? new Gzip({ mtime: 0 }) : new Deflate();
  stream.ondata = (part) => out.push(part);
  for (const part of parts)
    for (let at = 0; at < part.length; at += 2 ** 20) stream.push(part.subarray(at, at + 2 ** 20));
  stream.push(new Uint8Array(0), true);
  return out;
}
