// The recorded files, and arrays with the values that formats tend to lose.
import { readFileSync } from "node:fs";
import * as np from "ndstack";
import { DTYPES, layouts, sample } from "../support/arrays.js";

export const fixture = JSON.parse(readFileSync(new URL("../fixtures/files.json", import.meta.url), "utf8"));

export const bytesOf = (base64) => new Uint8Array(Buffer.from(base64, "base64"));

export function arrayOf([dtype, shape, base64]) {
  const x = np.zeros(shape, { dtype });
  const { buffer, byteOffset, byteLength } = x.toTypedArray();
  new Uint8Array(buffer, byteOffset, byteLength).set(bytesOf(base64));
  return x;
}

/** A 2 by 4 array of the dtype's extremes. */
export function extremes(dtype) {
  const x = sample([2, 4], dtype);
  if (dtype.includes("int")) x.set([0, ":2"], [np.iinfo(dtype).min, np.iinfo(dtype).max]);
  else if (dtype !== "bool") {
    const { max, smallest_normal, eps } = np.finfo(dtype);
    x.toTypedArray().set([Number.NaN, -0, np.inf, -np.inf, max, smallest_normal * eps, 0.1, -1 / 3]);
  }
  return x;
}

/** `[label, array]` for each dtype in every layout, with broadcast, empty and 0-d arrays. */
export function everyArray(dtypes = DTYPES) {
  return dtypes.flatMap((dtype) => {
    const x = extremes(dtype);
    return [
      ...layouts(x),
      ["broadcast", np.broadcast_to(x.get(0), [3, 4])],
      ["3-d", np.permute_dims(x.reshape([2, 2, 2]), [1, 0, 2])],
      ["offset", x.get(1)],
      ["empty", x.get(":0")],
      ["0-d", x.get(0, 1)],
    ].map(([name, y]) => [`${dtype} ${name}`, y]);
  });
}

/** A version 1 .npy file with any header. */
export function npyWith(header, data = []) {
  const text = Buffer.from(header, "latin1");
  return Uint8Array.from([
    ...Buffer.from("\x93NUMPY\x01\x00", "latin1"),
    text.length & 255,
    text.length >> 8,
    ...text,
    ...data,
  ]);
}

const utf16 = (text) => Buffer.from(text, "utf16le");
const utf32 = (text) => Buffer.from(Uint32Array.from([...text], (letter) => letter.codePointAt(0)).buffer);

/** The ways that editors and systems save one text. */
export const SAVED = {
  bytes: (text) => Buffer.from(text),
  BOM: (text) => Buffer.from(`\ufeff${text}`),
  "BOM in a string": (text) => `\ufeff${text}`,
  "UTF-16LE": (text) => utf16(`\ufeff${text}`),
  "UTF-16BE": (text) => utf16(`\ufeff${text}`).swap16(),
  "UTF-16 unmarked": utf16,
  "UTF-32LE": (text) => utf32(`\ufeff${text}`),
  "UTF-32BE": (text) => utf32(`\ufeff${text}`).swap32(),
  CRLF: (text) => text.replaceAll("\n", "\r\n"),
  CR: (text) => text.replaceAll("\n", "\r"),
  CRCRLF: (text) => text.replaceAll("\n", "\r\r\n"),
  "no last newline": (text) => text.trimEnd(),
  "blank lines": (text) => `\n${text.replaceAll("\n", " \n\n")}`,
  "Ctrl-Z": (text) => `${text}\x1a`,
};
