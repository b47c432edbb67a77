// Cholesky, QR and the singular value decomposition.

import { type ArrayLike, type NDArray, wrap } from "../array/ndarray.js";
import { sidesOf } from "../backend/matrices.js";
import * as backend from "../backend/operations.js";
import type { Args } from "../base/args.js";
import { define } from "../base/define.js";
import { type NamedTuple, namedTuple } from "../base/tuple.js";
import { isComplex } from "../dtype/dtypes.js";
import * as arg from "../engine/parameters.js";
import { tril, triu } from "../standard/creation/matrices.js";
import { add } from "../standard/elementwise/arithmetic.js";
import { real } from "../standard/elementwise/complex.js";
import { adjoint, type Inexact, inexactOf, matrices, type RealOf, squares } from "./driver.js";

/**
 * The lower triangle `L` with `x = L @ Lᴴ`.
 * @param x - The Hermitian, positive definite matrices, `(..., N, N)`. Only the triangle of the result is read.
 * @param upper - Give the upper triangle `Lᴴ` instead.
 * @throws LinAlgError if a matrix is not positive definite.
 * @example
 * np.linalg.cholesky([[4, 2], [2, 10]]); // array([[2., 0.], [1., 3.]])
 */
export const cholesky: <X extends ArrayLike>(x: X, options?: { upper?: boolean }) => Inexact<X> =
  /* @__PURE__ */ define("linalg.cholesky", { "x|a": squares }, { "upper?": arg.flag }, ({ x, upper = false }, fn) =>
    wrap(backend.cholesky(fn, x, inexactOf(x), upper)),
  );

type Mode = "reduced" | "complete";

/**
 * `x = Q @ R`, with orthonormal columns in `Q` and an upper triangular `R`, by Householder reflectors.
 * @param x - The matrices, `(..., M, N)`.
 * @param mode - `Q` has `min(M, N)` columns if `"reduced"` (the default), and `M` if `"complete"`. `"r"` gives `R` alone.
 * @throws LinAlgError if `x` has fewer than 2 axes.
 * @example
 * np.linalg.qr([[3], [4]]).Q; // array([[-0.6], [-0.8]])
 */
export const qr: {
  <X extends ArrayLike>(
    x: X,
    ...rest: Args<[mode: Mode], { mode?: Mode }>
  ): NamedTuple<{ Q: Inexact<X>; R: Inexact<X> }, [Inexact<X>, Inexact<X>]>;
  <X extends ArrayLike>(x: X, mode: "r" | { mode: "r" }): Inexact<X>;
} = /* @__PURE__ */ define(
  "linalg.qr",
  { "x|a": matrices, "mode?": ["reduced", "complete", "r"] },
  ({ x, mode }, fn) => {
    const [m, n] = sidesOf(x);
    const { Q, R } = backend.qr(fn, x, inexactOf(x), mode === "complete" ? m : Math.min(m, n), mode !== "r");
    return Q ? namedTuple({ Q: wrap(Q), R: wrap(R) }) : wrap(R);
  },
);

/** The Hermitian matrices that have the lower triangles of `x`. */
export function hermitianOf(fn: string, x: NDArray): NDArray {
  const below = tril(squares(fn, "x", x), -1);
  return add(add(below, adjoint(below)), triu(tril(isComplex(x.dtype) ? real(x) : x)));
}

/** The singular values of matrices, descending. */
export function singularValues(fn: string, a: NDArray): NDArray {
  return wrap(backend.svd(fn, a, inexactOf(a), "none").S);
}

/** The same with their vectors. */
export function singularSystem(fn: string, a: NDArray, full: boolean): { U: NDArray; S: NDArray; Vh: NDArray } {
  const { S, U = S, Vh = S } = backend.svd(fn, a, inexactOf(a), full ? "full" : "reduced");
  return { U: wrap(U), S: wrap(S), Vh: wrap(Vh) };
}

/**
 * `x = U @ diag(S) @ Vh`, with `S` descending, by bidiagonalisation and implicit QR.
 * @param x - The matrices, `(..., M, N)`.
 * @param full_matrices - Whether `U` and `Vh` are square, as by default, or have only `min(M, N)` vectors.
 * @param compute_uv - If false, the result is `S` alone.
 * @param hermitian - Take each matrix to be Hermitian, and read only its lower triangle.
 * @throws LinAlgError if an entry is not finite.
 * @example
 * const { U, S, Vh } = np.linalg.svd([[0, 2], [3, 0]]);
 * S; // array([3., 2.])
 */
export const svd: {
  <X extends ArrayLike>(
    x: X,
    ...rest: Args<
      [full_matrices: boolean, compute_uv: true, hermitian: boolean],
      { full_matrices?: boolean; compute_uv?: true; hermitian?: boolean }
    >
  ): NamedTuple<{ U: Inexact<X>; S: RealOf<X>; Vh: Inexact<X> }, [Inexact<X>, RealOf<X>, Inexact<X>]>;
  <X extends ArrayLike>(x: X, options: { full_matrices?: boolean; compute_uv: false; hermitian?: boolean }): RealOf<X>;
  <X extends ArrayLike>(x: X, full_matrices: boolean, compute_uv: false, hermitian?: boolean): RealOf<X>;
} = /* @__PURE__ */ define(
  "linalg.svd",
  { "x|a": matrices, "full_matrices?": arg.flag, "compute_uv?": arg.flag, "hermitian?": arg.flag },
  ({ x, full_matrices = true, compute_uv = true, hermitian }, fn) => {
    const a = hermitian ? hermitianOf(fn, x) : x;
    return compute_uv ? namedTuple(singularSystem(fn, a, full_matrices)) : singularValues(fn, a);
  },
);

/**
 * The singular values of each matrix, descending.
 * @param x - The matrices, `(..., M, N)`.
 * @throws LinAlgError if an entry is not finite.
 * @example
 * np.linalg.svdvals([[0, 2], [3, 0]]); // array([3., 2.])
 */
export const svdvals: <X extends ArrayLike>(x: X) => RealOf<X> = /* @__PURE__ */ define(
  "linalg.svdvals",
  { x: matrices },
  ({ x }, fn) => singularValues(fn, x),
);
