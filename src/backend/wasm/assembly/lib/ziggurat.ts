// Normal and exponential deviates by Marsaglia and Tsang's ziggurat, using the bits as NumPy does
// (numpy/random/src/distributions/distributions.c).

import { next32, next64, uniform } from "./random-bits";
import { scalarExp } from "./tabulated";
import { EXPONENTIAL_WIDTHS, NORMAL_WIDTHS } from "./ziggurat-tables";

/** @inline */
function width(table: usize, layer: i32): f64 {
  return load<f64>(table + 8 * layer);
}

/**
 * The width of the part of a layer that lies wholly under the density.
 * @inline
 */
function core(table: usize, layer: i32): f64 {
  return layer === 1 ? 0 : width(table, (layer - 1) & 255);
}

/** @inline */
export function exponentialByInversion<T>(): T {
  return <T>-Math.log1p(-(<f64>uniform<T>()));
}

/** Whether a height drawn within a layer, between the logarithms `top` and `bottom`, is under the logarithm `density`. */
function underCurve<T>(top: f64, bottom: f64, density: f64): bool {
  const floor = <T>scalarExp(bottom);
  return <f64>((<T>scalarExp(top) - floor) * uniform<T>() + floor) < scalarExp(density);
}

/** A standard normal deviate in the precision `T`. */
export function zigguratNormal<T>(): T {
  const scale = sizeof<T>() === 8 ? 1.0 / 4503599627370496.0 : 1.0 / 8388608.0;
  while (true) {
    const bits = sizeof<T>() === 8 ? next64() : <u64>next32();
    const layer = <i32>(bits & 255);
    const size = <i64>((bits >> 9) & 0xfffffffffffff);
    const outer = width(NORMAL_WIDTHS, layer);
    const inner = core(NORMAL_WIDTHS, layer);
    const sign: i32 = 1 - <i32>((bits >> 7) & 2);
    const x = <T>size * <T>(outer * scale) * <T>sign;
    // NumPy rounds the bound to a whole number of steps.
    if ((<f64>size + 0.5) * scale * outer <= inner) return x;
    if (layer !== 0) {
      if (underCurve<T>(-0.5 * inner * inner, -0.5 * outer * outer, -0.5 * <f64>x * <f64>x)) return x;
      continue;
    }
    while (true) {
      const beyond = <T>(1 / inner) * exponentialByInversion<T>();
      if (<T>2 * exponentialByInversion<T>() > beyond * beyond)
        return size & 256 ? -(<T>inner + beyond) : <T>inner + beyond;
    }
  }
}

/** A standard exponential deviate in the precision `T`. */
export function zigguratExponential<T>(): T {
  const scale = sizeof<T>() === 8 ? 1.0 / 9007199254740992.0 : 1.0 / 8388608.0;
  while (true) {
    const bits = sizeof<T>() === 8 ? next64() >> 3 : <u64>(next32() >> 1);
    const layer = <i32>(bits & 255);
    const size = <i64>(bits >> 8);
    const outer = width(EXPONENTIAL_WIDTHS, layer);
    const inner = core(EXPONENTIAL_WIDTHS, layer);
    const x = <T>size * <T>(outer * scale);
    if (sizeof<T>() === 8 ? <f64>x < inner : (<f64>size + 0.5) * scale * outer <= inner) return x;
    if (layer === 0) return <T>inner + exponentialByInversion<T>();
    if (underCurve<T>(-inner, -outer, -(<f64>x))) return x;
  }
}
