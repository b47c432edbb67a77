// Arrays of indices.

import { allocate } from "../../array/make.js";
import type { ArrayLike, NDArray } from "../../array/ndarray.js";
import type { Result } from "../../array/types.js";
import type { Int, ShapeLike } from "../../base/args.js";
import { define } from "../../base/define.js";
import { showList, ValueError } from "../../base/errors.js";
import type { Canonical, DTypeLike } from "../../dtype/dtypes.js";
import * as arg from "../../engine/parameters.js";
import { allAxes } from "../../layout/axes.js";
import { checkDims, MAX_AXES } from "../../layout/shape.js";
import { toBigInts, toFitting } from "../../standard/bigints.js";
import { arange } from "../../standard/creation/ranges.js";
import { add, multiply } from "../../standard/elementwise/arithmetic.js";
import { floor_divide, remainder } from "../../standard/elementwise/division.js";
import { type IndexMode, inRange, lineAlong, underMode } from "../../standard/indexing.js";
import { broadcast_arrays } from "../../standard/manipulation/broadcast.js";
import { stack, toArrays } from "../../standard/manipulation/join.js";
import { count_nonzero, nonzero } from "../../standard/searching/where.js";
import { toFlat, toVector } from "../arguments.js";
import type { Indices, RequiredArgs } from "../types.js";

/** For each axis of a grid, each element's index along it: as one array, or with `sparse` as a list that broadcasts. */
export const indices: {
  <T extends DTypeLike = "int64">(
    dimensions: readonly Int[],
    options?: { dtype?: T | null; sparse?: false },
  ): Result<Canonical<T>>;
  <T extends DTypeLike = "int64">(
    dimensions: readonly Int[],
    options: { dtype?: T | null; sparse: true },
  ): Result<Canonical<T>>[];
  <T extends DTypeLike>(dimensions: readonly Int[], dtype: T, sparse?: false): NDArray<Canonical<T>>;
  <T extends DTypeLike>(dimensions: readonly Int[], dtype: T, sparse: true | { sparse: true }): NDArray<Canonical<T>>[];
} = /* @__PURE__ */ define(
  "indices",
  { dimensions: arg.shape, "dtype?": arg.dtype, "sparse?": arg.flag },
  ({ dimensions: dims, dtype = "int64", sparse }, fn) => {
    const lines = dims.map((length, axis) => lineAlong(fn, arange(length, { dtype }), axis, dims.length));
    if (sparse) return lines;
    return dims.length === 0 ? allocate(fn, dtype, [0]) : stack(broadcast_arrays(...lines));
  },
);

/** Vectors of indices or masks, each along its own axis, so that together they select every combination. */
export const ix_: (...args: ArrayLike[]) => Indices[] = /* @__PURE__ */ define(
  "ix_",
  { "...args": arg.list },
  ({ args }, fn) =>
    args.map((value, axis) => {
      const x = toVector(fn, "each index", value);
      return lineAlong(fn, x.dtype === "bool" ? nonzero(x)[0] : toFitting(fn, x, "int64"), axis, args.length);
    }),
);

/** The index of each element that is not 0, one to a row. */
export const argwhere: (a: ArrayLike) => Indices = /* @__PURE__ */ define("argwhere", { a: arg.array }, ({ a }, fn) =>
  a.ndim === 0 ? allocate(fn, "int64", [Number(count_nonzero(a)), 0]) : stack(nonzero(a), 1),
);

/** The flat positions of the elements that are not 0. */
export const flatnonzero: (a: ArrayLike) => Indices = /* @__PURE__ */ define(
  "flatnonzero",
  { a: toFlat },
  ({ a }) => nonzero(a)[0],
);

/** The lengths, strides and size of a shape that no array needs to have, so that it is limited only by int64. */
function toGrid(fn: string, dims: bigint[], order: "C" | "F" = "C"): { steps: bigint[]; size: bigint } {
  if (dims.length > MAX_AXES || dims.some((length) => length < 0)) checkDims(fn, dims.map(Number));
  const axes = allAxes(dims.length);
  const steps = [...dims];
  let size = 1n;
  for (const axis of order === "C" ? axes.toReversed() : axes) {
    steps[axis] = size;
    size *= dims[axis] || 1n;
  }
  if (size >= 2n ** 63n) throw new ValueError(`${fn}: shape [${dims.join(", ")}] has more elements than int64 counts`);
  return { steps, size: dims.includes(0n) ? 0n : size };
}

/** For each axis of `shape`, the index of each flat position. */
export const unravel_index: (
  indices: ArrayLike,
  ...rest: RequiredArgs<[shape: ShapeLike], { shape: ShapeLike }, [order: "C" | "F"], { order?: "C" | "F" }>
) => Indices[] = /* @__PURE__ */ define(
  "unravel_index",
  { indices: arg.array, shape: toBigInts, "order?": ["C", "F"] },
  ({ indices, shape: dims, order }, fn) => {
    const { steps, size } = toGrid(fn, dims, order);
    if (dims.length === 0 && indices.ndim > 0)
      throw new ValueError(`${fn}: shape [] takes one index, got shape ${showList(indices.dims)}`);
    const flat = inRange(fn, indices, size);
    return steps.map((step, axis) => remainder(floor_divide(flat, step), dims[axis]));
  },
);

/** The flat position in `dims` of each index, given as one array for each axis. */
export const ravel_multi_index: (
  multi_index: readonly ArrayLike[] | NDArray,
  ...rest: RequiredArgs<
    [dims: ShapeLike],
    { dims: ShapeLike },
    [mode: IndexMode | readonly IndexMode[], order: "C" | "F"],
    { mode?: IndexMode | readonly IndexMode[]; order?: "C" | "F" }
  >
) => Indices = /* @__PURE__ */ define(
  "ravel_multi_index",
  { multi_index: arg.list, dims: toBigInts, "mode?": arg.unchecked, "order?": ["C", "F"] },
  ({ multi_index, dims, mode, order }, fn) => {
    const parts = toArrays(fn, multi_index);
    const { steps } = toGrid(fn, dims, order);
    const modes = Array.isArray(mode) ? mode : dims.map(() => mode);
    if (parts.length !== dims.length || modes.length !== dims.length) {
      throw new ValueError(
        `${fn}: shape [${dims.join(", ")}] needs ${dims.length} index arrays and modes, got ${parts.length} and ${modes.length}`,
      );
    }
    return parts
      .map(
        (x, axis): NDArray => multiply(inRange(fn, underMode(fn, x, dims[axis], modes[axis]), dims[axis]), steps[axis]),
      )
      .reduce((a, b) => add(a, b));
  },
);
