// Sorting along an axis.

import type { ArrayLike, NDArray } from "../../array/ndarray.js";
import { wrap } from "../../array/ndarray.js";
import type { DTypeOf } from "../../array/types.js";
import * as backend from "../../backend/operations.js";
import { type Args, type Int, toChoice } from "../../base/args.js";
import { define } from "../../base/define.js";
import { ValueError } from "../../base/errors.js";
import { isComplex } from "../../dtype/dtypes.js";
import * as arg from "../../engine/parameters.js";
import { take_along_axis } from "../indexing.js";
import { alongAxis } from "../manipulation/reshape.js";

const KINDS = ["quicksort", "mergesort", "heapsort", "stable"] as const;

/** NumPy's name for an algorithm, of which only the first letter counts. */
type SortKind = (typeof KINDS)[number] | "quick" | "merge" | "heap" | "q" | "m" | "h" | "s";

/** The options of `sort` and `argsort`. */
export interface SortOptions {
  /** The last by default; with `null`, the array is flattened. */
  axis?: Int | null;
  /** Whether the greatest element comes first. */
  descending?: boolean;
  /** Equal elements keep their order whatever this says. */
  stable?: boolean | null;
  /** NumPy's name for an algorithm. One stable sort meets what each of them promises. */
  kind?: SortKind | null;
  /** The fields to sort by, of which no dtype has any. */
  order?: null;
}

/** The arguments of `sort` and `argsort` after the array. `A` is the type of the axis. */
export type SortArgs<A = Int | null> = Args<[axis: A, kind: SortKind | null, order: null], SortOptions & { axis?: A }>;

function toKind(fn: string, name: string, value: unknown): string {
  const initial = typeof value === "string" ? value[0]?.toLowerCase() : undefined;
  return KINDS.find((kind) => kind[0] === initial) ?? toChoice(fn, name, value, KINDS);
}

function noFields(fn: string, name: string): never {
  throw new ValueError(`${fn}: ${name} names the fields to sort by, and arrays have none; use lexsort`);
}

const SORTED = { "x|a": arg.array, "axis?": arg.intOrNull, "kind?": toKind, "order?": noFields };
const DIRECTION = { "descending?": arg.flag, "stable?": arg.flag };

/**
 * The indices that sort along an axis. The sort is stable, with NaN last in either direction.
 * @param x - The array.
 * @param axis - The axis to sort along; the last by default. With `null`, the array is flattened.
 * @param kind - NumPy's name for an algorithm. One stable sort meets what each of them promises.
 * @param descending - Whether the greatest element comes first.
 * @throws AxisError if the axis is out of range.
 * @example
 * np.argsort([30, 10, 20]); // array([1, 2, 0])
 */
export const argsort: (x: ArrayLike, ...rest: SortArgs) => NDArray<"int64"> = /* @__PURE__ */ define(
  "argsort",
  SORTED,
  DIRECTION,
  ({ x, axis = -1, descending = false }, fn) => wrap(backend.argsort(fn, ...alongAxis(fn, x, axis), descending)),
);

/**
 * A copy sorted along an axis. The sort is stable, with NaN last in either direction.
 * @param x - The array.
 * @param axis - The axis to sort along; the last by default. With `null`, the array is flattened.
 * @param kind - NumPy's name for an algorithm. One stable sort meets what each of them promises.
 * @param descending - Whether the greatest element comes first.
 * @throws AxisError if the axis is out of range.
 * @example
 * np.sort([30, 10, 20], { descending: true }); // array([30., 20., 10.])
 */
export const sort: <X extends ArrayLike>(x: X, ...rest: SortArgs) => NDArray<DTypeOf<X>> = /* @__PURE__ */ define(
  "sort",
  SORTED,
  DIRECTION,
  ({ x, axis: given = -1, descending = false }, fn) => {
    const [array, axis] = alongAxis(fn, x, given);
    if (isComplex(array.dtype)) return take_along_axis(array, wrap(backend.argsort(fn, array, axis, descending)), axis);
    return wrap(backend.sort(fn, array, axis, descending));
  },
);
