// Direct solution of banded systems, by LU with partial pivoting as in LAPACK's dgbtf2. Rows of uneven scale are first
// divided by powers of two, as its dgeequb does. A diagonal matrix is the narrowest band.
import { powerOfTwoNear } from "../../../dtype/arithmetic.js";
import { operation } from "../../operation.js";
import type { Lines } from "./lines.js";
import { areEven } from "./scaling.js";
import { type Outcome, solveTridiagonal } from "./tridiagonal.js";
import { sizeAt } from "./vectors.js";

function exchange(values: Float64Array, a: number, b: number, count: number): void {
  for (let i = 0; i < count; i++) {
    const held = values[a + i];
    values[a + i] = values[b + i];
    values[b + i] = held;
  }
}

/** Entry (i, j) of `band` is at `i * (2 below + above) + j + below`. Returns false if the matrix is singular. */
function eliminate(n: number, below: number, above: number, band: Float64Array, x: Float64Array): boolean {
  const pitch = 2 * below + above;
  for (let j = 0; j < n; j++) {
    const rows = Math.min(n - 1 - j, below);
    const count = Math.min(n - j, below + above + 1);
    const corner = j * pitch + j + below;
    let lead = 0;
    for (let i = 1; i <= rows; i++) {
      if (Math.abs(band[corner + i * pitch]) > Math.abs(band[corner + lead * pitch])) lead = i;
    }
    if (band[corner + lead * pitch] === 0) return false;
    if (lead > 0) {
      exchange(band, corner, corner + lead * pitch, count);
      for (let side = j; side < x.length; side += n) exchange(x, side, side + lead, 1);
    }
    // The multipliers replace the entries that they clear.
    for (let i = 1, row = corner + pitch; i <= rows; i++, row += pitch) {
      const factor = band[row] / band[corner];
      band[row] = factor;
      for (let c = 1; c < count; c++) band[row + c] -= factor * band[corner + c];
    }
    for (let side = j; side < x.length; side += n) {
      for (let i = 1; i <= rows; i++) x[side + i] -= band[corner + i * pitch] * x[side];
    }
  }
  for (let side = 0; side < x.length; side += n) {
    for (let j = n - 1; j >= 0; j--) {
      const corner = j * pitch + j + below;
      const count = Math.min(n - j, below + above + 1);
      let rest = x[side + j];
      for (let k = 1; k < count; k++) rest -= band[corner + k] * x[side + j + k];
      x[side + j] = rest / band[corner];
    }
  }
  return true;
}

/**
 * Solves a system whose matrix, given by rows or by columns, has entries on `below` diagonals under the main one and
 * `above` over it. `b` holds the right sides one after another, and `x` gets the solutions.
 */
export const solveBand = /* @__PURE__ */ operation(
  "solveBand",
  (a: Lines, byRows: boolean, below: number, above: number, b: Float64Array, x: Float64Array): Outcome => {
    const { starts, indices, values, complex } = a;
    // A complex system is a real one of twice the order, in which each entry is the block [re -im; im re].
    const [n, parts] = [starts.length - 1, complex ? 2 : 1];
    if (below === 1 && above === 1 && !complex && b.length === n) return solveTridiagonal(a, byRows, b, x);
    const [lower, upper] = [parts * below + parts - 1, parts * above + parts - 1];
    const pitch = 2 * lower + upper;
    const [band, inRow] = [new Float64Array(parts * n * (pitch + 1)), new Float64Array(n)];
    for (let line = 0; line < n; line++) {
      for (let p = starts[line]; p < starts[line + 1]; p++) {
        const row = byRows ? line : indices[p];
        const at = parts * (row * pitch + (byRows ? indices[p] : line)) + lower;
        const size = sizeAt(values, p, complex);
        if (size > inRow[row]) inRow[row] = size;
        band[at] = values[parts * p];
        if (!complex) continue;
        band[at + 1] = -values[2 * p + 1];
        band[at + pitch] = values[2 * p + 1];
        band[at + pitch + 1] = values[2 * p];
      }
    }
    x.set(b);
    const even = below === 0 || areEven(inRow);
    for (let i = 0; !even && i < parts * n; i++) {
      const size = powerOfTwoNear(inRow[complex ? i >> 1 : i]);
      for (let at = i * (pitch + 1), end = at + pitch + 1; at < end; at++) band[at] /= size;
      for (let at = i; at < x.length; at += parts * n) x[at] /= size;
    }
    return !eliminate(parts * n, lower, upper, band, x) ? "singular" : even ? "solved" : "uneven";
  },
);
