// NumPy's legacy generator: its seeding, its saved states, and the methods that it does not share with `Generator`.
import type { ArrayLike, NDArray } from "../array/ndarray.js";
import type { Result } from "../array/types.js";
import type { Draw } from "../backend/operations.js";
import { type Args, type Int, isOptions } from "../base/args.js";
import { show, ValueError } from "../base/errors.js";
import { invoke, signature } from "../base/signature.js";
import type { Canonical } from "../dtype/dtypes.js";
import * as arg from "../engine/parameters.js";
import { BitGenerator, SEED, type Seed, SIZE } from "./bit-generator.js";
import { Distributions } from "./distributions.js";
import { sample, sampleStandard } from "./draw.js";
import { drawIntegers } from "./integers.js";
import { legacyTwister, MT19937, type MT19937State, type SavedKey } from "./mt19937.js";
import { drawNormalVectors } from "./multivariate-normal.js";
import { nonNegative, real } from "./parameters.js";
import { PCG64, type PCG64State } from "./pcg64.js";
import { drawChoice, drawPermutation, shuffleInPlace } from "./sampling.js";
import type { Entropy } from "./seed-sequence.js";
import type {
  ChoiceOptions,
  Drawn,
  IntegerOptions,
  Integral,
  Keywords,
  MultivariateNormalArgs,
  Shuffleable,
  Size,
} from "./types.js";

/** The state of a `RandomState` on an `MT19937`, as a list. */
export type LegacyState = [
  bit_generator: "MT19937",
  key: NDArray<"uint32">,
  pos: number,
  has_gauss: number,
  gauss: number,
];

/** The state of a `RandomState` as a record: that of its bit generator, and the normal deviate that it may have kept. */
export type RandomStateRecord<Bits = MT19937State | PCG64State> = Bits & { has_gauss: number; gauss: number };

/** The forms in which `set_state` reads a state. */
type SavedState =
  | readonly [bit_generator: "MT19937", key: SavedKey, pos: number, has_gauss?: number, gauss?: number]
  | ((MT19937State<SavedKey> | PCG64State<bigint | string>) & { has_gauss?: number; gauss?: number });

type ChoiceArgs = Args<[size: Size, replace: boolean, p: ArrayLike | null], ChoiceOptions>;

const GET_STATE = /* @__PURE__ */ signature({ "legacy?": arg.flag });
const SET_STATE = /* @__PURE__ */ signature({ state: arg.object });
const LENGTHS = /* @__PURE__ */ signature({ "...size": arg.shape });
const STANDARD_GAMMA = /* @__PURE__ */ signature({ shape: nonNegative, "size?": arg.shape });
const RANDINT = /* @__PURE__ */ signature({
  low: arg.unchecked,
  "high?": arg.unchecked,
  "size?": arg.shape,
  "dtype?": arg.dtype,
});
const RANDOM_INTEGERS = /* @__PURE__ */ signature({ low: arg.unchecked, "high?": arg.unchecked, "size?": arg.shape });
const MULTIVARIATE_NORMAL = /* @__PURE__ */ signature({
  mean: real,
  cov: real,
  "size?": arg.shape,
  "check_valid?": ["warn", "raise", "ignore"],
  "tol?": arg.real,
});
const CHOICE = /* @__PURE__ */ signature({
  a: arg.unchecked,
  "size?": arg.shape,
  "replace?": arg.flag,
  "p?": arg.array,
});
const POPULATION = /* @__PURE__ */ signature({ x: arg.unchecked });

/** A state in either form as a record. Its bit generator checks the rest. */
function toRecord(fn: string, given: unknown): Partial<RandomStateRecord<{ bit_generator: string; state: unknown }>> {
  // A record that names no bit generator is the options, `{ state }`.
  const state = isOptions(given) && !("bit_generator" in given) ? (given.state ?? given) : given;
  if (isOptions(state)) return state;
  if (!Array.isArray(state)) throw new TypeError(`${fn}: state must be a list or a record, got ${show(state)}`);
  const [bit_generator, key, pos, has_gauss, gauss] = state;
  return { bit_generator, state: { key, pos }, has_gauss, gauss };
}

/**
 * NumPy's legacy generator, with its numbers for the same seed. The global functions, such as `np.random.rand`, are the
 * methods of one of these. New code is better served by `default_rng`.
 * @example
 * new np.random.RandomState(42).rand(2); // array([0.37454012, 0.95071431])
 */
export class RandomState extends Distributions {
  /** The only own property, so that deep equality goes by the state. @internal */
  readonly stream: { readonly bits: BitGenerator; readonly legacy: { spare: number } };

  /**
   * @param seed - An integer from 0 to 2^32 - 1, a list of them, or a bit generator to share. Without it, the system
   * gives one.
   * @throws ValueError if a seed is out of that range, and TypeError if it is no integer.
   */
  constructor(...args: [seed?: Entropy | BitGenerator | null | { seed?: Entropy | BitGenerator | null }]) {
    super();
    const bits = invoke("RandomState", SEED, args, ({ seed }, fn) =>
      seed instanceof BitGenerator ? seed : legacyTwister(fn, seed),
    );
    this.stream = { bits, legacy: { spare: Number.NaN } };
  }

  /**
   * Starts the stream again from a seed.
   * @param seed - An integer from 0 to 2^32 - 1, or a list of them. Without it, the system gives one.
   * @throws ValueError if a seed is out of that range, and TypeError if it is no integer.
   * @example
   * np.random.seed(42);
   * np.random.rand(2); // array([0.37454012, 0.95071431])
   */
  seed(...args: [seed?: Entropy | null | { seed?: Entropy | null }]): void {
    const { bits, legacy } = this.stream;
    invoke("seed", SEED, args, ({ seed }, fn) =>
      bits.adopt(bits instanceof MT19937 ? legacyTwister(fn, seed) : new PCG64(seed as Seed)),
    );
    legacy.spare = Number.NaN;
  }

  #withSpare<Bits>(bits: Bits): RandomStateRecord<Bits> {
    const { spare } = this.stream.legacy;
    return Number.isNaN(spare) ? { ...bits, has_gauss: 0, gauss: 0 } : { ...bits, has_gauss: 1, gauss: spare };
  }

  /**
   * A copy of the state, for `set_state`.
   * @param legacy - Whether to give a list, as by default, or a record. On a `PCG64` it is always a record.
   * @throws TypeError if `legacy` is no boolean.
   * @example
   * np.random.seed(0);
   * const [name, key, pos] = np.random.get_state();
   * [name, key.size, pos]; // [ 'MT19937', 624, 624 ]
   */
  get_state(legacy?: true | { legacy?: true }): LegacyState;
  get_state(legacy: false | { legacy: false }): RandomStateRecord;
  get_state(legacy?: boolean | { legacy?: boolean }): LegacyState | RandomStateRecord;
  get_state(...args: unknown[]): LegacyState | RandomStateRecord {
    const { legacy = true } = GET_STATE.read("get_state", args);
    const record = this.#withSpare(this.stream.bits.state) as RandomStateRecord;
    if (!legacy || record.bit_generator !== "MT19937") return record;
    return ["MT19937", record.state.key, record.state.pos, record.has_gauss, record.gauss];
  }

  /**
   * Goes on from a saved state.
   * @param state - What `get_state` gave, in either form, or what `JSON.parse` makes of that or of a `RandomState`.
   * @throws ValueError if it is not a valid state of this kind of bit generator. The stream then stays as it was.
   * @example
   * const saved = np.random.get_state();
   * const first = np.random.rand().item();
   * np.random.set_state(saved);
   * np.random.rand().item() === first; // true
   */
  set_state(...args: [state: SavedState | { state: SavedState }]): void {
    invoke("set_state", SET_STATE, args, ({ state }, fn) => {
      const record = toRecord(fn, state);
      const hasSpare = arg.int(fn, "has_gauss", record.has_gauss ?? 0) !== 0;
      const spare = hasSpare ? arg.real(fn, "gauss", record.gauss) : Number.NaN;
      if (hasSpare && !Number.isFinite(spare)) throw new ValueError(`${fn}: gauss must be finite, got ${spare}`);
      this.stream.bits.state = record as RandomStateRecord;
      this.stream.legacy.spare = spare;
    });
  }

  /** The state in a form that JSON holds, and that `set_state` reads. */
  toJSON(): RandomStateRecord<MT19937State<number[]> | PCG64State<string>> {
    return this.#withSpare(this.stream.bits.toJSON() as MT19937State<number[]> | PCG64State<string>);
  }

  #standard(
    name: string,
    declared: typeof SIZE | typeof LENGTHS,
    args: readonly unknown[],
    distribution: Draw["distribution"],
  ) {
    return invoke(name, declared as typeof SIZE, args, ({ size }, fn) =>
      sampleStandard(fn, this.stream, distribution, size),
    );
  }

  /**
   * Uniform from 0 up to 1.
   * @param lengths - The shape of the result, as separate arguments; 0-d without any.
   * @throws ValueError if a length is negative.
   * @example
   * np.random.seed(0);
   * np.random.rand(2, 2); // array([[0.5488135 , 0.71518937],
   * //        [0.60276338, 0.54488318]])
   */
  rand(...lengths: Int[]): NDArray<"float64"> {
    return this.#standard("rand", LENGTHS, lengths, "random");
  }

  /**
   * Normal with mean 0 and standard deviation 1.
   * @param lengths - The shape of the result, as separate arguments; 0-d without any.
   * @throws ValueError if a length is negative.
   * @example
   * np.random.seed(0);
   * np.random.randn(3); // array([1.76405235, 0.40015721, 0.97873798])
   */
  randn(...lengths: Int[]): NDArray<"float64"> {
    return this.#standard("randn", LENGTHS, lengths, "standard_normal");
  }

  /**
   * Uniform from 0 up to 1.
   * @param size - The shape of the result; 0-d by default.
   * @throws ValueError if a length is negative.
   * @example
   * np.random.seed(0);
   * np.random.random(3); // array([0.5488135 , 0.71518937, 0.60276338])
   */
  random(...args: Args<[size: Size], Keywords>): NDArray<"float64"> {
    return this.#standard("random", SIZE, args, "random");
  }

  /**
   * Uniform from 0 up to 1: another name for `random`.
   * @param size - The shape of the result; 0-d by default.
   * @throws ValueError if a length is negative.
   * @example
   * np.random.seed(0);
   * np.random.random_sample(3); // array([0.5488135 , 0.71518937, 0.60276338])
   */
  random_sample(...args: Args<[size: Size], Keywords>): NDArray<"float64"> {
    return this.#standard("random_sample", SIZE, args, "random");
  }

  /**
   * Normal with mean 0 and standard deviation 1.
   * @param size - The shape of the result; 0-d by default.
   * @throws ValueError if a length is negative.
   * @example
   * np.random.seed(0);
   * np.random.standard_normal(3); // array([1.76405235, 0.40015721, 0.97873798])
   */
  standard_normal(...args: Args<[size: Size], Keywords>): NDArray<"float64"> {
    return this.#standard("standard_normal", SIZE, args, "standard_normal");
  }

  /**
   * Exponential with mean 1.
   * @param size - The shape of the result; 0-d by default.
   * @throws ValueError if a length is negative.
   * @example
   * np.random.seed(0);
   * np.random.standard_exponential(3); // array([0.79587451, 1.25593076, 0.92322315])
   */
  standard_exponential(...args: Args<[size: Size], Keywords>): NDArray<"float64"> {
    return this.#standard("standard_exponential", SIZE, args, "standard_exponential");
  }

  /**
   * Gamma with a scale of 1.
   * @param shape - The shape parameter, which is also the mean.
   * @param size - The shape of the result; that of the parameter by default.
   * @throws ValueError if `shape` is negative.
   * @example
   * np.random.seed(0);
   * np.random.standard_gamma(2, 3); // array([5.13882958, 2.23848091, 5.42713227])
   */
  standard_gamma(...args: Args<[shape: ArrayLike, size: Size], Keywords<"shape">>): NDArray<"float64"> {
    return invoke("standard_gamma", STANDARD_GAMMA, args, ({ shape, size }, fn) =>
      sample(fn, this.stream, "float64", size, { distribution: "standard_gamma", parameters: [shape] }),
    );
  }

  /**
   * Uniform integers from `low` up to `high`, which is left out.
   * @param low - The least. Without `high`, it is the upper bound, and the least is 0.
   * @param high - The upper bound.
   * @param size - The shape of the result; that of the bounds by default.
   * @param dtype - An integer dtype or `"bool"`; int64 by default.
   * @throws ValueError if the range is empty, or if `dtype` cannot hold it.
   * @example
   * np.random.seed(0);
   * np.random.randint(1, 7, 5); // array([5, 6, 1, 4, 4])
   */
  randint<T extends Integral = "int64">(
    low: ArrayLike,
    ...rest: Args<[high: ArrayLike | null, size: Size], IntegerOptions<T>>
  ): Result<Canonical<T>>;
  randint<T extends Integral = "int64">(options: IntegerOptions<T> & { low: ArrayLike }): Result<Canonical<T>>;
  randint<T extends Integral>(low: ArrayLike, high: ArrayLike | null, size: Size, dtype: T): NDArray<Canonical<T>>;
  randint(...args: unknown[]): NDArray {
    return invoke("randint", RANDINT, args, (given, fn) => drawIntegers(fn, this.stream, given));
  }

  /**
   * Uniform integers from `low` to `high`, which is included. NumPy deprecates it in favour of `randint`.
   * @param low - The least. Without `high`, it is the greatest, and the least is 1.
   * @param high - The greatest.
   * @param size - The shape of the result; that of the bounds by default.
   * @throws ValueError if the range is empty.
   * @example
   * np.random.seed(0);
   * np.random.random_integers(1, 6, 5); // array([5, 6, 1, 4, 4])
   */
  random_integers(
    ...args: Args<[low: ArrayLike, high: ArrayLike | null, size: Size], Keywords<"low" | "high">>
  ): NDArray<"int64"> {
    return invoke("random_integers", RANDOM_INTEGERS, args, ({ low, high, size }, fn) =>
      drawIntegers(fn, this.stream, { low: high === undefined ? 1 : low, high: high ?? low, size, endpoint: true }),
    ) as NDArray<"int64">;
  }

  /**
   * Uniform integers from 0 to the greatest int64.
   * @param size - The shape of the result; 0-d by default.
   * @throws ValueError if a length is negative.
   * @example
   * new np.random.RandomState(0).tomaxint().item(); // 5061911111874532631n
   */
  tomaxint(...args: Args<[size: Size], Keywords>): NDArray<"int64"> {
    // These are the upper 63 bits of each draw, as `Generator` takes them, where `randint` takes the lower ones.
    return invoke("tomaxint", SIZE, args, ({ size }, fn) =>
      drawIntegers(fn, { bits: this.stream.bits }, { low: 2 ** 63, size }),
    ) as NDArray<"int64">;
  }

  /**
   * Normal vectors, along a last axis.
   * @param mean - Their mean.
   * @param cov - Their covariance matrix.
   * @param size - The shape of the result without its last axis.
   * @param check_valid - What to do if `cov` is no covariance: `"warn"`, the default, `"raise"` or `"ignore"`.
   * @param tol - The tolerance of that check; 1e-8 by default.
   * @throws ValueError if the shapes do not fit.
   * @example
   * np.random.seed(0);
   * np.random.multivariate_normal([0, 10], [[2, 1], [1, 3]]); // array([-2.16420955,  7.3930141 ])
   */
  multivariate_normal(...args: MultivariateNormalArgs): NDArray<"float64"> {
    return invoke("multivariate_normal", MULTIVARIATE_NORMAL, args, (given, fn) =>
      drawNormalVectors(fn, this.stream, given),
    );
  }

  /**
   * A sample of a vector's elements.
   * @param a - The vector, or an integer for the numbers below it.
   * @param size - The shape of the sample; 0-d by default.
   * @param replace - Whether an element may be drawn again; `true` by default.
   * @param p - The chance of each element; equal by default.
   * @throws ValueError if `a` is not 1-d or has too few elements, or if `p` does not sum to 1.
   * @example
   * np.random.seed(0);
   * np.random.choice([10, 20, 30, 40], 2, { replace: false }); // array([30., 40.])
   */
  choice<X extends ArrayLike>(...args: [a: X, ...rest: ChoiceArgs] | [options: ChoiceOptions & { a: X }]): Drawn<X>;
  choice(...args: unknown[]): NDArray {
    return invoke("choice", CHOICE, args, (given, fn) => drawChoice(fn, this.stream, given));
  }

  /**
   * A copy of an array with the slices along its first axis in a random order.
   * @param x - The array, or an integer for the numbers below it.
   * @throws AxisError if the array is 0-d.
   * @example
   * np.random.seed(0);
   * np.random.permutation(5); // array([2, 0, 1, 3, 4])
   */
  permutation<X extends ArrayLike>(x: X | { x: X }): Drawn<X>;
  permutation(...args: unknown[]): NDArray {
    return invoke("permutation", POPULATION, args, ({ x }, fn) => drawPermutation(fn, this.stream, x));
  }

  /**
   * `permutation` in place.
   * @param x - An array, a typed array, or a JavaScript list of anything.
   * @throws ValueError if `x` is read-only.
   * @example
   * const names = ["a", "b", "c", "d"];
   * np.random.seed(0);
   * np.random.shuffle(names);
   * names; // [ 'c', 'd', 'b', 'a' ]
   */
  shuffle(...args: [x: Shuffleable | { x: Shuffleable }]): void {
    invoke("shuffle", POPULATION, args, ({ x }, fn) => shuffleInPlace(fn, this.stream, x));
  }
}
