// The action of the matrix exponential, by the scaled Taylor series of Al-Mohy and Higham, "Computing the Action of the
// Matrix Exponential", as given in SciPy's sparse/linalg/_expm_multiply.py.

import { allocate } from "../../array/make.js";
import type { ArrayLike, NDArray } from "../../array/ndarray.js";
import type { SparseLike } from "../../array/sparse-like.js";
import { assign } from "../../backend/assign.js";
import * as backend from "../../backend/operations.js";
import type { Args, Int } from "../../base/args.js";
import { define } from "../../base/define.js";
import { showList, ValueError } from "../../base/errors.js";
import type { Reader } from "../../base/signature.js";
import { isComplex } from "../../dtype/dtypes.js";
import type { Complex, Scalar } from "../../dtype/scalar.js";
import * as arg from "../../engine/parameters.js";
import { trace } from "../../linalg/index.js";
import { orderOf } from "./lines.js";
import { type Computed, csc_array, eye, issparse, type SparseArray, sparseOrDense } from "./matrices.js";
import { estimateOneNorm, oneNorm } from "./one-norm.js";
import { applying, fromMatrix, type Operator, type OperatorLike, operator } from "./operator.js";
import { resultDType } from "./solve.js";
import { checkSides } from "./superlu.js";
import { type Apply, type Vector, vectorOf, viewOf, workingDType } from "./vectors.js";

/**
 * A series of `DEGREE` terms has the backward error of one rounding up to this norm. They are the last pair in the paper's
 * table 3.1, and the one that takes the fewest products for each unit of norm.
 */
const REACH = 9.9;
const DEGREE = 55;
/** Under this norm, estimating the norms of powers would cost more than the steps that it could save (condition 3.13). */
const WORTH_ESTIMATING = 64;
/** The highest power `p` with `p (p - 1) <= DEGREE + 1`, for which the bound on the error holds. */
const HIGHEST_POWER = 8;
/** A call that would take more steps than this is refused. */
const MOST_STEPS = 1e7;

/** `exp(t A)` is `exp(t mean) exp(t (A - mean I))`, and the second factor has the smaller norm. */
interface Centred {
  readonly mean: Complex;
  readonly apply: Apply;
  /** How fast the powers of `A - mean I` grow. */
  readonly rate: number;
  readonly complex: boolean;
}

/** `A - mean I`, and its 1-norm. */
function centre(fn: string, a: Operator, mean: Complex, complex: boolean): [Operator, number] {
  const shift = eye(a.shape[0]).multiply(complex ? mean : mean.re);
  if (!a.matrix) {
    const centred = a.subtract(shift);
    return [centred, estimateOneNorm(fn, centred)];
  }
  const matrix = csc_array(a.matrix).astype(workingDType(complex)).subtract(shift);
  return [fromMatrix(issparse(a.matrix) ? matrix.tocsr() : matrix.toarray()), oneNorm(fn, matrix)];
}

/** A bound on the growth of the powers, which for a matrix that is far from normal can be far below its `norm`. */
function growthRate(fn: string, a: Operator, norm: number): number {
  const unit = a.multiply(1 / norm);
  const roots = Array.from({ length: HIGHEST_POWER }, (_, i) => estimateOneNorm(fn, unit.pow(i + 2)) ** (1 / (i + 2)));
  return norm * Math.min(1, ...roots.slice(1).map((root, i) => Math.max(root, roots[i])));
}

/** `exp(t A) x`. It overwrites `x`. */
function advance({ mean, apply, rate, complex }: Centred, t: number, x: Vector): Vector {
  if (t === 0) return x;
  const steps = Math.max(1, Math.ceil((Math.abs(t) * rate) / REACH));
  const h = t / steps;
  const size = Math.exp(h * mean.re);
  const factor = Float64Array.of(size * Math.cos(h * mean.im), size * Math.sin(h * mean.im));
  let sum = x;
  for (let step = 0; step < steps; step++) {
    let term = sum;
    // The series ends when two terms running are lost in the sum. An estimated norm may be too low, so it may pass the degree.
    for (let j = 1, last = backend.largestPart(sum); j <= 2 * DEGREE; j++) {
      term = backend.scaleVector(apply(term), h / j);
      const next = backend.largestPart(term);
      if (!(last + next > (Number.EPSILON / 2) * backend.largestPart(backend.blend(1, term, 1, sum)))) break;
      last = next;
    }
    sum = backend.addCombination([sum], factor, complex, new Float64Array(sum.length));
  }
  return sum;
}

const scalar: Reader<Complex> = (fn, name, value) => {
  const x = arg.array(fn, name, value);
  if (x.ndim > 0) throw new TypeError(`${fn}: ${name} must be a scalar, got shape ${showList(x.dims)}`);
  const [re, im] = vectorOf(fn, x, true);
  return { re, im };
};

function traceOf(fn: string, { matrix }: Operator): Complex {
  if (!matrix) return { re: 0, im: 0 };
  return scalar(fn, "the trace", issparse(matrix) ? matrix.trace() : trace(matrix));
}

/** The options of `expm_multiply`. The first four are those of `linspace`. */
export interface ExpmMultiplyOptions {
  start?: number | null;
  stop?: number | null;
  /** 50 by default. */
  num?: Int | null;
  /** True by default. */
  endpoint?: boolean | null;
  /** The trace of an operator, or an estimate of it, which saves work. */
  traceA?: Scalar | NDArray | null;
}

function timesOf(fn: string, start?: number, stop?: number, num?: number, endpoint?: boolean): number[] | undefined {
  if ([start, stop, num, endpoint].every((value) => value === undefined)) return undefined;
  if (start === undefined || stop === undefined) throw new TypeError(`${fn}: a range of times needs start and stop`);
  const count = num ?? 50;
  const intervals = Math.max(1, endpoint === false ? count : count - 1);
  return Array.from({ length: count }, (_, k) => start + (k * (stop - start)) / intervals);
}

/** A sparse `B` gives a sparse result, except for a range of times. */
type Result<M, B> = B extends SparseLike
  ? SparseArray<Computed<M, B>> | NDArray<Computed<M, B>>
  : NDArray<Computed<M, B>>;

/**
 * `expm(A) @ B`, without forming the exponential. Given a range of times `t`, it stacks `expm(t A) @ B` along a new first axis.
 * @param A - A square matrix, or an operator with `rmatvec`.
 * @param B - A vector or a matrix. A sparse one gives a sparse result, except for a range of times.
 * @param start - The first time.
 * @param stop - The last time.
 * @param num - The number of times; 50 by default.
 * @param endpoint - Whether `stop` is one of them, as by default.
 * @param traceA - The trace of an operator, or an estimate of it, which saves work.
 * @throws ValueError if the shapes do not fit, or the norm of `t A` is not finite or over about 1e8.
 * @example
 * np.sparse.linalg.expm_multiply(np.sparse.csr_array([[0, 2], [0, 0]]), [1, 1]); // array([3., 1.])
 */
export const expm_multiply: {
  <M extends OperatorLike, B extends ArrayLike | SparseLike>(
    A: M,
    B: B,
    ...rest: Args<
      [
        start: number | null,
        stop: number | null,
        num: Int | null,
        endpoint: boolean | null,
        traceA: ExpmMultiplyOptions["traceA"],
      ],
      ExpmMultiplyOptions
    >
  ): Result<M, B>;
  <M extends OperatorLike, B extends ArrayLike | SparseLike>(A: M, args: { B: B } & ExpmMultiplyOptions): Result<M, B>;
  <M extends OperatorLike, B extends ArrayLike | SparseLike>(args: { A: M; B: B } & ExpmMultiplyOptions): Result<M, B>;
} = /* @__PURE__ */ define(
  "sparse.linalg.expm_multiply",
  {
    A: operator,
    B: sparseOrDense,
    "start?": arg.real,
    "stop?": arg.real,
    "num?": arg.count,
    "endpoint?": arg.flag,
    "traceA?": scalar,
  },
  ({ A, B, start, stop, num, endpoint, traceA }, fn) => {
    const n = orderOf(fn, A);
    checkSides(fn, B);
    if (B.shape[0] !== n) throw new ValueError(`${fn}: B needs ${n} rows, got shape ${showList(B.shape)}`);
    const range = timesOf(fn, start, stop, num, endpoint);
    const times = range ?? [1];
    const dtype = resultDType(A.dtype, B.dtype);
    const complex = isComplex(dtype);
    const { re, im } = traceA ?? traceOf(fn, A);
    const mean = { re: re / (n || 1), im: complex ? im / (n || 1) : 0 };
    const [a, norm] = centre(fn, A, mean, complex);
    const span = Math.max(Math.abs(times[0] ?? 0), Math.abs(times.at(-1) ?? 0));
    const rate = span * norm > WORTH_ESTIMATING && norm < Infinity ? growthRate(fn, a, norm) : norm;
    if (!((span * rate) / REACH <= MOST_STEPS)) {
      throw new ValueError(`${fn}: the norm of t A must be under about 1e8, got ${span * rate}; use linalg.expm`);
    }
    const centred = { mean, apply: applying(fn, a, complex, B.shape), rate, complex };
    const out = allocate(fn, dtype, [times.length, ...B.shape]);
    // The steps lead away from time 0, since going back would magnify the errors in whatever has decayed.
    const outward = times.map((t, k) => ({ t, k })).sort((p, q) => Math.abs(p.t) - Math.abs(q.t));
    for (const side of [outward.filter(({ t }) => t >= 0), outward.filter(({ t }) => t < 0)]) {
      let [x, now] = [vectorOf(fn, issparse(B) ? B.toarray() : B, complex), 0];
      for (const { t, k } of side) {
        [x, now] = [advance(centred, t - now, x), t];
        assign(fn, out.get(k), viewOf(x, complex, B.shape));
      }
    }
    if (range) return out;
    return issparse(B) && B.shape.length === 2
      ? csc_array(out.get(0)).asformat(B.format === "csr" ? "csr" : "csc")
      : out.get(0);
  },
);
