// Text on its way out. It is kept in pieces, since a file may be longer than a string can be.
import { packedAs } from "../../array/make.js";
import type { NDArray } from "../../array/ndarray.js";
import { MemoryError } from "../../base/errors.js";
import { info, isComplex } from "../../dtype/dtypes.js";
import { elementsOf } from "../../memory/strided.js";

/** The elements in C order as doubles or 64-bit integers, which hold them exactly. Complex ones take two places. */
export function realsOf(fn: string, x: NDArray): Float64Array | BigInt64Array | BigUint64Array {
  const { kind, bytes } = info(x.dtype);
  if (bytes === 8 && (kind === "i" || kind === "u"))
    return elementsOf(packedAs(fn, x, kind === "i" ? "int64" : "uint64"));
  return elementsOf(packedAs(fn, x, isComplex(x.dtype) ? "complex128" : "float64"));
}

/** Runs `write`, whose only `RangeError` is that of a string too long. */
function withinLength<T>(fn: string, write: () => T): T {
  try {
    return write();
  } catch (cause) {
    if (!(cause instanceof RangeError)) throw cause;
    throw new MemoryError(`${fn}: the text is longer than a string can be; saveFile writes it in pieces`, { cause });
  }
}

/** `item(0)` to `item(count - 1)`, joined into pieces. */
export function piecesOf(fn: string, count: number, item: (index: number) => string): string[] {
  const pieces: string[] = [];
  return withinLength(fn, () => {
    for (let index = 0; index < count; ) {
      const batch: string[] = [];
      for (let length = 0; index < count && length < 65536; index++)
        length += batch[batch.push(item(index)) - 1].length + 1;
      pieces.push(batch.join(""));
    }
    return pieces;
  });
}

export function joinText(fn: string, pieces: readonly string[]): string {
  return withinLength(fn, () => pieces.join(""));
}
