import { allocate, packedAs, toArray } from "../array/make.js";
import type { ArrayLike, NDArray } from "../array/ndarray.js";
import { OverflowError, showList, ValueError } from "../base/errors.js";
import { isComplex } from "../dtype/dtypes.js";
import { toDims } from "../layout/shape.js";
import { elementsOf } from "../memory/strided.js";
import { checkClass, checkForeign, lacksDType } from "./foreign.js";

/** A matrix of ml-matrix, or a view of one. */
export interface MlMatrix {
  readonly rows: number;
  readonly columns: number;
  get(row: number, column: number): number;
  set(row: number, column: number, value: number): unknown;
}

/** A copy of a matrix. */
export function from_ml_matrix(matrix: MlMatrix): NDArray<"float64">;
export function from_ml_matrix(matrix: MlMatrix, ...rest: unknown[]): NDArray {
  const fn = "from_ml_matrix";
  checkForeign(fn, matrix, rest, "a matrix of ml-matrix", "rows", "columns", "get");
  const [m, n] = toDims(fn, [matrix.rows, matrix.columns]);
  const out = allocate(fn, "float64", [m, n]);
  const values = elementsOf(out);
  for (let i = 0; i < m; i++) for (let j = 0; j < n; j++) values[i * n + j] = matrix.get(i, j);
  return out;
}

/** A copy of a 2-d array, made by ml-matrix's class `Matrix`. An integer that would lose digits is an error. */
export function to_ml_matrix<M extends MlMatrix>(x: ArrayLike, Matrix: { readonly prototype: M }): M;
export function to_ml_matrix(x: unknown, Matrix: unknown, ...rest: unknown[]): MlMatrix {
  const fn = "to_ml_matrix";
  const array = toArray(fn, x);
  checkClass(fn, Matrix, rest, "ml-matrix's Matrix class");
  if (array.ndim !== 2) throw new ValueError(`${fn}: needs a matrix, got shape ${showList(array.dims)}`);
  if (isComplex(array.dtype)) throw lacksDType(fn, "ml-matrix", array.dtype);
  if (array.dtype === "int64" || array.dtype === "uint64") {
    const lost = elementsOf(packedAs(fn, array, array.dtype)).find((n) => BigInt(Number(n)) !== n);
    if (lost !== undefined) throw new OverflowError(`${fn}: ${lost} would lose digits as a float64; astype rounds it`);
  }
  const [m, n] = array.dims;
  const values = elementsOf(packedAs(fn, array, "float64"));
  const matrix = new (Matrix as new (rows: number, columns: number) => MlMatrix)(m, n);
  for (let i = 0; i < m; i++) for (let j = 0; j < n; j++) matrix.set(i, j, values[i * n + j]);
  return matrix;
}
