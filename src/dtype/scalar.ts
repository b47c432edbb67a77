// JavaScript's scalars and the dtypes that they stand for.
import { toReal } from "../base/args.js";
import type { ComplexDType, DType } from "./dtypes.js";

/** A complex scalar. */
export interface Complex {
  readonly re: number;
  readonly im: number;
}

export type Scalar = boolean | number | bigint | Complex;

/** What an element of `D` comes out as. */
export type ScalarOf<D extends DType> = D extends "bool"
  ? boolean
  : D extends "int64" | "uint64"
    ? bigint
    : D extends ComplexDType
      ? Complex
      : number;

/** Makes a complex scalar. */
export function complex(re: number | bigint = 0, im: number | bigint = 0): Complex {
  return { re: toReal("complex", "re", re), im: toReal("complex", "im", im) };
}

export function isScalar(value: unknown): value is Scalar {
  if (typeof value !== "object") {
    return typeof value === "number" || typeof value === "bigint" || typeof value === "boolean";
  }
  return value !== null && typeof (value as Complex).re === "number" && typeof (value as Complex).im === "number";
}

/** The dtype that a scalar has on its own. */
export function dtypeOfScalar(value: Scalar): DType {
  if (typeof value === "number") return "float64";
  if (typeof value === "bigint") return "int64";
  return typeof value === "boolean" ? "bool" : "complex128";
}
