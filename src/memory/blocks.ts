// Feeds arrays through the scratch memory a block at a time, as NumPy's buffered iterator does.

import type { DType } from "../dtype/dtypes.js";
import { broadcastSteps } from "../layout/broadcast.js";
import { isPacked, sizeOf } from "../layout/shape.js";
import { cacheTile, forEachTile, simplify } from "../layout/traversal.js";
import { moveRun } from "./move.js";
import { blockLength, loadBlock, scratch, slot, storeBlock } from "./scratch.js";
import { addressOf, type Strided } from "./strided.js";

/** Half a slot: longer blocks leave the nearest caches, and shorter ones pay more for each copy. */
const MAP_BYTES = 32768;

/** Computes `n` contiguous float64 elements in place. Each array is followed by its first index, and an operand by its stride. */
export type DirectLoop = (
  n: number,
  out: Float64Array,
  o: number,
  a: Float64Array,
  i: number,
  di: number,
  b: Float64Array,
  j: number,
  dj: number,
) => void;

/** The buffer of `x`, if it holds float64 and 32-bit indices reach all of it. */
export function directData(x: Strided): Float64Array | undefined {
  const data = x.dtype === "float64" ? x.storage.views.as("float64") : undefined;
  return data && data.length < 2 ** 30 ? data : undefined;
}

/** The index there of its first element. */
export function firstDouble(x: Strided): number {
  return (x.storage.start / 8 + x.offset) | 0;
}

/** What to do with each block. */
export interface BlockProgram {
  /** The dtype in which input `k` arrives, in `slot(k)`. */
  readonly inputs: readonly DType[];
  readonly output: DType;
  /** The widest dtype that `run` uses in between, if wider than these. */
  readonly widest?: DType;
  /** Computes `n` elements and gives their address. It must leave the inputs' slots as they are. */
  run(n: number): number;
  /** The same computation outside Wasm. */
  readonly direct?: DirectLoop;
}

/** The dtypes that decide how many elements fit in a program's blocks. */
export function dtypesOf({ inputs, output, widest = output }: BlockProgram): DType[] {
  return [...inputs, output, widest];
}

/** Elements of any dtype that fit in one block. */
export const SMALL = 1024;

/** Whether `x` can be copied as one run, to or from a block of `size` elements of `dtype`. */
function isRun(x: Strided, dtype: DType, size: number): boolean {
  if (x.dtype !== dtype) return false;
  const own = sizeOf(x.dims);
  return own === 1 || (own === size && isPacked(x));
}

/** The path for small packed operands, where planning a traversal would cost more than the work. */
function mapOneBlock(out: Strided, inputs: readonly Strided[], program: BlockProgram, size: number): boolean {
  if (size > SMALL || !isRun(out, program.output, size)) return false;
  const { views } = scratch();
  for (let k = 0; k < inputs.length; k++) {
    const x = inputs[k];
    if (!isRun(x, program.inputs[k], size)) return false;
    moveRun(x.dtype, size, views, slot(k), x.storage.views, addressOf(x), sizeOf(x.dims) === size ? 1 : 0);
  }
  moveRun(out.dtype, size, out.storage.views, addressOf(out), views, program.run(size));
  return true;
}

/** A direct loop wins where there is too little to repay the copies. */
function mapDirectly(out: Strided, a: Strided, b: Strided, loop: DirectLoop, size: number): boolean {
  if (size > 128 || !isPacked(out) || !isRun(a, "float64", size) || !isRun(b, "float64", size)) return false;
  const to = directData(out);
  const x = directData(a);
  const y = directData(b);
  if (!to || !x || !y) return false;
  loop(
    size,
    to,
    firstDouble(out),
    x,
    firstDouble(a),
    sizeOf(a.dims) === size ? 1 : 0,
    y,
    firstDouble(b),
    sizeOf(b.dims) === size ? 1 : 0,
  );
  return true;
}

/** Fills `out` from `inputs`, which must broadcast to its shape and be safe from its writes (see `safeFrom`). */
export function mapBlocks(fn: string, out: Strided, inputs: readonly Strided[], program: BlockProgram): void {
  const size = sizeOf(out.dims);
  if (size === 0 || (program.direct && mapDirectly(out, inputs[0], inputs[1], program.direct, size))) return;
  if (mapOneBlock(out, inputs, program, size)) return;

  const walk = simplify(out.dims, [out.steps, ...inputs.map((x) => broadcastSteps(fn, x, out.dims))], true);
  const tile = cacheTile(walk, blockLength([out, ...inputs], dtypesOf(program), MAP_BYTES));
  const whole = sizeOf(tile);
  // A broadcast operand comes back to the same block again and again, and is loaded only once.
  const loaded = inputs.map(() => Number.NaN);
  forEachTile(walk, tile, (extent, shifts) => {
    const n = sizeOf(extent);
    for (let k = 0; k < inputs.length; k++) {
      const shift = shifts[k + 1];
      if (n !== whole || loaded[k] !== shift)
        loadBlock(slot(k), program.inputs[k], extent, inputs[k], shift, walk.steps[k + 1]);
      loaded[k] = n === whole ? shift : Number.NaN;
    }
    storeBlock(program.run(n), program.output, extent, out, shifts[0], walk.steps[0]);
  });
}
