// What follows from dropping small singular values: rank, pseudo-inverse and least squares.

import { castTo, toArrayOf } from "../array/make.js";
import type { ArrayLike, NDArray } from "../array/ndarray.js";
import { sidesOf } from "../backend/matrices.js";
import type { Args } from "../base/args.js";
import { define } from "../base/define.js";
import { LinAlgError, showList, ValueError } from "../base/errors.js";
import type { Reader } from "../base/signature.js";
import { type NamedTuple, namedTuple } from "../base/tuple.js";
import type { FloatingDType } from "../dtype/dtypes.js";
import { derive, doubleOf } from "../dtype/promotion.js";
import * as arg from "../engine/parameters.js";
import { finfo } from "../standard/data-types.js";
import { multiply, subtract } from "../standard/elementwise/arithmetic.js";
import { greater } from "../standard/elementwise/comparison.js";
import { divide } from "../standard/elementwise/division.js";
import { square } from "../standard/elementwise/powers.js";
import { abs } from "../standard/elementwise/signs.js";
import { matmul } from "../standard/linear-algebra.js";
import { count_nonzero, where } from "../standard/searching/where.js";
import { all, any } from "../standard/statistics/reductions.js";
import { sum } from "../standard/statistics/sum.js";
import { hermitianOf, singularSystem, singularValues } from "./decompositions.js";
import { adjoint, type Inexact, type InexactOfBoth, inexactOf, matrices, type RealOf } from "./driver.js";

/** The options of `matrix_rank` and `pinv`. */
export interface RankOptions {
  /** A singular value at most this fraction of the largest counts as 0. By default, `max(M, N)` epsilons of the dtype. */
  rtol?: ArrayLike | null;
  /** Take each matrix to be Hermitian, and read only its lower triangle. */
  hermitian?: boolean;
}

/** One bound, or one for each matrix of a stack, with an axis for its singular values. */
const tolerance: Reader<NDArray> = (fn, _, value) => toArrayOf(fn, value, "float64").get("...", null);

/** The matrices in double precision, or the Hermitian ones that have their lower triangles. */
function inDouble(fn: string, x: NDArray, hermitian?: boolean): NDArray {
  return castTo(fn, hermitian ? hermitianOf(fn, x) : x, doubleOf(x.dtype));
}

/** The standard's default `rtol`. */
function defaultTolerance(x: NDArray): number {
  return Math.max(...sidesOf(x)) * finfo(inexactOf(x) as FloatingDType).eps;
}

/** Which singular values are above `rtol` times the largest of their matrix. */
function significant(S: NDArray, rtol: NDArray | number): NDArray<"bool"> {
  return greater(S, multiply(S.get("...", ":1"), rtol));
}

/**
 * The number of singular values of each matrix that are not negligible.
 * @param x - The matrices, `(..., M, N)`. As in NumPy, a vector has rank 1 unless it is all zeros.
 * @param tol - A singular value up to this counts as 0.
 * @param hermitian - Take each matrix to be Hermitian, and read only its lower triangle.
 * @param rtol - The same as a fraction of the largest; by default, `max(M, N)` epsilons of the dtype.
 * @throws ValueError if both `tol` and `rtol` are given.
 * @example
 * np.linalg.matrix_rank([[1, 2], [2, 4]]); // array(1)
 */
export const matrix_rank: (
  x: ArrayLike,
  ...rest: Args<[tol: ArrayLike | null, hermitian: boolean], RankOptions & { tol?: ArrayLike | null }>
) => NDArray<"int64"> = /* @__PURE__ */ define(
  "linalg.matrix_rank",
  { "x|A": arg.array, "tol?": tolerance, "hermitian?": arg.flag },
  { "rtol?": tolerance },
  ({ x, tol, hermitian, rtol }, fn) => {
    if (tol && rtol) throw new ValueError(`${fn}: give tol or rtol, not both`);
    if (x.ndim < 2) return count_nonzero(any(x));
    const S = singularValues(fn, inDouble(fn, x, hermitian));
    return count_nonzero(tol ? greater(S, tol) : significant(S, rtol ?? defaultTolerance(x)), -1);
  },
);

/** V S⁺ Uᴴ b, or without `b` the pseudo-inverse itself. */
function pseudoSolve(
  fn: string,
  a: NDArray,
  rtol: NDArray | number,
  b?: NDArray,
): { x: NDArray; S: NDArray; kept: NDArray } {
  const { U, S, Vh } = singularSystem(fn, a, false);
  const kept = significant(S, rtol);
  const weights = divide(
    b ? matmul(adjoint(U), b) : adjoint(U),
    where(kept, S, Number.POSITIVE_INFINITY).get("...", null),
  );
  return { x: matmul(adjoint(Vh), weights), S, kept };
}

/**
 * The Moore-Penrose pseudo-inverse of each matrix, by the SVD.
 * @param x - The matrices, `(..., M, N)`.
 * @param rcond - NumPy's name for `rtol`.
 * @param hermitian - Take each matrix to be Hermitian, and read only its lower triangle.
 * @param rtol - A singular value up to this fraction of the largest counts as 0; by default, `max(M, N)` epsilons of the dtype.
 * @throws LinAlgError if an entry is not finite.
 * @example
 * np.linalg.pinv([[2, 0], [0, 0]]); // array([[0.5, 0.], [0., 0.]])
 */
export const pinv: <X extends ArrayLike>(
  x: X,
  ...rest: Args<[rcond: ArrayLike | null, hermitian: boolean], RankOptions & { rcond?: ArrayLike | null }>
) => Inexact<X> = /* @__PURE__ */ define(
  "linalg.pinv",
  { "x|a": matrices, "rcond?": tolerance, "hermitian?": arg.flag },
  { "rtol?": tolerance },
  ({ x, rcond, hermitian, rtol }, fn) => {
    if (rcond && rtol) throw new ValueError(`${fn}: give rtol or rcond, not both`);
    return castTo(
      fn,
      pseudoSolve(fn, inDouble(fn, x, hermitian), rtol ?? rcond ?? defaultTolerance(x)).x,
      inexactOf(x),
    );
  },
);

type Fit<X, R> = NamedTuple<{ x: X; residuals: R; rank: NDArray<"int64">; s: R }, [X, R, NDArray<"int64">, R]>;

/**
 * The shortest `x` that minimises `|a @ x - b|`, by the SVD, with the rank and singular values `s` of `a`. `residuals` has
 * the squared error for each column of `b`; as in NumPy it is empty unless every `a` is tall and of full rank.
 * @param a - The matrices, `(..., M, N)`.
 * @param b - One vector, or a stack of matrices `(..., M, K)` that broadcasts.
 * @param rcond - A singular value up to this fraction of the largest counts as 0. Every dtype is solved in double
 *   precision, so the default is `max(M, N)` epsilons of float64.
 * @throws LinAlgError if `b` does not have `M` rows, or an entry of `a` is not finite.
 * @example
 * np.linalg.lstsq([[1], [1]], [1, 3]).x; // array([2.])
 */
export const lstsq: <A extends ArrayLike, B extends ArrayLike>(
  a: A,
  b: B,
  ...rest: Args<[rcond: number | null], { rcond?: number | null }>
) => Fit<InexactOfBoth<A, B>, RealOf<InexactOfBoth<A, B>>> = /* @__PURE__ */ define(
  "linalg.lstsq",
  { a: matrices, b: arg.array, "rcond?": arg.real },
  (args, fn) => {
    const [m, n] = sidesOf(args.a);
    const isVector = args.b.ndim === 1;
    const dtype = inexactOf(args.a, args.b);
    const [a, b] = [args.a, isVector ? args.b.get(":", null) : args.b].map((x) => castTo(fn, x, doubleOf(dtype)));
    if (b.dims.at(-2) !== m)
      throw new LinAlgError(`${fn}: the right side needs ${m} rows, got shape ${showList(args.b.dims)}`);
    const { rcond = Math.max(m, n) * Number.EPSILON } = args;
    const { x, S, kept } = pseudoSolve(fn, a, rcond < 0 ? Number.EPSILON : rcond, b);
    const errors = sum(square(abs(subtract(matmul(a, x), b))), -2);
    const residuals = m > n && all(kept).item() ? errors : errors.get("...", ":0");
    return namedTuple({
      x: castTo(fn, isVector ? x.get("...", 0) : x, dtype),
      residuals: castTo(fn, residuals, derive("real", dtype)),
      rank: count_nonzero(kept, -1),
      s: castTo(fn, S, derive("real", dtype)),
    });
  },
);
