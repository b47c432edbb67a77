// The CRC-32 of ZIP and gzip, eight bytes at a step.
import { viewOf } from "../input.js";

let cached: Int32Array | undefined;

/** Entry `256 * k + b` is the remainder of byte `b` followed by `k` zero bytes. */
function remainders(): Int32Array {
  const table = new Int32Array(8 * 256);
  for (let i = 0; i < table.length; i++) {
    let value = i < 256 ? i : table[i - 256];
    for (let bit = 0; bit < 8; bit++) value = (value >>> 1) ^ (value & 1 ? 0xedb88320 : 0);
    table[i] = value;
  }
  return table;
}

/** The checksum of `bytes`, going on from that of the bytes before them. */
export function crc32(bytes: Uint8Array, before = 0): number {
  cached ??= remainders();
  const table = cached;
  const view = viewOf(bytes);
  let crc = ~before;
  let at = 0;
  for (const last = bytes.length - 8; at <= last; at += 8) {
    const a = view.getInt32(at, true) ^ crc;
    const b = view.getInt32(at + 4, true);
    crc =
      table[1792 + (a & 255)] ^
      table[1536 + ((a >>> 8) & 255)] ^
      table[1280 + ((a >>> 16) & 255)] ^
      table[1024 + (a >>> 24)] ^
      table[768 + (b & 255)] ^
      table[512 + ((b >>> 8) & 255)] ^
      table[256 + ((b >>> 16) & 255)] ^
      table[b >>> 24];
  }
  for (; at < bytes.length; at++) crc = (crc >>> 8) ^ table[(crc ^ bytes[at]) & 255];
  return ~crc >>> 0;
}
