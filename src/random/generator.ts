// NumPy's `Generator`: the methods that it does not share with `RandomState`, and `default_rng`.
import { toOut } from "../array/make.js";
import type { ArrayLike, NDArray } from "../array/ndarray.js";
import type { DTypeOf, Result } from "../array/types.js";
import { safeFrom } from "../backend/assign.js";
import type { Draw, Stream } from "../backend/operations.js";
import type { Args, Int } from "../base/args.js";
import { called } from "../base/caller.js";
import { define } from "../base/define.js";
import { ValueError } from "../base/errors.js";
import { invoke, signature } from "../base/signature.js";
import { type Canonical, checkCategory, type DType } from "../dtype/dtypes.js";
import * as arg from "../engine/parameters.js";
import { type Dims, isPacked } from "../layout/shape.js";
import type { Strided } from "../memory/strided.js";
import { BitGenerator, type Seed, toBitGenerator } from "./bit-generator.js";
import { Distributions } from "./distributions.js";
import { fill, sample } from "./draw.js";
import { drawIntegers } from "./integers.js";
import { drawColors } from "./multivariate.js";
import { drawNormalVectors } from "./multivariate-normal.js";
import { nonNegative, real, whole } from "./parameters.js";
import { PCG64 } from "./pcg64.js";
import { RandomState } from "./random-state.js";
import { drawChoice, drawPermutation, drawPermuted, shuffleInPlace } from "./sampling.js";
import type { SpawnArgs } from "./seed-sequence.js";
import type {
  ChoiceOptions,
  Drawn,
  IntegerOptions,
  Integral,
  Keywords,
  MultivariateNormalArgs,
  Precision,
  PrecisionOptions,
  Shuffleable,
  Size,
} from "./types.js";

const CONSTRUCTOR = /* @__PURE__ */ signature({ bit_generator: toBitGenerator });
const STANDARD = /* @__PURE__ */ signature({ "size?": arg.shape, "dtype?": arg.dtype, "out?": arg.out });
const STANDARD_EXPONENTIAL = /* @__PURE__ */ signature({
  "size?": arg.shape,
  "dtype?": arg.dtype,
  "method?": ["zig", "inv"],
  "out?": arg.out,
});
const STANDARD_GAMMA = /* @__PURE__ */ signature({
  shape: nonNegative,
  "size?": arg.shape,
  "dtype?": arg.dtype,
  "out?": arg.out,
});
const INTEGERS = /* @__PURE__ */ signature({
  low: arg.unchecked,
  "high?": arg.unchecked,
  "size?": arg.shape,
  "dtype?": arg.dtype,
  "endpoint?": arg.flag,
});
const MULTIVARIATE_NORMAL = /* @__PURE__ */ signature(
  { mean: real, cov: real, "size?": arg.shape, "check_valid?": ["raise", "warn", "ignore"], "tol?": arg.real },
  { "method?": ["svd", "eigh", "cholesky"] },
);
const COLORS = /* @__PURE__ */ signature({
  colors: whole,
  nsample: arg.count,
  "size?": arg.shape,
  "method?": ["marginals", "count"],
});
const CHOICE = /* @__PURE__ */ signature({
  a: arg.unchecked,
  "size?": arg.shape,
  "replace?": arg.flag,
  "p?": arg.array,
  "axis?": arg.int,
  "shuffle?": arg.flag,
});
const ALONG_AXIS = /* @__PURE__ */ signature({ x: arg.unchecked, "axis?": arg.int });
const PERMUTED = /* @__PURE__ */ signature({ x: arg.array }, { "axis?": arg.int, "out?": arg.out });

type AxisArgs = Args<[axis: Int], { axis?: Int }>;
type SliceChoiceOptions = ChoiceOptions & { axis?: Int; shuffle?: boolean };
type ChoiceArgs = Args<
  [size: Size, replace: boolean, p: ArrayLike | null, axis: Int, shuffle: boolean],
  SliceChoiceOptions
>;
type ExponentialMethod = "zig" | "inv";
type ColorsMethod = "marginals" | "count";
type PermutedOptions<O extends DType> = { axis?: Int | null; out?: NDArray<O> | null };

/** Draws in either precision, and perhaps into `out`, which is filled in the order of its memory. */
function drawInPrecision(
  fn: string,
  stream: Stream,
  distribution: Draw["distribution"],
  { size, dtype = "float64", out }: { size?: Dims; dtype?: DType; out?: NDArray },
  parameters: readonly Strided[] = [],
): NDArray {
  checkCategory(fn, dtype, "real floating-point");
  if (!out) return sample(fn, stream, dtype, size, { distribution, parameters, dtype });
  if (toOut(fn, out, dtype, size).dtype !== dtype)
    throw new TypeError(`${fn}: out must be ${dtype}, or dtype must say otherwise; got ${out.dtype}`);
  const inOrder = isPacked(out) || parameters.length > 0 ? out : out.T;
  if (!isPacked(inOrder))
    throw new ValueError(`${fn}: out must be contiguous${parameters.length > 0 ? ", in C order" : ""}`);
  fill(fn, stream, inOrder, { distribution, parameters: parameters.map((x) => safeFrom(fn, x, out)), dtype });
  return out;
}

/**
 * Random arrays, with NumPy's numbers for the same seed. Parameters may be arrays, which broadcast to `size`. Without
 * `size`, the result has their shape: for scalars it is 0-d.
 * @example
 * np.random.default_rng(42).normal([0, 100], 1); // array([ 0.30471708, 98.96001589])
 */
export class Generator<Bits extends BitGenerator = PCG64> extends Distributions {
  /** The source of its bits, which holds all of its state. */
  readonly bit_generator: Bits;

  /**
   * @param bit_generator - A `PCG64` or an `MT19937`, which is shared and not copied.
   * @throws TypeError for anything else. `default_rng` takes seeds.
   */
  constructor(...args: [bit_generator: Bits | { bit_generator: Bits }]) {
    super();
    this.bit_generator = CONSTRUCTOR.read(called("Generator"), args).bit_generator as Bits;
  }

  /** @internal */
  get stream(): Stream {
    return { bits: this.bit_generator };
  }

  /**
   * Independent generators, for parallel work.
   * @param n_children - How many.
   * @throws ValueError if that is negative.
   * @example
   * np.random.default_rng(0).spawn(2)[1].integers(0, 100, 3); // array([66, 67, 35])
   */
  spawn(...args: SpawnArgs): Generator<Bits>[] {
    return this.bit_generator.spawn(...args).map((bits) => new Generator(bits));
  }

  /**
   * Uniform from 0 up to 1.
   * @param size - The shape of the result; 0-d by default.
   * @param dtype - `"float64"`, the default, or `"float32"`.
   * @param out - A contiguous array of that dtype, to fill and return.
   * @throws TypeError for another dtype, and ValueError if `out` is not contiguous or not of the shape `size`.
   * @example
   * np.random.default_rng(0).random(3); // array([0.63696169, 0.26978671, 0.04097352])
   */
  random<T extends Precision = "float64">(...args: Args<[size: Size], PrecisionOptions<T>>): Result<Canonical<T>>;
  random<T extends Precision>(size: Size, dtype: T, out?: NDArray<Canonical<T>> | null): NDArray<Canonical<T>>;
  random(...args: unknown[]): NDArray {
    return invoke("random", STANDARD, args, (given, fn) => drawInPrecision(fn, this.stream, "random", given));
  }

  /**
   * Normal with mean 0 and standard deviation 1.
   * @param size - The shape of the result; 0-d by default.
   * @param dtype - `"float64"`, the default, or `"float32"`.
   * @param out - A contiguous array of that dtype, to fill and return.
   * @throws TypeError for another dtype, and ValueError if `out` is not contiguous or not of the shape `size`.
   * @example
   * np.random.default_rng(0).standard_normal(3); // array([ 0.12573022, -0.13210486,  0.64042265])
   */
  standard_normal<T extends Precision = "float64">(
    ...args: Args<[size: Size], PrecisionOptions<T>>
  ): Result<Canonical<T>>;
  standard_normal<T extends Precision>(size: Size, dtype: T, out?: NDArray<Canonical<T>> | null): NDArray<Canonical<T>>;
  standard_normal(...args: unknown[]): NDArray {
    return invoke("standard_normal", STANDARD, args, (given, fn) =>
      drawInPrecision(fn, this.stream, "standard_normal", given),
    );
  }

  /**
   * Exponential with mean 1.
   * @param size - The shape of the result; 0-d by default.
   * @param dtype - `"float64"`, the default, or `"float32"`.
   * @param method - `"zig"`, the default, for the ziggurat, or `"inv"` for inversion.
   * @param out - A contiguous array of that dtype, to fill and return.
   * @throws TypeError for another dtype, and ValueError if `out` is not contiguous or not of the shape `size`.
   * @example
   * np.random.default_rng(0).standard_exponential(3); // array([0.6799319 , 1.0195971 , 0.01980666])
   */
  standard_exponential<T extends Precision = "float64">(
    ...args: Args<[size: Size], PrecisionOptions<T> & { method?: ExponentialMethod }>
  ): Result<Canonical<T>>;
  standard_exponential<T extends Precision>(
    size: Size,
    dtype: T,
    method?: ExponentialMethod,
    out?: NDArray<Canonical<T>> | null,
  ): NDArray<Canonical<T>>;
  standard_exponential(...args: unknown[]): NDArray {
    return invoke("standard_exponential", STANDARD_EXPONENTIAL, args, (given, fn) =>
      drawInPrecision(fn, this.stream, given.method === "inv" ? "inverted_exponential" : "standard_exponential", given),
    );
  }

  /**
   * Gamma with a scale of 1.
   * @param shape - The shape parameter, which is also the mean.
   * @param size - The shape of the result; that of the parameter by default.
   * @param dtype - `"float64"`, the default, or `"float32"`.
   * @param out - An array of that dtype in C order, to fill and return.
   * @throws ValueError if `shape` is negative.
   * @example
   * np.random.default_rng(0).standard_gamma(2, 3); // array([1.83431007, 2.63769797, 1.06635807])
   */
  standard_gamma<T extends Precision = "float64">(
    ...args: Args<[shape: ArrayLike, size: Size], PrecisionOptions<T> & { shape?: ArrayLike }>
  ): Result<Canonical<T>>;
  standard_gamma<T extends Precision>(
    shape: ArrayLike,
    size: Size,
    dtype: T,
    out?: NDArray<Canonical<T>> | null,
  ): NDArray<Canonical<T>>;
  standard_gamma(...args: unknown[]): NDArray {
    return invoke("standard_gamma", STANDARD_GAMMA, args, (given, fn) =>
      drawInPrecision(fn, this.stream, "standard_gamma", given, [given.shape]),
    );
  }

  /**
   * Uniform integers.
   * @param low - The least. Without `high`, it is the upper bound, and the least is 0.
   * @param high - The upper bound.
   * @param size - The shape of the result; that of the bounds by default.
   * @param dtype - An integer dtype or `"bool"`; int64 by default.
   * @param endpoint - Whether the upper bound can itself be drawn; `false` by default.
   * @throws ValueError if the range is empty, or if `dtype` cannot hold it.
   * @example
   * np.random.default_rng(0).integers(1, 7, 5); // array([6, 4, 4, 2, 2])
   */
  integers<T extends Integral = "int64">(
    low: ArrayLike,
    ...rest: Args<[high: ArrayLike | null, size: Size], IntegerOptions<T> & { endpoint?: boolean }>
  ): Result<Canonical<T>>;
  integers<T extends Integral = "int64">(
    options: IntegerOptions<T> & { low: ArrayLike; endpoint?: boolean },
  ): Result<Canonical<T>>;
  integers<T extends Integral>(
    low: ArrayLike,
    high: ArrayLike | null,
    size: Size,
    dtype: T,
    endpoint?: boolean | { endpoint?: boolean },
  ): NDArray<Canonical<T>>;
  integers(...args: unknown[]): NDArray {
    return invoke("integers", INTEGERS, args, (given, fn) => drawIntegers(fn, this.stream, given));
  }

  /**
   * Normal vectors, along a last axis.
   * @param mean - Their mean.
   * @param cov - Their covariance matrix.
   * @param size - The shape of the result without its last axis.
   * @param check_valid - What to do if `cov` is no covariance: `"raise"`, the default, `"warn"` or `"ignore"`.
   * @param tol - The tolerance of that check; 1e-8 by default.
   * @param method - How `cov` is factored: `"svd"`, the default, `"eigh"`, or `"cholesky"`, which gives NumPy's numbers.
   * @throws ValueError if the shapes do not fit, or if the check fails.
   * @example
   * np.random.default_rng(0).multivariate_normal([0, 10], [[2, 1], [1, 2]], { method: "cholesky" }); // array([0.17780938, 9.92710994])
   */
  multivariate_normal(...args: MultivariateNormalArgs<{ method?: "svd" | "eigh" | "cholesky" }>): NDArray<"float64"> {
    return invoke("multivariate_normal", MULTIVARIATE_NORMAL, args, (given, fn) =>
      drawNormalVectors(fn, this.stream, given),
    );
  }

  /**
   * How many items of each color are in a sample taken without replacement, along a last axis.
   * @param colors - How many items there are of each color.
   * @param nsample - How many are taken.
   * @param size - The shape of the result without its last axis.
   * @param method - `"marginals"`, the default, or `"count"`, which needs memory for every item.
   * @throws ValueError if there are fewer items than `nsample`, or 10^9 or more.
   * @example
   * np.random.default_rng(0).multivariate_hypergeometric([16, 8, 4], 6); // array([3, 0, 3])
   */
  multivariate_hypergeometric(
    ...args: Args<
      [colors: ArrayLike, nsample: Int, size: Size, method: ColorsMethod],
      Keywords<"colors"> & { nsample?: Int; method?: ColorsMethod }
    >
  ): NDArray<"int64"> {
    return invoke("multivariate_hypergeometric", COLORS, args, (given, fn) => drawColors(fn, this.stream, given));
  }

  /**
   * A sample of an array's slices.
   * @param a - The array, or an integer for the numbers below it.
   * @param size - The shape of the sample, which takes the place of `axis`; one slice by default.
   * @param replace - Whether a slice may be drawn again; `true` by default.
   * @param p - The chance of each slice; equal by default.
   * @param axis - The axis to choose along; 0 by default.
   * @param shuffle - Whether a sample without replacement must be in a random order; `true` by default.
   * @throws ValueError if there are too few slices, or if `p` does not sum to 1.
   * @example
   * np.random.default_rng(0).choice([10, 20, 30, 40], 2, { replace: false }); // array([30., 40.])
   */
  choice(a: number | bigint, ...rest: ChoiceArgs): NDArray<"int64">;
  choice<X extends ArrayLike>(a: X, ...rest: ChoiceArgs): Drawn<X>;
  choice<X extends ArrayLike>(options: SliceChoiceOptions & { a: X }): Drawn<X>;
  choice(...args: unknown[]): NDArray {
    return invoke("choice", CHOICE, args, (given, fn) => drawChoice(fn, this.stream, given));
  }

  /**
   * A copy of an array with its slices in a random order.
   * @param x - The array, or an integer for the numbers below it.
   * @param axis - The axis whose slices move; 0 by default.
   * @throws AxisError if there is no such axis.
   * @example
   * np.random.default_rng(0).permutation(5); // array([2, 4, 3, 0, 1])
   */
  permutation(x: number | bigint): NDArray<"int64">;
  permutation<X extends ArrayLike>(x: X, ...rest: AxisArgs): Drawn<X>;
  permutation<X extends ArrayLike>(options: { x: X; axis?: Int }): Drawn<X>;
  permutation(...args: unknown[]): NDArray {
    return invoke("permutation", ALONG_AXIS, args, ({ x, axis }, fn) => drawPermutation(fn, this.stream, x, axis));
  }

  /**
   * `permutation` in place.
   * @param x - An array, a typed array, or a JavaScript list of anything.
   * @param axis - The axis whose slices move; 0 by default.
   * @throws ValueError if `x` is read-only.
   * @example
   * const names = ["a", "b", "c", "d"];
   * np.random.default_rng(0).shuffle(names);
   * names; // [ 'c', 'a', 'b', 'd' ]
   */
  shuffle(...args: [x: Shuffleable, ...rest: AxisArgs] | [options: { x: Shuffleable; axis?: Int }]): void {
    invoke("shuffle", ALONG_AXIS, args, ({ x, axis }, fn) => shuffleInPlace(fn, this.stream, x, axis));
  }

  /**
   * A copy of an array in which each line along an axis has a random order of its own.
   * @param x - The array.
   * @param options - `axis` is that axis; without it, all the elements are shuffled together. `out` is an array to write
   * to and return, which may be `x`.
   * @throws ValueError if `out` has another shape, and TypeError if it cannot hold every value.
   * @example
   * np.random.default_rng(0).permuted([[1, 2, 3], [1, 2, 3]], { axis: 1 }); // array([[3., 1., 2.],
   * //        [3., 2., 1.]])
   */
  permuted<X extends ArrayLike, O extends DType = DTypeOf<X>>(
    ...args: [x: X, options?: PermutedOptions<O>] | [options: PermutedOptions<O> & { x: X }]
  ): Result<O>;
  permuted(...args: unknown[]): NDArray {
    return invoke("permuted", PERMUTED, args, ({ x, axis, out }, fn) => drawPermuted(fn, this.stream, x, axis, out));
  }
}

/** The overloads of `default_rng`. */
interface DefaultRng {
  <Bits extends BitGenerator>(seed: Bits | Generator<Bits> | { seed: Bits | Generator<Bits> }): Generator<Bits>;
  (seed: RandomState | { seed: RandomState }): Generator<BitGenerator>;
  (seed?: Seed | PCG64 | Generator | { seed?: Seed }): Generator;
}

/**
 * A generator that gives NumPy's numbers for the same seed.
 * @param seed - Whole numbers or a `SeedSequence`, for a new `PCG64`; without it, the system gives one. A bit generator,
 * or that of a `RandomState`, is shared. A `Generator` is returned as it is.
 * @throws ValueError if a seed is negative, and TypeError if it is no integer.
 * @example
 * np.random.default_rng(42).random(2); // array([0.77395605, 0.43887844])
 */
export const default_rng: DefaultRng = /* @__PURE__ */ define("default_rng", { "seed?": arg.unchecked }, ({ seed }) => {
  if (seed instanceof Generator) return seed;
  if (seed instanceof RandomState) return new Generator(seed.stream.bits);
  return new Generator(seed instanceof BitGenerator ? seed : new PCG64(seed as Seed));
});
