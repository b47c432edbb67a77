// Conversion between any two dtypes.

/**
 * Floats are truncated to 64 bits, where they saturate and NaN is 0, and then wrap like any integer.
 * @inline
 */
function convert<S, T>(value: S): T {
  if (isFloat<S>() && isInteger<T>()) {
    return sizeof<T>() === 8 && !isSigned<T>() && value > 0 ? <T>(<u64>value) : <T>(<i64>value);
  } else {
    return <T>value;
  }
}

/** From lanes `S` in elements as wide as `F`, to lanes `T` in elements as wide as `E`. */
function run<S, F, T, E>(n: i32, out: usize, from: usize): void {
  // Wasm converts two at a time from 32 bits, and between the floats.
  const widens = sizeof<F>() === 4 && sizeof<T>() === 8 && sizeof<E>() === 8 && (isFloat<T>() || isInteger<S>());
  const narrows = isFloat<S>() && sizeof<S>() === 8 && sizeof<F>() === 8 && isFloat<T>() && sizeof<E>() === 4;
  for (; (widens || narrows) && n >= 2; n -= 2, out += 2 * sizeof<E>(), from += 2 * sizeof<F>()) {
    if (narrows) v128.store64_lane(out, f32x4.demote_f64x2_zero(v128.load(from)), 0);
    else if (isFloat<S>()) v128.store(out, f64x2.promote_low_f32x4(v128.load64_zero(from)));
    else if (!isFloat<T>()) v128.store(out, isSigned<S>() ? v128.load32x2_s(from) : v128.load32x2_u(from));
    else if (isSigned<S>()) v128.store(out, f64x2.convert_low_i32x4_s(v128.load64_zero(from)));
    else v128.store(out, f64x2.convert_low_i32x4_u(v128.load64_zero(from)));
  }
  for (let i = 0; i < n; i++, out += sizeof<E>(), from += sizeof<F>()) {
    const re = load<S>(from);
    const im = sizeof<F>() > sizeof<S>() ? load<S>(from, sizeof<S>()) : <S>0;
    if (isBoolean<T>()) store<bool>(out, re !== 0 || im !== 0);
    else store<T>(out, convert<S, T>(re));
    if (sizeof<E>() > sizeof<T>()) store<T>(out, <T>im, sizeof<T>());
  }
}

/**
 * Converts from the dtype whose code (see dtypes.ts) is `source`.
 * @kernel raw cast integer float complex
 */
export function cast<T, E>(n: i32, out: usize, from: usize, source: i32): void {
  if (source === 1) run<i8, i8, T, E>(n, out, from);
  else if (source === 2) run<i16, i16, T, E>(n, out, from);
  else if (source === 3) run<i32, i32, T, E>(n, out, from);
  else if (source === 4) run<i64, i64, T, E>(n, out, from);
  else if (source === 0 || source === 5) run<u8, u8, T, E>(n, out, from);
  else if (source === 6) run<u16, u16, T, E>(n, out, from);
  else if (source === 7) run<u32, u32, T, E>(n, out, from);
  else if (source === 8) run<u64, u64, T, E>(n, out, from);
  else if (source === 9) run<f32, f32, T, E>(n, out, from);
  else if (source === 10) run<f64, f64, T, E>(n, out, from);
  else if (source === 11) run<f32, u64, T, E>(n, out, from);
  else run<f64, v128, T, E>(n, out, from);
}

/** @kernel raw cast bool */
export function castToBool(n: i32, out: usize, from: usize, source: i32): void {
  cast<bool, bool>(n, out, from, source);
}

/**
 * Packs `rows` rows of `n` elements, of the width of this dtype. The strides are in bytes.
 * @kernel raw gather uint8 uint16 uint32 uint64 complex128
 */
export function gather<E>(rows: i32, n: i32, out: usize, from: usize, down: isize, across: isize): void {
  for (; rows > 0; rows--, from += down) {
    const end = out + <usize>n * sizeof<E>();
    for (let p = from; out < end; out += sizeof<E>(), p += across) store<E>(out, load<E>(p));
  }
}
