import { type DType, type FloatingDType, type INFO, info, isFloating } from "./dtypes.js";
import { type Complex, dtypeOfScalar, type Scalar } from "./scalar.js";

const b1 = "bool";
const i1 = "int8";
const i2 = "int16";
const i4 = "int32";
const i8 = "int64";
const u1 = "uint8";
const u2 = "uint16";
const u4 = "uint32";
const u8 = "uint64";
const f4 = "float32";
const f8 = "float64";
const c8 = "complex64";
const cX = "complex128";

// The standard's lattice, completed as in NumPy 2. Columns are in the order of the rows.
// biome-ignore format: a table
const PROMOTION = {
  bool:       [b1, i1, i2, i4, i8, u1, u2, u4, u8, f4, f8, c8, cX],
  int8:       [i1, i1, i2, i4, i8, i2, i4, i8, f8, f4, f8, c8, cX],
  int16:      [i2, i2, i2, i4, i8, i2, i4, i8, f8, f4, f8, c8, cX],
  int32:      [i4, i4, i4, i4, i8, i4, i4, i8, f8, f8, f8, cX, cX],
  int64:      [i8, i8, i8, i8, i8, i8, i8, i8, f8, f8, f8, cX, cX],
  uint8:      [u1, i2, i2, i4, i8, u1, u2, u4, u8, f4, f8, c8, cX],
  uint16:     [u2, i4, i4, i4, i8, u2, u2, u4, u8, f4, f8, c8, cX],
  uint32:     [u4, i8, i8, i8, i8, u4, u4, u4, u8, f8, f8, cX, cX],
  uint64:     [u8, f8, f8, f8, f8, u8, u8, u8, u8, f8, f8, cX, cX],
  float32:    [f4, f4, f4, f8, f8, f4, f4, f8, f8, f4, f8, c8, cX],
  float64:    [f8, f8, f8, f8, f8, f8, f8, f8, f8, f8, f8, cX, cX],
  complex64:  [c8, c8, c8, cX, cX, c8, c8, cX, cX, c8, cX, c8, cX],
  complex128: [cX, cX, cX, cX, cX, cX, cX, cX, cX, cX, cX, cX, cX],
} as const;

// biome-ignore format: a table
const DERIVED = {
  //        b1  i1  i2  i4  i8  u1  u2  u4  u8  f4  f8  c8  cX
  same:    [b1, i1, i2, i4, i8, u1, u2, u4, u8, f4, f8, c8, cX],
  sum:     [i8, i8, i8, i8, i8, u8, u8, u8, u8, f4, f8, c8, cX],
  numeric: [i1, i1, i2, i4, i8, u1, u2, u4, u8, f4, f8, c8, cX],
  float:   [f4, f4, f4, f8, f8, f4, f4, f8, f8, f4, f8, c8, cX],
  inexact: [f8, f8, f8, f8, f8, f8, f8, f8, f8, f4, f8, c8, cX],
  double:  [f8, f8, f8, f8, f8, f8, f8, f8, f8, f8, f8, cX, cX],
  real:    [b1, i1, i2, i4, i8, u1, u2, u4, u8, f4, f8, f4, f8],
  complex: [cX, cX, cX, cX, cX, cX, cX, cX, cX, c8, cX, c8, cX],
  bool:    [b1, b1, b1, b1, b1, b1, b1, b1, b1, b1, b1, b1, b1],
} as const;

type Code<D extends DType> = (typeof INFO)[D]["code"];

/** The dtype in which arrays of `A` and `B` meet. */
export type Promote<A extends DType, B extends DType> = (typeof PROMOTION)[A][Code<B>];

/** The dtype in which arrays of `a` and `b` meet. */
export function promote<A extends DType, B extends DType>(a: A, b: B): Promote<A, B> {
  return ((a as DType) === b ? a : PROMOTION[a][info(b).code]) as Promote<A, B>;
}

/**
 * How one dtype follows from another:
 * - `sum`: integers widen to 64 bits (`sum`, `prod`, `trace`);
 * - `numeric`: bool becomes int8 (`pow`, `floor_divide`);
 * - `float`: the smallest float that holds the values (`sin`, `sqrt`);
 * - `inexact`: integers become float64 (`divide`, `mean`, `linalg`);
 * - `double`: the double precision of the same kind, or float64 (`float_power`, `cov`);
 * - `real`, `complex`: the counterpart of the same precision.
 */
export type Derivation = keyof typeof DERIVED;

/** The dtype that follows from `D` by the rule `R`. */
export type Derive<R extends Derivation, D extends DType> = R extends "same"
  ? D
  : R extends "bool"
    ? "bool"
    : (typeof DERIVED)[R][Code<D>];

/** The dtype that follows from `dtype` by `rule`. */
export function derive<R extends Derivation, D extends DType>(rule: R, dtype: D): Derive<R, D> {
  return DERIVED[rule][info(dtype).code] as Derive<R, D>;
}

/** A `number` that is not a literal may or may not be whole, so it gives both answers. */
type WithNumber<D extends DType, N extends number> = number extends N
  ? D | "float64"
  : `${N}` extends `${bigint}`
    ? D
    : "float64";

/** The dtype in which an array of `D` meets the weak scalar `S`. */
export type PromoteWeak<D extends DType, S> = S extends Complex
  ? Derive<"complex", D>
  : D extends FloatingDType
    ? D
    : S extends number
      ? D extends "bool"
        ? "float64"
        : WithNumber<D, S>
      : S extends bigint
        ? D extends "bool"
          ? "int64"
          : D
        : D;

/** The dtype in which an array of `dtype` meets a weak scalar. */
export function promoteWeak(dtype: DType, scalar: Scalar): DType {
  if (typeof scalar === "object") return derive("complex", dtype);
  if (dtype === "bool") return dtypeOfScalar(scalar);
  return typeof scalar !== "number" || isFloating(dtype) || Number.isInteger(scalar) ? dtype : "float64";
}

/** Whether `from` converts to `to` by NumPy's `same_kind` rule, which `out` follows. */
export function castsWithinKind(from: DType, to: DType): boolean {
  return from === to || "buifc".indexOf(info(from).kind) <= "buifc".indexOf(info(to).kind);
}

/** The double-precision dtype in which results of `dtype` are computed. */
export function doubleOf(dtype: DType): DType {
  return derive("double", dtype);
}
