// A strict consumer with no casts, compiled against the installed package as ESM and as CommonJS.
import * as np from "ndstack";
import * as core from "ndstack/core";
import { svd } from "ndstack/linalg";

const bytes = np.eye(2, { dtype: "uint8" });
const singles = np.ones([2, 2], "float32");

export const widened: np.NDArray<"uint64"> = bytes.add(1).trace();
export const promoted: np.NDArray<"int16"> = core.add(bytes, np.zeros([2], "int8"));
export const averaged: np.NDArray<"float64"> = np.median(bytes.cumsum(0), 1);
export const values: np.NDArray<"float32"> = svd(singles.astype("complex64")).S;
export const factors: np.NDArray<"float32">[] = [...np.linalg.qr(singles)];
export const count: bigint = np.count_nonzero(bytes).item();

export function normalise<D extends np.RealFloatingDType>(x: np.NDArray<D>): np.NDArray<D> {
  const e = x.subtract(x.mean(-1, { keepdims: true })).exp();
  return e.divide(e.sum(-1, { keepdims: true }));
}

export function gram<D extends np.DType>(x: np.NDArray<D>): np.NDArray<D> {
  return np.matmul(x.mT, x);
}

export function ends<D extends np.DType>(x: np.NDArray<D>): np.NDArray<D> {
  return np.pad(np.flip(np.sort(np.ravel(x))), 1, "edge");
}

export const generic: np.NDArray<"float32"> = normalise(gram(singles));
export const fused: np.NDArray<"float32"> = np.fuse((a: np.NDArray<"float32">) => a.multiply(a).exp())(singles);
export const untyped = np.fuse((a, b) => np.exp(np.add(np.multiply(a, b), 1)))(singles, 2);

// Required arguments go by keyword too, and the usual overload is still the one that `Parameters` reads.
export const appended: np.NDArray<"float32"> = np.append(bytes, { values: singles, axis: 0 });
export const spaced: np.NDArray<"float32"> = np.logspace({ start: 0, stop: 1, num: 3, dtype: "float32" });
export const padded: np.NDArray<"uint8"> = np.pad({ array: bytes, pad_width: 1, mode: "edge" });
export const solved: np.NDArray<"float32"> = np.linalg.lstsq(singles, { b: singles }).x;
export const close: Parameters<typeof np.allclose> = [bytes, singles];
export const summed: np.NDArray<"uint64"> = np.sum({ a: bytes, axis: 0 });
export const sorted: np.NDArray<"uint8"> = np.sort({ a: bytes, axis: 0 });
export const middle: np.NDArray<"float32"> = np.median({ a: singles });
export const running: np.NDArray<"int16"> = np.nancumsum({ a: bytes, dtype: "int16" });
export const inverse: np.NDArray<"float32"> = np.linalg.inv({ a: singles });
export const spectrum: np.NDArray<"complex64"> = np.fft.fft({ a: singles, n: 4 });
export const taken: np.NDArray<"uint8"> = np.asarray({ a: bytes });
export const slopes = np.gradient({ f: singles, axis: 0 });
export const compressed: np.NDArray<"uint8"> = np.sparse.csr_array({ arg1: bytes }).toarray();
// An array's own dtype is not taken for the option, and a function still infers when it is passed as a value.
export const partial: np.NDArray<"uint64"> = np.nancumsum(bytes);
export const later = Promise.resolve(bytes).then(np.sort);
export const laterBytes: Promise<np.NDArray<"uint8">> = later;
// @ts-expect-error: sort has no such option
np.sort({ a: bytes, axes: 0 });
// @ts-expect-error: the array is required
np.sort({ axis: 0 });
np.put(bytes, { ind: [0], v: 1 });
np.triu_indices({ n: 3, k: 1 });
// @ts-expect-error: values is required
np.append(bytes, { axis: 0 });

// @ts-expect-error: a misspelt option
np.sum(singles, { keepDims: true });
// @ts-expect-error: a misspelt option
np.median(singles, { axes: 0 });
// @ts-expect-error: a misspelt dtype
np.zeros([2], { dtype: "flaot32" });
// @ts-expect-error: the result is not of the dtype that is wanted
export const wrong: np.NDArray<"uint8"> = bytes.sum();

export function spread<D extends np.FloatingDType>(x: np.NDArray<D>): np.NDArray<D> {
  return np.subtract(np.max(x, 0), np.where(np.isnan(x), x, np.tril(np.diag(np.diagonal(x)))));
}
