// Arithmetic on single numbers that JavaScript lacks.
import type { Complex } from "./scalar.js";

/** The quotient of two complex numbers, by Smith's method, which squares neither. */
export function quotient(a: Complex, b: Complex): Complex {
  if (Math.abs(b.re) >= Math.abs(b.im)) {
    const ratio = b.im / b.re;
    const divisor = b.re + b.im * ratio;
    return { re: (a.re + a.im * ratio) / divisor, im: (a.im - a.re * ratio) / divisor };
  }
  const ratio = b.re / b.im;
  const divisor = b.re * ratio + b.im;
  return { re: (a.re * ratio + a.im) / divisor, im: (a.im * ratio - a.re) / divisor };
}

/** A power of two that is near `size`, and has a reciprocal; 1 if there is none. Dividing by it is exact. */
export function powerOfTwoNear(size: number): number {
  return size > 0 && size < Infinity ? 2 ** Math.max(-1000, Math.min(1000, Math.round(Math.log2(size)))) : 1;
}
