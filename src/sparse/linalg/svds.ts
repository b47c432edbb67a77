// A few singular values, from the eigenvectors of `A.H @ A`.

import { packedAs } from "../../array/make.js";
import type { ArrayLike, NDArray } from "../../array/ndarray.js";
import type { ArrayOf } from "../../array/types.js";
import * as backend from "../../backend/operations.js";
import type { Args, Int } from "../../base/args.js";
import { isOptions, toChoice } from "../../base/args.js";
import { define } from "../../base/define.js";
import { show } from "../../base/errors.js";
import type { Reader } from "../../base/signature.js";
import { type NamedTuple, namedTuple } from "../../base/tuple.js";
import type { DType } from "../../dtype/dtypes.js";
import { type Derive, derive } from "../../dtype/promotion.js";
import * as arg from "../../engine/parameters.js";
import { svd } from "../../linalg/index.js";
import { conj } from "../../standard/elementwise/complex.js";
import { matmul } from "../../standard/linear-algebra.js";
import { tolerance } from "./iterative.js";
import { eigenpairs } from "./lanczos.js";
import type { Computed } from "./matrices.js";
import { applying, type OperatorLike, operator } from "./operator.js";
import { resultDType } from "./solve.js";
import { type Search, type Seed, type SpectralOptions, searchFor, seed } from "./spectral-arguments.js";
import { type Apply, gainOf, rowsOf, unitVector, type Vector } from "./vectors.js";

/** The options of `svds`. */
export interface SvdsOptions extends SpectralOptions {
  /** The largest values, as by default, or the smallest. */
  which?: "LM" | "SM";
  /** Both sets of vectors, as by default, neither, or the one named. */
  return_singular_vectors?: boolean | "u" | "vh";
  /** Has no effect. It chooses among SciPy's libraries. */
  solver?: "arpack" | "lobpcg" | "propack";
  /** The same as `rng`. */
  random_state?: Seed | null;
  /** Has no effect, as in SciPy, where no solver has options of its own yet. */
  options?: Readonly<Record<string, unknown>> | null;
}

/** Ascending singular values `s`, with `A @ vh.H = u * s`. A set of vectors that was not asked for is `Missing`. */
export type SvdsResult<D extends DType = DType, Missing = never> = NamedTuple<
  { u: NDArray<D> | Missing; s: NDArray<Derive<"real", D>>; vh: NDArray<D> | Missing },
  [NDArray<D> | Missing, NDArray<Derive<"real", D>>, NDArray<D> | Missing]
>;

type Leading = [k: Int, ncv: Int | null, tol: number, which: "LM" | "SM", v0: ArrayLike | null, maxiter: Int | null];
type Trailing = [solver: SvdsOptions["solver"], rng: Seed | null, options: null];
type Both = SvdsOptions & { return_singular_vectors?: true };
type One = SvdsOptions & { return_singular_vectors: "u" | "vh" };
type Neither = SvdsOptions & { return_singular_vectors: false };
type Values<M> = ArrayOf<Derive<"real", Computed<M>>>;

const vectorChoice: Reader<boolean | "u" | "vh"> = (fn, name, value) =>
  typeof value === "string" ? toChoice(fn, name, value, ["u", "vh"]) : arg.flag(fn, name, value);

const solverOptions: Reader<void> = (fn, name, value) => {
  if (!isOptions(value)) throw new TypeError(`${fn}: ${name} must be a plain object, got ${show(value)}`);
};

/** `k` eigenvectors of `A.H @ A`, which is scaled so that the squares neither overflow nor vanish. */
function rightVectors(fn: string, search: Search, times: Apply, timesAdjoint: Apply, which: "LM" | "SM", k: number) {
  const shrink = 1 / (gainOf(times, search.draw(), timesAdjoint) || 1);
  const apply = (x: Vector) => backend.scaleVector(timesAdjoint(backend.scaleVector(times(x), shrink)), shrink);
  return eigenpairs(fn, { ...search, apply }, which === "LM" ? "LA" : "SA", k).map(({ vector }) => vector);
}

/**
 * `k` singular values of a matrix in ascending order, each as often as it repeats, and their vectors.
 * @param A - The matrix, or an operator with `rmatvec`.
 * @param k - How many to find; 6 by default.
 * @param ncv - How many vectors the basis holds; `max(2 k + 1, 20)` by default.
 * @param tol - The relative accuracy; by default the precision of the dtype.
 * @param which - `"LM"` for the largest, as by default, or `"SM"` for the smallest.
 * @param v0 - The first starting vector, as long as the shorter axis.
 * @param maxiter - The most restarts in one search; ten times the shorter axis by default.
 * @param return_singular_vectors - If false, the result is the array of values. With `"u"` or `"vh"`, the other is `null`.
 * @param solver - Has no effect.
 * @param rng - Seeds the starting vectors, which otherwise are the same in every call.
 * @param options - Has no effect, as in SciPy.
 * @throws LinAlgError if it does not converge.
 * @throws ValueError if `k` is more than the shorter axis.
 * @example
 * np.round(np.sparse.linalg.svds(np.sparse.diags([3, -7, 1, 5]), 2).s, 9); // array([5., 7.])
 */
export const svds: {
  <M extends OperatorLike>(
    A: M,
    ...rest: Args<[...Leading, vectors: true, ...Trailing], Both>
  ): SvdsResult<Computed<M>>;
  <M extends OperatorLike>(A: M, ...rest: [Neither] | [k: Int, Neither]): Values<M>;
  <M extends OperatorLike>(A: M, ...rest: [One] | [k: Int, One]): SvdsResult<Computed<M>, null>;
  <M extends OperatorLike>(args: { A: M } & Both): SvdsResult<Computed<M>>;
  <M extends OperatorLike>(args: { A: M } & Neither): Values<M>;
  <M extends OperatorLike>(args: { A: M } & One): SvdsResult<Computed<M>, null>;
  <M extends OperatorLike>(
    A: M,
    ...rest: Args<[...Leading, vectors: boolean | "u" | "vh", ...Trailing], SvdsOptions>
  ): SvdsResult<Computed<M>, null> | Values<M>;
} = /* @__PURE__ */ define(
  "sparse.linalg.svds",
  {
    A: operator,
    "k?": arg.count,
    "ncv?": arg.count,
    "tol?": tolerance,
    "which?": ["LM", "SM"],
    "v0?": arg.array,
    "maxiter?": arg.count,
    "return_singular_vectors?": vectorChoice,
    "solver?": ["arpack", "lobpcg", "propack"],
    "rng|random_state?": seed,
    "options?": solverOptions,
  },
  ({ A, k = 6, which = "LM", return_singular_vectors: wanted = true, ...given }, fn) => {
    const isWide = A.shape[0] < A.shape[1];
    const tall = isWide ? A.H : A;
    const [m, n] = tall.shape;
    const dtype = resultDType(A.dtype);
    const search = searchFor(fn, n, dtype, { ...given, k });
    const [times, timesAdjoint] = [tall, tall.H].map((a) => applying(fn, a, search.complex));
    // A space that the search would span is taken whole, so that no digits are lost to the squares.
    const basis =
      n <= search.ncv
        ? Array.from({ length: n }, (_, j) => unitVector(n, j, search.complex))
        : rightVectors(fn, search, times, timesAdjoint, which, k);

    // The values come from the matrix itself on that basis, which regains digits that the squares lost.
    const { U, S, Vh } = svd(
      rowsOf(
        fn,
        basis.map((v) => times(v)),
        m,
        search.complex,
      ).T,
      { full_matrices: false },
    );
    const chosen = which === "LM" ? `${k - 1}::-1` : `:${-k - 1}:-1`;
    const s = packedAs(fn, S.get(chosen), derive("real", dtype));
    if (wanted === false) return s;
    const [left, right] = [U.get(":", chosen), matmul(Vh.get(chosen), conj(rowsOf(fn, basis, n, search.complex)))];
    const [u, vh] = (isWide ? [conj(right).T, conj(left).T] : [left, right]).map((x) => packedAs(fn, x, dtype));
    const fields = { u: wanted === "vh" ? null : u, s, vh: wanted === "u" ? null : vh };
    return namedTuple<typeof fields, [NDArray | null, NDArray, NDArray | null]>(fields);
  },
);
