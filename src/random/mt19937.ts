// The state of the Mersenne Twister, and its two ways of being seeded. The kernels step it. The legacy seeding and its
// constants are as in NumPy's numpy/random/src/mt19937/mt19937.c.

import type { ArrayJson } from "../array/json.js";
import { allocate, toArray } from "../array/make.js";
import type { NDArray } from "../array/ndarray.js";
import { type Int, toInts } from "../base/args.js";
import { called } from "../base/caller.js";
import { show, ValueError } from "../base/errors.js";
import { sourceOf } from "../memory/source.js";
import { elementsOf } from "../memory/strided.js";
import { BitGenerator, type Seed, toField } from "./bit-generator.js";

/** The state of an `MT19937`, with the fields that NumPy's has. */
export interface MT19937State<Key = NDArray<"uint32">> {
  bit_generator: "MT19937";
  state: { key: Key; pos: number };
}

/** The forms in which a saved key is read: an array, its JSON, or a list. */
export type SavedKey = NDArray | ArrayJson | Uint32Array | readonly Int[];

/** The words in a key. */
const N = 624;
/** Of the first word, only this bit is part of the state. */
const TOP_BIT = 0x80000000;

/** Integers as words. */
function toWords(fn: string, name: string, value: unknown): number[] {
  const words = toInts(fn, name, value);
  const odd = words.find((word) => word !== word >>> 0);
  if (odd !== undefined) throw new ValueError(`${fn}: ${name} must be from 0 to 2^32 - 1, got ${odd}`);
  return words;
}

/**
 * The Mersenne Twister, which `RandomState` draws from.
 * @example
 * new np.random.Generator(new np.random.MT19937(7)).random(); // array(0.30630461)
 */
export class MT19937 extends BitGenerator {
  /**
   * @param seed - Whole numbers or a `SeedSequence`. As in NumPy, a seed gives other bits here than in `RandomState`.
   * @throws ValueError if a seed is negative, and TypeError if it is no integer.
   */
  constructor(...args: [seed?: Seed | { seed?: Seed }]) {
    super("MT19937", N + 1, args);
    this.words.set(elementsOf(this.seed_seq.generate_state(N)));
    this.words[0] = TOP_BIT;
    this.words[N] = N - 1;
  }

  /** A copy of the state. Assign one to restore it; its key may be a list, as `toJSON` gives it. */
  get state(): MT19937State {
    const key = allocate("MT19937", "uint32", [N]);
    elementsOf(key).set(this.words.subarray(0, N));
    return { bit_generator: "MT19937", state: { key, pos: this.words[N] } };
  }

  set state(value: MT19937State<SavedKey>) {
    const fn = called("MT19937");
    if (value?.bit_generator !== "MT19937")
      throw new ValueError(`${fn}: needs the state of an MT19937, got ${show(value)}`);
    const saved = value.state?.key as ArrayJson | undefined;
    const key = toWords(fn, "the state's key", saved?.format ? saved.data : saved);
    if (key.length !== N) throw new ValueError(`${fn}: the state's key must have ${N} words, got ${key.length}`);
    // Such a key gives nothing but zeros, on which a rejection would never end.
    if (key.every((word, i) => word < (i === 0 ? TOP_BIT : 1)))
      throw new ValueError(`${fn}: the state's key must not be all zeros`);
    const pos = Number(toField(fn, "pos", value.state.pos, 32));
    if (pos > N) throw new ValueError(`${fn}: the state's pos must be at most ${N}, got ${pos}`);
    this.words.set([...key, pos]);
  }

  /** The state in a form that JSON holds. */
  toJSON(): MT19937State<number[]> {
    return { bit_generator: "MT19937", state: { key: [...this.words.subarray(0, N)], pos: this.words[N] } };
  }
}

/** The word before `key[i]`, scrambled. */
const scrambled = (key: Uint32Array, i: number, multiplier: number) =>
  Math.imul(key[i - 1] ^ (key[i - 1] >>> 30), multiplier);

/** Mixes a list of words into a key, in the two passes of Matsumoto and Nishimura's `init_by_array`. */
function mixIn(key: Uint32Array, words: readonly number[]): void {
  let i = 1;
  const put = (word: number) => {
    key[i] = word;
    if (++i === N) [key[0], i] = [word, 1];
  };
  for (let k = 0; k < Math.max(N, words.length); k++) {
    const j = k % words.length;
    put((key[i] ^ scrambled(key, i, 1664525)) + words[j] + j);
  }
  for (let k = 1; k < N; k++) put((key[i] ^ scrambled(key, i, 1566083941)) - i);
  key[0] = TOP_BIT;
}

/** A twister seeded as `RandomState` does it: from one word or from a list of words, and not through a `SeedSequence`. */
export function legacyTwister(fn: string, seed: unknown): MT19937 {
  if (seed === undefined) return new MT19937();
  // As in NumPy, an array of one element is that integer, while a list of one is a list.
  const array = sourceOf(fn, seed) && toArray(fn, seed);
  const isList = array ? array.size !== 1 : Array.isArray(seed);
  const words = toWords(fn, "the seed", array && !isList ? array.item() : seed);
  if (words.length === 0) throw new ValueError(`${fn}: the seed must not be empty`);
  const bits = new MT19937(words);
  const key = bits.words;
  key[0] = isList ? 19650218 : words[0];
  for (let i = 1; i < N; i++) key[i] = scrambled(key, i, 1812433253) + i;
  if (isList) mixIn(key, words);
  key[N] = N;
  return bits;
}
