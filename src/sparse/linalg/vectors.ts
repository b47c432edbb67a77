// The solvers compute in double precision on plain typed arrays. These functions go between those and arrays.

import { allocate, castTo } from "../../array/make.js";
import { type NDArray, wrap } from "../../array/ndarray.js";
import { assign } from "../../backend/assign.js";
import * as backend from "../../backend/operations.js";
import { powerOfTwoNear } from "../../dtype/arithmetic.js";
import { type DType, isComplex } from "../../dtype/dtypes.js";
import { Views } from "../../dtype/views.js";
import type { Dims } from "../../layout/shape.js";
import { Storage } from "../../memory/storage.js";
import { elementsOf, packed } from "../../memory/strided.js";

/** A complex element takes two places. */
export type Vector = Float64Array;

/** A linear map. It leaves its argument as it is, and gives a vector that the caller may overwrite. That may be `spare`, an earlier result. */
export type Apply = (x: Vector, spare?: Vector) => Vector;

export const workingDType = (complex: boolean) => (complex ? "complex128" : "float64");

/** A copy of the elements of `x`, in C order. */
export function vectorOf(fn: string, x: NDArray, complex: boolean): Vector {
  const copy = allocate(fn, workingDType(complex), x.dims);
  assign(fn, copy, x);
  return elementsOf(copy);
}

/** An array on the memory of `v`, for use within the library. */
export function viewOf(v: Vector, complex: boolean, dims: Dims = [v.length / (complex ? 2 : 1)]): NDArray {
  return wrap(
    packed(new Storage(new Views(v.buffer), v.byteOffset, v.byteLength, "private"), workingDType(complex), dims),
  );
}

/** A copy of `v` as an array of `dtype`, which is complex if `v` is. */
export function arrayOf(fn: string, v: Vector, dtype: DType, dims?: Dims): NDArray {
  const view = viewOf(v, isComplex(dtype), dims);
  return view.dtype === dtype ? view.copy() : castTo(fn, view, dtype);
}

/** The vectors, of `n` elements each, as the rows of a new matrix. */
export function rowsOf(fn: string, vectors: readonly Vector[], n: number, complex: boolean): NDArray {
  const matrix = allocate(fn, workingDType(complex), [vectors.length, n]);
  const elements = elementsOf(matrix);
  for (const [k, v] of vectors.entries()) elements.set(v, k * v.length);
  return matrix;
}

/** Column `j` of the identity of order `n`. */
export function unitVector(n: number, j: number, complex: boolean): Vector {
  const parts = complex ? 2 : 1;
  return new Float64Array(parts * n).fill(1, parts * j, parts * j + 1);
}

/** The power of two by which to divide `v`, to bring its largest part near 1. */
export const unitOf = (v: Vector) => powerOfTwoNear(backend.largestPart(v));

/** The Euclidean length, even where its square would overflow or vanish. */
export function lengthOf(v: Vector): number {
  const squares = backend.realDot(v, v);
  // Between these bounds nothing has overflowed, and the squares that underflowed are less than a rounding error of the sum.
  if (squares > 1e-280 && squares < 1e280) return Math.sqrt(squares);
  const unit = unitOf(v);
  const scaled = backend.scaleVector(v.slice(), 1 / unit);
  return unit * Math.sqrt(backend.realDot(scaled, scaled));
}

/** Conjugates a complex vector in place. */
export function conjugate(v: Vector): Vector {
  for (let i = 1; i < v.length; i += 2) v[i] = -v[i];
  return v;
}

/**
 * Removes from `w` its components along an orthonormal `basis` by classical Gram-Schmidt, and returns them. In an inner
 * product other than the usual one, `duals` are the basis times its matrix.
 */
export function removeComponents(basis: readonly Vector[], w: Vector, complex: boolean, duals = basis): Vector {
  const components = backend.innerProducts(duals, w, complex);
  backend.addCombination(basis, backend.scaleVector(components.slice(), -1), complex, w);
  return components;
}

/** A source of vectors with parts that are spread evenly between -1 and 1, by Marsaglia's xorshift. */
export function randomVectors(length: number, seed = 0): () => Vector {
  let state = Math.imul(seed + 1, 0x9e3779b1) || 1;
  return () => {
    const v = new Float64Array(length);
    for (let i = 0; i < length; i++) {
      state ^= state << 13;
      state ^= state >>> 17;
      state ^= state << 5;
      v[i] = Math.imul(state, 0x2545f491) / 2 ** 31;
    }
    return v;
  };
}

/** A lower bound on the 2-norm of a map, which is how much it stretches `v` after two steps of the power method. `back` is its adjoint. */
export function gainOf(apply: Apply, v: Vector, back = apply): number {
  let gain = lengthOf(v);
  let image = v;
  for (const map of [apply, back, apply]) {
    if (!(1 / gain < Infinity)) return 0;
    image = map(backend.scaleVector(image, 1 / gain));
    gain = lengthOf(image);
  }
  return gain;
}
