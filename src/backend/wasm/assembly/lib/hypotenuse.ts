/**
 * By the plain formula, which is within about an ulp wherever the squares neither overflow nor lose digits. Over 1e-290,
 * a square that is subnormal is less than a rounding error of the sum.
 * @inline
 */
export function hypotenuse(a: f64, b: f64): f64 {
  const sum = a * a + b * b;
  return sum > 1e-290 && sum < 1e290 ? sqrt(sum) : Math.hypot(a, b);
}
