// Turns a chain of codecs into the function that decodes a chunk. What it cannot decode exactly, it refuses at once.
import * as z from "zod";
import { allocate, castTo } from "../../array/make.js";
import type { NDArray } from "../../array/ndarray.js";
import { assign } from "../../backend/assign.js";
import { showList, ValueError } from "../../base/errors.js";
import { isComplex } from "../../dtype/dtypes.js";
import { allAxes, permuted, pick } from "../../layout/axes.js";
import { type Dims, packedSteps, sizeOf, unravel } from "../../layout/shape.js";
import { boxLayout, boxOf, countsOf } from "../blocks/grid.js";
import { CHECKSUM_BYTES, isChecksum, verified } from "./checksums.js";
import { decompressing, type RegisteredCodec, registered } from "./compressors.js";
import { filled, fromBytes, readElements, type StoredType, toBytes, toFill, toStoredType } from "./elements.js";
import { toFilter, unfilter, unpackBits, unshuffle } from "./filters.js";
import { type Codec, checked, codecsSchema, type Metadata } from "./metadata.js";
import { partOf, readIndex, type Sharding } from "./shards.js";
import { plainBytes } from "./store.js";

/** What a chunk is at some point of its encoding. */
export interface ChunkSpec {
  readonly type: StoredType;
  readonly dims: Dims;
  readonly fill: NDArray;
}

export type Decode = (bytes: Uint8Array) => Promise<NDArray>;
type ByteStep = (bytes: Uint8Array) => Uint8Array | Promise<Uint8Array>;

/** A chunk as zarrita's codecs give it. */
interface ForeignChunk {
  readonly data: ArrayBufferView;
  readonly stride?: Dims;
}

const shortName = ({ name }: Codec) => name.replace(/^numcodecs\./, "");

function settingsOf<T>(what: string, codec: Codec, schema: z.ZodType<T>): T {
  return checked(`${what}: the codec "${shortName(codec)}"`, schema, codec.configuration);
}

function foreignCodec(what: string, codec: Codec, { type, dims, fill }: ChunkSpec): Promise<RegisteredCodec> {
  return registered(what, codec, { dataType: type.dtype, shape: dims, codecs: [codec], fillValue: fill.item() });
}

function fromForeign({ data, stride }: ForeignChunk, { type, dims }: ChunkSpec): NDArray {
  const x = fromBytes(plainBytes(data) ?? new Uint8Array(0), type.dtype, dims);
  return stride ? x.withLayout({ dims, steps: stride, offset: 0 }) : x;
}

/** Undoes a codec from bytes to bytes. */
async function byteStep(what: string, codec: Codec, spec: ChunkSpec): Promise<ByteStep> {
  const name = shortName(codec);
  if (isChecksum(name)) {
    const { location } = settingsOf(what, codec, z.object({ location: z.enum(["start", "end"]).nullish() }));
    return (bytes) => verified(name, location, bytes);
  }
  if (name === "shuffle") {
    const { elementsize } = settingsOf(what, codec, z.object({ elementsize: z.int().default(4) }));
    return (bytes) => unshuffle(bytes, elementsize);
  }
  const decompress = await decompressing(what, name);
  if (decompress) return decompress;
  const foreign = await foreignCodec(what, codec, spec);
  if (foreign.kind === "array_to_array") throw new ValueError(`${what}: the codec "${name}" is out of its place`);
  return async (bytes) => {
    const decoded = await foreign.decode(bytes);
    return foreign.kind === "array_to_bytes"
      ? toBytes(fromForeign(decoded as ForeignChunk, spec))
      : (decoded as Uint8Array);
  };
}

/** `decode`, after the steps have been undone from the last to the first. */
function after(steps: readonly ByteStep[], decode: (bytes: Uint8Array) => NDArray | Promise<NDArray>): Decode {
  return async (stored) => {
    let bytes = stored;
    for (const step of steps.toReversed()) bytes = await step(bytes);
    return decode(bytes);
  };
}

/** In version 2, every filter works on bytes, and only the last result is taken for the array's type. */
export async function decoderV2(what: string, { codecs, order }: Metadata, spec: ChunkSpec): Promise<Decode> {
  const steps: ByteStep[] = [];
  let current = spec.type;
  for (const codec of codecs) {
    const name = shortName(codec);
    const filter = toFilter(what, name, codec.configuration, current);
    current = filter?.encoded ?? current;
    if (filter) steps.push((bytes) => unfilter(filter, bytes));
    else if (name === "packbits") steps.push(unpackBits);
    else if (name !== "bitround") steps.push(await byteStep(what, codec, spec));
  }
  const { type, dims } = spec;
  return after(steps, (bytes) =>
    order === "C" ? readElements(bytes, type, dims) : readElements(bytes, type, dims.toReversed()).T,
  );
}

/** A codec from arrays to arrays: what it makes of a chunk, and how to undo that. */
interface ArrayStep {
  readonly encoded: ChunkSpec;
  decode(x: NDArray): NDArray | Promise<NDArray>;
}

function transposition(what: string, codec: Codec, spec: ChunkSpec): ArrayStep {
  const axes = allAxes(spec.dims.length);
  // Drafts of version 3 named the two usual orders by letter.
  const given = settingsOf(
    what,
    codec,
    z.strictObject({ order: z.union([z.enum(["C", "F"]), z.array(z.int())]) }),
  ).order;
  const order = given === "C" ? axes : given === "F" ? axes.toReversed() : given;
  const back = axes.map((axis) => order.indexOf(axis));
  if (order.length !== axes.length || back.includes(-1)) {
    throw new ValueError(
      `${what}: the codec "transpose" needs an order of ${axes.length} axes, got ${showList(order)}`,
    );
  }
  return { encoded: { ...spec, dims: pick(spec.dims, order) }, decode: (x) => x.withLayout(permuted(x, back)) };
}

async function arrayStep(what: string, codec: Codec, spec: ChunkSpec): Promise<ArrayStep | undefined> {
  const name = shortName(codec);
  const { type, dims } = spec;
  if (name === "transpose") return transposition(what, codec, spec);
  // Rounding cannot be undone, and leaves nothing to undo.
  if (name === "bitround") return { encoded: spec, decode: (x) => x };
  if (name === "packbits") {
    const encoded = { ...spec, type: toStoredType(what, "uint8"), dims: [1 + Math.ceil(sizeOf(dims) / 8)] };
    return { encoded, decode: (x) => readElements(unpackBits(toBytes(x)), type, dims) };
  }
  const filter = toFilter(what, name, codec.configuration, type);
  if (filter) {
    if (filter.decoded.dtype !== type.dtype || filter.decoded.width !== type.width) {
      throw new ValueError(
        `${what}: the codec "${name}" is set for ${filter.decoded.dtype}, but is given ${type.dtype}`,
      );
    }
    const decode = (x: NDArray) => castTo(name, filter.decode?.(x) ?? x, type.dtype);
    return { encoded: { ...spec, type: filter.encoded }, decode };
  }
  if (/^(bytes|endian|sharding_indexed)$/.test(name) || isChecksum(name) || name === "shuffle") return undefined;
  if (await decompressing(what, name)) return undefined;
  const foreign = await foreignCodec(what, codec, spec);
  if (foreign.kind !== "array_to_array") return undefined;
  if (isComplex(type.dtype) || type.dtype === "bool") {
    throw new ValueError(`${what}: cannot decode ${type.dtype} with the codec "${name}"`);
  }
  const stored = foreign.getEncodedMeta?.({ dataType: type.dtype, shape: dims, fillValue: spec.fill.item() });
  const encoded = stored && {
    dims,
    type: toStoredType(what, stored.dataType),
    fill: toFill(what, toStoredType(what, stored.dataType), stored.fillValue),
  };
  return {
    encoded: encoded ?? spec,
    async decode(x) {
      const chunk = { data: x.copy().toTypedArray(), shape: dims, stride: packedSteps(dims) };
      return fromForeign((await foreign.decode(chunk)) as ForeignChunk, spec);
    },
  };
}

/** The layout of the shards that a sharding codec makes, and the decoder of the chunks in them. */
export async function toSharding(what: string, codec: Codec, spec: ChunkSpec): Promise<Sharding & { decode: Decode }> {
  const schema = z.strictObject({
    chunk_shape: z.array(z.int().min(1)),
    codecs: codecsSchema(),
    index_codecs: codecsSchema(),
    index_location: z.enum(["start", "end"]).default("end"),
  });
  const { chunk_shape: chunks, codecs, index_codecs, index_location } = settingsOf(what, codec, schema);
  const { dims } = spec;
  if (chunks.length !== dims.length || dims.some((length, axis) => length % chunks[axis] !== 0)) {
    throw new ValueError(`${what}: cannot decode shards of ${showList(dims)} in chunks of ${showList(chunks)}`);
  }
  const names = index_codecs.map(shortName);
  const varying = names.find((name) => !/^(bytes|endian|transpose)$/.test(name) && !isChecksum(name));
  if (varying) throw new ValueError(`${what}: cannot find a shard's index that is encoded with "${varying}"`);
  const counts = countsOf({ dims, chunks });
  const checksums = names.filter(isChecksum).length;
  const index = { type: toStoredType(what, "int64"), dims: [...counts, 2], fill: spec.fill };
  return {
    chunks,
    counts,
    indexBytes: 16 * sizeOf(counts) + CHECKSUM_BYTES * checksums,
    indexAtStart: index_location === "start",
    indexIsChecked: checksums > 0,
    decodeIndex: await decoderV3(what, index_codecs, index),
    decode: await decoderV3(what, codecs, { ...spec, dims: chunks }),
  };
}

/** Decodes whole shards, for those that lie in another shard or behind another codec. */
async function shardDecoder(what: string, codec: Codec, spec: ChunkSpec): Promise<Decode> {
  const sharding = await toSharding(what, codec, spec);
  const { chunks, counts, decode } = sharding;
  return async (bytes) => {
    const ranges = await readIndex(sharding, async (range) => (range ? partOf(bytes, range) : bytes));
    const out = allocate("read", spec.type.dtype, spec.dims);
    for (const [n, range] of (ranges ?? []).entries()) {
      const part = out.withLayout(boxLayout(out, boxOf({ dims: spec.dims, chunks }, unravel(n, counts))));
      assign("read", part, range ? await decode(partOf(bytes, range)) : filled(spec.fill, chunks));
    }
    return out;
  };
}

/** In version 3, codecs from arrays to arrays come first, then one from arrays to bytes, then those from bytes to bytes. */
export async function decoderV3(what: string, codecs: readonly Codec[], spec: ChunkSpec): Promise<Decode> {
  const [first, ...rest] = codecs;
  const step = first && (await arrayStep(what, first, spec));
  if (step) {
    const { type, dims, fill } = step.encoded;
    if (fill.dtype !== type.dtype && rest.some(({ name }) => name === "sharding_indexed")) {
      throw new ValueError(`${what}: cannot decode shards behind the codec "${shortName(first)}"`);
    }
    const decode = await decoderV3(what, rest, { type, dims, fill });
    return async (bytes) => step.decode(await decode(bytes));
  }
  const isBytes = first?.name === "bytes" || first?.name === "endian";
  const isSharded = first?.name === "sharding_indexed";
  const steps: ByteStep[] = [];
  for (const codec of isBytes || isSharded ? rest : codecs) {
    if (/^(bytes|endian|sharding_indexed)$/.test(codec.name) || (await arrayStep(what, codec, spec))) {
      throw new ValueError(`${what}: the codec "${shortName(codec)}" is out of its place`);
    }
    steps.push(await byteStep(what, codec, spec));
  }
  if (isSharded) return after(steps, await shardDecoder(what, first, spec));
  const endian =
    isBytes && settingsOf(what, first, z.strictObject({ endian: z.enum(["little", "big"]).nullish() })).endian;
  const type = { ...spec.type, bigEndian: endian === "big" };
  return after(steps, (bytes) => readElements(bytes, type, spec.dims));
}
