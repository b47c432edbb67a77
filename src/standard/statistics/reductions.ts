// The reductions that are one elementwise kernel, folded.

import { deliver, toArray } from "../../array/make.js";
import { bind } from "../../base/args.js";
import { OVERRIDE, overrides } from "../../base/override.js";
import type { DType } from "../../dtype/dtypes.js";
import { type Derivation, derive } from "../../dtype/promotion.js";
import { reduceWhere } from "../../engine/masks.js";
import type { Reducer } from "../../engine/reduction.js";
import bitwise from "../../kernels/generated/bitwise.js";
import comparison from "../../kernels/generated/comparison.js";
import type { Reduction } from "./types.js";

function folding<R extends Derivation>(fn: string, rule: R, reducer: Reducer): Reduction<R> {
  return ((x: unknown, ...rest: unknown[]): unknown => {
    if (overrides(x)) return x[OVERRIDE](fn, [x, ...rest], { reducer, rule });
    const options = bind(fn, rest, ["axis", "out", "keepdims", "initial", "where"]);
    const array = toArray(fn, x);
    return deliver(fn, reduceWhere(fn, array, derive(rule, array.dtype) as DType, reducer, options), options.out);
  }) as Reduction<R>;
}

/** The greatest element over some axes; NaN if there is one. */
export const max = /* @__PURE__ */ folding("max", "same", { kernels: comparison, name: "maximum" });

/** The least element over some axes; NaN if there is one. */
export const min = /* @__PURE__ */ folding("min", "same", { kernels: comparison, name: "minimum" });

/** Whether no element over some axes is 0. */
export const all = /* @__PURE__ */ folding("all", "bool", { kernels: bitwise, name: "logical_and", identity: true });

/** Whether some element over some axes is not 0. */
export const any = /* @__PURE__ */ folding("any", "bool", { kernels: bitwise, name: "logical_or", identity: false });
