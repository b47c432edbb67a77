import type { NDArray } from "../array/ndarray.js";
import type { Int } from "../base/args.js";
import type { DType } from "../dtype/dtypes.js";
import { type AstypeOptions, astype } from "../standard/data-types.js";
import { permute_dims } from "../standard/manipulation/axes.js";
import { type ReshapeArgs, reshape } from "../standard/manipulation/reshape.js";
import { installMethods } from "./install.js";

declare module "../array/ndarray.js" {
  interface Methods<D> {
    /** `astype(this, dtype)`. */
    astype<T extends DType>(dtype: T, options?: AstypeOptions): NDArray<T>;
    /** `reshape(this, shape)`; the lengths may also be separate arguments. */
    reshape(...rest: ReshapeArgs | Int[]): NDArray<D>;
    /** `transpose(this, axes)`; the axes may also be separate arguments. */
    transpose(...axes: Int[] | [axes: readonly Int[] | null]): NDArray<D>;
  }
}

/** Gathers leading integers into one list, as NumPy's methods do: `reshape(2, 3)` is `reshape([2, 3])`. */
function gathered(args: readonly unknown[]): readonly unknown[] {
  const end = args.findIndex((arg) => typeof arg !== "number" && typeof arg !== "bigint");
  const count = end < 0 ? args.length : end;
  return count > 1 ? [args.slice(0, count), ...args.slice(count)] : args;
}

installMethods({
  astype,
  transpose: (x: NDArray, ...args: unknown[]) => permute_dims(x, ...(gathered(args) as [])),
  reshape: (x: NDArray, ...args: unknown[]) => reshape(x, ...(gathered(args) as ReshapeArgs)),
});
