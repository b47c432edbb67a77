// The functions of AssemblyScript's Math that use its tables of powers. Other modules call them through lib/tabulated.ts.

import { isUniform } from "./lib/scalar-operand";
import { squareAll } from "./lib/squares";

/** @kernel raw scalar_exp */
export function exp(x: f64): f64 {
  return Math.exp(x);
}

/** @kernel raw scalar_exp2 */
export function exp2(x: f64): f64 {
  return NativeMath.exp2(x);
}

/** @kernel raw scalar_sinh */
export function sinh(x: f64): f64 {
  return Math.sinh(x);
}

/** @kernel raw scalar_cosh */
export function cosh(x: f64): f64 {
  return Math.cosh(x);
}

/** @kernel raw scalar_pow */
export function raised(a: f64, b: f64): f64 {
  return a ** b;
}

/**
 * Twice an exponent that `byProducts` takes, or else 0. Its results are exact where they can be, and have at most four
 * roundings, which 3.5 would pass.
 * @inline
 */
function halvesOf(exponent: f64): i32 {
  const halves = 2 * exponent;
  return abs(halves) <= 8 && abs(halves) !== 7 && halves === floor(halves) ? <i32>halves : 0;
}

/**
 * Whether no product of up to four of each base leaves the normal numbers.
 * @inline
 */
function areModerate(bases: v128): bool {
  const size = f64x2.abs(bases);
  return i64x2.all_true(v128.and(f64x2.gt(size, constant<f64>(1e-75)), f64x2.lt(size, constant<f64>(1e75))));
}

/** @inline */
function byProducts(bases: v128, halves: i32): v128 {
  const bits = abs(halves);
  const squares = f64x2.mul(bases, bases);
  let product = bits & 1 ? f64x2.sqrt(bases) : constant<f64>(1);
  if (bits & 2) product = f64x2.mul(product, bases);
  if (bits & 4) product = f64x2.mul(product, squares);
  if (bits & 8) product = f64x2.mul(squares, squares);
  return halves < 0 ? f64x2.div(constant<f64>(1), product) : product;
}

function power(a: f64, b: f64): f64 {
  const halves = halvesOf(b);
  if (halves !== 0 && areModerate(f64x2.splat(a))) return f64x2.extract_lane(byProducts(f64x2.splat(a), halves), 0);
  // Where C and JavaScript differ.
  if (a === 1 || (a === -1 && abs(b) === Infinity)) return 1;
  return a ** b;
}

/**
 * Every way through it gives an element the same result, so that none depends on its neighbours.
 * @kernel loop pow float
 */
export function pow<T>(n: i32, out: usize, a: usize, b: usize): void {
  if (squareAll<T>(n, out, a, b)) return;
  const halves = isUniform<T>(n, b) ? halvesOf(<f64>load<T>(b)) : 0;
  const end = <usize>n * sizeof<T>();
  for (let i: usize = 0; i < end; i += sizeof<T>()) {
    for (; halves !== 0 && i + 2 * sizeof<T>() < end; i += 2 * sizeof<T>()) {
      const bases = sizeof<T>() === 8 ? v128.load(a + i) : f64x2.promote_low_f32x4(v128.load64_zero(a + i));
      if (!areModerate(bases)) break;
      const results = byProducts(bases, halves);
      if (sizeof<T>() === 8) v128.store(out + i, results);
      else v128.store64_lane(out + i, f32x4.demote_f64x2_zero(results), 0);
    }
    store<T>(out + i, <T>power(<f64>load<T>(a + i), <f64>load<T>(b + i)));
  }
}
