// The bytes of an array, read as another dtype.

import { show, ValueError } from "../base/errors.js";
import { type DType, info } from "../dtype/dtypes.js";
import { NDArray } from "./ndarray.js";

/** The view of `x` as `dtype`. If the sizes differ, the last axis must be contiguous, and changes length. */
export function reinterpreted<D extends DType>(fn: string, x: NDArray, dtype: D): NDArray<D> {
  x.storage.check(fn);
  // Kernels take a bool for 0 or 1, which other bytes, now or written later, need not be.
  if (dtype === "bool" && x.dtype !== "bool") throw new TypeError(`${fn}: only bool can be viewed as bool; use astype`);
  const { bytes } = info(dtype);
  const ratio = x.itemsize / bytes;
  const last = x.ndim - 1;
  const resized = ratio !== 1;
  const dims = x.dims.map((length, axis) => (axis === last ? length * ratio : length));
  const steps = x.steps.map((step, axis) => (resized && axis === last ? 1 : dims[axis] > 1 ? step * ratio : 0));
  const offset = x.offset * ratio;
  const contiguous = last >= 0 && (x.steps[last] === 1 || x.dims[last] <= 1);
  if (
    (resized && !contiguous) ||
    ![...dims, ...steps, offset, x.storage.start / info(dtype).array.BYTES_PER_ELEMENT].every(Number.isInteger)
  ) {
    throw new ValueError(
      `${fn}: the last axis of ${show(x)} must be contiguous and aligned, and hold whole elements of ${dtype}`,
    );
  }
  return new NDArray(x.storage, dtype, dims, steps, offset, x.writeable && (x.dtype !== "bool" || dtype === "bool"));
}
