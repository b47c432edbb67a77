// Walks through the indices and elements of arrays.

import type { ArrayLike, NDArray } from "../array/ndarray.js";
import type { DTypeOf } from "../array/types.js";
import type { Int } from "../base/args.js";
import { define } from "../base/define.js";
import type { Scalar, ScalarOf } from "../dtype/scalar.js";
import * as arg from "../engine/parameters.js";
import { type Dims, sizeOf, toDims, unravel } from "../layout/shape.js";
import { broadcast_arrays } from "../standard/manipulation/broadcast.js";

/** Each index of `dims`, as a new list. */
function* indicesOf(dims: Dims): Generator<number[], void> {
  for (let k = 0, size = sizeOf(dims); k < size; k++) yield unravel(k, dims);
}

/** Each element of `x`, read when its turn comes. */
function* scalarsOf(x: NDArray): Generator<Scalar, void> {
  for (let k = 0; k < x.size; k++) yield x.item(k);
}

/**
 * Every index of a shape, which is given as one list or as its lengths.
 * @example
 * [...np.ndindex(2, 1)]; // [[0, 0], [1, 0]]
 */
export const ndindex: (...shape: Int[] | [shape: readonly Int[]]) => IterableIterator<number[]> =
  /* @__PURE__ */ define("ndindex", { "...shape": arg.list }, ({ shape }, fn) =>
    indicesOf(toDims(fn, shape.length === 1 ? shape[0] : shape)),
  );

/**
 * Every element of an array, as a scalar beside its index.
 * @example
 * [...np.ndenumerate([7, 8])]; // [[[0], 7], [[1], 8]]
 */
export const ndenumerate: <X extends ArrayLike>(
  ...args: [arr: X] | [options: { arr: X }]
) => IterableIterator<[index: number[], value: ScalarOf<DTypeOf<X>>]> = /* @__PURE__ */ define(
  "ndenumerate",
  { arr: arg.array },
  function* ({ arr }) {
    for (const index of indicesOf(arr.dims)) yield [index, arr.item(...index)];
  },
);

/** Arrays broadcast together. It iterates through their elements, with a list `T` of scalars for each place. */
export interface Broadcast<T extends unknown[] = Scalar[]> extends IterableIterator<T> {
  readonly shape: readonly number[];
  readonly ndim: number;
  /** The same as `ndim`. */
  readonly nd: number;
  readonly size: number;
  /** The number of arrays. */
  readonly numiter: number;
  /** The flat position that comes next. */
  readonly index: number;
  /** For each array, a new iterator through its broadcast elements. */
  readonly iters: { [K in keyof T]: IterableIterator<T[K]> };
  /** Goes back to the first element. */
  reset(): void;
}

/**
 * The shape that arrays broadcast to, and an iterator through their elements in it.
 * @throws ValueError if they do not broadcast.
 * @example
 * np.broadcast([[1], [2]], [3, 4, 5]).shape; // [2, 3]
 * [...np.broadcast([1, 2], 9)]; // [[1, 9], [2, 9]]
 */
export const broadcast: <Xs extends ArrayLike[]>(
  ...arrays: Xs
) => Broadcast<{ [K in keyof Xs]: ScalarOf<DTypeOf<Xs[K]>> }> = /* @__PURE__ */ define(
  "broadcast",
  { "...arrays": arg.arrays },
  ({ arrays }) => {
    const views: NDArray[] = broadcast_arrays(...arrays);
    const shape = views[0]?.shape ?? [];
    const size = sizeOf(shape);
    let index = 0;
    const result: Broadcast = {
      shape,
      ndim: shape.length,
      nd: shape.length,
      size,
      numiter: views.length,
      get index() {
        return index;
      },
      get iters() {
        return views.map(scalarsOf);
      },
      reset() {
        index = 0;
      },
      next() {
        if (index >= size) return { done: true, value: undefined };
        const at = index++;
        return { done: false, value: views.map((x) => x.item(at)) };
      },
      [Symbol.iterator]: () => result,
    };
    return result as never;
  },
);
