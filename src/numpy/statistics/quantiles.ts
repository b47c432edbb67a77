// Quantiles and medians.

import { allocate, castTo, deliver, packedAs, toArray } from "../../array/make.js";
import type { ArrayLike, NDArray } from "../../array/ndarray.js";
import type { DTypeOf, Meet, Result } from "../../array/types.js";
import { type Args, type Axes, toChoice } from "../../base/args.js";
import { define } from "../../base/define.js";
import { IndexError, showList, ValueError } from "../../base/errors.js";
import type { Arguments } from "../../base/signature.js";
import { checkCategory, type DType, isFloating } from "../../dtype/dtypes.js";
import { type Derive, derive } from "../../dtype/promotion.js";
import { commonDType } from "../../engine/operands.js";
import * as arg from "../../engine/parameters.js";
import { otherAxes, permuted, pick, toAxes } from "../../layout/axes.js";
import { type Dims, sizeOf } from "../../layout/shape.js";
import { elementsOf } from "../../memory/strided.js";
import { filled } from "../../standard/creation/filled.js";
import { add, multiply, subtract } from "../../standard/elementwise/arithmetic.js";
import { logical_or } from "../../standard/elementwise/bitwise.js";
import { equal, greater, isfinite, isnan, less } from "../../standard/elementwise/comparison.js";
import { divide } from "../../standard/elementwise/division.js";
import { take, take_along_axis } from "../../standard/indexing.js";
import { broadcast_to } from "../../standard/manipulation/broadcast.js";
import { withDims } from "../../standard/manipulation/reshape.js";
import { count_nonzero, where } from "../../standard/searching/where.js";
import { argsort, sort } from "../../standard/sorting/sort.js";
import { cumulative_sum } from "../../standard/statistics/cumulative.js";
import { all, any } from "../../standard/statistics/reductions.js";
import type { ReductionOptions } from "../../standard/statistics/types.js";
import { realElements } from "../arguments.js";
import { partitioned } from "../sorting.js";
import type { Like, RequiredArgs } from "../types.js";
import { toWeights } from "./averages.js";

/**
 * Where quantile `q` of `n` sorted values lies: between two whole positions, unless the method picks an element.
 * `times(count)` is `count * q` in the precision of `q`, so that a float32 0.2 of 5 is 1 and not just beyond it.
 */
type Position = (n: number, q: number, times: (count: number) => number) => number;

/** The levels, as fractions in their own precision. */
type Levels = Float64Array | Float32Array;

/** A plotting position, for `n * q` as `scaled`. */
const plotting = (scaled: number, q: number, alpha: number, beta: number) =>
  scaled + (alpha + q * (1 - alpha - beta)) - 1;
const toEven = (x: number) => (x % 1 === 0.5 || x % 1 === -0.5 ? 2 * Math.round(x / 2) : Math.round(x));

/** The methods that give an element of the array. */
const PICKING = {
  inverted_cdf: (n, _, times) => Math.ceil(times(n) - 1),
  closest_observation: (n, _, times) => toEven(times(n)) - 1,
  lower: (n, _, times) => Math.floor(times(n - 1)),
  higher: (n, _, times) => Math.ceil(times(n - 1)),
  nearest: (n, _, times) => toEven(times(n - 1)),
} satisfies Record<string, Position>;

const BLENDING = {
  linear: (n, _, times) => times(n - 1),
  averaged_inverted_cdf: (n, _, times) => (Number.isInteger(times(n) - 1) ? times(n) - 0.5 : Math.ceil(times(n) - 1)),
  interpolated_inverted_cdf: (n, q, times) => plotting(times(n), q, 0, 1),
  hazen: (n, q, times) => plotting(times(n), q, 0.5, 0.5),
  weibull: (n, q, times) => plotting(times(n), q, 0, 0),
  median_unbiased: (n, q, times) => plotting(times(n), q, 1 / 3, 1 / 3),
  normal_unbiased: (n, q, times) => plotting(times(n), q, 3 / 8, 3 / 8),
  midpoint: (n, _, times) => (Math.floor(times(n - 1)) + Math.ceil(times(n - 1))) / 2,
} satisfies Record<string, Position>;

/** `x` as a matrix with a row for each result, and the shape that the results take. */
function toRows(
  fn: string,
  x: NDArray,
  { axis, keepdims }: { axis?: Dims; keepdims?: boolean },
): [rows: NDArray, dims: Dims] {
  const axes = toAxes(fn, axis, x.ndim);
  const others = otherAxes(axes, x.ndim);
  const rows = withDims(
    fn,
    x.withLayout(permuted(x, [...others, ...axes])),
    [others, axes].map((group) => sizeOf(pick(x.dims, group))),
  );
  return [rows, keepdims ? x.dims.map((length, i) => (axes.includes(i) ? 1 : length)) : pick(x.dims, others)];
}

/**
 * For each row and each of `qs`, the elements on either side of its position and how far between them that is. Unless
 * it `skips` NaN, a row that has one gives NaN.
 */
function neighbours(
  fn: string,
  rows: NDArray,
  qs: Levels,
  position: Position,
  skips: boolean,
): [below: NDArray, above: NDArray, fraction: NDArray] {
  const n = rows.dims[1];
  const gaps = isFloating(rows.dtype) ? realElements(fn, count_nonzero(isnan(rows), 1)) : new Float64Array();
  const ragged = gaps.some((count) => count > 0);
  const [places, fraction] = [0, 1].map(() => allocate(fn, "float64", [ragged ? gaps.length : 1, qs.length]));
  const [low, parts] = [elementsOf(places), elementsOf(fraction)];
  let q = 0;
  const times = (count: number) => (qs instanceof Float32Array ? Math.fround(count * q) : count * q);
  for (let k = 0; k < low.length; k++) {
    q = qs[k % qs.length];
    const missing = ragged ? gaps[Math.floor(k / qs.length)] : 0;
    const at = missing > 0 && !skips ? n - 1 : Math.max(0, Math.min(n - missing - 1, position(n - missing, q, times)));
    low[k] = Math.floor(at);
    parts[k] = at - low[k];
  }
  const next = add(places, greater(fraction, 0));
  const arranged = ragged && skips ? sort(rows) : partitioned(fn, rows, 1, [...low, ...realElements(fn, next)], false);
  const [below, above] = [places, next].map((at) =>
    ragged ? take_along_axis(arranged, at, 1) : take(arranged, at.get(0), 1),
  );
  return [below, above, fraction];
}

/** How many of the ascending `shares` lie below `q`. An element with no weight is passed over even for a `q` of 0. */
function countBelow(shares: Float64Array, start: number, length: number, q: number): number {
  let [low, high] = [0, length];
  while (low < high) {
    const middle = Math.floor((low + high) / 2);
    const share = shares[start + middle];
    if (share < q || share === 0) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The first element of each row at which its share of the weight reaches each of `qs`, in their precision. */
function weighted(fn: string, rows: NDArray, weights: NDArray, qs: Levels, skips: boolean): NDArray {
  if (any(less(weights, 0)).item()) throw new ValueError(`${fn}: weights must not be negative`);
  const order = argsort(rows);
  const sorted = take_along_axis(rows, order);
  const own = take_along_axis(weights, order);
  const running = cumulative_sum(skips ? where(isnan(sorted), 0, own) : own, { axis: 1, dtype: "float64" });
  const shares = divide(running, running.get(":", "-1:"));
  const lost = isnan(sorted.get(":", skips ? ":1" : "-1:"));
  if (!all(logical_or(isfinite(shares), lost)).item())
    throw new ValueError(`${fn}: the weights need a finite sum other than 0`);
  const [count, n] = rows.dims;
  const table = realElements(fn, qs instanceof Float32Array ? castTo(fn, shares, "float32") : shares);
  const places = allocate(fn, "float64", [count, qs.length]);
  const found = elementsOf(places);
  for (let row = 0, k = 0; row < count; row++) {
    for (const q of qs) found[k++] = countBelow(table, row * n, n, q);
  }
  return take_along_axis(sorted, where(lost, -1, places));
}

const QUANTILE = {
  a: arg.array,
  q: arg.operand,
  "axis?": arg.ints,
  "out?": arg.out,
  "overwrite_input?": arg.flag,
  "method?": arg.text,
  "keepdims?": arg.flag,
};
const WEIGHTS = { "weights?": arg.array };

function quantiles(
  fn: string,
  args: Arguments<typeof QUANTILE & typeof WEIGHTS>,
  scale: number,
  skips: boolean,
): NDArray {
  const { a: x, q } = args;
  checkCategory(fn, x.dtype, "real-valued");

  const levels = toArray(fn, q);
  const fractions = realElements(fn, levels).map((level) => {
    if (!(level >= 0 && level <= scale)) throw new ValueError(`${fn}: q must be from 0 to ${scale}, got ${level}`);
    return level / scale;
  });
  const qs = levels.dtype === "float32" ? Float32Array.from(fractions) : fractions;
  const rules: Record<string, Position> = { ...BLENDING, ...PICKING };
  const method = toChoice(fn, "method", args.method, Object.keys(rules));
  const dtype = method in PICKING ? x.dtype : derive("inexact", commonDType([x, q]));
  const [rows, dims] = toRows(fn, x, args);
  let result: NDArray;
  if (args.weights && method !== "inverted_cdf") throw new ValueError(`${fn}: weights need the method "inverted_cdf"`);
  if (rows.dims[1] === 0) {
    if (!skips) throw new IndexError(`${fn}: needs at least one element, got shape ${showList(x.dims)}`);
    result = filled(fn, [rows.dims[0], qs.length], Number.NaN, derive("inexact", dtype));
  } else if (args.weights) {
    result = weighted(
      fn,
      rows,
      toRows(fn, broadcast_to(toWeights(fn, args.weights, x, args.axis), x.dims), args)[0],
      qs,
      skips,
    );
  } else {
    const [below, above, fraction] = neighbours(fn, rows, qs, rules[method], skips);
    result =
      method in PICKING
        ? below
        : castTo(fn, blend(castTo(fn, below, derive("inexact", x.dtype)), above, fraction), dtype);
  }
  return deliver(fn, withDims(fn, packedAs(fn, result.T, result.dtype), [...levels.dims, ...dims]), args.out);
}

/** From the nearer end, which keeps the result monotonic. Between equal values, infinite ones too, it is that value. */
function blend(a: NDArray, b: NDArray, fraction: NDArray): NDArray {
  const gap = subtract(b, a);
  const between = where(
    less(fraction, 0.5),
    add(a, multiply(gap, fraction)),
    subtract(b, multiply(gap, subtract(1, fraction))),
  );
  return where(equal(a, b), a, between);
}

/** The options of `median`. The input is never changed, whatever `overwrite_input` says. */
export interface MedianOptions<O extends DType = DType> extends ReductionOptions {
  out?: NDArray<O> | null;
  overwrite_input?: boolean;
}

type QuantileArgs<Q, O extends DType, M, More> = RequiredArgs<
  [q: Q],
  { q: Q },
  [axis: Axes, out: NDArray<O> | null, overwrite_input: boolean, method: M, keepdims: boolean],
  MedianOptions<O> & { method?: M } & More
>;

/** `quantile` or one of its relatives. */
export interface Quantile {
  <X extends ArrayLike, Q extends ArrayLike, O extends DType = Derive<"inexact", Meet<Like<X>, Q>>>(
    a: X,
    ...rest: QuantileArgs<Q, O, keyof typeof BLENDING, unknown>
  ): Result<O>;
  <X extends ArrayLike, O extends DType = DTypeOf<X>>(
    a: X,
    ...rest: QuantileArgs<ArrayLike, O, keyof typeof PICKING, { weights?: ArrayLike | null }>
  ): Result<O>;
}

/** The values below which the fractions `q` of the elements lie, over some axes. The axes of `q` come first. */
export const quantile: Quantile = /* @__PURE__ */ define("quantile", QUANTILE, WEIGHTS, (args, fn) =>
  quantiles(fn, args, 1, false),
);

/** `quantile` with `q` in percent. */
export const percentile: Quantile = /* @__PURE__ */ define("percentile", QUANTILE, WEIGHTS, (args, fn) =>
  quantiles(fn, args, 100, false),
);

/** `quantile` of the elements that are not NaN. */
export const nanquantile: Quantile = /* @__PURE__ */ define("nanquantile", QUANTILE, WEIGHTS, (args, fn) =>
  quantiles(fn, args, 1, true),
);

/** `percentile` of the elements that are not NaN. */
export const nanpercentile: Quantile = /* @__PURE__ */ define("nanpercentile", QUANTILE, WEIGHTS, (args, fn) =>
  quantiles(fn, args, 100, true),
);

/** `median` or `nanmedian`. */
export type Median = <X extends ArrayLike, O extends DType = Derive<"inexact", DTypeOf<X>>>(
  a: X,
  ...rest: Args<[axis: Axes, out: NDArray<O> | null, overwrite_input: boolean, keepdims: boolean], MedianOptions<O>>
) => Result<O>;

const MEDIAN = {
  a: arg.array,
  "axis?": arg.ints,
  "out?": arg.out,
  "overwrite_input?": arg.flag,
  "keepdims?": arg.flag,
};

function medians(fn: string, args: Arguments<typeof MEDIAN>, skips: boolean): NDArray {
  const [rows, dims] = toRows(fn, args.a, args);
  const dtype = derive("inexact", rows.dtype);
  if (rows.dims[1] === 0) return deliver(fn, filled(fn, dims, Number.NaN, dtype), args.out);
  const [a, b] = neighbours(fn, rows, Float64Array.of(0.5), BLENDING.linear, skips).map((x) => castTo(fn, x, dtype));
  return deliver(fn, withDims(fn, where(equal(a, b), a, divide(add(a, b), 2)), dims), args.out);
}

/** The middle element over some axes, or the mean of the middle two; NaN if there is a NaN or no element. */
export const median: Median = /* @__PURE__ */ define("median", MEDIAN, (args, fn) => medians(fn, args, false));

/** `median` of the elements that are not NaN. */
export const nanmedian: Median = /* @__PURE__ */ define("nanmedian", MEDIAN, (args, fn) => medians(fn, args, true));
