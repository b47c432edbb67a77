// Plain float64 loops for the cheapest operations, where copying through Wasm costs more than SIMD saves. Each is a
// function of its own, so that V8 compiles it for one operation and one class of typed array.
import type { DirectLoop } from "../memory/blocks.js";

const add: DirectLoop = (n, out, o, a, i, b, j) => {
  for (; n > 0; n--) out[o++] = a[i++] + b[j++];
};

const subtract: DirectLoop = (n, out, o, a, i, b, j) => {
  for (; n > 0; n--) out[o++] = a[i++] - b[j++];
};

const multiply: DirectLoop = (n, out, o, a, i, b, j) => {
  for (; n > 0; n--) out[o++] = a[i++] * b[j++];
};

/** The loop for an elementwise function, if it has one. */
export function directLoop(name: string): DirectLoop | undefined {
  return name === "add" ? add : name === "subtract" ? subtract : name === "multiply" ? multiply : undefined;
}

/** Sums `rows` rows of `n` ≥ 1 elements into the start of `out`. Rows must be too short to need pairwise summation. */
export function sumShortRows(
  rows: number,
  n: number,
  out: Float64Array,
  x: Float64Array,
  first: number,
  down: number,
  across: number,
): void {
  for (let row = 0; row < rows; row++, first += down) {
    let sum = x[first];
    for (let k = 1, at = first + across; k < n; k++, at += across) sum += x[at];
    out[row] = sum;
  }
}
