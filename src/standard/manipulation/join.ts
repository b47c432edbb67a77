// Arrays joined into one.

import { allocate, toArray } from "../../array/make.js";
import { type ArrayLike, NDArray } from "../../array/ndarray.js";
import type { DTypeOf } from "../../array/types.js";
import { type Args, bind, type Int } from "../../base/args.js";
import { show, showList, ValueError } from "../../base/errors.js";
import type { Promote } from "../../dtype/promotion.js";
import { commonDType } from "../../engine/operands.js";
import { narrowed, toAxis, withAxis } from "../../layout/axes.js";
import { sameDims } from "../../layout/shape.js";
import { assign } from "../../memory/assign.js";
import { relaid } from "../../memory/strided.js";
import { flattened } from "./reshape.js";

/** The dtype in which a list of arrays meets. */
export type JoinedDType<Xs> = Xs extends readonly [infer A, infer B, ...infer Rest]
  ? Promote<DTypeOf<A>, JoinedDType<[B, ...Rest]>>
  : Xs extends readonly (infer X)[]
    ? DTypeOf<X>
    : DTypeOf<Xs>;

function toArrays(fn: string, values: unknown): NDArray[] {
  if (!Array.isArray(values) && !(values instanceof NDArray))
    throw new TypeError(`${fn}: needs a list of arrays, got ${show(values)}`);
  const arrays = Array.from<unknown, NDArray>(values, (x) => toArray(fn, x));
  if (arrays.length === 0) throw new ValueError(`${fn}: needs at least one array`);
  return arrays;
}

/** The arrays end to end along an axis that they all have. */
export function joined(fn: string, arrays: readonly NDArray[], axis: number): NDArray {
  const { dims } = arrays[0];
  let length = 0;
  for (const [k, x] of arrays.entries()) {
    if (x.ndim !== dims.length || !sameDims(x.dims, dims.with(axis, x.dims[axis]))) {
      throw new ValueError(
        `${fn}: shapes may differ only along axis ${axis}, but array 0 has ${showList(dims)} and array ${k} has ${showList(x.dims)}`,
      );
    }
    length += x.dims[axis];
  }
  const out = allocate(fn, commonDType(arrays), dims.with(axis, length));
  let start = 0;
  for (const x of arrays) {
    assign(fn, relaid(out, narrowed(out, axis, start, x.dims[axis])), x);
    start += x.dims[axis];
  }
  return out;
}

/** The arrays end to end along an axis, the first by default; with `axis: null`, flattened. */
export function concat<const Xs extends readonly ArrayLike[] | NDArray>(
  arrays: Xs,
  ...rest: Args<[axis: Int | null], { axis?: Int | null }>
): NDArray<JoinedDType<Xs>>;
export function concat(values: unknown, ...rest: unknown[]): NDArray {
  const fn = "concat";
  const { axis } = bind(fn, rest, ["axis"]);
  const arrays = toArrays(fn, values);
  if (axis === null)
    return joined(
      fn,
      arrays.map((x) => flattened(fn, x)),
      0,
    );
  return joined(fn, arrays, toAxis(fn, axis, arrays[0].ndim, 0));
}

/** Arrays of one shape side by side along a new axis, the first by default. */
export function stack<const Xs extends readonly ArrayLike[] | NDArray>(
  arrays: Xs,
  ...rest: Args<[axis: Int], { axis?: Int }>
): NDArray<JoinedDType<Xs>>;
export function stack(values: unknown, ...rest: unknown[]): NDArray {
  const fn = "stack";
  const arrays = toArrays(fn, values);
  const axis = toAxis(fn, bind(fn, rest, ["axis"]).axis, arrays[0].ndim + 1, 0);
  const odd = arrays.find((x) => !sameDims(x.dims, arrays[0].dims));
  if (odd)
    throw new ValueError(`${fn}: needs arrays of one shape, got ${showList(arrays[0].dims)} and ${showList(odd.dims)}`);
  return joined(
    fn,
    arrays.map((x) => x.withLayout(withAxis(x, axis))),
    axis,
  );
}
