// The lazy array that users hold, and how arguments become one.
import { isArrayIndex } from "../array/advanced.js";
import { type BasicIndex, select } from "../array/indexing.js";
import { allocate, toArray } from "../array/make.js";
import type { ArrayLike, NDArray } from "../array/ndarray.js";
import { IndexError, show, showList } from "../base/errors.js";
import { OVERRIDES, type OverrideTable } from "../base/override.js";
import { type Reader, signature } from "../base/signature.js";
import type { DType } from "../dtype/dtypes.js";
import { type Dims, sizeOf } from "../layout/shape.js";
import { AUTO_ELEMENTS, boxLayout, boxOf, clipped, shrunk } from "./blocks/grid.js";
import { type Lazy, source, viewed } from "./lazy/graph.js";
import { RUN_OPTIONS, type RunOptions, run } from "./run/run.js";
import type { Attributes } from "./storage/json.js";
import { memoryTarget } from "./storage/target.js";

/** What a parameter of a lazy function takes: a chunked array, or anything that a dense function does. */
export type ChunkedLike = ChunkedArray | ArrayLike;

const COMPUTE = /* @__PURE__ */ signature({}, RUN_OPTIONS);

/** No dense function takes a chunked array. */
const REFUSING: OverrideTable = {
  functions: {},
  refusal: (fn) =>
    new TypeError(`${fn}: needs a dense array, got a chunked one; await its compute(), or use ndstack/chunked`),
};

/** An array that is read and computed a chunk at a time, when asked. Make one with `from_zarr` or `from_array`. */
export class ChunkedArray<out D extends DType = DType> {
  readonly dtype: D;
  /** The length of each axis. */
  readonly shape: readonly number[];
  /** The shape of a chunk. Those at the far edges may be shorter. */
  readonly chunks: readonly number[];
  /** The attributes of the Zarr array that this was opened from. The result of a function or a view has none. */
  readonly attributes: Attributes;
  /** The name of each axis, or `null` if none has one. Names come from a Zarr array, and follow their axes. */
  readonly dimension_names: readonly (string | null)[] | null;
  /** @internal */
  readonly lazy: Lazy;

  /** @internal */
  constructor(lazy: Lazy, attributes: Attributes = {}) {
    if (!lazy?.expression) throw new TypeError("ChunkedArray: make chunked arrays with from_zarr or from_array");
    this.dtype = lazy.dtype as D;
    this.shape = Object.freeze(lazy.dims.slice());
    this.chunks = Object.freeze(lazy.chunks.slice());
    this.attributes = attributes;
    this.dimension_names = lazy.names ? Object.freeze(lazy.names.slice()) : null;
    this.lazy = lazy;
  }

  get ndim(): number {
    return this.shape.length;
  }

  /** The number of elements. */
  get size(): number {
    return sizeOf(this.lazy.dims);
  }

  /** The array with the axes reversed. */
  get T(): ChunkedArray<D> {
    return new ChunkedArray(viewed(this.lazy, (x) => x.T));
  }

  /** The array with each matrix of the stack transposed. */
  get mT(): ChunkedArray<D> {
    return new ChunkedArray(viewed(this.lazy, (x) => x.mT));
  }

  /** `x[key]`, for integers, slices, `"..."` and `null`. */
  get(...key: BasicIndex[]): ChunkedArray<D> {
    const refused = key.findIndex((entry) => entry instanceof ChunkedArray || isArrayIndex(entry));
    if (refused >= 0) {
      throw new IndexError(`get: a chunked array takes integers, slices, "..." and null, got ${show(key[refused])}`);
    }
    return new ChunkedArray(viewed(this.lazy, (x) => x.withLayout(select("get", x, key))));
  }

  /** Computes the array, into new memory. */
  compute(options?: RunOptions): Promise<NDArray<D>>;
  async compute(...rest: unknown[]): Promise<NDArray<D>> {
    const fn = "compute";
    const options = COMPUTE.read(fn, rest);
    const out = allocate(fn, this.dtype, this.lazy.dims);
    await run(fn, this.lazy, memoryTarget(fn, out, this.lazy), options);
    return out;
  }

  /** The arrays along the first axis. */
  *[Symbol.iterator](): IterableIterator<ChunkedArray<D>> {
    if (this.ndim === 0) throw new TypeError("iteration: needs at least 1 axis, got a 0-d array");
    for (let i = 0; i < this.shape[0]; i++) yield this.get(i);
  }

  /** A description of the array, which computes nothing. */
  toString(): string {
    return `ChunkedArray(shape=${showList(this.shape)}, chunks=${showList(this.chunks)}, dtype=${this.dtype})`;
  }

  /** @internal */
  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return this.toString();
  }

  /** @internal */
  [Symbol.for("Jupyter.display")](): Record<string, string> {
    return { "text/plain": this.toString() };
  }

  /** @internal */
  get [OVERRIDES](): OverrideTable {
    return REFUSING;
  }
}

/** A lazy array on the memory of `x`. */
export function inMemory(x: NDArray, chunks: Dims = shrunk(clipped(x.dims, x.dims), AUTO_ELEMENTS)): Lazy {
  const grid = { dtype: x.dtype, dims: x.dims, chunks };
  return source(grid, async (fn) => ({
    async read(chunk) {
      x.storage.check(fn);
      return x.withLayout(boxLayout(x, boxOf(grid, chunk)), false);
    },
  }));
}

/** Reads an argument as a lazy array. */
export const lazyArray: Reader<Lazy> = (fn, _, value) =>
  value instanceof ChunkedArray ? value.lazy : inMemory(toArray(fn, value));

/** Refuses an `out` argument, which NumPy's order of arguments has a place for. */
export const noOut: Reader<never> = (fn, _, out) => {
  throw new TypeError(`${fn}: a lazy result has no out, got ${show(out)}; use to_zarr or compute()`);
};
