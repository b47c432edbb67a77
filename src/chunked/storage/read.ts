import { castTo } from "../../array/make.js";
import { type NDArray, wrap } from "../../array/ndarray.js";
import { show, showList, ValueError } from "../../base/errors.js";
import { importPeer } from "../../base/peer.js";
import { DTYPES, type DType, info, isComplex, isInteger } from "../../dtype/dtypes.js";
import { derive } from "../../dtype/promotion.js";
import type { Scalar } from "../../dtype/scalar.js";
import { checkDims, sameDims, sizeOf } from "../../layout/shape.js";
import { fromScalar } from "../../memory/element.js";
import { clipped, type Grid } from "../blocks/grid.js";
import type { Read } from "../blocks/perform.js";
import { fromBytes, naming } from "./chunks.js";
import { filesOf, type Metadata, readMetadata, toShards, V2_KEY, V3_KEY } from "./metadata.js";
import { type ByteRange, reasonOf, type Store } from "./store.js";

/** What zarrita is told that an absent chunk of complex numbers holds. It makes half as many parts as a real chunk has. */
const ABSENT = -12345.5;

/** NumPy's spelling of a dtype, after the byte order. */
const typestr = (dtype: DType) => info(dtype).kind + info(dtype).bytes;

function dtypeOf(what: string, metadata: Metadata): DType {
  const v2 = metadata.zarr_format === 2;
  const given = v2 ? metadata.dtype : metadata.data_type;
  const dtype = DTYPES.find((dtype) =>
    v2 ? [..."<>|"].some((order) => given === order + typestr(dtype)) : given === dtype,
  );
  if (!dtype) throw new TypeError(`${what}: needs one of the 13 dtypes, got ${show(given)}`);
  return dtype;
}

/** The fill value. A float may be a number, a name, or its bits in hexadecimal; none stands for 0. */
function fillOf(what: string, dtype: DType, given: unknown): NDArray {
  const real = (part: unknown): number => {
    if (typeof part === "number") return part;
    if (typeof part === "string" && /^(NaN|-?Infinity|-?\d+)$/.test(part)) return Number(part);
    const { bytes } = info(derive("real", dtype));
    if (typeof part !== "string" || !/^0x[\da-f]+$/i.test(part) || part.length !== 2 + 2 * bytes) {
      throw new ValueError(`${what}: the fill value must suit ${dtype}, got ${show(part)}`);
    }
    const bits = new DataView(new ArrayBuffer(8));
    bits.setBigUint64(0, BigInt(part));
    return bytes === 8 ? bits.getFloat64(0) : bits.getFloat32(4);
  };
  let fill: Scalar;
  if (given == null || typeof given === "boolean") fill = given ?? false;
  else if (isInteger(dtype) && typeof given === "string" && /^-?\d+$/.test(given)) fill = BigInt(given);
  else if (Array.isArray(given) && given.length === 2) fill = { re: real(given[0]), im: real(given[1]) };
  else fill = real(given);
  return wrap(fromScalar(what, fill, dtype));
}

/** The codecs in the order of encoding, as version 3 lists them. */
function codecsOf(metadata: Metadata): { name: string; configuration?: Record<string, unknown> }[] {
  if (metadata.zarr_format === 3) return metadata.codecs;
  const steps = [...(metadata.filters ?? []), ...(metadata.compressor ? [metadata.compressor] : [])];
  return steps.map((configuration) => ({ name: `numcodecs.${configuration.id}`, configuration }));
}

/** Refuses a file that is shorter than its Blosc header says. The decoder would read on, into whatever memory holds. */
function checkBlosc(bytes: Uint8Array): void {
  const length = bytes.length < 16 ? 16 : new DataView(bytes.buffer, bytes.byteOffset).getUint32(12, true);
  if (bytes.length < length) throw new ValueError(`needs ${length} bytes, got ${bytes.length}`);
}

/** Refuses codecs that are unknown, or whose settings zarrita ignores. */
function checkCodecs(what: string, metadata: Metadata, dtype: DType, known: (name: string) => boolean): void {
  const refuse = (feature: string) => new ValueError(`${what}: cannot decode ${feature}`);
  let codecs = codecsOf(metadata);
  if (codecs.length === 1 && codecs[0].name === "sharding_indexed") {
    const { chunk_shape: inner, codecs: within } = toShards(what, codecs[0].configuration);
    const { chunks } = filesOf(metadata);
    if (inner.length !== chunks.length || chunks.some((length, axis) => length % inner[axis] !== 0))
      throw refuse(`shards of ${showList(chunks)} in chunks of ${showList(inner)}`);
    codecs = within;
  }
  if (codecs.filter(({ name }) => name === "transpose").length > 1) throw refuse("more than one transpose");
  for (const { name, configuration = {} } of codecs) {
    const short = name.replace("numcodecs.", "");
    const { elementsize = 4, dtype: from, astype: to } = configuration;
    if (name === "sharding_indexed") throw refuse("shards inside or beside another codec");
    if (!known(name) && !(short === "fixedscaleoffset" && metadata.zarr_format === 2))
      throw refuse(`the codec "${short}"`);
    const plain = /^(bytes|transpose|crc32c|blosc|lz4|zstd|gzip|zlib)$/.test(short);
    if (!plain && (isComplex(dtype) || dtype === "bool")) throw refuse(`${dtype} with the codec "${short}"`);
    if (short === "shuffle" && elementsize !== info(dtype).bytes)
      throw refuse(`${dtype} shuffled in elements of ${elementsize} bytes`);
    const own = (type: unknown) => type == null || type === dtype || String(type).slice(1) === typestr(dtype);
    if (short === "delta" && !(own(from) && own(to))) throw refuse(`${dtype} with differences of another dtype`);
  }
}

/** The bytes of a store, as plain `Uint8Array`s: zarrita takes `slice` for a copy, which a `Buffer`'s is not. */
function bytesOf(store: Store, signal: AbortSignal | undefined) {
  const plain = (bytes: unknown) => {
    if (bytes == null) return undefined;
    if (!ArrayBuffer.isView(bytes)) throw new TypeError(`a store must give bytes, got ${show(bytes)}`);
    return new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  };
  const get = async (key: `/${string}`) => plain(await store.get(key, { signal }));
  const getRange = async (key: `/${string}`, range: ByteRange) => {
    const [start, length] =
      "offset" in range ? [range.offset, range.length] : [-range.suffixLength, range.suffixLength];
    const bytes = store.getRange
      ? plain(await store.getRange(key, range, { signal }))
      : (await get(key))?.subarray(start).subarray(0, length);
    if (bytes && bytes.length !== length)
      throw new ValueError(`needs ${length} bytes of its shard, got ${bytes.length}`);
    return bytes;
  };
  return { get, getRange };
}

/** Opens the array at the top of a store. `where` names it in messages. */
export async function openZarr(
  fn: string,
  store: Store,
  where: string,
  signal?: AbortSignal,
): Promise<{ grid: Grid; read: Read }> {
  const zarr = await importPeer(fn, "zarrita", () => import("zarrita"));
  const metadata = await readMetadata(fn, store, where);
  if (!metadata) throw new ValueError(`${fn}: there is no Zarr array in ${where}`);
  const what = `${fn}: ${where}`;
  checkDims(what, metadata.shape);
  const dtype = dtypeOf(what, metadata);
  const fill = fillOf(what, dtype, metadata.fill_value);
  checkCodecs(what, metadata, dtype, (name) => zarr.registry.has(name));

  const shown = dtype === "bool" ? "uint8" : derive("real", dtype);
  const value = isComplex(dtype) ? ABSENT : (castTo(fn, fill, shown).item() as number | bigint);
  const v2 = metadata.zarr_format === 2;
  const type = v2 ? { dtype: String(metadata.dtype)[0] + typestr(shown) } : { data_type: shown };
  // JSON.stringify has no spelling for some fill values, and loses the sign of -0.
  const spelt = Object.is(value, -0) ? "-0" : Number.isFinite(value) ? value : `"${value}"`;
  const text = JSON.stringify({ ...metadata, ...type, fill_value: undefined }).replace(/}$/, `,"fill_value":${spelt}}`);
  const { get, getRange } = bytesOf(store, signal);
  const blosc = codecsOf(metadata)
    .findLast(({ name }) => name !== "crc32c")
    ?.name.endsWith("blosc");
  const shim = {
    async get(key: `/${string}`) {
      if (key === (v2 ? V2_KEY : V3_KEY)) return new TextEncoder().encode(text);
      const bytes = await get(key);
      if (bytes && blosc) checkBlosc(bytes);
      return bytes;
    },
    getRange,
  };
  const opening = v2 ? zarr.open.v2(shim, { kind: "array", attrs: false }) : zarr.open.v3(shim, { kind: "array" });
  const array = await opening.catch((cause) => {
    throw new ValueError(`${what}: ${reasonOf(cause)}`, { cause });
  });

  const { chunks } = array;
  const read = naming(where, async (chunk) => {
    const { data, stride } = await array.getChunk(chunk.slice());
    const parts = data as Float64Array;
    if (isComplex(dtype) && parts.length === sizeOf(chunks) && parts[0] === ABSENT)
      return fill.withLayout({ dims: chunks, steps: chunks.map(() => 0), offset: 0 });
    const values = fromBytes(parts, dtype === "bool" ? shown : dtype, chunks, stride);
    return castTo(fn, values, dtype);
  });
  return { grid: { dtype, dims: metadata.shape, chunks: clipped(chunks, metadata.shape) }, read };
}

/** Opens an array for a run, refusing one that is no longer what the plan was made for. */
export async function reopenZarr(fn: string, store: Store, where: string, was: Grid, signal?: AbortSignal) {
  const { grid, read } = await openZarr(fn, store, where, signal);
  if (grid.dtype === was.dtype && sameDims(grid.dims, was.dims) && sameDims(grid.chunks, was.chunks)) return read;
  const spell = ({ dtype, dims, chunks }: Grid) => `${dtype} ${showList(dims)} in chunks of ${showList(chunks)}`;
  throw new ValueError(`${fn}: ${where} was opened as ${spell(was)}, but is now ${spell(grid)}; open it again`);
}
