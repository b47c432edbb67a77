// The methods that change how an array is stored.
import { deliver } from "../../array/make.js";
import { type NDArray, wrap } from "../../array/ndarray.js";
import { copyInOrder } from "../../array/order.js";
import type { SparseLike, SparseResult } from "../../array/sparse-like.js";
import type { Args } from "../../base/args.js";
import { ValueError } from "../../base/errors.js";
import { signature } from "../../base/signature.js";
import { type Casting, checkCasting } from "../../dtype/casting.js";
import type { Canonical, DType, DTypeLike } from "../../dtype/dtypes.js";
import * as arg from "../../engine/parameters.js";
import { astype } from "../../standard/data-types.js";
import { converted, toDense } from "../formats/convert.js";
import { FORMATS, type Format } from "../formats/store.js";
import { STORE } from "../operand.js";
import { mapValues } from "../operations/elementwise.js";
import {
  hasCanonicalFormat,
  hasSortedIndices,
  withoutStoredZeros,
  withSortedIndices,
  withSummedRepeats,
} from "../operations/structure.js";
import type { CooArray, CscArray, CsrArray, DiaArray, DokArray, InFormat, LilArray } from "../types.js";
import { method, mutation, presented, SparseBase, withStore } from "./base.js";
import { NONE } from "./parameters.js";

type CopyArgs = Args<[copy: boolean], { copy?: boolean }>;
type DenseArgs<D extends DType> = Args<
  [order: "C" | "F" | null, out: NDArray<D> | null],
  { order?: "C" | "F" | null; out?: NDArray<D> | null }
>;

const COPY = /* @__PURE__ */ signature({ "copy?": arg.flag });
const DENSE = /* @__PURE__ */ signature({ "order?": ["C", "F"], "out?": arg.out });
const TARGETS = /* @__PURE__ */ (FORMATS as readonly (Format | "array" | "dense")[]).concat("array", "dense");
const AS_FORMAT = /* @__PURE__ */ signature({ "format?": TARGETS, "copy?": arg.flag });
const AS_TYPE = /* @__PURE__ */ signature(
  { dtype: arg.dtype, "casting?": arg.casting, "copy?": arg.flag },
  { "device?": arg.device },
);

/** `self` in a format, given whether a copy was asked for. */
function inFormat<R>(
  self: SparseBase<DType>,
  name: string,
  read: (fn: string) => { format?: (typeof TARGETS)[number]; copy?: boolean },
): R {
  return withStore(self, name, (store, fn) => {
    const { format = store.format, copy } = read(fn);
    if (format === "array" || format === "dense") return toDense(fn, store) as R;
    return presented(self, format === store.format && !copy ? self : converted(fn, store, format));
  });
}

function to<R>(self: SparseBase<DType>, format: Format, args: readonly unknown[]): R {
  return inFormat(self, `to${format}`, (fn) => ({ format, ...COPY.read(fn, args) }));
}

function dense<R>(self: object, name: string, args: readonly unknown[]): R {
  return method(self, name, DENSE, args, (store, { order, out }, fn) => {
    if (order && out) throw new ValueError(`${fn}: give order or out, not both`);
    const result = toDense(fn, store);
    return order === "F" ? wrap(copyInOrder(fn, result, result.dtype, order)) : deliver(fn, result, out);
  });
}

/** A sparse array's conversions. */
export abstract class Conversions<out D extends DType> extends SparseBase<D> {
  /**
   * The dense array.
   * @param order - `"C"`, the default, to lay it out by rows, or `"F"` by columns.
   * @param out - An array of this shape to write to, and return.
   * @throws ValueError if `out` has another shape, or comes with `order`.
   * @example
   * np.sparse.eye(2).toarray(); // array([[1., 0.], [0., 1.]])
   */
  toarray(...args: DenseArgs<D>): NDArray<D> {
    return dense(this, "toarray", args);
  }

  /**
   * The dense array; the same as `toarray`.
   * @param order - `"C"`, the default, to lay it out by rows, or `"F"` by columns.
   * @param out - An array of this shape to write to, and return.
   * @throws ValueError if `out` has another shape, or comes with `order`.
   * @example
   * np.sparse.eye(2).todense(); // array([[1., 0.], [0., 1.]])
   */
  todense(...args: DenseArgs<D>): NDArray<D> {
    return dense(this, "todense", args);
  }

  /**
   * The array as COO, with its entries in their order.
   * @param copy - Whether to give a new array even if this one has that format; false by default.
   * @example
   * const a = np.sparse.csr_array([[1, 0, 2], [0, -3, 0]]);
   * a.tocoo().col; // array([0, 2, 1], dtype=int32)
   */
  tocoo(...args: CopyArgs): CooArray<D> {
    return to(this, "coo", args);
  }

  /**
   * The array as CSR.
   * @param copy - Whether to give a new array even if this one has that format; false by default.
   * @example
   * const a = np.sparse.coo_array([[1, 0, 2], [0, -3, 0]]);
   * a.tocsr().indptr; // array([0, 2, 3], dtype=int32)
   */
  tocsr(...args: CopyArgs): CsrArray<D> {
    return to(this, "csr", args);
  }

  /**
   * The array as CSC.
   * @param copy - Whether to give a new array even if this one has that format; false by default.
   * @throws ValueError if the array has one axis.
   * @example
   * const a = np.sparse.csr_array([[1, 0, 2], [0, -3, 0]]);
   * a.tocsc().indptr; // array([0, 1, 2, 3], dtype=int32)
   */
  tocsc(...args: CopyArgs): CscArray<D> {
    return to(this, "csc", args);
  }

  /**
   * The array as DIA, which stores every diagonal that has an entry in full.
   * @param copy - Whether to give a new array even if this one has that format; false by default.
   * @throws ValueError if the array has one axis.
   * @example
   * const a = np.sparse.csr_array([[1, 0, 2], [0, -3, 0]]);
   * a.todia().offsets; // array([0, 2], dtype=int32)
   */
  todia(...args: CopyArgs): DiaArray<D> {
    return to(this, "dia", args);
  }

  /**
   * The array as LIL.
   * @param copy - Whether to give a new array even if this one has that format; false by default.
   * @throws ValueError if the array has one axis.
   * @example
   * const a = np.sparse.csr_array([[1, 0, 2], [0, -3, 0]]);
   * a.tolil().rows; // [ [ 0, 2 ], [ 1 ] ]
   */
  tolil(...args: CopyArgs): LilArray<D> {
    return to(this, "lil", args);
  }

  /**
   * The array as DOK.
   * @param copy - Whether to give a new array even if this one has that format; false by default.
   * @example
   * const a = np.sparse.csr_array([[1, 0, 2], [0, -3, 0]]);
   * a.todok().keys(); // [ [ 0, 0 ], [ 0, 2 ], [ 1, 1 ] ]
   */
  todok(...args: CopyArgs): DokArray<D> {
    return to(this, "dok", args);
  }

  /**
   * The array in a format: itself if it has that one, and otherwise a new one.
   * @param format - The format; `null` keeps its own, and `"array"` or `"dense"` gives a dense array.
   * @param copy - Whether to give a new array even if this one has that format; false by default.
   * @throws ValueError if there is no such format.
   * @example
   * np.sparse.eye(2).asformat("csc").format; // 'csc'
   */
  asformat<F extends Format = Format>(format: F | null, ...rest: CopyArgs): InFormat<F, D>;
  asformat(format: "array" | "dense", ...rest: CopyArgs): NDArray<D>;
  asformat<F extends Format = Format>(args: { format: F | null; copy?: boolean }): InFormat<F, D>;
  asformat(...args: unknown[]): object {
    return inFormat(this, "asformat", (fn) => AS_FORMAT.read(fn, args));
  }

  /**
   * A copy, with the same entries in the same order.
   * @example
   * const a = np.sparse.csr_array([[1, 0, 2], [0, -3, 0]]);
   * a.copy().data; // array([1., 2., -3.])
   */
  copy<A extends SparseLike>(this: A, ...none: []): SparseResult<A> {
    return method(this, "copy", NONE, none, (store) => store);
  }

  /**
   * A copy as another dtype. Repeats are summed before they are converted.
   * @param dtype - The new dtype. Floats are truncated towards zero, and integers wrap.
   * @param casting - Which conversions to allow; `"unsafe"`, which is any, by default.
   * @param copy - With `false`, an array of that dtype is returned itself.
   * @throws TypeError if `casting` forbids the conversion, or imaginary parts would be dropped.
   * @example
   * const a = np.sparse.csr_array([[1, 0, 2], [0, -3, 0]]);
   * a.astype("int8").data; // array([1, 2, -3], dtype=int8)
   */
  astype<T extends DTypeLike, A extends SparseLike = this>(
    this: A,
    dtype: T,
    ...rest: Args<[casting: Casting, copy: boolean], { casting?: Casting; copy?: boolean }>
  ): SparseResult<A, Canonical<T>>;
  astype<T extends DTypeLike, A extends SparseLike = this>(
    this: A,
    args: { dtype: T; casting?: Casting; copy?: boolean },
  ): SparseResult<A, Canonical<T>>;
  astype(...args: unknown[]): object {
    return withStore(this, "astype", (store, fn) => {
      const { dtype, casting = "unsafe", copy = true } = AS_TYPE.read(fn, args);
      checkCasting(fn, store.dtype, dtype, casting);
      if (dtype === store.dtype) return copy ? presented(this, store) : this;
      return presented(
        this,
        mapValues(fn, store, (data) => astype(data, dtype)),
      );
    });
  }

  /** Whether the entries are sorted, with one for each place. */
  get has_canonical_format(): boolean {
    return hasCanonicalFormat(this[STORE]);
  }

  /** Whether the entries of each row (CSR) or column (CSC) are sorted. */
  get has_sorted_indices(): boolean {
    return hasSortedIndices(this[STORE]);
  }

  /**
   * Sorts the entries, and sums those of one place.
   * @example
   * const a = np.sparse.csr_array([[5, 6, 7], [1, 0, 1], [0, 3]], { shape: [1, 2] });
   * a.sum_duplicates();
   * a.data; // array([6., 12.])
   */
  sum_duplicates(...none: []): void {
    mutation(this, "sum_duplicates", NONE, none, (store, _, fn) => withSummedRepeats(fn, store));
  }

  /**
   * Sorts the entries of each row (CSR) or column (CSC), and keeps their repeats. For COO it is `sum_duplicates`.
   * @example
   * const a = np.sparse.csr_array([[5, 6, 7], [1, 0, 1], [0, 3]], { shape: [1, 2] });
   * a.sort_indices();
   * a.data; // array([6., 5., 7.])
   */
  sort_indices(...none: []): void {
    mutation(this, "sort_indices", NONE, none, (store, _, fn) => withSortedIndices(fn, store));
  }

  /**
   * A copy that is sorted as by `sort_indices`.
   * @example
   * const a = np.sparse.csr_array([[5, 6, 7], [1, 0, 1], [0, 3]], { shape: [1, 2] });
   * a.sorted_indices().indices; // array([0, 1, 1], dtype=int32)
   */
  sorted_indices<A extends SparseLike>(this: A, ...none: []): SparseResult<A> {
    return method(this, "sorted_indices", NONE, none, (store, _, fn) => withSortedIndices(fn, store));
  }

  /**
   * Sums the repeats, and drops the stored zeros.
   * @example
   * const a = np.sparse.csr_array([[1, 0, 2], [0, -3, 0]]);
   * a.set([0, 0], 0);
   * a.eliminate_zeros();
   * a.nnz; // 2
   */
  eliminate_zeros(...none: []): void {
    mutation(this, "eliminate_zeros", NONE, none, (store, _, fn) => withoutStoredZeros(fn, store));
  }
}
