// NumPy's `diagonal` and `trace`, which take any two axes and default to the first two.
import { deliver, toArray } from "../array/make.js";
import type { ArrayLike, NDArray } from "../array/ndarray.js";
import type { SparseLike } from "../array/sparse-like.js";
import type { DTypeOf, Result, ResultOptions } from "../array/types.js";
import { type Args, bind, type Int, toFlag } from "../base/args.js";
import { OVERRIDE, overrides } from "../base/override.js";
import type { DType, FloatingDType } from "../dtype/dtypes.js";
import type { Derive } from "../dtype/promotion.js";
import { checkWriteable } from "../memory/source.js";
import { diagonalOf, traceOf } from "../standard/diagonals.js";

/** Which diagonal: `offset` above the main one (below if negative), in the plane of `axis1` and `axis2`. */
export interface DiagonalOptions {
  offset?: Int;
  axis1?: Int;
  axis2?: Int;
}

type Plane = [offset: Int, axis1: Int, axis2: Int];
/** The arguments of `diagonal` after the array. */
export type DiagonalArgs = Args<Plane, DiagonalOptions & { writeable?: boolean }>;
/** The arguments of `trace` after the array. */
export type TraceArgs<T extends DType, O extends DType> = Args<Plane, DiagonalOptions & ResultOptions<T, O>>;
/** The same with a positional `dtype`. */
export type PositionalTraceArgs<T extends DType, O extends DType> = [
  ...Plane,
  dtype: T | null,
  out?: NDArray<O> | null,
];

/**
 * The elements `a[i, i + offset]`, as a view made in constant time. The two axes go, and the diagonal becomes the last.
 * It sees later writes to `a`, and is read-only unless `writeable` is true.
 */
export function diagonal<X extends ArrayLike | SparseLike>(a: X, ...rest: DiagonalArgs): NDArray<DTypeOf<X>>;
export function diagonal(a: unknown, ...rest: unknown[]): unknown {
  const fn = "diagonal";
  if (overrides(a)) return a[OVERRIDE](fn, [a, ...rest]);
  const options = bind(fn, rest, ["offset", "axis1", "axis2"], ["writeable"]);
  const array = toArray(fn, a);
  const writeable = toFlag(fn, "writeable", options.writeable, false);
  if (writeable) checkWriteable(fn, array);
  return diagonalOf(fn, array, options.offset, options.axis1, options.axis2, writeable);
}

/** The sum along a diagonal. Integers are widened to 64 bits unless `dtype` says otherwise. */
export function trace<D extends FloatingDType>(a: NDArray<D>, ...rest: TraceArgs<never, never>): NDArray<D>;
export function trace<
  X extends ArrayLike | SparseLike,
  T extends DType = Derive<"sum", DTypeOf<X>>,
  O extends DType = T,
>(a: X, ...rest: TraceArgs<T, O>): Result<O>;
export function trace<T extends DType, O extends DType = T>(
  a: ArrayLike,
  ...rest: PositionalTraceArgs<T, O>
): Result<O>;
export function trace(a: unknown, ...rest: unknown[]): unknown {
  const fn = "trace";
  if (overrides(a)) return a[OVERRIDE](fn, [a, ...rest]);
  const { offset, axis1, axis2, dtype, out } = bind(fn, rest, ["offset", "axis1", "axis2", "dtype", "out"]);
  return deliver(fn, traceOf(fn, toArray(fn, a), offset, axis1, axis2, dtype), out);
}
