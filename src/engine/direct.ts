import type { Walk } from "../layout/traversal.js";
import type { DirectLoop } from "../memory/blocks.js";
import { directData, firstDouble } from "../memory/blocks.js";
import type { Strided } from "../memory/strided.js";

const add: DirectLoop = (n, out, o, a, i, di, b, j, dj) => {
  for (; n > 0; n--, o++, i += di, j += dj) out[o] = a[i] + b[j];
};

const subtract: DirectLoop = (n, out, o, a, i, di, b, j, dj) => {
  for (; n > 0; n--, o++, i += di, j += dj) out[o] = a[i] - b[j];
};

const multiply: DirectLoop = (n, out, o, a, i, di, b, j, dj) => {
  for (; n > 0; n--, o++, i += di, j += dj) out[o] = a[i] * b[j];
};

const divide: DirectLoop = (n, out, o, a, i, di, b, j, dj) => {
  for (; n > 0; n--, o++, i += di, j += dj) out[o] = a[i] / b[j];
};

/** The loop for an elementwise function, if it has one. */
export function directLoop(name: string): DirectLoop | undefined {
  return ({ add, subtract, multiply, divide } as Partial<Record<string, DirectLoop>>)[name];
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

/** Sums lines that are too short to need pairwise summation, such as a stack's diagonals, where they lie. Says whether it did. */
export function sumDirectly(out: Strided, x: Strided, kept: Walk, reduced: Walk): boolean {
  const [rows, n] = [kept.dims[0], reduced.dims[0]];
  if (kept.dims.length !== 1 || reduced.dims.length !== 1 || rows < 4 || n > 16 || Math.abs(kept.steps[0][0]) === 1)
    return false;
  const [sums, data] = [directData(out), directData(x)];
  if (!sums || !data) return false;
  sumShortRows(
    rows | 0,
    n | 0,
    sums,
    firstDouble(out),
    data,
    firstDouble(x),
    kept.steps[0][0] | 0,
    reduced.steps[0][0] | 0,
  );
  return true;
}
