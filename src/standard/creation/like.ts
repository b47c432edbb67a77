// New arrays shaped like another.

import { toArray } from "../../array/make.js";
import type { ArrayLike, NDArray } from "../../array/ndarray.js";
import type { DTypeOf, Result } from "../../array/types.js";
import { bind, checkDevice, type ShapeLike } from "../../base/args.js";
import { type DType, toDType } from "../../dtype/dtypes.js";
import { toDims } from "../../layout/shape.js";
import { filled } from "./filled.js";
import { type OrderedOptions, ordered } from "./options.js";

/** The options of the `*_like` functions. */
export interface LikeOptions<T extends DType> extends OrderedOptions<T> {
  /** A shape to use in place of the array's. */
  shape?: ShapeLike | null;
}

/** A function that makes an array with the shape, and by default the dtype, of another. */
export interface FromArray {
  <X extends ArrayLike, T extends DType = DTypeOf<X>>(x: X, options?: LikeOptions<T>): Result<T>;
  <T extends DType>(x: ArrayLike, dtype: T): NDArray<T>;
}

function like(fn: string, x: unknown, options: Partial<Record<string, unknown>>, value: unknown): NDArray {
  checkDevice(fn, options.device);
  const array = toArray(fn, x);
  const dims = options.shape == null ? array.dims : toDims(fn, options.shape);
  return ordered(fn, filled(fn, dims, value, toDType(fn, options.dtype, array.dtype)), options.order, array);
}

function constant(fn: string, value: number): FromArray {
  return ((x: unknown, ...rest: unknown[]) =>
    like(fn, x, bind(fn, rest, ["dtype", "order"], ["device", "shape"]), value)) as FromArray;
}

/** Zeros with the shape and dtype of `x`. */
export const zeros_like = /* @__PURE__ */ constant("zeros_like", 0);

/** Ones with the shape and dtype of `x`. */
export const ones_like = /* @__PURE__ */ constant("ones_like", 1);

/** An array for you to fill, with the shape and dtype of `x`. The elements are zeros. */
export const empty_like = /* @__PURE__ */ constant("empty_like", 0);

/** `fill_value` with the shape and dtype of `x`. */
export function full_like<X extends ArrayLike, T extends DType = DTypeOf<X>>(
  x: X,
  ...rest: [fill_value: ArrayLike, options?: LikeOptions<T>] | [options: LikeOptions<T> & { fill_value: ArrayLike }]
): Result<T>;
export function full_like(x: unknown, ...rest: unknown[]): NDArray {
  const options = bind("full_like", rest, ["fill_value", "dtype", "order"], ["device", "shape"]);
  return like("full_like", x, options, options.fill_value);
}
