// Conversions between dtypes, and questions about them.

import { checkKeepsImaginary } from "../array/lossless.js";
import { allocate, toArray } from "../array/make.js";
import { type ArrayLike, type NDArray, wrap } from "../array/ndarray.js";
import { copyInOrder, liesInOrder, type Order } from "../array/order.js";
import type { SparseCast } from "../array/sparse-calls.js";
import { type Args, type Device, toChoice } from "../base/args.js";
import { define } from "../base/define.js";
import { ValueError } from "../base/errors.js";
import { allowsCast, type Casting, checkCasting } from "../dtype/casting.js";
import {
  type Canonical,
  type DType,
  type DTypeLike,
  type FloatingDType,
  type IntegerDType,
  info,
  integerRange,
  isDType,
  isFloating,
  isInteger,
  type NameOf,
  type RealFloatingDType,
  toDType,
} from "../dtype/dtypes.js";
import { derive } from "../dtype/promotion.js";
import type { ScalarOf } from "../dtype/scalar.js";
import { commonDType, toOperand } from "../engine/operands.js";
import * as arg from "../engine/parameters.js";

/** The options of `astype`. */
export interface AstypeOptions {
  /** With `false`, an array that has the dtype and order already is returned as it is. */
  copy?: boolean;
  /** The only device is `"cpu"`. */
  device?: Device | null;
  /** The layout in memory; by rows by default. */
  order?: Order;
  /** Which conversions are allowed; any by default. */
  casting?: Casting;
  /** It changes nothing, since arrays have no subclasses. */
  subok?: boolean;
}

/** The arguments of `astype` after the dtype. */
export type AstypeArgs = Args<[order: Order, casting: Casting, subok: boolean, copy: boolean], AstypeOptions>;

/**
 * A copy of an array in another dtype. Floats are truncated towards zero, and integers wrap.
 * @param x - The array.
 * @param dtype - The dtype of the result.
 * @param order - The layout in memory; by rows by default.
 * @param casting - Which conversions are allowed; any by default.
 * @param copy - With `false`, an array that has the dtype and order already is returned as it is.
 * @throws TypeError if imaginary parts would be dropped, or `casting` forbids the conversion.
 * @example
 * np.astype([1.7, -1.7], "int32"); // array([ 1, -1], dtype=int32)
 */
export const astype: SparseCast & {
  <T extends DTypeLike>(x: ArrayLike, dtype: T, ...rest: AstypeArgs): NDArray<Canonical<T>>;
  <T extends DTypeLike>(x: ArrayLike, options: AstypeOptions & { dtype: T }): NDArray<Canonical<T>>;
} = /* @__PURE__ */ define(
  "astype",
  {
    x: arg.array,
    dtype: arg.dtype,
    "order?": arg.order,
    "casting?": arg.casting,
    "subok?": arg.flag,
    "copy?": arg.flag,
  },
  { "device?": arg.device },
  ({ x, dtype, order, casting, copy = true }, fn) => {
    if (casting) checkCasting(fn, x.dtype, dtype, casting);
    checkKeepsImaginary(fn, x.dtype, dtype);
    return !copy && dtype === x.dtype && liesInOrder(x, order) ? x : wrap(copyInOrder(fn, x, dtype, order));
  },
);

/**
 * The dtype that one of NumPy's spellings stands for.
 * @param dtype - A name or a type code, such as `"double"` or `"<f4"`.
 * @param align - Has no effect: it pads the fields of a structured dtype.
 * @param copy - Has no effect, since a dtype is a string.
 * @throws TypeError if it is none of the 13 dtypes.
 * @example
 * np.dtype("<f4"); // 'float32'
 */
export const dtype: <T extends DTypeLike>(
  dtype: T,
  ...rest: Args<[align: boolean, copy: boolean], { align?: boolean; copy?: boolean }>
) => Canonical<T> = /* @__PURE__ */ define(
  "dtype",
  { dtype: arg.dtype, "align?": arg.flag, "copy?": arg.flag },
  (args) => args.dtype as never,
);

/** Reads an argument that is a dtype, or an array that has one. */
function ownDType(fn: string, _: string, value: unknown): DType {
  return typeof value === "string" ? toDType(fn, value) : toArray(fn, value).dtype;
}

/**
 * Whether one dtype converts to another under a rule.
 * @param from - A dtype, or an array that has one.
 * @param to - The other dtype.
 * @param casting - The rule. By default it is `"safe"`: promoting the two must give `to`.
 * @throws TypeError if either is no dtype.
 * @example
 * np.can_cast("int32", "float64"); // true
 * np.can_cast("float64", "float32"); // false
 */
export const can_cast: (
  from: DTypeLike | ArrayLike,
  ...rest:
    | [to: DTypeLike, ...Args<[casting: Casting], { casting?: Casting }>]
    | [options: { to: DTypeLike; casting?: Casting }]
) => boolean = /* @__PURE__ */ define(
  "can_cast",
  { "from|from_": ownDType, to: arg.dtype, "casting?": arg.casting },
  ({ from, to, casting }, fn) => allowsCast(fn, from, to, casting),
);

/**
 * The dtype in which arrays, dtypes and scalars meet. A scalar beside the others counts only by its kind.
 * @param arrays_and_dtypes - The operands.
 * @throws ValueError if there are none.
 * @example
 * np.result_type("int8", "uint8"); // 'int16'
 * np.result_type("float32", 0.5); // 'float32'
 */
export const result_type: (...arrays_and_dtypes: (DTypeLike | ArrayLike)[]) => DType = /* @__PURE__ */ define(
  "result_type",
  { "...operands": arg.list },
  ({ operands }, fn) => {
    if (operands.length === 0) throw new ValueError(`${fn}: needs at least one array or dtype`);
    return commonDType(
      operands.map((x) => (typeof x === "string" ? allocate(fn, toDType(fn, x), [0]) : toOperand(fn, x))),
    );
  },
);

const KINDS = {
  bool: "b",
  "signed integer": "i",
  "unsigned integer": "u",
  integral: "iu",
  "real floating": "f",
  "complex floating": "c",
  numeric: "iufc",
};

/** A family of dtypes, or one dtype. */
export type DTypeKind = keyof typeof KINDS | DType;

type Kinds = DTypeKind | readonly DTypeKind[];

/**
 * Whether a dtype is of a kind.
 * @param dtype - The dtype.
 * @param kind - A family such as `"integral"` or `"real floating"`, a dtype, or a list of which any will do.
 * @throws ValueError if a kind is unknown.
 * @example
 * np.isdtype("uint8", "integral"); // true
 */
export const isdtype: {
  (dtype: DTypeLike, kind: Kinds | { kind: Kinds }): boolean;
  (options: { dtype: DTypeLike; kind: Kinds }): boolean;
} = /* @__PURE__ */ define("isdtype", { dtype: arg.dtype, kind: arg.unchecked }, (args, fn) => {
  const families = Object.keys(KINDS) as (keyof typeof KINDS)[];
  const matches = (kind: unknown) =>
    isDType(kind)
      ? kind === args.dtype
      : KINDS[toChoice(fn, "kind", kind ?? "", families)].includes(info(args.dtype).kind);
  return [args.kind].flat().map(matches).includes(true);
});

/** The limits of a floating-point dtype. The first six are the standard's; the others are NumPy's, and not enumerable. */
export interface FloatInfo {
  readonly bits: number;
  /** The distance from 1 to the next greater number. */
  readonly eps: number;
  readonly max: number;
  /** The most negative finite number. */
  readonly min: number;
  readonly smallest_normal: number;
  readonly dtype: RealFloatingDType;
  /** The same as `smallest_normal`. */
  readonly tiny: number;
  readonly smallest_subnormal: number;
  /** The distance from 1 to the next smaller number. */
  readonly epsneg: number;
  /** How many decimal digits are always kept. */
  readonly precision: number;
  /** `10 ** -precision`. */
  readonly resolution: number;
  /** The bits of the fraction. */
  readonly nmant: number;
  /** The bits of the exponent. */
  readonly nexp: number;
  /** The least power of 2 that is a normal number. */
  readonly minexp: number;
  /** The least power of 2 that overflows. */
  readonly maxexp: number;
}

function floatLimits(dtype: RealFloatingDType): FloatInfo {
  const [nmant, nexp, precision, resolution] =
    dtype === "float32" ? [23, 8, 6, Math.fround(1e-6)] : [52, 11, 15, 1e-15];
  const maxexp = 2 ** (nexp - 1);
  const [eps, minexp] = [2 ** -nmant, 2 - maxexp];
  const [max, tiny] = [(2 - eps) * 2 ** (maxexp - 1), 2 ** minexp];
  const standard = { bits: 8 * info(dtype).bytes, eps, max, min: -max, smallest_normal: tiny, dtype };
  const others = {
    tiny,
    smallest_subnormal: tiny * eps,
    epsneg: eps / 2,
    precision,
    resolution,
    nmant,
    nexp,
    minexp,
    maxexp,
  };
  for (const [key, value] of Object.entries(others)) Object.defineProperty(standard, key, { value });
  return standard as typeof standard & typeof others;
}

/**
 * The limits of a floating-point dtype, or of the parts of a complex one.
 * @param type - The dtype, or an array that has it.
 * @throws ValueError if the dtype is not floating-point.
 * @example
 * np.finfo("float64").eps; // 2.220446049250313e-16
 */
export const finfo: (type: NameOf<FloatingDType> | NDArray<FloatingDType>) => FloatInfo = /* @__PURE__ */ define(
  "finfo",
  { "type|dtype": ownDType },
  ({ type }, fn) => {
    if (!isFloating(type)) throw new ValueError(`${fn}: needs a floating-point dtype, got ${type}`);
    return floatLimits(derive("real", type));
  },
);

/** The limits of an integer dtype, as its elements come out. */
export interface IntegerInfo<D extends IntegerDType = IntegerDType> {
  readonly bits: number;
  readonly max: ScalarOf<D>;
  readonly min: ScalarOf<D>;
  readonly dtype: D;
}

/**
 * The limits of an integer dtype; `bigint`s for the 64-bit ones.
 * @param type - The dtype, or an array that has it.
 * @throws ValueError if the dtype is not an integer.
 * @example
 * np.iinfo("int8"); // { bits: 8, max: 127, min: -128, dtype: 'int8' }
 */
export const iinfo: {
  <D extends IntegerDType>(type: D | NDArray<D>): IntegerInfo<D>;
  <T extends NameOf<IntegerDType>>(type: T): IntegerInfo<Canonical<T> & IntegerDType>;
} = /* @__PURE__ */ define("iinfo", { "type|int_type": ownDType }, ({ type }, fn) => {
  if (!isInteger(type)) throw new ValueError(`${fn}: needs an integer dtype, got ${type}`);
  const bits = 8 * info(type).bytes;
  const [min, max] = integerRange(type).map((limit) => (bits === 64 ? limit : Number(limit)));
  return { bits, max, min, dtype: type };
});
