// The matrix exponential, by scaling and squaring a Taylor polynomial. With no system to solve, as a Padé approximant
// would have, no pivoting mixes the rows: zeros stay exact, and small entries keep their own digits. The products go to
// the back end, for a block of matrices at once, and the steps between them are loops over the entries. The scaling is
// after Al-Mohy and Higham, "A New Scaling and Squaring Algorithm for the Matrix Exponential", as given in SciPy's
// sparse/linalg/_matfuncs.py.

import { allocate } from "../array/make.js";
import type { ArrayLike } from "../array/ndarray.js";
import { asPacked, assign, packedCopy } from "../backend/assign.js";
import * as backend from "../backend/operations.js";
import { define } from "../base/define.js";
import { isComplex } from "../dtype/dtypes.js";
import { doubleOf } from "../dtype/promotion.js";
import { matrixError } from "../layout/stack.js";
import { elementsOf, packed, relaid, type Strided } from "../memory/strided.js";
import { type Inexact, inexactOf, squares } from "./driver.js";

/** While the powers of A grow no faster than those of `REACH`, the terms past `DEGREE` add up to less than 2^25 / 25! ≈ 2e-18. */
const REACH = 2;
const DEGREE = 24;
/** Entries up to this have fourth powers that are far from overflow. */
const LARGEST = 1e30;
/** About this many entries go through the steps together, so that their powers stay in cache. */
const BLOCK = 4096;

/** `count` matrices of order `n`, in C order and double precision. An entry is `parts` numbers: two if it is complex. */
interface Block {
  readonly fn: string;
  readonly count: number;
  readonly n: number;
  readonly parts: number;
}

const numbersOf = (x: Strided) => elementsOf(x) as Float64Array;

/** A, A², A³ and A⁴, after each matrix is halved as often as `halvings` says, if that is given. */
function firstPowers({ fn, n, parts }: Block, a: Strided, halvings?: Int32Array): Strided[] {
  const first = halvings ? packedCopy(fn, a, a.dtype) : a;
  const [numbers, size] = [numbersOf(first), n * n * parts];
  halvings?.forEach((times, item) => {
    for (let at = item * size, factor = 0.5 ** times; at < (item + 1) * size; at++) numbers[at] *= factor;
  });
  const second = backend.matmul(fn, first, first, a.dtype);
  return [first, second, backend.matmul(fn, second, first, a.dtype), backend.matmul(fn, second, second, a.dtype)];
}

/** The greatest sum of a column, with `|re| + |im|` for a modulus: a bound on the 1-norm of one matrix of a block. */
function normOf({ n, parts }: Block, x: Float64Array, item: number): number {
  const pitch = n * parts;
  let greatest = 0;
  for (let top = item * n * pitch, j = 0; j < n; j++, top += parts) {
    let total = 0;
    for (let at = top; at < top + n * pitch; at += pitch)
      total += Math.abs(x[at]) + (parts > 1 ? Math.abs(x[at + 1]) : 0);
    if (total > greatest) greatest = total;
  }
  return greatest;
}

/**
 * How often to halve each matrix, given the `powers` of those that were halved `units` times. Powers can be far smaller
 * than the norm suggests, and needless squarings lose accuracy, so this goes by A³ and A⁴, of which every power from the
 * sixth on is a product: the idea of Al-Mohy and Higham's algorithm, which SciPy's expm follows.
 */
function countHalvings(block: Block, powers: Strided[], units?: Int32Array): Int32Array {
  const [third, fourth] = [numbersOf(powers[2]), numbersOf(powers[3])];
  const halvings = new Int32Array(block.count);
  for (let item = 0; item < block.count; item++) {
    const [cubic, quartic] = [normOf(block, third, item), normOf(block, fourth, item)];
    if (!units && cubic <= REACH ** 3 && quartic <= REACH ** 4) continue;
    // Powers that grow by less than 2^-200 may have underflowed, and are not believed.
    const growth = Math.max(Math.log2(cubic) / 3, Math.log2(quartic) / 4, -200);
    halvings[item] = Math.max(0, Math.ceil((units ? units[item] : 0) + growth - Math.log2(REACH)));
  }
  return halvings;
}

/** exp(A) - I by Horner's rule in A⁴, given the first powers of a matrix that has yet to be halved `halvings` times. */
function taylorSeries({ fn, count, n, parts }: Block, powers: Strided[], halvings?: Int32Array): Strided {
  const [first, second, third, fourth] = powers.map(numbersOf);
  const coefficients = [1];
  for (let k = 1; k <= DEGREE; k++) coefficients.push(coefficients[k - 1] / k);
  const scales = new Float64Array(count).fill(1);
  for (let item = 0; halvings && item < count; item++) if (halvings[item] > 0) scales[item] = 0.5 ** halvings[item];
  let total: Strided = allocate(fn, powers[0].dtype, powers[0].dims, true);
  for (let k = DEGREE - 4; k >= 0; k -= 4) {
    if (k < DEGREE - 4) total = backend.matmul(fn, powers[3], total, total.dtype);
    const sums = numbersOf(total);
    for (let item = 0, at = 0; item < count; item++) {
      const scale = scales[item];
      const w0 = scale * scale * scale * scale;
      const w1 = coefficients[k + 1] * scale;
      const w2 = coefficients[k + 2] * scale * scale;
      const w3 = coefficients[k + 3] * scale * scale * scale;
      const w4 = coefficients[k + 4] * w0;
      for (const end = at + n * n * parts; at < end; at++)
        sums[at] = w0 * sums[at] + w4 * fourth[at] + w3 * third[at] + w2 * second[at] + w1 * first[at];
    }
  }
  return total;
}

/**
 * For each entry of the block, whether a path of entries that are off the diagonal and not 0 leads from its row's index to
 * its column's. Warshall's algorithm, on rows of bits.
 */
function findPaths({ count, n, parts }: Block, a: Float64Array): Uint8Array {
  const paths = new Uint8Array(count * n * n);
  const words = Math.ceil(n / 32);
  const rows = new Int32Array(n * words);
  for (let first = 0; first < paths.length; first += n * n) {
    for (let w = 0; w < rows.length; w++) rows[w] = 0;
    for (let i = 0, at = first * parts; i < n; i++) {
      for (let j = 0; j < n; j++, at += parts)
        if (i !== j && (a[at] !== 0 || a[at + parts - 1] !== 0)) rows[i * words + (j >> 5)] |= 1 << j;
    }
    for (let k = 0; k < n; k++) {
      for (let row = 0; row < rows.length; row += words)
        if ((rows[row + (k >> 5)] >> k) & 1) for (let w = 0; w < words; w++) rows[row + w] |= rows[k * words + w];
    }
    for (let i = 0, at = first; i < n; i++)
      for (let j = 0; j < n; j++) paths[at++] = (rows[i * words + (j >> 5)] >> j) & 1;
  }
  return paths;
}

/**
 * Turns `series`, which is exp(A) - I for A halved `halvings` times, into exp(A). A rate far slower than the fastest is lost
 * in rounding if 1 is added to it, so the diagonal is carried both as it is and less 1, and whichever is the smaller gives
 * the other. An index that lies on no cycle, as in a triangular matrix, has the exponential of its own entry there.
 */
function squareRepeatedly(block: Block, a: Float64Array, series: Strided, halvings: Int32Array): void {
  const { fn, count, n, parts } = block;
  const paths = findPaths(block, a);
  const x = numbersOf(series);
  /** Each entry of the diagonal less 1, as two numbers even if it is real. */
  const excess = new Float64Array(2 * count * n);
  const isComplexBlock = parts > 1;
  const setDiagonal = (entry: number, re: number, im: number, left: number) => {
    const at = entry * parts;
    const size = paths[entry] ? 1 : Math.exp(a[at] * 0.5 ** left);
    const angle = isComplexBlock && !paths[entry] ? a[at + 1] * 0.5 ** left : 0;
    x[at] = paths[entry] ? re : size * Math.cos(angle);
    if (isComplexBlock) x[at + 1] = paths[entry] ? im : angle && size * Math.sin(angle);
  };
  /** Entries that no path joins stay 0, even when others overflow. */
  const setOthers = (item: number, from: Float64Array) => {
    for (let entry = item * n * n + 1, i = 1; i < n; i++, entry++) {
      for (const end = entry + n; entry < end; entry++) {
        x[entry * parts] = paths[entry] ? from[entry * parts] : 0;
        if (isComplexBlock) x[2 * entry + 1] = paths[entry] ? from[2 * entry + 1] : 0;
      }
    }
  };

  let most = 0;
  for (let item = 0, held = 0; item < count; item++) {
    most = Math.max(most, halvings[item]);
    setOthers(item, x);
    for (let entry = item * n * n, i = 0; i < n; i++, entry += n + 1, held += 2) {
      excess[held] = x[entry * parts];
      excess[held + 1] = isComplexBlock ? x[2 * entry + 1] : 0;
      setDiagonal(entry, excess[held] + 1, excess[held + 1], halvings[item]);
    }
  }
  for (let left = most - 1; left >= 0; left--) {
    const squared = numbersOf(backend.matmul(fn, series, series, series.dtype));
    for (let item = 0; item < count; item++) {
      // The matrices of a block start at different times, and end together.
      if (halvings[item] <= left) continue;
      for (let i = 0, first = item * n * n; i < n; i++) {
        const entry = first + i * (n + 1);
        const held = 2 * (item * n + i);
        // (1 + e)² - 1 is e (e + 2), and the paths that leave the index and return add to it.
        let re = excess[held] * (excess[held] + 2) - excess[held + 1] * excess[held + 1];
        let im = isComplexBlock ? 2 * excess[held + 1] * (excess[held] + 1) : 0;
        for (let j = 0, p = (first + i * n) * parts, q = (first + i) * parts; j < n; j++, p += parts, q += n * parts) {
          if (j === i) continue;
          re += isComplexBlock ? x[p] * x[q] - x[p + 1] * x[q + 1] : x[p] * x[q];
          if (isComplexBlock) im += x[p] * x[q + 1] + x[p + 1] * x[q];
        }
        // While |e| is under 1/2, and so its square under 0.25, e is smaller than 1 + e.
        const isNearOne = re * re + im * im < 0.25;
        excess[held] = isNearOne ? re : squared[entry * parts] - 1;
        excess[held + 1] = isNearOne || !isComplexBlock ? im : squared[2 * entry + 1];
        setDiagonal(entry, isNearOne ? re + 1 : squared[entry * parts], excess[held + 1], left);
      }
      setOthers(item, squared);
    }
  }
}

/** The exponentials of a block of finite matrices. `units` says how often to halve them to keep their powers finite. */
function exponentials(block: Block, a: Strided, units?: Int32Array): Strided {
  const powers = firstPowers(block, a, units);
  const halvings = countHalvings(block, powers, units);
  // Powers in too large a unit have lost their small entries, and are found again.
  const series = units ? taylorSeries(block, firstPowers(block, a, halvings)) : taylorSeries(block, powers, halvings);
  squareRepeatedly(block, numbersOf(a), series, halvings);
  return series;
}

/**
 * The exponential of each matrix, by scaling and squaring. Slow rates keep their accuracy beside fast ones.
 * @param a - The square matrices, `(..., N, N)`.
 * @throws LinAlgError if an entry is not finite.
 * @example
 * np.linalg.expm([[0, 2], [0, 0]]); // array([[1., 2.], [0., 1.]])
 */
export const expm: <X extends ArrayLike>(a: X) => Inexact<X> = /* @__PURE__ */ define(
  "linalg.expm",
  { "a|A": squares },
  ({ a: given }, fn) => {
    const result = allocate(fn, inexactOf(given), given.dims);
    const a = asPacked(fn, given, doubleOf(result.dtype));
    const [n, parts] = [a.dims[a.dims.length - 1], isComplex(a.dtype) ? 2 : 1];
    for (let done = 0; done * n * n < result.size; ) {
      const count = Math.min(Math.ceil(BLOCK / (n * n)), result.size / (n * n) - done);
      const layout = packed(a.storage, a.dtype, [count, n, n]);
      const blockOf = (x: Strided) => relaid(x, { ...layout, offset: x.offset + done * n * n });
      const numbers = numbersOf(blockOf(a));
      let units: Int32Array | undefined;
      for (let at = 0; at < numbers.length; at++) {
        if (Math.abs(numbers[at]) <= LARGEST) continue;
        const item = Math.floor(at / (n * n * parts));
        if (!Number.isFinite(numbers[at]))
          throw matrixError(fn, done + item, a.dims.slice(0, -2), "has an entry that is not finite");
        units ??= new Int32Array(count);
        units[item] = Math.max(units[item], Math.ceil(Math.log2(Math.abs(numbers[at]))));
      }
      assign(fn, blockOf(result), exponentials({ fn, count, n, parts }, blockOf(a), units));
      done += count;
    }
    return result;
  },
);
