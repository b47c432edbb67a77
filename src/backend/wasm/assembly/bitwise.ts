// Bitwise and logical operations.
import { extremesOfRows } from "./lib/extremes";
import { isUniform } from "./lib/scalar-operand";

/**
 * @kernel lanes bitwise_and bool integer
 * @kernel lanes logical_and bool
 * @inline
 */
export function and(a: v128, b: v128): v128 {
  return v128.and(a, b);
}

/**
 * @kernel lanes bitwise_or bool integer
 * @kernel lanes logical_or bool
 * @inline
 */
export function or(a: v128, b: v128): v128 {
  return v128.or(a, b);
}

/**
 * @kernel lanes bitwise_xor bool integer
 * @kernel lanes logical_xor bool
 * @inline
 */
export function xor(a: v128, b: v128): v128 {
  return v128.xor(a, b);
}

/**
 * @kernel lanes bitwise_invert integer
 * @inline
 */
export function invert(a: v128): v128 {
  return v128.not(a);
}

/**
 * @kernel lanes bitwise_invert bool
 * @kernel lanes logical_not bool
 * @inline
 */
export function not(a: v128): v128 {
  return v128.xor(a, i8x16.splat(1));
}

/**
 * A count that is negative, or as great as the width, shifts every bit out.
 * @inline
 */
function shift<T>(n: i32, out: usize, values: usize, counts: usize, left: bool): void {
  const end = <usize>n * sizeof<T>();
  const first = <u64>load<T>(counts);
  let i: usize = 0;
  if (first < 8 * sizeof<T>() && isUniform<T>(n, counts)) {
    for (; i + 16 <= end; i += 16) {
      const lanes = v128.load(values + i);
      v128.store(out + i, left ? v128.shl<T>(lanes, <i32>first) : v128.shr<T>(lanes, <i32>first));
    }
  }
  for (; i < end; i += sizeof<T>()) {
    const a = load<T>(values + i);
    const b = load<T>(counts + i);
    store<T>(out + i, <u64>b < 8 * sizeof<T>() ? <T>(left ? a << b : a >> b) : <T>(!left && a < 0 ? -1 : 0));
  }
}

/** @kernel loop bitwise_left_shift integer */
export function shiftLeft<T>(n: i32, out: usize, values: usize, counts: usize): void {
  shift<T>(n, out, values, counts, true);
}

/** @kernel loop bitwise_right_shift integer */
export function shiftRight<T>(n: i32, out: usize, values: usize, counts: usize): void {
  shift<T>(n, out, values, counts, false);
}

/** @kernel raw logical_or_rows bool */
export function anyOfRows(rows: i32, n: i32, out: usize, from: usize): void {
  extremesOfRows<u8>(rows, n, out, from, true);
}

/** @kernel raw logical_and_rows bool */
export function allOfRows(rows: i32, n: i32, out: usize, from: usize): void {
  extremesOfRows<u8>(rows, n, out, from, false);
}
