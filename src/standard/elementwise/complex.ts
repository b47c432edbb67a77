// The parts of complex numbers, and their conjugates.

import { allocate } from "../../array/make.js";
import { type ArrayLike, NDArray } from "../../array/ndarray.js";
import type { SparseMap } from "../../array/sparse-calls.js";
import type { DTypeOf } from "../../array/types.js";
import * as primitives from "../../backend/primitives.js";
import { define } from "../../base/define.js";
import { isComplex, type RealFloatingDType } from "../../dtype/dtypes.js";
import { type Derive, derive } from "../../dtype/promotion.js";
import * as arg from "../../engine/parameters.js";
import { unary } from "../../engine/ufunc.js";

/** The view of a complex array's real parts, which come first in each element, or its imaginary parts. */
function component(x: NDArray, place: 0 | 1): NDArray {
  const steps = x.steps.map((step) => 2 * step);
  return new NDArray(x.storage, derive("real", x.dtype), x.dims, steps, 2 * x.offset + place, x.writeable);
}

interface Component {
  <D extends RealFloatingDType>(x: NDArray<D>): NDArray<D>;
  <X extends ArrayLike>(x: X): NDArray<Derive<"real", DTypeOf<X>>>;
}

/**
 * The real parts, as a view.
 * @param x - The array.
 * @throws TypeError if `x` is not array-like.
 * @example
 * np.real([np.complex(1, 2)]); // array([1.])
 */
export const real: SparseMap<"real"> & Component = /* @__PURE__ */ define("real", { "x|val": arg.array }, ({ x }) =>
  isComplex(x.dtype) ? component(x, 0) : x,
);

/**
 * The imaginary parts, as a view; read-only zeros for a real array.
 * @param x - The array.
 * @throws TypeError if `x` is not array-like.
 * @example
 * np.imag([np.complex(1, 2)]); // array([2.])
 */
export const imag: SparseMap<"real"> & Component = /* @__PURE__ */ define(
  "imag",
  { "x|val": arg.array },
  ({ x }, fn) =>
    isComplex(x.dtype)
      ? component(x, 1)
      : allocate(fn, x.dtype, [], true).withLayout({ dims: x.dims, steps: x.dims.map(() => 0), offset: 0 }, false),
);

/**
 * The complex conjugate of each element.
 * @param x - The array.
 * @param options - `out` takes the result, `dtype` is the dtype to compute it in, and `where` masks it.
 * @throws TypeError if `out` cannot hold the result.
 * @example
 * np.conj([np.complex(3, 4)]); // array([3.-4.j])
 */
export const conj = /* @__PURE__ */ unary({
  name: "conj",
  primitive: primitives.conj,
  accepts: "any",
  gives: "numeric",
});

/** The real and imaginary parts of a complex array, as views; a real array alone. */
export function partsOf(x: NDArray): NDArray[] {
  return isComplex(x.dtype) ? [component(x, 0), component(x, 1)] : [x];
}
