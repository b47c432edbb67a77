// Writing to a diagonal, and the indices of the main one.

import { toArrayOf } from "../../array/make.js";
import type { ArrayLike, NDArray } from "../../array/ndarray.js";
import { assign } from "../../backend/assign.js";
import type { Args, Int } from "../../base/args.js";
import { define } from "../../base/define.js";
import { showList, ValueError } from "../../base/errors.js";
import * as arg from "../../engine/parameters.js";
import { allAxes, checkMatrix } from "../../layout/axes.js";
import { MAX_AXES } from "../../layout/shape.js";
import { relaid } from "../../memory/strided.js";
import { arange, progression } from "../../standard/creation/ranges.js";
import { diagonalOf } from "../../standard/diagonals.js";
import { not_equal } from "../../standard/elementwise/comparison.js";
import { remainder } from "../../standard/elementwise/division.js";
import { cycled } from "../shapes/resize.js";
import type { Indices, RequiredArgs } from "../types.js";

function checkCube(fn: string, { dims }: NDArray): void {
  if (dims.some((length) => length !== dims[0]))
    throw new ValueError(`${fn}: needs axes of one length, got shape ${showList(dims)}`);
}

/**
 * Writes to one diagonal of each matrix in a stack.
 * @param a - The array to write to, whose last two axes are the matrices.
 * @param values - What to write. It broadcasts to the shape of the diagonals.
 * @param offset - How far above the main diagonal; below it if negative.
 * @throws ValueError if `a` is read-only or has fewer than two axes, or if `values` has the wrong length.
 * @example
 * const a = np.zeros([2, 3]);
 * np.set_diag(a, [7, 8], 1);
 * a; // array([[0., 7., 0.], [0., 0., 8.]])
 */
export const set_diag: (
  a: NDArray,
  ...rest: RequiredArgs<[values: ArrayLike], { values: ArrayLike }, [offset: Int], { offset?: Int }>
) => void = /* @__PURE__ */ define(
  "set_diag",
  { a: arg.target, values: arg.unchecked, "offset?": arg.int },
  ({ a, values, offset = 0 }, fn) => {
    const target = diagonalOf(fn, a, offset, -2, -1, true);
    const source = toArrayOf(fn, values, target.dtype);
    if (![undefined, 1, target.dims.at(-1)].includes(source.dims.at(-1))) {
      throw new ValueError(
        `${fn}: the diagonal at offset ${offset} needs length ${target.dims.at(-1)}, got shape ${showList(source.dims)}`,
      );
    }
    assign(fn, target, source);
  },
);

/**
 * Writes to the elements `a[i, …, i]`.
 * @param a - The array to write to: a matrix, or an array whose axes are all of one length.
 * @param val - The values, flattened and repeated as needed.
 * @param wrap - Whether the diagonal of a tall matrix starts again after a gap of one row.
 * @throws ValueError if `a` is read-only, has fewer than two axes, or has more that differ in length.
 * @example
 * const a = np.zeros([2, 2]);
 * np.fill_diagonal(a, 5);
 * a; // array([[5., 0.], [0., 5.]])
 */
export const fill_diagonal: (
  a: NDArray,
  ...rest: RequiredArgs<[val: ArrayLike], { val: ArrayLike }, [wrap: boolean], { wrap?: boolean }>
) => void = /* @__PURE__ */ define(
  "fill_diagonal",
  { a: arg.target, val: arg.unchecked, "wrap?": arg.flag },
  ({ a, val, wrap }, fn) => {
    checkMatrix(fn, a);
    const values = toArrayOf(fn, val, a.dtype);
    if (a.ndim > 2) checkCube(fn, a);
    if (a.size === 0 || values.size === 0) return;
    if (!wrap || a.ndim > 2) {
      const line = { dims: [Math.min(...a.dims)], steps: [a.steps.reduce((x, y) => x + y)], offset: a.offset };
      assign(fn, relaid(a, line), cycled(fn, values, line.dims[0]));
      return;
    }
    const side = a.dims[1];
    const rows = arange(a.dims[0]);
    const places = rows.get(not_equal(remainder(rows, side + 1), side));
    a.set([places, remainder(places, side + 1)], cycled(fn, values, places.size));
  },
);

/**
 * The index of the main diagonal of an array whose axes are all of one length: one vector for each axis.
 * @param n - That length.
 * @param ndim - The number of axes, 2 by default.
 * @throws ValueError if either is negative.
 * @example
 * np.asarray([[1, 2], [3, 4]]).get(...np.diag_indices(2)); // array([1., 4.])
 */
export const diag_indices: (n: Int, ...rest: Args<[ndim: Int], { ndim?: Int }>) => Indices[] = /* @__PURE__ */ define(
  "diag_indices",
  { n: arg.count, "ndim?": arg.count },
  ({ n, ndim = 2 }, fn) => {
    if (ndim > MAX_AXES) throw new ValueError(`${fn}: an array has at most ${MAX_AXES} axes, got ${ndim}`);
    return allAxes(ndim).map(() => progression(fn, "int64", n, 0, 1));
  },
);

/**
 * `diag_indices` for the shape of an array.
 * @param arr - An array with at least two axes, all of one length.
 * @throws ValueError if it has another shape.
 * @example
 * np.diag_indices_from(np.eye(2)); // [array([0, 1]), array([0, 1])]
 */
export const diag_indices_from: (arr: ArrayLike) => Indices[] = /* @__PURE__ */ define(
  "diag_indices_from",
  { arr: arg.array },
  ({ arr }, fn) => {
    checkMatrix(fn, arr);
    checkCube(fn, arr);
    return diag_indices(arr.dims[0], arr.ndim);
  },
);
