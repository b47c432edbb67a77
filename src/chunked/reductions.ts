// Lazy reductions. Each task folds a few chunks, and further stages fold the partial results.
import type { DTypeOf } from "../array/types.js";
import { type Args, type Axes, bind, type Int, toFlag } from "../base/args.js";
import { showList, ValueError } from "../base/errors.js";
import { checkCategory, type DType } from "../dtype/dtypes.js";
import { type Derivation, type Derive, derive } from "../dtype/promotion.js";
import { allAxes, otherAxes, pick, toAxes } from "../layout/axes.js";
import { sizeOf } from "../layout/shape.js";
import type { DiagonalOptions } from "../numpy/diagonal.js";
import { diagonalOf } from "../standard/diagonals.js";
import { accumulatorDType } from "../standard/statistics/sum.js";
import type { ReductionOptions } from "../standard/statistics/types.js";
import { ChunkedArray, type ChunkedLike, checkNoOut, toLazy } from "./array.js";
import { folded, type Lazy, mapped, phantom, placed, viewed } from "./lazy/graph.js";

/** A lazy reduction that takes `axis`, `dtype` and `keepdims`. `R` is the rule that gives its dtype otherwise. */
export interface LazyAccumulation<R extends Derivation> {
  <X extends ChunkedLike, T extends DType = Derive<R, DTypeOf<X>>>(
    x: X,
    ...rest: Args<[axis: Axes], ReductionOptions & { dtype?: T | null }>
  ): ChunkedArray<NoInfer<T>>;
  <T extends DType>(x: ChunkedLike, axis: Axes, dtype: T, options?: { keepdims?: boolean }): ChunkedArray<T>;
}

/** A lazy reduction that takes `axis` and `keepdims`. */
export type LazyReduction = <X extends ChunkedLike>(
  x: X,
  ...rest: Args<[axis: Axes], ReductionOptions>
) => ChunkedArray<DTypeOf<X>>;

function reduced(fn: string, op: "sum" | "min" | "max", x: Lazy, dtype: DType, axis: unknown, keepdims: unknown): Lazy {
  const ndim = x.dims.length;
  const axes = toAxes(fn, axis, ndim);
  const keeps = toFlag(fn, "keepdims", keepdims, false);
  if (op !== "sum" && sizeOf(pick(x.dims, axes)) === 0) {
    throw new ValueError(
      `${fn}: needs at least one element along axes ${showList(axes)}, got shape ${showList(x.dims)}`,
    );
  }
  const others = otherAxes(axes, ndim);
  const order = [...others, ...otherAxes(others, ndim)];
  const places = allAxes(ndim).map((k) => order.indexOf(k));
  const result = folded(fn, op, [placed(x, places, ndim)], others.length, dtype);
  return keeps ? placed(result, others, ndim) : result;
}

function accumulation(fn: "sum" | "mean") {
  return (value: unknown, ...rest: unknown[]): ChunkedArray => {
    const { axis, dtype, out, keepdims } = bind(fn, rest, ["axis", "dtype", "out", "keepdims"]);
    checkNoOut(fn, out);
    const x = toLazy(fn, value);
    const working = accumulatorDType(fn, phantom(x), dtype ?? derive(fn === "sum" ? "sum" : "inexact", x.dtype));
    const total = reduced(fn, "sum", x, working, axis, keepdims);
    if (fn === "sum") return new ChunkedArray(total);
    checkCategory(fn, working, "floating-point");
    return new ChunkedArray(mapped("divide", [total, sizeOf(pick(x.dims, toAxes(fn, axis, x.dims.length)))]));
  };
}

function extreme(fn: "min" | "max"): LazyReduction {
  return (value, ...rest) => {
    const { axis, out, keepdims } = bind(fn, rest, ["axis", "out", "keepdims"]);
    checkNoOut(fn, out);
    const x = toLazy(fn, value);
    return new ChunkedArray(reduced(fn, fn, x, x.dtype, axis, keepdims));
  };
}

/** The sum over some axes. Integers are widened to 64 bits unless `dtype` says otherwise. */
export const sum = /* @__PURE__ */ accumulation("sum") as LazyAccumulation<"sum">;

/** The mean over some axes; float64 for integers, and NaN for no elements. */
export const mean = /* @__PURE__ */ accumulation("mean") as LazyAccumulation<"inexact">;

/** The least element over some axes; NaN if there is one. */
export const min = /* @__PURE__ */ extreme("min");

/** The greatest element over some axes; NaN if there is one. */
export const max = /* @__PURE__ */ extreme("max");

/** The sum along a diagonal, from the chunks that it crosses. Integers are widened as by `sum`. */
export function trace<X extends ChunkedLike, T extends DType = Derive<"sum", DTypeOf<X>>>(
  a: X,
  ...rest: Args<[offset: Int, axis1: Int, axis2: Int], DiagonalOptions & { dtype?: T | null }>
): ChunkedArray<NoInfer<T>>;
export function trace<T extends DType>(a: ChunkedLike, offset: Int, axis1: Int, axis2: Int, dtype: T): ChunkedArray<T>;
export function trace(a: unknown, ...rest: unknown[]): ChunkedArray {
  const fn = "trace";
  const { offset, axis1, axis2, dtype, out } = bind(fn, rest, ["offset", "axis1", "axis2", "dtype", "out"]);
  checkNoOut(fn, out);
  const x = viewed(toLazy(fn, a), (array) => diagonalOf(fn, array, offset, axis1, axis2));
  return new ChunkedArray(reduced(fn, "sum", x, accumulatorDType(fn, phantom(x), dtype), -1, false));
}
