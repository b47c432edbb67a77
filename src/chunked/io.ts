// Into and out of chunked arrays.
import { toArray } from "../array/make.js";
import type { ArrayLike } from "../array/ndarray.js";
import type { DTypeOf } from "../array/types.js";
import { type Args, bind, type Int, toChoice } from "../base/args.js";
import { ValueError } from "../base/errors.js";
import { type DType, toDType } from "../dtype/dtypes.js";
import { ChunkedArray, type ChunkedLike, inMemory, toLazy } from "./array.js";
import { toChunks } from "./blocks/grid.js";
import { rechunked, source } from "./lazy/graph.js";
import { type PlanStage, schedule } from "./lazy/plan.js";
import { RUN_OPTIONS, type RunOptions, run, toRunOptions } from "./run/run.js";
import { compressing } from "./storage/chunks.js";
import { directoryStore, nodeModules } from "./storage/directory.js";
import { openZarr, reopenZarr } from "./storage/read.js";
import { reasonOf, type Store, type StoreLike, toPlace } from "./storage/store.js";
import { directoryTarget, storeTarget } from "./storage/target.js";

/** The shape of a chunk: one length for every axis, or one for each. -1 is the whole axis. */
export type Chunks = Int | readonly Int[];

/** The options of `to_zarr`. */
export interface ToZarrOptions extends RunOptions {
  /** The chunks of the stored array; by default, the array's own. */
  chunks?: Chunks | null;
  /** None by default. */
  compressor?: "zstd" | null;
}

/** A chunked array on the memory of `x`, which is not copied. By default a chunk has up to 2^20 elements. */
export function from_array<X extends ArrayLike>(
  x: X,
  ...rest: Args<[chunks: Chunks | null], { chunks?: Chunks | null }>
): ChunkedArray<DTypeOf<X>>;
export function from_array(x: unknown, ...rest: unknown[]): ChunkedArray {
  const fn = "from_array";
  const { chunks } = bind(fn, rest, ["chunks"]);
  if (x instanceof ChunkedArray) throw new TypeError(`${fn}: needs a dense array, got a chunked one; use rechunk`);
  const array = toArray(fn, x);
  return new ChunkedArray(inMemory(array, chunks == null ? undefined : toChunks(fn, chunks, array.dims)));
}

/**
 * Opens a Zarr array, of version 2 or 3, reading only its metadata. `dtype` says what it must hold, and puts that in
 * the type. It needs the package zarrita.
 */
export function from_zarr<D extends DType = DType>(
  store: StoreLike,
  options?: { dtype?: D | null },
): Promise<ChunkedArray<NoInfer<D>>>;
export async function from_zarr(given: unknown, ...rest: unknown[]): Promise<ChunkedArray> {
  const fn = "from_zarr";
  const { dtype } = bind(fn, rest, [], ["dtype"]);
  const place = toPlace(fn, given);
  let store = place as Store;
  let [where, path]: [string, string?] = ["the store"];
  if (typeof place === "string") {
    const node = await nodeModules(fn);
    where = `"${place}"`;
    path = await node.fs.realpath(place).catch((cause) => {
      throw new ValueError(`${fn}: there is no Zarr array in ${where}: ${reasonOf(cause)}`, { cause });
    });
    store = directoryStore(node, fn, path);
  }
  const { grid } = await openZarr(fn, store, where);
  if (toDType(fn, dtype, grid.dtype) !== grid.dtype) {
    throw new TypeError(`${fn}: needs an array of ${dtype}, but ${where} holds ${grid.dtype}`);
  }
  return new ChunkedArray(source(grid, (caller, signal) => reopenZarr(caller, store, where, grid, signal), path));
}

/**
 * Computes `x` into a Zarr array of version 3, a chunk at a time. An array that is there already is replaced once the
 * new one is complete; `x` may be computed from it.
 */
export function to_zarr(x: ChunkedLike, store: StoreLike, options?: ToZarrOptions): Promise<void>;
export async function to_zarr(x: unknown, given: unknown, ...rest: unknown[]): Promise<void> {
  const fn = "to_zarr";
  const { chunks, compressor: codec, ...others } = bind(fn, rest, [], [...RUN_OPTIONS, "chunks", "compressor"]);
  const array = toLazy(fn, x);
  const lazy = chunks == null ? array : rechunked(array, toChunks(fn, chunks, array.dims));
  const place = toPlace(fn, given);
  const compressor = codec == null ? null : toChoice(fn, "compressor", codec, ["zstd"]);
  const options = toRunOptions(fn, others);
  await compressing(fn, compressor);
  const target = await (typeof place === "string"
    ? directoryTarget(fn, place, lazy, compressor)
    : storeTarget(fn, place, lazy, compressor));
  await run(fn, lazy, target, options);
}

/** The stages that computing `x` would run, on any executor, as plain JSON. */
export function plan(x: ChunkedLike): PlanStage[];
export function plan(x: unknown, ...rest: unknown[]): PlanStage[] {
  bind("plan", rest, []);
  // A copy: the tasks share their parts with the array.
  return structuredClone(schedule("plan", toLazy("plan", x)).stages.map(({ name, tasks }) => ({ name, tasks })));
}
