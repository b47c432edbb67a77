// Linear interpolation.

import { allocate, castTo, toArrayOf } from "../../array/make.js";
import type { ArrayLike, NDArray } from "../../array/ndarray.js";
import { assign } from "../../backend/assign.js";
import { define } from "../../base/define.js";
import { ValueError } from "../../base/errors.js";
import { isComplex } from "../../dtype/dtypes.js";
import { derive } from "../../dtype/promotion.js";
import type { Scalar } from "../../dtype/scalar.js";
import { toInitial } from "../../engine/masks.js";
import * as arg from "../../engine/parameters.js";
import { elementsOf } from "../../memory/strided.js";
import { add, subtract } from "../../standard/elementwise/arithmetic.js";
import { isnan } from "../../standard/elementwise/comparison.js";
import { imag, real } from "../../standard/elementwise/complex.js";
import { remainder } from "../../standard/elementwise/division.js";
import { take } from "../../standard/indexing.js";
import { concat } from "../../standard/manipulation/join.js";
import { searchsorted } from "../../standard/searching/searchsorted.js";
import { where } from "../../standard/searching/where.js";
import { argsort } from "../../standard/sorting/sort.js";
import { any } from "../../standard/statistics/reductions.js";
import { realElements, toVector } from "../arguments.js";
import type { Derived, RequiredArgs } from "../types.js";

/** The piecewise linear function through `(xp, fp)` at `x`. `xp` must ascend, unless there is a `period`. */
export const interp: <F extends ArrayLike>(
  x: ArrayLike,
  ...rest: RequiredArgs<
    [xp: ArrayLike, fp: F],
    { xp: ArrayLike; fp: F },
    [left: Scalar | null, right: Scalar | null, period: number | null],
    { left?: Scalar | null; right?: Scalar | null; period?: number | null }
  >
) => Derived<"double", F> = /* @__PURE__ */ define(
  "interp",
  { x: arg.array, xp: toVector, fp: toVector, "left?": arg.unchecked, "right?": arg.unchecked, "period?": arg.real },
  (args, fn) => {
    let [x, xp] = [args.x, args.xp].map((points) => toArrayOf(fn, points, "float64"));
    const dtype = derive("double", args.fp.dtype);
    let fp = castTo(fn, args.fp, dtype);
    if (xp.size === 0 || xp.size !== fp.size)
      throw new ValueError(`${fn}: xp and fp need one length of at least 1, got ${xp.size} and ${fp.size}`);
    if (args.period !== undefined) {
      const period = Math.abs(args.period);
      if (period === 0) throw new ValueError(`${fn}: period must not be 0`);
      const order = argsort(remainder(xp, period));
      const [inner, heights] = [take(remainder(xp, period), order), take(fp, order)];
      x = remainder(x, period);
      xp = concat([subtract(inner.get("-1:"), period), inner, add(inner.get(":1"), period)]);
      fp = concat([heights.get("-1:"), heights, heights.get(":1")]);
    }
    const [left, right] = [args.left ?? fp.get(0), args.right ?? fp.get(-1)].map((value) =>
      toInitial(fn, value, dtype),
    );
    const out = allocate(fn, dtype, x.dims);
    const [at, knots, after] = [x, xp, searchsorted(searchable(xp), x, "right")].map((array) =>
      realElements(fn, array),
    );
    for (const side of isComplex(dtype) ? [real, imag] : [real]) {
      const line = allocate(fn, "float64", x.dims);
      interpolate(
        elementsOf(line),
        at,
        after,
        knots,
        realElements(fn, side(fp)),
        Number(side(left)),
        Number(side(right)),
      );
      assign(fn, side(out), side === real ? line : where(isnan(x), 0, line));
    }
    return out;
  },
);

/** Knots that ascend in spite of NaN: a search among them ends beside a NaN for all that lies between its neighbours. */
function searchable(xp: NDArray<"float64">): NDArray<"float64"> {
  if (!any(isnan(xp)).item()) return xp;
  const keys = xp.copy();
  const values = elementsOf(keys);
  if (Number.isNaN(values[0])) values[0] = -Infinity;
  for (let j = values.length - 2; j > 0; j--) if (Number.isNaN(values[j])) values[j] = values[j + 1];
  return keys;
}

/** `after` says how many knots are at or before each of `x`. */
function interpolate(
  out: Float64Array,
  x: Float64Array,
  after: Float64Array,
  xp: Float64Array,
  fp: Float64Array,
  left: number,
  right: number,
): void {
  for (let k = 0; k < out.length; k++) {
    const j = after[k] - 1;
    if (Number.isNaN(x[k]) && xp.length > 1) out[k] = x[k];
    else if (j < 0) out[k] = left;
    else if (j === xp.length - 1) out[k] = x[k] > xp[j] ? right : fp[j];
    else if (x[k] === xp[j] || fp[j] === fp[j + 1]) out[k] = fp[j];
    else {
      const slope = (fp[j + 1] - fp[j]) / (xp[j + 1] - xp[j]);
      const value = slope * (x[k] - xp[j]) + fp[j];
      // Next to an infinity, the other end may still give an answer.
      out[k] = Number.isNaN(value) ? slope * (x[k] - xp[j + 1]) + fp[j + 1] : value;
    }
  }
}
