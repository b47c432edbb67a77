// Half-precision floats, which files and other libraries hold but no dtype does.
import type { Dims } from "../layout/shape.js";
import { blank, elementsOf, type Strided } from "./strided.js";

/** The float32 values of the binary16 numbers whose bits are given. Every one is exact. */
export function widenHalves(fn: string, bits: Uint16Array, dims: Dims): Strided<"float32"> {
  const out = blank(fn, "float32", dims);
  const values = elementsOf(out);
  const words = new Int32Array(values.buffer, values.byteOffset, values.length);
  for (let i = 0; i < values.length; i++) {
    const size = bits[i] & 0x7fff;
    if (size < 0x400) values[i] = size * 2 ** -24;
    else words[i] = (size << 13) + (size < 0x7c00 ? 0x38000000 : 0x70000000);
    words[i] |= (bits[i] & 0x8000) << 16;
  }
  return out;
}
