// How the dense functions that take a sparse operand describe one, without importing the sparse classes.
import type { DType } from "../dtype/dtypes.js";
import type { NDArray } from "./ndarray.js";

/** Any sparse array of dtype `D`. */
export interface SparseLike<D extends DType = DType> {
  readonly format: string;
  readonly dtype: D;
  toarray(): NDArray<D>;
}
