// Reshaping without moving data.
import { showList, ValueError } from "../base/errors.js";
import { checkDims, type Dims, isPacked, type Layout, packedSteps, sizeOf } from "./shape.js";
import { simplify } from "./traversal.js";

/** The shape `wanted` for the elements of `dims`, with its one -1 worked out. */
export function resolveDims(fn: string, dims: Dims, wanted: Dims): Dims {
  const size = sizeOf(dims);
  const unknown = wanted.indexOf(-1);
  if (unknown !== wanted.lastIndexOf(-1)) {
    throw new ValueError(`${fn}: only one length may be -1, got ${showList(wanted)}`);
  }
  const result = unknown < 0 ? wanted : wanted.with(unknown, size / sizeOf(wanted.with(unknown, 1)));
  if (sizeOf(result) !== size || !result.every((length) => Number.isInteger(length) && length >= 0)) {
    throw new ValueError(
      `${fn}: cannot arrange the ${size} elements of shape ${showList(dims)} as ${showList(wanted)}`,
    );
  }
  checkDims(fn, result);
  return result;
}

/** The layout that reads the same elements in C order as the shape `dims`, or `null` if no strides can. */
export function reshaped(layout: Layout, dims: Dims): Layout | null {
  const steps = packedSteps(dims);
  if (!isPacked(layout)) {
    // Each evenly strided run of the old layout must be cut up exactly by the new axes.
    const runs = simplify(layout.dims, [layout.steps], false);
    let run = runs.dims.length - 1;
    let covered = 1;
    for (let axis = dims.length - 1; axis >= 0; axis--) {
      if (covered === runs.dims[run] && run > 0) {
        run--;
        covered = 1;
      }
      steps[axis] = runs.steps[0][run] * covered;
      covered *= dims[axis];
      if (runs.dims[run] % covered !== 0) return null;
    }
  }
  return { dims, steps, offset: layout.offset };
}
