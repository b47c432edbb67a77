// NumPy's functions for .npy and .npz files, on bytes.
import { toArray } from "../../array/make.js";
import type { ArrayLike, NDArray } from "../../array/ndarray.js";
import { type Args, bind, type Int, toFlag } from "../../base/args.js";
import { ValueError } from "../../base/errors.js";
import { namedEntries } from "../../base/record.js";
import { type Bytes, checkFixed, type InflateOptions, joinBytes, toBytes, toInflatedLimit } from "../input.js";
import { gunzipped } from "./deflate.js";
import { arrayOfNpy, npyParts, openNpy } from "./npy.js";
import { LIMITS, Npz, npzParts, toLimits } from "./npz.js";
import { isZip } from "./zip.js";

/** The limits on a .npy or .npz file. */
export interface LimitOptions extends InflateOptions {
  /** The most bytes in a header: 10,000 by default. */
  max_header_size?: Int;
  /** How deep brackets may nest in a header: 16 by default. */
  max_depth?: Int;
}

/** The options of `load`. */
export interface LoadOptions extends LimitOptions {
  /** The members of an archive to read; all by default. */
  members?: readonly string[];
  mmap_mode?: null;
  allow_pickle?: false;
}

/** Arrays by name. */
export type NamedArrays = Readonly<Record<string, ArrayLike>> | ReadonlyMap<string, ArrayLike>;

export function bindLoad(fn: string, rest: readonly unknown[]) {
  const options = bind(fn, rest, ["mmap_mode", "allow_pickle"], ["members", ...LIMITS]);
  checkFixed(fn, "mmap_mode", options.mmap_mode, null, "the array already shares the bytes where it can");
  checkFixed(fn, "allow_pickle", options.allow_pickle, false, "pickles are never run");
  return options;
}

/** `load` of bytes that are not gzipped. */
export function loadBytes(fn: string, bytes: Uint8Array, options: ReturnType<typeof bindLoad>, owned: boolean) {
  const limits = toLimits(fn, options);
  if (isZip(bytes)) return new Npz(fn, bytes, limits, owned).arrays(options.members);
  const npy = openNpy(fn, bytes, limits);
  if (options.members != null) throw new ValueError(`${fn}: members needs a .npz archive, got a .npy file`);
  return arrayOfNpy(fn, npy, owned);
}

/** The array in a .npy file, or the arrays by name in a .npz. They share `file`'s memory where they can. */
export function load<const K extends string>(
  file: Bytes,
  options: LoadOptions & { members: readonly K[] },
): Record<K, NDArray>;
export function load(
  file: Bytes,
  ...rest: Args<[mmap_mode: null, allow_pickle: false], LoadOptions>
): NDArray | Record<string, NDArray>;
export function load(file: unknown, ...rest: unknown[]): unknown {
  const fn = "load";
  const options = bindLoad(fn, rest);
  const given = toBytes(fn, file);
  const bytes = gunzipped(fn, given, toInflatedLimit(fn, options.max_inflated_size));
  return loadBytes(fn, bytes, options, bytes !== given);
}

/** The bytes of a .npy file. No array needs a pickle, so `allow_pickle` is met either way. */
export function save(
  arr: ArrayLike,
  ...rest: Args<[allow_pickle: boolean], { allow_pickle?: boolean }>
): Uint8Array<ArrayBuffer> {
  const fn = "save";
  toFlag(fn, "allow_pickle", bind(fn, rest, ["allow_pickle"]).allow_pickle, true);
  return joinBytes(fn, npyParts(fn, toArray(fn, arr)));
}

function archive(fn: string, args: readonly unknown[], deflated: boolean): Uint8Array<ArrayBuffer> {
  const named = namedEntries(args.at(-1));
  const numbered = (named ? args.slice(0, -1) : args).map((x, i) => [`arr_${i}`, x] as const);
  const arrays = (named ?? []).filter(([name, value]) => name !== "allow_pickle" || typeof value !== "boolean");
  return joinBytes(fn, npzParts(fn, [...arrays, ...numbered], deflated));
}

/** The bytes of a .npz file. Arrays given by position are named `arr_0`, `arr_1` and so on. */
export function savez(...arrays: [...ArrayLike[], NamedArrays] | ArrayLike[]): Uint8Array<ArrayBuffer> {
  return archive("savez", arrays, false);
}

/** `savez`, with each array deflated. */
export function savez_compressed(...arrays: [...ArrayLike[], NamedArrays] | ArrayLike[]): Uint8Array<ArrayBuffer> {
  return archive("savez_compressed", arrays, true);
}
