// Loops in JavaScript on the arrays' own buffers, for float64 work that is too cheap to repay the copies into Wasm.
import type { Dims } from "../../layout/shape.js";
import type { Walk } from "../../layout/traversal.js";
import type { Strided } from "../../memory/strided.js";

/** An elementwise computation as such loops, with the layouts on which they beat Wasm. The parameters are those of a `Plan`. */
export interface Direct {
  suitsLine(size: number, strides: Dims): boolean;
  suitsRows(size: number, walk: Walk): boolean;
  line(out: Strided, inputs: readonly Strided[], size: number, strides: Dims): void;
  rows(out: Strided, inputs: readonly Strided[], walk: Walk): void;
}

/** Whether `x` holds float64, and 29-bit indices reach all of its buffer. */
export function isDirect(x: Strided): boolean {
  return x.dtype === "float64" && x.storage.views.size < 2 ** 32;
}

/** The whole buffer of `x`. */
export function wholeBuffer(x: Strided): Float64Array {
  return x.storage.views.doubles;
}

/** The index there of its first element. */
export function firstDouble(x: Strided): number {
  return (x.storage.start / 8 + x.offset) | 0;
}

/** Four rows at a time, so that their additions overlap. `| 0` spares the indices their checks for overflow. */
function sumShortRows(
  rows: number,
  n: number,
  out: Float64Array,
  o: number,
  x: Float64Array,
  first: number,
  down: number,
  across: number,
): void {
  for (let row = 0; row < rows; row += 4) {
    // The last four may overlap those before.
    const to = (o + Math.min(row, rows - 4)) | 0;
    // Adding -0 changes nothing, not even a zero's sign.
    let a = -0;
    let b = -0;
    let c = -0;
    let d = -0;
    for (let k = 0, at = (first + Math.imul(to - o, down)) | 0; k < n; k++, at = (at + across) | 0) {
      a += x[at];
      b += x[(at + down) | 0];
      c += x[(at + down + down) | 0];
      d += x[(at + down + down + down) | 0];
    }
    out[to] = a;
    out[to + 1] = b;
    out[to + 2] = c;
    out[to + 3] = d;
  }
}

/** Whether the lines are too short to need pairwise summation, as a stack's diagonals are, and lie apart. */
export function sumsDirectly(out: Strided, x: Strided, kept: Walk, reduced: Walk): boolean {
  if (kept.dims.length !== 1 || reduced.dims.length !== 1) return false;
  return kept.dims[0] >= 4 && reduced.dims[0] <= 16 && Math.abs(kept.steps[0][0]) !== 1 && isDirect(out) && isDirect(x);
}

/** Sums such lines where they lie. */
export function sumDirectly(out: Strided, x: Strided, kept: Walk, reduced: Walk): void {
  sumShortRows(
    kept.dims[0] | 0,
    reduced.dims[0] | 0,
    wholeBuffer(out),
    firstDouble(out),
    wholeBuffer(x),
    firstDouble(x),
    kept.steps[0][0] | 0,
    reduced.steps[0][0] | 0,
  );
}
