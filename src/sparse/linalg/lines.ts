// Sparse arrays as the solvers' operations take them.
import { packedAs } from "../../array/make.js";
import type { Lines } from "../../backend/operations.js";
import * as backend from "../../backend/operations.js";
import { LinAlgError, MemoryError, showList } from "../../base/errors.js";
import { isComplex } from "../../dtype/dtypes.js";
import { elementsOf } from "../../memory/strided.js";
import type { SparseArray } from "../array.js";
import { canonicalRows, nonzeroRows, type Rows } from "../formats/rows.js";
import { storeOf } from "../operand.js";
import { workingDType } from "./vectors.js";

const MOST_INDEX = 0x7fffffff;

/** The order of a square matrix. */
export function orderOf(fn: string, { shape }: { readonly shape: readonly number[] }): number {
  if (shape[0] !== shape[1]) throw new LinAlgError(`${fn}: needs a square matrix, got shape ${showList(shape)}`);
  return shape[0];
}

/** The columns of a matrix, or its rows. They may share its memory. */
export function linesOf(fn: string, a: SparseArray, byRows = false): Lines {
  if (Math.max(...a.shape) > MOST_INDEX) {
    throw new MemoryError(`${fn}: needs indices that fit in 32 bits, got shape ${showList(a.shape)}`);
  }
  const store = storeOf(fn, a);
  const complex = isComplex(a.dtype);
  const read = ({ indptr, indices, data }: Rows): Lines => ({
    starts: indptr,
    indices: indices instanceof Int32Array ? indices : Int32Array.from(indices),
    values: elementsOf(packedAs(fn, data, workingDType(complex))),
    complex,
  });
  const rows = canonicalRows(fn, (byRows ? store : store.transposed(fn)).byRows(fn));
  const lines = read(rows);
  return lines.values.includes(0) ? read(nonzeroRows(fn, rows)) : lines;
}

/** The rows or the columns of a matrix, whichever its format has at hand. */
export function storedLines(fn: string, a: SparseArray): [lines: Lines, byRows: boolean] {
  const byRows = a.format !== "csc";
  return [linesOf(fn, a, byRows), byRows];
}

/** How many diagonals below and above the main one the entries reach. */
export function reachOf(lines: Lines, byRows: boolean): [below: number, above: number] {
  const [before, after] = backend.bandwidths(lines);
  return byRows ? [before, after] : [after, before];
}
