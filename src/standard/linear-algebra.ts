// The linear algebra functions of the standard's main namespace.

import type { ArrayLike, NDArray } from "../array/ndarray.js";
import type { SparseLike, SparseOf } from "../array/sparse-like.js";
import type { DTypeOf, Result } from "../array/types.js";
import { single } from "../backend/expression.js";
import * as primitives from "../backend/primitives.js";
import { type Args, type Int, toCount, toInts } from "../base/args.js";
import { define } from "../base/define.js";
import { showList, ValueError } from "../base/errors.js";
import { type Canonical, type DType, type DTypeLike, isComplex } from "../dtype/dtypes.js";
import { type Promote, promote } from "../dtype/promotion.js";
import { applyGufunc, coreAxes, GUFUNC_KEYWORDS, GUFUNC_OPERANDS, type GufuncOptions } from "../engine/gufunc.js";
import * as arg from "../engine/parameters.js";
import { multiplyStacks } from "../engine/product.js";
import { mapReduce } from "../engine/reduction.js";
import { allAxes, checkMatrix, otherAxes, permuted, pick, toAxes } from "../layout/axes.js";
import { checkDims, type Dims, type Layout, sameDims, sizeOf } from "../layout/shape.js";
import { conj } from "./elementwise/complex.js";
import { withDims } from "./manipulation/reshape.js";
import { SUM } from "./statistics/sum.js";

function shapesOf(a: Pick<Layout, "dims">, b: Pick<Layout, "dims">): string {
  return `${showList(a.dims)} and ${showList(b.dims)}`;
}

function checkHaveAxes(fn: string, a: NDArray, b: NDArray): void {
  if (a.dims.length === 0 || b.dims.length === 0)
    throw new ValueError(`${fn}: operands need at least 1 axis, got shapes ${shapesOf(a, b)}`);
}

/** `a @ b`, for arrays that have axes. */
export function matrixProduct(fn: string, a: NDArray, b: NDArray, dtype: DType = promote(a.dtype, b.dtype)): NDArray {
  if (a.dims[a.dims.length - 1] !== b.dims[Math.max(0, b.dims.length - 2)])
    throw new ValueError(`${fn}: inner dimensions differ: ${shapesOf(a, b)}`);
  return multiplyStacks(fn, a, b, dtype);
}

/**
 * The matrix product. Leading axes are stacks, and broadcast; a 1-d operand is a vector, whose axis is not kept.
 * @param x1 - The left operand, `(..., M, K)` or `(K)`.
 * @param x2 - The right operand, `(..., K, N)` or `(K)`.
 * @param out - An array to write the result to.
 * @throws ValueError if an operand has no axes, or the inner dimensions differ.
 * @example
 * np.matmul([[1, 2], [3, 4]], [1, 1]); // array([3., 7.])
 */
export const matmul: {
  <D extends DType>(x1: NDArray<D>, x2: NDArray<NoInfer<D>>): NDArray<D>;
  <D extends DType, E extends DType>(x1: SparseLike<D>, x2: SparseLike<E>): SparseOf<Promote<D, E>>;
  <
    A extends ArrayLike | SparseLike,
    B extends ArrayLike | SparseLike,
    T extends DTypeLike = Promote<DTypeOf<A>, DTypeOf<B>>,
    O extends DType = Canonical<T>,
  >(
    x1: A,
    x2: B,
    options?: GufuncOptions<T, O>,
  ): Result<O>;
  <O extends DType>(
    x1: ArrayLike | SparseLike,
    x2: ArrayLike | SparseLike,
    out: NDArray<O>,
    options?: GufuncOptions<DTypeLike, never>,
  ): NDArray<O>;
} = /* @__PURE__ */ define("matmul", GUFUNC_OPERANDS, GUFUNC_KEYWORDS, (args, fn) => {
  const { x1, x2 } = args;
  checkHaveAxes(fn, x1, x2);
  if (!(args.out ?? args.axes ?? args.dtype ?? args.casting ?? args.order)) return matrixProduct(fn, x1, x2);
  const [left, right] = [Math.min(x1.ndim, 2), Math.min(x2.ndim, 2)];
  return applyGufunc(fn, args, [left, right, left + right - 2], (a, b, dtype) => matrixProduct(fn, a, b, dtype));
});

/**
 * The view with each matrix of a stack transposed.
 * @param x - The matrices, `(..., M, N)`.
 * @throws ValueError if `x` has fewer than 2 axes.
 * @example
 * np.matrix_transpose(np.zeros([5, 2, 3])).shape; // [5, 3, 2]
 */
export const matrix_transpose: <X extends ArrayLike>(x: X) => NDArray<DTypeOf<X>> = /* @__PURE__ */ define(
  "matrix_transpose",
  { x: arg.array },
  ({ x }, fn) => {
    checkMatrix(fn, x);
    return x.mT;
  },
);

type Contracted = Int | readonly [Int | readonly Int[], Int | readonly Int[]];

/** The axes of `a` and of `b` that the `axes` of `tensordot` pairs. */
export function toContracted(
  fn: string,
  axes: unknown,
  a: Pick<Layout, "dims">,
  b: Pick<Layout, "dims">,
): [Dims, Dims] {
  const shapes = shapesOf(a, b);
  const count = Array.isArray(axes) && axes.length === 2 ? undefined : toCount(fn, "axes", axes, 2);
  if (count !== undefined && count > Math.min(a.dims.length, b.dims.length))
    throw new ValueError(`${fn}: cannot contract ${count} axes of shapes ${shapes}`);
  const lists = count === undefined ? (axes as unknown[]) : [allAxes(count).map((i) => i - count), allAxes(count)];
  const [left, right] = [a, b].map((x, k) => toAxes(fn, toInts(fn, "axes", lists[k]), x.dims.length, "axes"));
  if (!sameDims(pick(a.dims, left), pick(b.dims, right))) {
    throw new ValueError(`${fn}: axes ${showList(left)} and ${showList(right)} differ in length in shapes ${shapes}`);
  }
  return [left, right];
}

/**
 * The sum of products over pairs of axes.
 * @param x1 - The first array, whose other axes come first in the result.
 * @param x2 - The second array.
 * @param axes - How many of the last axes of `x1` meet the first of `x2` (2 by default), or a list of axes for each.
 * @throws ValueError if paired axes differ in length.
 * @example
 * np.tensordot([[1, 2], [3, 4]], [[1, 0], [0, 1]]); // array(5.)
 */
export const tensordot: <A extends ArrayLike, B extends ArrayLike>(
  x1: A,
  x2: B,
  ...rest: Args<[axes: Contracted], { axes?: Contracted }>
) => NDArray<Promote<DTypeOf<A>, DTypeOf<B>>> = /* @__PURE__ */ define(
  "tensordot",
  { "x1|a": arg.array, "x2|b": arg.array, "axes?": arg.unchecked },
  ({ x1: a, x2: b, axes }, fn) => {
    const [left, right] = toContracted(fn, axes, a, b);
    const [rows, columns] = [otherAxes(left, a.ndim), otherAxes(right, b.ndim)];
    const matrix = (x: NDArray, down: Dims, across: Dims) =>
      withDims(fn, x.withLayout(permuted(x, [...down, ...across])), [
        sizeOf(pick(x.dims, down)),
        sizeOf(pick(x.dims, across)),
      ]);
    const dims = [...pick(a.dims, rows), ...pick(b.dims, columns)];
    checkDims(fn, dims);
    return withDims(fn, matrixProduct(fn, matrix(a, rows, left), matrix(b, right, columns)), dims);
  },
);

/** Up to this length, two vectors need no pairwise summation, and their product is the quicker as that of matrices. */
const SHORT_VECTOR = 128;

/** The dot products along the last axis. */
function dotProducts(fn: string, a: NDArray, b: NDArray, dtype: DType, keepdims: boolean): NDArray {
  if (a.dims.at(-1) !== b.dims.at(-1))
    throw new ValueError(`${fn}: the vectors differ in length: ${a.dims.at(-1)} and ${b.dims.at(-1)}`);
  const left = isComplex(a.dtype) ? conj(a) : a;
  if (a.ndim === 1 && b.ndim === 1 && a.size <= SHORT_VECTOR && !keepdims) return multiplyStacks(fn, left, b, dtype);
  return mapReduce(fn, [left, b], single(primitives.multiply, dtype, [dtype, dtype]), SUM, -1, keepdims);
}

interface VecdotOptions<T extends DTypeLike, O extends DType> extends GufuncOptions<T, O> {
  /** The axis of the vectors; the last by default. */
  axis?: Int;
  /** Whether it stays, with length 1. */
  keepdims?: boolean;
}

/**
 * The dot products of the vectors along an axis, the last by default. The other axes broadcast.
 * @param x1 - The first vectors, which are conjugated.
 * @param x2 - The second vectors.
 * @param out - An array to write the result to.
 * @throws ValueError if the vectors differ in length.
 * @example
 * np.vecdot([[1, 2], [3, 4]], [10, 1]); // array([12., 34.])
 */
export const vecdot: {
  <
    A extends ArrayLike,
    B extends ArrayLike,
    T extends DTypeLike = Promote<DTypeOf<A>, DTypeOf<B>>,
    O extends DType = Canonical<T>,
  >(
    x1: A,
    x2: B,
    options?: VecdotOptions<T, O>,
  ): Result<O>;
  <O extends DType>(
    x1: ArrayLike,
    x2: ArrayLike,
    out: NDArray<O>,
    options?: VecdotOptions<DTypeLike, never>,
  ): NDArray<O>;
} = /* @__PURE__ */ define(
  "vecdot",
  GUFUNC_OPERANDS,
  {
    "axis?": arg.int,
    "keepdims?": arg.flag,
    "axes?": coreAxes,
    "dtype?": arg.dtype,
    "casting?": arg.casting,
    "order?": arg.order,
    "subok?": arg.flag,
  },
  (args, fn) => {
    const { x1, x2, axis, keepdims = false } = args;
    checkHaveAxes(fn, x1, x2);
    const compute = (a: NDArray, b: NDArray, dtype: DType) => dotProducts(fn, a, b, dtype, keepdims);
    if ((axis ?? args.out ?? args.axes ?? args.dtype ?? args.casting ?? args.order) === undefined)
      return compute(x1, x2, promote(x1.dtype, x2.dtype));
    if (axis !== undefined && args.axes) throw new TypeError(`${fn}: give axis or axes, not both`);
    const axes = axis === undefined ? args.axes : new Array(keepdims ? 3 : 2).fill([axis]);
    return applyGufunc(fn, { ...args, axes }, [1, 1, keepdims ? 1 : 0], compute);
  },
);
