// Partial sorts, and sorts by several keys.

import { allocate, castTo } from "../array/make.js";
import { type ArrayLike, type NDArray, wrap } from "../array/ndarray.js";
import * as backend from "../backend/operations.js";
import type { Args, Int } from "../base/args.js";
import { define } from "../base/define.js";
import { showList, ValueError } from "../base/errors.js";
import type { Arguments } from "../base/signature.js";
import { type ComplexDType, isComplex, isInteger } from "../dtype/dtypes.js";
import * as arg from "../engine/parameters.js";
import { toAxis } from "../layout/axes.js";
import { sameDims } from "../layout/shape.js";
import { take_along_axis } from "../standard/indexing.js";
import { alongAxis } from "../standard/manipulation/reshape.js";
import { argsort, sort } from "../standard/sorting/sort.js";
import type { Indices, Preserving, RequiredArgs } from "./types.js";

/** The arguments of `partition` and `argpartition` after the array. */
export type PartitionArgs = RequiredArgs<
  [kth: Int | readonly Int[] | NDArray],
  { kth: Int | readonly Int[] | NDArray },
  [axis: Int | null, kind: "introselect", order: null],
  { axis?: Int | null; kind?: "introselect"; order?: null }
>;

/** Each line along `axis`, partitioned about the positions `kth`; or with `indirect`, the indices that do that. */
export function partitioned(fn: string, x: NDArray, axis: number, kth: readonly number[], indirect: boolean): NDArray {
  if (isComplex(x.dtype)) return indirect ? argsort(x, axis) : sort(x, axis);
  return wrap(backend.partition(fn, x, axis, Int32Array.from(new Set(kth)).sort(), indirect));
}

const PARTITION = {
  a: arg.array,
  kth: arg.ints,
  "axis?": arg.intOrNull,
  "kind?": ["introselect"],
  "order?": toNoFields,
} as const;

function partitioning(fn: string, args: Arguments<typeof PARTITION>, indirect: boolean): NDArray {
  const [x, axis] = alongAxis(fn, args.a, args.axis === undefined ? -1 : args.axis);
  const n = x.dims[axis];
  const kth = args.kth.map((k) => {
    if (x.size > 0 && (k < -n || k >= n)) throw new ValueError(`${fn}: kth ${k} is out of range for length ${n}`);
    return k < 0 ? k + n : k;
  });
  return partitioned(fn, x, axis, kth, indirect);
}

/** NumPy's `order` of a sort, which can only be left out. */
function toNoFields(fn: string, name: string): never {
  throw new ValueError(`${fn}: ${name} names fields, which no dtype has`);
}

/** A copy with element `kth` where sorting would put it, none greater before it and none less after it. Takes linear time. */
export const partition: Preserving<PartitionArgs> = /* @__PURE__ */ define("partition", PARTITION, (args, fn) =>
  partitioning(fn, args, false),
);

/** The indices that `partition` an array. */
export const argpartition: (a: ArrayLike, ...rest: PartitionArgs) => Indices = /* @__PURE__ */ define(
  "argpartition",
  PARTITION,
  (args, fn) => partitioning(fn, args, true),
);

/** The indices that sort by several keys of one shape, of which the last counts most. */
export const lexsort: (keys: readonly ArrayLike[] | NDArray, ...rest: Args<[axis: Int], { axis?: Int }>) => Indices =
  /* @__PURE__ */ define("lexsort", { keys: arg.arrays, "axis?": arg.int }, (args, fn) => {
    const [first, ...rest] = args.keys;
    if (!first) throw new TypeError(`${fn}: needs at least one key`);
    const odd = rest.find((key) => !sameDims(key.dims, first.dims));
    if (odd)
      throw new ValueError(`${fn}: needs keys of one shape, got ${showList(first.dims)} and ${showList(odd.dims)}`);
    const axis = toAxis(fn, args.axis, first.ndim || 1, -1);
    if (first.ndim === 0) return allocate(fn, "int64", [], true);
    return rest.reduce<Indices>(
      (order, key) => take_along_axis(order, argsort(take_along_axis(key, order, axis), axis), axis),
      argsort(first, axis),
    );
  });

/** A complex copy, sorted along the last axis by real part and then imaginary part. */
export const sort_complex: (a: ArrayLike) => NDArray<ComplexDType> = /* @__PURE__ */ define(
  "sort_complex",
  { a: arg.array },
  ({ a }, fn) => {
    const x = sort(a);
    return isComplex(x.dtype) ? x : castTo(fn, x, isInteger(x.dtype) && x.itemsize <= 2 ? "complex64" : "complex128");
  },
);
