// The numeric half of a sparse LU factorization, with threshold partial pivoting.
//
// It is the left-looking method of Gilbert and Peierls. A column of the matrix is spread into a dense vector, reduced by
// the columns of L before it, and split at its pivot into U and L. A search of the graph of L finds which columns those
// are, so the time is in proportion to the arithmetic. Neighbouring columns of L with the same rows form a supernode,
// which has one list of rows, is one node of the search, and is subtracted as a dense block. See "A supernodal approach to
// sparse partial pivoting", SIAM J. Matrix Anal. Appl. 20(3), 1999.
import { DONE, FULL, SINGULAR, UNSUITED } from "./lib/codes";
import { at, fromReal, get, im, minus, over, put, re, times } from "./lib/scalar";
import { axpy, swap } from "./lib/vector";

/** A column that has grown by this factor has lost half of its digits, which is as much as refinement safely regains. */
const MOST_GROWTH = 1e8;
/** The place of a row that has not been a pivot. */
const FREE = -1;

// The factors, as `Triangle` and `Factors` describe them. Until the end, `lowerRows` holds rows of the matrix, and after
// the pivots so far, `rowOrder` holds for each step the free row that counts as its diagonal.
let lowerStarts: usize;
let rowStarts: usize;
let lowerRows: usize;
let lowerValues: usize;
let upperRows: usize;
let upperValues: usize;
let upperCount: i32;
let rowOrder: usize;
/** The inverse of `rowOrder`. */
let stepOf: usize;
/** The step at which each row was the pivot. */
let place: usize;

/** The current column, by the rows of the matrix. It is all zeros between columns. */
let x: usize;
/** Its elements in the rows of one supernode. */
let gathered: usize;
let weights: usize;
/** The free rows in which it has an entry. */
let candidates: usize;
let candidateCount: i32;
/** The last column that had an entry in each row. */
let seenIn: usize;

let supernodes: i32;
let supernodeOf: usize;
/** Supernode `s` has the columns from `firstColumn[s]` up to `firstColumn[s + 1]`. */
let firstColumn: usize;
/** Its rows in `lowerRows` are from `firstRow[s]` up to `firstRow[s + 1]`. Its own pivots lead them, in order. */
let firstRow: usize;
/** A copy of `lowerRows` for the search, which follows those of a supernode from after its pivots up to `edgesEnd`. */
let edges: usize;
let edgesEnd: usize;
let isPruned: usize;

/** The supernodes that change the current column, each after all those that it changes. */
let reached: usize;
let reachedCount: i32;
let reachedIn: usize;
/** The first column of a reached supernode that takes part. All its later ones do too. */
let entry: usize;
let stack: usize;
let resume: usize;

/** @inline */
function int(list: usize, i: i32): i32 {
  return get<i32>(list, i);
}

/** @inline */
function firstEdge(s: i32): i32 {
  return int(firstRow, s) + int(firstColumn, s + 1) - int(firstColumn, s);
}

/**
 * The weighted size of the current column's entry in a row.
 * @inline
 */
function sizeIn<E>(row: i32): f64 {
  const value = get<E>(x, row);
  return (abs(re<E>(value)) + abs(im<E>(value))) * get<f64>(weights, row);
}

/**
 * Takes the entry in a row out of the current column.
 * @inline
 */
function take<E>(row: i32): E {
  const value = get<E>(x, row);
  put<E>(x, row, fromReal<E>(0));
  return value;
}

/** Finds the candidates and the reached supernodes of step `j`, depth first from the rows between two addresses. */
function search(j: i32, rows: usize, rowsEnd: usize): void {
  let depth = 0;
  let end = rowsEnd;
  candidateCount = reachedCount = 0;
  for (let q = rows; ; ) {
    while (q < end) {
      const row = load<i32>(q);
      q += 4;
      if (int(seenIn, row) === j) continue;
      put<i32>(seenIn, row, j);
      const step = int(place, row);
      if (step === FREE) {
        put<i32>(candidates, candidateCount++, row);
        continue;
      }
      const s = int(supernodeOf, step);
      if (int(reachedIn, s) === j) {
        put<i32>(entry, s, min(step, int(entry, s)));
        continue;
      }
      put<i32>(reachedIn, s, j);
      put<i32>(entry, s, step);
      put<usize>(resume, depth, q);
      put<i32>(stack, depth++, s);
      q = at<i32>(edges, firstEdge(s));
      end = at<i32>(edges, int(edgesEnd, s));
    }
    if (depth === 0) return;
    put<i32>(reached, reachedCount++, int(stack, --depth));
    q = get<usize>(resume, depth);
    end = depth > 0 ? at<i32>(edges, int(edgesEnd, int(stack, depth - 1))) : rowsEnd;
  }
}

/** Forward substitution in the `count` elements at `y` with the four real columns of a supernode that start at `a`. */
function subtractFour(count: i32, a: usize, y: usize): void {
  const b = at<f64>(a, count - 1);
  const c = at<f64>(b, count - 2);
  const d = at<f64>(c, count - 3);
  const u0 = get<f64>(y, 0);
  const u1 = get<f64>(y, 1) - get<f64>(a, 0) * u0;
  const u2 = get<f64>(y, 2) - get<f64>(a, 1) * u0 - get<f64>(b, 0) * u1;
  const u3 = get<f64>(y, 3) - get<f64>(a, 2) * u0 - get<f64>(b, 1) * u1 - get<f64>(c, 0) * u2;
  put<f64>(y, 1, u1);
  put<f64>(y, 2, u2);
  put<f64>(y, 3, u3);
  const f0 = f64x2.splat(u0);
  const f1 = f64x2.splat(u1);
  const f2 = f64x2.splat(u2);
  const f3 = f64x2.splat(u3);
  // An odd count spills into the spare element after `gathered`.
  for (let i: usize = 0, end = <usize>(count - 4) * 8; i < end; i += 16) {
    const left = f64x2.add(f64x2.mul(v128.load(a + i, 24), f0), f64x2.mul(v128.load(b + i, 16), f1));
    const right = f64x2.add(f64x2.mul(v128.load(c + i, 8), f2), f64x2.mul(v128.load(d + i), f3));
    v128.store(y + i, f64x2.sub(v128.load(y + i, 32), f64x2.add(left, right)), 32);
  }
}

/** Subtracts supernode `s` from the current column, and moves the entries in its pivot rows to U. */
function subtract<E>(s: i32): void {
  const first = int(entry, s);
  const width = int(firstColumn, s + 1) - first;
  const rows = at<i32>(lowerRows, int(rowStarts, first) - 1);
  const count = int(firstRow, s + 1) - int(rowStarts, first) + 1;
  const column = x;
  const y = gathered;
  if (width === 1) {
    const factor = take<E>(int(rows, 0));
    const values = at<E>(lowerValues, int(lowerStarts, first) - 1);
    for (let i = 1; i < count; i++) {
      const to = at<E>(column, int(rows, i));
      store<E>(to, minus<E>(load<E>(to), times<E>(get<E>(values, i), factor)));
    }
    put<E>(y, 0, factor);
  } else {
    for (let i = 0; i < count; i++) put<E>(y, i, get<E>(column, int(rows, i)));
    let k = 0;
    if (!isVector<E>()) {
      for (; k + 4 <= width; k += 4)
        subtractFour(count - k, at<E>(lowerValues, int(lowerStarts, first + k)), at<E>(y, k));
    }
    for (; k < width; k++) {
      const factor = minus<E>(fromReal<E>(0), get<E>(y, k));
      axpy<E>(count - k - 1, factor, at<E>(lowerValues, int(lowerStarts, first + k)), at<E>(y, k + 1));
    }
    for (let i = 0; i < count; i++) put<E>(column, int(rows, i), i < width ? fromReal<E>(0) : get<E>(y, i));
  }
  for (let k = 0; k < width; k++) {
    put<i32>(upperRows, upperCount + k, first + k);
    put<E>(upperValues, upperCount + k, get<E>(y, k));
  }
  upperCount += width;
}

/** The pivot row for step `j`, or `FREE` if every candidate is zero. A NaN is chosen, so that it reaches the solution. */
function choosePivot<E>(j: i32, threshold: f64): i32 {
  let best = FREE;
  let largest = 0.0;
  for (let k = 0; k < candidateCount; k++) {
    const size = sizeIn<E>(int(candidates, k));
    if (size <= largest) continue;
    best = int(candidates, k);
    if (isNaN(size)) return best;
    largest = size;
  }
  const diagonal = sizeIn<E>(int(rowOrder, j));
  return diagonal > 0 && diagonal >= threshold * largest ? int(rowOrder, j) : best;
}

/** Starts a supernode at column `j`, with the candidates as its rows. */
function open(j: i32): void {
  const s = supernodes++;
  const first = int(firstRow, s);
  for (let k = 0; k < candidateCount; k++) {
    put<i32>(lowerRows, first + k, int(candidates, k));
    put<i32>(edges, first + k, int(candidates, k));
  }
  put<i32>(firstColumn, s + 1, j);
  put<i32>(firstRow, s + 1, first + candidateCount);
  put<i32>(edgesEnd, s, first + candidateCount);
  put<i32>(isPruned, s, 0);
  put<i32>(reachedIn, s, -1);
}

/** Adds column `j` to the last supernode, whose next row becomes the pivot's by an exchange. Returns the pivot's value. */
function extend<E>(j: i32, pivot: i32): E {
  const s = supernodes - 1;
  const to = firstEdge(s);
  let from = to;
  while (int(lowerRows, from) !== pivot) from++;
  swap<i32>(1, at<i32>(lowerRows, from), at<i32>(lowerRows, to));
  swap<i32>(1, at<i32>(edges, from), at<i32>(edges, to));
  for (let k = int(firstColumn, s); k < j && from !== to; k++) {
    const origin = int(lowerStarts, k) - int(rowStarts, k);
    swap<E>(1, at<E>(lowerValues, origin + from), at<E>(lowerValues, origin + to));
  }
  put<i32>(supernodeOf, j, s);
  put<i32>(firstColumn, s + 1, j + 1);
  put<i32>(rowStarts, j, to + 1);
  put<i32>(place, pivot, j);
  const divisor = take<E>(pivot);
  let p = int(lowerStarts, j);
  for (let q = to + 1, end = int(firstRow, s + 1); q < end; q++)
    put<E>(lowerValues, p++, over<E>(take<E>(int(lowerRows, q)), divisor));
  put<i32>(lowerStarts, j + 1, p);
  return divisor;
}

/**
 * The symmetric pruning of Eisenstat and Liu. If a reached supernode has an entry in the pivot row, the new column has
 * all its free rows, so later searches find those through the new column.
 */
function prune(s: i32, pivot: i32): void {
  const first = firstEdge(s);
  const end = int(edgesEnd, s);
  let q = first;
  while (q < end && int(edges, q) !== pivot) q++;
  if (q === end) return;
  let kept = first;
  for (q = first; q < end; q++) if (int(place, int(edges, q)) !== FREE) put<i32>(edges, kept++, int(edges, q));
  put<i32>(edgesEnd, s, kept);
  put<i32>(isPruned, s, 1);
}

/** Lays out the workspace for the first column. */
function begin<E>(n: i32, order: usize, work: usize): void {
  const list = <usize>(n + 1) * 4;
  x = work;
  gathered = at<E>(x, n);
  stepOf = at<E>(gathered, n + 1);
  place = stepOf + list;
  seenIn = place + list;
  candidates = seenIn + list;
  supernodeOf = candidates + list;
  firstColumn = supernodeOf + list;
  firstRow = firstColumn + list;
  edgesEnd = firstRow + list;
  isPruned = edgesEnd + list;
  reached = isPruned + list;
  reachedIn = reached + list;
  entry = reachedIn + list;
  stack = entry + list;
  resume = stack + list;
  edges = resume + list;
  memory.fill(x, 0, stepOf - x);
  memory.fill(place, 0xff, 2 * list);
  memory.copy(rowOrder, order, list - 4);
  for (let j = 0; j < n; j++) put<i32>(stepOf, int(order, j), j);
  supernodes = upperCount = 0;
  put<i32>(firstColumn, 0, 0);
  put<i32>(firstRow, 0, 0);
  put<i32>(lowerStarts, 0, 0);
}

/**
 * The bytes of `work` that `sparse_lu` needs: two vectors and the 14 lists of `begin`, then `edges`.
 * @kernel raw sparse_lu_space float64 complex128
 */
export function space<E>(n: f64, capacity: f64): f64 {
  return (2 * n + 1) * <f64>sizeof<E>() + (n + 1) * 14 * 4 + 4 * capacity;
}

/**
 * Factorizes the matrix of order `n` whose columns are compressed in `starts`, `indices` and `values`. The lists of the
 * factors' rows and values have room for `capacity` entries each. At the end `rowStarts[n]` is the length of `lowerRows`.
 * @kernel raw sparse_lu float64 complex128
 */
export function factorize<E>(
  n: i32,
  starts: usize,
  indices: usize,
  values: usize,
  order: usize,
  rowWeights: usize,
  threshold: f64,
  tentative: bool,
  capacity: i32,
  toRowOrder: usize,
  toDiagonal: usize,
  toLowerStarts: usize,
  toRowStarts: usize,
  toUpperStarts: usize,
  toLowerRows: usize,
  toUpperRows: usize,
  toLowerValues: usize,
  toUpperValues: usize,
  work: usize,
): i32 {
  weights = rowWeights;
  rowOrder = toRowOrder;
  lowerStarts = toLowerStarts;
  rowStarts = toRowStarts;
  lowerRows = toLowerRows;
  upperRows = toUpperRows;
  lowerValues = toLowerValues;
  upperValues = toUpperValues;
  begin<E>(n, order, work);
  put<i32>(toUpperStarts, 0, 0);
  let offDiagonal = 0;
  for (let j = 0; j < n; j++) {
    if (max(max(upperCount, int(lowerStarts, j)), int(firstRow, supernodes)) > capacity - n) return FULL;
    const first = int(starts, int(order, j));
    const end = int(starts, int(order, j) + 1);
    let size = 0.0;
    for (let p = first; p < end; p++) {
      put<E>(x, int(indices, p), get<E>(values, p));
      size = max(size, sizeIn<E>(int(indices, p)));
    }
    search(j, at<i32>(indices, first), at<i32>(indices, end));
    for (let k = reachedCount - 1; k >= 0; k--) subtract<E>(int(reached, k));
    put<i32>(toUpperStarts, j + 1, upperCount);

    const pivot = choosePivot<E>(j, threshold);
    if (pivot === FREE) return SINGULAR;
    if (pivot !== int(rowOrder, j)) {
      // The later column whose diagonal row this was gets the row that was passed over.
      put<i32>(stepOf, int(rowOrder, j), int(stepOf, pivot));
      swap<i32>(1, at<i32>(rowOrder, j), at<i32>(rowOrder, int(stepOf, pivot)));
      offDiagonal++;
    }
    // The order limits fill only while most pivots are on the diagonal, so the caller chooses another once a quarter are not.
    // The 16 spares a small matrix, whose fill costs little, a second attempt. Accuracy depends on neither number.
    if (tentative && (sizeIn<E>(pivot) > MOST_GROWTH * size || offDiagonal > 16 + n / 4)) return UNSUITED;

    // A column that the last supernode changes has all of its free rows, so it fits if it has no others.
    const last = supernodes - 1;
    if (j === 0 || int(reachedIn, last) !== j || candidateCount !== int(firstRow, last + 1) - firstEdge(last)) open(j);
    put<E>(toDiagonal, j, extend<E>(j, pivot));
    for (let k = 0; k < reachedCount; k++) {
      const s = int(reached, k);
      if (!int(isPruned, s) && s !== supernodes - 1) prune(s, pivot);
    }
  }
  put<i32>(rowStarts, n, int(firstRow, supernodes));
  for (let q = 0; q < int(rowStarts, n); q++) put<i32>(lowerRows, q, int(place, int(lowerRows, q)));
  return DONE;
}
