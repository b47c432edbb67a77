// The dense functions that a task may name. A name is only ever looked up here.
import type { NDArray } from "../../array/ndarray.js";
import type { DType } from "../../dtype/dtypes.js";
import type { Operand } from "../../engine/operands.js";
import { astype } from "../../standard/data-types.js";
import * as elementwise from "../../standard/elementwise/namespace.js";

export type Elementwise = typeof elementwise;

export function isElementwise(name: string): boolean {
  return name === "astype" || Object.keys(elementwise).includes(name);
}

/** Calls the dense function of that name. */
export function applyElementwise(name: string, operands: readonly Operand[], dtype: DType | null): NDArray {
  const functions: Record<string, unknown> = elementwise;
  const dense = (name === "astype" ? astype : functions[name]) as (...args: unknown[]) => NDArray;
  return dtype ? dense(...operands, { dtype }) : dense(...operands);
}
