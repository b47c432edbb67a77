// Passes along lines that carry a value.
import { type DType, info } from "../../dtype/dtypes.js";
import { moved } from "../../layout/axes.js";
import { sizeOf } from "../../layout/shape.js";
import { relaid, type Strided } from "../../memory/strided.js";
import { asPacked } from "../assign.js";
import type { Primitive } from "../expression.js";
import { ADD, MULTIPLY, SUBTRACT } from "./assembly/lib/codes.js";
import kernels from "./generated/scan.js";
import { overLines } from "./lines.js";
import { loopOf } from "./program.js";
import { overStack, type StackBlock } from "./stack.js";

/** From this many lines side by side, combining whole rows beats moving each line into place. */
const WIDE = 8;
/** Rows are combined with the whole array in the workspace, so that is kept for arrays up to this size. */
const WHOLE_BYTES = 16777216;

const OPERATIONS: Partial<Record<string, number>> = { add: ADD, multiply: MULTIPLY, subtract: SUBTRACT };

/** The code by which the scan kernels know a primitive, if they have it. */
function scanOperation({ name }: Primitive, dtype: DType): number | undefined {
  return dtype === "bool" ? undefined : OPERATIONS[name];
}

const whole = (array: Strided, dtype: DType) => ({ array, core: array.dims.length, dtype });

export function scan(fn: string, x: Strided, axis: number, dtype: DType, combine: Primitive): Strided {
  const count = x.dims[axis];
  const width = sizeOf(x.dims.toSpliced(axis, 1));
  const pitch = width * info(dtype).bytes;
  const operation = scanOperation(combine, dtype);
  if (operation !== undefined && (axis > 0 || width < WIDE || count * pitch > WHOLE_BYTES)) {
    return overLines(fn, x, axis, dtype, {
      run: (block) => block.heap.kernel(kernels, "accumulate", dtype)(block.count, count, block.inputs[0], operation),
    });
  }
  const rows = relaid(x, moved(x, axis, 0));
  const [result] = overStack(fn, {
    inputs: [whole(rows, dtype)],
    outputs: [{ core: rows.dims, dtype, replaces: 0 }],
    run({ heap, inputs: [first] }) {
      const loop = loopOf(combine, dtype, heap);
      for (let to = first + pitch, k = 1; k < count; k++, to += pitch) loop(width, to, to - pitch, to);
    },
  });
  return asPacked(fn, relaid(result, moved(result, 0, axis)), dtype);
}

export function update(
  fn: string,
  rows: Strided,
  values: Strided,
  places: Strided,
  dtype: DType,
  combine: Primitive,
): Strided {
  const [count] = values.dims;
  const width = sizeOf(rows.dims.slice(1));
  const pitch = width * info(dtype).bytes;
  const operation = width === 1 ? scanOperation(combine, dtype) : undefined;
  return overStack(fn, {
    inputs: [whole(rows, dtype), whole(values, dtype), whole(places, "int32")],
    outputs: [{ core: rows.dims, dtype, replaces: 0 }],
    run({ heap, inputs: [a, b, at] }) {
      if (operation !== undefined) return heap.kernel(kernels, "update", dtype)(count, a, at, b, operation);
      const loop = loopOf(combine, dtype, heap);
      const row = heap.views.range("int32", at, count);
      for (let k = 0; k < count; k++) loop(width, a + row[k] * pitch, a + row[k] * pitch, b + k * pitch);
    },
  })[0];
}

export function findExtremes(fn: string, x: Strided, axis: number, greatest: boolean): Strided {
  const run = ({ heap, count, inputs, outputs }: StackBlock) =>
    heap.kernel(kernels, "find_extreme", x.dtype)(count, x.dims[axis], inputs[0], outputs[0], greatest);
  return overLines(fn, x, axis, x.dtype, { run }, { core: [1], dtype: "int64" });
}
