// Arrays through `postMessage`, which keeps typed arrays but drops classes.
import { toArray } from "../array/make.js";
import { type ArrayLike, type NDArray, wrap } from "../array/ndarray.js";
import type { DTypeOf } from "../array/types.js";
import { bind, isOptions, toFlag } from "../base/args.js";
import { show } from "../base/errors.js";
import { type NamedTuple, namedTuple } from "../base/tuple.js";
import type { DType } from "../dtype/dtypes.js";
import { type DLPackTensor, fromTensor } from "../memory/source.js";

/** The two arguments of `postMessage`. */
export type Posting<D extends DType> = NamedTuple<
  { message: DLPackTensor<D>; transfer: ArrayBuffer[] },
  [DLPackTensor<D>, ArrayBuffer[]]
>;

/**
 * A plain record of `x`, and the buffers to transfer with it. The record holds a copy, unless `x` is in a
 * `SharedArrayBuffer`. With `move`, it holds the array's buffer if that holds nothing else, and posting takes it
 * from every view.
 */
export function to_message<X extends ArrayLike>(x: X, options?: { move?: boolean }): Posting<DTypeOf<X>>;
export function to_message(x: unknown, ...rest: unknown[]): unknown {
  const fn = "to_message";
  const move = toFlag(fn, "move", bind(fn, rest, [], ["move"]).move, false);
  const array = toArray(fn, x);
  const isShared = Object.prototype.toString.call(array.storage.views.buffer) === "[object SharedArrayBuffer]";
  let message = array.__dlpack__({ copy: !move && !isShared });
  // The rest of a larger buffer may be anyone's, as in Node.js's pool.
  if (!isShared && message.data.byteLength < message.data.buffer.byteLength) message = array.__dlpack__({ copy: true });
  return namedTuple({ message, transfer: isShared ? [] : [message.data.buffer] });
}

/** The array on the memory of a record from `to_message`, which is checked first. */
export function from_message<D extends DType = DType>(message: DLPackTensor<D>): NDArray<D>;
export function from_message(message: unknown, ...rest: unknown[]): NDArray {
  const fn = "from_message";
  bind(fn, rest, []);
  if (!isOptions(message) || !("data" in message))
    throw new TypeError(`${fn}: needs the message of to_message, got ${show(message)}`);
  return wrap(fromTensor(fn, message));
}
