// How every dtype goes through loops that are written for doubles alone. A loop that moves values can move their
// positions instead. One that sums products takes complex numbers by their parts, and large integers by exact pieces.

import { toSource } from "../../array/convert.js";
import { allocate, castTo, packedAs } from "../../array/make.js";
import { type NDArray, wrap } from "../../array/ndarray.js";
import { assign } from "../../backend/assign.js";
import { gather, indexAlong, type Places, placesOf } from "../../backend/gather.js";
import { type DType, info, isComplex, isInteger } from "../../dtype/dtypes.js";
import { allAxes, narrowed } from "../../layout/axes.js";
import { elementsOf } from "../../memory/strided.js";
import { add, multiply, subtract } from "../../standard/elementwise/arithmetic.js";
import { bitwise_and, bitwise_left_shift, bitwise_right_shift } from "../../standard/elementwise/bitwise.js";
import { imag, real } from "../../standard/elementwise/complex.js";
import { max, min } from "../../standard/statistics/reductions.js";
import type { Indices } from "./indices.js";

export type Doubles = NDArray<"float64">;

/** Room for `count` doubles, which the caller must write. */
export function newDoubles(fn: string, count: number): Doubles {
  return allocate(fn, "float64", [count]);
}

/** The elements of `x` in C order, as doubles. They may be its own, so they must not be written. */
export function doublesOf(fn: string, x: NDArray): Float64Array {
  return elementsOf(packedAs(fn, x, "float64"));
}

/** For each element of `x` in C order, 0 if it is 0, and 1 if not. */
export function flagsOf(fn: string, x: NDArray): Uint8Array {
  return elementsOf(packedAs(fn, x, "bool"));
}

/** Whether a double holds every value of a dtype. */
export function fitsDouble(dtype: DType): boolean {
  return dtype === "float64" || info(dtype).bytes < 8;
}

/** The places of a packed array at flat `positions`. */
export function placesAt(fn: string, x: NDArray, positions: Indices): Places {
  const line = { dims: [x.size], steps: [1], offset: x.offset };
  return placesOf(fn, line, [indexAlong(fn, line, 0, toSource(fn, positions))]);
}

/** The elements of a packed array at flat `positions`. */
export function picked(fn: string, x: NDArray, positions: Indices): NDArray {
  return wrap(gather(fn, x, placesAt(fn, x, positions)));
}

/** The same, where position -1 gives 0. */
export function pickedOrZero(fn: string, x: NDArray, positions: Indices): NDArray {
  if (x.size === 0) return allocate(fn, x.dtype, [positions.length], true);
  const out = picked(
    fn,
    x,
    positions.map((position) => Math.max(position, 0)),
  );
  const { itemsize } = out;
  const bytes = out.storage.views.range("uint8", out.storage.start, out.nbytes);
  for (let k = 0; k < positions.length; k++)
    if (positions[k] < 0) for (let at = k * itemsize, end = at + itemsize; at < end; at++) bytes[at] = 0;
  return out;
}

/** A view of `count` elements of a vector from `start`. */
export function stretchOf<D extends DType>(x: NDArray<D>, start: number, count: number): NDArray<D> {
  return x.withLayout(narrowed(x, 0, start, count));
}

/** The first `count` elements of a vector that was made with room to spare. It is copied rather than waste over half. */
export function trimmed<D extends DType>(x: NDArray<D>, count: number): NDArray<D> {
  const used = stretchOf(x, 0, count);
  return 2 * count < x.size ? used.copy() : used;
}

/** Values on their way through a loop that only moves them. */
export interface Carried {
  /** A double for each value, which may be the value's own memory. */
  readonly doubles: Float64Array;
  /** The values that the moved doubles stand for. A 0 stands for 0. */
  restore(moved: Doubles): NDArray;
}

/** The values of a packed array as doubles: themselves where they fit, and otherwise their positions from 1. */
export function carry(fn: string, data: NDArray): Carried {
  if (fitsDouble(data.dtype))
    return { doubles: doublesOf(fn, data), restore: (moved) => castTo(fn, moved, data.dtype) };
  const doubles = elementsOf(newDoubles(fn, data.size));
  for (let k = 0; k < doubles.length; k++) doubles[k] = k + 1;
  const restore = (moved: Doubles) => pickedOrZero(fn, data, elementsOf(subtract(moved, 1)));
  return { doubles, restore };
}

/** Sums, for each result, products of an element of `a` with one of `b`. */
export type ProductLoop = (a: Float64Array, b: Float64Array) => Doubles;

/** The greatest magnitude among integers. */
export function magnitudeOf(x: NDArray): number {
  return x.size === 0 ? 0 : Math.max(Number(max(x)), -Number(min(x)));
}

function piecesOf(fn: string, x: NDArray, bits: number): NDArray[] {
  const whole = castTo(fn, x, "uint64");
  return allAxes(Math.ceil(64 / bits)).map((i) => bitwise_and(bitwise_right_shift(whole, i * bits), 2 ** bits - 1));
}

function fromParts(fn: string, dtype: DType, re: NDArray, im: NDArray): NDArray {
  const out = castTo(fn, re, dtype);
  assign(fn, imag(out), im);
  return out;
}

/** What `loop` would give if it computed in `dtype`. No result sums more than `terms` products. */
export function bilinear(fn: string, dtype: DType, a: NDArray, b: NDArray, terms: number, loop: ProductLoop): NDArray {
  const run = (x: NDArray, y: NDArray) => loop(doublesOf(fn, x), doublesOf(fn, y));
  if (isComplex(dtype)) {
    const [[p, q], [r, s]] = [a, b].map((x) => {
      const z = castTo(fn, x, dtype);
      return [real(z), imag(z)].map((part) => doublesOf(fn, part));
    });
    return fromParts(fn, dtype, subtract(loop(p, r), loop(q, s)), add(loop(p, s), loop(q, r)));
  }
  if (!isInteger(dtype) || magnitudeOf(a) * magnitudeOf(b) * terms < 2 ** 52) return castTo(fn, run(a, b), dtype);
  const bits = Math.floor((52 - Math.log2(terms)) / 2);
  const [xs, ys] = [a, b].map((x) => piecesOf(fn, x, bits));
  let total: NDArray = allocate(fn, "uint64", [], true);
  for (const [i, x] of xs.entries()) {
    for (const [j, y] of ys.slice(0, xs.length - i).entries())
      total = add(total, bitwise_left_shift(castTo(fn, run(x, y), "uint64"), (i + j) * bits));
  }
  return castTo(fn, total, dtype);
}

/** The `count` sums of `data` that `loop` would write if it computed in their dtype. */
export function linear(
  fn: string,
  data: NDArray,
  count: number,
  loop: (values: Float64Array, out: Float64Array) => unknown,
): NDArray {
  const run = (values: Float64Array) => {
    const out = newDoubles(fn, count);
    loop(values, elementsOf(out));
    return out;
  };
  const { dtype } = data;
  if (isComplex(dtype)) return fromParts(fn, dtype, run(doublesOf(fn, real(data))), run(doublesOf(fn, imag(data))));
  if (!isInteger(dtype)) return castTo(fn, run(doublesOf(fn, data)), dtype);
  const one = add(allocate(fn, dtype, [1], true), 1);
  return bilinear(fn, dtype, data, one, data.size, (values, [piece]) => multiply(run(values), piece));
}
