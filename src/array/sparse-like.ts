// How the dense functions that take a sparse operand describe one, without importing the sparse classes.

import type { DType } from "../dtype/dtypes.js";
import type { Promote } from "../dtype/promotion.js";
import type { ArrayLike, NDArray } from "./ndarray.js";
import type { Meet } from "./types.js";

/** Any sparse array of dtype `D`. */
export interface SparseLike<D extends DType = DType> {
  readonly format: string;
  readonly dtype: D;
  toarray(): NDArray<D>;
}

/** src/sparse declares its class here. */
// biome-ignore lint/suspicious/noEmptyInterface: filled by augmentation
// biome-ignore lint/correctness/noUnusedVariables: used by the augmentation
export interface SparseClasses<D extends DType> {}

/** The sparse array of dtype `D` that a dense function returns. */
export type SparseOf<D extends DType> = SparseClasses<D> extends { any: infer S } ? S : SparseLike<D>;

/** The further signatures of a binary function that takes sparse operands. With one dense operand, the result is sparse if `Keeps`. */
export interface WithSparse<Keeps extends boolean> {
  <D extends DType, E extends DType>(x1: SparseLike<D>, x2: SparseLike<E>): SparseOf<Promote<D, E>>;
  <D extends DType, X extends ArrayLike>(
    ...args: [SparseLike<D>, X] | [X, SparseLike<D>]
  ): Keeps extends true ? SparseOf<Meet<NDArray<D>, X>> : NDArray<Meet<NDArray<D>, X>>;
}
