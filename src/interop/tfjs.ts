// TensorFlow.js's tensors. They never change, and their memory is not theirs to lend, so data is copied both ways.

import { type ArrayLike, type NDArray, wrap } from "../array/ndarray.js";
import { packedCopy } from "../backend/assign.js";
import { define } from "../base/define.js";
import { show, ValueError } from "../base/errors.js";
import { dtypeOfTypedArray } from "../dtype/dtypes.js";
import * as arg from "../engine/parameters.js";
import { can_cast } from "../standard/data-types.js";
import { imag, real } from "../standard/elementwise/complex.js";
import { arrayOn, foreign } from "./foreign.js";

const TFJS_DTYPES = ["bool", "int32", "float32", "complex64"] as const;

/** A TensorFlow.js `Tensor`. */
export interface TfjsTensor {
  readonly dtype: string;
  readonly shape: readonly number[];
  readonly isDisposed: boolean;
  dataSync(): unknown;
  dispose(): void;
}

/** The TensorFlow.js module, whose tensors are `T`. */
export interface TfjsLibrary<T> {
  tensor(values: never, shape: never, dtype: never): T;
  complex(real: never, imag: never): unknown;
}

const tfjsTensor = /* @__PURE__ */ foreign<TfjsTensor>("a TensorFlow.js tensor", "dtype", "shape", "dataSync");

/** A copy of a tensor. One on a GPU blocks until it is read back, unless you `await tensor.data()` first. */
export const from_tfjs: (tensor: TfjsTensor) => NDArray<(typeof TFJS_DTYPES)[number]> = /* @__PURE__ */ define(
  "from_tfjs",
  { tensor: tfjsTensor },
  ({ tensor }, fn) => {
    const dtype = TFJS_DTYPES.find((name) => name === tensor.dtype);
    if (!dtype) throw new TypeError(`${fn}: needs a tensor of ${TFJS_DTYPES.join(", ")}, got ${show(tensor.dtype)}`);
    if (tensor.isDisposed) throw new ValueError(`${fn}: the tensor has been disposed`);
    const data = tensor.dataSync();
    // Some back ends answer in another typed array than the dtype's.
    const held = dtype === "complex64" ? dtype : (dtypeOfTypedArray(data) ?? dtype);
    return wrap(packedCopy(fn, arrayOn(fn, data, held, tensor.shape), dtype));
  },
);

const library = /* @__PURE__ */ foreign<TfjsLibrary<never>>(
  "the TensorFlow.js module as its second argument",
  "tensor",
  "complex",
);

/** A new tensor, for the caller to dispose. `tf` is the module. Narrow integers become int32; nothing is rounded. */
export const to_tfjs: <T>(x: ArrayLike, tf: TfjsLibrary<T>) => T = /* @__PURE__ */ define(
  "to_tfjs",
  { x: arg.array, tf: library },
  ({ x: array, tf }, fn) => {
    const dtype = TFJS_DTYPES.find((name) => can_cast(array.dtype, name));
    if (!dtype)
      throw new TypeError(
        `${fn}: TensorFlow.js has no type that holds ${array.dtype}; convert it with astype to one of ${TFJS_DTYPES.join(", ")}`,
      );
    const make = (values: NDArray, type: typeof dtype) =>
      tf.tensor(wrap(packedCopy(fn, values, type)).toTypedArray() as never, [...array.dims] as never, type as never);
    if (dtype !== "complex64") return make(array, dtype);
    const parts: TfjsTensor[] = [make(real(array), "float32"), make(imag(array), "float32")];
    try {
      return tf.complex(parts[0] as never, parts[1] as never) as never;
    } finally {
      for (const part of parts) part.dispose();
    }
  },
);
