// Complex functions, in double precision, with C99's branch cuts and special values. The inverse functions follow
// Kahan's "Branch Cuts for Complex Elementary Functions"; division is Smith's, with scaling. The methods of
// division, log, pow and tanh are those of NumPy's npy_math_complex.c.src, and so are the bounds in the last three.

import { hypotenuse } from "./lib/hypotenuse";
import { multiplyComplex } from "./lib/lanes";
import { TWO_TO_54 } from "./lib/series";
import { scalarAsinh, scalarCosh, scalarExp, scalarLog, scalarSinh } from "./lib/tabulated";
import { cosOf, sinOf, tanOf } from "./lib/trigonometry";

/** Past this, 1 is negligible. Up to it, squares are finite, as they are to 1.3e154. */
const LARGE = 1e150;
/** Up to this, e^a is finite, as it is to 709.7. */
const MODERATE: f64 = 700;

function re(z: v128): f64 {
  return f64x2.extract_lane(z, 0);
}

function im(z: v128): f64 {
  return f64x2.extract_lane(z, 1);
}

function scaled(z: v128, factor: f64): v128 {
  return f64x2.mul(z, f64x2.splat(factor));
}

function timesI(z: v128): v128 {
  return f64x2(-im(z), re(z));
}

function overI(z: v128): v128 {
  return f64x2(im(z), -re(z));
}

/**
 * A power of 4, so that its root is exact, which brings `z` away from both ends of the range. Callers add up to 2.5 times
 * the larger part, which is finite under 1e307. Over 1e-290, what underflows is less than a rounding error of that part.
 */
function safeScale(z: v128): f64 {
  const sum = abs(re(z)) + abs(im(z));
  // A quicker test for most numbers, with any bounds that lie well inside those below.
  if (sum > 1e-280 && sum < 1e300) return 1;
  const size = max(abs(re(z)), abs(im(z)));
  return size > 1e307 ? 0.25 : size < 1e-290 ? TWO_TO_54 : 1.0;
}

function isLarge(z: v128): bool {
  return abs(re(z)) > LARGE || abs(im(z)) > LARGE;
}

/** e^a times `factor` times `z`, which may be finite where e^a is not: up to a = 1455, for a subnormal part of `z`. */
function timesExp(z: v128, a: f64, factor: f64): v128 {
  if (!(a > MODERATE)) return scaled(z, factor * scalarExp(a));
  if (a > 2 * MODERATE) {
    z = scaled(z, scalarExp(MODERATE));
    a -= MODERATE;
  }
  const half = scalarExp(a / 2);
  return scaled(scaled(z, factor * half), half);
}

function modulus(z: v128): f64 {
  return Math.hypot(re(z), im(z));
}

/** @inline */
function loadComplex<T>(at: usize): v128 {
  return sizeof<T>() === 8 ? v128.load(at) : f64x2.promote_low_f32x4(v128.load64_zero(at));
}

/**
 * Two at a time where `hypotenuse` would take the plain formula, or the number is 0.
 * @kernel loop abs complex
 */
export function absolute<T>(n: i32, out: usize, from: usize): void {
  for (const end = out + <usize>n * sizeof<T>(); out < end; out += sizeof<T>(), from += 2 * sizeof<T>()) {
    for (; out + 2 * sizeof<T>() < end; out += 2 * sizeof<T>(), from += 4 * sizeof<T>()) {
      const z = loadComplex<T>(from);
      const w = loadComplex<T>(from + 2 * sizeof<T>());
      const a = f64x2.shuffle(z, w, 0, 2);
      const b = f64x2.shuffle(z, w, 1, 3);
      const sum = f64x2.add(f64x2.mul(a, a), f64x2.mul(b, b));
      const isPlain = v128.and(f64x2.gt(sum, constant<f64>(1e-290)), f64x2.lt(sum, constant<f64>(1e290)));
      if (!i64x2.all_true(v128.or(isPlain, f64x2.eq(v128.or(a, b), f64x2.splat(0))))) break;
      if (sizeof<T>() === 8) v128.store(out, f64x2.sqrt(sum));
      else v128.store64_lane(out, f32x4.demote_f64x2_zero(f64x2.sqrt(sum)), 0);
    }
    store<T>(out, <T>hypotenuse(<f64>load<T>(from), <f64>load<T>(from, sizeof<T>())));
  }
}

/**
 * @kernel each sign complex
 */
export function sign(z: v128): v128 {
  if (isNaN(re(z)) || isNaN(im(z))) return f64x2.splat(NaN);
  if (isFinite(re(z)) !== isFinite(im(z))) {
    return isFinite(im(z)) ? f64x2(copysign<f64>(1, re(z)), 0) : f64x2(0, copysign<f64>(1, im(z)));
  }
  const w = scaled(z, safeScale(z));
  const size = modulus(w);
  return size === 0 ? f64x2.splat(0) : f64x2.div(w, f64x2.splat(size));
}

/**
 * @kernel each divide complex
 */
export function divide(x: v128, y: v128): v128 {
  if (im(y) === 0) return f64x2.div(x, f64x2.splat(re(y)));
  const xScale = safeScale(x);
  const yScale = safeScale(y);
  const z = scaled(x, xScale);
  const w = scaled(y, yScale);
  // Which part of the divisor is the larger is chosen by a mask, since a branch would be mispredicted half the time.
  const wide = f64x2.ge(f64x2.abs(f64x2.shuffle(w, w, 0, 0)), f64x2.abs(f64x2.shuffle(w, w, 1, 1)));
  const parts = v128.bitselect(w, f64x2.shuffle(w, w, 1, 0), wide);
  const ratio = im(parts) / re(parts);
  const turned = overI(z);
  const top = f64x2.add(v128.bitselect(z, turned, wide), scaled(v128.bitselect(turned, z, wide), ratio));
  const quotient = f64x2.div(top, f64x2.splat(re(parts) + im(parts) * ratio));
  return xScale === yScale ? quotient : scaled(quotient, yScale / xScale);
}

/**
 * @kernel each reciprocal complex
 */
export function reciprocal(z: v128): v128 {
  // On the real axis, the imaginary zero changes its sign as any other imaginary part does.
  if (im(z) === 0 && abs(re(z)) > 0) return f64x2(1 / re(z), -im(z));
  return divide(f64x2(1, 0), z);
}

/**
 * @kernel each sqrt complex
 */
export function root(z: v128): v128 {
  const a = re(z);
  const b = im(z);
  if (abs(b) === Infinity) return f64x2(Infinity, b);
  if (a === 0 && b === 0) return f64x2(0, b);
  const scale = safeScale(z);
  const larger = sqrt((abs(a) * scale + modulus(scaled(z, scale))) / 2) / sqrt(scale);
  const smaller = abs(b) / (2 * larger);
  return a >= 0 ? f64x2(larger, copysign(smaller, b)) : f64x2(smaller, copysign(larger, b));
}

/**
 * @kernel each exp complex
 */
export function exp(z: v128): v128 {
  const a = re(z);
  const b = im(z);
  if (b === 0) return f64x2(scalarExp(a), b);
  if (!isFinite(b) && abs(a) === Infinity) return a < 0 ? f64x2.splat(0) : f64x2(a, NaN);
  return timesExp(f64x2(cosOf(b), sinOf(b)), a, 1);
}

/**
 * @kernel each expm1 complex
 */
export function expm1(z: v128): v128 {
  const a = re(z);
  const b = im(z);
  // From 1 on, e^z is at least 0.63 away from 1, so little cancels.
  if (!(abs(a) < 1)) return f64x2.sub(exp(z), f64x2(1, 0));
  const half = sinOf(b / 2);
  return f64x2(Math.expm1(a) * cosOf(b) - 2 * half * half + 0.0, scalarExp(a) * sinOf(b));
}

/**
 * @kernel each log complex
 */
export function log(z: v128): v128 {
  const a = re(z);
  const b = im(z);
  const scale = safeScale(z);
  const size = modulus(scaled(z, scale));
  const angle = Math.atan2(b, a);
  // Near the unit circle, the logarithm would magnify the rounding of `size`. So from √(1/2) to √3 it comes from size² - 1.
  if (!(size > 0.71 && size < 1.73)) return f64x2(scalarLog(size) - scalarLog(scale), angle);
  const larger = max(abs(a), abs(b));
  const smaller = min(abs(a), abs(b));
  return f64x2(Math.log1p((larger - 1) * (larger + 1) + smaller * smaller) / 2, angle);
}

/**
 * @kernel each log1p complex
 */
export function log1p(z: v128): v128 {
  const a = re(z);
  const b = im(z);
  // Outside this square the result is at least 0.4 in size, so the rounding of 1 + a is small beside it.
  if (!(abs(a) < 0.5 && abs(b) < 0.5)) return log(f64x2(1 + a, b));
  return f64x2(Math.log1p(a * (2 + a) + b * b) / 2, Math.atan2(b, 1 + a));
}

/**
 * @kernel each log2 complex
 */
export function log2(z: v128): v128 {
  return f64x2.div(log(z), f64x2.splat(Math.LN2));
}

/**
 * @kernel each log10 complex
 */
export function log10(z: v128): v128 {
  return f64x2.div(log(z), f64x2.splat(Math.LN10));
}

/**
 * @kernel each pow complex
 * @inline
 */
export function power(z: v128, w: v128): v128 {
  const isTwo = f64x2.eq(w, v128.load(memory.data<f64>([2, 0])));
  return i64x2.all_true(isTwo) && v128.any_true(f64x2.ne(z, f64x2.splat(0))) ? multiplyComplex<f64>(z, z) : pow(z, w);
}

function pow(z: v128, w: v128): v128 {
  const n = re(w);
  if (n === 0 && im(w) === 0) return f64x2(1, 0);
  if (re(z) === 0 && im(z) === 0) return f64x2.splat(n > 0 ? 0 : NaN);
  if (im(w) !== 0 || n !== floor(n) || abs(n) >= 100) return exp(multiplyComplex<f64>(w, log(z)));
  // Whole powers under 100, as in NumPy, go by multiplication, which keeps whole results exact.
  const base = n < 0 ? divide(f64x2(1, 0), z) : z;
  const bits = <i32>abs(n);
  let result = base;
  for (let bit = 30 - clz(bits); bit >= 0; bit--) {
    result = multiplyComplex<f64>(result, result);
    if ((bits >> bit) & 1) result = multiplyComplex<f64>(result, base);
  }
  return result;
}

/**
 * @kernel each cosh complex
 */
export function cosh(z: v128): v128 {
  const a = re(z);
  const b = im(z);
  const side = copysign<f64>(1, a);
  if (b === 0) return f64x2(scalarCosh(a), b * side);
  if (!isFinite(b)) return f64x2(abs(a) === Infinity ? Infinity : NaN, a === 0 ? 0.0 : NaN);
  if (abs(a) > MODERATE) return timesExp(f64x2(cosOf(b), side * sinOf(b)), abs(a), 0.5);
  return f64x2(scalarCosh(a) * cosOf(b), scalarSinh(a) * sinOf(b));
}

/**
 * @kernel each sinh complex
 */
export function sinh(z: v128): v128 {
  const a = re(z);
  const b = im(z);
  if (b === 0) return f64x2(scalarSinh(a), b);
  if (!isFinite(b)) return f64x2(a === 0 || abs(a) === Infinity ? a : NaN, NaN);
  if (abs(a) > MODERATE) return scaled(cosh(z), copysign<f64>(1, a));
  return f64x2(scalarSinh(a) * cosOf(b), scalarCosh(a) * sinOf(b));
}

/**
 * @kernel each tanh complex
 */
export function tanh(z: v128): v128 {
  const a = re(z);
  const b = im(z);
  if (b === 0) return f64x2(Math.tanh(a), b);
  if (a === 0) return f64x2(a, tanOf(b));
  if (abs(a) === Infinity) return f64x2(copysign<f64>(1, a), copysign<f64>(0, b));
  if (!isFinite(b)) return f64x2.splat(NaN);
  // Past 22 the real part is within 2e-19 of ±1, and further on the square of sinh below would overflow.
  if (abs(a) > 22) return f64x2(copysign<f64>(1, a), 4 * sinOf(b) * cosOf(b) * scalarExp(-2 * abs(a)));
  const t = tanOf(b);
  const s = scalarSinh(a);
  const secant2 = 1 + t * t;
  return f64x2.div(f64x2(secant2 * s * sqrt(1 + s * s), t), f64x2.splat(1 + secant2 * s * s));
}

/**
 * @kernel each acos complex
 */
export function acos(z: v128): v128 {
  const a = re(z);
  const b = im(z);
  if (isLarge(z)) return f64x2(Math.atan2(abs(b), a), -copysign(re(log(z)) + Math.LN2, b));
  if (a === 0 && isNaN(b)) return f64x2(Math.PI / 2, b);
  const u = root(f64x2(1 - a, -b));
  const v = root(f64x2(1 + a, b));
  return f64x2(2 * Math.atan2(re(u), re(v)), scalarAsinh(re(v) * im(u) - im(v) * re(u)));
}

/**
 * @kernel each acosh complex
 */
export function acosh(z: v128): v128 {
  const w = acos(z);
  return f64x2(abs(im(w)), copysign(re(w), im(z)));
}

/**
 * @kernel each asinh complex
 */
export function asinh(z: v128): v128 {
  const a = re(z);
  const b = im(z);
  if (b === 0) return f64x2(scalarAsinh(a), b);
  if (isLarge(z)) return f64x2(copysign(re(log(z)) + Math.LN2, a), Math.atan2(b, abs(a)));
  const u = root(f64x2(1 + b, -a));
  const v = root(f64x2(1 - b, a));
  return f64x2(scalarAsinh(re(u) * im(v) - re(v) * im(u)), Math.atan2(b, re(u) * re(v) - im(u) * im(v)));
}

/**
 * @kernel each atanh complex
 */
export function atanh(z: v128): v128 {
  const a = abs(re(z));
  const b = im(z);
  if (a === 0) return f64x2(re(z), Math.atan(b));
  if (isNaN(a) && isFinite(b)) return f64x2.splat(NaN);
  if (isLarge(z)) {
    const size = modulus(scaled(z, 0.5));
    return f64x2(
      copysign(size === Infinity ? 0.0 : a / 4 / size / size, re(z)),
      isNaN(b) ? b : copysign(Math.PI / 2, b),
    );
  }
  const atPole = a === 1 && abs(b) < 1 / LARGE;
  const real = atPole ? (Math.LN2 - scalarLog(abs(b))) / 2 : Math.log1p((4 * a) / ((1 - a) * (1 - a) + b * b)) / 4;
  return f64x2(copysign(real, re(z)), Math.atan2(2 * b, (1 - a) * (1 + a) - b * b) / 2);
}

/**
 * @kernel each cos complex
 */
export function cos(z: v128): v128 {
  return cosh(timesI(z));
}

/**
 * @kernel each sin complex
 */
export function sin(z: v128): v128 {
  return overI(sinh(timesI(z)));
}

/**
 * @kernel each tan complex
 */
export function tan(z: v128): v128 {
  return overI(tanh(timesI(z)));
}

/**
 * @kernel each asin complex
 */
export function asin(z: v128): v128 {
  return overI(asinh(timesI(z)));
}

/**
 * @kernel each atan complex
 */
export function atan(z: v128): v128 {
  return overI(atanh(timesI(z)));
}

/** @kernel each exp2 complex */
export function powerOfTwo(z: v128): v128 {
  return exp(f64x2.mul(z, f64x2.splat(Math.LN2)));
}
