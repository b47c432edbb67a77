// The reduction driver. Any commutative and associative elementwise kernel will do.
import { type DType, info } from "../../dtype/dtypes.js";
import { type Dims, sizeOf } from "../../layout/shape.js";
import { forEachTile, runTile, type Walk } from "../../layout/traversal.js";
import { moveRun } from "../../memory/move.js";
import { addressOf, type Strided } from "../../memory/strided.js";
import { isOrdered, type Primitive } from "../expression.js";
import type { Reduce, Reduction } from "../reductions.js";
import { sumDirectly, sumsDirectly } from "./direct.js";
import type arithmetic from "./generated/arithmetic.js";
import { add } from "./generated/primitives.js";
import type { KernelModule, Loop } from "./module.js";
import { identityProgram, loopOf, moduleOf, type Program, programOf } from "./program.js";
import { blockLength, loadBlock, SLOTS, SMALL, scratch, slot, storeBlock } from "./scratch.js";

/** The last slots hold a spare block and the partial results; level `k` combines 2^k blocks. */
const LEVELS = 54;
const level = (k: number) => slot(SLOTS - LEVELS + k);
const spare = () => level(-1);

/** Combines `n` rows of `width` elements at `from` into one at `to`, by folding the lower half onto the upper. */
function foldHalves(combine: Loop, dtype: DType, n: number, width: number, to: number, from: number): void {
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

/** Reduces each of `rows` contiguous rows of `n` to one element, or as `NAME_columns` the columns of a few rows. */
type Fold = (rows: number, n: number, to: number, from: number) => void;

/** The kernel `NAME_rows` or `NAME_columns`, which a primitive may have beside its own. */
function foldOf(primitive: Primitive, dtype: DType, along: "rows" | "columns"): Fold | undefined {
  const folds = moduleOf(primitive, dtype) as KernelModule<Record<string, Fold>>;
  return scratch().find(folds, `${primitive.name}_${along}`, dtype);
}

function findRowFolder(primitive: Primitive, dtype: DType): Fold {
  const whole = foldOf(primitive, dtype, "rows");
  if (whole) return whole;
  const combine = loopOf(primitive, dtype);
  const { bytes } = info(dtype);
  return (rows, n, to, from) => {
    for (let i = 0; i < rows; i++) foldHalves(combine, dtype, n, 1, to + i * bytes, from + i * n * bytes);
  };
}

const rowFolders = /* @__PURE__ */ new Map<Primitive, Fold[]>();

/** The same, kept by the dtype's code, since finding it is a quarter of a small reduction. */
function rowFolder(primitive: Primitive, dtype: DType): Fold {
  const known = rowFolders.get(primitive) ?? [];
  const { code } = info(dtype);
  if (!known[code]) {
    known[code] = findRowFolder(primitive, dtype);
    rowFolders.set(primitive, known);
  }
  return known[code];
}

/** The first input's distance along an axis, by default the last. Beyond the first axis it is infinite. */
function stepAlong({ dims, steps }: Walk, axis = dims.length - 1): number {
  return axis < 0 ? Number.POSITIVE_INFINITY : Math.abs(steps[0][axis]);
}

/** How many elements of each result are in a block that takes the axes in the order of the first input's memory. */
function depthOf({ kept, reduced }: Reduction, room: number): number {
  let depth = 1;
  for (let k = kept.dims.length - 1, r = reduced.dims.length - 1; r >= 0; ) {
    const keeps = stepAlong(kept, k) < stepAlong(reduced, r);
    const length = Math.min(room, keeps ? kept.dims[k--] : reduced.dims[r--]);
    if (!keeps) depth *= length;
    room = Math.floor(room / length);
  }
  return depth;
}

/** Gathers the blocks of one tile of results. */
interface Accumulator {
  /** Takes in block number `index`, which has `n` elements at `from` for each of `width` results. */
  add(index: number, width: number, n: number, from: number): void;
  /** The address of the results, after that many blocks. */
  total(blocks: number, width: number): number;
}

/** Fills `width` elements at `to` with the 0-d `value`. */
function fill(to: number, width: number, value: Strided): void {
  moveRun(value.dtype, width, scratch().views, to, value.storage.views, addressOf(value), 0);
}

/** Combines in pairs, within a block and between blocks, so that rounding errors grow with the logarithm of the length. */
function pairwise({ combine: primitive, initial }: Reduction, dtype: DType, byRows: boolean): Accumulator {
  const combine = loopOf(primitive, dtype);
  const foldRows = rowFolder(primitive, dtype);
  const foldColumns = foldOf(primitive, dtype, "columns");
  return {
    add(index, width, n, from) {
      // As in counting in binary: the new partial result carries the full levels below the first empty one.
      let empty = 0;
      for (let count = index; count % 2 === 1; count = (count - 1) / 2) empty++;
      const to = level(empty);
      if (byRows) foldRows(width, n, to, from);
      else if (foldColumns && n <= 32) foldColumns(n, width, to, from);
      else foldHalves(combine, dtype, n, width, to, from);
      for (let k = 0; k < empty; k++) combine(width, to, level(k), to);
    },
    total(blocks, width) {
      let total = 0;
      for (let k = 0; blocks > 0; k++, blocks = Math.floor(blocks / 2)) {
        if (blocks % 2 === 0) continue;
        if (total) combine(width, level(k), level(k), total);
        total = level(k);
      }
      if (initial) {
        fill(spare(), width, initial);
        combine(width, total, spare(), total);
      }
      return total;
    },
  };
}

/** Multiplies one element after another. */
function inOrder({ combine, initial }: Reduction, dtype: DType, byRows: boolean): Accumulator {
  const multiply = scratch().kernel(moduleOf(combine, dtype) as typeof arithmetic, "multiply_in_order", dtype);
  const { bytes } = info(dtype);
  return {
    add(index, width, n, from) {
      if (index === 0 && initial) fill(level(0), width, initial);
      const [down, across] = byRows ? [n * bytes, bytes] : [bytes, width * bytes];
      multiply(width, n, level(0), from, down, across, index > 0 || initial !== undefined);
    },
    total: () => level(0),
  };
}

function reduceTiles(out: Strided, inputs: readonly Strided[], program: Program, reduction: Reduction): void {
  const { kept, reduced, combine } = reduction;
  const { dtype } = out;
  const capacity = blockLength(inputs, program.dtypes);
  const length = sizeOf(reduced.dims);

  // A block follows memory: each result's elements make a row of it if they are the closer together, else a column.
  // Short rows are turned into columns all the same, so that vectors run across many of them.
  const closer = stepAlong(reduced) < stepAlong(kept);
  const byRows = closer && (length >= (foldOf(combine, dtype, "rows") ? 16 : 64) || sizeOf(kept.dims) === 1);
  const depth = Math.max(depthOf(reduction, capacity), Math.min(length, 8));
  const keptTile = runTile(kept.dims, Math.floor(capacity / depth));
  const reducedTile = runTile(reduced.dims, Math.floor(capacity / sizeOf(keptTile)));
  const arrange = (keptPart: Dims, reducedPart: Dims) =>
    byRows ? keptPart.concat(reducedPart) : reducedPart.concat(keptPart);
  const steps = inputs.map((_, k) => arrange(kept.steps[k], reduced.steps[k]));
  const accumulator = (isOrdered(combine, dtype) ? inOrder : pairwise)(reduction, dtype, byRows);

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
      accumulator.add(blocks++, width, n, program.run(n * width));
    });
    const total = accumulator.total(blocks, width);
    storeBlock(total, dtype, keptExtent, out, keptShifts[inputs.length], kept.steps[inputs.length]);
  });
}

/**
 * How a reduction runs: `direct` sums short lines in JavaScript, `contiguous` reduces one small run with no traversal,
 * and `tiled` takes anything.
 */
type Plan = "direct" | "contiguous" | "tiled";

function planOf(out: Strided, x: Strided, { kept, reduced, combine, initial }: Reduction): Plan {
  if (x.dtype !== out.dtype || initial) return "tiled";
  if (kept.dims.length === 0 && reduced.dims.length === 1 && reduced.steps[0][0] === 1 && reduced.dims[0] <= SMALL)
    return "contiguous";
  return combine === add && sumsDirectly(out, x, kept, reduced) ? "direct" : "tiled";
}

export const reduceArray: Reduce = (_, out, inputs, { result }, reduction) => {
  const x = inputs[0];
  const plan = planOf(out, x, reduction);
  if (plan === "tiled") reduceTiles(out, inputs, identityProgram(result), reduction);
  else if (plan === "direct") sumDirectly(out, x, reduction.kept, reduction.reduced);
  else {
    const { views } = scratch();
    const n = reduction.reduced.dims[0];
    moveRun(x.dtype, n, views, slot(0), x.storage.views, addressOf(x));
    rowFolder(reduction.combine, x.dtype)(1, n, slot(1), slot(0));
    moveRun(x.dtype, 1, out.storage.views, addressOf(out), views, slot(1));
  }
  return out;
};

export const reduce: Reduce = (fn, out, inputs, expression, reduction) => {
  if (expression.steps.length === 0) return reduceArray(fn, out, inputs, expression, reduction);
  reduceTiles(out, inputs, programOf(fn, expression), reduction);
  return out;
};
