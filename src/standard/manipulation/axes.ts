// Views with their axes rearranged.

import { toArray } from "../../array/make.js";
import type { ArrayLike, NDArray } from "../../array/ndarray.js";
import type { DTypeOf } from "../../array/types.js";
import { type Args, type Axes, bind, type Int, toInts } from "../../base/args.js";
import { showList, ValueError } from "../../base/errors.js";
import { allAxes, moved, otherAxes, permuted, toAxes, toAxis, withAxis } from "../../layout/axes.js";
import { checkDims, type Layout } from "../../layout/shape.js";
import { Slice } from "../../layout/slice.js";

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

/** The view with new axes of length 1, at the places that `axis` names in the result. */
export function expand_dims<X extends ArrayLike>(
  x: X,
  ...rest: Args<[axis: Axes], { axis?: Axes }>
): NDArray<DTypeOf<X>>;
export function expand_dims(x: unknown, ...rest: unknown[]): NDArray {
  const fn = "expand_dims";
  const array = toArray(fn, x);
  const given = toInts(fn, "axis", bind(fn, rest, ["axis"]).axis ?? 0);
  const axes = toAxes(fn, given, array.ndim + given.length).sort((a, b) => a - b);
  const layout = axes.reduce<Layout>(withAxis, array);
  checkDims(fn, layout.dims);
  return array.withLayout(layout);
}

/** The view without some axes of length 1; by default, without all of them. */
export function squeeze<X extends ArrayLike>(x: X, ...rest: Args<[axis: Axes], { axis?: Axes }>): NDArray<DTypeOf<X>>;
export function squeeze(x: unknown, ...rest: unknown[]): NDArray {
  const fn = "squeeze";
  const { axis } = bind(fn, rest, ["axis"]);
  const array = toArray(fn, x);
  const named = toAxes(fn, axis, array.ndim);
  const axes = named.filter((i) => array.dims[i] === 1);
  if (axis != null && axes.length < named.length) {
    throw new ValueError(`${fn}: axes ${showList(named)} must have length 1, got shape ${showList(array.dims)}`);
  }
  return array.withLayout(permuted(array, otherAxes(axes, array.ndim)));
}

/** The view with the axes `source` at the places `destination`, and the others in their order. */
export function moveaxis<X extends ArrayLike>(
  x: X,
  source: Int | readonly Int[],
  destination: Int | readonly Int[],
): NDArray<DTypeOf<X>>;
export function moveaxis(x: unknown, ...rest: unknown[]): NDArray {
  const fn = "moveaxis";
  const options = bind(fn, rest, ["source", "destination"]);
  const array = toArray(fn, x);
  const [from, to] = (["source", "destination"] as const).map((name) =>
    toAxes(fn, toInts(fn, name, options[name]), array.ndim, name),
  );
  if (from.length !== to.length)
    throw new ValueError(`${fn}: got ${from.length} source axes and ${to.length} destinations`);
  const others = otherAxes(from, array.ndim);
  const order = allAxes(array.ndim).map((axis) => from[to.indexOf(axis)] ?? others.shift());
  return array.withLayout(permuted(array, order));
}

/** The view with the elements reversed along some axes; by default, along all of them. */
export function flip<X extends ArrayLike>(x: X, ...rest: Args<[axis: Axes], { axis?: Axes }>): NDArray<DTypeOf<X>>;
export function flip(x: unknown, ...rest: unknown[]): NDArray {
  const array = toArray("flip", x);
  const axes = toAxes("flip", bind("flip", rest, ["axis"]).axis, array.ndim);
  return array.get(...array.dims.map((_, axis) => new Slice(null, null, axes.includes(axis) ? -1 : 1)));
}

/** The views along an axis, the first by default. */
export function unstack<X extends ArrayLike>(x: X, options?: { axis?: Int }): NDArray<DTypeOf<X>>[];
export function unstack(x: unknown, ...rest: unknown[]): NDArray[] {
  const array = toArray("unstack", x);
  return [
    ...array.withLayout(moved(array, toAxis("unstack", bind("unstack", rest, [], ["axis"]).axis, array.ndim, 0), 0)),
  ];
}
