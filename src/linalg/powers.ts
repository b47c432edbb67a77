// Powers and exponentials of matrices.

import { allocate, castTo } from "../array/make.js";
import type { ArrayLike, NDArray } from "../array/ndarray.js";
import type { SparseLike, SparseOf } from "../array/sparse-like.js";
import type { DTypeOf } from "../array/types.js";
import { bind, type Int, toInt, unwrap } from "../base/args.js";
import { OVERRIDE, overrides } from "../base/override.js";
import type { DType, FloatingDType } from "../dtype/dtypes.js";
import { matrixError } from "../engine/stack.js";
import { filled } from "../standard/creation/filled.js";
import { eye } from "../standard/creation/matrices.js";
import { add, multiply, subtract } from "../standard/elementwise/arithmetic.js";
import { greater_equal, isfinite, maximum } from "../standard/elementwise/comparison.js";
import { divide } from "../standard/elementwise/division.js";
import { log2, pow } from "../standard/elementwise/exponential.js";
import { ceil } from "../standard/elementwise/rounding.js";
import { matmul } from "../standard/linear-algebra.js";
import { argmin } from "../standard/searching/extremes.js";
import { where } from "../standard/searching/where.js";
import { all, max } from "../standard/statistics/reductions.js";
import { doubleOf, type Inexact, inexactOf, toSquare } from "./driver.js";
import { matrix_norm } from "./norms.js";
import { inverseOf, solve } from "./solve.js";

/** Each matrix to the whole power `n`, by repeated squaring. As in NumPy, integers stay integers unless `n` is negative. */
export function matrix_power<D extends FloatingDType>(x: NDArray<D>, n: Int): NDArray<D>;
export function matrix_power<X extends ArrayLike>(x: X, n: Int): NDArray<DTypeOf<X>> | Inexact<X>;
export function matrix_power(x: SparseLike & { Offset: number }, n: Int): SparseOf<DType>;
export function matrix_power(x: unknown, ...rest: unknown[]): unknown {
  if (overrides(x)) return x[OVERRIDE]("linalg.matrix_power", [x, ...rest]);
  const fn = "linalg.matrix_power";
  const given = unwrap(bind(fn, rest, ["n"]).n);
  const [a, order] = toSquare(fn, x);
  const sign = Math.sign(toInt(fn, "n", given));
  if (sign === 0) return filled(fn, a.dims, eye(order, { dtype: a.dtype }));
  const base = sign < 0 ? inverseOf(fn, a) : a;
  let result = base.copy();
  for (const bit of (BigInt(given as number | bigint) * BigInt(sign)).toString(2).slice(1)) {
    result = matmul(result, result);
    if (bit === "1") result = matmul(result, base);
  }
  return result;
}

/** Up to this size, the Padé approximant of degree 13 is exact to double precision (Higham, 2005). */
const REACH = 5.371920351148152;

/** The exponential of each matrix, by scaling and squaring a Padé approximant. */
export function expm<X extends ArrayLike>(a: X): Inexact<X>;
export function expm(x: unknown, ...rest: unknown[]): NDArray {
  const fn = "linalg.expm";
  bind(fn, rest, []);
  const [given, n] = toSquare(fn, x);
  const dtype = inexactOf(given);
  if (given.size === 0) return allocate(fn, dtype, given.dims);
  const a = castTo(fn, given, doubleOf(dtype));
  const sizeOfEach = (m: NDArray) => matrix_norm(m, { ord: 1, keepdims: true });
  const size = sizeOfEach(a);
  if (!all(isfinite(size)).item())
    throw matrixError(fn, Number(argmin(isfinite(size))), a.dims.slice(0, -2), "has an entry that is not finite");

  // Powers can be far smaller than the norm suggests, and needless squarings lose accuracy (Al-Mohy and Higham, 2009).
  const unit = maximum(size, 1);
  const b = divide(a, unit);
  const b2 = matmul(b, b);
  const b4 = matmul(b2, b2);
  const growth = maximum(maximum(pow(sizeOfEach(b4), 1 / 4), pow(sizeOfEach(matmul(b4, b2)), 1 / 6)), 1e-40);
  const halvings = maximum(ceil(log2(multiply(unit, divide(growth, REACH)))), 0);

  const scaled = multiply(a, pow(0.5, halvings));
  const second = matmul(scaled, scaled);
  const terms = [1];
  for (let k = 1; k <= 13; k++) terms.push((terms[k - 1] * (14 - k)) / (k * (27 - k)));
  const identity = eye(n);
  const series = (top: number): NDArray => {
    let total: NDArray = add(multiply(second, terms[top]), multiply(identity, terms[top - 2]));
    for (let k = top - 4; k >= 0; k -= 2) total = add(matmul(second, total), multiply(identity, terms[k]));
    return total;
  };
  const [odd, even] = [matmul(scaled, series(13)), series(12)];
  let result: NDArray = solve(subtract(even, odd), add(even, odd));
  for (let k = Number(max(halvings)); k > 0; k--)
    result = where(greater_equal(halvings, k), matmul(result, result), result);
  return castTo(fn, result, dtype);
}
