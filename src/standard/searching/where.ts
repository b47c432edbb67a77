// Choosing and finding by truth.

import { castTo } from "../../array/make.js";
import { type ArrayLike, type NDArray, wrap } from "../../array/ndarray.js";
import type { SparseLike } from "../../array/sparse-like.js";
import type { Meet } from "../../array/types.js";
import { castStep, Expression } from "../../backend/expression.js";
import * as backend from "../../backend/operations.js";
import type { Args, Axes } from "../../base/args.js";
import { define } from "../../base/define.js";
import { ValueError } from "../../base/errors.js";
import type { DType, FloatingDType } from "../../dtype/dtypes.js";
import { selected } from "../../engine/masks.js";
import { commonDType, dataOf } from "../../engine/operands.js";
import * as arg from "../../engine/parameters.js";
import { mapReduce } from "../../engine/reduction.js";
import { SUM } from "../statistics/sum.js";
import type { ReductionOptions } from "../statistics/types.js";

/**
 * For each element of a condition, one of two values. With the condition alone, its `nonzero`.
 * @param condition - Anything but 0 is true. All three arguments broadcast together.
 * @param x1 - The values where it is true.
 * @param x2 - The values elsewhere.
 * @throws ValueError if the shapes do not broadcast.
 * @example
 * const x = np.asarray([-1, 2, -3]);
 * np.where(x.greater(0), x, 0); // array([0., 2., 0.])
 */
export const where: {
  (condition: ArrayLike): NDArray<"int64">[];
  <D extends FloatingDType>(condition: ArrayLike, x1: NDArray<D>, x2: number | bigint): NDArray<D>;
  <D extends FloatingDType>(condition: ArrayLike, x1: number | bigint, x2: NDArray<D>): NDArray<D>;
  <D extends DType>(condition: ArrayLike, x1: NDArray<D>, x2: NDArray<NoInfer<D>>): NDArray<D>;
  <A extends ArrayLike, B extends ArrayLike>(condition: ArrayLike, x1: A, x2: B): NDArray<Meet<A, B>>;
} = /* @__PURE__ */ define(
  "where",
  { condition: arg.array, "x1?": arg.operand, "x2?": arg.operand },
  ({ condition, x1, x2 }, fn) => {
    if (x1 === undefined && x2 === undefined) return nonzero(condition);
    if (x1 === undefined || x2 === undefined) throw new TypeError(`${fn}: needs both x1 and x2, or neither`);
    const dtype = commonDType([x1, x2]);
    return selected(fn, condition, dataOf(fn, x1, dtype), dataOf(fn, x2, dtype), dtype);
  },
);

/**
 * For each axis, the indices of the elements that are not 0, in C order.
 * @param x - The array.
 * @throws ValueError if the array is 0-d.
 * @example
 * np.nonzero([[0, 5], [7, 0]]); // [ array([0, 1]), array([1, 0]) ]
 */
export const nonzero: ((x: SparseLike) => NDArray<"int32" | "int64">[]) &
  (<X extends ArrayLike>(x: X) => NDArray<"int64">[]) = /* @__PURE__ */ define(
  "nonzero",
  { "x|a": arg.array },
  ({ x }, fn) => {
    if (x.ndim === 0) throw new ValueError(`${fn}: needs at least 1 axis, got a 0-d array`);
    return backend.nonzero(fn, castTo(fn, x, "bool")).map(wrap);
  },
);

const AS_COUNT = /* @__PURE__ */ new Expression(["bool"], [/* @__PURE__ */ castStep(0, "bool", "int64")]);

/**
 * How many elements over some axes are not 0.
 * @param x - The array.
 * @param axis - The axes to count over; all of them by default.
 * @param keepdims - Whether those axes stay, with length 1.
 * @throws AxisError if an axis is out of range.
 * @example
 * np.count_nonzero([[0, 5], [7, 1]], 1); // array([1, 2])
 */
export const count_nonzero: (
  x: ArrayLike | SparseLike,
  ...rest: Args<[axis: Axes], ReductionOptions>
) => NDArray<"int64"> = /* @__PURE__ */ define(
  "count_nonzero",
  { "x|a": arg.array, "axis?": arg.ints },
  { "keepdims?": arg.flag },
  ({ x, axis, keepdims }, fn) => mapReduce(fn, [x], AS_COUNT, SUM, axis, keepdims),
);
