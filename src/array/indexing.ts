// Basic indexing: integers, slices, "..." and new axes, which select a view.
import { type Int, unwrap } from "../base/args.js";
import { IndexError, show } from "../base/errors.js";
import { checkDims, type Layout } from "../layout/shape.js";
import { isSlice, parseSlice, resolveIndex, resolveSlice, type Slice } from "../layout/slice.js";

/** One entry of a basic index. */
export type BasicIndex = Int | Slice | string | null | undefined;

/** An integer index as a `number`. */
export function toIndex(fn: string, entry: unknown): number {
  const index = unwrap(entry);
  if (Number.isInteger(index) || typeof index === "bigint") return Number(index) + 0;
  throw new IndexError(`${fn}: an index must be an integer, a slice, "...", null or an array, got ${show(index)}`);
}

/** The layout that `key` selects. */
export function select(fn: string, layout: Layout, key: readonly unknown[]): Layout {
  const ndim = layout.dims.length;
  let used = 0;
  for (const entry of key) if (entry != null && entry !== "...") used++;
  if (used > ndim) throw new IndexError(`${fn}: got ${used} indices for an array with ${ndim} axes`);
  if (key.indexOf("...") !== key.lastIndexOf("...")) throw new IndexError(`${fn}: an index can have only one "..."`);

  const dims: number[] = [];
  const steps: number[] = [];
  let { offset } = layout;
  let axis = 0;
  const keepUntil = (end: number) => {
    for (; axis < end; axis++) {
      dims.push(layout.dims[axis]);
      steps.push(layout.steps[axis]);
    }
  };
  for (const entry of key) {
    if (entry == null) {
      dims.push(1);
      steps.push(0);
    } else if (entry === "...") {
      keepUntil(axis + ndim - used);
    } else if (typeof entry === "string" || isSlice(entry)) {
      const part = typeof entry === "string" ? parseSlice(fn, entry) : entry;
      const { start, step, count } = resolveSlice(fn, part, layout.dims[axis]);
      dims.push(count);
      steps.push(step * layout.steps[axis] + 0);
      offset += start * layout.steps[axis++];
    } else {
      offset += resolveIndex(fn, toIndex(fn, entry), layout.dims[axis], axis) * layout.steps[axis++];
    }
  }
  keepUntil(ndim);
  checkDims(fn, dims);
  return { dims, steps, offset };
}
