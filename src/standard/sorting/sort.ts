// Sorting along an axis.

import type { ArrayLike, NDArray } from "../../array/ndarray.js";
import type { DTypeOf } from "../../array/types.js";
import { type Args, bind, type Int, toChoice, toFlag } from "../../base/args.js";
import { isComplex } from "../../dtype/dtypes.js";
import { overLines } from "../../engine/lines.js";
import type { StackBlock } from "../../engine/stack.js";
import kernels from "../../kernels/generated/sort.js";
import { take_along_axis } from "../indexing.js";
import { alongAxis } from "../manipulation/reshape.js";

/** The options of `sort` and `argsort`. */
export interface SortOptions {
  /** The last by default; with `null`, the array is flattened. */
  axis?: Int | null;
  descending?: boolean;
  /** Equal elements keep their order whatever this says. */
  stable?: boolean | null;
  /** NumPy's name for an algorithm. One stable sort meets what each of them promises. */
  kind?: "quicksort" | "mergesort" | "heapsort" | "stable" | null;
}

/** The radix sort's tables of counts: 16 levels of 8 kB. */
export const TABLES = 131072;

function read(fn: string, x: unknown, rest: readonly unknown[]): [array: NDArray, axis: number, descending: number] {
  const options = bind(fn, rest, ["axis", "kind"], ["descending", "stable"]);
  toChoice(fn, "kind", options.kind, ["quicksort", "mergesort", "heapsort", "stable"]);
  toFlag(fn, "stable", options.stable, true);
  return [
    ...alongAxis(fn, x, options.axis === undefined ? -1 : options.axis),
    Number(toFlag(fn, "descending", options.descending, false)),
  ];
}

function order(fn: string, x: NDArray, axis: number, descending: number): NDArray {
  const n = x.dims[axis];
  const run = ({ heap, count, inputs, outputs, work }: StackBlock) =>
    heap.kernel(kernels, "argsort", x.dtype)(count, n, inputs[0], outputs[0], descending, work, work + TABLES);
  return overLines(fn, x, axis, x.dtype, { run, workspace: TABLES + 32 * n }, { core: [n], dtype: "int64" });
}

/** The indices that sort along an axis. The sort is stable, with NaN last in either direction. */
export function argsort(x: ArrayLike, ...rest: Args<[axis: Int | null], SortOptions>): NDArray<"int64">;
export function argsort(x: unknown, ...rest: unknown[]): NDArray {
  return order("argsort", ...read("argsort", x, rest));
}

/** A copy sorted along an axis. The sort is stable, with NaN last in either direction. */
export function sort<X extends ArrayLike>(x: X, ...rest: Args<[axis: Int | null], SortOptions>): NDArray<DTypeOf<X>>;
export function sort(x: unknown, ...rest: unknown[]): NDArray {
  const fn = "sort";
  const [array, axis, descending] = read(fn, x, rest);
  if (isComplex(array.dtype)) return take_along_axis(array, order(fn, array, axis, descending), axis);
  const n = array.dims[axis];
  return overLines(fn, array, axis, array.dtype, {
    workspace: TABLES + n * array.itemsize,
    run: ({ heap, count, inputs, work }) =>
      heap.kernel(kernels, fn, array.dtype)(count, n, inputs[0], descending, work, work + TABLES),
  });
}
