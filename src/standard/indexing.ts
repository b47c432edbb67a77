// Elements picked along one axis.

import { locate, shiftsAlong } from "../array/advanced.js";
import { toArray } from "../array/make.js";
import { type ArrayLike, type NDArray, wrap } from "../array/ndarray.js";
import type { DTypeOf } from "../array/types.js";
import { type Args, bind, type Int } from "../base/args.js";
import { showList, ValueError } from "../base/errors.js";
import { otherAxes, permuted } from "../layout/axes.js";
import { gather, placesOf } from "../memory/gather.js";
import { elementsOf } from "../memory/strided.js";
import { progression } from "./creation/ranges.js";
import { alongAxis, withDims } from "./manipulation/reshape.js";

function toIndices(fn: string, value: unknown): NDArray {
  const indices = toArray(fn, value);
  if (indices.dtype === "bool") throw new TypeError(`${fn}: indices must be integers, got bool; use get for a mask`);
  return indices;
}

/** The slices at `indices` along an axis. Without `axis`, the array is flattened. */
export function take<X extends ArrayLike>(
  x: X,
  indices: ArrayLike,
  ...rest: Args<[axis: Int | null], { axis?: Int | null }>
): NDArray<DTypeOf<X>>;
export function take(x: unknown, ...rest: unknown[]): NDArray {
  const fn = "take";
  const options = bind(fn, rest, ["indices", "axis"]);
  const [array, axis] = alongAxis(fn, x, options.axis);
  const shifts = shiftsAlong(fn, toIndices(fn, options.indices), array.dims[axis], array.steps[axis], axis);
  const box = permuted(array, otherAxes([axis], array.ndim));
  return wrap(gather(fn, array, placesOf(fn, box, axis, shifts.dims, elementsOf(shifts))));
}

/** From each line along an axis, the last by default, the elements at that line's own `indices`, as `argsort` gives them. */
export function take_along_axis<X extends ArrayLike>(
  x: X,
  indices: ArrayLike,
  ...rest: Args<[axis: Int | null], { axis?: Int | null }>
): NDArray<DTypeOf<X>>;
export function take_along_axis(x: unknown, ...rest: unknown[]): NDArray {
  const fn = "take_along_axis";
  const options = bind(fn, rest, ["indices", "axis"]);
  const [array, axis] = alongAxis(fn, x, options.axis === undefined ? -1 : options.axis);
  const indices = toIndices(fn, options.indices);
  if (indices.ndim !== array.ndim) {
    throw new ValueError(`${fn}: indices need the array's ${array.ndim} axes, got shape ${showList(indices.dims)}`);
  }
  const key = array.dims.map((length, i) =>
    i === axis
      ? indices
      : withDims(
          fn,
          progression(fn, "float64", length, 0, 1),
          array.dims.map((_, j) => (j === i ? length : 1)),
        ),
  );
  return wrap(gather(fn, array, locate(fn, array, key)));
}
