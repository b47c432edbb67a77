// Broadcasting on request.
import { toArray } from "../../array/make.js";
import type { ArrayLike, NDArray } from "../../array/ndarray.js";
import type { DTypeOf } from "../../array/types.js";
import { bind, type ShapeLike } from "../../base/args.js";
import { broadcastSteps } from "../../layout/broadcast.js";
import { toDims } from "../../layout/shape.js";

/** A read-only view of `x` with the given shape. */
export function broadcast_to<X extends ArrayLike>(x: X, shape: ShapeLike | { shape: ShapeLike }): NDArray<DTypeOf<X>>;
export function broadcast_to(x: unknown, ...rest: unknown[]): NDArray {
  const fn = "broadcast_to";
  const array = toArray(fn, x);
  const dims = toDims(fn, bind(fn, rest, ["shape"]).shape);
  return array.withLayout({ dims, steps: broadcastSteps(fn, array, dims), offset: array.offset }, false);
}
