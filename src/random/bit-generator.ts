// What the bit generators share: their seeding, their raw output, and the reading of a saved state.
import type { NDArray } from "../array/ndarray.js";
import type { BitState } from "../backend/operations.js";
import type { Args } from "../base/args.js";
import { show, ValueError } from "../base/errors.js";
import { invoke, signature } from "../base/signature.js";
import * as arg from "../engine/parameters.js";
import { drawIntegers } from "./integers.js";
import { type Entropy, SeedSequence, type SpawnArgs } from "./seed-sequence.js";
import type { Size } from "./types.js";

/** What a bit generator starts from. Without a seed, it is seeded by the system. */
export type Seed = Entropy | SeedSequence | null;

/** The parameters of whatever takes just a seed. */
export const SEED = /* @__PURE__ */ signature({ "seed?": arg.unchecked });
/** The parameters of whatever takes just a `size`. */
export const SIZE = /* @__PURE__ */ signature({ "size?": arg.shape });

/** A field of a saved state, which is an integer of `width` bits and may be written as a decimal string. */
export function toField(fn: string, name: string, value: unknown, width: number): bigint {
  const whole =
    typeof value === "bigint" || Number.isSafeInteger(value) || (typeof value === "string" && /^\d{1,40}$/.test(value));
  const field = whole ? BigInt(value as string) : -1n;
  if (field !== BigInt.asUintN(width, field))
    throw new ValueError(`${fn}: the state's ${name} must be an integer of ${width} bits, got ${show(value)}`);
  return field;
}

/** A source of random bits: a `PCG64` or an `MT19937`. Two are deeply equal if their states are. */
export abstract class BitGenerator {
  // These are the only own properties, and the words have a buffer to themselves: deep equality sees just the state.
  /** @internal */
  readonly algorithm: BitState["algorithm"];
  /** @internal */
  readonly words: Uint32Array;
  #seeds: SeedSequence;

  /** @internal */
  constructor(algorithm: BitState["algorithm"], length: number, args: readonly unknown[]) {
    if (!Array.isArray(args)) throw new TypeError("BitGenerator: is abstract; make a PCG64 or an MT19937");
    this.algorithm = algorithm;
    this.words = new Uint32Array(length);
    this.#seeds = invoke(algorithm, SEED, args, ({ seed }) =>
      seed instanceof SeedSequence ? seed : new SeedSequence(seed as Entropy),
    );
  }

  /** The sequence that it was seeded from, and from which `spawn` seeds others. */
  get seed_seq(): SeedSequence {
    return this.#seeds;
  }

  /** Becomes a copy of another of its kind. @internal */
  adopt(other: BitGenerator): void {
    this.words.set(other.words);
    this.#seeds = other.#seeds;
  }

  /** A copy of the state, with NumPy's fields. Assign one to restore it. */
  abstract state: { bit_generator: string };

  /** The state in a form that JSON holds, and that can be assigned to `state`. */
  abstract toJSON(): { bit_generator: string };

  /**
   * Independent bit generators of the same kind, for parallel work.
   * @param n_children - How many.
   * @throws ValueError if that is negative.
   * @example
   * new np.random.PCG64(7).spawn(2).length; // 2
   */
  spawn(...args: SpawnArgs): this[] {
    const Kind = this.constructor as new (seed: SeedSequence) => this;
    return this.#seeds.spawn(...args).map((seed) => new Kind(seed));
  }

  /**
   * Its outputs as they come: of 64 bits from a `PCG64`, and of 32 from an `MT19937`.
   * @param size - The shape of the result; 0-d by default.
   * @throws ValueError if a length is negative.
   * @example
   * new np.random.MT19937(7).random_raw(2); // array([1315568259, 1873995810], dtype=uint64)
   */
  random_raw(...args: Args<[size: Size], { size?: Size }>): NDArray<"uint64"> {
    const low = this.algorithm === "PCG64" ? 2 ** 64 : 2 ** 32;
    return invoke("random_raw", SIZE, args, ({ size }, fn) =>
      drawIntegers(fn, { bits: this }, { low, size, dtype: "uint64" }),
    ) as NDArray<"uint64">;
  }
}

/** Reads an argument that must be a bit generator. */
export function toBitGenerator(fn: string, name: string, value: unknown): BitGenerator {
  if (value instanceof BitGenerator) return value;
  throw new TypeError(`${fn}: ${name} must be a PCG64 or an MT19937, got ${show(value)}; see default_rng`);
}
