// The options of a generalized ufunc, such as `matmul`: a function of the core axes of two operands, whose others broadcast.
import { castTo, toOut } from "../array/make.js";
import { type NDArray, wrap } from "../array/ndarray.js";
import { copyInOrder, type Order } from "../array/order.js";
import { assign } from "../backend/assign.js";
import { type Int, toInts } from "../base/args.js";
import { AxisError, show, showList, ValueError } from "../base/errors.js";
import type { Arguments, Reader } from "../base/signature.js";
import { type Casting, checkCasting } from "../dtype/casting.js";
import type { DType, DTypeLike } from "../dtype/dtypes.js";
import { promote } from "../dtype/promotion.js";
import { allAxes, otherAxes, permuted, toAxes } from "../layout/axes.js";
import type { Dims } from "../layout/shape.js";
import * as arg from "./parameters.js";

/** The options of `matmul` and `vecdot`. */
export interface GufuncOptions<T extends DTypeLike, O extends DType> {
  /** An array to write the result to, and return. */
  out?: NDArray<O> | null;
  /** The dtype to compute in. */
  dtype?: T | null;
  /** The axes that make the vectors or matrices of `x1`, of `x2` and of the result, in place of the last ones. */
  axes?: readonly (Int | readonly Int[])[] | null;
  /** Which conversions to `dtype` and to `out` are allowed; `"same_kind"` by default. */
  casting?: Casting;
  /** `"F"` lays a new result out by columns. */
  order?: Order | null;
  /** Has no effect. */
  subok?: boolean;
}

/** A list with the core axes of each operand, and of the result. */
export const coreAxes: Reader<Dims[]> = (fn, name, value) => {
  if (!Array.isArray(value)) throw new TypeError(`${fn}: ${name} must be a list, got ${show(value)}`);
  return Array.from(value, (entry) => toInts(fn, name, entry));
};

/** Refuses `axis` and `keepdims`, as NumPy does for a function with a matrix in its signature. */
function onlyForVectors(fn: string, name: string): never {
  throw new TypeError(
    `${fn}: ${name} is only for functions of vectors alone, such as vecdot; use axes to say where the matrices lie`,
  );
}

export const GUFUNC_OPERANDS = { x1: arg.array, x2: arg.array, "out?": arg.out };
export const GUFUNC_KEYWORDS = {
  "axes?": coreAxes,
  "dtype?": arg.dtype,
  "casting?": arg.casting,
  "order?": arg.order,
  "subok?": arg.flag,
  "axis?": onlyForVectors,
  "keepdims?": onlyForVectors,
};

/** The axes of an array with `ndim`, in the order that puts the `count` core axes last. */
function coreLast(fn: string, ndim: number, core: Dims, count: number): Dims {
  if (core.length !== count) throw new AxisError(`${fn}: needs ${count} core axes there, got ${showList(core)}`);
  const axes = toAxes(fn, core, ndim, "axes");
  return [...otherAxes(axes, ndim), ...axes];
}

/**
 * Applies the options around `compute`, which finds the core axes last in its operands, and puts them last in its result.
 * `counts` has how many of them each operand has, and the result.
 */
export function applyGufunc(
  fn: string,
  args: Omit<Arguments<typeof GUFUNC_OPERANDS & typeof GUFUNC_KEYWORDS>, "axis" | "keepdims">,
  counts: readonly [number, number, number],
  compute: (a: NDArray, b: NDArray, dtype: DType) => NDArray,
): NDArray {
  const { x1, x2, out, axes, casting = "same_kind", dtype = promote(x1.dtype, x2.dtype) } = args;
  if (axes && axes.length !== 2 && axes.length !== 3)
    throw new ValueError(`${fn}: axes needs an entry for each operand and for the result, got ${axes.length}`);
  const [a, b] = [x1, x2].map((x, k) => {
    checkCasting(fn, x.dtype, dtype, casting);
    const operand = args.dtype ? castTo(fn, x, dtype) : x;
    return axes ? operand.withLayout(permuted(operand, coreLast(fn, x.ndim, axes[k], counts[k]))) : operand;
  });
  const core = axes?.[2] ?? allAxes(counts[2]).map((i) => i - counts[2]);
  const computed = compute(a, b, dtype);
  const order = coreLast(fn, computed.ndim, core, counts[2]);
  const result = computed.withLayout(
    permuted(
      computed,
      order.map((_, axis) => order.indexOf(axis)),
    ),
  );
  if (!out) return args.order === "F" || axes?.[2] ? wrap(copyInOrder(fn, result, dtype, args.order ?? "C")) : result;

  checkCasting(fn, dtype, out.dtype, casting);
  // `out` may be larger along the axes that broadcast.
  const extra = out.ndim - result.ndim;
  const isCore = (axis: number) => order.indexOf(axis) >= result.ndim - counts[2];
  const fits = (length: number, axis: number) => length === out.dims[extra + axis] || (length === 1 && !isCore(axis));
  if (extra < 0 || !result.dims.every(fits)) toOut(fn, out, out.dtype, result.dims);
  assign(fn, out, result);
  return out;
}
