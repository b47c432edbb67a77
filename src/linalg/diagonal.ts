// The standard's `diagonal` and `trace`, which work on the last two axes.
import { toArray } from "../array/make.js";
import type { ArrayLike, NDArray } from "../array/ndarray.js";
import type { SparseLike } from "../array/sparse-like.js";
import type { DTypeOf, Result } from "../array/types.js";
import { bind, type Int } from "../base/args.js";
import { OVERRIDE, overrides } from "../base/override.js";
import type { DType, FloatingDType } from "../dtype/dtypes.js";
import type { Derive } from "../dtype/promotion.js";
import { diagonalOf, traceOf } from "../standard/diagonals.js";

/** The diagonal of each matrix in a stack `(..., M, N)`, `offset` above the main one, as a read-only view. */
export function diagonal<X extends ArrayLike | SparseLike>(x: X, options?: { offset?: Int }): NDArray<DTypeOf<X>>;
export function diagonal(x: unknown, ...rest: unknown[]): unknown {
  const fn = "linalg.diagonal";
  if (overrides(x)) return x[OVERRIDE](fn, [x, ...rest]);
  return diagonalOf(fn, toArray(fn, x), bind(fn, rest, [], ["offset"]).offset, -2, -1);
}

/**
 * The sum along a diagonal of each matrix in a stack `(..., M, N)`; 0 if it is empty. Elements are first converted to
 * `dtype`, by default their own with integers widened to 64 bits.
 */
export function trace<D extends FloatingDType>(x: NDArray<D>, options?: { offset?: Int; dtype?: null }): NDArray<D>;
export function trace<X extends ArrayLike | SparseLike, T extends DType = Derive<"sum", DTypeOf<X>>>(
  x: X,
  options?: { offset?: Int; dtype?: T | null },
): Result<T>;
export function trace(x: unknown, ...rest: unknown[]): unknown {
  const fn = "linalg.trace";
  if (overrides(x)) return x[OVERRIDE](fn, [x, ...rest]);
  const { offset, dtype } = bind(fn, rest, [], ["offset", "dtype"]);
  return traceOf(fn, toArray(fn, x), offset, -2, -1, dtype);
}
