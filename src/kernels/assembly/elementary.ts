// The real elementary functions. exp, log, sin, cos and tanh work on vectors, from Taylor series on a reduced argument;
// the rest call AssemblyScript's Math in double precision.
import { advancedSine, tanOf } from "./lib/trigonometry";

/**
 * `low + x * high`.
 * @inline
 */
function step<T>(low: v128, x: v128, high: v128): v128 {
  return v128.add<T>(low, v128.mul<T>(x, high));
}

/**
 * A cubic in `x`, whose square is `x2`, with a short chain of dependent operations.
 * @inline
 */
function cubic<T>(x: v128, x2: v128, terms: usize): v128 {
  return step<T>(
    step<T>(v128.load_splat<T>(terms, 0 * sizeof<T>()), x, v128.load_splat<T>(terms, 1 * sizeof<T>())),
    x2,
    step<T>(v128.load_splat<T>(terms, 2 * sizeof<T>()), x, v128.load_splat<T>(terms, 3 * sizeof<T>())),
  );
}

/**
 * Adding this rounds a small value to a whole number, which is then in the low bits.
 * @inline
 */
function shifter<T>(): v128 {
  return constant<T>(sizeof<T>() === 8 ? 6755399441055744.0 : 12582912.0);
}

/**
 * The leading bits of ln 2, few enough that a product with an exponent is exact; and the rest.
 * @inline
 */
function ln2Part<T>(leading: bool): v128 {
  if (leading) return constant<T>(sizeof<T>() === 8 ? 6.931471803691238e-1 : 0.693359375);
  return constant<T>(sizeof<T>() === 8 ? 1.9082149292705877e-10 : Math.LN2 - 0.693359375);
}

/**
 * 2^k for a whole `k` that has had the shifter added.
 * @inline
 */
function twoTo<T>(shifted: v128): v128 {
  return sizeof<T>() === 8
    ? i64x2.add(i64x2.shl(shifted, 52), constant<T>(1))
    : i32x4.add(i32x4.shl(shifted, 23), constant<T>(1));
}

/**
 * e^(x - k ln 2) - 1, where `k` is the whole number nearest x / ln 2.
 * @inline
 */
function reducedExpm1<T>(x: v128, k: v128): v128 {
  const r = v128.sub<T>(v128.sub<T>(x, v128.mul<T>(k, ln2Part<T>(true))), v128.mul<T>(k, ln2Part<T>(false)));
  const r2 = v128.mul<T>(r, r);
  const r4 = v128.mul<T>(r2, r2);
  let tail = step<T>(constant<T>(1.0 / 720), r, constant<T>(1.0 / 5040));
  if (sizeof<T>() === 8) {
    const last = cubic<T>(r, r2, memory.data<T>([1.0 / 3628800, 1.0 / 39916800, 1.0 / 479001600, 1.0 / 6227020800.0]));
    tail = step<T>(step<T>(tail, r2, step<T>(constant<T>(1.0 / 40320), r, constant<T>(1.0 / 362880))), r4, last);
  }
  return step<T>(r, r2, step<T>(cubic<T>(r, r2, memory.data<T>([1.0 / 2, 1.0 / 6, 1.0 / 24, 1.0 / 120])), r4, tail));
}

/**
 * @kernel lanes exp float
 * @inline
 */
export function exp<T>(a: v128): v128 {
  const x = v128.pmin<T>(
    v128.pmax<T>(a, constant<T>(sizeof<T>() === 8 ? -750.0 : -110.0)),
    constant<T>(sizeof<T>() === 8 ? 750.0 : 110.0),
  );
  const shifted = step<T>(shifter<T>(), x, constant<T>(Math.LOG2E));
  const k = v128.sub<T>(shifted, shifter<T>());
  const mantissa = v128.add<T>(reducedExpm1<T>(x, k), constant<T>(1));
  // 2^k in two factors, each of which is a normal number.
  const half = step<T>(shifter<T>(), k, constant<T>(0.5));
  const rest = v128.add<T>(v128.sub<T>(shifted, half), shifter<T>());
  return v128.mul<T>(v128.mul<T>(mantissa, twoTo<T>(half)), twoTo<T>(rest));
}

/**
 * @kernel lanes tanh float
 * @inline
 */
export function tanh<T>(a: v128): v128 {
  const x = v128.pmin<T>(v128.abs<T>(v128.add<T>(a, a)), constant<T>(40));
  const shifted = step<T>(shifter<T>(), x, constant<T>(Math.LOG2E));
  const scale = twoTo<T>(shifted);
  const expm1 = step<T>(
    v128.sub<T>(scale, constant<T>(1)),
    scale,
    reducedExpm1<T>(x, v128.sub<T>(shifted, shifter<T>())),
  );
  return v128.bitselect(a, v128.div<T>(expm1, v128.add<T>(expm1, constant<T>(2))), constant<T>(-0.0));
}

/**
 * @kernel lanes log float
 * @inline
 */
export function log<T>(a: v128): v128 {
  const tiny = v128.lt<T>(a, constant<T>(1e-30));
  const x = v128.bitselect(v128.mul<T>(a, constant<T>(18014398509481984.0)), a, tiny);
  // x = 2^k (1 + f), with 1 + f between the square roots of 1/2 and 2.
  const root = constant<T>(Math.SQRT1_2);
  const exponent = sizeof<T>() === 8 ? i64x2.shr_s(i64x2.sub(x, root), 52) : i32x4.shr_s(i32x4.sub(x, root), 23);
  const mantissa = sizeof<T>() === 8 ? i64x2.sub(x, i64x2.shl(exponent, 52)) : i32x4.sub(x, i32x4.shl(exponent, 23));
  const shifted = sizeof<T>() === 8 ? i64x2.add(exponent, shifter<T>()) : i32x4.add(exponent, shifter<T>());
  const k = v128.sub<T>(v128.sub<T>(shifted, shifter<T>()), v128.and(tiny, constant<T>(54)));
  const f = v128.sub<T>(mantissa, constant<T>(1));
  // log(1 + f) = 2 atanh(s) = f - s (f - z series), where z = s².
  const s = v128.div<T>(f, v128.add<T>(f, constant<T>(2)));
  const z = v128.mul<T>(s, s);
  const z2 = v128.mul<T>(z, z);
  let series = cubic<T>(z, z2, memory.data<T>([2.0 / 3, 2.0 / 5, 2.0 / 7, 2.0 / 9]));
  if (sizeof<T>() === 8) {
    const z4 = v128.mul<T>(z2, z2);
    series = step<T>(
      series,
      z4,
      step<T>(
        cubic<T>(z, z2, memory.data<T>([2.0 / 11, 2.0 / 13, 2.0 / 15, 2.0 / 17])),
        z4,
        step<T>(constant<T>(2.0 / 19), z, constant<T>(2.0 / 21)),
      ),
    );
  }
  const correction = step<T>(v128.mul<T>(k, ln2Part<T>(false)), s, v128.sub<T>(v128.mul<T>(z, series), f));
  const result = step<T>(v128.add<T>(f, correction), k, ln2Part<T>(true));
  const usual = v128.and(v128.gt<T>(a, constant<T>(0)), v128.lt<T>(a, constant<T>(Infinity)));
  if (i32x4.all_true(usual)) return result;
  return v128.bitselect(
    result,
    v128.bitselect(constant<T>(-Infinity), v128.sqrt<T>(a), v128.eq<T>(a, constant<T>(0))),
    usual,
  );
}

/** The sine of two doubles, each advanced by `quarters` (0 or 1) of a turn. */
function sine(x: v128, quarters: i64): v128 {
  const shifted = step<f64>(shifter<f64>(), x, constant<f64>(2 / Math.PI));
  const k = f64x2.sub(shifted, shifter<f64>());
  // π/2 in three parts, of which the first two have exact products with k.
  let r = f64x2.sub(x, f64x2.mul(k, constant<f64>(1.5707963267341256)));
  r = f64x2.sub(r, f64x2.mul(k, constant<f64>(6.077100506303966e-11)));
  r = f64x2.sub(r, f64x2.mul(k, constant<f64>(2.0222662487959506e-21)));
  const z = f64x2.mul(r, r);
  const z2 = f64x2.mul(z, z);
  const z4 = f64x2.mul(z2, z2);
  const odd = step<f64>(
    cubic<f64>(z, z2, memory.data<f64>([-1.0 / 6, 1.0 / 120, -1.0 / 5040, 1.0 / 362880])),
    z4,
    cubic<f64>(
      z,
      z2,
      memory.data<f64>([-1.0 / 39916800, 1.0 / 6227020800.0, -1.0 / 1307674368000.0, 1.0 / 355687428096000.0]),
    ),
  );
  const even = step<f64>(
    cubic<f64>(z, z2, memory.data<f64>([-1.0 / 2, 1.0 / 24, -1.0 / 720, 1.0 / 40320])),
    z4,
    cubic<f64>(
      z,
      z2,
      memory.data<f64>([-1.0 / 3628800, 1.0 / 479001600, -1.0 / 87178291200.0, 1.0 / 20922789888000.0]),
    ),
  );
  const quadrant = i64x2.add(shifted, i64x2.splat(quarters));
  const sin = v128.bitselect(r, step<f64>(r, f64x2.mul(r, z), odd), constant<f64>(-0.0));
  const size = v128.bitselect(step<f64>(constant<f64>(1), z, even), sin, i64x2.shr_s(i64x2.shl(quadrant, 63), 63));
  const result = v128.xor(size, v128.and(i64x2.shl(quadrant, 62), constant<f64>(-0.0)));
  // Three parts are too few for a huge argument, or for one very near a multiple of π/2.
  const exact = v128.and(
    f64x2.lt(f64x2.abs(x), constant<f64>(1e6)),
    f64x2.ge(f64x2.abs(r), f64x2.mul(f64x2.abs(k), constant<f64>(1e-12))),
  );
  if (i64x2.all_true(exact)) return result;
  return v128.bitselect(
    result,
    f64x2(advancedSine(f64x2.extract_lane(x, 0), quarters), advancedSine(f64x2.extract_lane(x, 1), quarters)),
    exact,
  );
}

/** @inline */
function sineLanes<T>(a: v128, quarters: i64): v128 {
  if (sizeof<T>() === 8) return sine(a, quarters);
  const low = f32x4.demote_f64x2_zero(sine(f64x2.promote_low_f32x4(a), quarters));
  const high = f32x4.demote_f64x2_zero(sine(f64x2.promote_low_f32x4(i64x2.shuffle(a, a, 1, 1)), quarters));
  return i64x2.shuffle(low, high, 0, 2);
}

/**
 * @kernel lanes sin float
 * @inline
 */
export function sin<T>(a: v128): v128 {
  return sineLanes<T>(a, 0);
}

/**
 * @kernel lanes cos float
 * @inline
 */
export function cos<T>(a: v128): v128 {
  return sineLanes<T>(a, 1);
}

/**
 * @kernel each acos float
 * @inline
 */
export function acos(x: f64): f64 {
  return Math.acos(x);
}

/**
 * @kernel each asin float
 * @inline
 */
export function asin(x: f64): f64 {
  return Math.asin(x);
}

/**
 * @kernel each asinh float
 * @inline
 */
export function asinh(x: f64): f64 {
  return Math.asinh(x);
}

/**
 * @kernel each atan float
 * @inline
 */
export function atan(x: f64): f64 {
  return Math.atan(x);
}

/**
 * @kernel each atanh float
 * @inline
 */
export function atanh(x: f64): f64 {
  return Math.atanh(x);
}

/**
 * @kernel each cosh float
 * @inline
 */
export function cosh(x: f64): f64 {
  return Math.cosh(x);
}

/**
 * @kernel each log1p float
 * @inline
 */
export function log1p(x: f64): f64 {
  return Math.log1p(x);
}

/**
 * @kernel each log2 float
 * @inline
 */
export function log2(x: f64): f64 {
  return Math.log2(x);
}

/**
 * @kernel each log10 float
 * @inline
 */
export function log10(x: f64): f64 {
  return Math.log10(x);
}

/**
 * @kernel each sinh float
 * @inline
 */
export function sinh(x: f64): f64 {
  return Math.sinh(x);
}

/**
 * @kernel each tan float
 * @inline
 */
export function tan(x: f64): f64 {
  return tanOf(x);
}

/**
 * @kernel each expm1 float
 * @inline
 */
export function expMinusOne(x: f64): f64 {
  return Math.expm1(x);
}

/**
 * @kernel each acosh float
 * @inline
 */
export function acosh(x: f64): f64 {
  return x < 1 ? NaN : Math.acosh(x);
}

/**
 * @kernel each atan2 float
 * @inline
 */
export function atan2(y: f64, x: f64): f64 {
  return Math.atan2(y, x);
}

/**
 * @kernel each hypot float
 * @inline
 */
export function hypot(a: f64, b: f64): f64 {
  return Math.hypot(a, b);
}

/**
 * @kernel each pow float
 * @inline
 */
export function pow(a: f64, b: f64): f64 {
  // Where C and JavaScript differ.
  if (a === 1 || (a === -1 && abs(b) === Infinity)) return 1;
  return a ** b;
}

/**
 * @kernel each logaddexp float
 * @inline
 */
export function logAddExp(a: f64, b: f64): f64 {
  return a === b ? a + Math.LN2 : max(a, b) + Math.log1p(Math.exp(-abs(a - b)));
}
