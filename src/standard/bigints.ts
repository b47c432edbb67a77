// Integer arguments that must keep every digit, beyond 2^53 too.
import { toArray, toArrayOf } from "../array/make.js";
import type { NDArray } from "../array/ndarray.js";
import { toInt, toInts, unwrap } from "../base/args.js";
import { type DType, isInteger } from "../dtype/dtypes.js";
import { promote } from "../dtype/promotion.js";
import { isScalar } from "../dtype/scalar.js";
import { checkInteger } from "../memory/element.js";
import { max, min } from "./statistics/reductions.js";

/** `toInt`, as a `bigint`. */
export function toBigInt(fn: string, name: string, value: unknown, fallback?: number): bigint {
  const scalar = unwrap(value);
  return typeof scalar === "bigint" ? scalar : BigInt(toInt(fn, name, scalar, fallback));
}

/** `toInts`, as a list of `bigint`. */
export function toBigInts(fn: string, name: string, value: unknown): bigint[] {
  const scalar = unwrap(value);
  if (typeof scalar !== "object" || scalar === null) return [toBigInt(fn, name, scalar)];
  // `toInts` refuses whatever is no list of integers.
  if (!Array.isArray(scalar)) toInts(fn, name, scalar);
  return [...(scalar as Iterable<unknown>)].map((entry) => toBigInt(fn, name, entry));
}

/** The greatest or the least element of an integer array that is not empty. */
export function extremeOf(x: NDArray, greatest: boolean): bigint {
  return BigInt((greatest ? max(x) : min(x)).item() as number | bigint);
}

/** `toArrayOf`, except that an array of integers which `dtype` cannot hold is an `OverflowError` and does not wrap. */
export function toFitting<D extends DType>(fn: string, value: unknown, dtype: D): NDArray<D> {
  const x = toArrayOf(fn, value, dtype);
  if (!isInteger(dtype) || x.size === 0 || Array.isArray(value) || isScalar(value)) return x;
  const given = toArray(fn, value);
  if (isInteger(given.dtype) && promote(given.dtype, dtype) !== dtype) {
    for (const greatest of [false, true]) checkInteger(fn, extremeOf(given, greatest), dtype);
  }
  return x;
}
