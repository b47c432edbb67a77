// The one traversal: simplify the axes of several operands together, cut them into tiles, and visit each tile.
import { type Dims, sizeOf } from "./shape.js";

/** Axes that several operands share, with each operand's strides. */
export interface Walk {
  readonly dims: Dims;
  readonly steps: readonly Dims[];
}

/**
 * Drops axes of length 1 and merges neighbours that every operand crosses evenly. With `reorder`, the axes are
 * first sorted so that operand 0 moves through memory in order; without, C order is kept.
 */
export function simplify(dims: Dims, steps: readonly Dims[], reorder: boolean): Walk {
  const axes: number[] = [];
  for (let axis = 0; axis < dims.length; axis++) {
    if (dims[axis] === 1) continue;
    let at = axes.length;
    for (; reorder && at > 0 && Math.abs(steps[0][axes[at - 1]]) < Math.abs(steps[0][axis]); at--)
      axes[at] = axes[at - 1];
    axes[at] = axis;
  }
  const merged: number[] = [];
  const mergedSteps = steps.map((): number[] => []);
  for (const axis of axes) {
    let last = merged.length - 1;
    let joins = last >= 0;
    for (let k = 0; joins && k < steps.length; k++) joins = mergedSteps[k][last] === steps[k][axis] * dims[axis];
    if (joins) merged[last] *= dims[axis];
    else merged[++last] = dims[axis];
    for (let k = 0; k < steps.length; k++) mergedSteps[k][last] = steps[k][axis];
  }
  return { dims: merged, steps: mergedSteps };
}

/** The largest tile of at most `capacity` elements that is a run of `dims` in C order. */
export function runTile(dims: Dims, capacity: number): number[] {
  const tile = dims.slice();
  for (let axis = dims.length - 1, room = capacity; axis >= 0; axis--) {
    tile[axis] = Math.max(1, Math.min(dims[axis], room));
    room = Math.floor(room / tile[axis]);
  }
  return tile;
}

/** Elements that a tile takes along the axis where a transposed operand is dense: a few cache lines. */
const CROSS_LENGTH = 32;

/** The axis, other than the last, along which some operand is denser than along the last; otherwise -1. */
export function crossAxis({ dims, steps }: Walk): number {
  const last = dims.length - 1;
  for (const operand of steps) {
    let best = last;
    for (let axis = 0; axis < last; axis++) {
      if (operand[axis] !== 0 && Math.abs(operand[axis]) < Math.abs(operand[best])) best = axis;
    }
    if (best !== last) return best;
  }
  return -1;
}

/** A tile of at most `capacity` elements that uses whole cache lines of every operand, transposed ones too. */
export function cacheTile(walk: Walk, capacity: number): number[] {
  const tile = runTile(walk.dims, capacity);
  const cross = crossAxis(walk);
  if (cross < 0) return tile;
  const length = Math.min(walk.dims[cross], CROSS_LENGTH);
  if (tile[cross] >= length) return tile;
  return runTile(walk.dims.with(cross, 1), Math.floor(capacity / length)).with(cross, length);
}

/**
 * Visits the tiles of a walk in C order, giving the tile's lengths (shorter at an edge) and how far, in elements,
 * its corner is from each operand's first element. Both lists are reused from one visit to the next.
 */
export function forEachTile({ dims, steps }: Walk, tile: Dims, visit: (extent: Dims, shifts: Dims) => void): void {
  if (sizeOf(dims) === 0) return;
  const corner = dims.map(() => 0);
  const extent = tile.slice();
  const shifts = steps.map(() => 0);
  for (;;) {
    visit(extent, shifts);
    let axis = dims.length - 1;
    for (; axis >= 0; axis--) {
      const wraps = corner[axis] + tile[axis] >= dims[axis];
      const advance = wraps ? 0 - corner[axis] : tile[axis];
      corner[axis] += advance;
      extent[axis] = Math.min(tile[axis], dims[axis] - corner[axis]);
      for (let k = 0; k < steps.length; k++) shifts[k] += advance * steps[k][axis];
      if (!wraps) break;
    }
    if (axis < 0) return;
  }
}
