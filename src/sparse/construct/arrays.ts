// `coo_array` and the constructors of the other formats.
import { type ArrayLike, NDArray } from "../../array/ndarray.js";
import type { SparseLike } from "../../array/sparse-like.js";
import type { DTypeOf } from "../../array/types.js";
import type { Args, Int } from "../../base/args.js";
import { asConstructor } from "../../base/constructor.js";
import { define } from "../../base/define.js";
import { showList, ValueError } from "../../base/errors.js";
import type { Arguments, Reader } from "../../base/signature.js";
import type { Canonical, DType, DTypeLike, TypedArray } from "../../dtype/dtypes.js";
import * as arg from "../../engine/parameters.js";
import { type Dims, sameDims } from "../../layout/shape.js";
import { SparseArray } from "../array.js";
import { converted, storeOfDense } from "../formats/convert.js";
import { CooStore } from "../formats/coo.js";
import { noEntries } from "../formats/entries.js";
import { matrixShape, toSparseDims } from "../formats/indices.js";
import type { Format, Store } from "../formats/store.js";
import { issparse, storeOf } from "../operand.js";
import type { Formats, SparseVector } from "../types.js";
import { inDType } from "./options.js";
import { fromCompressed, fromCoordinates, fromPadded, valuesOf } from "./parts.js";

/** The options of the constructors. */
export interface SparseOptions<T extends DTypeLike> {
  /** The lengths. By default they are those of the given matrix, or just enough for the given indices. */
  shape?: readonly Int[] | null;
  /** The dtype. By default it is that of the given values, or float64. */
  dtype?: T | null;
  /** Has no effect, since the array never changes with what it was made from. */
  copy?: boolean;
  /** How many entries `toString` lists; 20 by default. */
  maxprint?: Int | null;
}

/** A dense or sparse matrix; or a tuple, whose values come first. */
type Content = ArrayLike | SparseLike | readonly [ArrayLike, ...unknown[]];
type ValuesOf<X> = X extends readonly [infer Values, ...unknown[]] ? DTypeOf<Values> : DTypeOf<X>;
type Flat = TypedArray | SparseVector | readonly [number] | readonly [number, number, number, ...number[]];

/** Makes one format, with or without `new`, and answers `instanceof`. */
export interface Constructor<F extends Format> {
  <const X extends Content, T extends DTypeLike = ValuesOf<X>>(
    content: X,
    ...rest: Args<[shape: readonly Int[] | null], SparseOptions<T>>
  ): [X] extends [Flat] ? SparseVector<Canonical<NoInfer<T>>> : Formats<Canonical<NoInfer<T>>>[F];
  <const X extends Content, T extends DTypeLike = ValuesOf<X>>(
    options: { arg1: X } & SparseOptions<T>,
  ): [X] extends [Flat] ? SparseVector<Canonical<NoInfer<T>>> : Formats<Canonical<NoInfer<T>>>[F];
  <T extends DTypeLike>(
    content: Content,
    shape: readonly Int[] | null,
    dtype: T,
    ...rest: Args<[copy: boolean], SparseOptions<T>>
  ): Formats<Canonical<T>>[F];
  new <const X extends Content, T extends DTypeLike = ValuesOf<X>>(
    content: X,
    ...rest: Args<[shape: readonly Int[] | null], SparseOptions<T>>
  ): Formats<Canonical<NoInfer<T>>>[F];
  [Symbol.hasInstance](value: unknown): value is Formats<DType>[F];
}

const isList = (value: unknown) =>
  Array.isArray(value) || ArrayBuffer.isView(value) || (value instanceof NDArray && value.ndim > 0);
const lengthOf = (list: unknown) => (list instanceof NDArray ? list.dims[0] : (list as unknown[]).length);
const isNested = (value: unknown) =>
  value instanceof NDArray ? value.ndim > 1 : isList((value as unknown[] | undefined)?.[0]);

/**
 * The store that a list stands for if it is a shape or a tuple, and `undefined` if it is the elements. A list is both
 * in JavaScript: docs/sparse.md says which is meant where it could be either.
 */
function fromTuple(fn: string, format: Format, items: unknown[], dims?: Dims, dtype?: DType): Store | undefined {
  const [first, second, third] = items;
  const isWhole = (item: unknown) => typeof item === "bigint" || Number.isInteger(item);
  if ((items.length === 1 || items.length === 2) && items.every(isWhole) && (!dims || String(dims) === String(items))) {
    const own = toSparseDims(fn, items);
    return new CooStore(noEntries(fn, matrixShape(own), dtype ?? "float64"), own.length === 1);
  }
  if (!isList(first)) return undefined;
  const asMatrix =
    items.every((row) => isList(row) && !isNested(row) && lengthOf(row) === lengthOf(first)) &&
    (!dims || sameDims(dims, [items.length, lengthOf(first)]));
  if (!asMatrix && items.length === 2) {
    if (isNested(second) && lengthOf(second) <= 2)
      return fromCoordinates(fn, valuesOf(fn, first, dtype), [...(second as unknown[])], dims);
    if (format === "dia") return fromPadded(fn, valuesOf(fn, first, dtype), second, dims);
  }
  const mayBeTriple = !asMatrix || dims !== undefined || !items.every(Array.isArray);
  if (!mayBeTriple || items.length !== 3 || (format !== "csr" && format !== "csc")) return undefined;
  try {
    return fromCompressed(fn, format, valuesOf(fn, first, dtype), second, third, dims);
  } catch (error) {
    if (!asMatrix) throw error;
    return undefined;
  }
}

const dimensions: Reader<Dims> = (fn, _, value) => toSparseDims(fn, value);
const PARAMETERS = { "content|arg1": arg.unchecked, "shape?": dimensions, "dtype?": arg.dtype, "copy?": arg.flag };
const KEYWORDS = { "maxprint?": arg.count };

function construct(fn: string, format: Format, args: Arguments<typeof PARAMETERS & typeof KEYWORDS>): SparseArray {
  const { content, shape, dtype, maxprint } = args;
  const store = issparse(content)
    ? inDType(fn, storeOf(fn, content), dtype)
    : ((Array.isArray(content) ? fromTuple(fn, format, content, shape, dtype) : undefined) ??
      storeOfDense(fn, valuesOf(fn, content, dtype)));
  if (shape && !sameDims(shape, store.dims))
    throw new ValueError(`${fn}: shape is ${showList(shape)}, but the matrix has ${showList(store.dims)}`);
  return new SparseArray(converted(fn, store, format), maxprint);
}

function constructorOf<F extends Format>(format: F): Constructor<F> {
  const declared: (...args: never[]) => SparseArray = define(
    `sparse.${format}_array`,
    PARAMETERS,
    KEYWORDS,
    (args, fn) => construct(fn, format, args),
  );
  const value = (x: unknown) => issparse(x) && x.format === format;
  return Object.defineProperty(asConstructor(declared), Symbol.hasInstance, { value }) as Constructor<F>;
}

/**
 * A sparse array that lists each entry with its row and column. It is the quickest to assemble.
 * @param content - A dense or sparse array; a shape `[m, n]`; `[data, [rows, columns]]`, whose repeats add up.
 * @param shape - The lengths. By default they are those of the given array, or just enough for the given indices.
 * @param dtype - The dtype. By default it is that of the given values, or float64.
 * @param copy - Has no effect, since the array never changes with what it was made from.
 * @param maxprint - How many entries `toString` lists; 20 by default.
 * @throws ValueError if an index is outside the shape, or the parts do not fit one another.
 * @example
 * np.sparse.coo_array([[4, 5], [[0, 1], [2, 0]]], { shape: [2, 3] }).toarray(); // array([[0., 0., 4.], [5., 0., 0.]])
 */
export const coo_array: Constructor<"coo"> = /* @__PURE__ */ constructorOf("coo");

/**
 * A sparse array of compressed rows, which suits arithmetic, products and picking rows.
 * @param content - A dense or sparse array; a shape `[m, n]`; `[data, [rows, columns]]`, whose repeats add up;
 *   or `[data, indices, indptr]`.
 * @param shape - The lengths. By default they are those of the given array, or just enough for the given indices.
 * @param dtype - The dtype. By default it is that of the given values, or float64.
 * @param copy - Has no effect, since the array never changes with what it was made from.
 * @param maxprint - How many entries `toString` lists; 20 by default.
 * @throws ValueError if an index is outside the shape, or the parts do not fit one another.
 * @example
 * np.sparse.csr_array([[4, 5], [2, 0], [0, 1, 2]], { shape: [2, 3] }).toarray(); // array([[0., 0., 4.], [5., 0., 0.]])
 */
export const csr_array: Constructor<"csr"> = /* @__PURE__ */ constructorOf("csr");

/**
 * A sparse matrix of compressed columns, which suits factorizations and picking columns.
 * @param content - A dense or sparse array; a shape `[m, n]`; `[data, [rows, columns]]`, whose repeats add up;
 *   or `[data, indices, indptr]`, by columns.
 * @param shape - The lengths. By default they are those of the given array, or just enough for the given indices.
 * @param dtype - The dtype. By default it is that of the given values, or float64.
 * @param copy - Has no effect, since the array never changes with what it was made from.
 * @param maxprint - How many entries `toString` lists; 20 by default.
 * @throws ValueError if an index is outside the shape, or the parts do not fit one another.
 * @example
 * np.sparse.csc_array([[0, 0, 4], [5, 0, 0]]).indptr; // array([0, 1, 1, 2], dtype=int32)
 */
export const csc_array: Constructor<"csc"> = /* @__PURE__ */ constructorOf("csc");

/**
 * A sparse matrix of whole diagonals.
 * @param content - A dense or sparse array; a shape `[m, n]`; `[data, [rows, columns]]`, whose repeats add up;
 *   or `[data, offsets]`, with a padded row for each diagonal.
 * @param shape - The lengths. By default they are those of the given array, or just enough for the given indices.
 * @param dtype - The dtype. By default it is that of the given values, or float64.
 * @param copy - Has no effect, since the array never changes with what it was made from.
 * @param maxprint - How many entries `toString` lists; 20 by default.
 * @throws ValueError if an index is outside the shape, or the parts do not fit one another.
 * @example
 * np.sparse.dia_array([[[1, 2, 3]], [1]], { shape: [2, 3] }).toarray(); // array([[0., 2., 0.], [0., 0., 3.]])
 */
export const dia_array: Constructor<"dia"> = /* @__PURE__ */ constructorOf("dia");

/**
 * A sparse matrix to build element by element, or row by row. Convert it to CSR to compute with it.
 * @param content - A dense or sparse array; a shape `[m, n]`; `[data, [rows, columns]]`, whose repeats add up.
 * @param shape - The lengths. By default they are those of the given array, or just enough for the given indices.
 * @param dtype - The dtype. By default it is that of the given values, or float64.
 * @param copy - Has no effect, since the array never changes with what it was made from.
 * @param maxprint - How many entries `toString` lists; 20 by default.
 * @throws ValueError if an index is outside the shape, or the parts do not fit one another.
 * @example
 * const a = np.sparse.lil_array([2, 3]);
 * a.set([0, 2], 4);
 * a.tocsr().toarray(); // array([[0., 0., 4.], [0., 0., 0.]])
 */
export const lil_array: Constructor<"lil"> = /* @__PURE__ */ constructorOf("lil");

/**
 * A sparse array to build element by element, whose entries can be listed as keys and values.
 * @param content - A dense or sparse array; a shape `[m, n]`; `[data, [rows, columns]]`, whose repeats add up.
 * @param shape - The lengths. By default they are those of the given array, or just enough for the given indices.
 * @param dtype - The dtype. By default it is that of the given values, or float64.
 * @param copy - Has no effect, since the array never changes with what it was made from.
 * @param maxprint - How many entries `toString` lists; 20 by default.
 * @throws ValueError if an index is outside the shape, or the parts do not fit one another.
 * @example
 * const a = np.sparse.dok_array([2, 3]);
 * a.set([0, 2], 4);
 * a.items(); // [ [ [ 0, 2 ], 4 ] ]
 */
export const dok_array: Constructor<"dok"> = /* @__PURE__ */ constructorOf("dok");
