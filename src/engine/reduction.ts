// The reduction driver. It combines elements pairwise, within a block and between blocks, so rounding errors grow with
// the logarithm of the length along any axis. Any commutative and associative elementwise kernel will do.

import { allocate } from "../array/make.js";
import type { NDArray } from "../array/ndarray.js";
import { toFlag } from "../base/args.js";
import { showList, ValueError } from "../base/errors.js";
import { type DType, info } from "../dtype/dtypes.js";
import type { Scalar } from "../dtype/scalar.js";
import type { Kernel, KernelModule } from "../kernels/module.js";
import { otherAxes, pick, toAxes } from "../layout/axes.js";
import { broadcastDims, broadcastSteps } from "../layout/broadcast.js";
import { type Dims, isPacked, packedSteps, sizeOf } from "../layout/shape.js";
import { forEachTile, runTile, simplify, type Walk } from "../layout/traversal.js";
import { asPacked, assign } from "../memory/assign.js";
import { type BlockProgram, dtypesOf, SMALL } from "../memory/blocks.js";
import { fromScalar } from "../memory/element.js";
import { moveRun } from "../memory/move.js";
import { blockLength, loadBlock, SLOTS, scratch, slot, storeBlock } from "../memory/scratch.js";
import { addressOf, type Strided } from "../memory/strided.js";

/** How to reduce. */
export interface Reducer {
  readonly kernels: KernelModule;
  /** The binary kernel. If the module also has `NAME_rows(rows, n, out, from)`, that reduces contiguous rows; and
   * `NAME_columns`, with the same arguments, the columns of a few rows. */
  readonly name: string;
  /** The result for no elements. Without one, that is an error. */
  readonly identity?: Scalar;
  /** Reduces a plain array without Wasm, where that is faster. Says whether it did. */
  readonly direct?: (out: Strided, x: Strided, kept: Walk, reduced: Walk) => boolean;
}

/** An identity as `dtype`. It converts as by `astype`, so -1 stands for all bits set. */
export function identityAs(fn: string, identity: Scalar, dtype: DType): Strided {
  return asPacked(fn, fromScalar(fn, identity, identity === -1 ? "int64" : dtype), dtype);
}

/** The last slots hold a spare block and the partial results; level `k` combines 2^k blocks. */
const LEVELS = 54;
const level = (k: number) => slot(SLOTS - LEVELS + k);
const spare = () => level(-1);
const unchanged = () => slot(0);

/** Combines `n` rows of `width` elements at `from` into one at `to`, by folding the lower half onto the upper. */
function foldHalves(combine: Kernel, dtype: DType, n: number, width: number, to: number, from: number): void {
  const { views } = scratch();
  const pitch = width * info(dtype).bytes;
  if (n === 1) moveRun(dtype, width, views, to, views, from);
  for (let rows = n, source = from; rows > 1; source = spare()) {
    const pairs = rows >> 1;
    rows -= pairs;
    combine(pairs * width, rows === 1 ? to : spare(), source, source + rows * pitch);
    if (rows > pairs && source === from)
      moveRun(dtype, width, views, spare() + pairs * pitch, views, from + pairs * pitch);
  }
}

/** What reduces each of `rows` contiguous rows of `n` to one element. */
function rowFolder(
  { kernels, name }: Reducer,
  dtype: DType,
): (rows: number, n: number, to: number, from: number) => void {
  const whole = scratch().find(kernels, `${name}_rows`, dtype);
  if (whole) return whole;
  const combine = scratch().kernel(kernels, name, dtype);
  const { bytes } = info(dtype);
  return (rows, n, to, from) => {
    for (let i = 0; i < rows; i++) foldHalves(combine, dtype, n, 1, to + i * bytes, from + i * n * bytes);
  };
}

function innerStep({ dims, steps }: Walk): number {
  return dims.length === 0 ? Number.POSITIVE_INFINITY : Math.abs(steps[0][dims.length - 1]);
}

function reduceBlocks(
  out: Strided,
  inputs: readonly Strided[],
  kept: Walk,
  reduced: Walk,
  program: BlockProgram,
  reducer: Reducer,
): void {
  const dtype = program.output;
  const combine = scratch().kernel(reducer.kernels, reducer.name, dtype);
  const foldRows = rowFolder(reducer, dtype);
  const foldColumns = scratch().find(reducer.kernels, `${reducer.name}_columns`, dtype);
  const capacity = blockLength(inputs, dtypesOf(program));
  const length = sizeOf(reduced.dims);

  // A block follows memory: each result's elements make a row of it if they are the closer together, else a column.
  // Short rows are turned into columns all the same, so that vectors run across many of them.
  const byRows = innerStep(reduced) < innerStep(kept) && (length >= (foldColumns ? 16 : 64) || sizeOf(kept.dims) === 1);
  const keptTile = runTile(
    kept.dims,
    Math.floor(
      capacity /
        (byRows
          ? sizeOf(runTile(reduced.dims, capacity))
          : Math.min(length, innerStep(reduced) < innerStep(kept) ? 64 : 8)),
    ),
  );
  const reducedTile = runTile(reduced.dims, Math.floor(capacity / sizeOf(keptTile)));
  const arrange = (keptPart: Dims, reducedPart: Dims) =>
    byRows ? keptPart.concat(reducedPart) : reducedPart.concat(keptPart);
  const steps = inputs.map((_, k) => arrange(kept.steps[k], reduced.steps[k]));

  forEachTile(kept, keptTile, (keptExtent, keptShifts) => {
    const width = sizeOf(keptExtent);
    const extent = arrange(keptExtent, reducedTile);
    const place = byRows ? keptExtent.length : 0;
    let blocks = 0;
    forEachTile(reduced, reducedTile, (reducedExtent, reducedShifts) => {
      for (let axis = 0; axis < reducedExtent.length; axis++) extent[place + axis] = reducedExtent[axis];
      for (let k = 0; k < inputs.length; k++) {
        loadBlock(slot(k), program.inputs[k], extent, inputs[k], keptShifts[k] + reducedShifts[k], steps[k]);
      }
      const n = sizeOf(reducedExtent);
      const from = program.run(n * width);
      // As in counting in binary: the new partial result carries the full levels below the first empty one.
      let empty = 0;
      for (let count = blocks++; count % 2 === 1; count = (count - 1) / 2) empty++;
      const to = level(empty);
      if (byRows) foldRows(width, n, to, from);
      else if (foldColumns && n <= 32) foldColumns(n, width, to, from);
      else foldHalves(combine, dtype, n, width, to, from);
      for (let k = 0; k < empty; k++) combine(width, to, level(k), to);
    });
    let total = 0;
    for (let k = 0; blocks > 0; k++, blocks = Math.floor(blocks / 2)) {
      if (blocks % 2 === 0) continue;
      if (total) combine(width, level(k), level(k), total);
      total = level(k);
    }
    storeBlock(total, dtype, keptExtent, out, keptShifts[inputs.length], kept.steps[inputs.length]);
  });
}

/** Reduces what `program` computes from the broadcast `inputs`, with no whole-array temporary. */
export function mapReduce(
  fn: string,
  inputs: readonly Strided[],
  program: BlockProgram,
  reducer: Reducer,
  axis: unknown,
  keepdims: unknown,
): NDArray {
  const dims = broadcastDims(
    fn,
    inputs.map((x) => x.dims),
  );
  const axes = toAxes(fn, axis, dims.length);
  const others = otherAxes(axes, dims.length);
  const keptDims = pick(dims, others);
  const reducedDims = pick(dims, axes);
  const outDims = toFlag(fn, "keepdims", keepdims, false)
    ? dims.map((length, i) => (axes.includes(i) ? 1 : length))
    : keptDims;
  const out = allocate(fn, program.output, outDims);
  if (sizeOf(reducedDims) === 0) {
    if (reducer.identity === undefined) {
      throw new ValueError(
        `${fn}: needs at least one element along axes ${showList(axes)}, got shape ${showList(dims)}`,
      );
    }
    assign(fn, out, identityAs(fn, reducer.identity, out.dtype));
  } else if (sizeOf(keptDims) > 0) {
    const steps = inputs.map((x) => broadcastSteps(fn, x, dims));
    const kept = simplify(keptDims, [...steps.map((own) => pick(own, others)), packedSteps(keptDims)], true);
    const reduced = simplify(
      reducedDims,
      steps.map((own) => pick(own, axes)),
      true,
    );
    const plain = program.run === unchanged;
    if (!(plain && reducer.direct?.(out, inputs[0], kept, reduced)))
      reduceBlocks(out, inputs, kept, reduced, program, reducer);
  }
  return out;
}

/** Reduces `x`, converted to `dtype`, over the `axis` argument. */
export function reduce<D extends DType>(
  fn: string,
  x: Strided,
  dtype: D,
  reducer: Reducer,
  axis: unknown,
  keepdims: unknown,
): NDArray<D> {
  const size = sizeOf(x.dims);
  if (axis == null && keepdims == null && size > 0 && size <= SMALL && x.dtype === dtype && isPacked(x)) {
    // Planning a traversal would cost more than the work.
    const heap = scratch();
    const out = allocate(fn, dtype, []);
    moveRun(dtype, size, heap.views, slot(0), x.storage.views, addressOf(x));
    rowFolder(reducer, dtype)(1, size, slot(1), slot(0));
    moveRun(dtype, 1, out.storage.views, addressOf(out), heap.views, slot(1));
    return out;
  }
  return mapReduce(fn, [x], { inputs: [dtype], output: dtype, run: unchanged }, reducer, axis, keepdims) as NDArray<D>;
}
