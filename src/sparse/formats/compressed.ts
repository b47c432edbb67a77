import { allocate } from "../../array/make.js";
import type { NDArray } from "../../array/ndarray.js";
import { scatter } from "../../backend/gather.js";
import * as backend from "../../backend/operations.js";
import type { Scalar } from "../../dtype/scalar.js";
import { diagonalLength } from "../../layout/diagonal.js";
import { readElement } from "../../memory/element.js";
import { search } from "../../memory/typed-arrays.js";
import { compressed, concatenated, type Entries, expanded, transposedEntries } from "./entries.js";
import { distinctIndices, type Indices, progression, ranksAmong } from "./indices.js";
import { canonicalRows, distinctRows, isCanonical, positionsIn, type Rows, transposedRows } from "./rows.js";
import { only, type Selection, selectColumns, selectRows } from "./selection.js";
import { type DenseProduct, Store } from "./store.js";
import { pickedOrZero, placesAt } from "./values.js";

/** CSR, or CSC, whose `content` is the rows of the transpose. */
export class CompressedStore extends Store {
  readonly format: "csr" | "csc";
  readonly content: Rows;

  constructor(format: "csr" | "csc", content: Rows, vector = false) {
    super(format === "csr" ? content.shape : [content.shape[1], content.shape[0]], vector);
    this.format = format;
    this.content = content;
  }

  /** Something about the rows and something about the columns, in the order of `content`. */
  private oriented<T>(row: T, column: T): [major: T, minor: T] {
    return this.format === "csr" ? [row, column] : [column, row];
  }

  /** The same format with other content. */
  holding(content: Rows): CompressedStore {
    return content === this.content ? this : new CompressedStore(this.format, content, this.vector);
  }

  get data(): NDArray {
    return this.content.data;
  }

  entries(fn: string): Entries {
    const entries = expanded(fn, this.content);
    return this.format === "csr" ? entries : transposedEntries(entries);
  }

  withData(_fn: string, data: NDArray): Store {
    return this.holding({ ...this.content, data });
  }

  transposed(): Store {
    return new CompressedStore(this.format === "csr" ? "csc" : "csr", this.content);
  }

  override distinct(fn: string): Store {
    return this.holding(distinctRows(fn, this.content));
  }

  override byRows(fn: string): Rows {
    return this.format === "csr" ? this.content : transposedRows(fn, this.content);
  }

  select(fn: string, rows: Selection, columns: Selection): Store {
    const [major, minor] = this.oriented(rows, columns);
    return new CompressedStore(this.format, selectColumns(fn, selectRows(fn, this.content, major), minor));
  }

  item(fn: string, row: number, column: number): Scalar {
    const [major, minor] = this.oriented(row, column);
    const [{ indptr, indices, data }, line] = isCanonical(this.content)
      ? [this.content, major]
      : [canonicalRows(fn, selectRows(fn, this.content, only(major))), 0];
    const position = search(indices, indptr[line], indptr[line + 1], minor);
    return position < 0 ? readElement(allocate(fn, data.dtype, [], true), 0) : readElement(data, position);
  }

  override valuesAt(fn: string, rows: Indices, columns: Indices): NDArray {
    const [major, minor] = this.oriented(rows, columns);
    // Only the lines that are asked for need sorting, if they are few.
    const labels = isCanonical(this.content) || major.length > this.nnz / 16 ? undefined : distinctIndices(major);
    const content = canonicalRows(fn, labels ? selectRows(fn, this.content, labels) : this.content);
    const lines = labels ? ranksAmong(fn, labels, major) : major;
    return pickedOrZero(fn, content.data, positionsIn(fn, content, lines, minor));
  }

  override diagonal(fn: string, k: number): NDArray {
    if (!isCanonical(this.content)) return super.diagonal(fn, k);
    const length = diagonalLength(...this.shape, k);
    const [rows, columns] = [-k, k].map((first, axis) => progression(fn, length, this.shape[axis], Math.max(first, 0)));
    return this.valuesAt(fn, rows, columns);
  }

  write(fn: string, entries: Entries): Store {
    const updates = this.format === "csr" ? entries : transposedEntries(entries);
    const content = canonicalRows(fn, this.content);
    const positions = positionsIn(fn, content, updates.rows, updates.columns);
    if (positions.includes(-1))
      return this.holding(compressed(fn, concatenated(fn, expanded(fn, content), updates), "last"));
    scatter(fn, content.data, placesAt(fn, content.data, positions), updates.data);
    return this.holding(content);
  }

  override denseProduct(): DenseProduct {
    const { indptr, indices, data } = this.content;
    const times = this.format === "csr" ? backend.rowsTimesDense : backend.columnsTimesDense;
    return { data, loop: (values, x, width, y) => times(indptr, indices, values, x, width, y) };
  }
}
