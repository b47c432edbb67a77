// Decimal numbers from bytes, correctly rounded, without making a string of each.
import { textOf } from "./decode.js";

const PLUS = 43;
const MINUS = 45;
const ZERO = 48;
/** Within this, no product or rounding error in `scaled` overflows or underflows. */
const REACH = 250;
/** For each exponent from `-REACH`, the power of ten as the sum of two doubles; 0 until it is first needed. */
const POWERS = /* @__PURE__ */ new Float64Array(1002);

/** Where 10 to the `exponent` is in `POWERS`. */
function powerAt(exponent: number): number {
  const at = 2 * (exponent + REACH);
  if (POWERS[at] === 0) {
    const ten = 10n ** BigInt(Math.abs(exponent));
    const shift = exponent < 0 ? ten.toString(2).length + 120 : 0;
    const whole = exponent < 0 ? (1n << BigInt(shift)) / ten : ten;
    const unit = Number(1n << BigInt(shift));
    POWERS[at] = Number(whole) / unit;
    POWERS[at + 1] = Number(whole - BigInt(Number(whole))) / unit;
  }
  return at;
}

/** `a * b - product` exactly, where `product` is `a * b` rounded (Dekker's product). */
function productError(a: number, b: number, product: number): number {
  const a1 = a * 134217729 - (a * 134217729 - a);
  const b1 = b * 134217729 - (b * 134217729 - b);
  return a1 * b1 - product + a1 * (b - b1) + (a - a1) * b1 + (a - a1) * (b - b1);
}

/**
 * Stores `(head * shift + tail) * 10^exponent`, found to about 100 bits. Fails where an error in the last of those
 * could change how it rounds.
 */
function scaled(head: number, shift: number, tail: number, exponent: number, out: Float64Array, at: number): boolean {
  const front = head * shift;
  const high = front + tail;
  const low = productError(head, shift, front) + (tail - (high - front));
  const power = powerAt(exponent);
  const product = high * POWERS[power];
  const rest = productError(high, POWERS[power], product) + high * POWERS[power + 1] + low * POWERS[power];
  const doubt = product * 1e-27;
  out[at] = product + (rest + doubt);
  return out[at] === product + (rest - doubt);
}

/**
 * Stores at `out[at]` the number that starts at `start`: digits with a sign, the byte `point` and an exponent.
 * Gives where it ends, or −1 if there is none.
 */
export function scanReal(
  bytes: Uint8Array,
  start: number,
  end: number,
  point: number,
  out: Float64Array,
  at: number,
): number {
  // Signs are as good as random, so no branch depends on one.
  const minus = Number(bytes[start] === MINUS);
  const first = start + minus + Number(bytes[start] === PLUS);
  // The first 15 significant digits, then the next 15. Any more change the value by less than the doubt.
  let head = 0;
  let tail = 0;
  let shift = 1;
  let dropped = 0;
  let pointAt = -1;
  let i = first;
  for (; i < end; i++) {
    const digit = bytes[i] - ZERO;
    if (digit >>> 0 > 9) {
      if (bytes[i] !== point || pointAt >= 0) break;
      pointAt = i;
    } else if (head < 1e14) head = head * 10 + digit;
    else if (shift < 1e15) {
      tail = tail * 10 + digit;
      shift *= 10;
    } else dropped++;
  }
  if (i - first <= (pointAt < 0 ? 0 : 1)) return -1;
  let exponent = dropped - (pointAt < 0 ? 0 : i - pointAt - 1);
  if (i < end && (bytes[i] | 32) === 101) {
    const sign = bytes[++i] === MINUS ? -1 : 1;
    if (sign < 0 || bytes[i] === PLUS) i++;
    const digitsAt = i;
    let size = 0;
    for (; i < end; i++) {
      const digit = bytes[i] - ZERO;
      if (digit >>> 0 > 9) break;
      size = size * 10 + digit;
    }
    if (i === digitsAt) return -1;
    exponent += sign * size;
  }
  if (shift === 1 && Math.abs(exponent) <= 22) {
    // Both operands are exact, so one rounding is all.
    out[at] = exponent < 0 ? head / POWERS[powerAt(-exponent)] : head * POWERS[powerAt(exponent)];
  } else if (Math.abs(exponent) > REACH || !scaled(head, shift, tail, exponent, out, at)) {
    out[at] = Number(textOf(bytes, first, i).replace(",", "."));
  }
  out[at] *= 1 - 2 * minus;
  return i;
}

/** Likewise for an integer that fits in `bits`, whose two words go to `out[at]` and `out[at + 1]`. */
export function scanInteger(
  bytes: Uint8Array,
  start: number,
  end: number,
  bits: number,
  signed: boolean,
  out: Int32Array,
  at: number,
): number {
  const minus = Number(bytes[start] === MINUS);
  const first = start + minus + Number(bytes[start] === PLUS);
  let high = 0;
  let low = 0;
  let i = first;
  // Nine digits stay within 32 bits.
  for (const last = Math.min(end, first + 9); i < last; i++) {
    const digit = bytes[i] - ZERO;
    if (digit >>> 0 > 9) break;
    low = (low * 10 + digit) | 0;
  }
  if (i === first) return -1;
  if (i < first + 9 && bits >= 32 && signed) {
    out[at] = (low ^ -minus) + minus;
    out[at + 1] = out[at] >> 31;
    return i;
  }
  for (; i < end; i++) {
    const digit = bytes[i] - ZERO;
    if (digit >>> 0 > 9) break;
    low = low * 10 + digit;
    const carry = Math.floor(low / 2 ** 32);
    high = high * 10 + carry;
    low -= carry * 2 ** 32;
  }
  if (minus === 1) {
    high = low > 0 ? -high - 1 : -high;
    low = low > 0 ? 2 ** 32 - low : 0;
  }
  const top = bits === 64 ? high : high * 2 ** 32 + low;
  const half = bits >= 32 ? 2 ** 31 : 1 << (bits - 1);
  out[at] = low;
  out[at + 1] = high;
  return (signed ? top >= -half && top < half : top >= 0 && top < 2 * half) ? i : -1;
}
