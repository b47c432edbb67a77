// Values repeated until there are enough of them.

import { allocate } from "../../array/make.js";
import type { NDArray } from "../../array/ndarray.js";
import type { ShapeLike } from "../../base/args.js";
import { define } from "../../base/define.js";
import * as arg from "../../engine/parameters.js";
import { sizeOf } from "../../layout/shape.js";
import { tile } from "../../standard/manipulation/repeat.js";
import { flattened, withDims } from "../../standard/manipulation/reshape.js";
import { sliceAlong } from "../arguments.js";
import type { Preserving, RequiredArgs } from "../types.js";

/** `count` of the flattened values, repeated as needed. */
function cycledCopy(fn: string, values: NDArray, count: number): NDArray {
  return tile(flattened(fn, values), Math.ceil(count / values.size)).get(`:${count}`);
}

/** The same for a vector that is only read and broadcast, and so can be a view. */
export function cycled(fn: string, values: NDArray, count: number): NDArray {
  if (values.size === 1) return flattened(fn, values);
  return values.size >= count ? sliceAlong(flattened(fn, values), 0, 0, count) : cycledCopy(fn, values, count);
}

/** A new array of any shape, filled with the flattened `a` over and over. */
export const resize: Preserving<RequiredArgs<[new_shape: ShapeLike], { new_shape: ShapeLike }>> =
  /* @__PURE__ */ define("resize", { a: arg.array, new_shape: arg.shape }, ({ a, new_shape: dims }, fn) =>
    a.size === 0 ? allocate(fn, a.dtype, dims, true) : withDims(fn, cycledCopy(fn, a, sizeOf(dims)), dims),
  );
