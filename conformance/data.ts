// Arrays and other values as the suite holds them, apart from any library. upstream/values.mjs loads this file alone, so it
// imports nothing.

/** The typed array that holds each dtype. */
export const ARRAYS = {
  bool: Uint8Array,
  int8: Int8Array,
  int16: Int16Array,
  int32: Int32Array,
  int64: BigInt64Array,
  uint8: Uint8Array,
  uint16: Uint16Array,
  uint32: Uint32Array,
  uint64: BigUint64Array,
  float32: Float32Array,
  float64: Float64Array,
  complex64: Float32Array,
  complex128: Float64Array,
};

export const DTYPES: readonly string[] = Object.keys(ARRAYS);
export type Values = InstanceType<(typeof ARRAYS)[keyof typeof ARRAYS]>;

/** How an input is to lie in the library's memory: as made, or as a view that its `flip` or `permute_dims` gives. */
export type View = "reversed" | "transposed";

/** An array: its elements in C order, complex ones interleaved and booleans as 0 and 1. */
export class ArrayData {
  constructor(
    readonly dtype: string,
    readonly shape: readonly number[],
    readonly values: Values,
    readonly view?: View,
  ) {}
}

/** Python's `start:stop:step`. */
export class SliceData {
  constructor(readonly parts: readonly (number | null)[]) {}
}

/** A call's positional and keyword arguments. */
export interface Call {
  readonly args: readonly unknown[];
  readonly options: Record<string, unknown>;
}

export const isComplex = (dtype: string) => dtype.startsWith("complex");
export const isFloating = (dtype: string) => dtype.startsWith("float") || isComplex(dtype);
export const partsOf = (dtype: string) => (isComplex(dtype) ? 2 : 1);
export const isSingle = (dtype: string) => dtype === "float32" || dtype === "complex64";
export const epsilon = (dtype: string) => (isSingle(dtype) ? 2 ** -23 : 2 ** -52);
export const sizeOf = (shape: readonly number[]) => shape.reduce((a, b) => a * b, 1);

export function fromBytes(dtype: string, shape: readonly number[], bytes: Uint8Array): ArrayData {
  const type: new (buffer: ArrayBuffer) => Values = ARRAYS[dtype as keyof typeof ARRAYS];
  return new ArrayData(dtype, shape, new type(bytes.slice().buffer));
}

/** An array from its numbers, two for each complex element. */
export function arrayData(
  dtype: string,
  shape: readonly number[],
  numbers: ArrayLike<number | bigint | boolean>,
): ArrayData {
  const values = new (ARRAYS[dtype as keyof typeof ARRAYS] ?? Float64Array)(numbers.length);
  const slots: Record<number, number | bigint> = values;
  if (numbers.constructor === values.constructor) (values as Uint8Array).set(numbers as Uint8Array);
  else if (dtype.endsWith("int64")) for (let i = 0; i < numbers.length; i++) slots[i] = BigInt(numbers[i]);
  else for (let i = 0; i < numbers.length; i++) slots[i] = Number(numbers[i]);
  return new ArrayData(dtype, shape, values);
}

export function ones(dtype: string, shape: readonly number[]): ArrayData {
  return arrayData(dtype, shape, new Array(sizeOf(shape) * partsOf(dtype)).fill(1));
}

/** The elements of `x` at `places`, in a new shape. */
export function picked(x: ArrayData, shape: readonly number[], places: readonly number[]): ArrayData {
  const width = x.values.BYTES_PER_ELEMENT * partsOf(x.dtype);
  const from = new Uint8Array(x.values.buffer, x.values.byteOffset);
  const bytes = new Uint8Array(places.length * width);
  for (let i = 0; i < places.length; i++)
    for (let k = 0; k < width; k++) bytes[i * width + k] = from[places[i] * width + k];
  return fromBytes(x.dtype, shape, bytes);
}

/** Applies `leaf` to a value, or where that gives `undefined`, to the parts of a list or record. */
export function mapDeep(value: unknown, leaf: (value: unknown) => unknown): unknown {
  const mapped = leaf(value);
  if (mapped !== undefined) return mapped;
  if (Array.isArray(value)) return value.map((item) => mapDeep(item, leaf));
  if (typeof value !== "object" || value === null) return value;
  return Object.fromEntries(Object.entries(value).map(([key, field]) => [key, mapDeep(field, leaf)]));
}

/** A short name for a value that depends on all of its content: FNV-1a of its text, in hexadecimal. */
export function fingerprint(value: unknown): string {
  const text = JSON.stringify(value, (_, part) =>
    ArrayBuffer.isView(part)
      ? Array.from<number | bigint>(part as Values)
          .map(show)
          .join()
      : typeof part === "bigint"
        ? show(part)
        : part,
  );
  let hash = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return (hash >>> 0).toString(16).padStart(8, "0");
}

/** A value as source code, cut short if long. */
export function show(value: unknown): string {
  if (value instanceof ArrayData) {
    const numbers = Array.from<number | bigint>(value.values.slice(0, 24)).map((v) =>
      typeof v === "bigint" ? v : show(v),
    );
    const items = isComplex(value.dtype)
      ? numbers.flatMap((re, i) => (i % 2 ? [] : `complex(${re}, ${numbers[i + 1]})`))
      : numbers;
    return `${value.view ? `${value.view} ` : ""}${value.dtype}[${value.shape.join(", ")}] (${items.join(", ")}${value.values.length > 24 ? ", …" : ""})`;
  }
  if (value instanceof SliceData) return `"${value.parts.map((part) => part ?? "").join(":")}"`;
  if (Array.isArray(value)) return `[${value.slice(0, 12).map(show).join(", ")}${value.length > 12 ? ", …" : ""}]`;
  if (typeof value === "object" && value !== null)
    return `{ ${Object.entries(value)
      .map(([key, field]) => `${key}: ${show(field)}`)
      .join(", ")} }`;
  if (typeof value === "string") return JSON.stringify(value);
  return typeof value === "bigint" ? `${value}n` : Object.is(value, -0) ? "-0" : String(value);
}

/** The arguments of a call in few words, for a title. */
export function outline({ args, options }: Call): string {
  const named = Object.entries(options).map(([name, value]) => `${name}: ${show(value)}`);
  return [...args.map(show), ...named].join(", ").replace(/"|(?<=\d)n\b/g, "");
}
