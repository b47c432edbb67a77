// Sums and products.

import { deliver, toArray } from "../../array/make.js";
import type { NDArray } from "../../array/ndarray.js";
import { bind } from "../../base/args.js";
import { OVERRIDE, overrides } from "../../base/override.js";
import { type DType, toDType } from "../../dtype/dtypes.js";
import { derive } from "../../dtype/promotion.js";
import { sumDirectly } from "../../engine/direct.js";
import { reduceWhere } from "../../engine/masks.js";
import type { Reducer } from "../../engine/reduction.js";
import kernels from "../../kernels/generated/arithmetic.js";
import { checkKeepsImaginary } from "../../memory/lossless.js";
import type { Accumulation } from "./types.js";

export const SUM: Reducer = { kernels, name: "add", identity: 0, direct: sumDirectly };

/** The dtype in which `x` is summed or multiplied: the `dtype` argument, or its own with integers widened. */
export function accumulatorDType(fn: string, x: NDArray, dtype: unknown): DType {
  const result = toDType(fn, dtype, derive("sum", x.dtype));
  checkKeepsImaginary(fn, x.dtype, result);
  return result;
}

function accumulation(fn: string, reducer: Reducer): Accumulation<"sum"> {
  return ((x: unknown, ...rest: unknown[]): unknown => {
    if (overrides(x)) return x[OVERRIDE](fn, [x, ...rest], { reducer, rule: "sum" });
    const options = bind(fn, rest, ["axis", "dtype", "out", "keepdims", "initial", "where"]);
    const array = toArray(fn, x);
    return deliver(
      fn,
      reduceWhere(fn, array, accumulatorDType(fn, array, options.dtype), reducer, options),
      options.out,
    );
  }) as Accumulation<"sum">;
}

/** The sum over some axes, added pairwise. Integers are widened to 64 bits unless `dtype` says otherwise. */
export const sum = /* @__PURE__ */ accumulation("sum", SUM);

/** The product over some axes. Integers are widened to 64 bits unless `dtype` says otherwise. */
export const prod = /* @__PURE__ */ accumulation("prod", { kernels, name: "multiply", identity: 1 });
