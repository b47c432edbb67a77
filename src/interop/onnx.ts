import { toArray } from "../array/make.js";
import type { ArrayLike, NDArray } from "../array/ndarray.js";
import { show, ValueError } from "../base/errors.js";
import { type DType, isComplex, isDType } from "../dtype/dtypes.js";
import { arrayOn, checkClass, checkForeign, lacksDType } from "./foreign.js";

/** An ONNX Runtime `Tensor` of the element type `T`. */
export interface OnnxTensor<T extends string = string> {
  readonly type: T;
  readonly dims: readonly number[];
  readonly data: unknown;
  readonly location?: string;
}

/** The array on a tensor's memory. float16 is widened to float32, and so copied. */
export function from_onnx<T extends string>(
  tensor: OnnxTensor<T>,
): NDArray<string extends T ? DType : T extends "float16" ? "float32" : Extract<T, DType>>;
export function from_onnx(tensor: OnnxTensor, ...rest: unknown[]): NDArray {
  const fn = "from_onnx";
  checkForeign(fn, tensor, rest, "an ONNX Runtime Tensor", "type", "dims", "data");
  const { type, location = "cpu" } = tensor;
  if (type !== "float16" && !isDType(type))
    throw new TypeError(`${fn}: needs a tensor of a dtype or of float16, got ${show(type)}`);
  if (location !== "cpu" && location !== "cpu-pinned") {
    const remedy = location === "none" ? "it has been disposed" : "await its getData() first";
    throw new ValueError(`${fn}: needs a tensor on the CPU, got location ${show(location)}; ${remedy}`);
  }
  return arrayOn(fn, tensor.data, type, tensor.dims);
}

/** A tensor made by ONNX Runtime's class `Tensor`. A contiguous, writeable array is shared. */
export function to_onnx<R>(x: ArrayLike, Tensor: new (type: never, data: never, dims: number[]) => R): R;
export function to_onnx(
  x: unknown,
  Tensor: new (type: never, data: never, dims: number[]) => unknown,
  ...rest: unknown[]
): unknown {
  const fn = "to_onnx";
  const array = toArray(fn, x);
  checkClass(fn, Tensor, rest, "ONNX Runtime's Tensor class");
  if (isComplex(array.dtype)) throw lacksDType(fn, "ONNX Runtime", array.dtype);
  return new Tensor(array.dtype as never, array.toTypedArray() as never, [...array.dims]);
}
