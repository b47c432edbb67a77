// The direct solvers.

import type { ArrayLike, NDArray } from "../../array/ndarray.js";
import type { SparseLike } from "../../array/sparse-like.js";
import type { Dropping } from "../../backend/operations.js";
import * as backend from "../../backend/operations.js";
import { type Args, type Int, isOptions, toChoice } from "../../base/args.js";
import { define } from "../../base/define.js";
import { LinAlgError, show, showList, ValueError } from "../../base/errors.js";
import { type Arguments, type Reader, signature } from "../../base/signature.js";
import * as arg from "../../engine/parameters.js";
import type { Plan } from "./factorization.js";
import { orderOf, storedLines } from "./lines.js";
import {
  type Computed,
  csc_array,
  eye,
  hstack,
  issparse,
  type MatrixLike,
  type SparseArray,
  sparseMatrix,
  sparseOrDense,
} from "./matrices.js";
import { oneByOne, solverOf, solveSides } from "./solve.js";
import { checkSides, type Solve, type SuperLU, superLu } from "./superlu.js";

/**
 * An order of the columns: as they stand, by minimum degree on `A + A.T` (`"MMD_AT_PLUS_A"`), or by minimum degree on
 * `A.T @ A` (`"COLAMD"` and `"MMD_ATA"`).
 */
export type ColumnOrdering = "NATURAL" | "MMD_ATA" | "MMD_AT_PLUS_A" | "COLAMD";

const ORDERINGS = { NATURAL: "natural", MMD_ATA: "columns", MMD_AT_PLUS_A: "symmetric", COLAMD: "columns" } as const;

const ordering: Reader<Plan["ordering"]> = (fn, name, value) =>
  ORDERINGS[toChoice(fn, name, value, Object.keys(ORDERINGS) as ColumnOrdering[])];

const fraction: Reader<number> = (fn, name, value) => {
  const number = arg.real(fn, name, value);
  if (number >= 0 && number <= 1) return number;
  throw new ValueError(`${fn}: ${name} must be from 0 to 1, got ${number}`);
};

/** The settings of SciPy's `options` that have a meaning here. */
export interface SuperLUSettings {
  /** Whether pivots are compared as if the rows had one scale; true by default. */
  Equil?: boolean;
  /** `"NOREFINE"` turns iterative refinement off. */
  IterRefine?: "NOREFINE" | "SINGLE" | "DOUBLE" | "EXTRA";
  /** Whether to order by `A + A.T`, unless an ordering is given. */
  SymmetricMode?: boolean;
  /** The same as `permc_spec`. */
  ColPerm?: ColumnOrdering;
  /** The same as `diag_pivot_thresh`. */
  DiagPivotThresh?: number;
}

const SETTINGS = /* @__PURE__ */ signature(
  {},
  {
    "Equil?": arg.flag,
    "IterRefine?": ["NOREFINE", "SINGLE", "DOUBLE", "EXTRA"],
    "SymmetricMode?": arg.flag,
    "ColPerm?": ordering,
    "DiagPivotThresh?": fraction,
  },
);

const settings: Reader<ReturnType<typeof SETTINGS.read>> = (fn, name, value) => {
  if (!isOptions(value)) throw new TypeError(`${fn}: ${name} must be an object, got ${show(value)}`);
  return SETTINGS.read(fn, [value]);
};

/** The options of `splu`. */
export interface SpluOptions {
  /** The order of the columns. By default it is chosen from the pattern and the diagonal. */
  permc_spec?: ColumnOrdering | null;
  /** The diagonal entry is the pivot if it is at least this fraction of the largest candidate. */
  diag_pivot_thresh?: number | null;
  /** Has no effect. It tunes SciPy's library. */
  relax?: Int | null;
  /** Has no effect. It tunes SciPy's library. */
  panel_size?: Int | null;
  /** Further settings. */
  options?: SuperLUSettings | null;
}

type SpluRest = [
  permc_spec: ColumnOrdering | null,
  diag_pivot_thresh: number | null,
  relax: Int | null,
  panel_size: Int | null,
];

const SPLU = {
  A: sparseMatrix,
  "permc_spec?": ordering,
  "diag_pivot_thresh?": fraction,
  "relax?": arg.count,
  "panel_size?": arg.count,
} as const;
const SPLU_KEYWORDS = { "options?": settings } as const;

function planOf({ permc_spec, diag_pivot_thresh, options = {} }: Arguments<typeof SPLU & typeof SPLU_KEYWORDS>): Plan {
  return {
    ordering: options.ColPerm ?? permc_spec ?? (options.SymmetricMode ? "symmetric" : undefined),
    threshold: options.DiagPivotThresh ?? diag_pivot_thresh,
    equilibrate: options.Equil,
    refine: options.IterRefine === "NOREFINE" ? false : undefined,
  };
}

/**
 * The LU factorization of a square matrix, for solving many systems with it or its transpose.
 * @param A - The matrix.
 * @param permc_spec - The order of the columns. By default it is chosen from the pattern and the diagonal.
 * @param diag_pivot_thresh - The diagonal entry is the pivot if it is at least this fraction of the largest candidate.
 * @param relax - Has no effect.
 * @param panel_size - Has no effect.
 * @param options - Further settings, under SciPy's names.
 * @throws LinAlgError if the matrix is singular or not square.
 * @example
 * const lu = np.sparse.linalg.splu(np.sparse.csc_array([[0, 2], [4, 2]]));
 * lu.solve([2, 10]); // array([2., 1.])
 * lu.solve([4, 6], "T"); // array([2., 1.])
 */
export const splu: {
  <M extends MatrixLike>(A: M, ...rest: Args<SpluRest, SpluOptions>): SuperLU<Computed<M>>;
  <M extends MatrixLike>(args: { A: M } & SpluOptions): SuperLU<Computed<M>>;
} = /* @__PURE__ */ define("sparse.linalg.splu", SPLU, SPLU_KEYWORDS, (args, fn) => superLu(fn, args.A, planOf(args)));

/**
 * A function that solves systems with a square matrix, which is factorized once.
 * @param A - The matrix.
 * @throws LinAlgError if the matrix is singular or not square.
 * @example
 * const solve = np.sparse.linalg.factorized(np.sparse.diags([2, 4]));
 * solve([2, 2]); // array([1. , 0.5])
 */
export const factorized: {
  <M extends MatrixLike>(A: M): Solve<Computed<M>>;
  <M extends MatrixLike>(args: { A: M }): Solve<Computed<M>>;
} = /* @__PURE__ */ define("sparse.linalg.factorized", { A: sparseMatrix }, ({ A }, fn) => superLu(fn, A, {}).solve);

/** The options of `spilu`. */
export interface SpiluOptions extends SpluOptions {
  /** Entries under this fraction of their column's scale are dropped; 1e-4 by default. */
  drop_tol?: number | null;
  /** The factors get at most about this many times the entries of the matrix; 10 by default. */
  fill_factor?: number | null;
  /** Names, as a list or joined by commas; `"basic,area"` by default. */
  drop_rule?: string | readonly string[] | null;
}

const RULES = ["basic", "prows", "column", "area", "secondary", "dynamic", "interp"] as const;
type Rule = (typeof RULES)[number];

const rules: Reader<Rule[]> = (fn, name, value) =>
  (typeof value === "string" ? value.split(",") : arg.list(fn, name, value)).map((rule) =>
    toChoice(fn, name, arg.text(fn, name, rule).trim().toLowerCase(), RULES),
  );

function droppingOf(fn: string, tolerance: number, fill: number, chosen: readonly Rule[]): Dropping {
  if (!(fill >= 1)) throw new ValueError(`${fn}: fill_factor must be at least 1, got ${fill}`);
  const has = (...names: Rule[]) => names.some((name) => chosen.includes(name));
  return {
    tolerance: has("basic") ? tolerance : 0,
    fill: has("prows", "column", "area", "secondary") ? fill : Infinity,
    carry: !has("prows", "column"),
  };
}

/**
 * An incomplete LU factorization of a square matrix, whose `solve` is a preconditioner.
 * @param A - The matrix.
 * @param drop_tol - Entries under this fraction of their column's scale are dropped; 1e-4 by default.
 * @param fill_factor - The factors get at most about this many times the entries of the matrix; 10 by default.
 * @param drop_rule - `"basic"` applies `drop_tol`. `"area"` applies `fill_factor` to the columns so far, and `"column"` to each.
 * @param permc_spec - The order of the columns, as for `splu`.
 * @param diag_pivot_thresh - As for `splu`; 0.1 by default.
 * @param relax - Has no effect.
 * @param panel_size - Has no effect.
 * @param options - Further settings, as for `splu`.
 * @throws LinAlgError if the matrix is found to be singular, or is not square.
 * @example
 * const { LinearOperator, gmres, spilu } = np.sparse.linalg;
 * const a = np.sparse.diags([-1, 2, -0.5], [-1, 0, 1], { shape: [100, 100] });
 * gmres(a, np.ones([100]), { M: LinearOperator(a.shape, spilu(a).solve) }).iterations; // 1
 */
export const spilu: {
  <M extends MatrixLike>(
    A: M,
    ...rest: Args<
      [drop_tol: number | null, fill_factor: number | null, drop_rule: SpiluOptions["drop_rule"], ...SpluRest],
      SpiluOptions
    >
  ): SuperLU<Computed<M>>;
  <M extends MatrixLike>(args: { A: M } & SpiluOptions): SuperLU<Computed<M>>;
} = /* @__PURE__ */ define(
  "sparse.linalg.spilu",
  {
    A: sparseMatrix,
    "drop_tol?": fraction,
    "fill_factor?": arg.real,
    "drop_rule?": rules,
    "permc_spec?": ordering,
    "diag_pivot_thresh?": fraction,
    "relax?": arg.count,
    "panel_size?": arg.count,
  },
  SPLU_KEYWORDS,
  ({ drop_tol = 1e-4, fill_factor = 10, drop_rule = ["basic", "area"] as const, ...args }, fn) =>
    superLu(fn, args.A, { ...planOf(args), dropping: droppingOf(fn, drop_tol, fill_factor, drop_rule) }),
);

/** A sparse right side is made dense in blocks of columns with about this many elements. */
const BLOCK_ELEMENTS = 1e6;

/** The solution for a sparse right side: CSR if the matrix is, and else CSC. */
function solveForSparse(fn: string, a: SparseArray, b: SparseArray, ordering?: Plan["ordering"]): SparseArray {
  const [n, count] = b.shape;
  if (n !== a.shape[0]) {
    throw new ValueError(`${fn}: the right side needs ${a.shape[0]} rows, got shape ${showList(b.shape)}`);
  }
  const solve = solverOf(fn, a, ordering);
  const [columns, width] = [b.tocsc(), Math.ceil(BLOCK_ELEMENTS / (n + 1))];
  const blocks = Array.from({ length: Math.ceil(count / width) || 1 }, (_, k) =>
    csc_array(solve(columns.get(":", `${k * width}:${(k + 1) * width}`).toarray())),
  );
  return hstack(blocks).asformat(a.format === "csr" ? "csr" : "csc");
}

/** The options of `spsolve`. */
export interface SpsolveOptions {
  /** The order of the columns, as for `splu`. */
  permc_spec?: ColumnOrdering | null;
  /** Has no effect. It chooses among SciPy's libraries. */
  use_umfpack?: boolean;
}

/** A sparse right side of several columns has a sparse solution. */
type Solved<M, B> = B extends SparseLike
  ? SparseArray<Computed<M, B>> | NDArray<Computed<M, B>>
  : NDArray<Computed<M, B>>;

/**
 * Solves `A @ x = b` by sparse LU. A right side of one column gives a vector; otherwise `x` is sparse if `b` is.
 * @param A - A square matrix.
 * @param b - A vector or a matrix, dense or sparse.
 * @param permc_spec - The order of the columns, as for `splu`.
 * @param use_umfpack - Has no effect.
 * @throws LinAlgError if the matrix is singular or not square.
 * @example
 * np.sparse.linalg.spsolve(np.sparse.csr_array([[0, 2], [4, 2]]), [2, 10]); // array([2., 1.])
 */
export const spsolve: {
  <M extends MatrixLike, B extends MatrixLike>(
    A: M,
    b: B,
    ...rest: Args<[permc_spec: ColumnOrdering | null, use_umfpack: boolean], SpsolveOptions>
  ): Solved<M, B>;
  <M extends MatrixLike, B extends MatrixLike>(A: M, args: { b: B } & SpsolveOptions): Solved<M, B>;
  <M extends MatrixLike, B extends MatrixLike>(args: { A: M; b: B } & SpsolveOptions): Solved<M, B>;
} = /* @__PURE__ */ define(
  "sparse.linalg.spsolve",
  { A: sparseMatrix, b: sparseOrDense, "permc_spec?": ordering, "use_umfpack?": arg.flag },
  ({ A, b, permc_spec }, fn) => {
    checkSides(fn, b);
    const isColumn = b.shape.length === 2 && b.shape[1] === 1;
    if (issparse(b) && b.shape.length === 2 && !isColumn) return solveForSparse(fn, A, b, permc_spec);
    const dense = issparse(b) ? b.toarray() : b;
    return solverOf(fn, A, permc_spec)(isColumn ? dense.get(":", 0) : dense);
  },
);

/**
 * The inverse of a square matrix, as a sparse array. It is usually dense: to apply it, use `splu`.
 * @param A - The matrix.
 * @throws LinAlgError if the matrix is singular or not square.
 * @example
 * np.sparse.linalg.inv(np.sparse.diags([2, 4])).diagonal(); // array([0.5 , 0.25])
 */
export const inv: {
  <M extends MatrixLike>(A: M): SparseArray<Computed<M>>;
  <M extends MatrixLike>(args: { A: M }): SparseArray<Computed<M>>;
} = /* @__PURE__ */ define("sparse.linalg.inv", { A: sparseMatrix }, ({ A }, fn) =>
  solveForSparse(fn, A, eye(orderOf(fn, A), { dtype: "float32" })),
);

/** The options of `spsolve_triangular`. */
export interface SpsolveTriangularOptions {
  /** Whether to read the lower triangle, as by default, or the upper. */
  lower?: boolean;
  /** Has no effect: the matrix is never overwritten. */
  overwrite_A?: boolean;
  /** Has no effect: the right side is never overwritten. */
  overwrite_b?: boolean;
  /** Whether to take the diagonal as ones, without reading it. */
  unit_diagonal?: boolean;
}

/**
 * Solves `A @ x = b` by substitution with one triangle of `A`. The other is not read.
 * @param A - A square matrix.
 * @param b - A dense vector or matrix.
 * @param lower - Whether to read the lower triangle, as by default, or the upper.
 * @param overwrite_A - Has no effect.
 * @param overwrite_b - Has no effect.
 * @param unit_diagonal - Whether to take the diagonal as ones, without reading it.
 * @throws LinAlgError if the diagonal has a zero, or the matrix is not square.
 * @example
 * np.sparse.linalg.spsolve_triangular(np.sparse.csr_array([[2, 0], [1, 4]]), [2, 9]); // array([1., 2.])
 */
export const spsolve_triangular: {
  <M extends MatrixLike, B extends ArrayLike>(
    A: M,
    b: B,
    ...rest: Args<
      [lower: boolean, overwrite_A: boolean, overwrite_b: boolean, unit_diagonal: boolean],
      SpsolveTriangularOptions
    >
  ): NDArray<Computed<M, B>>;
  <M extends MatrixLike, B extends ArrayLike>(A: M, args: { b: B } & SpsolveTriangularOptions): NDArray<Computed<M, B>>;
  <M extends MatrixLike, B extends ArrayLike>(args: { A: M; b: B } & SpsolveTriangularOptions): NDArray<Computed<M, B>>;
} = /* @__PURE__ */ define(
  "sparse.linalg.spsolve_triangular",
  {
    A: sparseMatrix,
    b: arg.array,
    "lower?": arg.flag,
    "overwrite_A?": arg.flag,
    "overwrite_b?": arg.flag,
    "unit_diagonal?": arg.flag,
  },
  ({ A, b, lower = true, unit_diagonal = false }, fn) => {
    orderOf(fn, A);
    checkSides(fn, b);
    // The rows of a matrix are the columns of its transpose.
    const [lines, byRows] = storedLines(fn, A);
    const triangle = backend.triangleOf(lines, lower !== byRows, unit_diagonal);
    if (backend.isSingular(triangle))
      throw new LinAlgError(`${fn}: the matrix is singular, with a zero on its diagonal`);
    return solveSides(
      fn,
      A,
      b,
      oneByOne(A, (side) => backend.substitute(triangle, byRows, side.slice())),
    );
  },
);
