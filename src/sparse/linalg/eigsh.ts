// A few eigenvalues of a Hermitian matrix or pencil.

import { castTo, packedAs } from "../../array/make.js";
import type { ArrayLike, NDArray } from "../../array/ndarray.js";
import type { ArrayOf } from "../../array/types.js";
import * as backend from "../../backend/operations.js";
import type { Args, Int } from "../../base/args.js";
import { define } from "../../base/define.js";
import { LinAlgError, showList, ValueError } from "../../base/errors.js";
import type { Arguments } from "../../base/signature.js";
import { type NamedTuple, namedTuple } from "../../base/tuple.js";
import type { DType } from "../../dtype/dtypes.js";
import { type Derive, derive } from "../../dtype/promotion.js";
import * as arg from "../../engine/parameters.js";
import { sameDims } from "../../layout/shape.js";
import { factorize } from "./factorization.js";
import { seemsHermitian, tolerance } from "./iterative.js";
import { iterate, minimumResiduals } from "./krylov.js";
import { type Eigenpair, type Eigenproblem, eigenpairs, hiddenByRounding, type Which } from "./lanczos.js";
import { linesOf, orderOf } from "./lines.js";
import { type Computed, csc_array, eye, type SparseArray } from "./matrices.js";
import { applying, type Operator, type OperatorLike, operator } from "./operator.js";
import { resultDType } from "./solve.js";
import { type Search, type Seed, type SpectralOptions, searchFor, seed } from "./spectral-arguments.js";
import { type Apply, gainOf, lengthOf, randomVectors, rowsOf, type Vector, viewOf, workingDType } from "./vectors.js";

const EIGSH = {
  A: operator,
  "k?": arg.count,
  "M?": operator,
  "sigma?": arg.real,
  "which?": ["LM", "SM", "LA", "SA", "BE"],
  "v0?": arg.array,
  "ncv?": arg.count,
  "maxiter?": arg.count,
  "tol?": tolerance,
  "return_eigenvectors?": arg.flag,
  "Minv?": operator,
  "OPinv?": operator,
  "mode?": ["normal", "buckling", "cayley"],
  "rng?": seed,
} as const;

type Given = Arguments<typeof EIGSH>;

/** Solves with a Hermitian map by iteration, to a backward error near that of a direct method. */
function iterativeInverse(fn: string, apply: Apply, { n, complex, draw }: Search): Apply {
  const gain = gainOf(apply, draw());
  const method = minimumResiduals(() => {
    throw new LinAlgError(`${fn}: the matrix gives values that are not finite`);
  });
  return (b) => {
    const x = new Float64Array(b.length);
    // Exact arithmetic would need n steps, and rounding delays that. The limit only decides when to give up, with an error.
    const reaches = (goal: number) =>
      iterate({ apply, precondition: (v) => v, complex, b, goal }, method, x, 20 * n).info === 0;
    // The first pass finds the size of the solution, on which the attainable residual depends, so three digits are
    // enough. Computing a residual rounds by a few ε (|A| |x| + |b|), and `gain` is under |A|: 64 leaves room for both.
    if (reaches(1e-3 * lengthOf(b)) && reaches(64 * Number.EPSILON * (gain * lengthOf(x) + lengthOf(b)))) return x;
    throw new LinAlgError(`${fn}: could not solve with the operator by iteration; give OPinv or Minv`);
  };
}

/** Solves with `a - sigma m`, where `m` is the identity by default: by LU if the entries are known. */
function inverseOf(fn: string, search: Search, a: Operator, sigma = 0, m?: Operator): Apply {
  const { n, complex } = search;
  if (a.matrix && (!m || m.matrix)) {
    const widened = (matrix: SparseArray | NDArray) => csc_array(matrix).astype(workingDType(complex));
    const shifted = widened(a.matrix).subtract(widened(m?.matrix ?? eye(n)).multiply(sigma));
    return factorize(fn, linesOf(fn, shifted)).inverse(search.draw());
  }
  const [timesA, timesM] = [applying(fn, a, complex), m ? applying(fn, m, complex) : (x: Vector) => x];
  return iterativeInverse(fn, (x) => backend.blend(-sigma, timesM(x), 1, timesA(x)), search);
}

/** The pairs that `which` picks after a spectral transformation about `sigma`. `solve` is with `A - sigma M`. */
function transformed(
  fn: string,
  search: Search,
  given: Given,
  sigma: number,
  solve: Apply,
  which: Which,
  k: number,
): Eigenpair[] {
  const { A, M, mode = "normal" } = given;
  const timesA = applying(fn, A, search.complex);
  const metric = M && applying(fn, M, search.complex);
  const timesM = metric ?? ((x: Vector) => x);
  const inverted = (x: Vector) => solve(timesM(x));
  const buckled = (x: Vector) => solve(timesA(x));
  const purify = M && inverted;
  const [problem, original] = (
    {
      normal: [{ apply: inverted, metric, purify }, (value) => sigma + 1 / value],
      buckling: [{ apply: buckled, metric: timesA, purify: buckled }, (value) => (sigma * value) / (value - 1)],
      cayley: [
        { apply: (x) => solve(backend.blend(sigma, timesM(x), 1, timesA(x))), metric, purify },
        (value) => (sigma * (value + 1)) / (value - 1),
      ],
    } satisfies Record<string, [Pick<Eigenproblem, "apply" | "metric" | "purify">, (value: number) => number]>
  )[mode];
  const pairs = eigenpairs(fn, { ...search, ...problem, inverse: true }, which, k);
  // These two modes take an infinite eigenvalue to 1, which is then known only to within rounding errors.
  if (M && mode !== "normal" && pairs.some(({ value }) => Math.abs(value - 1) < 64 * Number.EPSILON))
    throw new LinAlgError(`${fn}: M is singular, and mode "${mode}" picks infinite eigenvalues for this sigma`);
  const found = pairs.map((pair) => ({ ...pair, value: original(pair.value) }));
  // With `OPinv`, the entries of `A` need not be the matrix's.
  if (metric && !given.OPinv) checkPairs(fn, search, timesA, metric, sigma, found);
  return found;
}

/**
 * Refuses pairs that do not solve `A x = w M x`. A nearly singular `M` can hide their errors from the iteration, which
 * measures by it. The bound on the backward error is loose: it is only to tell an eigenpair from noise.
 */
function checkPairs(fn: string, search: Search, timesA: Apply, timesM: Apply, sigma: number, pairs: Eigenpair[]): void {
  const probe = randomVectors(pairs[0].vector.length)();
  const [sizeOfA, sizeOfM] = [timesA, timesM].map((times) => lengthOf(times(probe)) / lengthOf(probe));
  const bound = Math.max(1e-5, Math.sqrt(search.tol));
  for (const { value, vector } of pairs) {
    const residual = lengthOf(backend.blend(-value, timesM(vector), 1, timesA(vector)));
    if (!(residual <= bound * (sizeOfA + (Math.abs(value) + Math.abs(sigma)) * sizeOfM) * lengthOf(vector)))
      throw hiddenByRounding(fn);
  }
}

/** Beside the largest eigenvalue, one under this fraction of it may be a zero. */
const NEGLIGIBLE = 5e-14;

/** The pairs of smallest magnitude. They are at one end of a definite spectrum; inside any other, Lanczos could miss them, so the matrix is inverted. */
function smallest(fn: string, problem: Eigenproblem, given: Given, k: number): Eigenpair[] {
  const rough = eigenpairs(fn, { ...problem, tol: 1, v0: undefined }, "BE", Math.min(2, problem.n)).map(
    ({ value }) => value,
  );
  const zero = NEGLIGIBLE * Math.max(...rough.map(Math.abs));
  for (const [end, sign] of [
    ["SA", 1],
    ["LA", -1],
  ] as const) {
    if (rough.some((value) => sign * value < -zero)) continue;
    const pairs = eigenpairs(fn, problem, end, k);
    if (pairs.every(({ value }) => sign * value >= -zero)) return pairs;
  }
  const search = { ...problem, metric: undefined };
  const about = (sigma: number) =>
    transformed(fn, search, given, sigma, inverseOf(fn, search, given.A, sigma, given.M), "LM", k);
  try {
    return about(0);
  } catch (error) {
    if (error instanceof LinAlgError) return about(-zero);
    throw error;
  }
}

function findPairs(fn: string, given: Given, search: Search, k: number): Eigenpair[] {
  const { A, M, Minv, OPinv, sigma, which = "LM" } = given;
  const product = (a: Operator) => applying(fn, a, search.complex);
  for (const [name, a] of Object.entries({ A: OPinv ? undefined : A, M })) {
    if (a && !seemsHermitian(product(a), search.n * (search.complex ? 2 : 1))) {
      throw new ValueError(`${fn}: ${name} is not Hermitian`);
    }
  }
  if (sigma !== undefined) {
    return transformed(fn, search, given, sigma, OPinv ? product(OPinv) : inverseOf(fn, search, A, sigma, M), which, k);
  }
  const timesA = product(A);
  const overM = M && (Minv ? product(Minv) : inverseOf(fn, search, M));
  const problem = { ...search, apply: overM ? (x: Vector) => overM(timesA(x)) : timesA, metric: M && product(M) };
  return which === "SM" ? smallest(fn, problem, given, k) : eigenpairs(fn, problem, which, k);
}

function checkArguments(fn: string, { A, M, Minv, OPinv, sigma, mode = "normal" }: Given): void {
  for (const [name, other] of Object.entries({ M, Minv, OPinv })) {
    if (other && !sameDims(other.shape, A.shape)) {
      throw new ValueError(`${fn}: ${name} must have shape ${showList(A.shape)}, got ${showList(other.shape)}`);
    }
  }
  if (sigma !== undefined && !Number.isFinite(sigma)) throw new ValueError(`${fn}: sigma must be finite, got ${sigma}`);
  if (OPinv && sigma === undefined) throw new ValueError(`${fn}: OPinv needs sigma`);
  if (Minv && (!M || sigma !== undefined)) throw new ValueError(`${fn}: Minv needs M, and no sigma`);
  if (mode !== "normal" && !sigma) throw new ValueError(`${fn}: mode "${mode}" needs a sigma that is not zero`);
}

/** The options of `eigsh`. */
export interface EigshOptions extends SpectralOptions {
  /** The positive definite matrix of the problem `A x = w M x`. With `sigma` it may be singular. */
  M?: OperatorLike | null;
  /** Finds the eigenvalues near this, by inverting `A - sigma M`. */
  sigma?: number | null;
  /** The largest or smallest in magnitude, the largest or smallest, or half from each end. With `sigma` it refers to `1 / (w - sigma)`. */
  which?: Which;
  /** Whether to give the eigenvectors too, as by default. */
  return_eigenvectors?: boolean;
  /** The inverse of `M`, for use without `sigma`. */
  Minv?: OperatorLike | null;
  /** The inverse of `A - sigma M`. */
  OPinv?: OperatorLike | null;
  /** Makes `which` refer to `w / (w - sigma)` (`"buckling"`) or to `(w + sigma) / (w - sigma)` (`"cayley"`). */
  mode?: "normal" | "buckling" | "cayley";
}

/** Ascending eigenvalues, and their eigenvectors as columns. */
export type EigshResult<D extends DType = DType> = NamedTuple<
  { eigenvalues: NDArray<Derive<"real", D>>; eigenvectors: NDArray<D> },
  [NDArray<Derive<"real", D>>, NDArray<D>]
>;

type Leading = [
  k: Int,
  M: OperatorLike | null,
  sigma: number | null,
  which: Which,
  v0: ArrayLike | null,
  ncv: Int | null,
  maxiter: Int | null,
  tol: number,
];
type Trailing = [Minv: OperatorLike | null, OPinv: OperatorLike | null, mode: EigshOptions["mode"], rng: Seed | null];
type WithVectors = EigshOptions & { return_eigenvectors?: true };
type ValuesOnly = EigshOptions & { return_eigenvectors: false };
type Values<M> = ArrayOf<Derive<"real", Computed<M>>>;

/**
 * `k` eigenvalues of a Hermitian matrix in ascending order, each as often as it repeats, and orthonormal eigenvectors.
 * @param A - The matrix or operator.
 * @param k - How many to find; 6 by default.
 * @param M - The positive definite matrix of the problem `A x = w M x`. With `sigma` it may be singular.
 * @param sigma - Finds the eigenvalues near this, by inverting `A - sigma M`.
 * @param which - `"LM"` (the default) or `"SM"` for the largest or smallest in magnitude, `"LA"` or `"SA"` for the largest
 * or smallest, or `"BE"` for half from each end. With `sigma` it refers to `1 / (w - sigma)`.
 * @param v0 - The first starting vector.
 * @param ncv - How many vectors the basis holds; `max(2 k + 1, 20)` by default.
 * @param maxiter - The most restarts in one search; ten times the order by default.
 * @param tol - The relative accuracy; by default the precision of the dtype.
 * @param return_eigenvectors - If false, the result is the array of eigenvalues.
 * @param Minv - The inverse of `M`, for use without `sigma`.
 * @param OPinv - The inverse of `A - sigma M`.
 * @param mode - The spectral transformation that `sigma` is for.
 * @param rng - Seeds the starting vectors, which otherwise are the same in every call.
 * @throws LinAlgError if it does not converge, `A - sigma M` is singular, or `sigma` is too far away for a singular `M`.
 * @throws ValueError if `A` is not Hermitian, or `k` is more than its order.
 * @example
 * const a = np.sparse.diags([5, 1, 9, 1, 7]);
 * np.round(np.sparse.linalg.eigsh(a, 3, { sigma: 0 }).eigenvalues, 9); // array([1., 1., 5.])
 */
export const eigsh: {
  <M extends OperatorLike>(
    A: M,
    ...rest: Args<[...Leading, return_eigenvectors: true, ...Trailing], WithVectors>
  ): EigshResult<Computed<M>>;
  <M extends OperatorLike>(A: M, ...rest: [ValuesOnly] | [k: Int, ValuesOnly]): Values<M>;
  <M extends OperatorLike>(args: { A: M } & WithVectors): EigshResult<Computed<M>>;
  <M extends OperatorLike>(args: { A: M } & ValuesOnly): Values<M>;
  <M extends OperatorLike>(
    A: M,
    ...rest: Args<[...Leading, return_eigenvectors: boolean, ...Trailing], EigshOptions>
  ): EigshResult<Computed<M>> | Values<M>;
} = /* @__PURE__ */ define("sparse.linalg.eigsh", EIGSH, (given, fn) => {
  const { A, M, k = 6, return_eigenvectors = true } = given;
  const n = orderOf(fn, A);
  checkArguments(fn, given);
  const dtype = resultDType(A.dtype, M?.dtype ?? A.dtype);
  const search = searchFor(fn, n, dtype, { ...given, k });
  const pairs = findPairs(fn, given, search, k).sort((a, b) => a.value - b.value);
  const eigenvalues = castTo(
    fn,
    viewOf(
      Float64Array.from(pairs, ({ value }) => value),
      false,
    ),
    derive("real", dtype),
  );
  if (!return_eigenvectors) return eigenvalues;
  const rows = rowsOf(
    fn,
    pairs.map(({ vector }) => vector),
    n,
    search.complex,
  );
  const eigenvectors = packedAs(fn, rows.T, dtype);
  return namedTuple<{ eigenvalues: NDArray; eigenvectors: NDArray }, [NDArray, NDArray]>({ eigenvalues, eigenvectors });
});
