// The 13 dtypes and what is known of each.
import { show } from "../base/errors.js";
import { dtypeAdvice, type Spellings, spelledAs } from "./spellings.js";
import { INFO } from "./table.js";

export { INFO };

/** A dtype is its name. */
export type DType = "bool" | NumericDType;
export type SignedDType = "int8" | "int16" | "int32" | "int64";
export type UnsignedDType = "uint8" | "uint16" | "uint32" | "uint64";
export type IntegerDType = SignedDType | UnsignedDType;
export type RealFloatingDType = "float32" | "float64";
export type ComplexDType = "complex64" | "complex128";
export type FloatingDType = RealFloatingDType | ComplexDType;
export type RealDType = IntegerDType | RealFloatingDType;
export type NumericDType = IntegerDType | FloatingDType;

/** What a `dtype` parameter takes: a dtype, or one of NumPy's other names for it, such as `"f4"`, `"<f8"` or `"int"`. */
export type DTypeLike = DType | keyof Spellings;

/** Every name for the dtypes `D`. */
export type NameOf<D extends DType> =
  D | { [S in keyof Spellings]: Spellings[S] extends D ? S : never }[keyof Spellings];

/** The dtype that `T` names. The intersections let the compiler see that a type parameter which is a dtype names itself. */
export type Canonical<T extends DTypeLike> = [T & keyof Spellings] extends [never]
  ? T & DType
  : (T & DType) | Spellings[T & keyof Spellings];

type ArraysInTable = { [D in DType]: (typeof INFO)[D]["array"]["prototype"] };

/** The typed array that holds each dtype. Complex numbers are interleaved, and bools are bytes. */
export interface TypedArrayOf extends ArraysInTable {}

/** The same on an `ArrayBuffer`, which is what `Blob`, `fetch` and the like ask for. */
export type OwnTypedArrayOf = { [D in DType]: ReturnType<TypedArrayOf[D]["slice"]> };

export type TypedArray = TypedArrayOf[DType];

/** NumPy's letters: boolean, signed, unsigned, real floating, complex. */
export type Kind = "b" | "i" | "u" | "f" | "c";

export interface DTypeInfo {
  /** The place in `DTYPES`, by which tables and kernels know the dtype. */
  readonly code: number;
  readonly kind: Kind;
  /** Bytes in one element. */
  readonly bytes: number;
  readonly array: {
    new (buffer: ArrayBufferLike, byteOffset: number, length: number): TypedArray;
    readonly BYTES_PER_ELEMENT: number;
    readonly name: string;
  };
}

export const DTYPES = /* @__PURE__ */ Object.keys(INFO satisfies Record<DType, DTypeInfo>) as readonly DType[];

/** `INFO[dtype]`. One property load that sees 13 keys is several times slower in V8 than these comparisons. */
export function info(dtype: DType): DTypeInfo {
  if (dtype === "float64") return INFO.float64;
  if (dtype === "int64") return INFO.int64;
  if (dtype === "float32") return INFO.float32;
  if (dtype === "int32") return INFO.int32;
  if (dtype === "uint8") return INFO.uint8;
  return dtype === "bool" ? INFO.bool : INFO[dtype];
}

export function isDType(value: unknown): value is DType {
  return DTYPES.includes(value as DType);
}

export function isInteger(dtype: DType): dtype is IntegerDType {
  const { kind } = info(dtype);
  return kind === "i" || kind === "u";
}

export function isComplex(dtype: DType): dtype is ComplexDType {
  return dtype === "complex128" || dtype === "complex64";
}

/** Real or complex floating point. */
export function isFloating(dtype: DType): dtype is FloatingDType {
  return dtype === "float64" || dtype === "float32" || isComplex(dtype);
}

/** The least and greatest value of an integer dtype. */
export function integerRange(dtype: IntegerDType): [min: bigint, max: bigint] {
  const { kind, bytes } = info(dtype);
  const span = 1n << BigInt(8 * bytes);
  return kind === "u" ? [0n, span - 1n] : [-span / 2n, span / 2n - 1n];
}

/** A dtype argument. Without a `fallback` it is required. */
export function toDType(fn: string, value: unknown, fallback?: DType): DType {
  if (value == null && fallback) return fallback;
  if (isDType(value)) return value;
  const meant = typeof value === "string" && spelledAs(value);
  if (meant) return meant;
  const hint = typeof value === "string" ? `; ${dtypeAdvice(value)}` : "";
  throw new TypeError(`${fn}: expected a dtype, got ${show(value)}${hint}`);
}

/** The dtype of a typed array, from any realm; `undefined` for other values. */
export function dtypeOfTypedArray(value: unknown): DType | undefined {
  if (!ArrayBuffer.isView(value)) return undefined;
  const tag = (value as TypedArray)[Symbol.toStringTag]?.replace("Clamped", "");
  return DTYPES.find((dtype) => dtype !== "bool" && INFO[dtype].array.name === tag);
}

/** The kinds that each of the standard's dtype categories admits, with bool wherever NumPy takes it too. */
const CATEGORIES = {
  any: "biufc",
  numeric: "iufc",
  "real-valued": "biuf",
  "integer or boolean": "biu",
  integer: "iu",
  "floating-point": "fc",
  "real floating-point": "f",
};

export type Category = keyof typeof CATEGORIES;

/** Refuses a dtype outside a category. */
export function checkCategory(fn: string, dtype: DType, category: Category): void {
  if (!CATEGORIES[category].includes(info(dtype).kind)) {
    throw new TypeError(`${fn}: needs ${category} operands, got ${dtype}`);
  }
}
