// Performs one task: reads its chunks, computes, and writes one.
import { allocate } from "../../array/make.js";
import type { NDArray } from "../../array/ndarray.js";
import { assign } from "../../backend/assign.js";
import { showList, ValueError } from "../../base/errors.js";
import { type Dims, sameDims } from "../../layout/shape.js";
import { compile, type Fetch } from "./compile.js";
import { boxLayout, boxOf } from "./grid.js";
import { heldDims, piecesOf, selected } from "./selection.js";
import type { Stored, Task } from "./task.js";

/** Gives a chunk. At an edge it may be longer than the array. */
export type Read = (chunk: Dims) => Promise<NDArray>;

/** Takes a chunk, which at an edge is no longer than the array. */
export type Write = (chunk: Dims, values: NDArray) => Promise<void>;

/** Chunks that a task keeps after use: enough for `x * x`, or for an operand that is chunked more coarsely than the other. */
const RECENT = 2;

export async function perform(task: Task, readerOf: (array: Stored) => Read, write: Write): Promise<void> {
  const recent = new Map<string, NDArray>();
  const read = async (array: Stored, chunk: Dims) => {
    const key = `${array.name} ${chunk}`;
    const kept = recent.get(key);
    recent.delete(key);
    if (recent.size === RECENT) recent.delete(recent.keys().next().value as string);
    const values = kept ?? (await readerOf(array)(chunk));
    recent.set(key, values);
    return values;
  };
  const fetch: Fetch = (array, selection) => async () => {
    const dims = heldDims(selection);
    let out: NDArray | undefined;
    for (const piece of piecesOf(array, selection)) {
      const values = await read(array, piece.chunk);
      const part = values.withLayout(selected(values, piece), false);
      if (sameDims(piece.dims, dims)) return part;
      out ??= allocate("gather", array.dtype, dims);
      assign("gather", out.withLayout(boxLayout(out, piece)), part);
    }
    return out ?? allocate("gather", array.dtype, dims);
  };
  const values = await compile(task, fetch)();
  const { dims } = boxOf(task.output, task.chunk);
  if (values.dtype !== task.output.dtype || !sameDims(values.dims, dims)) {
    throw new ValueError(
      `the chunk must be ${task.output.dtype} with shape ${showList(dims)}, got ${values.dtype} with shape ${showList(values.dims)}`,
    );
  }
  await write(task.chunk, values);
}
