// The options that every elementwise function takes.
import { checkKeepsImaginary } from "../array/lossless.js";
import { inOrder } from "../array/make.js";
import { NDArray } from "../array/ndarray.js";
import { castStep, Expression } from "../backend/expression.js";
import type { Arguments } from "../base/signature.js";
import { type Casting, checkCasting, toCasting } from "../dtype/casting.js";
import type { DType } from "../dtype/dtypes.js";
import type { Strided } from "../memory/strided.js";
import { mapElements } from "./elementwise.js";
import { deliverWhere } from "./masks.js";
import { commonDType, type Operand } from "./operands.js";
import * as arg from "./parameters.js";

/** As in NumPy, `null` is no rule. */
const toRule = /* @__PURE__ */ Object.assign(
  (fn: string, _: string, value: unknown) => toCasting(fn, value ?? "null"),
  { takesNull: true },
);

/** The keyword-only parameters. */
export const KEYWORDS = {
  "dtype?": arg.dtype,
  "where?": arg.array,
  "casting?": toRule,
  "order?": arg.order,
  "subok?": arg.flag,
};

/** The checked options of a call. */
export type Options = Arguments<typeof KEYWORDS> & { out?: NDArray };

/** Refuses operands that a `casting` rule does not let become `dtype`. A scalar beside an array is weak, and passes. */
export function checkOperands(fn: string, operands: readonly Operand[], dtype: DType, casting: Casting): void {
  const arrays = operands.filter((x) => x instanceof NDArray);
  // A scalar has no width of its own to lose.
  const rule = arrays.length === 0 && casting === "safe" ? "same_kind" : casting;
  for (const x of arrays.length > 0 ? arrays : operands) {
    const own = commonDType([x]);
    checkCasting(fn, own, dtype, rule);
    checkKeepsImaginary(fn, own, dtype);
  }
}

/** `mapElements` under the options of a call. */
export function mapWith(
  fn: string,
  inputs: readonly Strided[],
  expression: Expression,
  { out, where, casting, order }: Options,
): NDArray {
  let computed = expression;
  if (casting && out && out.dtype !== expression.result) {
    const { steps, result } = expression;
    checkCasting(fn, result, out.dtype, casting);
    checkKeepsImaginary(fn, result, out.dtype);
    computed = new Expression(expression.inputs, [
      ...steps,
      castStep(inputs.length + steps.length - 1, result, out.dtype),
    ]);
  }
  const result = where
    ? deliverWhere(fn, mapElements(fn, inputs, computed), where, out)
    : mapElements(fn, inputs, computed, out);
  if (out || !order) return result;
  return inOrder(
    fn,
    result,
    order,
    inputs.find((x) => x.dims.length === result.ndim),
  );
}
