// Random sparse arrays. They use a generator as SciPy does, so one seed gives the same array.
import { castTo, toArray } from "../../array/make.js";
import type { ArrayLike, NDArray } from "../../array/ndarray.js";
import { assign } from "../../backend/assign.js";
import type { Args, Int } from "../../base/args.js";
import { define } from "../../base/define.js";
import { ValueError } from "../../base/errors.js";
import type { Reader } from "../../base/signature.js";
import { type Canonical, type DType, type DTypeLike, integerRange, isComplex, isInteger } from "../../dtype/dtypes.js";
import * as arg from "../../engine/parameters.js";
import { type Dims, sizeOf } from "../../layout/shape.js";
import { elementsOf } from "../../memory/strided.js";
import type { BitGenerator } from "../../random/bit-generator.js";
import { default_rng, Generator } from "../../random/generator.js";
import { globalState } from "../../random/global-state.js";
import { RandomState } from "../../random/random-state.js";
import { astype } from "../../standard/data-types.js";
import { imag } from "../../standard/elementwise/complex.js";
import { floor_divide, remainder } from "../../standard/elementwise/division.js";
import { round } from "../../standard/elementwise/rounding.js";
import type { SparseArray } from "../array.js";
import { checkCount, toShape, toSparseDims } from "../formats/indices.js";
import { FORMATS, type Format } from "../formats/store.js";
import type { SparseVector } from "../types.js";
import { type BuildOptions, type Built, built } from "./options.js";
import { fromCoordinates } from "./parts.js";

type Source = Generator<BitGenerator> | RandomState;

/** The options of `random_array` and `random`. */
export interface RandomOptions<T extends DTypeLike, F extends Format> extends BuildOptions<T, F> {
  density?: number;
  /** A generator, or the seed of a `Generator`. */
  rng?: Source | Int | null;
  /** A generator, or the seed of a `RandomState`. */
  random_state?: Source | Int | null;
}

/** Gives `size` values for the entries. */
type Sampler = (size: number) => ArrayLike;

interface Recipe {
  density?: number;
  format?: Format;
  dtype?: DType;
  rng?: Generator;
  random_state?: Source;
  data_sampler?: (size: number) => unknown;
}

const generator: Reader<Generator> = (_fn, _name, value) => default_rng(value as Generator);

const legacySource: Reader<Source> = (_fn, _name, value) =>
  value instanceof Generator || value instanceof RandomState ? value : new RandomState(value as number);

const asGenerator = (source: Source) => (source instanceof RandomState ? default_rng(source) : source);

/** A `RandomState` chooses places by shuffling them all. Beyond this many, a `Generator` on its bits takes over. */
const MOST_SHUFFLED = 2 ** 26;

function sourceOf(fn: string, dims: Dims, { rng, random_state }: Recipe): Source {
  if (rng && random_state) throw new TypeError(`${fn}: give rng or random_state, not both`);
  const source = rng ?? random_state ?? globalState();
  return sizeOf(dims) > MOST_SHUFFLED ? asGenerator(source) : source;
}

function drawValues(fn: string, rng: Source, size: number, dtype: DType): NDArray {
  if (isInteger(dtype)) {
    const range = integerRange(dtype);
    return rng instanceof Generator ? rng.integers(...range, size, dtype) : rng.randint(...range, size, dtype);
  }
  const values = castTo(fn, rng.uniform({ size }), dtype);
  if (isComplex(dtype)) assign(fn, imag(values), rng.uniform({ size }));
  return values;
}

/** `size` distinct places, as the indices along each axis. */
function drawPlaces(source: Source, dims: Dims, size: number): unknown[] {
  if (sizeOf(dims) <= Number.MAX_SAFE_INTEGER) {
    // The places are numbered by columns.
    const chooser: { choice(a: number, options: { size: number; replace: false }): NDArray } = source;
    const flat = chooser.choice(sizeOf(dims), { size, replace: false });
    const height = dims[0] || 1;
    return dims.length === 1 ? [flat] : [remainder(flat, height), floor_divide(flat, height)];
  }
  // Among so many places repeats are rare, and are drawn again.
  const rng = asGenerator(source);
  const taken = new Set<string>();
  const [rows, columns]: bigint[][] = [[], []];
  while (rows.length < size) {
    const [down, across] = dims.map((length) => elementsOf(rng.integers(length, { size: size - rows.length })));
    for (const [k, row] of down.entries()) {
      if (taken.add(`${row} ${across[k]}`).size === rows.length) continue;
      rows.push(row);
      columns.push(across[k]);
    }
  }
  return [rows, columns];
}

function draw(fn: string, dims: Dims, recipe: Recipe): SparseArray {
  const { density = 0.01, format = "coo", dtype = "float64", data_sampler } = recipe;
  const rng = sourceOf(fn, dims, recipe);
  if (!(density >= 0 && density <= 1)) throw new ValueError(`${fn}: density must be from 0 to 1, got ${density}`);
  const size = Number(round(density * sizeOf(dims)));
  checkCount(fn, size);
  const coords = drawPlaces(rng, dims, size);
  const data = data_sampler ? astype(toArray(fn, data_sampler(size)), dtype) : drawValues(fn, rng, size, dtype);
  return built(fn, fromCoordinates(fn, data, coords, dims), format);
}

/**
 * A sparse array with entries at random places.
 * @param shape - One or two lengths.
 * @param density - The share of the elements that get an entry; 0.01 by default.
 * @param format - The format; COO by default.
 * @param dtype - The dtype; float64 by default.
 * @param rng - A generator, or the seed of a `Generator`. By default it is the global state, which `random.seed` sets.
 * @param random_state - SciPy's older option, for which a seed is that of a `RandomState`.
 * @param data_sampler - Gives the values, from their number. By default floats are uniform from 0 to 1, and integers
 *   over their dtype's range.
 * @throws ValueError if `density` is not from 0 to 1.
 * @example
 * np.sparse.random_array([20, 50], { density: 0.1, rng: 0 }).nnz; // 100
 */
export const random_array: {
  <T extends DTypeLike = "float64">(
    shape: readonly [Int],
    options?: RandomOptions<T, Format> & { data_sampler?: Sampler | null },
  ): SparseVector<Canonical<NoInfer<T>>>;
  <T extends DTypeLike = "float64", F extends Format = Format>(
    shape: readonly Int[],
    options?: RandomOptions<T, F> & { data_sampler?: Sampler | null },
  ): Built<F, T>;
  <T extends DTypeLike = "float64", F extends Format = Format>(
    args: { shape: readonly Int[]; data_sampler?: Sampler | null } & RandomOptions<T, F>,
  ): Built<F, T>;
} = /* @__PURE__ */ define(
  "sparse.random_array",
  { shape: arg.ints },
  {
    "density?": arg.real,
    "format?": FORMATS,
    "dtype?": arg.dtype,
    "rng?": generator,
    "random_state?": legacySource,
    "data_sampler?": arg.callback,
  },
  ({ shape, ...recipe }, fn) => draw(fn, toSparseDims(fn, shape), recipe),
);

/**
 * `random_array` with SciPy's older arguments.
 * @param m - The number of rows.
 * @param n - The number of columns.
 * @param density - The share of the elements that get an entry; 0.01 by default.
 * @param format - The format; COO by default.
 * @param dtype - The dtype; float64 by default.
 * @param random_state - A generator, or the seed of a `RandomState`. By default it is the global state.
 * @param data_rvs - Gives the values, from their number.
 * @param rng - In place of `random_state`, a generator or the seed of a `Generator`.
 * @throws ValueError if `density` is not from 0 to 1.
 * @example
 * np.sparse.random(20, 50, 0.1, { format: "csr", rng: 0 }).nnz; // 100
 */
export const sparseRandom: {
  <T extends DTypeLike = "float64", F extends Format = Format>(
    m: Int,
    n: Int,
    ...rest: Args<[density: number], RandomOptions<T, F> & { data_rvs?: Sampler | null }>
  ): Built<F, T>;
  <T extends DTypeLike = "float64", F extends Format = Format>(
    m: Int,
    n: Int,
    density: number,
    format: F | null,
    dtype?: T | null,
    random_state?: Source | Int | null,
    data_rvs?: Sampler | null,
  ): Built<F, T>;
  <T extends DTypeLike = "float64", F extends Format = Format>(
    args: { m: Int; n: Int; data_rvs?: Sampler | null } & RandomOptions<T, F>,
  ): Built<F, T>;
} = /* @__PURE__ */ define(
  "sparse.random",
  {
    m: arg.int,
    n: arg.int,
    "density?": arg.real,
    "format?": FORMATS,
    "dtype?": arg.dtype,
    "random_state?": legacySource,
    "data_rvs?": arg.callback,
  },
  { "rng?": generator },
  ({ m, n, data_rvs, ...recipe }, fn) => draw(fn, toShape(fn, [m, n]), { ...recipe, data_sampler: data_rvs }),
);
