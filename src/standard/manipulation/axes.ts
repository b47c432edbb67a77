// Views with their axes rearranged.
import { toArray } from "../../array/make.js";
import type { ArrayLike, NDArray } from "../../array/ndarray.js";
import type { DTypeOf } from "../../array/types.js";
import { type Args, bind, type Int } from "../../base/args.js";
import { showList, ValueError } from "../../base/errors.js";
import { permuted, toAxes } from "../../layout/axes.js";

/** The view whose axis `i` is axis `axes[i]` of `x`. Without `axes`, they are reversed. */
export function permute_dims<X extends ArrayLike>(
  x: X,
  ...rest: Args<[axes: readonly Int[] | null], { axes?: readonly Int[] | null }>
): NDArray<DTypeOf<X>>;
export function permute_dims(x: unknown, ...rest: unknown[]): NDArray {
  const fn = "permute_dims";
  const { axes } = bind(fn, rest, ["axes"]);
  const array = toArray(fn, x);
  if (axes == null) return array.T;
  const order = toAxes(fn, axes, array.ndim, "axes");
  if (order.length !== array.ndim) {
    throw new ValueError(`${fn}: axes must name each of the ${array.ndim} axes, got ${showList(order)}`);
  }
  return array.withLayout(permuted(array, order));
}
