// Where an optional library takes over large products and factorizations. Only `ndstack/native` sets it.

import type { NDArray } from "../array/ndarray.js";
import type { DType } from "../dtype/dtypes.js";
import type { Strided } from "../memory/strided.js";

/**
 * Each method takes checked stacks and the dtype of the results. It gives `undefined` to decline: for small sizes, and
 * also when the computation fails, so that every error comes from the portable code.
 */
export interface Backend {
  matmul(fn: string, a: Strided, b: Strided, dtype: DType): NDArray[] | undefined;
  solve(fn: string, a: NDArray, b: NDArray, dtype: DType): NDArray[] | undefined;
  cholesky(fn: string, a: NDArray, dtype: DType, upper: boolean): NDArray[] | undefined;
  /** `R` with `rows` rows, and if `withQ` then `Q`. */
  qr(fn: string, a: NDArray, dtype: DType, rows: number, withQ: boolean): NDArray[] | undefined;
  /** From the lower triangle: the values, and if `vectors` then those. */
  eigh(fn: string, a: NDArray, dtype: DType, vectors: boolean): NDArray[] | undefined;
  /** `S`, and unless `vectors` is `"none"` then `U` and `Vh`. */
  svd(fn: string, a: NDArray, dtype: DType, vectors: "none" | "reduced" | "full"): NDArray[] | undefined;
}

export const backend: { current?: Backend } = {};
