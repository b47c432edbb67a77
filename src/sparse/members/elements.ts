// The methods that read, write and rearrange elements.
import { toIndex } from "../../array/indexing.js";
import type { ArrayLike, Index, NDArray } from "../../array/ndarray.js";
import type { SparseLike, SparseResult } from "../../array/sparse-like.js";
import type { Args, Int } from "../../base/args.js";
import { IndexError } from "../../base/errors.js";
import { signature } from "../../base/signature.js";
import type { DType, TypedArray } from "../../dtype/dtypes.js";
import type { Derive } from "../../dtype/promotion.js";
import type { ScalarOf } from "../../dtype/scalar.js";
import * as arg from "../../engine/parameters.js";
import { resolveIndex, type Slice } from "../../layout/slice.js";
import { sum } from "../../standard/statistics/sum.js";
import type { SparseArray } from "../array.js";
import { type IndexArray, toIndexArray, toSparseDims } from "../formats/indices.js";
import { diagonalOf, read, write, writeDiagonal } from "../operations/indexing.js";
import { permuted, reshaped, resized } from "../operations/shape.js";
import { nonzeroEntriesAsStored } from "../operations/structure.js";
import type { SparseVector, TransposedFormat } from "../types.js";
import { method, mutation, presented, UPDATE, withStore } from "./base.js";
import { NONE, spreadInts } from "./parameters.js";
import { Reductions } from "./reductions.js";

type Range = Slice | string;
/** Indices or a mask for one axis. */
type List = readonly (Int | boolean)[] | TypedArray;
/** An entry of a key: any that a dense array takes, or a sparse mask. */
type SparseIndex = Index | SparseLike<"bool">;
/** A submatrix, which is CSR if it is taken from DIA. */
type Part<A extends SparseLike> = SparseResult<A, A["dtype"], A["format"] extends "dia" ? "csr" : A["format"]>;
type Transposed<A extends SparseLike> = SparseResult<A, A["dtype"], TransposedFormat<A["format"]>>;
type ReshapeOptions = { order?: "C" | "F"; copy?: boolean };

const DIAGONAL = /* @__PURE__ */ signature({ "k?": arg.int });
const TRACE = /* @__PURE__ */ signature({ "offset?": arg.int });
const SETDIAG = /* @__PURE__ */ signature({ values: arg.unchecked, "k?": arg.int });
const TRANSPOSE = /* @__PURE__ */ signature({ "axes?": arg.ints, "copy?": arg.flag });
const RESHAPE = /* @__PURE__ */ signature(
  { "...lengths": spreadInts },
  { "shape?": arg.ints, "order?": ["C", "F"], "copy?": arg.flag },
);
const RESIZE = /* @__PURE__ */ signature({ "...shape": spreadInts });

/** A sparse array's indexing, diagonals and changes of shape. */
export abstract class Elements<out D extends DType> extends Reductions<D> {
  /**
   * `a[key]`, as a copy. Two integers give a 0-d array, and slices, lists and masks of rows and columns a sparse
   * matrix, in which an integer beside a slice keeps its axis. Two lists, or a mask of the whole shape, give a vector:
   * dense from CSR, CSC and DIA, and otherwise COO.
   * @param key - An integer, a slice, a list, a mask, `"..."` or `null` for each axis, as for a dense array.
   * @throws IndexError if an index is out of range, or the result would have more than 2 axes.
   * @example
   * const a = np.sparse.csr_array([[1, 0, 2], [0, -3, 0]]);
   * a.get([1, 0], "1:").toarray(); // array([[-3., 0.], [0., 2.]])
   * a.get([0, 1], [2, 1]); // array([2., -3.])
   */
  get(row: Int, column: Int): NDArray<D>;
  get(this: { readonly ndim: 1 }, index: Int): NDArray<D>;
  get<A extends SparseLike>(this: A, rows: Int | Range, columns?: Int | Range): Part<A>;
  get<A extends SparseLike>(
    this: A,
    ...key:
      | [rows: List | NDArray<Exclude<DType, "bool">>]
      | [rows: List | NDArray, columns: Range]
      | [rows: Range, columns: List | NDArray]
  ): Part<A>;
  get(...key: [row: number | bigint, columns: List] | [rows: List, column: number | bigint]): SparseVector<D>;
  get(
    this: { readonly format: "csr" | "csc" | "dia" },
    ...key: [rows: List, columns: List] | [mask: SparseLike<"bool">]
  ): NDArray<D>;
  get(...key: SparseIndex[]): NDArray<D> | SparseArray<D> | SparseVector<D>;
  get(...key: unknown[]): object {
    while (key.length > 0 && key.at(-1) === undefined) key.pop();
    return withStore(this, "get", (store, fn) => presented(this, read(fn, store, key)));
  }

  /**
   * `a[key] = value`. A new entry rebuilds COO, CSR and CSC, so build element by element in LIL or DOK.
   * @param key - The list of entries that `get` takes, or one entry that is no list.
   * @param value - A scalar, or a dense or sparse array that broadcasts to the selection.
   * @throws IndexError if an index is out of range.
   * @throws ValueError if the value has another shape, or the dtype cannot hold it.
   * @example
   * const a = np.sparse.lil_array([2, 3]);
   * a.set([0, 1], 5);
   * a.set([1, "1:"], [6, 7]);
   * a.toarray(); // array([[0., 5., 0.], [0., 6., 7.]])
   */
  set(key: SparseIndex | readonly SparseIndex[], value: ArrayLike | SparseLike): void;
  set(key: unknown, value: unknown, ...extra: unknown[]): void {
    withStore(this, "set", (_, fn) => {
      if (extra.some((argument) => argument !== undefined))
        throw new TypeError(`${fn}: takes one key and one value; list the key's entries, as in a.set([0, 1], 9)`);
      this[UPDATE](fn, (store) => write(fn, store, Array.isArray(key) ? key : [key], value));
    });
  }

  /**
   * One element, as a scalar.
   * @param row - Its row, or its index in an array with one axis.
   * @param column - Its column.
   * @throws IndexError if an index is out of range.
   * @example
   * const a = np.sparse.csr_array([[1, 0, 2], [0, -3, 0]]);
   * a.item(1, 1); // -3
   */
  item(row: Int, column: Int): ScalarOf<D>;
  item(this: { readonly ndim: 1 }, index: Int): ScalarOf<D>;
  item(...indices: unknown[]): ScalarOf<D> {
    return withStore(this, "item", (store, fn) => {
      const { dims } = store;
      if (indices.length !== dims.length)
        throw new IndexError(`${fn}: got ${indices.length} indices for an array with ${dims.length} axes`);
      const place = indices.map((index, axis) => resolveIndex(fn, toIndex(fn, index), dims[axis], axis));
      return store.item(fn, place.at(-2) ?? 0, place[dims.length - 1]) as ScalarOf<D>;
    });
  }

  /**
   * The indices of the elements that are not 0, as one array for each axis. They come in the order of `data`; for CSC,
   * or if a place repeats, in C order.
   * @example
   * const a = np.sparse.csr_array([[1, 0, 2], [0, -3, 0]]);
   * a.nonzero()[1]; // array([0, 2, 1], dtype=int32)
   */
  nonzero(...none: []): IndexArray[] {
    return method(this, "nonzero", NONE, none, (store, _, fn) => {
      const { rows, columns } = nonzeroEntriesAsStored(fn, store);
      return (store.vector ? [columns] : [rows, columns]).map((indices) => toIndexArray(fn, indices));
    });
  }

  /**
   * A diagonal, as a dense copy.
   * @param k - Which diagonal: 0, the default, is the main one, and those above it are positive.
   * @throws ValueError if the array has one axis.
   * @example
   * const a = np.sparse.csr_array([[1, 0, 2], [0, -3, 0]]);
   * a.diagonal(); // array([1., -3.])
   */
  diagonal(...args: Args<[k: Int], { k?: Int }>): NDArray<D> {
    return method(this, "diagonal", DIAGONAL, args, (store, { k = 0 }, fn) => diagonalOf(fn, store, k));
  }

  /**
   * The sum of a diagonal, with integers widened to 64 bits.
   * @param offset - Which diagonal: 0, the default, is the main one, and those above it are positive.
   * @throws ValueError if the array has one axis.
   * @example
   * const a = np.sparse.csr_array([[1, 0, 2], [0, -3, 0]]);
   * a.trace(); // array(-2.)
   */
  trace(...args: Args<[offset: Int], { offset?: Int }>): NDArray<Derive<"sum", D>> {
    return method(this, "trace", TRACE, args, (store, { offset = 0 }, fn) => sum(diagonalOf(fn, store, offset)));
  }

  /**
   * Writes to a diagonal.
   * @param values - A scalar for all of it, or a vector for its start. Values that do not fit are dropped.
   * @param k - Which diagonal: 0, the default, is the main one, and those above it are positive.
   * @throws ValueError if the diagonal is outside the matrix.
   * @example
   * const a = np.sparse.csr_array([[1, 0, 2], [0, -3, 0]]);
   * a.setdiag([7, 8, 9], 1);
   * a.toarray(); // array([[1., 7., 2.], [0., -3., 8.]])
   */
  setdiag(values: ArrayLike, ...rest: Args<[k: Int], { k?: Int }>): void;
  setdiag(args: { values: ArrayLike; k?: Int }): void;
  setdiag(...args: unknown[]): void {
    mutation(this, "setdiag", SETDIAG, args, (store, { values, k = 0 }, fn) => writeDiagonal(fn, store, k, values));
  }

  /** The transpose, which does not change with this array. CSR and CSC turn into each other. */
  get T(): SparseArray<D> {
    return method(this, "T", NONE, [], (store, _, fn) => permuted(fn, store));
  }

  /**
   * The transpose, as `T` gives it.
   * @param axes - The order of the axes; reversed by default.
   * @param copy - Has no effect, since the result never changes with this array.
   * @throws ValueError if `axes` does not name each axis once.
   * @example
   * const a = np.sparse.csr_array([[1, 0, 2], [0, -3, 0]]);
   * a.transpose().shape; // [ 3, 2 ]
   */
  transpose<A extends SparseLike>(
    this: A,
    ...args: Args<[axes: readonly [1, 0] | null, copy: boolean], { axes?: readonly [1, 0] | null; copy?: boolean }>
  ): Transposed<A>;
  transpose(
    ...args: Args<[axes: readonly Int[], copy: boolean], { axes?: readonly Int[]; copy?: boolean }>
  ): SparseArray<D>;
  transpose(...args: unknown[]): object {
    return method(this, "transpose", TRANSPOSE, args, (store, { axes }, fn) => permuted(fn, store, axes));
  }

  /**
   * The elements in another shape, as COO. LIL stays LIL, and an array that has the shape keeps its format.
   * @param shape - One or two lengths, as a list or one by one. One may be -1.
   * @param order - `"C"`, the default, to take the elements by rows, or `"F"` by columns.
   * @param copy - Has no effect, since the result never changes with this array.
   * @throws ValueError if the shape has another size, or more than 2 axes.
   * @example
   * const a = np.sparse.csr_array([[1, 0, 2], [0, -3, 0]]);
   * a.reshape([3, 2]).toarray(); // array([[1., 0.], [2., 0.], [-3., 0.]])
   */
  reshape(shape: Int | readonly [Int], options?: ReshapeOptions): SparseVector<D>;
  reshape(
    ...args:
      | [shape: readonly Int[], options?: ReshapeOptions]
      | [rows: Int, columns: Int, options?: ReshapeOptions]
      | [args: { shape: readonly Int[] } & ReshapeOptions]
  ): SparseArray<D>;
  reshape(...args: unknown[]): object {
    return method(this, "reshape", RESHAPE, args, (store, { lengths, shape, order = "C" }, fn) => {
      if (shape && lengths.length > 0) throw new TypeError(`${fn}: got shape both by position and as an option`);
      return reshaped(fn, store, shape ?? lengths, order);
    });
  }

  /**
   * Changes the lengths in place. Elements stay where they are, and those that fall outside are dropped.
   * @param shape - A length for each axis, as a list or one by one.
   * @throws ValueError if the number of axes would change.
   * @example
   * const a = np.sparse.csr_array([[1, 0, 2], [0, -3, 0]]);
   * a.resize([3, 2]);
   * a.toarray(); // array([[1., 0.], [0., -3.], [0., 0.]])
   */
  resize(...shape: [shape: readonly Int[]] | Int[]): void {
    mutation(this, "resize", RESIZE, shape, (store, { shape: dims }, fn) => resized(fn, store, toSparseDims(fn, dims)));
  }
}
