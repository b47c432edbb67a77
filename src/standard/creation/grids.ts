// Sample points: along a line, and on a grid.

import { checkKeepsImaginary } from "../../array/lossless.js";
import { allocate, packedAs, toArrayOf } from "../../array/make.js";
import type { ArrayLike, NDArray } from "../../array/ndarray.js";
import type { DTypeOf, Meet, Result } from "../../array/types.js";
import { assign } from "../../backend/assign.js";
import { type Args, type Int, unwrap } from "../../base/args.js";
import { define } from "../../base/define.js";
import { type Canonical, type DTypeLike, isComplex, isInteger } from "../../dtype/dtypes.js";
import { type Derive, derive } from "../../dtype/promotion.js";
import type { Complex } from "../../dtype/scalar.js";
import { commonDType, toOperand } from "../../engine/operands.js";
import * as arg from "../../engine/parameters.js";
import { moved, toAxis } from "../../layout/axes.js";
import { broadcastDims } from "../../layout/broadcast.js";
import { add, multiply, subtract } from "../elementwise/arithmetic.js";
import { imag, real } from "../elementwise/complex.js";
import { divide } from "../elementwise/division.js";
import { floor } from "../elementwise/rounding.js";
import { lineAlong } from "../indexing.js";
import { broadcast_to } from "../manipulation/broadcast.js";
import { flattened } from "../manipulation/reshape.js";
import { filled } from "./filled.js";
import type { CreationOptions } from "./options.js";
import { progression } from "./ranges.js";

/** The options of `linspace` and its relatives. */
export interface SpacedOptions<T extends DTypeLike> extends CreationOptions<T> {
  /** The number of samples; 50 by default. */
  num?: Int;
  /** Whether `stop` is the last sample, as it is by default. */
  endpoint?: boolean;
  /** Where the samples' axis goes, when the bounds are arrays. The first by default. */
  axis?: Int;
}

type SpacedArgs<T extends DTypeLike> = Args<[num: Int, endpoint: boolean], SpacedOptions<T> & { retstep?: false }>;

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

/** The same between any bounds, along a new first axis. */
function spacedBetween(fn: string, start: NDArray, stop: NDArray, count: number, endpoint: boolean): NDArray {
  const dims = broadcastDims(fn, [start.dims, stop.dims]);
  if (dims.length === 0 && start.dtype === "float64") return spaced(fn, Number(start), Number(stop), count, endpoint);
  const out = allocate(fn, start.dtype, [count, ...dims]);
  for (const part of isComplex(out.dtype) ? [real, imag] : [real]) {
    const [from, to] = [part(start), part(stop)];
    if (dims.length === 0) assign(fn, part(out), spaced(fn, Number(from), Number(to), count, endpoint));
    else {
      const step = divide(subtract(to, from), Math.max(1, endpoint ? count - 1 : count));
      add(multiply(lineAlong(fn, progression(fn, from.dtype, count, 0, 1), 0, out.ndim), step), from, {
        out: part(out),
      });
      if (endpoint && count > 1) assign(fn, part(out).get(-1), to);
    }
  }
  return out;
}

/** The dtype of the points between two bounds. */
export type SpacedDType<A, B> = Derive<"inexact", Meet<A, B>>;

type SteppedArgs<T extends DTypeLike> =
  | [num: Int, endpoint: boolean, retstep: true, options?: SpacedOptions<T>]
  | [num: Int, endpoint: boolean, options: SpacedOptions<T> & { retstep: true }]
  | [num: Int, options: SpacedOptions<T> & { retstep: true }]
  | [options: SpacedOptions<T> & { retstep: true }];

/**
 * A number of evenly spaced values from `start` to `stop`.
 * @param start - The first value. The bounds may be arrays, which broadcast.
 * @param stop - The last value.
 * @param num - The number of samples; 50 by default.
 * @param endpoint - With `false`, `stop` is left out.
 * @param retstep - Whether to return the pair of the samples and their spacing.
 * @param dtype - The type of the samples. For an integer dtype they are rounded down.
 * @param axis - Where the samples' axis goes, when the bounds are arrays; the first by default.
 * @throws ValueError if `num` is negative.
 * @example
 * np.linspace(0, 1, 5); // array([0.  , 0.25, 0.5 , 0.75, 1.  ])
 */
export const linspace: {
  <T extends DTypeLike = "float64">(start: Int, stop: Int, ...rest: SpacedArgs<T>): Result<Canonical<T>>;
  <T extends DTypeLike = "complex128">(
    start: Int | Complex,
    stop: Int | Complex,
    ...rest: SpacedArgs<T>
  ): Result<Canonical<T>>;
  <A extends ArrayLike, B extends ArrayLike, T extends DTypeLike = SpacedDType<A, B>>(
    start: A,
    stop: B,
    ...rest: SpacedArgs<T>
  ): Result<Canonical<T>>;
  <A extends ArrayLike, B extends ArrayLike, T extends DTypeLike = SpacedDType<A, B>>(
    start: A,
    stop: B,
    ...rest: SteppedArgs<T>
  ): [samples: Result<Canonical<T>>, step: NDArray<SpacedDType<A, B>>];
  <T extends DTypeLike>(
    start: ArrayLike,
    stop: ArrayLike,
    num: Int,
    endpoint: boolean,
    retstep: false,
    dtype: T,
    axis?: Int,
  ): NDArray<Canonical<T>>;
  <A extends ArrayLike, B extends ArrayLike, T extends DTypeLike = SpacedDType<A, B>>(
    ...args: [start: A, options: SpacedOptions<T> & { stop: B }] | [options: SpacedOptions<T> & { start: A; stop: B }]
  ): Result<Canonical<T>>;
} = /* @__PURE__ */ define(
  "linspace",
  {
    start: arg.operand,
    stop: arg.operand,
    "num?": arg.count,
    "endpoint?": arg.flag,
    "retstep?": arg.flag,
    "dtype?": arg.dtype,
    "axis?": arg.int,
  },
  { "device?": arg.device },
  (args, fn) => {
    const { num = 50, endpoint = true, axis = 0 } = args;
    const bounds = [args.start, args.stop].map((bound) => toOperand(fn, unwrap(bound)));
    const natural = derive("inexact", commonDType(bounds));
    const { dtype = natural } = args;
    checkKeepsImaginary(fn, natural, dtype);
    const [start, stop] = bounds.map((bound) => toArrayOf(fn, bound, natural));
    const points = spacedBetween(fn, start, stop, num, endpoint);
    const placed = (isInteger(dtype) ? floor(points) : points).withLayout(
      moved(points, 0, toAxis(fn, axis, points.ndim)),
    );
    const samples = packedAs(fn, placed, dtype);
    if (!args.retstep) return samples;
    const intervals = endpoint ? num - 1 : num;
    return [samples, divide(subtract(stop, start), intervals > 0 ? intervals : Number.NaN)] as const;
  },
);

/** The options of `meshgrid`. */
export interface GridOptions {
  /** With `"xy"`, the default, the first two axes are swapped. */
  indexing?: "xy" | "ij";
  /** Whether each result keeps length 1 along the others' axes, to be broadcast later. */
  sparse?: boolean;
  /** With `false`, the results are read-only views. */
  copy?: boolean;
}

/**
 * For each vector, its values spread over the grid that all of them span.
 * @param args - The coordinate vectors, then any options: `indexing`, `sparse` and `copy`.
 * @throws ValueError if `indexing` is neither `"xy"` nor `"ij"`.
 * @example
 * const [x, y] = np.meshgrid([1, 2, 3], [4, 5]);
 * x.add(y); // array([[5., 6., 7.], [6., 7., 8.]])
 */
export const meshgrid: <X extends ArrayLike>(...args: X[] | [...X[], GridOptions]) => NDArray<DTypeOf<X>>[] =
  /* @__PURE__ */ define(
    "meshgrid",
    { "...arrays": arg.arrays },
    { "indexing?": ["xy", "ij"], "sparse?": arg.flag, "copy?": arg.flag },
    ({ arrays, indexing = "xy", sparse, copy = true }, fn) => {
      const place = (i: number) => (indexing === "xy" && arrays.length > 1 && i < 2 ? 1 - i : i);
      const dims = arrays.map((_, i) => arrays[place(i)].size);
      return arrays.map((x, i) => {
        const line = lineAlong(fn, flattened(fn, x), place(i), dims.length);
        return copy ? filled(fn, sparse ? line.dims : dims, line) : broadcast_to(line, sparse ? line.dims : dims);
      });
    },
  );
