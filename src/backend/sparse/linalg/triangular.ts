// Sparse triangular matrices, and substitution with them.
import { quotient } from "../../../dtype/arithmetic.js";
import { copyElement } from "../../../memory/typed-arrays.js";
import { operation } from "../../operation.js";
import type { Lines } from "./lines.js";
import { sizeAt } from "./vectors.js";

/**
 * A triangular matrix by columns, in any order within each. If `rowStarts` is not `starts`, it is made of supernodes:
 * each column's list of rows follows its own diagonal row, and may be the tail of the list of the column before.
 */
export interface Triangle {
  readonly lower: boolean;
  readonly complex: boolean;
  /** Off the diagonal, column `j` has the values from `starts[j]` up to `starts[j + 1]`, and their rows from `rowStarts[j]`. */
  readonly starts: Int32Array;
  readonly values: Float64Array;
  readonly rowStarts: Int32Array;
  readonly rows: Int32Array;
  /** `null` if it is all ones. */
  readonly diagonal: Float64Array | null;
}

/** One triangle of a square matrix that is given by columns. With `unit`, ones replace its diagonal. */
export const triangleOf = /* @__PURE__ */ operation(
  "triangleOf",
  (a: Lines, lower: boolean, unit: boolean): Triangle => {
    const { complex } = a;
    const [n, parts] = [a.starts.length - 1, complex ? 2 : 1];
    const [starts, rows] = [new Int32Array(n + 1), new Int32Array(a.indices.length)];
    const [values, diagonal] = [new Float64Array(a.values.length), new Float64Array(parts * n)];
    let count = 0;
    for (let j = 0; j < n; j++) {
      for (let p = a.starts[j]; p < a.starts[j + 1]; p++) {
        const i = a.indices[p];
        if (i === j) copyElement(diagonal, j, a.values, p, complex);
        else if (i > j === lower) {
          rows[count] = i;
          copyElement(values, count++, a.values, p, complex);
        }
      }
      starts[j + 1] = count;
    }
    return { lower, complex, starts, values, rowStarts: starts, rows, diagonal: unit ? null : diagonal };
  },
);

/** `x[i] /= divisors[j]`, for real or complex elements. */
export function divideElement(x: Float64Array, i: number, divisors: Float64Array, j: number, complex: boolean): void {
  if (complex) {
    const { re, im } = quotient({ re: x[2 * i], im: x[2 * i + 1] }, { re: divisors[2 * j], im: divisors[2 * j + 1] });
    x[2 * i] = re;
    x[2 * i + 1] = im;
  } else x[i] /= divisors[j];
}

/** Subtracts `x[source]` times the values from `p` up to `end` from the elements of `x` that `rows` lists from `q`. */
export function subtractColumn(
  x: Float64Array,
  source: number,
  values: Float64Array,
  p: number,
  end: number,
  rows: Int32Array,
  q: number,
  complex: boolean,
): void {
  if (complex) {
    const re = x[2 * source];
    const im = x[2 * source + 1];
    for (; p < end; p++, q++) {
      x[2 * rows[q]] -= values[2 * p] * re - values[2 * p + 1] * im;
      x[2 * rows[q] + 1] -= values[2 * p] * im + values[2 * p + 1] * re;
    }
  } else {
    const factor = x[source];
    // `| 0` spares each index its test for overflow.
    for (; ((p + 3) | 0) < end; p = (p + 4) | 0, q = (q + 4) | 0) {
      x[rows[q]] -= values[p] * factor;
      x[rows[(q + 1) | 0]] -= values[(p + 1) | 0] * factor;
      x[rows[(q + 2) | 0]] -= values[(p + 2) | 0] * factor;
      x[rows[(q + 3) | 0]] -= values[(p + 3) | 0] * factor;
    }
    for (; p < end; p++, q++) x[rows[q]] -= values[p] * factor;
  }
}

/**
 * Forward substitution with four real columns from `j`, each of which has the rows of the one before but its first.
 * `rows[q]` is the diagonal row of the first. Every element of `x` is read and written once for all four.
 */
function subtractFourColumns(
  x: Float64Array,
  values: Float64Array,
  starts: Int32Array,
  j: number,
  rows: Int32Array,
  q: number,
): void {
  const p0 = starts[j] + 3;
  const p1 = starts[j + 1] + 2;
  const p2 = starts[j + 2] + 1;
  const p3 = starts[j + 3];
  const u0 = x[rows[q]];
  const u1 = x[rows[q + 1]] - values[p0 - 3] * u0;
  const u2 = x[rows[q + 2]] - values[p0 - 2] * u0 - values[p1 - 2] * u1;
  const u3 = x[rows[q + 3]] - values[p0 - 1] * u0 - values[p1 - 1] * u1 - values[p2 - 1] * u2;
  x[rows[q + 1]] = u1;
  x[rows[q + 2]] = u2;
  x[rows[q + 3]] = u3;
  for (let i = 0, below = q + 4, count = starts[j + 4] - p3; i < count; i++) {
    const left = values[(p0 + i) | 0] * u0 + values[(p1 + i) | 0] * u1;
    x[rows[(below + i) | 0]] -= left + (values[(p2 + i) | 0] * u2 + values[(p3 + i) | 0] * u3);
  }
}

/** The transpose of `subtractFourColumns`: back substitution with the same four columns as rows. */
function subtractFourProducts(
  x: Float64Array,
  values: Float64Array,
  starts: Int32Array,
  j: number,
  rows: Int32Array,
  q: number,
): void {
  const p0 = starts[j] + 3;
  const p1 = starts[j + 1] + 2;
  const p2 = starts[j + 2] + 1;
  const p3 = starts[j + 3];
  let u0 = x[j];
  let u1 = x[j + 1];
  let u2 = x[j + 2];
  let u3 = x[j + 3];
  for (let i = 0, below = q + 4, count = starts[j + 4] - p3; i < count; i++) {
    const known = x[rows[(below + i) | 0]];
    u0 -= values[(p0 + i) | 0] * known;
    u1 -= values[(p1 + i) | 0] * known;
    u2 -= values[(p2 + i) | 0] * known;
    u3 -= values[(p3 + i) | 0] * known;
  }
  u2 -= values[p2 - 1] * u3;
  u1 -= values[p1 - 1] * u3 + values[p1 - 2] * u2;
  x[j] = u0 - (values[p0 - 1] * u3 + values[p0 - 2] * u2 + values[p0 - 3] * u1);
  x[j + 1] = u1;
  x[j + 2] = u2;
  x[j + 3] = u3;
}

/** Subtracts from `x[j]` the product of column `j` and `x`. */
function subtractProduct({ starts, values, rowStarts, rows, complex }: Triangle, j: number, x: Float64Array): void {
  let re = 0;
  let im = 0;
  const end = starts[j + 1];
  if (complex) {
    for (let p = starts[j], q = rowStarts[j]; p < end; p++, q++) {
      re += values[2 * p] * x[2 * rows[q]] - values[2 * p + 1] * x[2 * rows[q] + 1];
      im += values[2 * p] * x[2 * rows[q] + 1] + values[2 * p + 1] * x[2 * rows[q]];
    }
    x[2 * j] -= re;
    x[2 * j + 1] -= im;
  } else {
    for (let p = starts[j], q = rowStarts[j]; p < end; p++, q++) re += values[p] * x[rows[q]];
    x[j] -= re;
  }
}

/** Replaces `x` by the solution of `T y = x`, or of `T.T y = x`. */
export const substitute = /* @__PURE__ */ operation(
  "substitute",
  (triangle: Triangle, transposed: boolean, x: Float64Array): Float64Array => {
    const { lower, starts, values, rowStarts, rows, diagonal, complex } = triangle;
    const n = starts.length - 1;
    const step = lower === transposed ? -1 : 1;
    const mayNest = rowStarts !== starts && lower && !complex && !diagonal;
    for (let j = step > 0 ? 0 : n - 1; j >= 0 && j < n; j += step) {
      const k = transposed ? j - 3 : j;
      if (mayNest && k >= 0 && k + 3 < n && rowStarts[k + 3] === rowStarts[k] + 3 && starts[k + 1] - starts[k] >= 3) {
        if (transposed) subtractFourProducts(x, values, starts, k, rows, rowStarts[k] - 1);
        else subtractFourColumns(x, values, starts, k, rows, rowStarts[k] - 1);
        j += 3 * step;
        continue;
      }
      if (transposed) subtractProduct(triangle, j, x);
      if (diagonal) divideElement(x, j, diagonal, j, complex);
      if (!transposed) subtractColumn(x, j, values, starts[j], starts[j + 1], rows, rowStarts[j], complex);
    }
    return x;
  },
);

/** Whether a triangle has a zero on its diagonal. */
export const isSingular = /* @__PURE__ */ operation(
  "isSingular",
  ({ starts, diagonal, complex }: Triangle): boolean => {
    for (let j = 0; diagonal && j + 1 < starts.length; j++) if (sizeAt(diagonal, j, complex) === 0) return true;
    return false;
  },
);
