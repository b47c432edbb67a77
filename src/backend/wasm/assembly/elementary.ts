// The real elementary functions. Most work on vectors, from Taylor series on a reduced argument. The rest, and lanes with
// extreme arguments, call AssemblyScript's Math in double precision. The hyperbolic functions, their inverses and log1p
// go through expm1 and log by fdlibm's identities (s_tanh.c, e_sinh.c, e_cosh.c, s_asinh.c, e_atanh.c and s_log1p.c in
// OpenLibm), and the circular ones subtract multiples of π/2 in the parts of its e_rem_pio2.c.

import { hypotenuse } from "./lib/hypotenuse";
import { cubic, expLanes, expm1Lanes, logLanes, reducedExpm1, shifter, step, twoTo } from "./lib/series";
import { scalarAsinh, scalarCosh, scalarExp, scalarExp2, scalarSinh } from "./lib/tabulated";
import { advancedSine, tanOf } from "./lib/trigonometry";

/**
 * @kernel lanes exp float
 * @inline
 */
export function exp<T>(a: v128): v128 {
  return expLanes<T>(a);
}

/**
 * @kernel lanes log float
 * @inline
 */
export function log<T>(a: v128): v128 {
  return logLanes<T>(a);
}

/**
 * t / (t + 2), where t = e^2|a| - 1. That rounds to 1 before 2|a| reaches 40, where t still fits in a float32.
 * @kernel lanes tanh float
 * @inline
 */
export function tanh<T>(a: v128): v128 {
  const t = expm1Lanes<T>(v128.pmin<T>(v128.abs<T>(v128.add<T>(a, a)), constant<T>(40)));
  return v128.bitselect(a, v128.div<T>(t, v128.add<T>(t, constant<T>(2))), constant<T>(-0.0));
}

/** @inline */
function signedAs(size: v128, x: v128): v128 {
  return v128.bitselect(x, size, constant<f64>(-0.0));
}

/**
 * The lanes in which e^x and e^-x are both normal numbers, which they are up to 708.
 * @inline
 */
function moderate(x: v128): v128 {
  return f64x2.lt(f64x2.abs(x), constant<f64>(700));
}

/** @kernel doubles expm1 float */
export function expMinusOne(x: v128): v128 {
  const result = signedAs(expm1Lanes<f64>(x), x);
  return i64x2.all_true(moderate(x))
    ? result
    : v128.bitselect(
        result,
        f64x2(Math.expm1(f64x2.extract_lane(x, 0)), Math.expm1(f64x2.extract_lane(x, 1))),
        moderate(x),
      );
}

/** @kernel doubles exp2 float */
export function powerOfTwo(x: v128): v128 {
  const shifted = f64x2.add(x, shifter<f64>());
  const r = f64x2.mul(f64x2.sub(x, f64x2.sub(shifted, shifter<f64>())), constant<f64>(Math.LN2));
  const result = f64x2.mul(f64x2.add(reducedExpm1<f64>(r, f64x2.splat(0)), constant<f64>(1)), twoTo<f64>(shifted));
  return i64x2.all_true(moderate(x))
    ? result
    : v128.bitselect(
        result,
        f64x2(scalarExp2(f64x2.extract_lane(x, 0)), scalarExp2(f64x2.extract_lane(x, 1))),
        moderate(x),
      );
}

/** @kernel doubles sinh float */
export function sinh(x: v128): v128 {
  const t = expm1Lanes<f64>(f64x2.abs(x));
  const result = signedAs(f64x2.mul(f64x2.add(t, f64x2.div(t, f64x2.add(t, constant<f64>(1)))), constant<f64>(0.5)), x);
  return i64x2.all_true(moderate(x))
    ? result
    : v128.bitselect(
        result,
        f64x2(scalarSinh(f64x2.extract_lane(x, 0)), scalarSinh(f64x2.extract_lane(x, 1))),
        moderate(x),
      );
}

/** @kernel doubles cosh float */
export function cosh(x: v128): v128 {
  const t = expm1Lanes<f64>(f64x2.abs(x));
  const result = step<f64>(
    constant<f64>(1),
    f64x2.mul(t, constant<f64>(0.5)),
    f64x2.div(t, f64x2.add(t, constant<f64>(1))),
  );
  return i64x2.all_true(moderate(x))
    ? result
    : v128.bitselect(
        result,
        f64x2(scalarCosh(f64x2.extract_lane(x, 0)), scalarCosh(f64x2.extract_lane(x, 1))),
        moderate(x),
      );
}

/**
 * The logarithm of the rounded sum, corrected for what the rounding lost.
 * @kernel doubles log1p float
 */
export function log1p(x: v128): v128 {
  const sum = f64x2.add(x, constant<f64>(1));
  const lost = f64x2.div(f64x2.sub(x, f64x2.sub(sum, constant<f64>(1))), sum);
  return signedAs(f64x2.add(logLanes<f64>(sum), v128.and(lost, f64x2.eq(lost, lost))), x);
}

/** @kernel doubles atanh float */
export function atanh(x: v128): v128 {
  const a = f64x2.abs(x);
  return signedAs(f64x2.mul(log1p(f64x2.div(f64x2.add(a, a), f64x2.sub(constant<f64>(1), a))), constant<f64>(0.5)), x);
}

/** @kernel doubles asinh float */
export function asinh(x: v128): v128 {
  const square = f64x2.mul(x, x);
  const excess = f64x2.div(square, f64x2.add(f64x2.sqrt(f64x2.add(square, constant<f64>(1))), constant<f64>(1)));
  const result = signedAs(log1p(f64x2.add(f64x2.abs(x), excess)), x);
  // Any bound would do that catches a square that has overflowed.
  const usual = f64x2.lt(square, constant<f64>(1e300));
  return i64x2.all_true(usual)
    ? result
    : v128.bitselect(
        result,
        f64x2(scalarAsinh(f64x2.extract_lane(x, 0)), scalarAsinh(f64x2.extract_lane(x, 1))),
        usual,
      );
}

/**
 * A multiple of π/4, and the series for what is left, which is at most π/8.
 * @kernel doubles atan2 float
 */
export function atan2(y: v128, x: v128): v128 {
  const up = f64x2.abs(y);
  const along = f64x2.abs(x);
  const flat = f64x2.le(up, f64x2.mul(along, constant<f64>(Math.SQRT2 - 1)));
  const steep = f64x2.le(along, f64x2.mul(up, constant<f64>(Math.SQRT2 - 1)));
  const total = f64x2.add(up, along);
  const top = v128.bitselect(up, v128.bitselect(f64x2.neg(along), f64x2.sub(up, along), steep), flat);
  const left = i64x2.shr_s(x, 63);
  const r = v128.xor(
    f64x2.div(top, v128.bitselect(along, v128.bitselect(up, total, steep), flat)),
    i64x2.shl(left, 63),
  );
  const turns = v128.andnot(v128.bitselect(constant<f64>(2), constant<f64>(1), steep), flat);
  const eighths = v128.bitselect(f64x2.sub(constant<f64>(4), turns), turns, left);
  const z = f64x2.mul(r, r);
  const z2 = f64x2.mul(z, z);
  const z4 = f64x2.mul(z2, z2);
  let series = cubic<f64>(z, z2, memory.data<f64>([-1.0 / 35, 1.0 / 37, -1.0 / 39, 1.0 / 41]));
  series = step<f64>(cubic<f64>(z, z2, memory.data<f64>([-1.0 / 27, 1.0 / 29, -1.0 / 31, 1.0 / 33])), z4, series);
  series = step<f64>(cubic<f64>(z, z2, memory.data<f64>([-1.0 / 19, 1.0 / 21, -1.0 / 23, 1.0 / 25])), z4, series);
  series = step<f64>(cubic<f64>(z, z2, memory.data<f64>([-1.0 / 11, 1.0 / 13, -1.0 / 15, 1.0 / 17])), z4, series);
  series = step<f64>(cubic<f64>(z, z2, memory.data<f64>([-1.0 / 3, 1.0 / 5, -1.0 / 7, 1.0 / 9])), z4, series);
  // The double nearest π/4 has exact small multiples, and falls short of it by this much.
  const small = step<f64>(f64x2.mul(eighths, constant<f64>(3.061616997868383e-17)), f64x2.mul(r, z), series);
  const result = signedAs(step<f64>(f64x2.add(r, small), eighths, constant<f64>(Math.PI / 4)), y);
  // Math takes zeros, infinities and NaN, and sizes at which the sum could overflow or a product be subnormal.
  const usual = v128.and(f64x2.gt(total, constant<f64>(1e-300)), f64x2.lt(total, constant<f64>(1e300)));
  return i64x2.all_true(usual)
    ? result
    : v128.bitselect(
        result,
        f64x2(
          Math.atan2(f64x2.extract_lane(y, 0), f64x2.extract_lane(x, 0)),
          Math.atan2(f64x2.extract_lane(y, 1), f64x2.extract_lane(x, 1)),
        ),
        usual,
      );
}

/** @kernel doubles atan float */
export function atan(x: v128): v128 {
  return atan2(x, constant<f64>(1));
}

/**
 * The other side of a right triangle whose hypotenuse is 1.
 * @inline
 */
function otherSide(x: v128): v128 {
  return f64x2.sqrt(f64x2.mul(f64x2.sub(constant<f64>(1), x), f64x2.add(constant<f64>(1), x)));
}

/** @kernel doubles asin float */
export function asin(x: v128): v128 {
  return atan2(x, otherSide(x));
}

/** @kernel doubles acos float */
export function acos(x: v128): v128 {
  return atan2(otherSide(x), x);
}

/**
 * k times one of three parts of π/2. The products with the first two are exact.
 * @inline
 */
function quarterTurns(k: v128, part: i32): v128 {
  if (part === 0) return f64x2.mul(k, constant<f64>(1.5707963267341256));
  return f64x2.mul(k, part === 1 ? constant<f64>(6.077100506303966e-11) : constant<f64>(2.0222662487959506e-21));
}

/**
 * The lanes in which r = x - k π/2 is accurate. Under 1e6, k has at most 20 bits, so its products with the parts of 33 bits
 * are exact. The third product, 2e-21 k, is rounded, so r must be far above it; 1e-12 k is a safe round bound.
 * @inline
 */
function wellReduced(x: v128, k: v128, r: v128): v128 {
  return v128.and(
    f64x2.lt(f64x2.abs(x), constant<f64>(1e6)),
    f64x2.ge(f64x2.abs(r), f64x2.mul(f64x2.abs(k), constant<f64>(1e-12))),
  );
}

/** The sine of two doubles, each advanced by `quarters` (0 or 1) of a turn. */
function sine(x: v128, quarters: i64): v128 {
  const shifted = step<f64>(shifter<f64>(), x, constant<f64>(2 / Math.PI));
  const k = f64x2.sub(shifted, shifter<f64>());
  const r = f64x2.sub(f64x2.sub(f64x2.sub(x, quarterTurns(k, 0)), quarterTurns(k, 1)), quarterTurns(k, 2));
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
  const exact = wellReduced(x, k, r);
  if (i64x2.all_true(exact)) return result;
  return v128.bitselect(
    result,
    f64x2(advancedSine(f64x2.extract_lane(x, 0), quarters), advancedSine(f64x2.extract_lane(x, 1), quarters)),
    exact,
  );
}

/**
 * @kernel doubles sin float
 * @inline
 */
export function sin(a: v128): v128 {
  return sine(a, 0);
}

/**
 * @kernel doubles cos float
 * @inline
 */
export function cos(a: v128): v128 {
  return sine(a, 1);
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
 * Nine terms of Lambert's continued fraction, as r + r³ P / Q.
 * @kernel doubles tan float
 */
export function tan(x: v128): v128 {
  const shifted = step<f64>(shifter<f64>(), x, constant<f64>(2 / Math.PI));
  const k = f64x2.sub(shifted, shifter<f64>());
  const coarse = f64x2.sub(x, quarterTurns(k, 0));
  const fine = f64x2.sub(coarse, quarterTurns(k, 1));
  const r = f64x2.sub(fine, quarterTurns(k, 2));
  // What rounding added to r, which the tangent's slope would magnify.
  const excess = f64x2.add(
    f64x2.add(f64x2.sub(fine, coarse), quarterTurns(k, 1)),
    f64x2.add(f64x2.sub(r, fine), quarterTurns(k, 2)),
  );
  const z = f64x2.mul(r, r);
  const z2 = f64x2.mul(z, z);
  const P = cubic<f64>(z, z2, memory.data<f64>([11486475, -810810, 12870, -44]));
  const Q = step<f64>(constant<f64>(34459425), z, cubic<f64>(z, z2, memory.data<f64>([-16216200, 945945, -13860, 45])));
  const t = f64x2.add(r, f64x2.sub(f64x2.mul(f64x2.mul(r, z), f64x2.div(P, Q)), step<f64>(excess, excess, z)));
  const result = v128.bitselect(f64x2.div(constant<f64>(-1), t), t, i64x2.shr_s(i64x2.shl(shifted, 63), 63));
  const exact = wellReduced(x, k, r);
  if (i64x2.all_true(exact)) return result;
  return v128.bitselect(result, f64x2(tanOf(f64x2.extract_lane(x, 0)), tanOf(f64x2.extract_lane(x, 1))), exact);
}

/**
 * @kernel each hypot float
 * @inline
 */
export function hypot(a: f64, b: f64): f64 {
  return hypotenuse(a, b);
}

/**
 * @kernel each logaddexp float
 * @inline
 */
export function logAddExp(a: f64, b: f64): f64 {
  return a === b ? a + Math.LN2 : max(a, b) + Math.log1p(scalarExp(-abs(a - b)));
}
