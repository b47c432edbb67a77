// The scratch heap: slots that hold one block each, and the movement of blocks into and out of them.
import { type DType, info } from "../../dtype/dtypes.js";
import { type Dims, isPacked, packedSteps, reach, sizeOf } from "../../layout/shape.js";
import { simplify } from "../../layout/traversal.js";
import { move, moveRun } from "../../memory/move.js";
import { addressOf, type Strided } from "../../memory/strided.js";
import casts from "./generated/cast.js";
import { HEAP_BASE, Heap } from "./heap.js";

/** The most that one block holds. */
export const BLOCK_BYTES = 65536;
/** Elements of any dtype that fit in one block. */
export const SMALL = 4096;
/** Slots are a little apart, for kernels that overrun and so that they fall on different cache sets. */
const SLOT_BYTES = 66112;
export const SLOTS = 160;

/** After the slots: room for all the memory that a strided block spans. */
const SPAN_BYTES = 524288;

let heap: Heap | undefined;

export function scratch(): Heap {
  heap ??= new Heap("ndstack", (SLOTS + 1) * SLOT_BYTES + SPAN_BYTES);
  return heap;
}

/** The address of a slot that holds one block. */
export function slot(index: number): number {
  return HEAP_BASE + (index + 1) * SLOT_BYTES;
}

/** Where a block waits to be converted. */
const STAGE = HEAP_BASE;

const SPAN = /* @__PURE__ */ slot(SLOTS);

/** Converts `n` elements within the scratch memory. */
export function castBlock(n: number, to: number, toDType: DType, from: number, fromDType: DType): void {
  scratch().kernel(casts, "cast", toDType)(n, to, from, info(fromDType).code);
}

/** A loop in JavaScript takes as long over one element as a bulk copy over this many bytes. */
const ELEMENT_COST = 32;
/** The same for the typed array that each bulk copy needs. */
const COPY_COST = 1024;

/** Whether to copy all the memory that a box spans and pick its elements out in Wasm, rather than fetch each of its runs. */
export function isCompact(extent: Dims, steps: Dims, bytes: number): boolean {
  let span = 1;
  let run = 1;
  let distinct = 1;
  for (let axis = extent.length - 1; axis >= 0; axis--) {
    span += (extent[axis] - 1) * Math.abs(steps[axis]);
    if (steps[axis] === run && run === distinct) run *= extent[axis];
    if (steps[axis] !== 0) distinct *= extent[axis];
  }
  const fetching = (distinct / run) * Math.min(ELEMENT_COST * run, COPY_COST + run * bytes);
  // Packing is a second pass, over what is already in the nearest cache.
  return span * bytes <= SPAN_BYTES && (span + distinct / 3) * bytes <= fetching;
}

/** Packs a box within the scratch memory. */
function pack(to: number, from: number, dtype: DType, extent: Dims, given: Dims): void {
  const kernel = scratch().kernel(casts, "pack", byWidth(dtype));
  const { bytes } = info(dtype);
  const { dims, steps } = extent.length > 3 ? simplify(extent, [given], false) : { dims: extent, steps: [given] };
  // The kernel takes the last three axes.
  const outer = dims.length - 3;
  const length = (axis: number) => (axis < 0 ? 1 : dims[axis]);
  const step = (axis: number) => (axis < 0 ? 0 : steps[0][axis] * bytes);
  const visit = (axis: number, at: number): void => {
    if (axis < outer) for (let i = 0; i < dims[axis]; i++) visit(axis + 1, at + i * step(axis));
    else
      to = kernel(
        to,
        at,
        length(outer),
        step(outer),
        length(outer + 1),
        step(outer + 1),
        length(outer + 2),
        step(outer + 2),
      );
  };
  visit(0, from);
}

/** Below this many elements, a box is not worth a second pass. */
const FEW = 128;

/** Loads a box that is not one run of memory. */
function loadStrided(address: number, extent: Dims, x: Strided, from: number, steps: Dims): void {
  const { dtype } = x;
  const { bytes } = info(dtype);
  const [source, target] = [x.storage.views, scratch().views];
  const many = sizeOf(extent) >= FEW;
  if (many && isCompact(extent, steps, bytes)) {
    const [low, high] = reach({ dims: extent, steps, offset: 0 });
    moveRun(dtype, high - low + 1, target, SPAN, source, from + low * bytes);
    pack(address, SPAN - low * bytes, dtype, extent, steps);
  } else if (many && steps.some((step, axis) => step === 0 && extent[axis] > 1)) {
    // Each element that repeats is fetched once.
    const distinct = extent.map((length, axis) => (steps[axis] === 0 ? 1 : length));
    const close = packedSteps(distinct).map((step, axis) => (steps[axis] === 0 ? 0 : step));
    move(dtype, distinct, target, SPAN, close, source, from, steps);
    pack(address, SPAN, dtype, extent, close);
  } else move(dtype, extent, target, address, packedSteps(extent), source, from, steps);
}

/** Loads `n` elements of `x` that are `step` apart, from its first. */
export function loadLine(address: number, n: number, x: Strided, step: number): void {
  const repeats = step === 0 && n > 16;
  moveRun(x.dtype, repeats ? 1 : n, scratch().views, address, x.storage.views, addressOf(x), step);
  if (repeats) scratch().kernel(casts, "pack", byWidth(x.dtype))(address, address, 1, 0, 1, 0, n, 0);
}

/** Gathers the box `extent` of `x`, which starts `shift` elements in, to `address`: in C order and as `dtype`. */
export function loadBlock(address: number, dtype: DType, extent: Dims, x: Strided, shift: number, steps: Dims): void {
  const first = x.dtype === dtype ? address : STAGE;
  if (isPacked({ dims: extent, steps }))
    moveRun(x.dtype, sizeOf(extent), scratch().views, first, x.storage.views, addressOf(x, shift));
  else loadStrided(first, extent, x, addressOf(x, shift), steps);
  if (x.dtype !== dtype) castBlock(sizeOf(extent), address, dtype, STAGE, x.dtype);
}

/** The reverse of `loadBlock`. */
export function storeBlock(address: number, dtype: DType, extent: Dims, x: Strided, shift: number, steps: Dims): void {
  if (x.dtype !== dtype) castBlock(sizeOf(extent), STAGE, x.dtype, address, dtype);
  const last = x.dtype === dtype ? address : STAGE;
  if (isPacked({ dims: extent, steps }))
    moveRun(x.dtype, sizeOf(extent), x.storage.views, addressOf(x, shift), scratch().views, last);
  else move(x.dtype, extent, x.storage.views, addressOf(x, shift), steps, scratch().views, last, packedSteps(extent));
}

/** How many elements a block takes, given the arrays that pass through it and the dtypes that they take on. */
export function blockLength(arrays: readonly Strided[], dtypes: readonly DType[], bytes = BLOCK_BYTES): number {
  let widest = 1;
  for (const x of arrays) widest = Math.max(widest, info(x.dtype).bytes);
  for (const dtype of dtypes) widest = Math.max(widest, info(dtype).bytes);
  return bytes / widest;
}

/** The dtype under which a kernel that only moves elements of the width of `dtype` is exported. */
export function byWidth(dtype: DType): DType {
  const { bytes } = info(dtype);
  return bytes === 8 ? "uint64" : bytes === 4 ? "uint32" : bytes === 1 ? "uint8" : bytes === 2 ? "uint16" : dtype;
}
