import { checkConvertible } from "../../array/lossless.js";
import { castTo } from "../../array/make.js";
import { type ArrayLike, NDArray } from "../../array/ndarray.js";
import type { DTypeOf, Result } from "../../array/types.js";
import { applied, castStep, Expression, type Primitive } from "../../backend/expression.js";
import * as primitives from "../../backend/primitives.js";
import type { Args } from "../../base/args.js";
import { define } from "../../base/define.js";
import { OverflowError } from "../../base/errors.js";
import {
  type Canonical,
  type DType,
  type DTypeLike,
  info,
  integerRange,
  isFloating,
  isInteger,
} from "../../dtype/dtypes.js";
import { promote } from "../../dtype/promotion.js";
import { dataOf, type Operand } from "../../engine/operands.js";
import * as arg from "../../engine/parameters.js";
import { checkOperands, KEYWORDS, mapWith } from "../../engine/ufunc-options.js";
import type { ElementwiseOptions } from "../../engine/ufunc-types.js";
import { extremeOf } from "../bigints.js";

type Bound = ArrayLike | null;

/** The arguments of `clip` after the array. */
export type ClipArgs<O extends DType, T extends DTypeLike = never> = Args<
  [min: Bound, max: Bound],
  { min?: Bound; max?: Bound; a_min?: Bound; a_max?: Bound } & ElementwiseOptions<T, O>
>;

/** Whether a scalar bound lies beyond all that an integer dtype holds, on its own side. */
function isIdle(bound: Operand, dtype: DType, lower: boolean): boolean {
  if (!isInteger(dtype) || (typeof bound !== "number" && typeof bound !== "bigint")) return false;
  const [least, greatest] = integerRange(dtype);
  return lower ? bound <= least : bound >= greatest;
}

/** Refuses an array of integer bounds that would push an element out of `dtype`, where it would wrap. */
function checkReach(fn: string, bound: NDArray, dtype: DType, lower: boolean): void {
  if (bound.size === 0 || promote(dtype, bound.dtype) === dtype) return;
  const [least, greatest] = isInteger(dtype) ? integerRange(dtype) : [0n, 1n];
  const extreme = extremeOf(bound, lower);
  if (lower ? extreme > greatest : extreme < least) {
    throw new OverflowError(`${fn}: the bound ${extreme} does not fit ${dtype}; widen the array with astype first`);
  }
}

/** The primitive for one side. A bound of the other signedness arrives wrapped, and is idle where its top bit is set. */
function primitiveFor(working: DType, bound: DType, lower: boolean): Primitive {
  if (lower) return working === "uint64" && info(bound).kind === "i" ? primitives.maximum_mixed : primitives.maximum;
  return working === "int64" && bound === "uint64" ? primitives.minimum_mixed : primitives.minimum;
}

/** The dtype in which an array of `dtype` is compared with a lower and an upper bound, and the steps that do it. */
export function planClip(fn: string, dtype: DType, bounds: readonly (Operand | null)[]) {
  const active = bounds.flatMap((bound, side) =>
    bound === null || isIdle(bound, dtype, side === 0) ? [] : [{ bound, side }],
  );
  // Integer bounds of a wider dtype are compared in that dtype, so that they do not wrap.
  let working = dtype;
  for (const { bound, side } of active) {
    if (isFloating(dtype) || !(bound instanceof NDArray) || !isInteger(bound.dtype)) continue;
    checkReach(fn, bound, dtype, side === 0);
    const common = promote(working, bound.dtype);
    working = isInteger(common) ? common : working === "uint64" ? working : "int64";
  }
  const sides = active.map(({ bound, side }) => {
    const data = dataOf(fn, bound, dtype);
    checkConvertible(fn, data, dtype);
    return { side, data, primitive: primitiveFor(working, data.dtype, side === 0) };
  });
  return { working, sides };
}

const expressions = /* @__PURE__ */ new Map<string, Expression>();

/** The expression that applies each of `sides` with its bound, in `working`. It is kept, since compiling it costs as much as a small call. */
function clipping(dtype: DType, working: DType, sides: readonly Primitive[]): Expression {
  const key = `${dtype} ${working} ${sides[0]?.name} ${sides[1]?.name}`;
  const known = expressions.get(key);
  if (known) return known;
  const inputs = [working, ...sides.map(() => working)];
  const steps = sides.map((primitive, k) => applied(primitive, working, [k === 0 ? 0 : inputs.length, k + 1]));
  if (working !== dtype) steps.push(castStep(inputs.length + steps.length - 1, working, dtype));
  const made = new Expression(inputs, steps);
  expressions.set(key, made);
  return made;
}

/**
 * The elements held between two bounds. The result has the dtype of the array, whatever those of the bounds are.
 * @param x - The array.
 * @param min - The lower bound, or `null` for none. It broadcasts with the array.
 * @param max - The upper bound, or `null` for none.
 * @param out - An array to write the result to.
 * @param dtype - A dtype to convert the array to first.
 * @throws ValueError if the array holds integers and a bound is a fraction.
 * @throws OverflowError if `min` is above, or `max` below, all that the dtype holds.
 * @example
 * np.clip([-2, 0.5, 3], 0, 1); // array([0. , 0.5, 1. ])
 */
export const clip: <X extends ArrayLike, T extends DTypeLike = DTypeOf<X>, O extends DType = Canonical<T>>(
  x: X,
  ...rest: ClipArgs<O, T>
) => Result<O> = /* @__PURE__ */ define(
  "clip",
  { "x|a": arg.array, "min|a_min?": arg.operand, "max|a_max?": arg.operand, "out?": arg.out },
  KEYWORDS,
  (args, fn) => {
    const { x, min = null, max = null, dtype = x.dtype, casting = "same_kind" } = args;
    if (dtype !== x.dtype) checkOperands(fn, [x], dtype, casting);
    const { working, sides } = planClip(fn, dtype, [min, max]);
    const inputs = [castTo(fn, x, dtype), ...sides.map(({ data }) => data)];
    const expression = clipping(
      dtype,
      working,
      sides.map(({ primitive }) => primitive),
    );
    return mapWith(fn, inputs, expression, args);
  },
);
