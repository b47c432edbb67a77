// The signatures of elementwise functions. `R` is the rule by which the result's dtype follows from the operands'.
// The overloads before the last say nothing new: they let code that is generic in a dtype keep it.
import type { ArrayLike, NDArray } from "../array/ndarray.js";
import type { DeriveFloating, DTypeOf, Meet, Result, ResultOptions } from "../array/types.js";
import type { DType, FloatingDType } from "../dtype/dtypes.js";
import type { Derivation, Derive } from "../dtype/promotion.js";

/** An elementwise function of one array. */
export interface Unary<R extends Derivation> {
  <D extends FloatingDType>(x: NDArray<D>): NDArray<DeriveFloating<R, D>>;
  <X extends ArrayLike, T extends DType = Derive<R, DTypeOf<X>>, O extends DType = T>(
    x: X,
    options?: ResultOptions<T, O>,
  ): Result<O>;
}

/** An elementwise function of two arrays, which broadcast. */
export interface Binary<R extends Derivation> {
  <D extends FloatingDType>(x1: NDArray<D>, x2: NDArray<NoInfer<D>> | number | bigint): NDArray<DeriveFloating<R, D>>;
  <D extends FloatingDType>(x1: number | bigint, x2: NDArray<D>): NDArray<DeriveFloating<R, D>>;
  <D extends DType>(x1: NDArray<D>, x2: NDArray<NoInfer<D>>): NDArray<Derive<R, D>>;
  <A extends ArrayLike, B extends ArrayLike, T extends DType = Derive<R, Meet<A, B>>, O extends DType = T>(
    x1: A,
    x2: B,
    options?: ResultOptions<T, O>,
  ): Result<O>;
}

/** `Unary` as a method. */
export interface UnaryMethod<R extends Derivation> {
  <D extends FloatingDType>(this: NDArray<D>): NDArray<DeriveFloating<R, D>>;
  <D extends DType, T extends DType = Derive<R, D>, O extends DType = T>(
    this: NDArray<D>,
    options?: ResultOptions<T, O>,
  ): Result<O>;
}

/** `Binary` as a method. */
export interface BinaryMethod<R extends Derivation> {
  <D extends FloatingDType>(
    this: NDArray<D>,
    other: NDArray<NoInfer<D>> | number | bigint,
  ): NDArray<DeriveFloating<R, D>>;
  <D extends DType>(this: NDArray<D>, other: NDArray<NoInfer<D>>): NDArray<Derive<R, D>>;
  <D extends DType, B extends ArrayLike, T extends DType = Derive<R, Meet<NDArray<D>, B>>, O extends DType = T>(
    this: NDArray<D>,
    other: B,
    options?: ResultOptions<T, O>,
  ): Result<O>;
}
