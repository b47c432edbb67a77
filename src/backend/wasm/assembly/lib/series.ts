// Exponentials and logarithms of vectors, from Taylor series on a reduced argument. The reductions, and the two parts of
// ln 2 for doubles, are fdlibm's (e_exp.c, s_expm1.c and e_log.c in OpenLibm). Each series ends where its next term is
// under a rounding error throughout the reduced range.

/** Multiplying by this is exact, and makes every subnormal double normal. */
export const TWO_TO_54: f64 = 18014398509481984.0;

/**
 * `low + x * high`.
 * @inline
 */
export function step<T>(low: v128, x: v128, high: v128): v128 {
  return v128.add<T>(low, v128.mul<T>(x, high));
}

/**
 * A cubic in `x`, whose square is `x2`, with a short chain of dependent operations.
 * @inline
 */
export function cubic<T>(x: v128, x2: v128, terms: usize): v128 {
  return step<T>(
    step<T>(v128.load_splat<T>(terms, 0 * sizeof<T>()), x, v128.load_splat<T>(terms, 1 * sizeof<T>())),
    x2,
    step<T>(v128.load_splat<T>(terms, 2 * sizeof<T>()), x, v128.load_splat<T>(terms, 3 * sizeof<T>())),
  );
}

/**
 * 1.5 × 2^52, or 1.5 × 2^23. Adding it rounds a small value to a whole number, which is then in the low bits.
 * @inline
 */
export function shifter<T>(): v128 {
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
export function twoTo<T>(shifted: v128): v128 {
  return sizeof<T>() === 8
    ? i64x2.add(i64x2.shl(shifted, 52), constant<T>(1))
    : i32x4.add(i32x4.shl(shifted, 23), constant<T>(1));
}

/**
 * e^(x - k ln 2) - 1, where `k` is the whole number nearest x / ln 2.
 * @inline
 */
export function reducedExpm1<T>(x: v128, k: v128): v128 {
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
 * e^a overflows above 710 and is 0 below -746, or in float32 above 89 and below -104. Clamping a little beyond those changes
 * no result, and keeps each half of k a valid exponent.
 * @inline
 */
export function expLanes<T>(a: v128): v128 {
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
 * e^x - 1, for `x` well within the range where e^x is a normal number.
 * @inline
 */
export function expm1Lanes<T>(x: v128): v128 {
  const shifted = step<T>(shifter<T>(), x, constant<T>(Math.LOG2E));
  const scale = twoTo<T>(shifted);
  return step<T>(v128.sub<T>(scale, constant<T>(1)), scale, reducedExpm1<T>(x, v128.sub<T>(shifted, shifter<T>())));
}

/**
 * Subnormal numbers lack an exponent field, so tiny values are first multiplied by 2^54, which makes them all normal. Any
 * bound for tiny would do that is above the least normal float32, 1.2e-38, and does not let the product overflow.
 * @inline
 */
export function logLanes<T>(a: v128): v128 {
  const tiny = v128.lt<T>(a, constant<T>(1e-30));
  const x = v128.bitselect(v128.mul<T>(a, constant<T>(TWO_TO_54)), a, tiny);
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
