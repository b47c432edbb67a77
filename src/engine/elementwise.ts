// The elementwise driver: broadcasts the inputs, finds or checks the output, and runs a kernel over their blocks.
import { allocate, toOut } from "../array/make.js";
import type { NDArray } from "../array/ndarray.js";
import { showList, ValueError } from "../base/errors.js";
import type { DType } from "../dtype/dtypes.js";
import type { Kernel } from "../kernels/module.js";
import { broadcastDims } from "../layout/broadcast.js";
import { sameDims } from "../layout/shape.js";
import { safeFrom } from "../memory/assign.js";
import { type BlockProgram, mapBlocks } from "../memory/blocks.js";
import { slot } from "../memory/scratch.js";
import type { Strided } from "../memory/strided.js";

/** The program that runs one `(n, out, a, b, c)` kernel of the scratch heap on up to three inputs. */
export function programOf(kernel: Kernel, inputs: readonly DType[], output: DType): BlockProgram {
  const [a, b, c, out] = [slot(0), slot(1), slot(2), slot(inputs.length)];
  return {
    inputs,
    output,
    run(n) {
      kernel(n, out, a, b, c);
      return out;
    },
  };
}

/** Runs `program` over the broadcast `inputs`, into a new array or the `out` argument. */
export function mapElements(fn: string, inputs: readonly Strided[], program: BlockProgram, out?: unknown): NDArray {
  const dims = broadcastDims(
    fn,
    inputs.map((x) => x.dims),
  );
  if (out == null) {
    const result = allocate(fn, program.output, dims);
    mapBlocks(fn, result, inputs, program);
    return result;
  }
  const target = toOut(fn, out, program.output);
  if (!sameDims(broadcastDims(fn, [target.dims, dims]), target.dims)) {
    throw new ValueError(`${fn}: out must have shape ${showList(dims)}, got ${showList(target.dims)}`);
  }
  mapBlocks(
    fn,
    target,
    inputs.map((x) => safeFrom(fn, x, target)),
    program,
  );
  return target;
}
