// `loadFile` and `saveFile`, which choose a format by content and by extension.
import { toArray } from "../array/make.js";
import type { ArrayLike, NDArray } from "../array/ndarray.js";
import { bind, isOptions, toFlag } from "../base/args.js";
import { show, ValueError } from "../base/errors.js";
import { namedEntries } from "../base/record.js";
import { issparse, type SparseArray } from "../sparse/base.js";
import { compress, gunzipped } from "./binary/deflate.js";
import { isNpy, npyParts } from "./binary/npy.js";
import { Npz, npzParts, toLimits } from "./binary/npz.js";
import { bindLoad, type LoadOptions, loadBytes, type NamedArrays } from "./binary/numpy.js";
import { sparseFormatOf, sparseNpzParts, sparseOfNpz } from "./binary/scipy.js";
import { isZip } from "./binary/zip.js";
import { readWhole, replaceWhole, toPath } from "./disk.js";
import { toInflatedLimit, utf8 } from "./input.js";
import { jsonPieces, readJson } from "./json.js";
import { isMarket, type MmreadOptions, readMarket } from "./market/read.js";
import { type MmwriteOptions, marketPieces } from "./market/write.js";
import { textOf, toUtf8 } from "./text/decode.js";
import { type LoadtxtOptions, readTable } from "./text/loadtxt.js";
import { type SavetxtOptions, tablePieces } from "./text/savetxt.js";

function extensionOf(path: string): string {
  return /\.(\w+)$/.exec(path.toLowerCase().replace(/\.gz$/, ""))?.[1] ?? "";
}

/** The arrays in a file. Its content picks the format, and `options` are those of that format's reader. */
export async function loadFile(
  path: string | URL,
  options?: LoadOptions | LoadtxtOptions | MmreadOptions,
): Promise<NDArray | SparseArray | Record<string, NDArray>> {
  const fn = "loadFile";
  if (options != null && !isOptions(options))
    throw new TypeError(`${fn}: options must be an object, got ${show(options)}`);
  const given: Record<string, unknown> = options ?? {};
  const name = await toPath(fn, path);
  const extension = extensionOf(name);
  const bytes = gunzipped(fn, await readWhole(fn, name), toInflatedLimit(fn, given.max_inflated_size));
  if (/^(xls[xmb]?|ods)$/.test(extension))
    throw new ValueError(`${fn}: cannot read the workbook ${show(name)}; save it as CSV`);
  if (isNpy(bytes) || isZip(bytes) || extension === "npy" || extension === "npz") {
    const bound = bindLoad(fn, [given]);
    const npz = isZip(bytes) && bound.members == null ? new Npz(fn, bytes, toLimits(fn, bound)) : undefined;
    const format = npz && sparseFormatOf(npz);
    return npz && format !== undefined ? sparseOfNpz(fn, npz, format) : loadBytes(fn, bytes, bound, true);
  }
  const text = toUtf8(fn, bytes, given);
  const rest = [{ ...given, encoding: undefined }];
  if (isMarket(text) || extension === "mtx" || extension === "mm") return readMarket(fn, text, rest);
  if (/^\s*\{/.test(textOf(text, 0, 256)) || extension === "json") return readJson(fn, text, rest);
  // Elsewhere than in a .csv, a comma may as well be a decimal mark, and tabs may only align the columns.
  return readTable(
    fn,
    text,
    rest,
    extension === "csv" ? [";", "\t", ",", "|"] : extension === "tsv" ? ["\t", ";"] : [";"],
  );
}

const DELIMITERS = { csv: ",", tsv: "\t", txt: " ", dat: " " };

function contentOf(fn: string, path: string, x: unknown, options: unknown): Uint8Array[] {
  const extension = extensionOf(path);
  if (extension === "npy") {
    bind(fn, [options], []);
    return npyParts(fn, toArray(fn, x));
  }
  if (extension === "npz") {
    const { compressed } = bind(fn, [options], [], ["compressed"]);
    if (issparse(x)) return sparseNpzParts(fn, x, compressed);
    return npzParts(fn, namedEntries(x) ?? [["arr_0", x]], toFlag(fn, "compressed", compressed, false));
  }
  if (extension === "mtx" || extension === "mm") return marketPieces(fn, x, [options]).map(utf8);
  if (extension === "json") return jsonPieces(fn, x, [options]).map(utf8);
  if (Object.hasOwn(DELIMITERS, extension)) {
    return tablePieces(fn, x, [options], DELIMITERS[extension as keyof typeof DELIMITERS]).map(utf8);
  }
  throw new ValueError(
    `${fn}: the path must end in .npy, .npz, .mtx, .mm, .json, .csv, .tsv, .txt or .dat, with or without .gz, got ${show(path.slice(-40))}`,
  );
}

/**
 * Writes a file in the format of its extension, replacing any old one atomically. `options` are those of that format's
 * writer. Arrays are not copied first, so leave them unchanged until it is done.
 */
export async function saveFile(
  path: string | URL,
  x: ArrayLike | SparseArray | NamedArrays,
  options?: SavetxtOptions | MmwriteOptions | { compressed?: boolean },
): Promise<void> {
  const fn = "saveFile";
  if (options != null && !isOptions(options))
    throw new TypeError(`${fn}: options must be an object, got ${show(options)}`);
  const name = await toPath(fn, path);
  const parts = contentOf(fn, name, x, options);
  await replaceWhole(fn, name, /\.gz$/i.test(name) ? compress(parts, "gzip") : parts);
}
