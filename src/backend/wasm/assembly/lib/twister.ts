// MT19937, Matsumoto and Nishimura's Mersenne Twister, four words at a time. The recurrence is as in NumPy's
// numpy/random/src/mt19937/mt19937.c.

const BLOCK: usize = 624 * 4;
/** The room that `loadTwister` needs: the key, and its outputs. */
export const TWISTER_BYTES: usize = 2 * BLOCK;
/** How far ahead the recurrence's middle term lies. */
const MIDDLE: usize = 397 * 4;

/** The address of the key. The block after it holds the key's tempered words, which are the outputs. */
let key: usize = 0;
/** The address of the next output, and of the end of the outputs. */
let next: usize = 0;
let end: usize = 0;

/** @inline */
function temper(words: v128): v128 {
  let y = v128.xor(words, i32x4.shr_u(words, 11));
  y = v128.xor(y, v128.and(i32x4.shl(y, 7), constant<u32>(0x9d2c5680)));
  y = v128.xor(y, v128.and(i32x4.shl(y, 15), constant<u32>(0xefc60000)));
  return v128.xor(y, i32x4.shr_u(y, 18));
}

/** Takes over the 624 words of a key at `at`, with the position in it after them. */
export function loadTwister(at: usize): void {
  const used = <usize>load<u32>(at, BLOCK) * 4;
  key = at;
  next = at + BLOCK + used;
  end = at + TWISTER_BYTES;
  for (let p = at + (used & ~15); p < at + BLOCK; p += 16) v128.store(p, temper(v128.load(p)), BLOCK);
}

export function storeTwister(): void {
  store<u32>(key, <u32>(next - key - BLOCK) / 4, BLOCK);
}

/** Runs the recurrence on into the block of outputs, then makes those words the key and tempers them where they are. */
function twist(): void {
  const first = key;
  for (let p = first; p < first + BLOCK; p += 16) {
    const y = v128.bitselect(v128.load(p, 4), v128.load(p), constant<u32>(0x7fffffff));
    const ifOdd = v128.and(i32x4.shr_s(i32x4.shl(y, 31), 31), constant<u32>(0x9908b0df));
    v128.store(p, v128.xor(v128.xor(v128.load(p, MIDDLE), i32x4.shr_u(y, 1)), ifOdd), BLOCK);
  }
  for (let p = first; p < first + BLOCK; p += 16) {
    const words = v128.load(p, BLOCK);
    v128.store(p, words);
    v128.store(p, temper(words), BLOCK);
  }
  next = first + BLOCK;
}

/** @inline */
export function twister32(): u32 {
  if (next === end) twist();
  const at = next;
  next = at + 4;
  return load<u32>(at);
}

/** Two outputs, the first in the upper half. */
export function twister64(): u64 {
  const high = <u64>twister32();
  return (high << 32) | <u64>twister32();
}
