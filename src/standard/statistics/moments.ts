// Means and spreads.

import { castTo, deliver, toArray } from "../../array/make.js";
import type { ArrayLike, NDArray } from "../../array/ndarray.js";
import type { DTypeOf, Result } from "../../array/types.js";
import { type Args, type Axes, bind, toReal } from "../../base/args.js";
import { ValueError } from "../../base/errors.js";
import { checkCategory, type DType, isComplex } from "../../dtype/dtypes.js";
import { type Derive, derive } from "../../dtype/promotion.js";
import { mapReduce, reduce } from "../../engine/reduction.js";
import { pick, toAxes } from "../../layout/axes.js";
import { sizeOf } from "../../layout/shape.js";
import { scratch, slot } from "../../memory/scratch.js";
import { add, multiply, subtract } from "../elementwise/arithmetic.js";
import { maximum, minimum } from "../elementwise/comparison.js";
import { divide, sqrt } from "../elementwise/division.js";
import { imag, real } from "../elementwise/parts.js";
import { accumulatorDType, SUM } from "./sum.js";
import type { Accumulation, ReductionOptions } from "./types.js";

function countOver(fn: string, x: NDArray, axis: unknown): number {
  return sizeOf(pick(x.dims, toAxes(fn, axis, x.ndim)));
}

/** The mean over some axes; float64 for integers, and NaN for no elements. */
export const mean = ((x: unknown, ...rest: unknown[]): NDArray => {
  const fn = "mean";
  const { axis, dtype, out, keepdims } = bind(fn, rest, ["axis", "dtype", "out", "keepdims"]);
  const array = toArray(fn, x);
  const working = accumulatorDType(fn, array, dtype ?? derive("inexact", array.dtype));
  checkCategory(fn, working, "floating-point");
  const total = reduce(fn, array, working, SUM, axis, keepdims);
  return deliver(fn, divide(total, countOver(fn, array, axis), { out: total }), out);
}) as Accumulation<"inexact">;

/** The options of `var` and `std`. */
export interface SpreadOptions<O extends DType> extends ReductionOptions {
  /** What is taken from the number of elements to give the divisor: 0 by default, 1 for a sample. */
  correction?: number | bigint;
  /** NumPy's name for `correction`. */
  ddof?: number | bigint;
  out?: NDArray<O> | null;
}

/** The dtype of the variance of `D`. */
export type SpreadDType<D extends DType> = Derive<"real", Derive<"inexact", D>>;

/** `var` or `std`. */
export type Spread = <X extends ArrayLike, O extends DType = SpreadDType<DTypeOf<X>>>(
  x: X,
  ...rest: Args<[axis: Axes], SpreadOptions<O>>
) => Result<O>;

/** The sum of squared deviations from the mean, in float64. The sum of the deviations corrects for the mean's rounding. */
function squaredDeviations(
  fn: string,
  x: NDArray,
  count: number,
  axis: unknown,
  keepdims: unknown,
): NDArray<"float64"> {
  const centre = divide(reduce(fn, x, "float64", SUM, axis, true), count);
  const [minus, times] = ["subtract", "multiply"].map((name) => scratch().kernel(SUM.kernels, name, "float64"));
  const [linear, squares] = [false, true].map((squared) => {
    const run = (n: number) => {
      minus(n, slot(2), slot(0), slot(1));
      if (squared) times(n, slot(2), slot(2), slot(2));
      return slot(2);
    };
    return mapReduce(
      fn,
      [x, centre],
      { inputs: ["float64", "float64"], output: "float64", run },
      SUM,
      axis,
      keepdims,
    ) as NDArray<"float64">;
  });
  const excess = multiply(linear, divide(linear, count));
  return maximum(subtract(squares, minimum(excess, Number.MAX_VALUE)), 0);
}

function spread(fn: "var" | "std"): Spread {
  return ((x: unknown, ...rest: unknown[]): NDArray => {
    const { axis, correction, ddof, keepdims, out } = bind(
      fn,
      rest,
      ["axis"],
      ["correction", "ddof", "keepdims", "out"],
    );
    if (correction != null && ddof != null) throw new ValueError(`${fn}: give correction or ddof, not both`);
    const array = toArray(fn, x);
    const count = countOver(fn, array, axis);
    const divisor = count - toReal(fn, "correction", correction ?? ddof, 0);
    const parts = isComplex(array.dtype) ? [real(array), imag(array)] : [array];
    const total = parts.map((part) => squaredDeviations(fn, part, count, axis, keepdims)).reduce((a, b) => add(a, b));
    const result = divide(total, divisor > 0 ? divisor : Number.NaN);
    return deliver(
      fn,
      castTo(fn, fn === "std" ? sqrt(result) : result, derive("real", derive("inexact", array.dtype))),
      out,
    );
  }) as Spread;
}

/** The variance over some axes, from deviations about the mean. NaN if the divisor is not positive. */
export const variance = /* @__PURE__ */ spread("var");

/** The standard deviation over some axes. NaN if the divisor is not positive. */
export const std = /* @__PURE__ */ spread("std");
