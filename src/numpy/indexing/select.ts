// Elements chosen by conditions, or from among several arrays.

import { deliver, toArrayOf } from "../../array/make.js";
import type { ArrayLike, NDArray } from "../../array/ndarray.js";
import type { DTypeOf, Meet, Result } from "../../array/types.js";
import type { Args, Int } from "../../base/args.js";
import { define } from "../../base/define.js";
import { ValueError } from "../../base/errors.js";
import type { DType } from "../../dtype/dtypes.js";
import { toMask } from "../../engine/masks.js";
import { commonDType, toOperand } from "../../engine/operands.js";
import * as arg from "../../engine/parameters.js";
import { type IndexMode, inRange, take, take_along_axis, underMode } from "../../standard/indexing.js";
import { expand_dims } from "../../standard/manipulation/axes.js";
import { broadcast_arrays } from "../../standard/manipulation/broadcast.js";
import { type JoinedDType, stack, toArrays } from "../../standard/manipulation/join.js";
import { alongAxis } from "../../standard/manipulation/reshape.js";
import { nonzero, where } from "../../standard/searching/where.js";
import { toFlat, toVector } from "../arguments.js";
import type { Like } from "../types.js";

/** At each place, the element of the choice that `a` numbers there. All broadcast. */
export const choose: <const Xs extends readonly ArrayLike[] | NDArray, O extends DType = JoinedDType<Xs>>(
  a: ArrayLike,
  choices: Xs,
  ...rest: Args<[out: NDArray<O> | null, mode: IndexMode], { out?: NDArray<O> | null; mode?: IndexMode }>
) => Result<O> = /* @__PURE__ */ define(
  "choose",
  { a: arg.array, choices: arg.list, "out?": arg.out, "mode?": arg.unchecked },
  ({ a, choices, out, mode }, fn) => {
    const operands = choices.map((x) => toOperand(fn, x));
    const dtype = commonDType(operands);
    const numbers = underMode(fn, a, operands.length, mode);
    const [picks, ...arrays] = broadcast_arrays(numbers, ...operands.map((x) => toArrayOf(fn, x, dtype)));
    return deliver(
      fn,
      take_along_axis(stack(arrays), expand_dims(inRange(fn, picks, operands.length), 0), 0).get(0),
      out,
    );
  },
);

/** At each place, the element of the first choice whose condition holds there, or else `default` (0). */
const firstTrue: <const Xs extends readonly ArrayLike[], Y extends ArrayLike = false>(
  condlist: readonly ArrayLike[],
  choicelist: Xs,
  ...rest: [fallback?: Y] | [options: { default?: Y }]
) => NDArray<Meet<NDArray<JoinedDType<Xs>>, Y>> = /* @__PURE__ */ define(
  "select",
  { condlist: arg.list, choicelist: arg.list, "default?": arg.operand },
  (args, fn) => {
    const masks = toArrays(fn, args.condlist).map((mask) => toMask(fn, mask, mask.dims));
    const choices = [...args.choicelist, args.default ?? 0n].map((x) => toOperand(fn, x));
    if (choices.length !== masks.length + 1)
      throw new ValueError(`${fn}: got ${masks.length} conditions and ${choices.length - 1} choices`);
    const dtype = commonDType(choices);
    return choices.map((x) => toArrayOf(fn, x, dtype)).reduceRight((rest, choice, k) => where(masks[k], choice, rest));
  },
);

export { firstTrue as select };

/** The slices along an axis where the vector `condition` is true. Without `axis`, the array is flattened. */
export const compress: <X extends ArrayLike, O extends DType = DTypeOf<X>>(
  condition: ArrayLike,
  a: X,
  ...rest: Args<[axis: Int | null, out: NDArray<O> | null], { axis?: Int | null; out?: NDArray<O> | null }>
) => Result<O> = /* @__PURE__ */ define(
  "compress",
  { condition: toVector, a: arg.array, "axis?": arg.int, "out?": arg.out },
  ({ condition, a, axis: along, out }, fn) => {
    const [x, axis] = alongAxis(fn, a, along);
    return deliver(fn, take(x, nonzero(condition)[0], axis), out);
  },
);

/** The elements of the flattened `arr` where the flattened `condition` is true. */
export const extract: <X extends ArrayLike>(condition: ArrayLike, arr: X) => Like<X> = /* @__PURE__ */ define(
  "extract",
  { condition: toFlat, arr: arg.array },
  ({ condition, arr }) => compress(condition, arr),
);
