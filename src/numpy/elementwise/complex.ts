// Whether complex numbers are real.

import type { ArrayLike, NDArray } from "../../array/ndarray.js";
import type { DTypeOf } from "../../array/types.js";
import type { Args } from "../../base/args.js";
import { define } from "../../base/define.js";
import { isComplex } from "../../dtype/dtypes.js";
import type { Derive } from "../../dtype/promotion.js";
import * as arg from "../../engine/parameters.js";
import { finfo } from "../../standard/data-types.js";
import { equal, less, not_equal } from "../../standard/elementwise/comparison.js";
import { imag, real } from "../../standard/elementwise/complex.js";
import { abs } from "../../standard/elementwise/signs.js";
import { all } from "../../standard/statistics/reductions.js";

/** Whether each element has an imaginary part other than 0. */
export const iscomplex: (x: ArrayLike) => NDArray<"bool"> = /* @__PURE__ */ define(
  "iscomplex",
  { x: arg.array },
  ({ x }) => not_equal(imag(x), 0),
);

/** Whether each element has an imaginary part of 0. */
export const isreal: (x: ArrayLike) => NDArray<"bool"> = /* @__PURE__ */ define("isreal", { x: arg.array }, ({ x }) =>
  equal(imag(x), 0),
);

/** The real parts if every imaginary part is under `tol` epsilons (100); otherwise the array. A `tol` up to 1 is absolute. */
export const real_if_close: <X extends ArrayLike>(
  a: X,
  ...rest: Args<[tol: number], { tol?: number }>
) => NDArray<DTypeOf<X> | Derive<"real", DTypeOf<X>>> = /* @__PURE__ */ define(
  "real_if_close",
  { a: arg.array, "tol?": arg.real },
  ({ a, tol = 100 }) =>
    isComplex(a.dtype) && all(less(abs(imag(a)), tol > 1 ? tol * finfo(a.dtype).eps : tol)).item() ? real(a) : a,
);
