import type { DTypeOf } from "../array/types.js";
import { type Args, bind, type Int } from "../base/args.js";
import { showList, ValueError } from "../base/errors.js";
import { type Promote, promote } from "../dtype/promotion.js";
import { allAxes, otherAxes, pick } from "../layout/axes.js";
import { broadcastDims } from "../layout/broadcast.js";
import { checkDims, type Dims, sameDims, sizeOf } from "../layout/shape.js";
import { toContracted } from "../standard/linear-algebra.js";
import { ChunkedArray, type ChunkedLike, checkNoOut, toLazy } from "./array.js";
import { flattened, folded, type Lazy, mapped, placed } from "./lazy/graph.js";

/** A lazy product of two arrays, which takes the arguments `P` after them. */
export type LazyProduct<P extends unknown[] = []> = <A extends ChunkedLike, B extends ChunkedLike>(
  a: A,
  b: B,
  ...rest: P
) => ChunkedArray<Promote<DTypeOf<A>, DTypeOf<B>>>;

type Contracted = Int | readonly [Int | readonly Int[], Int | readonly Int[]];

const shapesOf = (a: Lazy, b: Lazy) => `${showList(a.dims)} and ${showList(b.dims)}`;

function product<P extends unknown[]>(
  fn: string,
  parameter: "axes" | "out" | null,
  build: (fn: string, a: Lazy, b: Lazy, axes: unknown) => Lazy,
): LazyProduct<P> {
  return (a, b, ...rest) => {
    const { axes, out } = bind(fn, rest, parameter ? [parameter] : []);
    checkNoOut(fn, out);
    return new ChunkedArray(build(fn, toLazy(fn, a), toLazy(fn, b), axes));
  };
}

/** The sum over the axes `left` of `a` and `right` of `b`. The other axes of `a` come first, then those of `b`. */
function contracted(fn: string, a: Lazy, b: Lazy, left: Dims, right: Dims): Lazy {
  if (!sameDims(pick(a.dims, left), pick(b.dims, right))) {
    throw new ValueError(
      `${fn}: axes ${showList(left)} and ${showList(right)} differ in length in shapes ${shapesOf(a, b)}`,
    );
  }
  const [rows, columns] = [otherAxes(left, a.dims.length), otherAxes(right, b.dims.length)];
  checkDims(fn, [...pick(a.dims, rows), ...pick(b.dims, columns)]);
  const kept = rows.length + columns.length;
  const place = (x: Lazy, free: Dims, from: number, summed: Dims) =>
    placed(
      x,
      x.dims.map((_, k) => (free.includes(k) ? from + free.indexOf(k) : kept + summed.indexOf(k))),
      kept + summed.length,
    );
  const inputs = [place(a, rows, 0, left), place(b, columns, rows.length, right)];
  return folded(fn, "product", inputs, kept, promote(a.dtype, b.dtype));
}

/** The sum over the last axis of `a` and the axis of `b` that is `back` from its end; with a 0-d operand, no sum. */
function overLast(back: number): (fn: string, a: Lazy, b: Lazy) => Lazy {
  return (fn, a, b) => {
    const [m, n] = [a.dims.length, b.dims.length];
    return m === 0 || n === 0 ? mapped("multiply", [a, b]) : contracted(fn, a, b, [m - 1], [Math.max(0, n - back)]);
  };
}

/** The matrix product. Leading axes are stacks, and broadcast; a 1-d operand is a vector, whose axis is not kept. */
export const matmul = /* @__PURE__ */ product<[]>("matmul", "out", (fn, a, b) => {
  if (a.dims.length === 0 || b.dims.length === 0) {
    throw new ValueError(`${fn}: operands need at least 1 axis, got shapes ${shapesOf(a, b)}`);
  }
  if (a.dims.at(-1) !== (b.dims.at(-2) ?? b.dims[0])) {
    throw new ValueError(`${fn}: inner dimensions differ: ${shapesOf(a, b)}`);
  }
  const stack = broadcastDims(fn, [a.dims.slice(0, -2), b.dims.slice(0, -2)]).length;
  const kept = stack + Number(a.dims.length > 1) + Number(b.dims.length > 1);
  const place = (x: Lazy, core: Dims) =>
    placed(x, x.dims.length === 1 ? [kept] : [...allAxes(stack).slice(stack + 2 - x.dims.length), ...core], kept + 1);
  return folded(fn, "product", [place(a, [stack, kept]), place(b, [kept, kept - 1])], kept, promote(a.dtype, b.dtype));
});

/** The sum of products over pairs of axes: the last `axes` of `a` with the first of `b` (2 by default), or two lists. */
export const tensordot = /* @__PURE__ */ product<Args<[axes: Contracted], { axes?: Contracted }>>(
  "tensordot",
  "axes",
  (fn, a, b, axes) => contracted(fn, a, b, ...toContracted(fn, axes, a, b)),
);

/** The sum of products over the last axis of `a` and the last but one of `b`, or its only one. Nothing is conjugated. */
export const dot = /* @__PURE__ */ product<[]>("dot", "out", /* @__PURE__ */ overLast(2));

/** The sum of products over the last axis of each. Nothing is conjugated. */
export const inner = /* @__PURE__ */ product<[]>("inner", null, /* @__PURE__ */ overLast(1));

/** The matrix of `a[i] * b[j]`, with both flattened first. */
export const outer = /* @__PURE__ */ product<[]>("outer", "out", (fn, a, b) => {
  checkDims(fn, [sizeOf(a.dims), sizeOf(b.dims)]);
  return mapped("multiply", [placed(flattened(fn, a), [0], 2), flattened(fn, b)]);
});
