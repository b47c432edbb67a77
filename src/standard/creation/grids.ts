// Sample points: along a line, and on a grid.

import { castTo, toArray } from "../../array/make.js";
import type { ArrayLike, NDArray } from "../../array/ndarray.js";
import type { DTypeOf, Result } from "../../array/types.js";
import {
  type Args,
  bind,
  checkDevice,
  type Int,
  isOptions,
  toChoice,
  toCount,
  toFlag,
  toReal,
  unwrap,
} from "../../base/args.js";
import { type DType, isComplex, isInteger, toDType } from "../../dtype/dtypes.js";
import { type Complex, isScalar } from "../../dtype/scalar.js";
import { assign } from "../../memory/assign.js";
import { checkKeepsImaginary } from "../../memory/lossless.js";
import { add, multiply } from "../elementwise/arithmetic.js";
import { divide } from "../elementwise/division.js";
import { imag } from "../elementwise/parts.js";
import { floor } from "../elementwise/rounding.js";
import { flattened, withDims } from "../manipulation/reshape.js";
import { filled } from "./filled.js";
import type { CreationOptions } from "./options.js";
import { progression } from "./ranges.js";

type SpacedArgs<T extends DType> = Args<
  [num: Int, endpoint: boolean],
  CreationOptions<T> & { num?: Int; endpoint?: boolean }
>;

function spaced(fn: string, start: number, stop: number, count: number, endpoint: boolean): NDArray<"float64"> {
  const intervals = Math.max(1, endpoint ? count - 1 : count);
  // The bounds are halved where their distance overflows.
  const scale = Number.isFinite(stop - start) ? 1 : 2;
  const distance = stop / scale - start / scale;
  const step = distance / intervals;
  let points =
    step === 0
      ? add(multiply(divide(progression(fn, "float64", count, 0, 1), intervals), distance), start)
      : progression(fn, "float64", count, start / scale, step);
  if (scale > 1) points = multiply(points, scale);
  if (count > 0) points.set(0, start);
  if (endpoint && count > 1) points.set(-1, stop);
  return points;
}

/** `num` evenly spaced values (50 by default) from `start` to `stop`, which is left out if `endpoint` is false. */
export function linspace<T extends DType = "float64">(start: Int, stop: Int, ...rest: SpacedArgs<T>): Result<T>;
export function linspace<T extends DType = "complex128">(
  start: Int | Complex,
  stop: Int | Complex,
  ...rest: SpacedArgs<T>
): Result<T>;
export function linspace(start: unknown, stop: unknown, ...rest: unknown[]): NDArray {
  const fn = "linspace";
  const options = bind(fn, rest, ["num", "endpoint"], ["dtype", "device"]);
  checkDevice(fn, options.device);
  const count = toCount(fn, "num", options.num, 50);
  const endpoint = toFlag(fn, "endpoint", options.endpoint, true);
  const bounds = [start, stop].map(unwrap);
  const isPair = (bound: unknown): bound is Complex => typeof bound === "object" && isScalar(bound);
  const [from, to] = bounds.map((bound, i) =>
    isPair(bound) ? bound : { re: toReal(fn, i ? "stop" : "start", bound), im: 0 },
  );
  const natural = bounds.some(isPair) ? "complex128" : "float64";
  const dtype = toDType(fn, options.dtype, natural);
  checkKeepsImaginary(fn, natural, dtype);
  const points = spaced(fn, from.re, to.re, count, endpoint);
  const out = castTo(fn, isInteger(dtype) ? floor(points) : points, dtype);
  if (isComplex(dtype)) assign(fn, imag(out), spaced(fn, from.im, to.im, count, endpoint));
  return out;
}

/** For each vector, its values spread over the grid that all of them span. With `"xy"`, the default, the first two axes are swapped. */
export function meshgrid<X extends ArrayLike>(
  ...args: X[] | [...X[], { indexing?: "xy" | "ij" }]
): NDArray<DTypeOf<X>>[];
export function meshgrid(...args: unknown[]): NDArray[] {
  const fn = "meshgrid";
  const options = bind(fn, isOptions(args.at(-1)) ? args.splice(-1) : [], [], ["indexing"]);
  const vectors = args.map((x) => flattened(fn, toArray(fn, x)));
  const swaps = toChoice(fn, "indexing", options.indexing, ["xy", "ij"]) === "xy" && vectors.length > 1;
  const place = (i: number) => (swaps && i < 2 ? 1 - i : i);
  const dims = vectors.map((_, i) => vectors[place(i)].size);
  return vectors.map((x, i) =>
    filled(
      fn,
      dims,
      withDims(
        fn,
        x,
        dims.map((length, axis) => (axis === place(i) ? length : 1)),
      ),
    ),
  );
}
