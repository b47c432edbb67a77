// NumPy's SeedSequence: O'Neill's hash from entropy of any quality to well-mixed words. The steps and their constants
// are those of numpy/random/bit_generator.pyx.

import { allocate, toArray } from "../array/make.js";
import type { NDArray } from "../array/ndarray.js";
import { reinterpreted } from "../array/reinterpret.js";
import type { Result } from "../array/types.js";
import type { Args, Int } from "../base/args.js";
import { called } from "../base/caller.js";
import { MemoryError, show, ValueError } from "../base/errors.js";
import { invoke, signature } from "../base/signature.js";
import type { TypedArray } from "../dtype/dtypes.js";
import * as arg from "../engine/parameters.js";
import { sourceOf } from "../memory/source.js";
import { elementsOf } from "../memory/strided.js";

/** A whole number that is not negative, of any size, or a list of them. */
export type Entropy = number | bigint | readonly (number | bigint)[] | TypedArray | NDArray;

/** The arguments of every `spawn`. */
export type SpawnArgs = [n_children: Int | { n_children: Int }];

const POOL = 4;

function toWhole(fn: string, name: string, value: unknown): bigint {
  if (typeof value !== "bigint" && !Number.isSafeInteger(value)) {
    throw new TypeError(`${fn}: ${name} must be an integer, and from 2^53 a bigint, got ${show(value)}`);
  }
  const whole = BigInt(value as number | bigint);
  if (whole < 0n) throw new ValueError(`${fn}: ${name} must not be negative, got ${whole}`);
  return whole;
}

function toWholes(fn: string, name: string, value: unknown): bigint | readonly bigint[] {
  const list = sourceOf(fn, value) ? toArray(fn, value).tolist() : value;
  return Array.isArray(list)
    ? Object.freeze(Array.from(list, (item) => toWhole(fn, name, item)))
    : toWhole(fn, name, list);
}

/** Each number's 32-bit words, the lowest first. */
function wordsOf(values: bigint | readonly bigint[]): number[] {
  return [values].flat().flatMap((value) => {
    const words = [Number(value & 0xffffffffn)];
    for (let rest = value >> 32n; rest > 0n; rest >>= 32n) words.push(Number(rest & 0xffffffffn));
    return words;
  });
}

const folded = (word: number) => word ^ (word >>> 16);

/** A hash whose key moves on with each word. */
function hasher(key: number, multiplier: number): (word: number) => number {
  return (word) => {
    const keyed = word ^ key;
    key = Math.imul(key, multiplier);
    return folded(Math.imul(keyed, key));
  };
}

const CONSTRUCTOR = /* @__PURE__ */ signature(
  { "entropy?": arg.unchecked },
  { "spawn_key?": arg.unchecked, "n_children_spawned?": arg.count },
);
const GENERATE_STATE = /* @__PURE__ */ signature({ n_words: arg.count, "dtype?": ["uint32", "uint64"] });
const SPAWN = /* @__PURE__ */ signature({ n_children: arg.count });

/** The options of a `SeedSequence`. */
interface SeedOptions {
  entropy?: Entropy | null;
  spawn_key?: readonly (number | bigint)[];
  n_children_spawned?: Int;
}

/**
 * Turns a seed into starting states, and into independent sequences for parallel work.
 * @example
 * const [first, second] = new np.random.SeedSequence(7).spawn(2);
 * np.random.default_rng(second).integers(0, 100, 3); // array([68, 48, 39])
 */
export class SeedSequence {
  /** The seed. Keep it to repeat a run that was given none. */
  readonly entropy: bigint | readonly bigint[];
  /** Which child of which child this is. */
  readonly spawn_key: readonly bigint[];
  /** An own property, so that deep equality sees it. @internal */
  spawned: number;
  readonly #pool: number[];

  /**
   * @param entropy - The seed. Without it, 128 bits come from the system.
   * @param options - The `spawn_key` and `n_children_spawned` of a sequence that is being restored.
   * @throws ValueError if a seed is negative, and TypeError if it is no integer.
   */
  constructor(...args: Args<[entropy: Entropy | null | undefined], SeedOptions>) {
    const fn = called("SeedSequence");
    const { entropy, spawn_key = [], n_children_spawned = 0 } = CONSTRUCTOR.read(fn, args);
    this.entropy = toWholes(
      fn,
      "the seed",
      entropy ?? crypto.getRandomValues(new BigUint64Array(2)).reduce((a, b) => (a << 64n) | b),
    );
    this.spawn_key = Object.freeze([toWholes(fn, "spawn_key", spawn_key)].flat());
    this.spawned = n_children_spawned;

    const words = wordsOf(this.entropy);
    const hash = hasher(0x43b0d7e5, 0x931e8875);
    const pool = Array.from({ length: POOL }, (_, i) => hash(words[i] ?? 0));
    const stir = (i: number, word: number) => {
      pool[i] = folded(Math.imul(0xca01f9dd, pool[i]) - Math.imul(0x4973f715, hash(word)));
    };
    for (let from = 0; from < POOL; from++) for (let i = 0; i < POOL; i++) if (i !== from) stir(i, pool[from]);
    for (const word of [...words.slice(POOL), ...wordsOf(this.spawn_key)]) for (let i = 0; i < POOL; i++) stir(i, word);
    this.#pool = pool;
  }

  /** How many sequences `spawn` has given. */
  get n_children_spawned(): number {
    return this.spawned;
  }

  /**
   * Words to seed a generator with; always the same ones.
   * @param n_words - How many.
   * @param dtype - `"uint32"`, the default, or `"uint64"`.
   * @throws ValueError for another dtype.
   * @example
   * new np.random.SeedSequence(7).generate_state(2); // array([2083679832, 3939563265], dtype=uint32)
   */
  generate_state<T extends "uint32" | "uint64" = "uint32">(n_words: Int, dtype?: T | { dtype?: T }): Result<T>;
  generate_state<T extends "uint32" | "uint64" = "uint32">(options: { n_words: Int; dtype?: T }): Result<T>;
  generate_state(...args: unknown[]): NDArray {
    return invoke("generate_state", GENERATE_STATE, args, ({ n_words, dtype = "uint32" }, fn) => {
      const out = allocate(fn, dtype, [n_words]);
      const words = elementsOf(reinterpreted(fn, out, "uint32"));
      const hash = hasher(0x8b51f9dd, 0x58f38ded);
      for (let i = 0; i < words.length; i++) words[i] = hash(this.#pool[i % POOL]);
      return out;
    });
  }

  /**
   * New sequences, independent of this one, of each other and of those spawned before.
   * @param n_children - How many.
   * @throws ValueError if that is negative.
   * @example
   * new np.random.SeedSequence(7).spawn(2)[1].spawn_key; // [ 1n ]
   */
  spawn(...args: SpawnArgs): SeedSequence[] {
    return invoke("spawn", SPAWN, args, ({ n_children: length }, fn) => {
      if (length > 1e7) throw new MemoryError(`${fn}: ${length} children are too many`);
      return Array.from(
        { length },
        () => new SeedSequence(this.entropy, { spawn_key: [...this.spawn_key, this.spawned++] }),
      );
    });
  }
}
