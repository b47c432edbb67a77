// New matrices with a pattern.
import { allocate } from "../../array/make.js";
import type { NDArray } from "../../array/ndarray.js";
import type { Result } from "../../array/types.js";
import { type Args, bind, checkDevice, type Int, toCount, toInt } from "../../base/args.js";
import { type DType, toDType } from "../../dtype/dtypes.js";
import { diagonalLayout } from "../../layout/diagonal.js";
import { assign } from "../../memory/assign.js";
import { fromScalar } from "../../memory/element.js";
import type { CreationOptions } from "./options.js";

/** A matrix with ones on diagonal `k` and zeros elsewhere; square unless `n_cols` is given. */
export function eye<T extends DType = "float64">(
  n_rows: Int,
  ...rest: Args<[n_cols: Int | null, k: Int], CreationOptions<T> & { k?: Int; M?: Int | null }>
): Result<T>;
export function eye<T extends DType>(n_rows: Int, n_cols: Int | null, k: Int, dtype: T): NDArray<T>;
export function eye(n_rows: unknown, ...rest: unknown[]): NDArray {
  const fn = "eye";
  const { M, k, dtype, device } = bind(fn, rest, ["M", "k", "dtype"], ["device"]);
  checkDevice(fn, device);
  const rows = toCount(fn, "n_rows", n_rows);
  const out = allocate(fn, toDType(fn, dtype, "float64"), [rows, toCount(fn, "n_cols", M, rows)], true);
  assign(fn, out.withLayout(diagonalLayout(out, toInt(fn, "k", k, 0), 0, 1)), fromScalar(fn, 1, out.dtype));
  return out;
}
