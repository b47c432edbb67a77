import { toArray } from "../../array/make.js";
import { type ArrayLike, NDArray } from "../../array/ndarray.js";
import type { DTypeOf, Result } from "../../array/types.js";
import { type Args, bind } from "../../base/args.js";
import { ValueError } from "../../base/errors.js";
import { overridden } from "../../base/override.js";
import { type DType, integerRange, isInteger } from "../../dtype/dtypes.js";
import { promote } from "../../dtype/promotion.js";
import { mapElements } from "../../engine/elementwise.js";
import { dataOf, type Operand, toOperand } from "../../engine/operands.js";
import kernels from "../../kernels/generated/comparison.js";
import { checkConvertible } from "../../memory/lossless.js";
import { castBlock, scratch, slot } from "../../memory/scratch.js";

type Bound = ArrayLike | null;

/** The arguments of `clip` after the array. */
export type ClipArgs<O extends DType> = Args<
  [min: Bound, max: Bound],
  { min?: Bound; max?: Bound; a_min?: Bound; a_max?: Bound; out?: NDArray<O> | null }
>;

/** Whether a scalar bound lies beyond all that an integer dtype holds, on its own side. */
function isIdle(bound: Operand, dtype: DType, lower: boolean): boolean {
  if (!isInteger(dtype) || (typeof bound !== "number" && typeof bound !== "bigint")) return false;
  const [least, greatest] = integerRange(dtype);
  return lower ? bound <= least : bound >= greatest;
}

/** The dtype in which an array of `dtype` is compared with a lower and an upper bound, and the steps that do it. */
export function planClip(fn: string, dtype: DType, bounds: readonly (Operand | null)[]) {
  const active = bounds.flatMap((bound, side) =>
    bound === null || isIdle(bound, dtype, side === 0) ? [] : [{ bound, side }],
  );
  // Integer bounds of a wider dtype are compared in that dtype, so that they do not wrap.
  const wider = active.reduce(
    (common, { bound }) => (bound instanceof NDArray ? promote(common, bound.dtype) : common),
    dtype,
  );
  const working = isInteger(wider) ? wider : dtype;
  const sides = active.map(({ bound, side }) => {
    const data = dataOf(fn, bound, dtype);
    checkConvertible(fn, data, working);
    return { side, data, kernel: scratch().kernel(kernels, side === 0 ? "maximum" : "minimum", working) };
  });
  return { working, sides };
}

/** `x` held between `min` and `max`, either of which may be `null`. The dtype stays that of `x`, so a fractional bound on integers is an error. */
export function clip<X extends ArrayLike, O extends DType = DTypeOf<X>>(x: X, ...rest: ClipArgs<O>): Result<O>;
export function clip(x: unknown, ...rest: unknown[]): unknown {
  const fn = "clip";
  const special = overridden(fn, [x, ...rest]);
  if (special) return special;
  const { min, max, out, a_min, a_max } = bind(fn, rest, ["min", "max", "out"], ["a_min", "a_max"]);
  if ((min != null && a_min != null) || (max != null && a_max != null))
    throw new ValueError(`${fn}: got a bound under both its names`);
  const array = toArray(fn, x);
  const { dtype } = array;
  const bounds = [min ?? a_min, max ?? a_max].map((bound) => (bound == null ? null : toOperand(fn, bound)));
  const { working, sides } = planClip(fn, dtype, bounds);
  const inputs = [array, ...sides.map(({ data }) => data)];
  const run = (n: number) => {
    let from = slot(0);
    for (const [k, { kernel }] of sides.entries()) {
      kernel(n, slot(3), from, slot(k + 1));
      from = slot(3);
    }
    if (working === dtype) return from;
    castBlock(n, slot(4), dtype, from, working);
    return slot(4);
  };
  return mapElements(fn, inputs, { inputs: inputs.map(() => working), output: dtype, run }, out);
}
