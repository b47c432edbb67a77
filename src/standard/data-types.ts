// The standard's data type functions.
import { toArray } from "../array/make.js";
import { type ArrayLike, type NDArray, wrap } from "../array/ndarray.js";
import { bind, checkDevice, type Device, toFlag } from "../base/args.js";
import { type DType, toDType } from "../dtype/dtypes.js";
import { checkKeepsImaginary } from "../memory/lossless.js";
import { copyInOrder, type Order } from "../memory/order.js";

/** The options of `astype`. */
export interface AstypeOptions {
  /** With `false`, an array that has the dtype already is returned as it is. */
  copy?: boolean;
  device?: Device | null;
  order?: Order;
}

/** A copy of `x` as `dtype`. Floats are truncated towards zero and integers wrap; complex to real is refused. */
export function astype<T extends DType>(x: ArrayLike, dtype: T, options?: AstypeOptions): NDArray<T>;
export function astype(x: unknown, ...rest: unknown[]): NDArray {
  const fn = "astype";
  const options = bind(fn, rest, ["dtype"], ["copy", "device", "order"]);
  checkDevice(fn, options.device);
  const array = toArray(fn, x);
  const dtype = toDType(fn, options.dtype);
  checkKeepsImaginary(fn, array.dtype, dtype);
  const keeps = !toFlag(fn, "copy", options.copy, true) && dtype === array.dtype && options.order == null;
  return keeps ? array : wrap(copyInOrder(fn, array, dtype, options.order));
}
