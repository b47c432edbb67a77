// Gaussian elimination with partial pivoting, right-looking as in LAPACK's dgetf2, of two small real matrices at once, one
// in each lane. Rows are exchanged by masks, so nothing branches on the data. The pair and its right sides lie in gemm's
// workspace, as `n` rows of vectors, `pitch` bytes apart.

/** The greatest order that gains by it. A masked exchange passes over every row, so it costs as much as the elimination. */
export const PAIRED_ORDER = 10;

/**
 * Copies `rows` × `columns` matrices at `first` and `second` to rows `pitch` bytes apart.
 * @inline
 */
export function interleave(rows: i32, columns: i32, first: usize, second: usize, to: usize, pitch: usize): void {
  for (let i = 0; i < rows; i++, to += pitch) {
    for (let j = 0; j < columns; j++, first += 8, second += 8) {
      v128.store(to + 16 * j, v128.load64_lane(second, v128.load64_zero(first), 1));
    }
  }
}

/**
 * Makes the first `n` columns upper triangular, and gives the sign bits of the permutations.
 * @inline
 */
export function eliminate(n: i32, work: usize, pitch: usize): v128 {
  const end = work + n * pitch;
  let odd = i64x2.splat(0);
  for (let corner = work, bytes = pitch; corner + pitch < end; corner += pitch + 16, bytes -= 16) {
    for (let row = corner + pitch; row < end; row += pitch) {
      const candidate = v128.load(row);
      // A NaN is the better pivot, so that it reaches the result.
      const better = v128.or(
        f64x2.gt(f64x2.abs(candidate), f64x2.abs(v128.load(corner))),
        f64x2.ne(candidate, candidate),
      );
      odd = v128.xor(odd, better);
      for (let k: usize = 0; k < bytes; k += 16) {
        const upper = v128.load(corner + k);
        const lower = v128.load(row + k);
        const change = v128.and(v128.xor(upper, lower), better);
        v128.store(corner + k, v128.xor(upper, change));
        v128.store(row + k, v128.xor(lower, change));
      }
    }
    const pivot = v128.load(corner);
    for (let row = corner + pitch; row < end; row += pitch) {
      const factor = v128.and(f64x2.div(v128.load(row), pivot), f64x2.ne(pivot, f64x2.splat(0)));
      for (let k: usize = 16; k < bytes; k += 16) {
        v128.store(row + k, f64x2.sub(v128.load(row + k), f64x2.mul(factor, v128.load(corner + k))));
      }
    }
  }
  return i64x2.shl(odd, 63);
}

/**
 * Solves the triangular systems, and writes the solutions to `first` and `second`. Gives a bit for each singular lane.
 * @inline
 */
export function substituteBack(n: i32, columns: i32, work: usize, pitch: usize, first: usize, second: usize): i32 {
  let singular = i64x2.splat(0);
  for (let i = n - 1; i >= 0; i--) {
    const row = work + i * pitch;
    const pivot = v128.load(row + 16 * i);
    singular = v128.or(singular, f64x2.eq(pivot, f64x2.splat(0)));
    for (let j = 0; j < columns; j++) {
      const cell = row + 16 * (n + j);
      let sum = v128.load(cell);
      for (let k = i + 1, below = cell + pitch; k < n; k++, below += pitch) {
        sum = f64x2.sub(sum, f64x2.mul(v128.load(row + 16 * k), v128.load(below)));
      }
      sum = f64x2.div(sum, pivot);
      v128.store(cell, sum);
      v128.store64_lane(first + 8 * (i * columns + j), sum, 0);
      v128.store64_lane(second + 8 * (i * columns + j), sum, 1);
    }
  }
  return i64x2.bitmask(singular);
}
