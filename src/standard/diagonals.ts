// Diagonals and traces over any two axes: what `diagonal`, `trace` and their `linalg` forms share.
import type { NDArray } from "../array/ndarray.js";
import { toInt } from "../base/args.js";
import { ValueError } from "../base/errors.js";
import { reduce } from "../engine/reduction.js";
import { checkMatrix, toAxis } from "../layout/axes.js";
import { diagonalLayout } from "../layout/diagonal.js";
import { accumulatorDType, SUM } from "./statistics/sum.js";

/** The two distinct axes that the arguments name, by default the first two. */
export function toPlane(fn: string, axis1: unknown, axis2: unknown, ndim: number): [number, number] {
  const first = toAxis(fn, axis1, ndim, 0, "axis1");
  const second = toAxis(fn, axis2, ndim, 1, "axis2");
  if (first === second) throw new ValueError(`${fn}: axis1 and axis2 must differ, but both are axis ${first}`);
  return [first, second];
}

/** The view of the diagonals that the arguments name; the axes default to the first two. */
export function diagonalOf(
  fn: string,
  x: NDArray,
  offset: unknown,
  axis1: unknown,
  axis2: unknown,
  writeable = false,
): NDArray {
  checkMatrix(fn, x);
  const [first, second] = toPlane(fn, axis1, axis2, x.ndim);
  return x.withLayout(diagonalLayout(x, toInt(fn, "offset", offset, 0), first, second), writeable);
}

/** The sums of those diagonals, with each element converted to the result's dtype first. */
export function traceOf(
  fn: string,
  x: NDArray,
  offset: unknown,
  axis1: unknown,
  axis2: unknown,
  dtype: unknown,
): NDArray {
  return reduce(fn, diagonalOf(fn, x, offset, axis1, axis2), accumulatorDType(fn, x, dtype), SUM, -1, false);
}
