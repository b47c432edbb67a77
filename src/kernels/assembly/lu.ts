// LU with partial pivoting, and what follows from it. Matrices are in C order. A kernel that can fail returns the place
// in its block, from 1, of the matrix that did.
import { GEMM_SUBTRACT, gemm } from "./lib/gemm";
import { at, exponentOf, fromReal, get, im, modulus, over, put, re, scaled, size, times, twoTo } from "./lib/scalar";
import { LOWER, solveTriangular, UNIT } from "./lib/triangular";
import { axpy, identity, swap } from "./lib/vector";

/**
 * LAPACK's measure, so that the permutation is SciPy's.
 * @inline
 */
function pivotSize<E>(z: E): f64 {
  return isVector<E>() ? abs(re<E>(z)) + abs(im<E>(z)) : abs(re<E>(z));
}

/** Factorizes the columns from `first` to `end` of an m × n matrix. Rows are exchanged whole. */
function factorize<E>(m: i32, n: i32, a: usize, first: i32, end: i32, pivots: usize, work: usize): void {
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

/** The same steps for a real 3 × 3 matrix, with no loops and no branches to mispredict: rows are chosen by address. */
function eliminateThree(a: usize, pivots: usize): void {
  const second = <i32>outranks(get<f64>(a, 3), get<f64>(a, 0));
  const lead = select<i32>(2, second, outranks(get<f64>(a, 6), get<f64>(a, 3 * second)));
  const top = at<f64>(a, 3 * lead);
  const middle = at<f64>(a, 3 * <i32>(lead !== 1));
  const bottom = at<f64>(a, 6 * <i32>(lead !== 2));
  const pivot = load<f64>(top);
  const upper = v128.load(top, 8);
  const factors = f64x2.div(
    f64x2(load<f64>(middle), load<f64>(bottom)),
    f64x2.splat(select<f64>(1, pivot, pivot === 0)),
  );
  const p = f64x2.sub(v128.load(middle, 8), f64x2.mul(f64x2.shuffle(factors, factors, 0, 0), upper));
  const q = f64x2.sub(v128.load(bottom, 8), f64x2.mul(f64x2.shuffle(factors, factors, 1, 1), upper));
  const turn = <i32>outranks(re<v128>(q), re<v128>(p));
  store<f64>(a, pivot);
  v128.store(a, upper, 8);
  put<f64>(a, 3 + 3 * turn, re<v128>(factors));
  v128.store(at<f64>(a, 4 + 3 * turn), p);
  put<f64>(a, 6 - 3 * turn, im<v128>(factors));
  v128.store(at<f64>(a, 7 - 3 * turn), q);
  const last = get<f64>(a, 7) / select<f64>(1, get<f64>(a, 4), get<f64>(a, 4) === 0);
  put<f64>(a, 7, last);
  put<f64>(a, 8, get<f64>(a, 8) - last * get<f64>(a, 5));
  put<i32>(pivots, 0, lead);
  put<i32>(pivots, 1, 1 + turn);
  put<i32>(pivots, 2, 2);
}

/**
 * Whether `candidate` is the better pivot. A NaN is, so that it reaches the result.
 * @inline
 */
function outranks(candidate: f64, best: f64): bool {
  return <bool>(<i32>(abs(candidate) > abs(best)) | <i32>(candidate !== candidate));
}

/**
 * `factorize` for a whole square matrix.
 * @inline
 */
function factorizeSquare<E>(n: i32, a: usize, pivots: usize, work: usize): void {
  if (n === 3 && !isVector<E>()) eliminateThree(a, pivots);
  else factorize<E>(n, n, a, 0, n, pivots, work);
}

/** @inline */
function hasZeroDiagonal<E>(n: i32, a: usize): bool {
  let found = false;
  for (let i = 0; i < n; i++) if (size<E>(get<E>(a, i * n + i)) === 0) found = true;
  return found;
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
  for (let item = 1; item <= count; item++, a = at<E>(a, n * n), b = at<E>(b, n * columns)) {
    factorizeSquare<E>(n, a, pivots, work);
    if (hasZeroDiagonal<E>(n, a)) return item;
    if (inverts) identity<E>(n, n, b);
    for (let i = 0; i < n; i++) swap<E>(columns, at<E>(b, i * columns), at<E>(b, get<i32>(pivots, i) * columns));
    solveTriangular<E>(n, columns, a, n, 1, b, columns, LOWER | UNIT, work);
    solveTriangular<E>(n, columns, a, n, 1, b, columns, 0, work);
  }
  return 0;
}

/** @kernel raw solve_triangular float64 complex128 */
export function substitute<E>(count: i32, n: i32, columns: i32, a: usize, b: usize, flags: i32, work: usize): i32 {
  for (let item = 1; item <= count; item++, a = at<E>(a, n * n), b = at<E>(b, n * columns)) {
    if (!(flags & UNIT) && hasZeroDiagonal<E>(n, a)) return item;
    solveTriangular<E>(n, columns, a, n, 1, b, columns, flags, work);
  }
  return 0;
}

/**
 * Writes the determinants to `out`; or, given `logs`, their signs there and their logarithms to `logs`. Where the plain
 * product leaves the range its exponent is kept apart, so that only the final value can overflow.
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
  for (let item = 0; item < count; item++, a = at<E>(a, n * n)) {
    factorizeSquare<E>(n, a, pivots, work);
    let product = fromReal<E>(1);
    let inRange = !logs;
    for (let i = 0; i < n; i++) {
      product = times<E>(product, scaled<E>(get<E>(a, i * n + i), <f64>(1 - 2 * <i32>(get<i32>(pivots, i) !== i))));
      inRange = inRange && size<E>(product) > 1e-290 && size<E>(product) < 1e290;
    }
    put<E>(out, item, product);
    if (inRange) continue;
    product = fromReal<E>(1);
    let exponent = 0;
    for (let i = 0; i < n; i++) {
      const pivot = get<E>(a, i * n + i);
      const shift = exponentOf(size<E>(pivot));
      product = times<E>(product, scaled<E>(pivot, twoTo(-shift) * <f64>(1 - 2 * <i32>(get<i32>(pivots, i) !== i))));
      const carry = exponentOf(size<E>(product));
      product = scaled<E>(product, twoTo(-carry));
      exponent += shift + carry;
    }
    const length = modulus<E>(product);
    if (logs) {
      put<E>(out, item, length === 0 ? fromReal<E>(0) : over<E>(product, fromReal<E>(length)));
      put<f64>(logs, item, Math.log(length) + <f64>exponent * Math.LN2);
    } else {
      store<f64>(at<E>(out, item), NativeMath.scalbn(re<E>(product), exponent) + 0.0);
      if (isVector<E>()) store<f64>(at<E>(out, item), NativeMath.scalbn(im<E>(product), exponent), 8);
    }
  }
}

/**
 * Leaves L and U in A, and writes as int64 the row of A that each of their rows came from.
 * @kernel raw lu float64 complex128
 */
export function lu<E>(count: i32, m: i32, n: i32, a: usize, rows: usize, work: usize, pivots: usize): void {
  for (; count > 0; count--, a = at<E>(a, m * n), rows = at<i64>(rows, m)) {
    factorize<E>(m, n, a, 0, n, pivots, work);
    for (let i = 0; i < m; i++) put<i64>(rows, i, i);
    for (let i = 0; i < min(m, n); i++) swap<i64>(1, at<i64>(rows, i), at<i64>(rows, get<i32>(pivots, i)));
  }
}
