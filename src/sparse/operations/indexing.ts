// Reading and writing elements.
import { isArrayIndex } from "../../array/advanced.js";
import { allocate, toArrayOf } from "../../array/make.js";
import { type NDArray, wrap } from "../../array/ndarray.js";
import { assign } from "../../backend/assign.js";
import { showList, ValueError } from "../../base/errors.js";
import { isScalar } from "../../dtype/scalar.js";
import { diagonalLength } from "../../layout/diagonal.js";
import { type Dims, sameDims, sizeOf } from "../../layout/shape.js";
import { resolveIndex } from "../../layout/slice.js";
import { fromScalar } from "../../memory/element.js";
import { flattened, withDims } from "../../standard/manipulation/reshape.js";
import { converted, storeFrom, storeOfDense, toDense } from "../formats/convert.js";
import { DictionaryStore } from "../formats/dictionary.js";
import {
  broadcastEntries,
  concatenated,
  type Entries,
  entriesOfDense,
  entriesOfDiagonal,
  filtered,
} from "../formats/entries.js";
import { copyIndices, type Indices, matrixShape, newIndices } from "../formats/indices.js";
import { countOf, isRange, type Selection } from "../formats/selection.js";
import { Store } from "../formats/store.js";
import { issparse, storeOf } from "../operand.js";
import { mapValues } from "./elementwise.js";
import { type Target, targetOf } from "./keys.js";
import { reshapedEntries } from "./shape.js";

/** The place of a key that is two whole numbers, which is the commonest and needs no planning. */
function plainPlace(fn: string, { shape, vector }: Store, key: readonly unknown[]): [number, number] | undefined {
  const [row, column] = key as number[];
  if (vector || key.length !== 2 || !Number.isInteger(row) || !Number.isInteger(column)) return undefined;
  return [resolveIndex(fn, row + 0, shape[0], 0), resolveIndex(fn, column + 0, shape[1], 1)];
}

/** `a[key]`. docs/sparse.md has the table of its results. */
export function read(fn: string, store: Store, key: readonly unknown[]): Store | NDArray {
  const elementAt = (row: number, column: number) => wrap(fromScalar(fn, store.item(fn, row, column), store.dtype));
  const place = plainPlace(fn, store, key);
  if (place) return elementAt(...place);
  const target = targetOf(fn, store, key);
  const { dims } = target;
  if (target.kind === "element") return withDims(fn, elementAt(target.row, target.column), dims);
  const format = store.format === "dia" ? "csr" : store.format;
  if (target.kind === "points") {
    const values = withDims(fn, store.valuesAt(fn, target.rows, target.columns), dims);
    const isCompressed = format === "csr" || format === "csc";
    if (isCompressed && dims.length === 1) return values;
    return converted(fn, storeOfDense(fn, values), dims.length === 1 ? "coo" : format);
  }
  const block = store.select(fn, target.rows, target.columns);
  // An integer beside a slice keeps its axis.
  const isBasic = !store.vector && !key.some((entry) => entry == null || isArrayIndex(entry));
  if (isBasic || sameDims(dims, block.shape)) return converted(fn, block, format);
  const vector = dims.length === 1;
  const entries = reshapedEntries(fn, block.entries(fn), matrixShape(dims));
  return storeFrom(fn, vector && !store.vector ? "coo" : format, entries, vector);
}

/** The shape as which a value of shape `given` is assigned to `dims`. Axes of length 1 may be added or dropped. */
function fitted(fn: string, given: Dims, dims: Dims): Dims {
  const extra = Math.max(0, given.length - dims.length);
  const inner = given.slice(extra);
  const broadcasts = inner.every((length, axis) => length === 1 || length === dims[axis + dims.length - inner.length]);
  if (broadcasts && sizeOf(given.slice(0, extra)) === 1) return inner;
  const [own, wanted] = [given, dims].map((lengths) => lengths.filter((length) => length !== 1));
  if (sameDims(own, wanted)) return dims;
  throw new ValueError(`${fn}: cannot assign a value of shape ${showList(given)} to shape ${showList(dims)}`);
}

/** A value for each element of `dims`, as a new vector. */
function valuesFor(fn: string, value: Store | NDArray, dims: Dims): NDArray {
  const shape = fitted(fn, value.dims, dims);
  const out = allocate(fn, value.dtype, dims);
  assign(fn, out, withDims(fn, value instanceof Store ? toDense(fn, value) : value, shape));
  return flattened(fn, out);
}

/** The places along an axis that some positions in a selection stand for. */
function placesOf(fn: string, selection: Selection, positions: Indices, length: number): Indices {
  const places = newIndices(fn, positions.length, length);
  for (let k = 0; k < places.length; k++)
    places[k] = isRange(selection) ? selection.start + positions[k] * selection.step : selection[positions[k]];
  return places;
}

/** Whether a position in a selection is the last for its place. */
function lastFor(selection: Selection): (position: number) => boolean {
  if (isRange(selection)) return () => true;
  const last = new Map<number, number>();
  for (let k = 0; k < selection.length; k++) last.set(selection[k], k);
  return (position) => last.get(selection[position]) === position;
}

/** The writes that assign to a block: a zero for each entry there, and then the value's entries. Its size is no cost. */
function blockWrites(fn: string, store: Store, target: Target & { kind: "block" }, value: Store | NDArray): Entries {
  const { rows, columns, dims } = target;
  const shape = fitted(fn, value.dims, dims);
  const own =
    value instanceof Store
      ? reshapedEntries(fn, value.entries(fn), matrixShape(shape))
      : entriesOfDense(fn, withDims(fn, value, shape));
  const spread = reshapedEntries(fn, broadcastEntries(fn, own, matrixShape(dims)), [countOf(rows), countOf(columns)]);
  const [isLastRow, isLastColumn] = [rows, columns].map(lastFor);
  const old = store.select(fn, rows, columns).entries(fn);
  const both = concatenated(
    fn,
    { ...old, data: allocate(fn, store.dtype, old.data.dims, true) },
    filtered(fn, spread, (row, column) => isLastRow(row) && isLastColumn(column)),
  );
  return {
    shape: store.shape,
    rows: placesOf(fn, rows, both.rows, store.shape[0]),
    columns: placesOf(fn, columns, both.columns, store.shape[1]),
    data: both.data,
  };
}

/** `a[key] = value`. It gives the store that then holds the array. */
export function write(fn: string, store: Store, key: readonly unknown[], given: unknown): Store {
  if (store instanceof DictionaryStore && isScalar(given)) {
    const place = plainPlace(fn, store, key);
    if (place) return store.put(fn, place[0], place[1], given);
  }
  const { shape, dtype } = store;
  const target = targetOf(fn, store, key);
  const value = issparse(given)
    ? mapValues(fn, storeOf(fn, given), (data) => toArrayOf(fn, data, dtype))
    : toArrayOf(fn, given, dtype);
  if (target.kind === "block") return store.write(fn, blockWrites(fn, store, target, value));
  const [rows, columns] =
    target.kind === "points"
      ? [target.rows, target.columns]
      : [target.row, target.column].map((index, axis) => copyIndices(fn, [index], shape[axis]));
  return store.write(fn, { shape, rows, columns, data: valuesFor(fn, value, target.dims) });
}

function checkMatrix(fn: string, store: Store): void {
  if (store.vector) throw new ValueError(`${fn}: needs a matrix, got shape ${showList(store.dims)}`);
}

/** Diagonal `k`, as a new vector. */
export function diagonalOf(fn: string, store: Store, k: number): NDArray {
  checkMatrix(fn, store);
  return store.diagonal(fn, k);
}

/** Writes as many of `given` as fit to the start of diagonal `k`, or a scalar to all of it. */
export function writeDiagonal(fn: string, store: Store, k: number, given: unknown): Store {
  checkMatrix(fn, store);
  const { shape } = store;
  const length = diagonalLength(...shape, k);
  if (length === 0 && k !== 0) throw new ValueError(`${fn}: offset ${k} is outside shape ${showList(shape)}`);
  const values = toArrayOf(fn, given, store.dtype);
  if (values.ndim > 1)
    throw new ValueError(`${fn}: values must be a scalar or a vector, got shape ${showList(values.dims)}`);
  const data = values.ndim === 0 ? valuesFor(fn, values, [length]) : values.get(`:${length}`).copy();
  return store.write(fn, entriesOfDiagonal(fn, shape, k, data));
}
