// Regular grids of chunks. The last chunk along an axis may be shorter.
import { toInt } from "../../base/args.js";
import { showList, ValueError } from "../../base/errors.js";
import type { DType } from "../../dtype/dtypes.js";
import { allAxes, pick } from "../../layout/axes.js";
import { type Dims, type Layout, sizeOf } from "../../layout/shape.js";

/** All that is known of a chunked array without its data. */
export interface Grid {
  readonly dtype: DType;
  readonly dims: Dims;
  readonly chunks: Dims;
}

/** A name for each axis, or `null` for one that has none. */
export type AxisNames = readonly (string | null)[];

/** A corner, and the lengths from it. */
export interface Box {
  readonly starts: Dims;
  readonly dims: Dims;
}

/** The most elements in a chunk whose shape the library chooses freely. */
export const AUTO_ELEMENTS = 2 ** 20;

/** How many chunks there are along each axis. */
export function countsOf({ dims, chunks }: Omit<Grid, "dtype">): number[] {
  return dims.map((length, axis) => Math.ceil(length / chunks[axis]));
}

/** The elements that a chunk holds. */
export function boxOf({ dims, chunks }: Omit<Grid, "dtype">, chunk: Dims): Box {
  const starts = chunk.map((index, axis) => index * chunks[axis]);
  return { starts, dims: starts.map((start, axis) => Math.min(chunks[axis], dims[axis] - start)) };
}

/** The part of a layout in a box. */
export function boxLayout({ steps, offset }: Layout, { starts, dims }: Box): Layout {
  return { dims, steps, offset: starts.reduce((at, start, axis) => at + start * steps[axis], offset) };
}

/** `chunks`, no longer than their axes and no shorter than 1. */
export function clipped(chunks: Dims, dims: Dims): number[] {
  return chunks.map((length, axis) => Math.max(1, Math.min(length, dims[axis])));
}

/** `chunks`, with the longest of `axes` halved until they span at most `limit` elements. */
export function shrunk(chunks: Dims, limit: number, axes: Dims = allAxes(chunks.length)): number[] {
  const result = chunks.slice();
  while (sizeOf(pick(result, axes)) > limit) {
    const longest = axes.reduce((best, axis) => (result[axis] > result[best] ? axis : best));
    result[longest] = Math.ceil(result[longest] / 2);
  }
  return result;
}

/** A `chunks` argument: one length for every axis or a list of them, where -1 is the whole axis. */
export function toChunks(fn: string, value: unknown, dims: Dims): number[] {
  const given = Array.isArray(value)
    ? Array.from(value, (length) => toInt(fn, "chunks", length))
    : new Array<number>(dims.length).fill(toInt(fn, "chunks", value));
  if (given.length !== dims.length || given.some((length) => length < 1 && length !== -1)) {
    throw new ValueError(
      `${fn}: chunks must be a positive length, or -1, for each axis of shape ${showList(dims)}, got ${showList(given)}`,
    );
  }
  return clipped(
    given.map((length, axis) => (length === -1 ? dims[axis] : length)),
    dims,
  );
}
