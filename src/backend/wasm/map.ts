// The elementwise driver. It feeds arrays through the scratch memory a block at a time, as NumPy's buffered iterator does.
import { type Dims, sizeOf } from "../../layout/shape.js";
import { cacheTile, forEachTile, type Walk } from "../../layout/traversal.js";
import { moveRun } from "../../memory/move.js";
import { addressOf, type Strided } from "../../memory/strided.js";
import type { Expression } from "../expression.js";
import { planOf } from "./map-plan.js";
import { type Program, programOf } from "./program.js";
import { blockLength, loadBlock, loadLine, scratch, slot, storeBlock } from "./scratch.js";

/** Half a slot: longer blocks leave the nearest caches, and shorter ones pay more for each copy. */
const MAP_BYTES = 32768;

function mapBlock(out: Strided, inputs: readonly Strided[], program: Program, size: number, strides: Dims): void {
  for (let k = 0; k < inputs.length; k++) loadLine(slot(k), size, inputs[k], strides[k]);
  moveRun(out.dtype, size, out.storage.views, addressOf(out), scratch().views, program.run(size));
}

/** Runs `program` on one tile of `walk` after another. `copy` comes straight here, since its plan is known. */
export function mapTiles(out: Strided, inputs: readonly Strided[], program: Program, walk: Walk): void {
  const tile = cacheTile(walk, blockLength([out, ...inputs], program.dtypes, MAP_BYTES));
  const whole = sizeOf(tile);
  // A broadcast operand comes back to the same block again and again, and is loaded only once.
  const loaded = inputs.map(() => Number.NaN);
  // The result takes the place of an input that is not needed again, whose cache lines are the nearest.
  const spent = inputs.findIndex((_, k) => program.inputs[k] === program.output && !walk.steps[k + 1].includes(0));
  forEachTile(walk, tile, (extent, shifts) => {
    const n = sizeOf(extent);
    for (let k = 0; k < inputs.length; k++) {
      const shift = shifts[k + 1];
      if (n !== whole || loaded[k] !== shift)
        loadBlock(slot(k), program.inputs[k], extent, inputs[k], shift, walk.steps[k + 1]);
      loaded[k] = n === whole && k !== spent ? shift : Number.NaN;
    }
    storeBlock(program.run(n, spent), program.output, extent, out, shifts[0], walk.steps[0]);
  });
}

/** Fills `out` with what `program` computes from `inputs`. */
export function runProgram(fn: string, out: Strided, inputs: readonly Strided[], program: Program): Strided {
  const size = sizeOf(out.dims);
  if (size === 0) return out;
  const plan = planOf(fn, out, inputs, program, size);
  if (plan.name === "direct line") program.direct?.line(out, inputs, size, plan.strides);
  else if (plan.name === "one block") mapBlock(out, inputs, program, size, plan.strides);
  else if (plan.name === "direct rows") program.direct?.rows(out, inputs, plan.walk);
  else mapTiles(out, inputs, program, plan.walk);
  return out;
}

export function map(fn: string, out: Strided, inputs: readonly Strided[], expression: Expression): Strided {
  return runProgram(fn, out, inputs, programOf(fn, expression));
}
