// Matrix products with a sparse left operand.

import { allocate, packedAs } from "../array/make.js";
import type { NDArray } from "../array/ndarray.js";
import { showList, ValueError } from "../base/errors.js";
import { promote } from "../dtype/promotion.js";
import { moved } from "../layout/axes.js";
import { type Dims, sizeOf } from "../layout/shape.js";
import { elementsOf, relaid } from "../memory/strided.js";
import { bilinear } from "./bilinear.js";
import type { Rows } from "./entries.js";
import { type Indices, newIndices } from "./indices.js";

function checkInner(fn: string, left: Dims, right: Dims, inner: number | undefined): void {
  if (left[1] !== inner)
    throw new ValueError(`${fn}: inner dimensions differ: ${showList(left)} and ${showList(right)}`);
}

function rowsTimesVector({ starts, columns }: Rows, values: Float64Array, x: Float64Array, y: Float64Array): void {
  for (let i = 0, k = 0; i < y.length; i++) {
    let total = 0;
    for (const end = starts[i + 1]; k < end; k++) total += values[k] * x[columns[k]];
    y[i] = total;
  }
}

function rowsTimesMatrix(
  { starts, columns }: Rows,
  width: number,
  values: Float64Array,
  x: Float64Array,
  y: Float64Array,
): void {
  for (let i = 0, k = 0; i < starts.length - 1; i++) {
    for (; k < starts[i + 1]; k++)
      for (let j = 0, from = columns[k] * width; j < width; j++) y[i * width + j] += values[k] * x[from + j];
  }
}

/** `a @ x` for a dense vector, matrix or stack. */
export function timesDense(fn: string, a: Rows, x: NDArray): NDArray {
  const axis = Math.max(0, x.ndim - 2);
  checkInner(fn, a.shape, x.dims, x.dims[axis]);
  const front = x.withLayout(moved(x, axis, 0));
  const width = sizeOf(front.dims.slice(1));
  const result = bilinear(fn, promote(a.data.dtype, x.dtype), a.data, front, a.columns.length, (values, dense) => {
    const out = allocate(fn, "float64", front.dims.with(0, a.shape[0]), width !== 1);
    if (width === 1) rowsTimesVector(a, values, dense, elementsOf(out));
    else rowsTimesMatrix(a, width, values, dense, elementsOf(out));
    return out;
  });
  return packedAs(fn, relaid(result, moved(result, 0, axis)), result.dtype);
}

/** Counts each row of the product into `starts`. */
function countPattern(
  { starts: aStarts, columns: aColumns }: Rows,
  { starts: bStarts, columns: bColumns }: Rows,
  seen: Indices,
  starts: Indices,
): void {
  for (let i = 1, k = 0, count = 0; i < starts.length; starts[i++] = count) {
    for (const last = aStarts[i]; k < last; k++) {
      for (let p = bStarts[aColumns[k]], end = bStarts[aColumns[k] + 1]; p < end; p++) {
        if (seen[bColumns[p]] !== i) count++;
        seen[bColumns[p]] = i;
      }
    }
  }
}

/** Writes the product's columns and values. `slots` is for each column 1 more than the place of its latest entry. */
function fillProduct(
  { starts: aStarts, columns: aColumns }: Rows,
  { starts: bStarts, columns: bColumns }: Rows,
  x: Float64Array,
  y: Float64Array,
  slots: Indices,
  columns: Indices,
  values: Float64Array,
): void {
  for (let i = 1, k = 0, count = 0; i < aStarts.length; i++) {
    for (const first = count, last = aStarts[i]; k < last; k++) {
      const factor = x[k];
      for (let p = bStarts[aColumns[k]], end = bStarts[aColumns[k] + 1]; p < end; p++) {
        const j = bColumns[p];
        const place = slots[j];
        if (place > first) values[place - 1] += factor * y[p];
        else {
          columns[count] = j;
          values[count] = factor * y[p];
          slots[j] = ++count;
        }
      }
    }
  }
}

/** `a @ b` by Gustavson's algorithm. The columns of a row come in no set order. */
export function timesSparse(fn: string, a: Rows, b: Rows): Rows {
  checkInner(fn, a.shape, b.shape, b.shape[0]);
  const shape = [a.shape[0], b.shape[1]] as const;
  const { starts: reach } = b;
  const { columns: inner } = a;
  let products = 0;
  for (let k = 0; k < inner.length; k++) products += reach[inner[k] + 1] - reach[inner[k]];
  const starts = newIndices(fn, shape[0] + 1, products);
  const marks = newIndices(fn, shape[1], Math.max(shape[0], products));
  countPattern(a, b, marks, starts);
  const columns = newIndices(fn, starts[shape[0]], shape[1]);
  const data = bilinear(fn, promote(a.data.dtype, b.data.dtype), a.data, b.data, products, (x, y) => {
    const out = allocate(fn, "float64", [columns.length]);
    fillProduct(a, b, x, y, marks.fill(0), columns, elementsOf(out));
    return out;
  });
  return { shape, starts, columns, data };
}
