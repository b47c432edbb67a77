// R's diag.
import { allocate, toArray } from "../array/make.js";
import type { ArrayLike, NDArray } from "../array/ndarray.js";
import type { DTypeOf } from "../array/types.js";
import { assign } from "../backend/assign.js";
import { type Args, type Int, toCount } from "../base/args.js";
import { define } from "../base/define.js";
import { showList, ValueError } from "../base/errors.js";
import type { DType } from "../dtype/dtypes.js";
import * as arg from "../engine/parameters.js";
import { set_diag as writeDiagonal } from "../numpy/diagonals/fill.js";
import { cycled } from "../numpy/shapes/resize.js";
import { eye } from "../standard/creation/matrices.js";
import { diagonalOf } from "../standard/diagonals.js";

/** The options of `diag`. Arrays carry no names, so a matrix's come as `dimnames`. */
export interface DiagOptions {
  /** The number of rows. */
  nrow?: Int;
  /** The number of columns; `nrow` by default. */
  ncol?: Int;
  /** The names of the rows and of the columns. */
  dimnames?: readonly [readonly string[] | null, readonly string[] | null];
  /** Whether a diagonal takes the names that its rows and columns agree on; true by default. */
  names?: boolean;
  /** Receives R's warning, in place of `console.warn`. */
  onWarning?: (message: string) => void;
}

function namesOf(fn: string, x: NDArray, dimnames: unknown): string[] | undefined {
  if (dimnames == null) return undefined;
  const fits = (list: unknown, axis: number) => list == null || (Array.isArray(list) && list.length === x.dims[axis]);
  if (!Array.isArray(dimnames) || dimnames.length !== 2 || !dimnames.every(fits)) {
    throw new ValueError(`${fn}: dimnames must be two lists that suit shape ${showList(x.dims)}`);
  }
  const [rows, columns] = dimnames.map((list: string[] | null) => list?.slice(0, Math.min(...x.dims)));
  return rows?.every((name, i) => name === columns?.[i]) ? rows : undefined;
}

/**
 * R's `diag`. For a matrix, it gives a copy of the diagonal. For a scalar alone, or for `nrow` alone, it gives an
 * identity of that order. Otherwise it gives the matrix with `x` recycled along its diagonal.
 * @param x - A matrix, a vector or a scalar.
 * @param nrow - The number of rows; the length of `x` by default.
 * @param ncol - The number of columns; `nrow` by default.
 * @param dimnames - The names of a matrix's rows and of its columns.
 * @param names - Whether the diagonal takes the names that its rows and columns agree on; true by default.
 * @param onWarning - Receives the warning that part of `x` is left over, in place of `console.warn`.
 * @throws ValueError if a matrix comes with `nrow` or `ncol`, or `x` is empty and the diagonal is not.
 * @example
 * r.diag([1, 2], 4).diagonal(); // array([1., 2., 1., 2.])
 */
export const diag: {
  <X extends ArrayLike = number>(
    x?: X | null,
    ...rest: Args<[nrow: Int, ncol: Int], DiagOptions>
  ): NDArray<DTypeOf<X> | "float64"> & { names?: string[] };
  (options: DiagOptions): NDArray<"float64">;
  <X extends ArrayLike>(args: { x: X } & DiagOptions): NDArray<DTypeOf<X> | "float64"> & { names?: string[] };
} = /* @__PURE__ */ define(
  "r.diag",
  { "x?": arg.array, "nrow?": arg.count, "ncol?": arg.count },
  { "names?": arg.flag, "dimnames?": arg.unchecked, "onWarning?": arg.callback },
  ({ x, nrow, ncol, names = true, dimnames, onWarning = console.warn }, fn) => {
    const values = x ?? toArray(fn, 1);
    if (values.ndim > 1) {
      if (values.ndim > 2 || nrow != null || ncol != null)
        throw new ValueError(
          `${fn}: a matrix takes no nrow or ncol and has 2 axes, got shape ${showList(values.dims)}`,
        );
      const found = names ? namesOf(fn, values, dimnames) : undefined;
      return Object.assign(diagonalOf(fn, values, 0, 0, 1).copy(), found && { names: found });
    }
    if (values.size === 1 && nrow == null && ncol == null) return eye(toCount(fn, "x", values.item()));
    const rows = nrow ?? values.size;
    const out = allocate(fn, values.dtype, [rows, ncol ?? rows], true);
    const length = Math.min(...out.dims);
    if (length === 0) return out;
    if (values.size === 0) throw new ValueError(`${fn}: x must not be empty for a diagonal of length ${length}`);
    if (length % values.size !== 0)
      onWarning(`${fn}: the diagonal's length, ${length}, is not a multiple of the ${values.size} values`);
    assign(fn, diagonalOf(fn, out, 0, 0, 1, true), cycled(fn, values, length));
    return out;
  },
);

/**
 * R's `diag(x) <- value`: writes to the diagonal of a matrix, and returns the matrix.
 * @param x - The matrix.
 * @param value - One value, or one for each element of the diagonal.
 * @throws ValueError if `x` is no matrix or is read-only, or `value` has another length.
 * @example
 * r.set_diag(np.zeros([2, 2]), [1, 2]); // array([[1., 0.], [0., 2.]])
 */
export const set_diag: {
  <D extends DType>(x: NDArray<D>, value: ArrayLike | { value: ArrayLike }): NDArray<D>;
  <D extends DType>(args: { x: NDArray<D>; value: ArrayLike }): NDArray<D>;
} = /* @__PURE__ */ define("r.set_diag", { x: arg.target, value: arg.unchecked }, ({ x, value }, fn) => {
  if (x.ndim !== 2) throw new ValueError(`${fn}: needs a matrix, got shape ${showList(x.dims)}`);
  writeDiagonal(x, value as ArrayLike);
  return x;
});
