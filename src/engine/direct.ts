// Plain float64 loops for the cheapest operations, where copying through Wasm costs more than SIMD saves. Each is a
// function of its own, so that V8 compiles it for one operation and one class of typed array.

import type { Walk } from "../layout/traversal.js";
import type { DirectLoop } from "../memory/blocks.js";
import { addressOf, blank, elementsOf, type Strided } from "../memory/strided.js";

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

/** Elements that one run of eight accumulators adds up. Longer lines are halved, which makes the sum pairwise. */
const RUN = 256;

/** The sum of `n` ≥ 1 elements, `step` apart. */
function sumLine(x: Float64Array, at: number, n: number, step: number): number {
  if (n > RUN) {
    const half = Math.floor(n / 16) * 8;
    return sumLine(x, at, half, step) + sumLine(x, at + half * step, n - half, step);
  }
  // Adding -0 changes nothing, not even a zero's sign.
  let a = -0;
  let b = -0;
  let c = -0;
  let d = -0;
  if (step === 1) {
    for (; n >= 8; n -= 8, at += 8) {
      a += x[at] + x[at + 1];
      b += x[at + 2] + x[at + 3];
      c += x[at + 4] + x[at + 5];
      d += x[at + 6] + x[at + 7];
    }
  }
  for (; n >= 4; n -= 4) {
    a += x[at];
    at += step;
    b += x[at];
    at += step;
    c += x[at];
    at += step;
    d += x[at];
    at += step;
  }
  for (; n > 0; n--, at += step) a += x[at];
  return a + b + (c + d);
}

/** Adds `rows` rows, `down` apart, to the `width` contiguous sums at `to`. */
function addRows(
  sums: Float64Array,
  to: number,
  width: number,
  x: Float64Array,
  first: number,
  rows: number,
  down: number,
): void {
  for (; rows >= 8; rows -= 8, first += 8 * down) {
    for (let j = to, at = first; j < to + width; j++, at++) {
      const b = at + 2 * down;
      const c = b + 2 * down;
      const d = c + 2 * down;
      sums[j] += x[at] + x[at + down] + (x[b] + x[b + down]) + (x[c] + x[c + down] + (x[d] + x[d + down]));
    }
  }
  for (; rows > 0; rows--, first += down) for (let j = 0; j < width; j++) sums[to + j] += x[first + j];
}

/** The same from nothing, pairwise. What follows the sums is workspace, `width` for each halving. */
function sumRows(
  sums: Float64Array,
  to: number,
  width: number,
  x: Float64Array,
  first: number,
  rows: number,
  down: number,
): void {
  if (rows <= RUN) {
    sums.fill(-0, to, to + width);
    addRows(sums, to, width, x, first, rows, down);
    return;
  }
  const half = Math.floor(rows / 16) * 8;
  sumRows(sums, to, width, x, first, half, down);
  sumRows(sums, to + width, width, x, first + half * down, rows - half, down);
  addRows(sums, to, width, sums, to + width, 1, 0);
}

/** Columns that are summed together, so that their sums stay in the first-level cache. */
const STRIP = 2048;

/** Sums float64 data where it lies, if the results and the terms of each are evenly spaced. Says whether it did. */
export function sumDirectly(fn: string, out: Strided, x: Strided, kept: Walk, reduced: Walk): boolean {
  if (x.dtype !== "float64" || out.dtype !== "float64" || kept.dims.length > 1 || reduced.dims.length !== 1)
    return false;
  const [data, sums] = [x.storage.views.as("float64"), out.storage.views.as("float64")];
  const [first, to] = [addressOf(x) / 8, addressOf(out) / 8];
  const [count = 1] = kept.dims;
  const [across = 0] = kept.steps[0];
  const [n] = reduced.dims;
  const [step] = reduced.steps[0];
  if (count === 1 || Math.abs(step) <= Math.abs(across)) {
    for (let k = 0; k < count; k++) sums[to + k] = sumLine(data, first + k * across, n, step);
    return true;
  }
  if (across !== 1 || count < 8) return false;
  const work = elementsOf(
    blank(fn, "float64", [Math.min(count, STRIP) * Math.max(1, Math.ceil(Math.log2(n / RUN)) + 2)]),
  );
  for (let k = 0; k < count; k += STRIP) {
    const width = Math.min(STRIP, count - k);
    sumRows(work, 0, width, data, first + k, n, step);
    sums.set(work.subarray(0, width), to + k);
  }
  return true;
}
