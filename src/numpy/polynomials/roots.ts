// From a polynomial to its roots, and back.

import { allocate, castTo } from "../../array/make.js";
import type { ArrayLike, NDArray } from "../../array/ndarray.js";
import type { ArrayOf, DTypeOf } from "../../array/types.js";
import { define } from "../../base/define.js";
import { showList, ValueError } from "../../base/errors.js";
import { isComplex } from "../../dtype/dtypes.js";
import type { Derive } from "../../dtype/promotion.js";
import * as arg from "../../engine/parameters.js";
import { inexactOf } from "../../linalg/driver.js";
import { eigvals } from "../../linalg/eigen.js";
import { ones } from "../../standard/creation/filled.js";
import { eye } from "../../standard/creation/matrices.js";
import { conj, imag, real } from "../../standard/elementwise/complex.js";
import { divide } from "../../standard/elementwise/division.js";
import { negative } from "../../standard/elementwise/signs.js";
import { concat, stack } from "../../standard/manipulation/join.js";
import { flattened } from "../../standard/manipulation/reshape.js";
import { sort } from "../../standard/sorting/sort.js";
import { any } from "../../standard/statistics/reductions.js";
import { toVector } from "../arguments.js";
import { array_equal } from "../elementwise/closeness.js";
import { convolve } from "../numerics/convolution.js";
import { trim_zeros } from "../shapes/edit.js";
import { type Coefficients, toCoefficients } from "./arithmetic.js";

/** The eigenvalues of a matrix, in a real dtype if it and all of them are real. */
function spectrum(matrix: NDArray): NDArray {
  const values = eigvals(matrix);
  return isComplex(matrix.dtype) || any(imag(values)).item() ? values : real(values).copy();
}

type RealOrComplex<X> = ArrayOf<Derive<"inexact" | "complex", DTypeOf<X>>>;

/** The roots of a polynomial, in no set order. The dtype is real if the coefficients and all the roots are. */
export const roots: <X extends Coefficients>(p: X) => RealOrComplex<X> = /* @__PURE__ */ define(
  "roots",
  { p: toCoefficients },
  (args, fn) => {
    const given = trim_zeros(args.p, "f");
    const p = castTo(fn, trim_zeros(given), inexactOf(given));
    const atZero = allocate(fn, p.dtype, [given.size - p.size], true);
    if (p.size < 2) return atZero;
    const companion = eye(p.size - 1, { k: -1, dtype: p.dtype });
    companion.set(0, divide(negative(p.get("1:")), p.get(0)));
    return concat([spectrum(companion), atZero]);
  },
);

/** The monic polynomial with the given roots, or the characteristic polynomial of a matrix. Real if the roots are conjugate. */
export const poly: <X extends ArrayLike>(
  seq_of_zeros: X,
) => NDArray<Derive<"inexact", DTypeOf<X>> | Derive<"real", Derive<"inexact", DTypeOf<X>>>> = /* @__PURE__ */ define(
  "poly",
  { seq_of_zeros: arg.array },
  ({ seq_of_zeros: given }, fn) => {
    if (given.ndim === 2 && given.size === 0)
      throw new ValueError(`${fn}: needs a matrix that is not empty, got shape ${showList(given.dims)}`);
    const zeros =
      given.ndim === 2 ? spectrum(given) : castTo(fn, toVector(fn, "the roots", given, true), inexactOf(given));
    const one = ones([], zeros.dtype);
    const p = [...zeros].reduce<NDArray>(
      (product, zero) => convolve(product, stack([one, negative(zero)])),
      flattened(fn, one),
    );
    return isComplex(p.dtype) && array_equal(sort(zeros), sort(conj(zeros))) ? real(p).copy() : p;
  },
);
