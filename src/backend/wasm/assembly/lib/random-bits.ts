// Uniform bits, numbers and integers, from whichever bit generator is loaded. Each uses the bits as NumPy does
// (numpy/random/src/distributions/distributions.c).
import { loadPcg, pcg32, pcg64, productHigh, storePcg } from "./pcg";
import { loadTwister, storeTwister, twister32, twister64 } from "./twister";

let twisting = false;

/** Integers of under 32 bits are cut from 32-bit draws, whose remains last until the end of a call. */
let pieceBits = 32;
let pieces: u32 = 0;
let bitsLeft = 0;

/** Loads the state of an MT19937 or of a PCG64. `bits` is the width of any integers to be drawn: 1 for bool. */
export function loadState(at: usize, isTwister: bool, bits: i32): void {
  twisting = isTwister;
  if (isTwister) loadTwister(at);
  else loadPcg(at);
  pieceBits = min(bits, 32);
  bitsLeft = 0;
}

export function storeState(at: usize): void {
  if (twisting) storeTwister();
  else storePcg(at);
}

/** @inline */
export function next64(): u64 {
  return twisting ? twister64() : pcg64();
}

/** @inline */
export function next32(): u32 {
  return twisting ? twister32() : pcg32();
}

/**
 * From 0 up to 1, for the loops in which a call would cost as much as the draw.
 * @inline
 */
export function inlineDouble(): f64 {
  const bits = twisting ? ((<u64>(twister32() >> 5)) << 26) | <u64>(twister32() >> 6) : pcg64() >> 11;
  return <f64>(<i64>bits) * (1.0 / 9007199254740992.0);
}

/** From 0 up to 1. */
export function nextDouble(): f64 {
  return inlineDouble();
}

export function nextFloat(): f32 {
  return <f32>(<i32>(next32() >> 8)) * <f32>(1.0 / 16777216.0);
}

/** @inline */
export function uniform<T>(): T {
  return sizeof<T>() === 8 ? <T>nextDouble() : <T>nextFloat();
}

/** @inline */
function nextPiece(): u64 {
  if (bitsLeft === 0) {
    pieces = next32();
    bitsLeft = 32;
  }
  const piece = <u64>pieces & (((<u64>1) << pieceBits) - 1);
  pieces = <u32>(<u64>pieces >> pieceBits);
  bitsLeft -= pieceBits;
  return piece;
}

/** From 0 to `most` inclusive, by Lemire's multiplication and rejection. */
export function byMultiplying(most: u64): u64 {
  if (most === 0) return 0;
  const count = most + 1;
  const whole = (<u64>1) << pieceBits;
  while (most < whole) {
    const product = nextPiece() * count;
    const rest = product & (whole - 1);
    if (rest >= count || rest >= whole % count) return product >> pieceBits;
  }
  while (true) {
    const bits = next64();
    if (count === 0) return bits;
    if (bits * count >= count || bits * count >= (0 - count) % count) return productHigh(bits, count);
  }
}

/** From 0 to `most` inclusive, by masking and rejection. */
export function byMasking(most: u64): u64 {
  if (most === 0) return 0;
  const mask = u64.MAX_VALUE >> clz(most);
  while (true) {
    const value = (most >> 32 === 0 ? nextPiece() : next64()) & mask;
    if (value <= most) return value;
  }
}

/**
 * Fills `n` words with `low` plus what `byMasking` or `byMultiplying` gives. Where pieces serve, every candidate is
 * stored and only an accepted one is stepped over, since a branch on a rejection cannot be predicted.
 */
export function fillIntegers(n: i32, out: usize, low: u64, most: u64, masks: bool): void {
  const end = out + 8 * <usize>n;
  const width = pieceBits;
  const full = ((<u64>1) << width) - 1;
  if (most === 0 || most > full) {
    for (let p = out; p < end; p += 8) store<u64>(p, low + (masks ? byMasking(most) : byMultiplying(most)));
    return;
  }
  const mask = u64.MAX_VALUE >> clz(most);
  const threshold = (full + 1) % (most + 1);
  let rest = <u64>pieces;
  let left = bitsLeft;
  for (let p = out; p < end; left -= width) {
    if (left === 0) {
      rest = next32();
      left = 32;
    }
    const product = (rest & full) * (most + 1);
    store<u64>(p, low + (masks ? rest & mask : product >> width));
    p += 8 * <usize>(masks ? (rest & mask) <= most : (product & full) >= threshold);
    rest >>= width;
  }
  pieces = <u32>rest;
  bitsLeft = left;
}
