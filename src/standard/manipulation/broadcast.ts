// Broadcasting on request.

import { toArray } from "../../array/make.js";
import type { ArrayLike, NDArray } from "../../array/ndarray.js";
import type { DTypeOf } from "../../array/types.js";
import { bind, type ShapeLike } from "../../base/args.js";
import { broadcastDims, broadcastSteps } from "../../layout/broadcast.js";
import { toDims } from "../../layout/shape.js";

/** A read-only view of `x` with the given shape. */
export function broadcast_to<X extends ArrayLike>(x: X, shape: ShapeLike | { shape: ShapeLike }): NDArray<DTypeOf<X>>;
export function broadcast_to(x: unknown, ...rest: unknown[]): NDArray {
  const fn = "broadcast_to";
  const array = toArray(fn, x);
  const dims = toDims(fn, bind(fn, rest, ["shape"]).shape);
  return array.withLayout({ dims, steps: broadcastSteps(fn, array, dims), offset: array.offset }, false);
}

/** The shape that all of `shapes` broadcast to. */
export function broadcast_shapes(...shapes: ShapeLike[]): number[] {
  return [
    ...broadcastDims(
      "broadcast_shapes",
      shapes.map((shape) => toDims("broadcast_shapes", shape)),
    ),
  ];
}

/** Read-only views of the arrays, all with one shape. */
export function broadcast_arrays<Xs extends ArrayLike[]>(...arrays: Xs): { [K in keyof Xs]: NDArray<DTypeOf<Xs[K]>> };
export function broadcast_arrays(...values: unknown[]): NDArray[] {
  const arrays = values.map((x) => toArray("broadcast_arrays", x));
  const dims = broadcastDims(
    "broadcast_arrays",
    arrays.map((x) => x.dims),
  );
  return arrays.map((x) => broadcast_to(x, dims));
}
