// Direct solution of a real tridiagonal system, by elimination with partial pivoting as in LAPACK's dgtsv, except that
// each candidate for a pivot is taken relative to the largest entry of its row.
import type { Lines } from "./lines.js";
import { areEven } from "./scaling.js";

/** If the rows were `"uneven"` in scale, the solution may be inaccurate, and the caller must check it. */
export type Outcome = "solved" | "uneven" | "singular";

/** The rows in one call of a loop. V8 compiles a function that is called often into better code than one long loop. */
const BLOCK = 256;

/**
 * Eliminates with the rows from `first` up to `end`, and returns false on a zero pivot. U gets a diagonal of ones, with
 * `near` and `far` above it, and its right side goes to `x`. `state` carries the first six variables between calls.
 */
function eliminate(
  { starts, indices, values }: Lines,
  byRows: boolean,
  b: Float64Array,
  near: Float64Array,
  far: Float64Array,
  x: Float64Array,
  state: Float64Array,
  first: number,
  end: number,
): boolean {
  // The extremes of the rows' largest entries; then that of the current row, and what elimination has left of it.
  let least = state[0];
  let most = state[1];
  let scale = state[2];
  let pivot = state[3];
  let beside = state[4];
  let side = state[5];
  // The entries of line `i + 1`. A row of a matrix that is given by columns needs that line and the two before it.
  let before = 0;
  let on = 0;
  let after = 0;
  let earlierAfter = 0;
  for (let i = Math.max(-1, first - 2); i < end; i++) {
    const left = byRows ? before : earlierAfter;
    const middle = on;
    earlierAfter = after;
    before = on = after = 0;
    for (let p = starts[i + 1], last = starts[Math.min(i + 2, x.length)]; p < last; p++) {
      if (indices[p] === i) before = values[p];
      else if (indices[p] === i + 1) on = values[p];
      else after = values[p];
    }
    if (i < first) continue;
    const right = byRows ? earlierAfter : before;
    const size = Math.max(Math.abs(left), Math.abs(middle), Math.abs(right));
    if (size > most) most = size;
    if (size < least) least = size;
    if (Math.abs(left / size) * scale > Math.abs(pivot)) {
      const factor = pivot / left;
      near[i - 1] = middle / left;
      far[i - 1] = right / left;
      x[i - 1] = b[i] / left;
      pivot = beside - factor * middle;
      beside = -factor * right;
      side -= factor * b[i];
    } else {
      if (pivot === 0) return false;
      const factor = left / pivot;
      pivot = middle - factor * beside;
      beside = right;
      side = b[i] - factor * side;
      scale = size;
    }
    // These stand unless the next row takes this one's place.
    near[i] = beside / pivot;
    x[i] = side / pivot;
  }
  state.set([least, most, scale, pivot, beside, side]);
  return end < x.length || pivot !== 0;
}

/** Back substitution in the rows from `last` down to `first`. */
function substitute(near: Float64Array, far: Float64Array, x: Float64Array, first: number, last: number): void {
  for (let i = last, next = x[i + 1], after = i + 2 < x.length ? x[i + 2] : 0; i >= first; i--) {
    const value = x[i] - far[i] * after - near[i] * next;
    x[i] = value;
    after = next;
    next = value;
  }
}

/** Writes to `x` the solution for the right side `b`. The matrix is given by rows or by columns. */
export function solveTridiagonal(a: Lines, byRows: boolean, b: Float64Array, x: Float64Array): Outcome {
  const n = x.length;
  // Before the first row stands one of the identity.
  const [near, far, state] = [new Float64Array(n), new Float64Array(n), Float64Array.of(Infinity, 0, 1, 1, 0, 0)];
  for (let i = 0; i < n; i += BLOCK) {
    if (!eliminate(a, byRows, b, near, far, x, state, i, Math.min(i + BLOCK, n))) return "singular";
  }
  for (let i = n - 2; i >= 0; i -= BLOCK) substitute(near, far, x, Math.max(0, i - BLOCK + 1), i);
  return areEven(state.subarray(0, 2)) ? "solved" : "uneven";
}
