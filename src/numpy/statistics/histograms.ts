// Counts of values, and of points in bins.

import { checkConvertible } from "../../array/lossless.js";
import { allocate, castTo, packedAs, toArray, toArrayOf, toList } from "../../array/make.js";
import type { ArrayLike, NDArray } from "../../array/ndarray.js";
import { type Args, type Int, unwrap } from "../../base/args.js";
import { define } from "../../base/define.js";
import { showList, ValueError } from "../../base/errors.js";
import { checkCategory, info, isComplex } from "../../dtype/dtypes.js";
import { derive } from "../../dtype/promotion.js";
import { isScalar } from "../../dtype/scalar.js";
import { commonDType } from "../../engine/operands.js";
import * as arg from "../../engine/parameters.js";
import { checkDims, type Dims, MAX_AXES, packedSteps, sameDims, sizeOf } from "../../layout/shape.js";
import { elementsOf } from "../../memory/strided.js";
import { add, multiply, subtract } from "../../standard/elementwise/arithmetic.js";
import { equal, greater } from "../../standard/elementwise/comparison.js";
import { divide } from "../../standard/elementwise/division.js";
import { lineAlong } from "../../standard/indexing.js";
import { flip } from "../../standard/manipulation/axes.js";
import { flattened, withDims } from "../../standard/manipulation/reshape.js";
import { searchsorted } from "../../standard/searching/searchsorted.js";
import { any, max, min } from "../../standard/statistics/reductions.js";
import { sum } from "../../standard/statistics/sum.js";
import { realElements, toVector, withLeadingAxes } from "../arguments.js";
import { gapsOf } from "../numerics/differences.js";
import type { Indices, Like, RequiredArgs } from "../types.js";
import { type BinRange, type Bins, type Edges, toEdges } from "./bins.js";

/** For each of `length` bins, how many of `places` name it, or the sum of their `weights`. */
function tally(
  fn: string,
  places: Int32Array | Float64Array,
  length: number,
  weights?: Float64Array,
): NDArray<"float64"> {
  const out = allocate(fn, "float64", [length], true);
  const totals = elementsOf(out);
  if (weights) for (let k = 0; k < places.length; k++) totals[places[k]] += weights[k];
  else for (let k = 0; k < places.length; k++) totals[places[k]]++;
  return out;
}

/** Places among `length` bins, as the typed array that indexes them fastest. */
function placesAmong(fn: string, places: NDArray, length: number): Int32Array | Float64Array {
  return elementsOf(packedAs(fn, places, length < 2 ** 31 ? "int32" : "float64"));
}

function toWeightsOf(fn: string, weights: NDArray | undefined, dims: Dims): NDArray | undefined {
  if (weights && !sameDims(weights.dims, dims))
    throw new ValueError(`${fn}: weights need shape ${showList(dims)}, got ${showList(weights.dims)}`);
  return weights && flattened(fn, weights);
}

/** How often each of 0, 1, 2… occurs in a vector; with `weights`, the sum of theirs. */
export const bincount: {
  (x: ArrayLike, ...rest: Args<[weights: null, minlength: Int], { weights?: null; minlength?: Int }>): Indices;
  (
    x: ArrayLike,
    ...rest: Args<[weights: ArrayLike, minlength: Int], { weights?: ArrayLike; minlength?: Int }>
  ): NDArray<"float64">;
} = /* @__PURE__ */ define(
  "bincount",
  { x: toVector, "weights?": arg.array, "minlength?": arg.count },
  ({ x, minlength = 0, ...args }, fn) => {
    checkConvertible(fn, x, "int64");
    const weights = toWeightsOf(fn, args.weights, x.dims);
    if (x.size > 0 && Number(min(x)) < 0) throw new ValueError(`${fn}: the values must not be negative, got ${min(x)}`);
    const length = Math.max(minlength, x.size > 0 ? Number(max(x)) + 1 : 0);
    return castTo(
      fn,
      tally(fn, placesAmong(fn, x, length), length, weights && realElements(fn, weights)),
      weights ? "float64" : "int64",
    );
  },
);

/** For each element, the index of its bin among ascending or descending edges. A bin holds its lower edge, or with `right` its upper. */
export const digitize: (
  x: ArrayLike,
  ...rest: RequiredArgs<[bins: ArrayLike], { bins: ArrayLike }, [right: boolean], { right?: boolean }>
) => Indices = /* @__PURE__ */ define(
  "digitize",
  { x: arg.array, bins: toVector, "right?": arg.flag },
  ({ x, bins: edges, right }, fn) => {
    checkCategory(fn, commonDType([x, edges]), "real-valued");
    const side = right ? "left" : "right";
    const ascends = (line: NDArray) => !any(greater(line.get(":-1"), line.get("1:"))).item();
    if (ascends(edges)) return searchsorted(edges, x, side);
    if (!ascends(flip(edges))) throw new ValueError(`${fn}: bins must ascend or descend`);
    return subtract(edges.size, searchsorted(flip(edges), x, side));
  },
);

/** How many edges each element has reached, where the last must be passed. */
function searchedBins(x: NDArray, edges: NDArray): NDArray {
  const places = searchsorted(edges, x, "right");
  return subtract(places, equal(x, edges.get(-1)), { out: places });
}

function stepToBins(places: Int32Array, values: Float64Array, edges: Float64Array, from: number, to: number): void {
  const count = edges.length - 1;
  const first = edges[0];
  const last = edges[count];
  const scale = count / (last - first);
  for (let k = from; k < to; k++) {
    const value = values[k];
    if (value >= first && value < last) {
      let bin = ((value - first) * scale) | 0;
      while (value < edges[bin]) bin--;
      while (value >= edges[bin + 1]) bin++;
      places[k] = bin + 1;
    } else places[k] = value < first ? 0 : value === last ? count : count + 1;
  }
}

/** The same, if the edges are floats about evenly spaced: arithmetic gives a bin, and the edges beside it correct that. */
function evenBins(fn: string, x: NDArray, line: NDArray): NDArray | undefined {
  if (x.size < line.size || info(line.dtype).kind !== "f" || isComplex(x.dtype)) return undefined;
  const edges = realElements(fn, line);
  const width = (edges[edges.length - 1] - edges[0]) / (edges.length - 1);
  if (!(width > 1e-300) || !edges.every((edge, k) => Math.abs(edge - edges[0] - k * width) < width / 4))
    return undefined;
  const places = allocate(fn, "int32", x.dims);
  const [bins, values] = [elementsOf(places), realElements(fn, x)];
  // In parts, so that V8 can put a compiled loop in place of the interpreted one between calls.
  for (let k = 0; k < x.size; k += 4096) stepToBins(bins, values, edges, k, Math.min(x.size, k + 4096));
  return places;
}

/** The counts of points, given as a vector for each axis, between `edges`. The last bin holds both its edges. */
function binned(
  fn: string,
  columns: readonly NDArray[],
  edges: readonly NDArray[],
  weights: NDArray | undefined,
  density: boolean | undefined,
): NDArray {
  // Each axis has a further bin at either end, for the points outside.
  const dims = edges.map(({ size }) => size + 1);
  checkDims(fn, dims);
  const steps = packedSteps(dims);
  const places = columns
    .map((x, axis): NDArray => {
      const place = evenBins(fn, x, edges[axis]) ?? searchedBins(x, edges[axis]);
      return columns.length === 1 ? place : multiply(castTo(fn, place, "int64"), steps[axis]);
    })
    .reduce((a, b) => add(a, b));
  const exact = weights && info(weights.dtype).kind !== "f";
  const totals = exact
    ? allocate(fn, weights.dtype, [sizeOf(dims)], true)
    : tally(fn, placesAmong(fn, places, sizeOf(dims)), sizeOf(dims), weights && realElements(fn, weights));
  if (exact) add.at(totals, places, weights);
  const counts = packedAs(fn, withDims(fn, totals, dims).get(...dims.map(() => "1:-1")), weights?.dtype ?? "int64");
  if (!density) return counts;
  const perVolume = edges.reduce<NDArray>(
    (rest, line, axis) => divide(rest, lineAlong(fn, gapsOf(fn, line, 0, "float64"), axis, dims.length)),
    counts,
  );
  return divide(perVolume, sum(counts));
}

/** How many elements fall in each bin (10 by default), and the bins' edges. `density` scales the counts to integrate to 1. */
export const histogram: {
  <X extends ArrayLike, B extends Bins = number>(
    a: X,
    ...rest: Args<
      [bins: B, range: BinRange, density: false | null],
      { bins?: B; range?: BinRange; density?: false | null; weights?: null }
    >
  ): [counts: Indices, edges: Edges<X, B>];
  <X extends ArrayLike, W extends ArrayLike, B extends Bins = number>(
    a: X,
    ...rest:
      | Args<[bins: B, range: BinRange], { bins?: B; range?: BinRange; density?: false | null; weights: W }>
      | [bins: B, range: BinRange, density: false | null, weights: W]
  ): [sums: Like<W>, edges: Edges<X, B>];
  <X extends ArrayLike, B extends Bins = number>(
    a: X,
    ...rest:
      | Args<[bins: B, range: BinRange], { bins?: B; range?: BinRange; density: true; weights?: ArrayLike | null }>
      | [bins: B, range: BinRange, density: true, weights?: ArrayLike | null]
  ): [density: NDArray<"float64">, edges: Edges<X, B>];
} = /* @__PURE__ */ define(
  "histogram",
  { a: arg.array, "bins?": arg.unchecked, "range?": arg.unchecked, "density?": arg.flag, "weights?": arg.array },
  ({ a: given, ...args }, fn) => {
    const x = flattened(fn, given);
    const edges = toEdges(fn, x, args.bins, args.range, args.weights);
    return [binned(fn, [x], [edges], toWeightsOf(fn, args.weights, given.dims), args.density), edges];
  },
);

type GridArgs = Args<
  [bins: Int | ArrayLike, range: readonly BinRange[] | null, density: boolean, weights: ArrayLike | null],
  { bins?: Int | ArrayLike; range?: readonly BinRange[] | null; density?: boolean; weights?: ArrayLike | null }
>;

function onGrid(
  fn: string,
  columns: readonly NDArray[],
  bins: unknown,
  args: { range?: unknown; density?: boolean; weights?: NDArray },
): [NDArray, NDArray[]] {
  const [counts, ranges] = [bins, args.range].map((value, k) => {
    const name = k === 0 ? "bins" : "range";
    const list = value == null || isScalar(unwrap(value)) ? columns.map(() => value) : toList(fn, name, value);
    if (list.length !== columns.length)
      throw new ValueError(`${fn}: ${name} needs ${columns.length} entries, got ${list.length}`);
    return list;
  });
  if (columns.length === 0 || columns.some((x) => x.size !== columns[0].size))
    throw new ValueError(`${fn}: needs coordinates of one length, got lengths ${showList(columns.map((x) => x.size))}`);
  const dtype = commonDType(columns);
  const edges = columns.map((x, axis) =>
    toEdges(
      fn,
      castTo(fn, x, ranges[axis] == null ? dtype : derive("double", dtype)),
      counts[axis],
      ranges[axis],
      args.weights,
    ),
  );
  const weights = toWeightsOf(fn, args.weights, columns[0].dims);
  return [
    castTo(fn, binned(fn, columns, edges, weights && toArrayOf(fn, weights, "float64"), args.density), "float64"),
    edges,
  ];
}

/** `histogram` in several dimensions, of the rows of a matrix or of a list with a vector for each coordinate. */
export const histogramdd: (sample: ArrayLike, ...rest: GridArgs) => [counts: NDArray<"float64">, edges: NDArray[]] =
  /* @__PURE__ */ define(
    "histogramdd",
    {
      sample: arg.unchecked,
      "bins?": arg.unchecked,
      "range?": arg.unchecked,
      "density?": arg.flag,
      "weights?": arg.array,
    },
    (args, fn) => {
      const x = toArray(fn, args.sample);
      if (x.ndim > 2) throw new ValueError(`${fn}: needs at most 2 axes, got shape ${showList(x.dims)}`);
      const columns = x.ndim < 2 || Array.isArray(args.sample) ? withLeadingAxes(fn, x, 2) : x.T;
      checkDims(fn, new Array<number>(Math.min(columns.dims[0], MAX_AXES + 1)).fill(1));
      return onGrid(fn, [...columns], args.bins, args);
    },
  );

/** `histogram` of the points `(x, y)`, with `x` along the first axis. */
export const histogram2d: (
  x: ArrayLike,
  y: ArrayLike,
  ...rest: GridArgs
) => [counts: NDArray<"float64">, xedges: NDArray, yedges: NDArray] = /* @__PURE__ */ define(
  "histogram2d",
  {
    x: toVector,
    y: toVector,
    "bins?": arg.unchecked,
    "range?": arg.unchecked,
    "density?": arg.flag,
    "weights?": arg.array,
  },
  ({ x, y, bins, ...args }, fn) => {
    const shared =
      bins != null && !isScalar(unwrap(bins)) && (Array.isArray(bins) ? bins.length : toArray(fn, bins).dims[0]) !== 2;
    const [counts, edges] = onGrid(fn, [x, y], shared ? [bins, bins] : bins, args);
    return [counts, edges[0], edges[1]];
  },
);
