// Least squares by the method of Paige and Saunders, "LSQR: An algorithm for sparse linear equations and sparse least
// squares", with the stopping rules and defaults of SciPy's sparse/linalg/_isolve/lsqr.py.

import { toArrayOf } from "../../array/make.js";
import type { ArrayLike, NDArray } from "../../array/ndarray.js";
import * as backend from "../../backend/operations.js";
import type { Args, Int } from "../../base/args.js";
import { define } from "../../base/define.js";
import { LinAlgError } from "../../base/errors.js";
import type { Arguments } from "../../base/signature.js";
import { type NamedTuple, namedTuple } from "../../base/tuple.js";
import { type DType, isComplex } from "../../dtype/dtypes.js";
import type { Derive } from "../../dtype/promotion.js";
import * as arg from "../../engine/parameters.js";
import { checkVector, tolerance } from "./iterative.js";
import type { Computed } from "./matrices.js";
import { applying, type OperatorLike, operator } from "./operator.js";
import { arrayOf, lengthOf, type Vector, vectorOf, workingDType } from "./vectors.js";

/** The options of `lsqr`. */
export interface LsqrOptions {
  /** Adds `damp² |x - x0|²` to what is minimized. */
  damp?: number;
  /** The relative accuracy of `A`; 1e-6 by default. */
  atol?: number;
  /** The relative accuracy of `b`; 1e-6 by default. */
  btol?: number;
  /** It stops if its estimate of the condition number passes this; 1e8 by default, and 0 for no limit. */
  conlim?: number;
  /** The most iterations; twice the number of columns by default. */
  iter_lim?: Int | null;
  /** Whether to print how it ended. */
  show?: boolean;
  /** Whether to estimate `var`. */
  calc_var?: boolean;
  /** The first guess; zeros by default. */
  x0?: ArrayLike | null;
}

/** The numbers in the result of `lsqr`. */
export interface LsqrSummary {
  /**
   * Why it stopped: 0, the first guess is exact; 1, `x` solves the system; 2, it solves the least-squares problem; 3, the
   * condition number passed `conlim`; 4 to 6, the same to the precision of a double; 7, the iterations ran out.
   */
  istop: number;
  /** The number of iterations. */
  itn: number;
  /** `|b - A x|`. */
  r1norm: number;
  /** The same with the damping term. */
  r2norm: number;
  /** An estimate of the Frobenius norm of `A`, with its damping. */
  anorm: number;
  /** An estimate of its condition number. */
  acond: number;
  /** An estimate of `|A.H (b - A x) - damp² (x - x0)|`. */
  arnorm: number;
  /** `|x - x0|`. */
  xnorm: number;
}

/** With `calc_var`, `var` estimates the diagonal of the inverse of `A.H @ A + damp² I`. */
export type LsqrResult<D extends DType = DType> = NamedTuple<
  { x: NDArray<D> } & LsqrSummary & { var: NDArray<"float64"> },
  [NDArray<D>, number, number, number, number, number, number, number, number, NDArray<"float64">]
>;

const LSQR = {
  A: operator,
  b: arg.array,
  "damp?": tolerance,
  "atol?": tolerance,
  "btol?": tolerance,
  "conlim?": tolerance,
  "iter_lim?": arg.count,
  "show?": arg.flag,
  "calc_var?": arg.flag,
  "x0?": arg.unchecked,
} as const;

const ITERATIONS_RAN_OUT = 7;

/** Solves for `x`, which starts as the first guess, and adds to `variance` if there is one. */
function minimize(
  fn: string,
  given: Arguments<typeof LSQR>,
  complex: boolean,
  b: Vector,
  x: Vector,
  variance?: Vector,
): LsqrSummary {
  const { A, damp = 0, atol = 1e-6, btol = 1e-6, conlim = 1e8, iter_lim = 2 * A.shape[1] } = given;
  const [times, timesAdjoint] = [A, A.H].map((a) => applying(fn, a, complex));
  const normalize = (vector: Vector) => {
    const length = lengthOf(vector);
    if (!Number.isFinite(length)) throw new LinAlgError(`${fn}: met a value that is not finite`);
    if (length > 0) backend.scaleVector(vector, 1 / length);
    return length;
  };

  // The bidiagonalization of Golub and Kahan starts with `beta u = b - A x` and `alpha v = A.H u`.
  const u = backend.blend(1, b, -1, times(x));
  let beta = normalize(u);
  const v = timesAdjoint(u);
  let alpha = normalize(v);
  const [w, change, bnorm] = [v.slice(), new Float64Array(x.length), lengthOf(b) || beta];
  let [rhoBar, phiBar, dampedPart, inverseNorm] = [alpha, beta, 0, 0];
  let [itn, r2norm, anorm, arnorm, xnorm] = [0, beta, 0, alpha * beta, 0];
  let istop = alpha === 0 || beta === 0 ? 0 : ITERATIONS_RAN_OUT;
  while (istop === ITERATIONS_RAN_OUT && itn < iter_lim) {
    itn++;
    beta = normalize(backend.blend(1, times(v), -alpha, u));
    anorm = Math.hypot(anorm, alpha, beta, damp);
    alpha = normalize(backend.blend(1, timesAdjoint(u), -beta, v));

    // One rotation clears the damping, and another the entry under the diagonal.
    const damped = Math.hypot(rhoBar, damp);
    dampedPart = Math.hypot(dampedPart, (damp / damped) * phiBar);
    phiBar *= rhoBar / damped;
    const rho = Math.hypot(damped, beta);
    const [cosine, sine] = [damped / rho, beta / rho];
    backend.blend((cosine * phiBar) / rho, w, 1, change);
    inverseNorm = Math.hypot(inverseNorm, lengthOf(w) / rho);
    for (let i = 0; variance && i < w.length; i++) variance[complex ? i >> 1 : i] += (w[i] / rho) ** 2;
    backend.blend(1, v, (-sine * alpha) / rho, w);
    [rhoBar, phiBar] = [-cosine * alpha, sine * phiBar];

    [xnorm, r2norm] = [lengthOf(change), Math.hypot(phiBar, dampedPart)];
    arnorm = alpha * Math.abs(cosine * phiBar);
    const [residual, reach] = [r2norm / bnorm, anorm * (xnorm / bnorm)];
    const gradient = (alpha / anorm) * (Math.abs(cosine * phiBar) / r2norm);
    const acond = anorm * inverseNorm;
    const reasons = [
      residual <= btol + atol * reach,
      gradient <= atol,
      conlim > 0 && acond >= conlim,
      residual / (1 + reach) <= Number.EPSILON / 2,
      gradient <= Number.EPSILON / 2,
      1 / acond <= Number.EPSILON / 2,
    ];
    istop = reasons.indexOf(true) + 1 || ITERATIONS_RAN_OUT;
  }
  const r1norm = lengthOf(backend.blend(1, b, -1, times(backend.blend(1, change, 1, x))));
  return {
    istop,
    itn,
    r1norm,
    r2norm: Math.hypot(r1norm, damp * xnorm),
    anorm,
    acond: anorm * inverseNorm,
    arnorm,
    xnorm,
  };
}

type Result<M, B> = LsqrResult<Derive<"double", Computed<M, B>>>;

/**
 * The `x` that minimizes `|A x - b|² + damp² |x - x0|²`, for a matrix of any shape and rank. Check `istop`.
 * @param A - The matrix, or an operator with `rmatvec`.
 * @param b - The right side.
 * @param damp - The damping; 0 by default.
 * @param atol - The relative accuracy of `A`; 1e-6 by default.
 * @param btol - The relative accuracy of `b`; 1e-6 by default.
 * @param conlim - It stops if its estimate of the condition number passes this; 1e8 by default.
 * @param iter_lim - The most iterations; twice the number of columns by default.
 * @param show - Whether to print how it ended.
 * @param calc_var - Whether to estimate `var`.
 * @param x0 - The first guess; zeros by default.
 * @throws ValueError if the shapes do not fit.
 * @throws LinAlgError if a value is not finite.
 * @example
 * const { x, istop } = np.sparse.linalg.lsqr(np.sparse.csr_array([[1, 0], [1, 0], [0, 2]]), [1, 3, 2]);
 * np.round(x, 9); // array([2., 1.])
 * istop; // 2
 */
export const lsqr: {
  <M extends OperatorLike, B extends ArrayLike>(
    A: M,
    b: B,
    ...rest: Args<
      [
        damp: number,
        atol: number,
        btol: number,
        conlim: number,
        iter_lim: Int | null,
        show: boolean,
        calc_var: boolean,
        x0: ArrayLike | null,
      ],
      LsqrOptions
    >
  ): Result<M, B>;
  <M extends OperatorLike, B extends ArrayLike>(A: M, args: { b: B } & LsqrOptions): Result<M, B>;
  <M extends OperatorLike, B extends ArrayLike>(args: { A: M; b: B } & LsqrOptions): Result<M, B>;
} = /* @__PURE__ */ define("sparse.linalg.lsqr", LSQR, (given, fn) => {
  const { A, b, x0, calc_var, show } = given;
  const [m, n] = A.shape;
  const complex = isComplex(A.dtype) || isComplex(b.dtype);
  const dtype = workingDType(complex);
  const right = vectorOf(fn, checkVector(fn, "b", b, m), complex);
  const guess = x0 === undefined ? undefined : checkVector(fn, "x0", toArrayOf(fn, x0, dtype), n);
  const x = guess ? vectorOf(fn, guess, complex) : new Float64Array(complex ? 2 * n : n);
  const variance = new Float64Array(n);
  const summary = minimize(fn, given, complex, right, x, calc_var ? variance : undefined);
  if (show)
    console.log(
      `${fn}: ${Object.entries(summary)
        .map((entry) => entry.join(" "))
        .join(", ")}`,
    );
  return namedTuple({ x: arrayOf(fn, x, dtype), ...summary, var: arrayOf(fn, variance, "float64") });
});
