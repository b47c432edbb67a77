// The factorization that `splu` and `spilu` return.
import { castTo, toArray } from "../../array/make.js";
import type { ArrayLike, NDArray } from "../../array/ndarray.js";
import type { SparseTriangle } from "../../backend/operations.js";
import type { Args } from "../../base/args.js";
import { define } from "../../base/define.js";
import { showList, ValueError } from "../../base/errors.js";
import { type DType, isComplex } from "../../dtype/dtypes.js";
import * as arg from "../../engine/parameters.js";
import { sameDims } from "../../layout/shape.js";
import { copyElement } from "../../memory/typed-arrays.js";
import { type Factorization, factorize, type Plan } from "./factorization.js";
import { linesOf, orderOf } from "./lines.js";
import { type Computed, csc_array, type MatrixLike, type SparseArray, sparseMatrix } from "./matrices.js";
import { oneByOne, resultDType, solveSides } from "./solve.js";
import { arrayOf, conjugate, type Vector } from "./vectors.js";

/** The matrix itself, its transpose, or its conjugate transpose. */
export type Transposition = "N" | "T" | "H";

/** Solves with a factorized matrix of dtype `D`, for a vector or for each column of a matrix. */
export interface Solve<D extends DType> {
  <B extends ArrayLike>(
    rhs: B,
    ...rest: Args<[trans: Transposition], { trans?: Transposition }>
  ): NDArray<Computed<NDArray<D>, B>>;
  <B extends ArrayLike>(args: { rhs: B; trans?: Transposition }): NDArray<Computed<NDArray<D>, B>>;
}

/** The factors of `Pr @ A @ Pc = L @ U`, under SciPy's name for them. */
export interface SuperLU<D extends DType = DType> {
  /** That of the matrix. */
  readonly shape: readonly [number, number];
  /** That of `L` and `U`. */
  readonly dtype: D;
  /** The number of entries in `L` and `U`. */
  readonly nnz: number;
  /** Row `i` of `A` is row `perm_r[i]` of `L @ U`. */
  readonly perm_r: NDArray<"int32">;
  /** Column `j` of `A` is column `perm_c[j]` of `L @ U`. */
  readonly perm_c: NDArray<"int32">;
  /** A copy of the lower factor, as CSC, with its diagonal of ones. */
  readonly L: SparseArray<D>;
  /** A copy of the upper factor, as CSC. */
  readonly U: SparseArray<D>;
  /**
   * Solves with the matrix. It may be passed on as a function.
   * @param rhs - A dense vector, or a matrix of right sides.
   * @param trans - `"T"` solves with the transpose, and `"H"` with the conjugate transpose.
   * @throws ValueError if the shapes do not fit.
   * @example
   * np.sparse.linalg.splu([[0, 2], [4, 2]]).solve([4, 6], "T"); // array([2., 1.])
   */
  readonly solve: Solve<D>;
  /**
   * Factorizes another matrix with the same options and order of the columns, which suits the same pattern.
   * @param A - A matrix of the same shape.
   * @throws LinAlgError if it is singular.
   * @throws ValueError if its shape differs.
   * @example
   * np.sparse.linalg.splu([[0, 2], [4, 2]]).refactor([[0, 1], [2, 1]]).solve([1, 5]); // array([2., 1.])
   */
  readonly refactor: {
    <M extends MatrixLike>(A: M): SuperLU<Computed<M>>;
    <M extends MatrixLike>(args: { A: M }): SuperLU<Computed<M>>;
  };
}

/** Refuses a right side that is neither a vector nor a matrix. */
export function checkSides(fn: string, b: { readonly shape: readonly number[] }): void {
  if (b.shape.length !== 1 && b.shape.length !== 2) {
    throw new ValueError(`${fn}: the right side must be a vector or a matrix, got shape ${showList(b.shape)}`);
  }
}

function toSparse(fn: string, triangle: SparseTriangle, dtype: DType): SparseArray {
  const { starts, rowStarts, diagonal, complex } = triangle;
  const [n, parts] = [starts.length - 1, complex ? 2 : 1];
  const indptr = starts.map((start, j) => start + j);
  const [rows, values] = [new Int32Array(indptr[n]), new Float64Array(parts * indptr[n])];
  for (let j = 0; j < n; j++) {
    rows[indptr[j]] = j;
    if (diagonal) copyElement(values, indptr[j], diagonal, j, complex);
    else values[parts * indptr[j]] = 1;
    rows.set(triangle.rows.subarray(rowStarts[j], rowStarts[j] + starts[j + 1] - starts[j]), indptr[j] + 1);
    values.set(triangle.values.subarray(parts * starts[j], parts * starts[j + 1]), parts * (indptr[j] + 1));
  }
  const matrix = csc_array([arrayOf(fn, values, dtype), rows, indptr], { shape: [n, n] });
  matrix.sort_indices();
  return matrix;
}

function inverse(fn: string, order: Int32Array): NDArray<"int32"> {
  const places = new Int32Array(order.length);
  for (let k = 0; k < order.length; k++) places[order[k]] = k;
  return castTo(fn, toArray(fn, places), "int32");
}

function solveWith(lu: Factorization, trans: Transposition, complex: boolean): (b: Vector) => Vector {
  if (trans === "H" && complex) return (b) => conjugate(lu.solve(conjugate(b.slice()), true));
  return (b) => lu.solve(b, trans !== "N");
}

/** Factorizes a square matrix. Later writes to the matrix do not change the result. */
export function superLu(fn: string, matrix: SparseArray, plan: Plan): SuperLU {
  const n = orderOf(fn, matrix);
  const lines = linesOf(fn, matrix);
  const lu = factorize(fn, { ...lines, values: lines.values.slice() }, plan);
  const { lower, upper, rowOrder } = lu.factors;
  const described = { shape: [n, n], dtype: resultDType(matrix.dtype) } as const;
  return {
    ...described,
    nnz: lower.starts[n] + upper.starts[n] + 2 * n,
    perm_r: inverse(fn, rowOrder),
    perm_c: inverse(fn, lu.order.columns),
    get L() {
      return toSparse("SuperLU.L", lower, described.dtype);
    },
    get U() {
      return toSparse("SuperLU.U", upper, described.dtype);
    },
    solve: define("SuperLU.solve", { rhs: arg.array, "trans?": ["N", "T", "H"] }, ({ rhs, trans = "N" }, fn) => {
      checkSides(fn, rhs);
      return solveSides(fn, described, rhs, oneByOne(described, solveWith(lu, trans, isComplex(described.dtype))));
    }),
    refactor: define("SuperLU.refactor", { A: sparseMatrix }, ({ A }, fn) => {
      if (sameDims(A.shape, described.shape)) return superLu(fn, A, { ...plan, order: lu.order });
      throw new ValueError(`${fn}: needs a matrix of shape ${showList(described.shape)}, got ${showList(A.shape)}`);
    }),
  };
}
