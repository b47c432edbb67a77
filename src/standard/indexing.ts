// Elements picked along one axis.

import { locate } from "../array/advanced.js";
import { castTo, deliver, toArray, toArrayOf } from "../array/make.js";
import { type ArrayLike, type NDArray, wrap } from "../array/ndarray.js";
import type { DTypeOf } from "../array/types.js";
import type { Places } from "../backend/gather.js";
import { gather, take as takeAlong } from "../backend/gather.js";
import { type Args, type Int, toChoice } from "../base/args.js";
import { define } from "../base/define.js";
import { showList, ValueError } from "../base/errors.js";
import type { DType } from "../dtype/dtypes.js";
import * as arg from "../engine/parameters.js";
import { allAxes } from "../layout/axes.js";
import { extremeOf } from "./bigints.js";
import { progression } from "./creation/ranges.js";
import { clip } from "./elementwise/clip.js";
import { remainder } from "./elementwise/division.js";
import { alongAxis, withDims } from "./manipulation/reshape.js";

export function toIndices(fn: string, value: unknown): NDArray {
  const indices = toArray(fn, value);
  if (indices.dtype === "bool") throw new TypeError(`${fn}: indices must be integers, got bool; use get for a mask`);
  return indices;
}

/** Indices as int64, or as uint64 if they are that already, since those could wrap. */
function toWide(fn: string, indices: NDArray): NDArray {
  return indices.dtype === "uint64" ? indices : toArrayOf(fn, indices, "int64");
}

/** `places` as int64, if all lie on an axis of `length` counted from the front. */
export function inRange(fn: string, places: NDArray, length: number | bigint): NDArray<"int64"> {
  const whole = toWide(fn, places);
  for (const greatest of whole.size > 0 ? [false, true] : []) {
    const index = extremeOf(whole, greatest);
    if (index < 0 || index >= length)
      throw new ValueError(`${fn}: index ${index} is out of range for length ${length}`);
  }
  return castTo(fn, whole, "int64");
}

/** What becomes of an index that is out of range. */
export type IndexMode = "raise" | "wrap" | "clip";

/** `indices` brought into an axis of `length` as a `mode` argument says; under `"raise"`, as they are. */
export function underMode(fn: string, indices: NDArray, length: number | bigint, mode: unknown): NDArray {
  const chosen = toChoice(fn, "mode", mode, ["raise", "wrap", "clip"]);
  if (chosen === "raise" || Number(length) === 0) return indices;
  const whole = toWide(fn, indices);
  return castTo(fn, chosen === "wrap" ? remainder(whole, length) : clip(whole, 0, BigInt(length) - 1n), "int64");
}

interface TakeOptions {
  axis?: Int | null;
  out?: NDArray | null;
  mode?: IndexMode;
}

/** The arguments of `take` after the array. */
export type TakeArgs =
  | [indices: ArrayLike, ...Args<[axis: Int | null, out: NDArray | null, mode: IndexMode], TakeOptions>]
  | [options: TakeOptions & { indices: ArrayLike }];

/**
 * The slices at some indices along an axis.
 * @param x - The array.
 * @param indices - Integers, in any shape. Negative ones count from the end.
 * @param axis - The axis. Without it, the array is flattened.
 * @param out - An array to write the result to.
 * @param mode - Whether an index that is out of range throws (`"raise"`, the default), or is to `"wrap"` or `"clip"`.
 * @throws IndexError if an index is out of range.
 * @example
 * np.take([10, 20, 30], [2, 0, -1]); // array([30., 10., 30.])
 */
export const take: <X extends ArrayLike>(x: X, ...rest: TakeArgs) => NDArray<DTypeOf<X>> = /* @__PURE__ */ define(
  "take",
  { "x|a": arg.array, indices: arg.array, "axis?": arg.int, "out?": arg.out, "mode?": ["raise", "wrap", "clip"] },
  (args, fn) => {
    const [array, axis] = alongAxis(fn, args.x, args.axis);
    const indices = underMode(fn, toIndices(fn, args.indices), array.dims[axis], args.mode);
    return deliver(fn, wrap(takeAlong(fn, array, indices, axis)), args.out);
  },
);

/** A vector laid along `axis`, among `ndim` axes of length 1. */
export function lineAlong<D extends DType>(fn: string, vector: NDArray<D>, axis: number, ndim: number): NDArray<D> {
  return withDims(
    fn,
    vector,
    allAxes(ndim).map((i) => (i === axis ? vector.size : 1)),
  );
}

/** The places that each line's own indices select along an axis. */
export function placesAlong(fn: string, x: NDArray, value: unknown, axis: number): Places {
  const indices = toIndices(fn, value);
  if (indices.ndim !== x.ndim)
    throw new ValueError(`${fn}: indices need the array's ${x.ndim} axes, got shape ${showList(indices.dims)}`);
  return locate(
    fn,
    x,
    x.dims.map((length, i) =>
      i === axis ? indices : lineAlong(fn, progression(fn, "float64", length, 0, 1), i, x.ndim),
    ),
  );
}

/**
 * From each line along an axis, the elements at that line's own indices, such as `argsort` gives.
 * @param x - The array.
 * @param indices - Integers, with as many axes as the array.
 * @param axis - The axis; the last by default. With `null`, the array is flattened.
 * @throws IndexError if an index is out of range.
 * @throws ValueError if the two differ in their number of axes.
 * @example
 * np.take_along_axis([[10, 20], [30, 40]], [[1], [0]]); // array([[20.], [30.]])
 */
export const take_along_axis: <X extends ArrayLike>(
  x: X,
  ...rest:
    | [indices: ArrayLike, ...Args<[axis: Int | null], { axis?: Int | null }>]
    | [options: { indices: ArrayLike; axis?: Int | null }]
) => NDArray<DTypeOf<X>> = /* @__PURE__ */ define(
  "take_along_axis",
  { "x|arr": arg.array, indices: arg.array, "axis?": arg.intOrNull },
  ({ x, indices, axis: given = -1 }, fn) => {
    const [array, axis] = alongAxis(fn, x, given);
    return wrap(gather(fn, array, placesAlong(fn, array, indices, axis)));
  },
);
