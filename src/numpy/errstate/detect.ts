// Finds IEEE 754's exceptions from operands and results, since neither JavaScript nor Wasm shows the processor's flags.

import { castTo, toArray } from "../../array/make.js";
import { type NDArray, wrap } from "../../array/ndarray.js";
import { type Expression, single } from "../../backend/expression.js";
import type { Axes } from "../../base/args.js";
import type { Given } from "../../base/signature.js";
import { type DType, info, isFloating, isInteger } from "../../dtype/dtypes.js";
import { isScalar } from "../../dtype/scalar.js";
import { mapElements } from "../../engine/elementwise.js";
import { sourceOf } from "../../memory/source.js";
import type { Strided } from "../../memory/strided.js";
import { finfo } from "../../standard/data-types.js";
import { logical_and, logical_not } from "../../standard/elementwise/bitwise.js";
import {
  equal,
  greater_equal,
  isfinite,
  isinf,
  isnan,
  less,
  not_equal,
} from "../../standard/elementwise/comparison.js";
import { abs } from "../../standard/elementwise/signs.js";
import { any } from "../../standard/statistics/reductions.js";

/** NumPy's names for the exceptions. */
export type Fault = "divide" | "over" | "under" | "invalid";

/** For each exception that an operation can meet, a way to mark the elements that did. */
export type Findings = Partial<Record<Fault, () => NDArray<"bool">>>;

/** Is given the findings of the operation of some name. */
export type Report = (operation: string, findings: Findings) => void;

/** The operand whose 0 is a pole, by primitive. */
const POLES: Record<string, number | undefined> = {
  divide: 1,
  floor_divide: 1,
  remainder: 1,
  fmod: 1,
  reciprocal: 0,
  pow: 0,
};
/** The primitives that give an infinity only at a pole. */
const BOUNDED = /^(log(2|10|1p)?|atanh)$/;
/** The primitives whose exact result is not 0 where no operand is. */
const SHRINKING = /^(multiply|divide|reciprocal|square|pow|exp2?|atan2|ldexp|cast)$/;

const both = (a: NDArray<"bool">, b: NDArray<"bool">) => logical_and(a, b);

function inFloats(name: string, operands: readonly NDArray[], result: NDArray): Findings {
  const finite = () => operands.map((x) => isfinite(x)).reduce(both);
  const atPole = () => {
    const place = POLES[name];
    return place === undefined ? BOUNDED.test(name) : equal(operands[place], 0);
  };
  const findings: Findings = {
    divide: () => logical_and(both(isinf(result), finite()), atPole()),
    over: () => both(both(isinf(result), finite()), logical_not(atPole())),
    invalid: () => operands.map((x) => logical_not(isnan(x))).reduce(both, isnan(result)),
  };
  if (!SHRINKING.test(name)) return findings;
  const tiny = () => less(abs(result), finfo(result as NDArray<"float64">).smallest_normal);
  return { ...findings, under: () => operands.map((x) => not_equal(x, 0)).reduce(both, both(tiny(), finite())) };
}

function inIntegers(name: string, operands: readonly NDArray[], result: NDArray): Findings {
  const place = POLES[name];
  if (place === undefined || name === "pow") return {};
  const divide = () => equal(operands[place], 0);
  if (name !== "floor_divide") return { divide };
  // Only the least integer over -1 gives a negative quotient of two negative operands.
  return { divide, over: () => [...operands, result].map((x) => less(x, 0)).reduce(both) };
}

/** The findings of a conversion. As in NumPy, a float reaches a narrow integer by way of int32, and then wraps in silence. */
export function inCast(fn: string, x: NDArray, dtype: DType): Findings {
  if (!isFloating(x.dtype) || x.dtype === dtype || dtype === "bool") return {};
  if (!isInteger(dtype))
    return info(dtype).bytes < info(x.dtype).bytes ? inFloats("cast", [x], castTo(fn, x, dtype)) : {};
  const limit = dtype === "uint64" ? 2 ** 64 : dtype === "int64" || dtype === "uint32" ? 2 ** 63 : 2 ** 31;
  return { invalid: () => logical_not(both(greater_equal(x, -limit), less(x, limit))) };
}

/** Computes an expression one step at a time, reports on each, and gives the result. */
export function inspectSteps(fn: string, inputs: readonly Strided[], expression: Expression, report: Report): NDArray {
  const values: NDArray[] = inputs.map((x, k) => {
    report("cast", inCast(fn, wrap(x), expression.inputs[k]));
    return castTo(fn, x, expression.inputs[k]);
  });
  for (const { primitive, dtype, result, operands: numbers } of expression.steps) {
    const operands = numbers.map((k) => values[k]);
    if (!primitive) {
      report("cast", inCast(fn, operands[0], result));
      values.push(castTo(fn, operands[0], result));
      continue;
    }
    const dtypes = operands.map((x) => x.dtype);
    const value = mapElements(fn, operands, single(primitive, dtype, dtypes, result));
    report(primitive.name, (isFloating(result) ? inFloats : inIntegers)(primitive.name, operands, value));
    values.push(value);
  }
  return values[values.length - 1];
}

/** The arrays and scalars in an argument, however deep in lists, records or polynomials. */
function operandsIn(fn: string, value: unknown): NDArray[] {
  if (isScalar(value) || sourceOf(fn, value)) return [toArray(fn, value)];
  if (Object(value) !== value) return [];
  const holder = value as Iterable<unknown> | object;
  return (Symbol.iterator in holder ? [...holder] : Object.values(holder)).flatMap((item) => operandsIn(fn, item));
}

/**
 * The findings of a call that adds or multiplies many elements: a NaN or an infinity in its result that no argument
 * accounts for. `byLines` counts only the elements of the first argument that went into each result.
 */
export function inTotals(
  fn: string,
  { out, where, axis, ...args }: Given,
  result: NDArray,
  byLines: boolean,
): Findings {
  if (!isFloating(result.dtype)) return {};
  const operands = operandsIn(fn, args);
  // Only `reduce` goes along the first axis by default, and then its result has axes left.
  const axes = (axis ?? (result.size === 1 ? undefined : 0)) as Axes;
  const nowhere = (test: (x: NDArray) => NDArray<"bool">) =>
    operands.map((x, k) => {
      const found = byLines && k === 0 ? any(test(x), axes, { keepdims: Boolean(args.keepdims) }) : any(test(x));
      return logical_not(found);
    });
  return {
    over: () => nowhere((x) => isinf(x)).reduce(both, isinf(result)),
    invalid: () => nowhere((x) => isnan(x)).reduce(both, isnan(result)),
  };
}
