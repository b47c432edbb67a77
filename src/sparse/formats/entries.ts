// Entries with their coordinates: the form for assembling a matrix, which needs no memory for empty rows.

import { toSource } from "../../array/convert.js";
import { allocate, castTo, packedAs } from "../../array/make.js";
import type { NDArray } from "../../array/ndarray.js";
import { indexAlong, type Places, placesOf, scatter } from "../../backend/gather.js";
import * as backend from "../../backend/operations.js";
import type { DType } from "../../dtype/dtypes.js";
import { elementsOf } from "../../memory/strided.js";
import { joined } from "../../standard/manipulation/join.js";
import {
  checkCount,
  distinctIndices,
  type Indices,
  indicesAt,
  isHypersparse,
  matrixShape,
  newIndices,
  newPositions,
  progression,
  ranksAmong,
  type Shape,
} from "./indices.js";
import { canonicalRows, type Repeats, type Rows, RowsBuffer } from "./rows.js";
import { carry, doublesOf, fitsDouble, flagsOf, newDoubles, picked } from "./values.js";

/** Entries in any order, in which a place may repeat. `data` is a packed vector. */
export interface Entries {
  readonly shape: Shape;
  readonly rows: Indices;
  readonly columns: Indices;
  readonly data: NDArray;
}

export function noEntries(fn: string, shape: Shape, dtype: DType): Entries {
  const [rows, columns] = shape.map((limit) => newIndices(fn, 0, limit));
  return { shape, rows, columns, data: allocate(fn, dtype, [0]) };
}

export function transposedEntries({ shape, rows, columns, data }: Entries): Entries {
  return { shape: [shape[1], shape[0]], rows: columns, columns: rows, data };
}

/** The entries of rows, in their order. */
export function expanded(fn: string, { shape, indptr, indices, data }: Rows): Entries {
  const rows = newIndices(fn, indices.length, shape[0]);
  backend.expandRows(indptr, rows);
  return { shape, rows, columns: indices, data };
}

/** The entries as canonical rows. */
export function compressed(fn: string, entries: Entries, repeats: Repeats = "sum"): Rows {
  const { shape, rows, columns, data } = entries;
  if (isInOrder(entries)) {
    const indptr = newPositions(fn, shape[0] + 1);
    backend.delimitRows(rows, indptr);
    return { shape, indptr, indices: columns, data, sorted: true, distinct: true };
  }
  const { doubles, restore } = carry(fn, data);
  const out = new RowsBuffer(fn, shape, rows.length, true);
  backend.compressEntries(rows, columns, doubles, out.indptr, out.indices, out.values);
  const repeated = backend.sortRows(out.indptr, out.indices, out.values);
  const sumsInPlace = repeated && repeats === "sum" && data.dtype === "float64";
  if (sumsInPlace) backend.sumRepeats(out.indptr, out.indices, out.values);
  return canonicalRows(fn, out.finish(restore, true, !repeated || sumsInPlace), repeats);
}

/** The canonical form of the rows that have entries, then one empty row. `labels` has the true number of each. */
export function occupiedRows(fn: string, entries: Entries, repeats?: Repeats): [rows: Rows, labels: Indices] {
  const labels = distinctIndices(entries.rows);
  const shape = [labels.length + 1, entries.shape[1]] as const;
  return [compressed(fn, { ...entries, shape, rows: ranksAmong(fn, labels, entries.rows) }, repeats), labels];
}

/** Whether the entries are in order of row and then column, with no repeats. */
export function isInOrder({ rows, columns }: Entries): boolean {
  for (let k = 1; k < rows.length; k++)
    if (rows[k] < rows[k - 1] || (rows[k] === rows[k - 1] && columns[k] <= columns[k - 1])) return false;
  return true;
}

/** The entries in order of row and then column, with one for each place. */
export function canonical(fn: string, entries: Entries, repeats?: Repeats): Entries {
  const { shape } = entries;
  if (isInOrder(entries)) return entries;
  if (!isHypersparse(shape[0], entries.rows.length)) return expanded(fn, compressed(fn, entries, repeats));
  const [occupied, labels] = occupiedRows(fn, entries, repeats);
  const ranked = expanded(fn, occupied);
  return { ...ranked, shape, rows: indicesAt(fn, labels, ranked.rows) };
}

/** The entries at `positions`. */
function entriesAt(fn: string, { shape, rows, columns, data }: Entries, positions: Indices): Entries {
  return {
    shape,
    rows: indicesAt(fn, rows, positions),
    columns: indicesAt(fn, columns, positions),
    data: picked(fn, data, positions),
  };
}

/** The entries that `keep` accepts. */
export function filtered(
  fn: string,
  entries: Entries,
  keep: (row: number, column: number, k: number) => boolean,
): Entries {
  const { rows, columns } = entries;
  const positions = newPositions(fn, rows.length);
  let count = 0;
  for (let k = 0; k < rows.length; k++) if (keep(rows[k], columns[k], k)) positions[count++] = k;
  return count === rows.length ? entries : entriesAt(fn, entries, positions.subarray(0, count));
}

/** The entries that are not 0. */
export function withoutZeros(fn: string, entries: Entries): Entries {
  const flags = flagsOf(fn, entries.data);
  return flags.includes(0) ? filtered(fn, entries, (_row, _column, k) => flags[k] !== 0) : entries;
}

/** A matrix's entries, and how far down and right they go in a larger one. */
export type Placed = readonly [entries: Entries, down: number, right: number];

function copyShifted(source: Indices, shift: number, target: Indices, at: number): void {
  if (shift === 0) target.set(source, at);
  else for (let k = 0; k < source.length; k++) target[at + k] = source[k] + shift;
}

/** The entries of several matrices, one after another, in a matrix of `shape`. */
export function assembled(fn: string, shape: Shape, parts: readonly Placed[]): Entries {
  if (parts.length === 0) return noEntries(fn, shape, "float64");
  const values = parts.map(([part]) => part.data);
  const count = values.reduce((total, { size }) => total + size, 0);
  checkCount(fn, count);
  const [rows, columns] = shape.map((limit) => newIndices(fn, count, limit));
  let at = 0;
  for (const [part, down, right] of parts) {
    copyShifted(part.rows, down, rows, at);
    copyShifted(part.columns, right, columns, at);
    at += part.rows.length;
  }
  return { shape, rows, columns, data: joined(fn, values, 0) };
}

/** The entries of `first` and then those of `second`, which has the same shape. */
export function concatenated(fn: string, first: Entries, second: Entries): Entries {
  return assembled(fn, first.shape, [
    [first, 0, 0],
    [second, 0, 0],
  ]);
}

/** The entries with each axis of length 1 repeated to the length that `shape` gives it. */
export function broadcastEntries(fn: string, entries: Entries, shape: Shape): Entries {
  if (entries.shape[0] === shape[0]) {
    if (entries.shape[1] === shape[1]) return entries;
    return transposedEntries(broadcastEntries(fn, transposedEntries(entries), [shape[1], shape[0]]));
  }
  const each = entries.rows.length;
  checkCount(fn, each * shape[0]);
  const positions = newPositions(fn, each * shape[0]);
  const rows = newIndices(fn, positions.length, shape[0]);
  for (let k = 0; k < positions.length; k++) {
    positions[k] = k % each;
    rows[k] = Math.floor(k / each);
  }
  const taller = { ...entriesAt(fn, entries, positions), rows, shape: [shape[0], entries.shape[1]] as const };
  return broadcastEntries(fn, taller, shape);
}

/** Up to this size, one loop over a dense block costs less than the calls that search and gather in bulk. */
const SMALL_BLOCK = 1024;

function entriesOfSmallBlock(fn: string, x: NDArray, shape: Shape): Entries {
  const values = doublesOf(fn, x);
  let count = 0;
  for (let k = 0; k < values.length; k++) if (values[k] !== 0) count++;
  const [rows, columns, data] = [newPositions(fn, count), newPositions(fn, count), newDoubles(fn, count)];
  const kept = elementsOf(data);
  for (let i = 0, k = 0, at = 0; at < count; i++) {
    for (let j = 0; j < shape[1]; j++, k++) {
      if (values[k] === 0) continue;
      rows[at] = i;
      columns[at] = j;
      kept[at++] = values[k];
    }
  }
  return { shape, rows, columns, data: castTo(fn, data, x.dtype) };
}

/** The elements that are not 0 of a dense array with at most 2 axes. A scalar or a vector is one row. */
export function entriesOfDense(fn: string, x: NDArray): Entries {
  const shape = matrixShape(x.dims);
  if (x.size > 0 && x.size <= SMALL_BLOCK && fitsDouble(x.dtype)) return entriesOfSmallBlock(fn, x, shape);
  const n = shape[1];
  const values = packedAs(fn, x, x.dtype);
  const line = values.withLayout({ dims: [x.size], steps: [1], offset: values.offset });
  const places = elementsOf(packedAs(fn, backend.nonzero(fn, packedAs(fn, line, "bool"))[0], "float64"));
  checkCount(fn, places.length);
  const [rows, columns] = shape.map((limit) => newIndices(fn, places.length, limit));
  for (let k = 0, i = 0, start = 0; k < places.length; k++) {
    for (; places[k] >= start + n; start += n) i++;
    rows[k] = i;
    columns[k] = places[k] - start;
  }
  return { shape, rows, columns, data: picked(fn, values, places) };
}

/** The entries of diagonal `k` that holds the packed vector `data`, from its start. */
export function entriesOfDiagonal(fn: string, shape: Shape, k: number, data: NDArray): Entries {
  const [rows, columns] = [-k, k].map((first, axis) => progression(fn, data.size, shape[axis], Math.max(first, 0)));
  return { shape, rows, columns, data };
}

/** Where some places lie in a dense matrix. */
export function placesIn(fn: string, x: NDArray, { rows, columns }: Pick<Entries, "rows" | "columns">): Places {
  const indexes = [rows, columns].map((indices, axis) => indexAlong(fn, x, axis, toSource(fn, indices)));
  return placesOf(fn, x, indexes);
}

/** The dense matrix of entries in which no place repeats. */
export function densified(fn: string, entries: Entries): NDArray {
  const out = allocate(fn, entries.data.dtype, [...entries.shape], true);
  scatter(fn, out, placesIn(fn, out, entries), entries.data);
  return out;
}
