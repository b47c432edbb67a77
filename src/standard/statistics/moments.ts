import { checkKeepsImaginary } from "../../array/lossless.js";
import { castTo, deliver } from "../../array/make.js";
import type { ArrayLike, NDArray } from "../../array/ndarray.js";
import type { SparseAccumulation } from "../../array/sparse-calls.js";
import type { DTypeOf, Result } from "../../array/types.js";
import { applied, Expression } from "../../backend/expression.js";
import * as primitives from "../../backend/primitives.js";
import type { Args, Axes } from "../../base/args.js";
import { define } from "../../base/define.js";
import { ValueError } from "../../base/errors.js";
import type { Arguments } from "../../base/signature.js";
import {
  type Canonical,
  checkCategory,
  type DType,
  type DTypeLike,
  type RealFloatingDType,
} from "../../dtype/dtypes.js";
import { type Derive, derive } from "../../dtype/promotion.js";
import { reduceWhere, selected, toMask } from "../../engine/masks.js";
import * as arg from "../../engine/parameters.js";
import { mapReduce, reduce } from "../../engine/reduction.js";
import { pick, toAxes } from "../../layout/axes.js";
import { broadcastSteps } from "../../layout/broadcast.js";
import { sizeOf } from "../../layout/shape.js";
import { fromScalar } from "../../memory/element.js";
import { add, multiply, subtract } from "../elementwise/arithmetic.js";
import { greater, maximum, minimum } from "../elementwise/comparison.js";
import { imag, partsOf, real } from "../elementwise/complex.js";
import { divide } from "../elementwise/division.js";
import { sqrt } from "../elementwise/powers.js";
import { accumulatorDType, SUM } from "./sum.js";
import type { Accumulation, ReductionOptions } from "./types.js";

type Selection = { axis?: readonly number[]; keepdims?: boolean; where?: NDArray };

/** How many elements go into each result. */
function countOver(fn: string, x: NDArray, { axis, keepdims, where }: Selection): number | NDArray<"float64"> {
  if (where != null) return reduce(fn, toMask(fn, where, x.dims), "float64", SUM, axis, keepdims);
  return sizeOf(pick(x.dims, toAxes(fn, axis, x.ndim)));
}

/**
 * The mean over some axes; NaN for no elements.
 * @param x - The array.
 * @param axis - The axes to reduce; all of them by default.
 * @param dtype - The floating-point dtype to compute in. By default it is the array's, or float64 for integers.
 * @param out - An array to write the result to.
 * @param keepdims - Whether the reduced axes stay, with length 1.
 * @param where - A mask of the elements that count.
 * @throws AxisError if an axis is out of range.
 * @example
 * np.mean([[1, 2], [3, 4]], 0); // array([2., 3.])
 */
export const mean: SparseAccumulation<"inexact"> & Accumulation<"inexact"> = /* @__PURE__ */ define(
  "mean",
  { "x|a": arg.array, "axis?": arg.ints, "dtype?": arg.dtype, "out?": arg.out, "keepdims?": arg.flag },
  { "where?": arg.array },
  (args, fn) => {
    const { x, dtype = derive("inexact", x.dtype), out } = args;
    const working = accumulatorDType(fn, x, dtype);
    checkCategory(fn, working, "floating-point");
    const total = reduceWhere(fn, x, working, SUM, args);
    return deliver(fn, divide(total, countOver(fn, x, args), { out: total }), out);
  },
);

/** The options of `var` and `std`. */
export interface SpreadOptions<T extends DTypeLike, O extends DType> extends ReductionOptions {
  /** What is taken from the number of elements to give the divisor: 0 by default, 1 for a sample. */
  correction?: number | bigint;
  /** NumPy's name for `correction`. */
  ddof?: number | bigint;
  /** The dtype of the result. The computation is always in float64. */
  dtype?: T | null;
  /** Which elements count. */
  where?: ArrayLike | null;
  /** The mean, with the reduced axes kept, if it is known already. */
  mean?: ArrayLike | null;
  /** An array to write the result to, and return. */
  out?: NDArray<O> | null;
}

/** The dtype of the variance of `D`. */
export type SpreadDType<D extends DType> = Derive<"real", Derive<"inexact", D>>;

type SpreadArgs<T extends DTypeLike, O extends DType> = Args<[axis: Axes], SpreadOptions<T, O>>;
type PositionalSpreadArgs<T extends DTypeLike, O extends DType> = [
  axis: Axes,
  dtype: T | null,
  ...Args<
    [out: NDArray<O> | null, ddof: number | bigint, keepdims: boolean],
    Omit<SpreadOptions<T, O>, "axis" | "dtype">
  >,
];

/** `var` or `std`. */
export interface Spread {
  <D extends RealFloatingDType>(x: NDArray<D>, ...rest: SpreadArgs<never, never>): NDArray<D>;
  <X extends ArrayLike, T extends DTypeLike = SpreadDType<DTypeOf<X>>, O extends DType = Canonical<T>>(
    x: X,
    ...rest: SpreadArgs<T, O>
  ): Result<O>;
  <T extends DTypeLike, O extends DType = Canonical<T>>(x: ArrayLike, ...rest: PositionalSpreadArgs<T, O>): Result<O>;
}

/** `Spread` as a method. */
export interface SpreadMethod {
  <D extends RealFloatingDType>(this: NDArray<D>, ...rest: SpreadArgs<never, never>): NDArray<D>;
  <D extends DType, T extends DTypeLike = SpreadDType<D>, O extends DType = Canonical<T>>(
    this: NDArray<D>,
    ...rest: SpreadArgs<T, O>
  ): Result<O>;
  <T extends DTypeLike, O extends DType = Canonical<T>>(...rest: PositionalSpreadArgs<T, O>): Result<O>;
}

const DIFFERENCE = /* @__PURE__ */ applied(primitives.subtract, "float64", [0, 1]);
const SQUARE = /* @__PURE__ */ applied(primitives.multiply, "float64", [2, 2]);
const DEVIATION = /* @__PURE__ */ new Expression(["float64", "float64"], [DIFFERENCE]);
const SQUARED_DEVIATION = /* @__PURE__ */ new Expression(["float64", "float64"], [DIFFERENCE, SQUARE]);

/**
 * The sum of the squared deviations of a real array from its mean, in float64. Unless the mean is given, this is the
 * corrected two-pass algorithm: the sum of the deviations makes up for the rounding of the mean.
 */
function squaredDeviations(
  fn: string,
  x: NDArray,
  count: number | NDArray<"float64">,
  { axis, keepdims, where }: Selection,
  known?: NDArray,
): NDArray<"float64"> {
  const centre = known ?? mean(x, { axis, keepdims: true, where, dtype: "float64" });
  const kept = where ? selected(fn, toMask(fn, where, x.dims), x, centre, "float64") : x;
  const total = (expression: Expression) =>
    mapReduce(fn, [kept, centre], expression, SUM, axis, keepdims) as NDArray<"float64">;
  const squares = total(SQUARED_DEVIATION);
  if (known) return squares;
  const linear = total(DEVIATION);
  const excess = multiply(linear, divide(linear, count));
  return maximum(subtract(squares, minimum(excess, Number.MAX_VALUE)), 0);
}

const SPREAD = {
  "x|a": arg.array,
  "axis?": arg.ints,
  "dtype?": arg.dtype,
  "out?": arg.out,
  "ddof?": arg.real,
  "keepdims?": arg.flag,
};
const SPREAD_KEYWORDS = { "correction?": arg.real, "where?": arg.array, "mean?": arg.array };

function spread(isRoot: boolean, args: Arguments<typeof SPREAD & typeof SPREAD_KEYWORDS>, fn: string): NDArray {
  const { x, correction, ddof, mean: known, dtype = derive("real", derive("inexact", x.dtype)) } = args;
  if (correction !== undefined && ddof !== undefined) throw new ValueError(`${fn}: give correction or ddof, not both`);
  checkCategory(fn, dtype, "floating-point");
  if (known) {
    checkKeepsImaginary(fn, known.dtype, derive("inexact", x.dtype));
    broadcastSteps(fn, known, x.dims);
  }
  const count = countOver(fn, x, args);
  const centres = known ? [real(known), imag(known)] : [];
  const total = partsOf(x)
    .map((values, k) => squaredDeviations(fn, values, count, args, centres[k]))
    .reduce((a, b) => add(a, b));
  const divisor = subtract(count, correction ?? ddof ?? 0);
  const result = divide(
    total,
    selected(fn, greater(divisor, 0), divisor, fromScalar(fn, Number.NaN, "float64"), "float64"),
  );
  return deliver(fn, castTo(fn, isRoot ? sqrt(result) : result, dtype), args.out);
}

/**
 * The variance over some axes, from the deviations about the mean. It is NaN if the divisor is not positive.
 * @param x - The array.
 * @param axis - The axes to reduce; all of them by default.
 * @param dtype - The dtype of the result. The computation is always in float64.
 * @param out - An array to write the result to.
 * @param ddof - What is taken from the number of elements to give the divisor: 0 by default, 1 for a sample.
 * @param keepdims - Whether the reduced axes stay, with length 1.
 * @param correction - The standard's name for `ddof`.
 * @param where - A mask of the elements that count.
 * @param mean - The mean, with the reduced axes kept, if it is known already.
 * @throws ValueError if both `ddof` and `correction` are given.
 * @throws AxisError if an axis is out of range.
 * @example
 * np.var([1, 2, 3, 4]); // array(1.25)
 */
export const variance: Spread = /* @__PURE__ */ define("var", SPREAD, SPREAD_KEYWORDS, (args, fn) =>
  spread(false, args, fn),
);

/**
 * The standard deviation over some axes. It is NaN if the divisor is not positive.
 * @param x - The array.
 * @param axis - The axes to reduce; all of them by default.
 * @param dtype - The dtype of the result. The computation is always in float64.
 * @param out - An array to write the result to.
 * @param ddof - What is taken from the number of elements to give the divisor: 0 by default, 1 for a sample.
 * @param keepdims - Whether the reduced axes stay, with length 1.
 * @param correction - The standard's name for `ddof`.
 * @param where - A mask of the elements that count.
 * @param mean - The mean, with the reduced axes kept, if it is known already.
 * @throws ValueError if both `ddof` and `correction` are given.
 * @throws AxisError if an axis is out of range.
 * @example
 * np.std([2, 4, 6], { ddof: 1 }); // array(2.)
 */
export const std: Spread = /* @__PURE__ */ define("std", SPREAD, SPREAD_KEYWORDS, (args, fn) => spread(true, args, fn));
