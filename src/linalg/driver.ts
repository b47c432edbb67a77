// What the functions of linalg share: the readers of their arguments, and their precision.

import { toArray } from "../array/make.js";
import { type NDArray, wrap } from "../array/ndarray.js";
import type { ArrayOf, DTypeOf } from "../array/types.js";
import { LinAlgError, showList, ValueError } from "../base/errors.js";
import type { Reader } from "../base/signature.js";
import { type DType, isComplex } from "../dtype/dtypes.js";
import { type Derive, derive, type Promote, promote } from "../dtype/promotion.js";
import { withAxis } from "../layout/axes.js";
import { packed, relaid, type Strided } from "../memory/strided.js";
import { isfinite } from "../standard/elementwise/comparison.js";
import { conj } from "../standard/elementwise/complex.js";
import { all } from "../standard/statistics/reductions.js";

/** The array that linear algebra makes from `X`: integers become float64. */
export type Inexact<X> = ArrayOf<Derive<"inexact", DTypeOf<X>>>;
/** The same for a result that is real. */
export type RealOf<X> = ArrayOf<Derive<"real", Derive<"inexact", DTypeOf<X>>>>;
/** The same from two operands. */
export type InexactOfBoth<A, B> = ArrayOf<Promote<Derive<"inexact", DTypeOf<A>>, Derive<"inexact", DTypeOf<B>>>>;

/** A matrix, or a stack of them. */
export const matrices: Reader<NDArray> = (fn, _, value) => {
  const x = toArray(fn, value);
  if (x.dims.length < 2) throw new LinAlgError(`${fn}: needs at least 2 axes, got shape ${showList(x.dims)}`);
  return x;
};

/** A square matrix, or a stack of them. */
export const squares: Reader<NDArray> = (fn, name, value) => {
  const x = matrices(fn, name, value);
  if (x.dims[x.dims.length - 2] !== x.dims[x.dims.length - 1])
    throw new LinAlgError(`${fn}: needs square matrices, got shape ${showList(x.dims)}`);
  return x;
};

/** SciPy's `check_finite`: if it is `wanted`, refuses arrays with a NaN or an infinity. */
export function checkFinite(fn: string, wanted: boolean | undefined, ...arrays: NDArray[]): void {
  if (wanted && !arrays.every((x) => all(isfinite(x)).item()))
    throw new ValueError(`${fn}: needs finite entries, got a NaN or an infinity`);
}

/** The result of `solve`, which takes matrices and gives new ones, for a right side of `n` rows that may be one vector. */
export function withRightSide(fn: string, n: number, b: NDArray, solve: (columns: Strided) => Strided): NDArray {
  const isVector = b.dims.length === 1;
  if (b.dims[isVector ? 0 : b.dims.length - 2] !== n)
    throw new ValueError(`${fn}: the right side needs ${n} rows, got shape ${showList(b.dims)}`);
  const x = solve(isVector ? relaid(b, withAxis(b, 1)) : b);
  return wrap(isVector ? packed(x.storage, x.dtype, x.dims.slice(0, -1)) : x);
}

/** The dtype of a result that is computed from one array or two. */
export function inexactOf(a: Strided, b: Strided = a): DType {
  return promote<DType, DType>(derive("inexact", a.dtype), derive("inexact", b.dtype));
}

/** The conjugate transpose of each matrix. */
export function adjoint(x: NDArray): NDArray {
  return isComplex(x.dtype) ? conj(x).mT : x.mT;
}
