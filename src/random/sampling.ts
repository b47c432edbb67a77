// Permutations, and choices from a population. Each uses the bits as NumPy does.

import { allocate, castTo, toArray, toOut, toTarget } from "../array/make.js";
import type { NDArray } from "../array/ndarray.js";
import { assign } from "../backend/assign.js";
import type { Stream } from "../backend/operations.js";
import { toCount, unwrap } from "../base/args.js";
import { MemoryError, ValueError } from "../base/errors.js";
import { isScalar } from "../dtype/scalar.js";
import { moved, narrowed, toAxis } from "../layout/axes.js";
import { type Dims, isPacked, sizeOf } from "../layout/shape.js";
import { fromScalar } from "../memory/element.js";
import { elementsOf } from "../memory/strided.js";
import { unique } from "../numpy/sets.js";
import { progression } from "../standard/creation/ranges.js";
import { can_cast, finfo } from "../standard/data-types.js";
import { divide } from "../standard/elementwise/division.js";
import { take, take_along_axis } from "../standard/indexing.js";
import { concat } from "../standard/manipulation/join.js";
import { withDims } from "../standard/manipulation/reshape.js";
import { searchsorted } from "../standard/searching/searchsorted.js";
import { count_nonzero } from "../standard/searching/where.js";
import { sort } from "../standard/sorting/sort.js";
import { cumulative_sum } from "../standard/statistics/cumulative.js";
import { sum } from "../standard/statistics/sum.js";
import { sample, sampleStandard, spread } from "./draw.js";
import { drawIntegers } from "./integers.js";
import { checkVector, weight } from "./parameters.js";

/** For each of `count` bounds from `first`, `step` apart, an integer from 0 to that bound. */
export function drawUpTo(
  fn: string,
  stream: Stream,
  distribution: "masked" | "integers",
  [count, first, step]: readonly number[],
): Float64Array {
  const bounds = progression(fn, "uint64", count, first, step);
  const parameters = distribution === "masked" ? [bounds] : [fromScalar(fn, 0, "uint64"), bounds];
  return elementsOf(sample(fn, stream, "float64", [count], { distribution, parameters, dtype: "uint64" }));
}

/** Fisher and Yates's shuffle of rows of `n` values: each place, from the back, is exchanged with its partner. */
function exchange<Values extends Float64Array | Uint32Array>(values: Values, partners: Values, n: number): void {
  for (let start = 0; start < partners.length; start += n) {
    for (let k = start, i = start + n - 1; i >= start && k < partners.length; k++, i--) {
      const partner = start + partners[k];
      const value = values[i];
      values[i] = values[partner];
      values[partner] = value;
    }
  }
}

/** The last `count` values of a shuffle of the packed vector `x`, as `choice` makes it. */
function shuffledTail(fn: string, stream: Stream, x: NDArray<"float64">, count: number): NDArray {
  exchange(elementsOf(x), drawUpTo(fn, stream, "integers", [count, x.size - 1, -1]), x.size);
  return x.withLayout(narrowed(x, 0, x.size - count, count));
}

/** An array of the shape `dims`, each of whose rows has its positions in a random order. */
function randomOrders(fn: string, stream: Stream, dims: Dims): NDArray<"uint32"> {
  const n = dims[dims.length - 1];
  if (n >= 2 ** 32) throw new MemoryError(`${fn}: ${n} items are too many to shuffle`);
  const orders = castTo(fn, spread(fn, progression(fn, "uint32", n, 0, 1), dims), "uint32");
  const partners = sample(fn, stream, "uint32", dims, {
    distribution: "partner",
    parameters: [],
    dtype: "uint32",
    components: n,
  });
  exchange(elementsOf(orders), elementsOf(partners), n);
  return orders;
}

/**
 * `count` distinct numbers below `n`: the end of a shuffle if they are a good part of many, else by Floyd's method. The
 * legacy stream always takes the start of a whole shuffle.
 */
function distinct(fn: string, stream: Stream, n: number, count: number, shuffles: boolean): NDArray {
  if (stream.legacy) {
    const all = randomOrders(fn, stream, [n]);
    return all.withLayout(narrowed(all, 0, 0, count));
  }
  // The stream depends on the method, so these bounds are those of `choice` in NumPy's numpy/random/_generator.pyx.
  if (n > 10000 && count > Math.floor(n / (shuffles ? 50 : 20))) {
    return shuffledTail(fn, stream, progression(fn, "float64", n, 0, 1), count);
  }
  const out = allocate(fn, "float64", [count]);
  const taken = new Set<number>();
  for (const [k, value] of drawUpTo(fn, stream, "integers", [count, n - count, 1]).entries())
    taken.add(taken.has(value) ? n - count + k : value);
  elementsOf(out).set([...taken]);
  return shuffles ? shuffledTail(fn, stream, out, count) : out;
}

function byChance(fn: string, stream: Stream, chances: NDArray, dims: Dims): NDArray<"int64"> {
  const running = cumulative_sum(chances);
  return searchsorted(divide(running, running.get(-1)), sampleStandard(fn, stream, "random", dims), "right");
}

/** Draws in rounds, keeping the first of each index and then taking away its chance. */
function distinctByChance(fn: string, stream: Stream, chances: NDArray, count: number): NDArray {
  if (Number(count_nonzero(chances)) < count)
    throw new ValueError(`${fn}: p has fewer than ${count} entries that are not 0`);
  const left = chances.copy();
  let found = allocate(fn, "int64", [0]);
  while (found.size < count) {
    const drawn = byChance(fn, stream, left, [count - found.size]);
    found = concat([found, take(drawn, sort(unique(drawn, true)[1]))]);
    left.set(found, 0);
  }
  return found;
}

function toChances(fn: string, given: NDArray, n: number): NDArray {
  checkVector(fn, "p", given);
  const chances = castTo(fn, weight(fn, "p", given), "float64");
  if (chances.size !== n) throw new ValueError(`${fn}: p needs ${n} entries, got ${chances.size}`);
  const total = Number(sum(chances));
  if (Math.abs(total - 1) > Math.sqrt(finfo(given.dtype === "float32" ? "float32" : "float64").eps))
    throw new ValueError(`${fn}: p must sum to 1, got ${total}`);
  return chances;
}

/** The arguments of `choice`. */
interface Choice {
  a: unknown;
  size?: Dims;
  replace?: boolean;
  p?: NDArray;
  axis?: number;
  shuffle?: boolean;
}

/** Slices of an array, or numbers below an integer. */
export function drawChoice(fn: string, stream: Stream, args: Choice): NDArray {
  const { a, size = [], replace = true, p, shuffle = true } = args;
  const population = isScalar(unwrap(a)) ? undefined : toArray(fn, a);
  if (population && stream.legacy) checkVector(fn, "a", population);
  const axis = toAxis(fn, args.axis, population?.ndim ?? 1, 0);
  const n = population ? population.dims[axis] : toCount(fn, "a", a);
  const count = sizeOf(size);
  const chances = p && toChances(fn, p, n);
  if (n > Number.MAX_SAFE_INTEGER || (count > n && (n === 0 || !replace))) {
    throw new ValueError(
      `${fn}: cannot take ${count} from a population of ${n}${replace ? "" : " without replacement"}`,
    );
  }
  let picks: NDArray;
  if (replace) picks = chances ? byChance(fn, stream, chances, size) : drawIntegers(fn, stream, { low: n, size });
  else picks = chances ? distinctByChance(fn, stream, chances, count) : distinct(fn, stream, n, count, shuffle);
  picks = withDims(fn, picks, size);
  return population ? take(population, picks, axis) : castTo(fn, picks, "int64");
}

/** A copy of an array with its slices in a random order, or the numbers below an integer in one. */
export function drawPermutation(fn: string, stream: Stream, x: unknown, given?: number): NDArray {
  const array = isScalar(x) ? undefined : toArray(fn, x);
  const axis = toAxis(fn, given, array?.ndim ?? 1, 0);
  const order = randomOrders(fn, stream, [array ? array.dims[axis] : toCount(fn, "x", x)]);
  return array ? take(array, order, axis) : castTo(fn, order, "int64");
}

/** Puts the slices of an array, or the items of a list, in a random order. */
export function shuffleInPlace(fn: string, stream: Stream, x: unknown, axis?: number): void {
  if (Array.isArray(x)) {
    toAxis(fn, axis, 1, 0);
    if (Object.isFrozen(x) && x.length > 0) throw new ValueError(`${fn}: the list is frozen`);
    const items = [...x];
    for (const [k, from] of elementsOf(randomOrders(fn, stream, [x.length])).entries()) x[k] = items[from];
  } else assign(fn, toTarget(fn, x), drawPermutation(fn, stream, x, axis));
}

/** A copy of `x` in which each line along `axis` has an order of its own. Without an axis, all the elements are one line. */
export function drawPermuted(fn: string, stream: Stream, x: NDArray, given?: number, out?: NDArray): NDArray {
  if (out && out.dtype !== x.dtype && !can_cast(x.dtype, out.dtype))
    throw new TypeError(`${fn}: out must be able to hold every ${x.dtype}, got ${out.dtype}`);
  const result = out ? toOut(fn, out, x.dtype, x.dims) : x.copy("K");
  if (given === undefined) {
    // NumPy shuffles the elements in the order in which they lie, if that is Fortran's.
    const [from, to] = !isPacked(result) && isPacked(result.T) ? [x.T, result.T] : [x, result];
    assign(fn, to, withDims(fn, drawPermutation(fn, stream, withDims(fn, from, [x.size])), from.dims));
    return result;
  }
  const axis = toAxis(fn, given, x.ndim);
  const [from, to] = [x, result].map((array) => array.withLayout(moved(array, axis, x.ndim - 1)));
  assign(fn, to, take_along_axis(from, randomOrders(fn, stream, from.dims), -1));
  return result;
}
