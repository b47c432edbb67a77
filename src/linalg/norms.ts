// Norms, and condition numbers.

import { castTo } from "../array/make.js";
import { type ArrayLike, type NDArray, wrap } from "../array/ndarray.js";
import { asPacked } from "../backend/assign.js";
import { applied, Expression } from "../backend/expression.js";
import { sidesOf } from "../backend/matrices.js";
import * as primitives from "../backend/primitives.js";
import { type Args, type Axes, toChoice, toReal } from "../base/args.js";
import { define } from "../base/define.js";
import { LinAlgError, show, showList, ValueError } from "../base/errors.js";
import type { Reader } from "../base/signature.js";
import type { RealFloatingDType } from "../dtype/dtypes.js";
import { derive, doubleOf } from "../dtype/promotion.js";
import * as arg from "../engine/parameters.js";
import { mapReduce, reduce } from "../engine/reduction.js";
import { checkMatrix, otherAxes, permuted, toAxes } from "../layout/axes.js";
import type { Dims } from "../layout/shape.js";
import { fromScalar } from "../memory/element.js";
import { elementsOf } from "../memory/strided.js";
import { eye } from "../standard/creation/matrices.js";
import { add, multiply } from "../standard/elementwise/arithmetic.js";
import { logical_and } from "../standard/elementwise/bitwise.js";
import { equal, isfinite, not_equal } from "../standard/elementwise/comparison.js";
import { partsOf } from "../standard/elementwise/complex.js";
import { divide } from "../standard/elementwise/division.js";
import { pow, sqrt, square } from "../standard/elementwise/powers.js";
import { abs } from "../standard/elementwise/signs.js";
import { expand_dims } from "../standard/manipulation/axes.js";
import { withDims } from "../standard/manipulation/reshape.js";
import { where } from "../standard/searching/where.js";
import { SUM, sum } from "../standard/statistics/sum.js";
import type { ReductionOptions } from "../standard/statistics/types.js";
import { singularValues } from "./decompositions.js";
import { slogdet } from "./determinants.js";
import { inexactOf, matrices, type RealOf } from "./driver.js";
import { inv } from "./solve.js";

/** The order of a matrix norm: Frobenius, nuclear, or ±1, ±2, ±Infinity. */
export type MatrixOrder = number | bigint | "fro" | "f" | "nuc";
type Order = number | "fro" | "nuc";

const order: Reader<Order> = (fn, name, value) =>
  typeof value === "string"
    ? toChoice(fn, name, value === "f" ? "fro" : value, ["fro", "nuc"])
    : toReal(fn, name, value);

/** From these sums of squares on, no square that counts can have lost digits as a subnormal number. */
const LEAST_SUM = { float32: 1e-20, float64: 1e-250 };
/** Up to this many elements, one loop adds the squares more quickly than a reduction starts. */
const FEW = 256;

function magnitudes(fn: string, x: NDArray): NDArray {
  return abs(castTo(fn, x, inexactOf(x)));
}

/** The greatest along some axes, or with a negative `sign` the least. The greatest of nothing is 0. */
function extreme(fn: string, sizes: NDArray, sign: number, axis: number | Dims, keepdims: boolean): NDArray {
  return reduce(
    fn,
    sizes,
    sizes.dtype,
    { combine: sign > 0 ? primitives.maximum : primitives.minimum, identity: sign > 0 ? 0 : undefined },
    axis,
    keepdims,
  );
}

/** The expression that squares each dtype, which is kept so that it is compiled once. */
const squares: Partial<Record<RealFloatingDType, Expression>> = {};

/** The root of the plain sum of squares, if that comes out far from overflow and underflow, where it is right. */
function unscaledNorm(fn: string, x: NDArray, axes: Dims, keepdims: boolean): NDArray | undefined {
  const dtype = derive("real", inexactOf(x)) as RealFloatingDType;
  if (axes.length === x.dims.length && !keepdims && x.size <= FEW) {
    const numbers = elementsOf(asPacked(fn, x, doubleOf(x.dtype))) as Float64Array;
    let total = 0;
    for (let i = 0; i < numbers.length; i++) total += numbers[i] * numbers[i];
    return total > LEAST_SUM.float64 && Number.isFinite(total)
      ? wrap(fromScalar(fn, Math.sqrt(total), dtype))
      : undefined;
  }
  squares[dtype] ??= new Expression([dtype], [applied(primitives.multiply, dtype, [0, 0])]);
  const squared = squares[dtype];
  const totals = partsOf(x).map((numbers) => mapReduce(fn, [numbers], squared, SUM, axes, keepdims));
  const total = totals.reduce((a, b) => add(a, b));
  const sums = elementsOf(total as NDArray<RealFloatingDType>);
  for (let i = 0; i < sums.length; i++) if (!(sums[i] > LEAST_SUM[dtype] && sums[i] < Infinity)) return undefined;
  return sqrt(total);
}

function vectorNorm(fn: string, x: NDArray, p: Order, axes: Dims, keepdims: boolean): NDArray {
  if (typeof p === "string") throw new ValueError(`${fn}: ord must be a number for vectors, got ${show(p)}`);
  const unscaled = p === 2 && unscaledNorm(fn, x, axes, keepdims);
  if (unscaled) return unscaled;
  const sizes = magnitudes(fn, x);
  if (Math.abs(p) === Number.POSITIVE_INFINITY) return extreme(fn, sizes, p, axes, keepdims);
  if (p === 0 || p === 1) return reduce(fn, p === 0 ? not_equal(sizes, 0) : sizes, sizes.dtype, SUM, axes, keepdims);
  // Dividing by the entry that counts most keeps the powers from overflowing or vanishing.
  const leading = extreme(fn, sizes, sizes.size === 0 ? 1 : p, axes, true);
  const unit = where(logical_and(isfinite(leading), leading), leading, 1);
  const ratios = divide(sizes, unit);
  const total = reduce(fn, p === 2 ? square(ratios) : pow(ratios, p), sizes.dtype, SUM, axes, keepdims);
  return multiply(p === 2 ? sqrt(total) : pow(total, 1 / p), withDims(fn, unit, total.dims));
}

function matrixNorm(fn: string, x: NDArray, ord: Order, axes: Dims, keepdims: boolean): NDArray {
  if (ord === "fro") return vectorNorm(fn, x, 2, axes, keepdims);
  const stack = x.withLayout(permuted(x, [...otherAxes(axes, x.ndim), ...axes]));
  let result: NDArray;
  if (ord === "nuc") result = sum(singularValues(fn, stack), -1);
  else if (Math.abs(ord) === 2) result = extreme(fn, singularValues(fn, stack), ord, -1, false);
  else if (Math.abs(ord) === 1 || Math.abs(ord) === Number.POSITIVE_INFINITY) {
    result = extreme(fn, sum(magnitudes(fn, stack), Math.abs(ord) === 1 ? -2 : -1), ord, -1, false);
  } else throw new ValueError(`${fn}: ord must be "fro", "nuc", ±1, ±2 or ±Infinity for matrices, got ${ord}`);
  return keepdims ? expand_dims(result, axes) : result;
}

/**
 * The norm of the vectors along some axes, without needless overflow.
 * @param x - The array.
 * @param axis - The axes that make one vector; all of them by default.
 * @param keepdims - Whether they stay, with length 1.
 * @param ord - The power, 2 by default. `Infinity` gives the greatest magnitude, and 0 counts what is not 0.
 * @throws ValueError if `ord` is `-Infinity` and the vectors are empty.
 * @example
 * np.linalg.vector_norm([[3, 4], [5, 12]], { axis: 1 }); // array([5., 13.])
 */
export const vector_norm: <X extends ArrayLike>(
  x: X,
  options?: ReductionOptions & { ord?: number | bigint },
) => RealOf<X> = /* @__PURE__ */ define(
  "linalg.vector_norm",
  { x: arg.array },
  { "axis?": arg.ints, "keepdims?": arg.flag, "ord?": arg.real },
  ({ x, axis, keepdims = false, ord = 2 }, fn) => vectorNorm(fn, x, ord, toAxes(fn, axis, x.ndim), keepdims),
);

/**
 * The norm of each matrix.
 * @param x - The matrices, `(..., M, N)`.
 * @param keepdims - Whether their axes stay, with length 1.
 * @param ord - `"fro"` (the default), `"nuc"`, or the greatest column sum (1), singular value (2) or row sum (`Infinity`).
 *   A negative order gives the least.
 * @throws ValueError for any other `ord`.
 * @example
 * np.linalg.matrix_norm([[1, -2], [3, 4]], { ord: 1 }); // array(6.)
 */
export const matrix_norm: <X extends ArrayLike>(
  x: X,
  options?: { keepdims?: boolean; ord?: MatrixOrder },
) => RealOf<X> = /* @__PURE__ */ define(
  "linalg.matrix_norm",
  { x: arg.array },
  { "keepdims?": arg.flag, "ord?": order },
  ({ x, keepdims = false, ord = "fro" }, fn) => {
    checkMatrix(fn, x);
    return matrixNorm(fn, x, ord, [x.ndim - 2, x.ndim - 1], keepdims);
  },
);

/**
 * NumPy's norm: of vectors along one axis, of matrices along two, and with neither `ord` nor `axis`, of all the elements.
 * @param x - The array.
 * @param ord - As for `vector_norm` or `matrix_norm`.
 * @param axis - One axis or two; all of them by default.
 * @param keepdims - Whether they stay, with length 1.
 * @throws ValueError if there are more axes, or `ord` does not suit their number.
 * @example
 * np.linalg.norm([3, 4]); // array(5.)
 */
export const norm: <X extends ArrayLike>(
  x: X,
  ...rest: Args<
    [ord: MatrixOrder | null, axis: Axes, keepdims: boolean],
    ReductionOptions & { ord?: MatrixOrder | null }
  >
) => RealOf<X> = /* @__PURE__ */ define(
  "linalg.norm",
  { x: arg.array, "ord?": order, "axis?": arg.ints, "keepdims?": arg.flag },
  ({ x, ord, axis, keepdims = false }, fn) => {
    const axes = toAxes(fn, axis, x.ndim);
    if (axes.length === 2) return matrixNorm(fn, x, ord ?? "fro", axes, keepdims);
    if (axes.length === 1 || (ord === undefined && !axis)) return vectorNorm(fn, x, ord ?? 2, axes, keepdims);
    throw new ValueError(`${fn}: needs 1 or 2 axes, got ${axes.length}`);
  },
);

/**
 * The condition number: the norm of each matrix times that of its inverse. It is infinite for a singular matrix.
 * @param x - The matrices, `(..., M, N)`. They must be square unless `p` is ±2.
 * @param p - The order of the norm, as for `matrix_norm`; 2 by default.
 * @throws LinAlgError if the matrices are empty.
 * @example
 * np.linalg.cond([[1, 0], [0, 4]]); // array(4.)
 */
export const cond: <X extends ArrayLike>(
  x: X,
  ...rest: Args<[p: MatrixOrder | null], { p?: MatrixOrder | null }>
) => RealOf<X> = /* @__PURE__ */ define("linalg.cond", { x: matrices, "p?": order }, ({ x, p = 2 }, fn) => {
  const [m, n] = sidesOf(x);
  if (m * n === 0) throw new LinAlgError(`${fn}: needs matrices that are not empty, got shape ${showList(x.dims)}`);
  if (p === 2 || p === -2) {
    const S = singularValues(fn, x);
    const [largest, least] = [S.get("...", 0), S.get("...", -1)];
    return where(equal(largest, 0), Number.POSITIVE_INFINITY, p > 0 ? divide(largest, least) : divide(least, largest));
  }
  const singular = equal(slogdet(x).sign, 0);
  const inverse = inv(where(singular.get("...", null, null), eye(n, { dtype: x.dtype }), x));
  const [own, other] = [x, inverse].map((matrix) => matrixNorm(fn, matrix, p, [x.ndim - 2, x.ndim - 1], false));
  return where(singular, Number.POSITIVE_INFINITY, multiply(own, other));
});
