// SciPy's LU and Cholesky factors, and the solvers that use them again.

import { castTo, packedAs } from "../array/make.js";
import { type ArrayLike, type NDArray, wrap } from "../array/ndarray.js";
import { sidesOf } from "../backend/matrices.js";
import * as backend from "../backend/operations.js";
import type { Args } from "../base/args.js";
import { define } from "../base/define.js";
import { show, showList, ValueError } from "../base/errors.js";
import type { Reader } from "../base/signature.js";
import { type NamedTuple, namedTuple } from "../base/tuple.js";
import { checkCategory } from "../dtype/dtypes.js";
import { derive, doubleOf } from "../dtype/promotion.js";
import * as arg from "../engine/parameters.js";
import { stackDims } from "../layout/stack.js";
import { blank, elementsOf, type Strided } from "../memory/strided.js";
import { eye, tril, triu } from "../standard/creation/matrices.js";
import { arange } from "../standard/creation/ranges.js";
import { add } from "../standard/elementwise/arithmetic.js";
import { equal } from "../standard/elementwise/comparison.js";
import { take_along_axis } from "../standard/indexing.js";
import { broadcast_to } from "../standard/manipulation/broadcast.js";
import {
  checkFinite,
  type Inexact,
  type InexactOfBoth,
  inexactOf,
  matrices,
  type RealOf,
  squares,
  withRightSide,
} from "./driver.js";
import { type RightSideOptions, substitute, type Transposition, transposition } from "./solve.js";

/** SciPy's options for a matrix that is factorized. */
export interface FactorOptions {
  /** Has no effect: `a` is never overwritten. */
  overwrite_a?: boolean;
  /** Whether a NaN or an infinity in `a` is an error. */
  check_finite?: boolean;
}

/** What a factorization gave, or a list of the same two things. */
type Pair<A, B> = { readonly 0: A; readonly 1: B };

const pair: Reader<[unknown, unknown]> = (fn, name, value) => {
  if (typeof value !== "object" || value === null || !(0 in value && 1 in value) || 2 in value)
    throw new TypeError(`${fn}: ${name} must be the pair that the factorization gave, got ${show(value)}`);
  return [value[0], value[1]];
};

/** Where each of `m` rows ends after the exchanges that `pivots` lists, or with `sources` which row ends in each place. */
function permutationOf(fn: string, pivots: Strided, m: number, sources: boolean): NDArray {
  const steps = pivots.dims[pivots.dims.length - 1];
  const order = blank(fn, "int32", pivots.dims.with(-1, m));
  const [rows, exchanges] = [elementsOf(order), elementsOf(packedAs(fn, pivots, "float64"))];
  for (let first = 0, next = 0; first < rows.length; first += m, next += steps) {
    for (let i = 0; i < m; i++) rows[first + i] = i;
    for (let step = 0; step < steps; step++) {
      const i = sources ? step : steps - 1 - step;
      const other = exchanges[next + i];
      if (!(Number.isInteger(other) && other >= 0 && other < m))
        throw new ValueError(`${fn}: a pivot must be the index of one of ${m} rows, got ${other}`);
      const row = rows[first + other];
      rows[first + other] = rows[first + i];
      rows[first + i] = row;
    }
  }
  return wrap(order);
}

/** The matrices of `x` with row `rows[i]` in place `i`. The stacks broadcast. */
function takeRows(fn: string, x: Strided, rows: NDArray): NDArray {
  const stack = stackDims(fn, [
    { array: x, core: 2 },
    { array: rows, core: 1 },
  ]);
  const dims = [...stack, ...sidesOf(x)];
  return take_along_axis(broadcast_to(wrap(x), dims), broadcast_to(rows.get("...", null), dims), { axis: -2 });
}

type Lu<P, X> = NamedTuple<{ P: P; L: Inexact<X>; U: Inexact<X> }, [P, Inexact<X>, Inexact<X>]>;

/**
 * `a = P @ L @ U`, as SciPy gives it: a permutation, a lower triangle with ones on its diagonal, and an upper triangle.
 * @param a - The matrices, `(..., M, N)`. They may be singular.
 * @param permute_l - Give only `PL`, which is `P @ L`, and `U`.
 * @param overwrite_a - Has no effect.
 * @param check_finite - Refuse a NaN or an infinity. Unlike SciPy's, it is off by default.
 * @param p_indices - Give `P` as the rows of `L` that make `P @ L`.
 * @throws LinAlgError if `a` has fewer than 2 axes.
 * @example
 * np.linalg.lu([[1, 3], [2, 4]]).U; // array([[2., 4.], [0., 1.]])
 */
export const lu: {
  <X extends ArrayLike>(a: X, options?: FactorOptions & { permute_l?: false; p_indices?: false }): Lu<RealOf<X>, X>;
  <X extends ArrayLike>(a: X, options: FactorOptions & { permute_l?: false; p_indices: true }): Lu<NDArray<"int32">, X>;
  <X extends ArrayLike>(
    a: X,
    permute_l: true | (FactorOptions & { permute_l: true; p_indices?: boolean }),
  ): NamedTuple<{ PL: Inexact<X>; U: Inexact<X> }, [Inexact<X>, Inexact<X>]>;
} = /* @__PURE__ */ define(
  "linalg.lu",
  { a: matrices, "permute_l?": arg.flag, "overwrite_a?": arg.flag, "check_finite?": arg.flag, "p_indices?": arg.flag },
  ({ a, permute_l, check_finite, p_indices }, fn) => {
    checkFinite(fn, check_finite, a);
    const [m, n] = sidesOf(a);
    const dtype = inexactOf(a);
    const k = Math.min(m, n);
    const { factors, pivots } = backend.lu(fn, a, dtype);
    const [both, rows] = [wrap(factors), permutationOf(fn, pivots, m, false)];
    const L = add(tril(both.get("...", `:${k}`), -1), eye(m, k, 0, dtype));
    const U = triu(both.get("...", `:${k}`, ":"));
    if (permute_l) return namedTuple({ PL: takeRows(fn, L, rows), U });
    const P = p_indices ? rows : castTo(fn, equal(rows.get("...", null), arange(m)), derive("real", dtype));
    return namedTuple({ P, L, U });
  },
);

/**
 * The LU factorization with partial pivoting, in the form that `lu_solve` takes. `lu` has `U` on and above its diagonal and
 * `L` below it, and step `i` exchanged row `i` with row `piv[i]`. A singular matrix has a 0 on the diagonal.
 * @param a - The matrices, `(..., M, N)`.
 * @param overwrite_a - Has no effect.
 * @param check_finite - Refuse a NaN or an infinity; true by default.
 * @throws ValueError if an entry is not finite.
 * @example
 * const { lu, piv } = np.linalg.lu_factor([[1, 3], [2, 4]]);
 * lu; // array([[2., 4.], [0.5, 1.]])
 * piv.tolist(); // [1, 1]
 */
export const lu_factor: <X extends ArrayLike>(
  a: X,
  ...rest: Args<[overwrite_a: boolean, check_finite: boolean], FactorOptions>
) => NamedTuple<{ lu: Inexact<X>; piv: NDArray<"int32"> }, [Inexact<X>, NDArray<"int32">]> = /* @__PURE__ */ define(
  "linalg.lu_factor",
  { a: matrices, "overwrite_a?": arg.flag, "check_finite?": arg.flag },
  ({ a, check_finite = true }, fn) => {
    checkFinite(fn, check_finite, a);
    const { factors, pivots } = backend.lu(fn, a, inexactOf(a));
    return namedTuple({ lu: wrap(factors), piv: wrap(pivots) });
  },
);

/**
 * `solve` with factors from `lu_factor`, in time proportional to their size for each right side.
 * @param lu_and_piv - The factors of square matrices, and their pivots.
 * @param b - One vector, or a stack of matrices `(..., N, K)` that broadcasts.
 * @param trans - Solve with the matrix (0, the default), its transpose (1) or its conjugate transpose (2).
 * @param overwrite_b - Has no effect.
 * @param check_finite - Refuse a NaN or an infinity in `b`; true by default.
 * @throws LinAlgError if a matrix is singular.
 * @example
 * np.linalg.lu_solve(np.linalg.lu_factor([[1, 3], [2, 4]]), [7, 10]); // array([1., 2.])
 */
export const lu_solve: <A extends ArrayLike, B extends ArrayLike>(
  lu_and_piv: Pair<A, ArrayLike>,
  b: B,
  ...rest: Args<
    [trans: Transposition, overwrite_b: boolean, check_finite: boolean],
    RightSideOptions & { trans?: Transposition }
  >
) => InexactOfBoth<A, B> = /* @__PURE__ */ define(
  "linalg.lu_solve",
  { lu_and_piv: pair, b: arg.array, "trans?": transposition, "overwrite_b?": arg.flag, "check_finite?": arg.flag },
  ({ lu_and_piv, b, trans = "N", check_finite = true }, fn) => {
    const [factors, pivots] = [squares(fn, "lu", lu_and_piv[0]), arg.array(fn, "piv", lu_and_piv[1])];
    const [n] = sidesOf(factors);
    checkCategory(fn, pivots.dtype, "real-valued");
    if (pivots.dims.at(-1) !== n) throw new ValueError(`${fn}: needs ${n} pivots, got shape ${showList(pivots.dims)}`);
    checkFinite(fn, check_finite, b);
    const dtype = inexactOf(factors, b);
    const rows = permutationOf(fn, pivots, n, trans === "N");
    const [L, U] = [{ trans, lower: true, unit: true }, { trans }];
    return withRightSide(fn, n, b, (x) => {
      const halfway = substitute(
        fn,
        factors,
        trans === "N" ? takeRows(fn, x, rows) : x,
        doubleOf(dtype),
        trans === "N" ? L : U,
      );
      const solved = substitute(fn, factors, halfway, dtype, trans === "N" ? U : L);
      return trans === "N" ? solved : takeRows(fn, solved, rows);
    });
  },
);

/**
 * The Cholesky factor in the form that `cho_solve` takes: `c` has it in one triangle, and `lower` says which. As in SciPy,
 * the other triangle keeps the entries of `a`; `cholesky` clears it.
 * @param a - The Hermitian, positive definite matrices, `(..., N, N)`.
 * @param lower - Read and give the lower triangle, not the upper.
 * @param overwrite_a - Has no effect.
 * @param check_finite - Refuse a NaN or an infinity; true by default.
 * @throws LinAlgError if a matrix is not positive definite.
 * @example
 * np.triu(np.linalg.cho_factor([[4, 2], [2, 10]]).c); // array([[2., 1.], [0., 3.]])
 */
export const cho_factor: <X extends ArrayLike>(
  a: X,
  ...rest: Args<[lower: boolean, overwrite_a: boolean, check_finite: boolean], FactorOptions & { lower?: boolean }>
) => NamedTuple<{ c: Inexact<X>; lower: boolean }, [Inexact<X>, boolean]> = /* @__PURE__ */ define(
  "linalg.cho_factor",
  { a: squares, "lower?": arg.flag, "overwrite_a?": arg.flag, "check_finite?": arg.flag },
  ({ a, lower = false, check_finite = true }, fn) => {
    checkFinite(fn, check_finite, a);
    const factor = wrap(backend.cholesky(fn, a, inexactOf(a), !lower));
    return namedTuple({ c: add(factor, lower ? triu(a, 1) : tril(a, -1)), lower });
  },
);

/**
 * `solve` with a factor from `cho_factor` or `cholesky`, in time proportional to its size for each right side.
 * @param c_and_lower - The factors `(..., N, N)`, and whether they are in the lower triangle.
 * @param b - One vector, or a stack of matrices `(..., N, K)` that broadcasts.
 * @param overwrite_b - Has no effect.
 * @param check_finite - Refuse a NaN or an infinity; true by default.
 * @throws LinAlgError if a factor has a 0 on its diagonal.
 * @example
 * np.linalg.cho_solve(np.linalg.cho_factor([[4, 2], [2, 10]]), [8, 22]); // array([1., 2.])
 */
export const cho_solve: <A extends ArrayLike, B extends ArrayLike>(
  c_and_lower: Pair<A, boolean>,
  b: B,
  ...rest: Args<[overwrite_b: boolean, check_finite: boolean], RightSideOptions>
) => InexactOfBoth<A, B> = /* @__PURE__ */ define(
  "linalg.cho_solve",
  { c_and_lower: pair, b: arg.array, "overwrite_b?": arg.flag, "check_finite?": arg.flag },
  ({ c_and_lower, b, check_finite = true }, fn) => {
    const [c, lower] = [squares(fn, "c", c_and_lower[0]), arg.flag(fn, "lower", c_and_lower[1])];
    checkFinite(fn, check_finite, c, b);
    const dtype = inexactOf(c, b);
    return withRightSide(fn, sidesOf(c)[0], b, (x) => {
      const halfway = substitute(fn, c, x, doubleOf(dtype), { lower, trans: lower ? "N" : "C" });
      return substitute(fn, c, halfway, dtype, { lower, trans: lower ? "C" : "N" });
    });
  },
);
