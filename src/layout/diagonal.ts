// A diagonal is a layout: its stride is the sum of the two that it replaces.
import type { Layout } from "./shape.js";

/** How many elements diagonal `k` of a `rows` × `columns` matrix has. */
export function diagonalLength(rows: number, columns: number, k: number): number {
  return Math.max(0, k >= 0 ? Math.min(rows, columns - k) : Math.min(rows + k, columns));
}

/** The layout without `axis1` and `axis2`, and with their diagonal `k` as its last axis. */
export function diagonalLayout(layout: Layout, k: number, axis1: number, axis2: number): Layout {
  const dims: number[] = [];
  const steps: number[] = [];
  for (let axis = 0; axis < layout.dims.length; axis++) {
    if (axis === axis1 || axis === axis2) continue;
    dims.push(layout.dims[axis]);
    steps.push(layout.steps[axis]);
  }
  const length = diagonalLength(layout.dims[axis1], layout.dims[axis2], k);
  dims.push(length);
  steps.push(layout.steps[axis1] + layout.steps[axis2]);
  const skip = k >= 0 ? k * layout.steps[axis2] : -k * layout.steps[axis1];
  return { dims, steps, offset: length > 0 ? layout.offset + skip : layout.offset };
}
