// Single elements of plain typed arrays, in which a complex element takes two places.

/** `to[i] = from[j]`, for real or complex elements. */
export function copyElement(to: Float64Array, i: number, from: Float64Array, j: number, complex: boolean): void {
  if (complex) {
    to[2 * i] = from[2 * j];
    to[2 * i + 1] = from[2 * j + 1];
  } else to[i] = from[j];
}

/** The position of `value` among the rising `indices` from `start` up to `end`, or -1. */
export function search(indices: Int32Array | Float64Array, start: number, end: number, value: number): number {
  let low = start;
  for (let high = end; low < high; ) {
    const middle = (low + high) >>> 1;
    if (indices[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low < end && indices[low] === value ? low : -1;
}
