// LU with partial pivoting, halved recursively as in LAPACK's dgetrf2, and what follows from it. Matrices are in C order.
// A kernel that can fail returns the place in its block, from 1, of the matrix that did.

import { GEMM_SUBTRACT, gemm } from "./lib/gemm";
import { eliminate, interleave, PAIRED_ORDER, substituteBack } from "./lib/paired";
import { at, exponentOf, fromReal, get, im, modulus, over, put, re, scaled, size, times, twoTo } from "./lib/scalar";
import { scalarLog } from "./lib/tabulated";
import { CONJUGATE, LOWER, solveTriangular, UNIT } from "./lib/triangular";
import { axpy, divideBy, identity, swap } from "./lib/vector";

/**
 * LAPACK's measure, so that the permutation is SciPy's.
 * @inline
 */
function pivotSize<E>(z: E): f64 {
  return isVector<E>() ? abs(re<E>(z)) + abs(im<E>(z)) : abs(re<E>(z));
}

/** Factorizes the columns from `first` to `end` of an m × n matrix. Rows are exchanged whole. */
function factorize<E>(m: i32, n: i32, a: usize, first: i32, end: i32, pivots: usize, work: usize): void {
  // The split is at a multiple of 4 columns, so it needs at least 8. A narrower panel is eliminated a column at a time.
  if (end - first > 8 && m - first > 8) {
    const middle = first + (((min(end, m) - first) >> 3) << 2);
    const right = at<E>(a, first * n + middle);
    factorize<E>(m, n, a, first, middle, pivots, work);
    solveTriangular<E>(middle - first, end - middle, at<E>(a, first * n + first), n, 1, right, n, LOWER | UNIT, work);
    gemm<E>(
      m - middle,
      end - middle,
      middle - first,
      at<E>(a, middle * n + first),
      n,
      1,
      right,
      n,
      1,
      at<E>(a, middle * n + middle),
      n,
      GEMM_SUBTRACT,
      work,
    );
    factorize<E>(m, n, a, middle, end, pivots, work);
    return;
  }
  for (let j = first; j < min(end, m); j++) {
    let row = j;
    let largest = pivotSize<E>(get<E>(a, j * n + j));
    for (let i = j + 1; i < m; i++) {
      const candidate = pivotSize<E>(get<E>(a, i * n + j));
      const better = outranks(candidate, largest);
      row = select<i32>(i, row, better);
      largest = select<f64>(candidate, largest, better);
    }
    put<i32>(pivots, j, row);
    if (j + 1 === m) break;
    swap<E>(n, at<E>(a, j * n), at<E>(a, row * n));
    const corner = at<E>(a, j * n + j);
    for (let i = j + 1; i < m; i++) {
      const entry = at<E>(a, i * n + j);
      if (largest !== 0) store<E>(entry, over<E>(load<E>(entry), load<E>(corner)));
      axpy<E>(end - j - 1, scaled<E>(load<E>(entry), -1), at<E>(corner, 1), at<E>(entry, 1));
    }
  }
}

/**
 * Whether `candidate` is the better pivot. A NaN is, so that it reaches the result.
 * @inline
 */
function outranks(candidate: f64, best: f64): bool {
  return <bool>(<i32>(abs(candidate) > abs(best)) | <i32>(candidate !== candidate));
}

/** @inline */
function hasZeroDiagonal<E>(n: i32, a: usize): bool {
  let found = false;
  for (let i = 0; i < n; i++) if (size<E>(get<E>(a, i * n + i)) === 0) found = true;
  return found;
}

/** `solve`, two matrices at a time. An odd one out fills both lanes. */
function solvePairs(count: i32, n: i32, columns: i32, a: usize, b: usize, inverts: bool, work: usize): i32 {
  const pitch = <usize>(16 * (n + columns));
  for (let item = 1; item <= count; item += 2, a += 16 * n * n, b += 16 * n * columns) {
    const next = <i32>(item < count);
    interleave(n, n, a, a + next * 8 * n * n, work, pitch);
    if (!inverts) interleave(n, columns, b, b + next * 8 * n * columns, work + 16 * n, pitch);
    else
      for (let i = 0; i < n; i++)
        for (let j = 0; j < n; j++) v128.store(work + i * pitch + 16 * (n + j), f64x2.splat(<f64>(<i32>(i === j))));
    eliminate(n, work, pitch);
    const singular = substituteBack(n, columns, work, pitch, b, b + next * 8 * n * columns);
    if (singular !== 0) return item + <i32>(singular === 2);
  }
  return 0;
}

/**
 * The elements of `pivots` that `solve` and `det` need.
 * @kernel raw pivot_space float64 complex128
 */
export function pivotSpace<E>(n: i32): f64 {
  return ceil((<f64>n * <f64>sizeof<i32>()) / <f64>sizeof<E>());
}

/**
 * B becomes A⁻¹ B, or with `inverts`, A⁻¹.
 * @kernel raw solve float64 complex128
 */
export function solve<E>(
  count: i32,
  n: i32,
  columns: i32,
  a: usize,
  b: usize,
  inverts: bool,
  work: usize,
  pivots: usize,
): i32 {
  if (!isVector<E>() && n <= PAIRED_ORDER && columns <= 2 * PAIRED_ORDER) {
    return solvePairs(count, n, columns, a, b, inverts, work);
  }
  for (let item = 1; item <= count; item++, a = at<E>(a, n * n), b = at<E>(b, n * columns)) {
    factorize<E>(n, n, a, 0, n, pivots, work);
    if (hasZeroDiagonal<E>(n, a)) return item;
    if (inverts) identity<E>(n, n, b);
    for (let i = 0; i < n; i++) swap<E>(columns, at<E>(b, i * columns), at<E>(b, get<i32>(pivots, i) * columns));
    solveTriangular<E>(n, columns, a, n, 1, b, columns, LOWER | UNIT, work);
    solveTriangular<E>(n, columns, a, n, 1, b, columns, 0, work);
  }
  return 0;
}

/**
 * B becomes T⁻¹ B, for a triangle of A, which lies by rows or `byColumns`.
 * @kernel raw solve_triangular float64 complex128
 */
export function substitute<E>(
  count: i32,
  n: i32,
  columns: i32,
  a: usize,
  byColumns: bool,
  b: usize,
  lower: bool,
  unit: bool,
  conjugate: bool,
  work: usize,
): i32 {
  const flags = (lower ? LOWER : 0) | (unit ? UNIT : 0) | (conjugate ? CONJUGATE : 0);
  for (let item = 1; item <= count; item++, a = at<E>(a, n * n), b = at<E>(b, n * columns)) {
    if (!unit && hasZeroDiagonal<E>(n, a)) return item;
    solveTriangular<E>(n, columns, a, byColumns ? 1 : n, byColumns ? n : 1, b, columns, flags, work);
  }
  return 0;
}

/**
 * Writes `sign` times the product of `n` elements `step` apart; or, given `log`, its sign and its logarithm. The exponent is
 * kept apart, so that only the final value can overflow or underflow.
 */
function scaledProduct<E>(n: i32, x: usize, step: i32, sign: f64, out: usize, log: usize): void {
  let product = fromReal<E>(sign);
  let exponent: i64 = 0;
  for (let i = 0; i < n; i++) {
    const factor = get<E>(x, i * step);
    const shift = exponentOf(size<E>(factor));
    product = times<E>(product, scaled<E>(factor, twoTo(-shift)));
    const carry = exponentOf(size<E>(product));
    product = scaled<E>(product, twoTo(-carry));
    exponent += shift + carry;
  }
  const length = modulus<E>(product);
  if (log) {
    store<E>(out, length === 0 ? fromReal<E>(0) : over<E>(product, fromReal<E>(length)));
    store<f64>(log, scalarLog(length) + <f64>exponent * Math.LN2);
  } else {
    // Past 2^±4096 every double has overflowed or underflowed.
    const power = <i32>max<i64>(-4096, min<i64>(4096, exponent));
    store<f64>(out, NativeMath.scalbn(re<E>(product), power) + 0.0);
    if (isVector<E>()) store<f64>(out, NativeMath.scalbn(im<E>(product), power), 8);
  }
}

/** One determinant, or its sign and logarithm, as the product of the pivots. */
function scaledDeterminant<E>(n: i32, a: usize, out: usize, log: usize, work: usize, pivots: usize): void {
  factorize<E>(n, n, a, 0, n, pivots, work);
  let sign = 1.0;
  for (let i = 0; i < n; i++) if (get<i32>(pivots, i) !== i) sign = -sign;
  scaledProduct<E>(n, a, n + 1, sign, out, log);
}

/**
 * The determinants of diagonal matrices, each given as its `n` entries.
 * @kernel raw diagonal_det float64 complex128
 */
export function diagonalDeterminant<E>(count: i32, n: i32, entries: usize, out: usize): void {
  for (let item = 0; item < count; item++) scaledProduct<E>(n, at<E>(entries, item * n), 1, 1, at<E>(out, item), 0);
}

/**
 * Determinants two at a time. One whose plain product comes within 1e18 of overflow or of the subnormal numbers, where it
 * would lose digits, is done again with scaling.
 */
function determinantPairs(count: i32, n: i32, a: usize, out: usize, work: usize, pivots: usize): void {
  const pitch = <usize>(16 * n);
  for (; count > 0; count -= 2, a += 16 * n * n, out += 16) {
    const second = a + <i32>(count > 1) * 8 * n * n;
    interleave(n, n, a, second, work, pitch);
    let product = v128.xor(f64x2.splat(1), eliminate(n, work, pitch));
    let inRange = i64x2.splat(-1);
    for (let i = 0; i < n; i++) {
      product = f64x2.mul(product, v128.load(work + i * (pitch + 16)));
      const size = f64x2.abs(product);
      inRange = v128.and(
        inRange,
        v128.and(f64x2.gt(size, constant<f64>(1e-290)), f64x2.lt(size, constant<f64>(1e290))),
      );
    }
    const lanes = i64x2.bitmask(inRange);
    v128.store64_lane(out, product, 0);
    if (count > 1) v128.store64_lane(out + 8, product, 1);
    if (!(lanes & 1)) scaledDeterminant<f64>(n, a, out, 0, work, pivots);
    if (!(lanes & 2) && count > 1) scaledDeterminant<f64>(n, second, out + 8, 0, work, pivots);
  }
}

/**
 * Writes the determinants to `out`; or, given `logs`, their signs there and their logarithms to `logs`.
 * @kernel raw det float64 complex128
 */
export function determinant<E>(
  count: i32,
  n: i32,
  a: usize,
  out: usize,
  logs: usize,
  work: usize,
  pivots: usize,
): void {
  if (!isVector<E>() && !logs && n <= PAIRED_ORDER) {
    determinantPairs(count, n, a, out, work, pivots);
  } else {
    for (let item = 0; item < count; item++, a = at<E>(a, n * n)) {
      scaledDeterminant<E>(n, a, at<E>(out, item), logs ? at<f64>(logs, item) : 0, work, pivots);
    }
  }
}

/**
 * Leaves L and U in A, and writes as int32 the row that each step exchanged with its own.
 * @kernel raw lu float64 complex128
 */
export function lu<E>(count: i32, m: i32, n: i32, a: usize, pivots: usize, work: usize): void {
  for (; count > 0; count--, a = at<E>(a, m * n), pivots = at<i32>(pivots, min(m, n))) {
    factorize<E>(m, n, a, 0, n, pivots, work);
  }
}

/**
 * The elements of `band` that `solve_banded` needs: each row of A, with room for what the exchanges move into it.
 * @kernel raw band_space
 */
export function bandSpace(n: i32, below: i32, above: i32): f64 {
  return <f64>n * (2 * <f64>below + <f64>above + 1);
}

/**
 * B becomes A⁻¹ B, by elimination with partial pivoting, as in LAPACK's dgbtf2. Entry (i, j) of A is in row `above + i - j`
 * and column j of `diagonals`, whose corners are not read. In `band` it is element `i pitch + j + below`.
 * @kernel raw solve_banded float64 complex128
 */
export function solveBanded<E>(
  count: i32,
  n: i32,
  below: i32,
  above: i32,
  columns: i32,
  diagonals: usize,
  b: usize,
  band: usize,
): i32 {
  const pitch = 2 * below + above;
  for (let item = 1; item <= count; item++, b = at<E>(b, n * columns)) {
    memory.fill(band, 0, n * (pitch + 1) * sizeof<E>());
    for (let offset = above; offset >= -below; offset--, diagonals = at<E>(diagonals, n)) {
      for (let j = max(0, offset); j < min(n, n + offset); j++)
        put<E>(band, (j - offset) * pitch + j + below, get<E>(diagonals, j));
    }
    for (let j = 0; j < n; j++) {
      const corner = at<E>(band, j * (pitch + 1) + below);
      const side = at<E>(b, j * columns);
      const rows = min(below, n - 1 - j);
      const length = min(below + above, n - 1 - j);
      let lead = 0;
      for (let i = 1; i <= rows; i++)
        if (outranks(pivotSize<E>(get<E>(corner, i * pitch)), pivotSize<E>(get<E>(corner, lead * pitch)))) lead = i;
      if (lead > 0) {
        swap<E>(length + 1, corner, at<E>(corner, lead * pitch));
        swap<E>(columns, side, at<E>(side, lead * columns));
      }
      if (size<E>(load<E>(corner)) === 0) return item;
      for (let i = 1; i <= rows; i++) {
        const factor = over<E>(scaled<E>(get<E>(corner, i * pitch), -1), load<E>(corner));
        axpy<E>(length, factor, at<E>(corner, 1), at<E>(corner, i * pitch + 1));
        axpy<E>(columns, factor, side, at<E>(side, i * columns));
      }
    }
    for (let j = n - 1; j >= 0; j--) {
      const corner = at<E>(band, j * (pitch + 1) + below);
      const side = at<E>(b, j * columns);
      for (let k = min(below + above, n - 1 - j); k > 0; k--)
        axpy<E>(columns, scaled<E>(get<E>(corner, k), -1), at<E>(side, k * columns), side);
      divideBy<E>(columns, side, load<E>(corner));
    }
  }
  return 0;
}
