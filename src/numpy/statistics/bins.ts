// The edges of a histogram's bins.

import { castTo, toArray } from "../../array/make.js";
import type { ArrayLike, NDArray } from "../../array/ndarray.js";
import type { ArrayOf, DTypeOf } from "../../array/types.js";
import { type Args, type Int, toChoice, toInt, unwrap } from "../../base/args.js";
import { define } from "../../base/define.js";
import { showList, ValueError } from "../../base/errors.js";
import { checkCategory, type DType, isFloating, type TypedArray } from "../../dtype/dtypes.js";
import { type Derive, derive } from "../../dtype/promotion.js";
import { isScalar } from "../../dtype/scalar.js";
import { commonDType } from "../../engine/operands.js";
import * as arg from "../../engine/parameters.js";
import { linspace } from "../../standard/creation/grids.js";
import { subtract } from "../../standard/elementwise/arithmetic.js";
import { logical_and } from "../../standard/elementwise/bitwise.js";
import { greater_equal, less_equal } from "../../standard/elementwise/comparison.js";
import { divide } from "../../standard/elementwise/division.js";
import { pow } from "../../standard/elementwise/powers.js";
import { vecdot } from "../../standard/linear-algebra.js";
import { searchsorted } from "../../standard/searching/searchsorted.js";
import { sort } from "../../standard/sorting/sort.js";
import { diff } from "../../standard/statistics/cumulative.js";
import { mean, std } from "../../standard/statistics/moments.js";
import { all, max, min } from "../../standard/statistics/reductions.js";
import { realElements, toFlat, toVector } from "../arguments.js";
import { ptp } from "./ptp.js";
import { quantile } from "./quantiles.js";

/** The width of bin that each rule suggests, for a vector whose values span `range`. */
const WIDTHS = {
  sqrt: (x: NDArray, range: number) => range / Math.sqrt(x.size),
  sturges: (x: NDArray, range: number) => range / (Math.log2(x.size) + 1),
  rice: (x: NDArray, range: number) => range / (2 * x.size ** (1 / 3)),
  scott: (x: NDArray) => ((24 * Math.sqrt(Math.PI)) / x.size) ** (1 / 3) * Number(std(x)),
  fd(x: NDArray) {
    const [low, high] = realElements("", quantile(x, [0.25, 0.75]));
    return 2 * (high - low) * x.size ** (-1 / 3);
  },
  doane(x: NDArray, range: number) {
    const [n, spread] = [x.size, Number(std(x))];
    if (n <= 2 || spread === 0) return 0;
    const skew = Number(mean(pow(divide(subtract(x, mean(x)), spread), 3)));
    return range / (1 + Math.log2(n) + Math.log2(1 + Math.abs(skew) / Math.sqrt((6 * (n - 2)) / ((n + 1) * (n + 3)))));
  },
  /** The width whose histogram from `first` to `last` has the least squared error, by leave-one-out cross-validation. */
  stone(x: NDArray, range: number, first: number, last: number) {
    const [n, sorted] = [x.size, sort(x)];
    let [best, least] = [0, Infinity];
    for (let count = 1; range > 0 && count <= Math.max(100, Math.sqrt(n)); count++) {
      const starts = searchsorted(sorted, linspace(first, last, count, false));
      const shares = divide(diff(starts, { append: n }), n);
      const error = (2 - (n + 1) * Number(vecdot(shares, shares))) / (range / count);
      if (error < least) [best, least] = [range / count, error];
    }
    return best;
  },
  auto: (x: NDArray, range: number): number =>
    Math.min(Math.max(WIDTHS.fd(x), WIDTHS.sqrt(x, range) / 2), WIDTHS.sturges(x, range)),
};

/** A number of equal bins, their edges, or the name of a rule that chooses the number. */
export type Bins = Int | ArrayLike | keyof typeof WIDTHS;

/** The lowest and highest edge; by default those of the data. */
export type BinRange = readonly [number, number] | null;

function outerEdges(fn: string, x: NDArray, range: unknown): [number, number] {
  const given =
    range == null
      ? x.size === 0
        ? [0, 1]
        : [Number(min(x)), Number(max(x))]
      : realElements(fn, toVector(fn, "range", range));
  const [first, last] = given;
  if (given.length !== 2 || !(first <= last) || !Number.isFinite(last - first)) {
    throw new ValueError(
      `${fn}: needs a finite, ascending range, got ${showList([...given])}${range == null ? " from the data" : ""}`,
    );
  }
  return first === last ? [first - 0.5, last + 0.5] : [first, last];
}

/** The dtype in which the data meet the ends of the range. Those are weak if they are scalars, and not if they are arrays. */
function dtypeOfEdges(fn: string, x: NDArray, range: unknown): DType {
  const ends = range == null ? [] : Array.isArray(range) ? range : [range];
  return derive("inexact", commonDType([x, ...ends.filter((end) => !isScalar(end)).map((end) => toArray(fn, end))]));
}

/** The edges of `count` equal bins. Between the extremes of float32 data, NumPy steps in float32. */
function equalEdges(first: number, last: number, count: number, dtype: DType, weak: boolean): NDArray {
  if (dtype !== "float32" || weak || !Number.isFinite(Math.fround(last - first)))
    return linspace(first, last, count + 1, { dtype });
  return linspace(Float32Array.of(first), Float32Array.of(last), count + 1).get(":", 0);
}

function countByRule(fn: string, data: NDArray, dtype: DType, rule: unknown, first: number, last: number): number {
  const x = castTo(fn, data, dtype);
  const width = WIDTHS[toChoice(fn, "bins", rule, Object.keys(WIDTHS) as (keyof typeof WIDTHS)[])];
  const inside = castTo(fn, x.get(logical_and(greater_equal(x, first), less_equal(x, last))), "float64");
  const suggested = inside.size === 0 ? 0 : width(inside, Number(ptp(inside)), first, last);
  return suggested === 0 ? 1 : Math.ceil((last - first) / Math.max(suggested, isFloating(data.dtype) ? 0 : 1));
}

/** The edges that the arguments give for the vector `x`. */
export function toEdges(fn: string, x: NDArray, bins: unknown, range: unknown, weights: unknown): NDArray {
  checkCategory(fn, x.dtype, "real-valued");
  if (typeof bins === "string" && weights != null)
    throw new TypeError(`${fn}: a rule cannot choose the bins of weighted data`);
  if (bins == null || typeof bins === "string" || isScalar(unwrap(bins))) {
    const [first, last] = outerEdges(fn, x, range);
    const dtype = dtypeOfEdges(fn, x, range);
    const count = typeof bins === "string" ? countByRule(fn, x, dtype, bins, first, last) : toInt(fn, "bins", bins, 10);
    if (count < 1) throw new ValueError(`${fn}: bins must be positive, got ${count}`);
    const weak = range == null ? x.size === 0 : Array.isArray(range) && range.every(isScalar);
    const edges = equalEdges(first, last, count, dtype, weak);
    if (!all(diff(edges)).item())
      throw new ValueError(`${fn}: ${dtype} cannot tell ${count} bins from ${first} to ${last} apart`);
    return edges;
  }
  const edges = toVector(fn, "bins", bins);
  checkCategory(fn, edges.dtype, "real-valued");
  if (edges.size === 0 || !all(less_equal(edges.get(":-1"), edges.get("1:"))).item())
    throw new ValueError(`${fn}: the edges of the bins must ascend`);
  return edges.copy();
}

/** The edges that `histogram` would use. */
export const histogram_bin_edges: <X extends ArrayLike, B extends Bins = number>(
  a: X,
  ...rest: Args<
    [bins: B, range: BinRange, weights: ArrayLike | null],
    { bins?: B; range?: BinRange; weights?: ArrayLike | null }
  >
) => Edges<X, B> = /* @__PURE__ */ define(
  "histogram_bin_edges",
  { a: toFlat, "bins?": arg.unchecked, "range?": arg.unchecked, "weights?": arg.array },
  ({ a, bins, range, weights }, fn) => toEdges(fn, a, bins, range, weights),
);

/** The edges for data `X` and a `bins` argument `B`. */
export type Edges<X, B> = ArrayOf<
  B extends NDArray | TypedArray | readonly unknown[] ? DTypeOf<B> : Derive<"inexact", DTypeOf<X>>
>;
