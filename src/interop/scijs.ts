// scijs's `ndarray`, whose model is ours: data, a shape, strides and an offset.
import { toArray } from "../array/make.js";
import { type ArrayLike, type NDArray, wrap } from "../array/ndarray.js";
import type { DTypeOf } from "../array/types.js";
import { toCount } from "../base/args.js";
import { type DType, isComplex, type TypedArrayOf } from "../dtype/dtypes.js";
import { fromTensor } from "../memory/source.js";
import { checkForeign, checkMaker, hasMembers, lacksDType } from "./foreign.js";

/** A scijs `ndarray` on data of the type `Data`. */
export interface ScijsArray<Data = unknown> {
  readonly data: Data;
  readonly shape: readonly number[];
  readonly stride: readonly number[];
  readonly offset: number;
}

/** The array with the same layout on the same typed array. Data in a list, or behind `get`, is copied. */
export function from_ndarray<Data>(array: ScijsArray<Data>): NDArray<DTypeOf<Data>>;
export function from_ndarray(array: ScijsArray, ...rest: unknown[]): NDArray {
  const fn = "from_ndarray";
  checkForeign(fn, array, rest, "a scijs ndarray", "data", "shape", "stride", "offset");
  let { data } = array;
  if (hasMembers(data, "get", "length")) {
    const store = data as { length: number; get(index: number): unknown };
    data = Array.from({ length: toCount(fn, "the data's length", store.length) }, (_, i) => store.get(i));
  }
  const flat = toArray(fn, data);
  const { shape, stride: strides, offset } = array;
  return wrap(fromTensor(fn, { data: flat.toTypedArray(), dtype: flat.dtype, shape, strides, offset }));
}

/** The scijs array with the same layout on the same memory, made by the package's `ndarray`. A read-only view is copied. */
export function to_ndarray<X extends ArrayLike, R>(
  x: X,
  ndarray: (data: TypedArrayOf[DTypeOf<X>], shape: number[], stride: number[], offset: number) => R,
): R;
export function to_ndarray(
  x: unknown,
  ndarray: (data: TypedArrayOf[DType], shape: number[], stride: number[], offset: number) => unknown,
  ...rest: unknown[]
): unknown {
  const fn = "to_ndarray";
  const array = toArray(fn, x);
  checkMaker(fn, ndarray, rest, 'the function of the package "ndarray"');
  if (isComplex(array.dtype)) throw lacksDType(fn, "ndarray", array.dtype);
  const { data, shape, strides, offset } = array.__dlpack__({ copy: !array.writeable });
  return ndarray(data, [...shape], [...strides], offset);
}
