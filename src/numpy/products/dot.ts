// NumPy's products of two arrays.

import { allocate, deliver, packedAs } from "../../array/make.js";
import type { ArrayLike, NDArray } from "../../array/ndarray.js";
import type { SparseDot } from "../../array/sparse-calls.js";
import type { DTypeOf, Result } from "../../array/types.js";
import type { Args, Int } from "../../base/args.js";
import { define } from "../../base/define.js";
import { showList, ValueError } from "../../base/errors.js";
import { type Canonical, type DType, type DTypeLike, isComplex } from "../../dtype/dtypes.js";
import type { Promote } from "../../dtype/promotion.js";
import { applyGufunc, GUFUNC_KEYWORDS, GUFUNC_OPERANDS, type GufuncOptions } from "../../engine/gufunc.js";
import * as arg from "../../engine/parameters.js";
import { checkMatrix, toAxis } from "../../layout/axes.js";
import { cross as crossAlong } from "../../linalg/products.js";
import { multiply } from "../../standard/elementwise/arithmetic.js";
import { conj } from "../../standard/elementwise/complex.js";
import { matmul, tensordot, vecdot } from "../../standard/linear-algebra.js";
import { expand_dims, moveaxis, squeeze } from "../../standard/manipulation/axes.js";
import { concat } from "../../standard/manipulation/join.js";
import { toFlat } from "../arguments.js";
import type { Promoting } from "../types.js";

/** The sum of products over the last axis of `a` and axis `other` of `b`; with a scalar, the plain product. */
function contracted(fn: string, a: NDArray, b: NDArray, other: number): NDArray {
  if (a.ndim === 0 || b.ndim === 0) return multiply(a, b);
  if (a.dims.at(-1) !== b.dims[other])
    throw new ValueError(`${fn}: inner dimensions differ: ${showList(a.dims)} and ${showList(b.dims)}`);
  return b.ndim > 2 ? tensordot(a, b, [-1, other]) : matmul(a, other === 0 ? b : b.T);
}

type Product<More = unknown> = <
  X extends ArrayLike,
  Y extends ArrayLike,
  O extends DType = Promote<DTypeOf<X>, DTypeOf<Y>>,
>(
  a: X,
  b: Y,
  ...rest: Args<[out: NDArray<O> | null], { out?: NDArray<O> | null } & More>
) => Result<O>;

/** The sum of products over the last axis of `a` and the second to last (or only) axis of `b`. */
export const dot: SparseDot & (<D extends DType>(a: NDArray<D>, b: NDArray<NoInfer<D>>) => NDArray<D>) & Product =
  /* @__PURE__ */ define("dot", { a: arg.array, b: arg.array, "out?": arg.out }, ({ a, b, out }, fn) =>
    deliver(fn, contracted(fn, a, b, Math.max(0, b.ndim - 2)), out),
  );

/** The sum of products over the last axis of each. */
export const inner: Promoting = /* @__PURE__ */ define("inner", { a: arg.array, b: arg.array }, ({ a, b }, fn) =>
  contracted(fn, a, b, b.ndim - 1),
);

/** The dot product of the flattened arrays, with `a` conjugated. */
export const vdot: Promoting = /* @__PURE__ */ define("vdot", { a: toFlat, b: toFlat }, ({ a, b }) => vecdot(a, b));

/** The matrix of every product of an element of `a` with one of `b`. */
export const outer: Product = /* @__PURE__ */ define(
  "outer",
  { a: toFlat, b: toFlat, "out?": arg.out },
  ({ a, b, out }, fn) => deliver(fn, multiply(expand_dims(a, 1), b), out),
);

type StackProduct = <
  A extends ArrayLike,
  B extends ArrayLike,
  T extends DTypeLike = Promote<DTypeOf<A>, DTypeOf<B>>,
  O extends DType = Canonical<T>,
>(
  x1: A,
  x2: B,
  ...rest: Args<[out: NDArray<O> | null], GufuncOptions<T, O>>
) => Result<O>;

function checkOperands(fn: string, matrices: NDArray, vectors: NDArray): void {
  checkMatrix(fn, matrices);
  if (vectors.ndim === 0) throw new ValueError(`${fn}: the vector needs at least 1 axis, got a 0-d array`);
}

function timesVectors(matrices: NDArray, vectors: NDArray): NDArray {
  return squeeze(matmul(matrices, expand_dims(vectors, -1)), -1);
}

/** Each matrix of the stack `x1` times each vector of the stack `x2`. */
export const matvec: StackProduct = /* @__PURE__ */ define("matvec", GUFUNC_OPERANDS, GUFUNC_KEYWORDS, (args, fn) => {
  checkOperands(fn, args.x1, args.x2);
  return applyGufunc(fn, args, [2, 1, 1], timesVectors);
});

/** Each vector of the stack `x1`, conjugated, times each matrix of the stack `x2`. */
export const vecmat: StackProduct = /* @__PURE__ */ define("vecmat", GUFUNC_OPERANDS, GUFUNC_KEYWORDS, (args, fn) => {
  checkOperands(fn, args.x2, args.x1);
  return applyGufunc(fn, args, [1, 2, 1], (v, m) => timesVectors(m.mT, isComplex(v.dtype) ? conj(v) : v));
});

/** The cross products of vectors of length 3, or 2 with a third component of 0. Two of length 2 give only the third. */
export const cross: Promoting<
  Args<
    [axisa: Int, axisb: Int, axisc: Int, axis: Int | null],
    { axisa?: Int; axisb?: Int; axisc?: Int; axis?: Int | null }
  >
> = /* @__PURE__ */ define(
  "cross",
  { a: arg.array, b: arg.array, "axisa?": arg.int, "axisb?": arg.int, "axisc?": arg.int, "axis?": arg.int },
  (args, fn) => {
    const [a, b] = [args.a, args.b].map((x, k) => {
      const axis = k === 0 ? args.axisa : args.axisb;
      const last = moveaxis(x, toAxis(fn, args.axis ?? axis, x.ndim, -1), -1);
      if (last.dims.at(-1) === 2 || last.dims.at(-1) === 3) return last;
      throw new ValueError(`${fn}: needs vectors of length 2 or 3, got shape ${showList(x.dims)}`);
    });
    const [u, v] = [a, b].map((x) =>
      x.dims.at(-1) === 3 ? x : concat([x, allocate(fn, x.dtype, x.dims.with(-1, 1), true)], -1),
    );
    const result = crossAlong(u, v);
    if (u !== a && v !== b) return result.get("...", 2).copy();
    return packedAs(fn, moveaxis(result, -1, toAxis(fn, args.axis ?? args.axisc, result.ndim, -1)), result.dtype);
  },
);
