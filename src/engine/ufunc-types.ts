import type { ArrayLike, Index, NDArray } from "../array/ndarray.js";
import type { DeriveFloating, DTypeOf, Meet, Result, ResultOptions } from "../array/types.js";
import type { Args, Axes, Int } from "../base/args.js";
import type { DType, FloatingDType } from "../dtype/dtypes.js";
import type { Derivation, Derive, Promote } from "../dtype/promotion.js";
import type { Scalar } from "../dtype/scalar.js";

/** The options of an elementwise function. */
export interface ElementwiseOptions<T extends DType, O extends DType> extends ResultOptions<T, O> {
  /** Where to write results. Elsewhere `out` stays as it is, and a new array holds 0. */
  where?: ArrayLike | null;
}

/** The options by which a reduction leaves elements out, or takes one more in. */
export interface MaskOptions {
  /** Which elements count. */
  where?: ArrayLike | null;
  /** A value to start from. */
  initial?: Scalar | NDArray | null;
}

/** An elementwise function of one array. */
export interface Unary<R extends Derivation> {
  <D extends FloatingDType>(x: NDArray<D>): NDArray<DeriveFloating<R, D>>;
  <X extends ArrayLike, T extends DType = Derive<R, DTypeOf<X>>, O extends DType = T>(
    x: X,
    options?: ElementwiseOptions<T, O>,
  ): Result<O>;
}

/** An elementwise function of two arrays, which broadcast. */
export interface Binary<R extends Derivation, Folded extends Derivation = R> {
  /** Combines the elements along `axis`: 0 by default, `null` for all. */
  reduce<X extends ArrayLike, T extends DType = Derive<Folded, DTypeOf<X>>, O extends DType = T>(
    array: X,
    ...rest: Args<[axis: Axes], ResultOptions<T, O> & MaskOptions & { axis?: Axes; keepdims?: boolean }>
  ): Result<O>;
  /** The running results along `axis`, 0 by default. */
  accumulate<X extends ArrayLike, T extends DType = Derive<Folded, DTypeOf<X>>, O extends DType = T>(
    array: X,
    ...rest: Args<[axis: Int], ResultOptions<T, O> & { axis?: Int }>
  ): Result<O>;
  /** The function of every element of `A` with every element of `B`. */
  outer<
    A extends ArrayLike,
    B extends ArrayLike,
    T extends DType = Derive<R, Promote<DTypeOf<A>, DTypeOf<B>>>,
    O extends DType = T,
  >(A: A, B: B, options?: ElementwiseOptions<T, O>): Result<O>;
  /** Updates `a[indices]` with `b` in place, once for each time that an index occurs. A flat list is one index array. */
  at(a: NDArray, indices: Index | readonly Index[], b: ArrayLike): void;

  <D extends FloatingDType>(x1: NDArray<D>, x2: NDArray<NoInfer<D>> | number | bigint): NDArray<DeriveFloating<R, D>>;
  <D extends FloatingDType>(x1: number | bigint, x2: NDArray<D>): NDArray<DeriveFloating<R, D>>;
  <D extends DType>(x1: NDArray<D>, x2: NDArray<NoInfer<D>>): NDArray<Derive<R, D>>;
  <A extends ArrayLike, B extends ArrayLike, T extends DType = Derive<R, Meet<A, B>>, O extends DType = T>(
    x1: A,
    x2: B,
    options?: ElementwiseOptions<T, O>,
  ): Result<O>;
}

/** `Unary` as a method. */
export interface UnaryMethod<R extends Derivation> {
  <D extends FloatingDType>(this: NDArray<D>): NDArray<DeriveFloating<R, D>>;
  <D extends DType, T extends DType = Derive<R, D>, O extends DType = T>(
    this: NDArray<D>,
    options?: ElementwiseOptions<T, O>,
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
    options?: ElementwiseOptions<T, O>,
  ): Result<O>;
}
