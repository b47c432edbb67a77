// The small, fixed Wasm memory through which elementwise kernels and reductions see arrays, a block at a time.
// Nothing that can run a user's code may happen while a block is in it.
import { type DType, info } from "../dtype/dtypes.js";
import casts from "../kernels/generated/cast.js";
import { HEAP_BASE, Heap } from "../kernels/heap.js";
import { type Dims, packedSteps, sizeOf } from "../layout/shape.js";
import { move } from "./move.js";
import { addressOf, type Strided } from "./strided.js";

/** The most that one block holds. */
export const BLOCK_BYTES = 32768;
/** Slots are a little apart, for kernels that overrun and so that they fall on different cache sets. */
const SLOT_BYTES = 33344;
export const SLOTS = 160;

let heap: Heap | undefined;

export function scratch(): Heap {
  if (!heap) {
    heap = new Heap();
    heap.reserve("ndstack", (SLOTS + 1) * SLOT_BYTES);
  }
  return heap;
}

/** The address of a slot that holds one block. */
export function slot(index: number): number {
  return HEAP_BASE + (index + 1) * SLOT_BYTES;
}

/** Where a block waits to be converted. */
const STAGE = HEAP_BASE;

/** Converts `n` elements within the scratch memory. */
export function castBlock(n: number, to: number, toDType: DType, from: number, fromDType: DType): void {
  scratch().kernel(casts, "cast", toDType)(n, to, from, info(fromDType).code);
}

/** Gathers the box `extent` of `x`, which starts `shift` elements in, to `address`: in C order and as `dtype`. */
export function loadBlock(address: number, dtype: DType, extent: Dims, x: Strided, shift: number, steps: Dims): void {
  const first = x.dtype === dtype ? address : STAGE;
  move(x.dtype, extent, scratch().views, first, packedSteps(extent), x.storage.views, addressOf(x, shift), steps);
  if (x.dtype !== dtype) castBlock(sizeOf(extent), address, dtype, STAGE, x.dtype);
}

/** The reverse of `loadBlock`. */
export function storeBlock(address: number, dtype: DType, extent: Dims, x: Strided, shift: number, steps: Dims): void {
  if (x.dtype !== dtype) castBlock(sizeOf(extent), STAGE, x.dtype, address, dtype);
  const last = x.dtype === dtype ? address : STAGE;
  move(x.dtype, extent, x.storage.views, addressOf(x, shift), steps, scratch().views, last, packedSteps(extent));
}

/** How many elements a block takes, given the arrays that pass through it and the dtypes that they take on. */
export function blockLength(arrays: readonly Strided[], dtypes: readonly DType[], bytes = BLOCK_BYTES): number {
  let widest = 1;
  for (const x of arrays) widest = Math.max(widest, info(x.dtype).bytes);
  for (const dtype of dtypes) widest = Math.max(widest, info(dtype).bytes);
  return bytes / widest;
}
