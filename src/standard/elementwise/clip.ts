import { toArray } from "../../array/make.js";
import { type ArrayLike, NDArray } from "../../array/ndarray.js";
import type { DTypeOf, Result } from "../../array/types.js";
import { type Args, bind } from "../../base/args.js";
import { ValueError } from "../../base/errors.js";
import { type DType, integerRange, isInteger } from "../../dtype/dtypes.js";
import { mapElements } from "../../engine/elementwise.js";
import { commonDType, dataOf, type Operand, toOperand } from "../../engine/operands.js";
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

/** `x` held between `min` and `max`, either of which may be `null`. The dtype stays that of `x`, so a fractional bound on integers is an error. */
export function clip<X extends ArrayLike, O extends DType = DTypeOf<X>>(x: X, ...rest: ClipArgs<O>): Result<O>;
export function clip(x: unknown, ...rest: unknown[]): NDArray {
  const fn = "clip";
  const { min, max, out, a_min, a_max } = bind(fn, rest, ["min", "max", "out"], ["a_min", "a_max"]);
  if ((min != null && a_min != null) || (max != null && a_max != null))
    throw new ValueError(`${fn}: got a bound under both its names`);
  const array = toArray(fn, x);
  const { dtype } = array;
  const sides = [min ?? a_min, max ?? a_max].flatMap((value, side) => {
    const bound = value == null ? null : toOperand(fn, value);
    return bound === null || isIdle(bound, dtype, side === 0)
      ? []
      : [{ name: side === 0 ? "maximum" : "minimum", bound }];
  });
  // Integer bounds of a wider dtype are compared in that dtype, so that they do not wrap.
  const wider = commonDType([array, ...sides.map(({ bound }) => bound).filter((bound) => bound instanceof NDArray)]);
  const working = isInteger(wider) ? wider : dtype;
  const inputs = [array, ...sides.map(({ bound }) => dataOf(fn, bound, dtype))];
  for (const input of inputs) checkConvertible(fn, input, working);
  const steps = sides.map(({ name }) => scratch().kernel(kernels, name, working));
  const run = (n: number) => {
    let from = slot(0);
    for (const [k, kernel] of steps.entries()) {
      kernel(n, slot(3), from, slot(k + 1));
      from = slot(3);
    }
    if (working === dtype) return from;
    castBlock(n, slot(4), dtype, from, working);
    return slot(4);
  };
  return mapElements(fn, inputs, { inputs: inputs.map(() => working), output: dtype, run }, out);
}
