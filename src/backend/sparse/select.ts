// Parts of a compressed matrix. Each operation that writes one gives its number of entries.

import { search } from "../../memory/typed-arrays.js";
import { operation } from "../operation.js";
import type { Indices } from "./indices.js";

/** How many entries the listed rows have together. */
export const countInRows = /* @__PURE__ */ operation("countInRows", (indptr: Int32Array, rows: Indices) => {
  let count = 0;
  for (let r = 0; r < rows.length; r++) count += indptr[rows[r] + 1] - indptr[rows[r]];
  return count;
});

/** Lists where the entries of some rows are, row after row. Gives their number. */
export const locateRows = /* @__PURE__ */ operation(
  "locateRows",
  (indptr: Int32Array, rows: Indices, outIndptr: Int32Array, positions: Indices) => {
    let count = 0;
    outIndptr[0] = 0;
    for (let r = 0; r < rows.length; r++) {
      for (let k = indptr[rows[r]], end = indptr[rows[r] + 1]; k < end; k++) positions[count++] = k;
      outIndptr[r + 1] = count;
    }
    return count;
  },
);

/** Copies the listed rows, which may repeat. */
export const pickRows = /* @__PURE__ */ operation(
  "pickRows",
  (
    indptr: Int32Array,
    indices: Indices,
    values: Float64Array,
    rows: Indices,
    outIndptr: Int32Array,
    outIndices: Indices,
    out: Float64Array,
  ) => {
    // The copying is a loop of its own, with no branch to mispredict, so that its cache misses overlap.
    const count = locateRows(indptr, rows, outIndptr, outIndices);
    for (let k = 0; k < count; k++) {
      const position = outIndices[k];
      outIndices[k] = indices[position];
      out[k] = values[position];
    }
    return count;
  },
);

/** Copies each entry of column `j` to the columns `targets[starts[j]]` up to `targets[starts[j + 1]]`. */
export const pickColumns = /* @__PURE__ */ operation(
  "pickColumns",
  (
    indptr: Int32Array,
    indices: Indices,
    values: Float64Array,
    starts: Int32Array,
    targets: Indices,
    outIndptr: Int32Array,
    outIndices: Indices,
    out: Float64Array,
  ) => {
    let count = 0;
    outIndptr[0] = 0;
    for (let i = 1, k = 0; i < indptr.length; i++) {
      for (const last = indptr[i]; k < last; k++) {
        for (let p = starts[indices[k]], end = starts[indices[k] + 1]; p < end; p++) {
          outIndices[count] = targets[p];
          out[count++] = values[k];
        }
      }
      outIndptr[i] = count;
    }
    return count;
  },
);

/** Copies the `length` columns `start`, `start + step` and so on. */
export const sliceColumns = /* @__PURE__ */ operation(
  "sliceColumns",
  (
    indptr: Int32Array,
    indices: Indices,
    values: Float64Array,
    start: number,
    step: number,
    length: number,
    outIndptr: Int32Array,
    outIndices: Indices,
    out: Float64Array,
  ) => {
    const low = step > 0 ? start : start + (length - 1) * step;
    const high = step > 0 ? start + (length - 1) * step : start;
    let count = 0;
    outIndptr[0] = 0;
    for (let i = 1, k = 0; i < indptr.length; i++) {
      for (const end = indptr[i]; k < end; k++) {
        const j = indices[k];
        if (j < low || j > high || (j - start) % step !== 0) continue;
        outIndices[count] = Math.abs((j - start) / step);
        out[count++] = values[k];
      }
      outIndptr[i] = count;
    }
    return count;
  },
);

/** Copies the entries whose flag is not 0. */
export const keepFlagged = /* @__PURE__ */ operation(
  "keepFlagged",
  (
    indptr: Int32Array,
    indices: Indices,
    values: Float64Array,
    flags: Uint8Array,
    outIndptr: Int32Array,
    outIndices: Indices,
    out: Float64Array,
  ) => {
    let count = 0;
    outIndptr[0] = 0;
    for (let i = 1, k = 0; i < indptr.length; i++) {
      for (const end = indptr[i]; k < end; k++) {
        if (flags[k] === 0) continue;
        outIndices[count] = indices[k];
        out[count++] = values[k];
      }
      outIndptr[i] = count;
    }
    return count;
  },
);

/** Writes the position of each place in a canonical matrix, or -1. Gives the number of places that it lacks. */
export const findEntries = /* @__PURE__ */ operation(
  "findEntries",
  (indptr: Int32Array, indices: Indices, rows: Indices, columns: Indices, positions: Int32Array) => {
    let missing = 0;
    for (let k = 0; k < rows.length; k++) {
      positions[k] = search(indices, indptr[rows[k]], indptr[rows[k] + 1], columns[k]);
      if (positions[k] < 0) missing++;
    }
    return missing;
  },
);
