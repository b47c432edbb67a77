// The readers and small views that NumPy's functions share.

import { toArray } from "../array/make.js";
import type { NDArray } from "../array/ndarray.js";
import { asPacked } from "../backend/assign.js";
import { showList, ValueError } from "../base/errors.js";
import type { Reader } from "../base/signature.js";
import { checkCategory, type DType } from "../dtype/dtypes.js";
import * as arg from "../engine/parameters.js";
import { narrowed } from "../layout/axes.js";
import { MAX_AXES } from "../layout/shape.js";
import { resolveSlice, Slice } from "../layout/slice.js";
import { elementsOf } from "../memory/strided.js";
import { flattened, withDims } from "../standard/manipulation/reshape.js";

/** An argument that is a vector, or with `lenient` also a scalar. */
export function toVector(fn: string, name: string, value: unknown, lenient = false): NDArray {
  const x = toArray(fn, value);
  if (x.ndim > 1 || (x.ndim === 0 && !lenient))
    throw new ValueError(`${fn}: ${name} must be a vector, got shape ${showList(x.dims)}`);
  return x.ndim === 1 ? x : flattened(fn, x);
}

/** An argument that is a vector, or a scalar that stands for one of length 1. */
export const toVectorOrScalar: Reader<NDArray> = (fn, name, value) => toVector(fn, name, value, true);

/** An argument, flattened. */
export const toFlat: Reader<NDArray> = (fn, _, value) => flattened(fn, toArray(fn, value));

/** The elements of a real array as doubles, for use within one call. */
export function realElements(fn: string, x: NDArray): Float64Array {
  checkCategory(fn, x.dtype, "real-valued");
  return elementsOf(asPacked(fn, x, "float64"));
}

/** `x` with leading axes of length 1, until it has `ndim`. */
export function withLeadingAxes<D extends DType>(fn: string, x: NDArray<D>, ndim: number): NDArray<D> {
  if (ndim > MAX_AXES) throw new ValueError(`${fn}: an array has at most ${MAX_AXES} axes, got ${ndim}`);
  return x.ndim >= ndim ? x : withDims(fn, x, [...new Array<number>(ndim - x.ndim).fill(1), ...x.dims]);
}

/** The view of `x[start:stop]` along one axis. */
export function sliceAlong<D extends DType>(
  x: NDArray<D>,
  axis: number,
  start: number | null,
  stop: number | null = null,
): NDArray<D> {
  const place = resolveSlice("", new Slice(start, stop, 1), x.dims[axis]);
  return x.withLayout(narrowed(x, axis, place.start, place.count));
}

/** Refuses an array with fewer than `least` axes. */
export function checkAxes(fn: string, { dims }: NDArray, least: number): void {
  if (dims.length < least) throw new ValueError(`${fn}: needs at least ${least} axes, got shape ${showList(dims)}`);
}

/** Rest arguments for a function of the user's. A plain object at their end is one of them, and not the options. */
export const forwarded: Reader<unknown[]> = /* @__PURE__ */ Object.assign(
  (_fn: string, _name: string, value: unknown) => value as unknown[],
  { takesObject: true },
);

/** The keyword of the functions that make arrays. */
export const LIKE = { "like?": arg.like };
