// The index arrays of sparse formats. Once checked they are private to the library and never written again, so loops can
// trust them and matrices can share them.
import { allocate, castTo, packedAs, toArray, toArrayOf } from "../../array/make.js";
import type { NDArray } from "../../array/ndarray.js";
import type { Indices } from "../../backend/operations.js";
import { toInts } from "../../base/args.js";
import { MemoryError, showList, ValueError } from "../../base/errors.js";
import { checkDims, type Dims } from "../../layout/shape.js";
import { elementsOf } from "../../memory/strided.js";
import { search } from "../../memory/typed-arrays.js";

export type { Indices };

/** The lengths of a sparse matrix. */
export type Shape = readonly [rows: number, columns: number];

/** Indices as users see them: int32 where they fit, and otherwise int64. */
export type IndexArray = NDArray<"int32" | "int64">;

const INT32_END = 2 ** 31;

/** Room for `count` indices that go up to `limit`. Unless they are `zeroed`, the caller must write each. */
export function newIndices(fn: string, count: number, limit: number, zeroed = false): Indices {
  return elementsOf(allocate(fn, limit < INT32_END ? "int32" : "float64", [count], zeroed));
}

/** The same for positions among entries. */
export function newPositions(fn: string, count: number, zeroed = false): Int32Array {
  return elementsOf(allocate(fn, "int32", [count], zeroed));
}

/** Refuses a number of entries whose positions would not fit 32 bits. */
export function checkCount(fn: string, count: number): void {
  if (count >= INT32_END) throw new MemoryError(`${fn}: a sparse array holds under 2^31 entries, and needs ${count}`);
}

/** The `count` indices `start`, `start + step` and so on, on an axis of `limit`. */
export function progression(fn: string, count: number, limit: number, start = 0, step = 1): Indices {
  const indices = newIndices(fn, count, limit);
  for (let i = 0; i < count; i++) indices[i] = start + i * step;
  return indices;
}

/** The elements of `indices` at `positions`. */
export function indicesAt(fn: string, indices: Indices, positions: Indices): Indices {
  const out = newIndices(fn, positions.length, indices instanceof Int32Array ? 0 : INT32_END);
  for (let k = 0; k < out.length; k++) out[k] = indices[positions[k]];
  return out;
}

/** A copy of `values`, in the form for an axis of `limit`. */
export function copyIndices(fn: string, values: ArrayLike<number>, limit: number): Indices {
  const indices = newIndices(fn, values.length, limit);
  indices.set(values);
  return indices;
}

/** The greatest of some indices; -1 if there are none. */
export function largestOf(indices: Indices): number {
  let largest = -1;
  for (let i = 0; i < indices.length; i++) if (indices[i] > largest) largest = indices[i];
  return largest;
}

function firstOutside(values: Indices, limit: number): number {
  for (let k = 0; k < values.length; k++) {
    const index = values[k];
    if (!(index >= 0 && index < limit && Math.floor(index) === index)) return k;
  }
  return -1;
}

/** A copy of a vector argument whose values are whole, at least 0 and less than `limit`. */
export function readIndices(fn: string, name: string, value: unknown, limit: number): Indices {
  const array = toArray(fn, value);
  if (array.ndim !== 1) throw new ValueError(`${fn}: ${name} must be a vector, got shape ${showList(array.dims)}`);
  const given = array.dtype === "int32" ? (array as NDArray<"int32">) : toArrayOf(fn, array, "float64");
  const values: Indices = elementsOf(packedAs(fn, given, given.dtype));
  const bad = firstOutside(values, limit);
  if (bad >= 0)
    throw new ValueError(`${fn}: ${name} must be whole, at least 0 and below ${limit}, got ${values[bad]} at ${bad}`);
  return copyIndices(fn, values, limit < INT32_END ? limit : largestOf(values));
}

/** A copy of an `indptr` argument for `count` entries, and for `lines` rows or columns if that is known. */
export function readIndptr(fn: string, value: unknown, count: number, lines?: number): Int32Array {
  checkCount(fn, count + 1);
  const indptr = readIndices(fn, "indptr", value, count + 1) as Int32Array;
  const last = lines ?? Math.max(indptr.length - 1, 0);
  let rises = indptr.length === last + 1 && indptr[0] === 0 && indptr[last] === count;
  for (let i = 0; rises && i < last; i++) rises = indptr[i] <= indptr[i + 1];
  if (!rises) throw new ValueError(`${fn}: indptr must have ${last + 1} values that rise from 0 to ${count}`);
  return indptr;
}

/** A new array of some indices. */
export function toIndexArray(fn: string, indices: Indices): IndexArray {
  const array = allocate(fn, indices instanceof Int32Array ? "int32" : "float64", [indices.length]);
  elementsOf(array).set(indices);
  return castTo(fn, array, indices instanceof Int32Array ? "int32" : "int64");
}

const copies = /* @__PURE__ */ new WeakMap<Indices, IndexArray>();

/** A read-only copy of a matrix's indices. It is made once, so that reading `a.indptr` in a loop is cheap. */
export function published(fn: string, indices: Indices): IndexArray {
  let copy = copies.get(indices);
  if (!copy) {
    const array = toIndexArray(fn, indices);
    copy = array.withLayout(array, false);
    copies.set(indices, copy);
  }
  return copy;
}

/** A shape argument of one or two lengths. Their product may be of any size. */
export function toSparseDims(fn: string, value: unknown): Dims {
  const dims = toInts(fn, "shape", value);
  if (dims.length !== 1 && dims.length !== 2)
    throw new ValueError(`${fn}: shape must have 1 or 2 lengths, got ${showList(dims)}`);
  for (const length of dims) checkDims(fn, [length]);
  return dims;
}

/** A shape argument of two lengths. */
export function toShape(fn: string, value: unknown): Shape {
  const dims = toInts(fn, "shape", value);
  if (dims.length !== 2) throw new ValueError(`${fn}: shape must have 2 lengths, got ${showList(dims)}`);
  return matrixShape(toSparseDims(fn, dims));
}

/** The shape in which an array is stored: a vector is one row. */
export function matrixShape(dims: Dims): Shape {
  return [dims.at(-2) ?? 1, dims.at(-1) ?? 1];
}

/** Whether a table over an axis of `length` would cost much more than work on `count` entries. */
export function isHypersparse(length: number, count: number): boolean {
  return length > 16 * count + 1024;
}

/** The distinct values among some indices, rising. */
export function distinctIndices(indices: Indices): Indices {
  const sorted = indices.slice().sort();
  let count = 0;
  for (let k = 0; k < sorted.length; k++) if (k === 0 || sorted[k] !== sorted[count - 1]) sorted[count++] = sorted[k];
  return sorted.subarray(0, count);
}

/** The position of each index among the rising `labels`; `labels.length` for one that is not there. */
export function ranksAmong(fn: string, labels: Indices, indices: Indices): Int32Array {
  const ranks = newPositions(fn, indices.length);
  for (let k = 0; k < ranks.length; k++) {
    const rank = search(labels, 0, labels.length, indices[k]);
    ranks[k] = rank < 0 ? labels.length : rank;
  }
  return ranks;
}
