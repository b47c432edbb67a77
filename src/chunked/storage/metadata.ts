// The metadata of a Zarr array: checked when it is read, in either version, and written in version 3.
import * as z from "zod";
import { show, ValueError } from "../../base/errors.js";
import { isComplex } from "../../dtype/dtypes.js";
import type { Dims } from "../../layout/shape.js";
import type { Grid } from "../blocks/grid.js";
import { reasonOf, type Store } from "./store.js";

export const V3_KEY = "/zarr.json";
export const V2_KEY = "/.zarray";

/** How chunks are named: `c/0/1` by default, `0.1` in the manner of version 2. */
export interface KeyEncoding {
  readonly name: "default" | "v2";
  readonly configuration?: { readonly separator?: "/" | "." };
}

export type Compressor = "zstd" | null;

export const ZSTD = { level: 3, checksum: false };

function schemas() {
  const shape = z.array(z.int().min(0));
  const chunks = z.array(z.int().min(1));
  const separator = z.enum(["/", "."]).optional();
  const codec = z.looseObject({ name: z.string(), configuration: z.record(z.string(), z.unknown()).optional() });
  const filter = z.looseObject({ id: z.string() });
  const v2 = z.looseObject({
    zarr_format: z.literal(2),
    shape,
    chunks,
    dtype: z.unknown(),
    fill_value: z.unknown(),
    order: z.enum(["C", "F"]),
    compressor: filter.nullish(),
    filters: z.array(filter).nullish(),
    dimension_separator: separator.nullable(),
  });
  const v3 = z.looseObject({
    zarr_format: z.literal(3),
    node_type: z.literal("array"),
    shape,
    data_type: z.unknown(),
    fill_value: z.unknown(),
    chunk_grid: z.object({ name: z.literal("regular"), configuration: z.object({ chunk_shape: chunks }) }),
    chunk_key_encoding: z.object({
      name: z.enum(["default", "v2"]),
      configuration: z.object({ separator }).optional(),
    }),
    codecs: z.array(codec),
    storage_transformers: z.tuple([]).optional(),
  });
  return { v2, v3, shards: z.looseObject({ chunk_shape: chunks, codecs: z.array(codec) }) };
}

type Schemas = ReturnType<typeof schemas>;
export type Metadata = z.infer<Schemas["v2"]> | z.infer<Schemas["v3"]>;

/** `value`, checked; `what` starts the message of the error. */
export function checked<T>(what: string, schema: z.ZodType<T>, value: unknown): T {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  const [{ path, message }] = result.error.issues;
  throw new ValueError(`${what}: ${path.length > 0 ? `${path.join(".")}: ` : ""}${message}`);
}

/** The metadata of the array at the top of a store, if there is one. A group there is an error. */
export async function readMetadata(fn: string, store: Store, where: string): Promise<Metadata | undefined> {
  const load = async (key: `/${string}`) => {
    try {
      const bytes = await store.get(key);
      if (bytes == null) return undefined;
      if (!ArrayBuffer.isView(bytes)) throw new TypeError(`a store must give bytes, got ${show(bytes)}`);
      // JSON.parse would round a 64-bit fill value.
      return JSON.parse(
        new TextDecoder().decode(bytes).replace(/("fill_value"\s*:\s*)(-?\d{16,})(?![\d.eE])/g, '$1"$2"'),
      );
    } catch (cause) {
      throw new ValueError(`${fn}: cannot read ${key.slice(1)} of ${where}: ${reasonOf(cause)}`, { cause });
    }
  };
  const v3 = await load(V3_KEY);
  const document = v3 === undefined ? await load(V2_KEY) : v3;
  if (document === undefined ? await load("/.zgroup") : document?.node_type === "group") {
    throw new ValueError(`${fn}: needs an array, but ${where} is a Zarr group; name an array in it`);
  }
  if (document === undefined) return undefined;
  const what = `${fn}: bad metadata in ${where}`;
  const metadata = checked<Metadata>(what, schemas()[v3 === undefined ? "v2" : "v3"], document);
  if (filesOf(metadata).chunks.length !== metadata.shape.length) {
    throw new ValueError(`${what}: the shape and the chunks differ in their number of axes`);
  }
  return metadata;
}

/** The configuration of a sharding codec, checked. */
export function toShards(what: string, configuration: unknown): z.infer<Schemas["shards"]> {
  return checked(what, schemas().shards, configuration);
}

/** The grid of an array's files, which hold chunks or shards, and how they are named. */
export function filesOf(metadata: Metadata): { dims: Dims; chunks: Dims; keys: KeyEncoding } {
  const dims = metadata.shape;
  if (metadata.zarr_format === 3) {
    return { dims, chunks: metadata.chunk_grid.configuration.chunk_shape, keys: metadata.chunk_key_encoding };
  }
  const configuration = { separator: metadata.dimension_separator ?? undefined };
  return { dims, chunks: metadata.chunks, keys: { name: "v2", configuration } };
}

export function chunkKey({ name, configuration }: KeyEncoding, chunk: Dims): `/${string}` {
  return name === "v2"
    ? `/${chunk.join(configuration?.separator ?? ".") || "0"}`
    : `/${["c", ...chunk].join(configuration?.separator ?? "/")}`;
}

/** The `zarr.json` of an array that `chunkWriter` has written. Its fill value is 0. */
export function encodeMetadata(
  { dtype, dims, chunks }: Grid,
  { name }: KeyEncoding,
  compressor: Compressor,
): Uint8Array {
  const metadata = {
    zarr_format: 3,
    node_type: "array",
    shape: dims,
    data_type: dtype,
    chunk_grid: { name: "regular", configuration: { chunk_shape: chunks } },
    chunk_key_encoding: { name, configuration: { separator: name === "v2" ? "." : "/" } },
    fill_value: dtype === "bool" ? false : isComplex(dtype) ? [0, 0] : 0,
    codecs: [
      { name: "bytes", configuration: { endian: "little" } },
      ...(compressor ? [{ name: compressor, configuration: ZSTD }] : []),
    ],
    attributes: {},
  };
  return new TextEncoder().encode(`${JSON.stringify(metadata, null, 2)}\n`);
}
