// Sums and products of compressed rows, as ../../sparse/indices.ts describes them. Positions always count from the start of
// a whole matrix. The address of a stretch of entries is therefore where entry 0 would be, and may have wrapped around.
import { get, put } from "./lib/scalar";

/**
 * Writes `rows` canonical rows of `a + sign * b` from position `count`, without the sums that are 0. `ends` gets the
 * position after each row.
 * @kernel raw add_rows
 */
export function addRows(
  rows: i32,
  aIndptr: usize,
  aIndices: usize,
  a: usize,
  bIndptr: usize,
  bIndices: usize,
  b: usize,
  sign: f64,
  count: i32,
  ends: usize,
  indices: usize,
  out: usize,
): void {
  for (let i = 0, p = get<i32>(aIndptr, 0), q = get<i32>(bIndptr, 0); i < rows; i++) {
    const aEnd = get<i32>(aIndptr, i + 1);
    const bEnd = get<i32>(bIndptr, i + 1);
    while (p < aEnd || q < bEnd) {
      const left = p < aEnd ? get<i32>(aIndices, p) : i32.MAX_VALUE;
      const right = q < bEnd ? get<i32>(bIndices, q) : i32.MAX_VALUE;
      let sum: f64;
      if (left < right) sum = get<f64>(a, p++);
      else {
        sum = sign * get<f64>(b, q++);
        if (left === right) sum += get<f64>(a, p++);
      }
      put<i32>(indices, count, min(left, right));
      put<f64>(out, count, sum);
      count += i32(sum !== 0);
    }
    put<i32>(ends, i, count);
  }
}

/**
 * The bytes of `slots` that `multiply_rows` needs for a `b` with so many `columns`. They are zeros before its first call.
 * @kernel raw slots_space
 */
export function slotsSpace(columns: f64): f64 {
  return columns * <f64>sizeof<i32>();
}

/**
 * Writes rows of `a @ b` from position `count` as `multiplyRows` does, until `rows` are done or it has written `enough`
 * entries. `ends` gets the position after each row. Returns the number of rows.
 * @kernel raw multiply_rows
 */
export function multiplyRows(
  rows: i32,
  enough: i32,
  aIndptr: usize,
  aIndices: usize,
  a: usize,
  bIndptr: usize,
  bIndices: usize,
  b: usize,
  slots: usize,
  count: i32,
  ends: usize,
  indices: usize,
  out: usize,
): i32 {
  const start = count;
  let i = 0;
  for (let k = get<i32>(aIndptr, 0); i < rows && count - start < enough; i++) {
    for (const first = count, last = get<i32>(aIndptr, i + 1); k < last; k++) {
      const factor = get<f64>(a, k);
      const inner = get<i32>(aIndices, k);
      for (let p = get<i32>(bIndptr, inner), end = get<i32>(bIndptr, inner + 1); p < end; p++) {
        const j = get<i32>(bIndices, p);
        const slot = get<i32>(slots, j);
        const term = factor * get<f64>(b, p);
        if (slot > first) put<f64>(out, slot - 1, get<f64>(out, slot - 1) + term);
        else {
          put<i32>(indices, count, j);
          put<f64>(out, count, term);
          put<i32>(slots, j, ++count);
        }
      }
    }
    put<i32>(ends, i, count);
  }
  return i;
}
