// Matrices that are constant along each diagonal.

import { allocate } from "../array/make.js";
import type { ArrayLike, NDArray } from "../array/ndarray.js";
import type { DTypeOf } from "../array/types.js";
import { assign } from "../backend/assign.js";
import { define } from "../base/define.js";
import type { Reader } from "../base/signature.js";
import { isComplex } from "../dtype/dtypes.js";
import { type Promote, promote } from "../dtype/promotion.js";
import * as arg from "../engine/parameters.js";
import { stackDims } from "../layout/stack.js";
import { relaid } from "../memory/strided.js";
import { conj } from "../standard/elementwise/complex.js";

/** Vectors, of which a scalar is the shortest. */
const vectors: Reader<NDArray> = (fn, name, value) => {
  const x = arg.array(fn, name, value);
  return x.ndim === 0 ? x.get(null) : x;
};

/**
 * The matrix that is constant along each diagonal. The leading axes of `c` and `r` are stacks, and broadcast.
 * @param c - The first column, `(..., M)`.
 * @param r - The first row, `(..., N)`, whose first entry is ignored; by default the conjugate of `c`.
 * @throws ValueError if the stacks do not broadcast.
 * @example
 * np.linalg.toeplitz([1, 2], [1, 5, 6]); // array([[1., 5., 6.], [2., 1., 5.]])
 */
export const toeplitz: {
  <C extends ArrayLike>(c: C, r?: null | { r?: null }): NDArray<DTypeOf<C>>;
  <C extends ArrayLike, R extends ArrayLike>(c: C, r: R): NDArray<Promote<DTypeOf<C>, DTypeOf<R>>>;
  <C extends ArrayLike, R extends ArrayLike>(c: C, options: { r: R }): NDArray<Promote<DTypeOf<C>, DTypeOf<R>>>;
} = /* @__PURE__ */ define("linalg.toeplitz", { c: vectors, "r?": vectors }, ({ c, r: given }, fn) => {
  const r = given ?? (isComplex(c.dtype) ? conj(c) : c);
  const stack = stackDims(
    fn,
    [c, r].map((array) => ({ array, core: 1 })),
  );
  const [m, n] = [c.dims[c.ndim - 1], r.dims[r.ndim - 1]];
  const result = allocate(fn, promote(c.dtype, r.dtype), [...stack, m, n]);
  if (result.size === 0) return result;
  // The diagonals' values from the lowest to the highest. Each row is a window on them, one place before the row above.
  const values = allocate(fn, result.dtype, [...stack, m + n - 1]);
  assign(fn, values.get("...", `${m - 1}:`), r);
  assign(fn, values.get("...", `${m - 1}::-1`), c);
  assign(fn, result, relaid(values, { dims: result.dims, steps: values.steps.toSpliced(-1, 0, -1), offset: m - 1 }));
  return result;
});
