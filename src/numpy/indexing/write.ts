// Writing to chosen elements of an array.

import { castTo, toArray, toArrayOf } from "../../array/make.js";
import { type ArrayLike, type NDArray, wrap } from "../../array/ndarray.js";
import { assign } from "../../backend/assign.js";
import { resolveIndices, scatter, scatterWhere } from "../../backend/gather.js";
import * as backend from "../../backend/operations.js";
import type { Args, Int } from "../../base/args.js";
import { define } from "../../base/define.js";
import { ValueError } from "../../base/errors.js";
import { type Casting, checkCasting } from "../../dtype/casting.js";
import { selected, toMask } from "../../engine/masks.js";
import { commonDType, dataOf } from "../../engine/operands.js";
import * as arg from "../../engine/parameters.js";
import { toAxis } from "../../layout/axes.js";
import { reshaped } from "../../layout/reshape.js";
import { type IndexMode, placesAlong, toIndices, underMode } from "../../standard/indexing.js";
import { broadcast_to } from "../../standard/manipulation/broadcast.js";
import { flattened, withDims } from "../../standard/manipulation/reshape.js";
import { toVector } from "../arguments.js";
import { cycled } from "../shapes/resize.js";
import { unravel_index } from "./indices.js";

/** Writes `values`, repeated as needed, to the flat `positions` of `x`. */
function putFlat(fn: string, x: NDArray, positions: NDArray, values: NDArray): void {
  const places = flattened(fn, wrap(resolveIndices(fn, positions, x.size, 0)));
  if (values.size === 0 || places.size === 0) return;
  const line = reshaped(x, [x.size]);
  const source = cycled(fn, values, places.size);
  if (line) x.withLayout(line).set([places], source);
  else x.set(unravel_index(places, x.dims), source);
}

function toShapedMask(fn: string, mask: NDArray, x: NDArray): NDArray {
  if (mask.size !== x.size) throw new ValueError(`${fn}: the mask needs ${x.size} elements, got ${mask.size}`);
  return withDims(fn, mask, x.dims);
}

/** Writes `v`, repeated as needed, to the flat positions `ind`. */
export const put: (
  a: NDArray,
  ind: ArrayLike,
  v: ArrayLike,
  ...rest: Args<[mode: IndexMode], { mode?: IndexMode }>
) => void = /* @__PURE__ */ define(
  "put",
  { a: arg.target, "ind|indices": arg.unchecked, "v|values": arg.unchecked, "mode?": arg.unchecked },
  ({ a: x, ind, v, mode }, fn) => {
    const [given, values] = [toArray(fn, ind), toArrayOf(fn, v, x.dtype)];
    // With nothing to write, a mask cannot be mistaken for positions.
    if (values.size === 0 && given.dtype === "bool") return;
    putFlat(fn, x, underMode(fn, toIndices(fn, given), x.size, mode), values);
  },
);

/** Writes `values` to the places that `take_along_axis` would read. */
export const put_along_axis: (
  arr: NDArray,
  indices: ArrayLike,
  values: ArrayLike,
  axis: Int | null | { axis: Int | null },
) => void = /* @__PURE__ */ define(
  "put_along_axis",
  { arr: arg.target, indices: arg.array, values: arg.unchecked, axis: arg.intOrNull },
  ({ arr: x, ...args }, fn) => {
    const values = toArrayOf(fn, args.values, x.dtype);
    if (args.axis === null) {
      const positions = toIndices(fn, toVector(fn, "indices", args.indices));
      putFlat(fn, x, positions, broadcast_to(values, positions.dims));
    } else scatter(fn, x, placesAlong(fn, x, args.indices, toAxis(fn, args.axis, x.ndim)), values);
  },
);

/** Where `mask` is true, writes the element of `values`, repeated as needed, that has the same flat position. */
export const putmask: (a: NDArray, mask: ArrayLike, values: ArrayLike) => void = /* @__PURE__ */ define(
  "putmask",
  { a: arg.target, mask: arg.array, values: arg.unchecked },
  ({ a: x, ...args }, fn) => {
    const mask = toShapedMask(fn, args.mask, x);
    const values = toArrayOf(fn, args.values, x.dtype);
    if (values.size === 0) return;
    const source = values.size === 1 ? withDims(fn, values, []) : withDims(fn, cycled(fn, values, x.size), x.dims);
    selected(fn, mask, source, x, x.dtype, x);
  },
);

/** Writes `vals` in turn, repeated as needed, to the places where `mask` is true. */
export const place: (arr: NDArray, mask: ArrayLike, vals: ArrayLike) => void = /* @__PURE__ */ define(
  "place",
  { arr: arg.target, mask: arg.array, vals: arg.unchecked },
  ({ arr: x, mask, vals }, fn) => {
    const flags = castTo(fn, toShapedMask(fn, mask, x), "bool");
    const count = backend.countTrue(flags);
    const values = toArrayOf(fn, vals, x.dtype);
    if (count === 0) return;
    if (values.size === 0) throw new ValueError(`${fn}: needs at least one value to write`);
    scatterWhere(fn, x.get(null), flags.get(null), cycled(fn, values, count));
  },
);

/** Copies `src`, broadcast, into `dst`: everywhere, or `where` a mask is true. `casting` is `"same_kind"` by default. */
export const copyto: (
  dst: NDArray,
  src: ArrayLike,
  ...rest: Args<[casting: Casting, where: ArrayLike], { casting?: Casting; where?: ArrayLike }>
) => void = /* @__PURE__ */ define(
  "copyto",
  { dst: arg.target, src: arg.operand, "casting?": arg.casting, "where?": arg.array },
  ({ dst: x, src: operand, ...args }, fn) => {
    const source = dataOf(fn, operand, commonDType([x, operand]));
    checkCasting(fn, source.dtype, x.dtype, args.casting ?? "same_kind");
    if (!args.where) assign(fn, x, source);
    else selected(fn, toMask(fn, args.where, x.dims), source, x, x.dtype, x);
  },
);
