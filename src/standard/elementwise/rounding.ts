// Rounding. Integers stay as they are.

import { allocate, deliver } from "../../array/make.js";
import { type ArrayLike, NDArray } from "../../array/ndarray.js";
import type { SparseMap } from "../../array/sparse-calls.js";
import type { DTypeOf, Result } from "../../array/types.js";
import { single } from "../../backend/expression.js";
import * as backend from "../../backend/operations.js";
import * as primitives from "../../backend/primitives.js";
import { type Int, toInt } from "../../base/args.js";
import { define } from "../../base/define.js";
import { OverflowError } from "../../base/errors.js";
import { type Canonical, type DType, type DTypeLike, info, isFloating } from "../../dtype/dtypes.js";
import { derive } from "../../dtype/promotion.js";
import * as arg from "../../engine/parameters.js";
import { unary } from "../../engine/ufunc.js";
import { KEYWORDS } from "../../engine/ufunc-options.js";
import type { ElementwiseOptions } from "../../engine/ufunc-types.js";
import { fromScalar } from "../../memory/element.js";
import { any } from "../statistics/reductions.js";
import { partsOf } from "./complex.js";
import { remainder } from "./division.js";

/**
 * Each element rounded up. Integers stay as they are.
 * @param x - The array.
 * @param options - `out` takes the result, `dtype` is the dtype to compute it in, and `where` masks it.
 * @throws TypeError for complex numbers, or if `out` cannot hold the result.
 * @example
 * np.ceil([-1.5, 1.2]); // array([-1.,  2.])
 */
export const ceil = /* @__PURE__ */ unary({
  name: "ceil",
  primitive: primitives.ceil,
  accepts: "real-valued",
  gives: "same",
});

/**
 * Each element rounded down. Integers stay as they are.
 * @param x - The array.
 * @param options - `out` takes the result, `dtype` is the dtype to compute it in, and `where` masks it.
 * @throws TypeError for complex numbers, or if `out` cannot hold the result.
 * @example
 * np.floor([-1.5, 1.7]); // array([-2.,  1.])
 */
export const floor = /* @__PURE__ */ unary({
  name: "floor",
  primitive: primitives.floor,
  accepts: "real-valued",
  gives: "same",
});

/**
 * Each element rounded towards zero. Integers stay as they are.
 * @param x - The array.
 * @param options - `out` takes the result, `dtype` is the dtype to compute it in, and `where` masks it.
 * @throws TypeError for complex numbers, or if `out` cannot hold the result.
 * @example
 * np.trunc([-1.7, 1.7]); // array([-1.,  1.])
 */
export const trunc = /* @__PURE__ */ unary({
  name: "trunc",
  primitive: primitives.trunc,
  accepts: "real-valued",
  gives: "same",
});

/** `round` to no decimals. */
export const toWhole = /* @__PURE__ */ unary({
  name: "round",
  primitive: primitives.round,
  accepts: "any",
  gives: "same",
});

/** The arguments of `round` after the array, when it is to a number of decimals. */
export type RoundArgs<O extends DType> =
  | [decimals: number | bigint, out?: NDArray<O> | null | { out?: NDArray<O> | null }]
  | [options: { decimals?: Int; out?: NDArray<O> | null }];

/** As NumPy rounds: scaled by a power of ten, rounded, and scaled back. The 64-bit integers are rounded exactly. */
function toDecimals(fn: string, x: NDArray, decimals: number): NDArray {
  if (!isFloating(x.dtype) && decimals > 0) return x.copy();
  const exact = !isFloating(x.dtype) && info(x.dtype).bytes === 8;
  const dtype = exact ? x.dtype : isFloating(x.dtype) ? derive("real", x.dtype) : "float64";
  const scale = exact
    ? fromScalar(fn, decimals < -19 ? 0n : 10n ** BigInt(-decimals), "uint64")
    : fromScalar(fn, Number(`1e${Math.min(400, Math.abs(decimals))}`), dtype);
  const expression = single(decimals > 0 ? primitives.round_fine : primitives.round_coarse, dtype, [dtype, dtype]);
  const out = allocate(fn, x.dtype, x.dims);
  const targets = partsOf(out);
  for (const [k, part] of partsOf(x).entries()) backend.map(fn, targets[k], [part, scale], expression);
  // A multiple of 10 that has wrapped is no longer one.
  if (exact && any(remainder(out, 10)).item())
    throw new OverflowError(`${fn}: an element rounded to ${decimals} decimals does not fit ${x.dtype}`);
  return out;
}

/**
 * Rounds to the nearest whole number, or to a number of decimals. Ties go to even.
 * @param x - The array.
 * @param decimals - How many digits to keep after the point; if it is negative, how many to clear before it.
 * @param out - An array to write the result to.
 * @throws OverflowError if a rounded 64-bit integer does not fit its dtype.
 * @example
 * np.round([0.5, 1.5, 2.567]); // array([0., 2., 3.])
 * np.round([2.567], 2); // array([2.57])
 */
export const round: SparseMap<"same", [decimals?: number | bigint]> & {
  <D extends DType>(x: NDArray<D>, decimals?: number | bigint): NDArray<D>;
  <X extends ArrayLike, T extends DTypeLike = DTypeOf<X>, O extends DType = Canonical<T>>(
    x: X,
    options?: ElementwiseOptions<T, O>,
  ): Result<O>;
  <X extends ArrayLike, O extends DType = DTypeOf<X>>(x: X, ...rest: RoundArgs<O>): Result<O>;
} = /* @__PURE__ */ define(
  "round",
  { "x|a": arg.array, "decimals?": arg.unchecked, "out?": arg.out },
  KEYWORDS,
  (args, fn) => {
    const { x, decimals: second } = args;
    // Copying the options costs as much as a small call.
    const count = Object.keys(args).length;
    if (count === 1) return toWhole(x);
    if (count === 2 && typeof second === "number" && second) return toDecimals(fn, x, toInt(fn, "decimals", second));
    const { x: _x, decimals: _decimals, ...options } = args;
    // As with the other elementwise functions, an array in second place is `out`, unless it could not hold the result.
    const isOut = !options.out && (second instanceof NDArray ? second.ndim >= x.ndim : ArrayBuffer.isView(second));
    if (isOut) return toWhole(x, { ...options, out: arg.out(fn, "out", second) });
    const decimals = toInt(fn, "decimals", second, 0);
    if (decimals === 0) return toWhole(x, options);
    const { out, ...others } = options;
    const [other] = Object.keys(others);
    if (other) throw new TypeError(`${fn}: takes ${other} only when decimals is 0`);
    return deliver(fn, toDecimals(fn, x, decimals), out);
  },
);
