// Functions that call a function of the user's.

import { allocate, packedAs, toArray, toArrayOf } from "../array/make.js";
import type { ArrayLike, NDArray } from "../array/ndarray.js";
import type { Result } from "../array/types.js";
import type { Int } from "../base/args.js";
import { define } from "../base/define.js";
import { showList, ValueError } from "../base/errors.js";
import type { Canonical, DTypeLike } from "../dtype/dtypes.js";
import * as arg from "../engine/parameters.js";
import { toAxis } from "../layout/axes.js";
import { sameDims, sizeOf, unravel } from "../layout/shape.js";
import { logical_not } from "../standard/elementwise/bitwise.js";
import { expand_dims, moveaxis } from "../standard/manipulation/axes.js";
import { stack } from "../standard/manipulation/join.js";
import { withDims } from "../standard/manipulation/reshape.js";
import { any } from "../standard/statistics/reductions.js";
import { forwarded } from "./arguments.js";
import { indices } from "./indexing/indices.js";
import type { Like, LikeOption, RequiredArgs } from "./types.js";

/** `func1d` of each line along an axis, whose place the axes of its result take. Further arguments go to `func1d`. */
export const apply_along_axis: <X extends ArrayLike, R extends ArrayLike, A extends unknown[]>(
  func1d: (line: Like<X>, ...args: A) => R,
  axis: Int,
  arr: X,
  ...args: A
) => Like<R> = /* @__PURE__ */ define(
  "apply_along_axis",
  { func1d: arg.callback, axis: arg.int, arr: arg.array, "...args": forwarded },
  ({ func1d: f, axis: along, arr: x, args }, fn) => {
    const axis = toAxis(fn, along, x.ndim);
    const others = x.dims.toSpliced(axis, 1);
    if (sizeOf(others) === 0)
      throw new ValueError(`${fn}: there is no line along axis ${axis} of shape ${showList(x.dims)}`);
    const lines = moveaxis(x, axis, -1);
    const results = Array.from({ length: sizeOf(others) }, (_, k) =>
      toArray(fn, f(lines.get(...unravel(k, others)), ...args)).copy(),
    );
    const { dims } = results[0];
    const whole = withDims(fn, stack(results), [...others, ...dims]);
    return packedAs(
      fn,
      moveaxis(
        whole,
        dims.map((_, i) => others.length + i),
        dims.map((_, i) => axis + i),
      ),
      whole.dtype,
    );
  },
);

/** `func(a, axis)` for each of `axes` in turn. An axis that it drops is put back with length 1. */
export const apply_over_axes: <R extends ArrayLike>(
  func: (a: NDArray, axis: number) => R,
  a: ArrayLike,
  axes: Int | readonly Int[],
) => Like<R> = /* @__PURE__ */ define(
  "apply_over_axes",
  { func: arg.callback, a: arg.array, axes: arg.ints },
  ({ func: f, a, axes }, fn) =>
    axes.reduce((x, given) => {
      const axis = toAxis(fn, given, x.ndim);
      const result = toArray(fn, f(x, axis));
      if (result.ndim === x.ndim) return result;
      if (result.ndim === x.ndim - 1) return expand_dims(result, axis);
      throw new ValueError(
        `${fn}: func must keep the axes or drop one, but turned shape ${showList(x.dims)} into ${showList(result.dims)}`,
      );
    }, a),
);

/** What `f` gives for the grids of indices of `shape`, one for each axis. They are float64 unless `dtype` says otherwise. */
export const fromfunction: <R, T extends DTypeLike = "float64">(
  f: (...grids: Result<Canonical<T>>[]) => R,
  ...rest: RequiredArgs<[shape: readonly Int[]], { shape: readonly Int[] }, [], { dtype?: T | null } & LikeOption>
) => R = /* @__PURE__ */ define(
  "fromfunction",
  { function: arg.callback, shape: arg.shape },
  { "dtype?": arg.dtype, "like?": arg.like },
  ({ function: f, shape, dtype = "float64" }) => f(...indices(shape, dtype)) as never,
);

/**
 * Where each condition holds, its entry of `funclist`: a value, or a function of those elements. Later conditions win.
 * One more entry covers the rest, which is otherwise 0. Further arguments go to the functions.
 */
export const piecewise: <X extends ArrayLike, A extends unknown[] = []>(
  x: X,
  condlist: readonly ArrayLike[] | NDArray<"bool">,
  funclist: readonly (ArrayLike | ((x: Like<X>, ...args: A) => ArrayLike))[],
  ...args: A
) => Like<X> = /* @__PURE__ */ define(
  "piecewise",
  { x: arg.array, condlist: arg.unchecked, funclist: arg.list, "...args": forwarded },
  ({ x: values, condlist, funclist: pieces, args }, fn) => {
    const given = toArrayOf(fn, condlist, "bool");
    const conditions = given.ndim === values.ndim ? expand_dims(given, 0) : given;

    if (
      conditions.ndim === 0 ||
      !sameDims(conditions.dims.slice(1), values.dims) ||
      ![0, 1].includes(pieces.length - conditions.dims[0])
    ) {
      throw new ValueError(
        `${fn}: needs conditions of shape ${showList(values.dims)} and as many functions or one more, got shape ${showList(given.dims)} and ${pieces.length}`,
      );
    }
    const masks = [...conditions, logical_not(any(conditions, 0))];
    const out = allocate(fn, values.dtype, values.dims, true);
    for (const [k, piece] of pieces.entries()) {
      if (!any(masks[k]).item()) continue;
      const result: unknown =
        typeof piece === "function" ? arg.callback(fn, "funclist", piece)(values.get(masks[k]), ...args) : piece;
      out.set(masks[k], result as ArrayLike);
    }
    return out;
  },
);
