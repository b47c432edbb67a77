// Products of stacks of matrices, on the stack driver and the matmul kernels.

import { allocate, castTo } from "../array/make.js";
import { type NDArray, wrap } from "../array/ndarray.js";
import { type DType, info } from "../dtype/dtypes.js";
import arithmetic from "../kernels/generated/arithmetic.js";
import products from "../kernels/generated/matmul.js";
import { narrowed, swapped } from "../layout/axes.js";
import { reshaped } from "../layout/reshape.js";
import { type Dims, sizeOf } from "../layout/shape.js";
import { assign } from "../memory/assign.js";
import { scratch } from "../memory/scratch.js";
import { packed, relaid, type Strided } from "../memory/strided.js";
import { backend } from "./backend.js";
import { mapElements, programOf } from "./elementwise.js";
import { overStack, stackDims } from "./stack.js";

/** Bytes that gemm needs for its packed blocks: see kernels/assembly/matmul.ts. test/engine/workspace.test.ts checks it. */
export const GEMM_WORKSPACE = 660032;

/** A product whose operands and result pass this is cut into panels, which bounds the workspace. */
const PANEL_BYTES = 24 * 2 ** 20;
/** A thin product uses each element only a few times, so its panels must stay in cache. */
const THIN_PANEL_BYTES = 2 ** 19;
const THIN = 16;

function part(x: Strided, axis: number, start: number, length: number): Strided {
  return relaid(x, narrowed(x, x.dims.length + axis, start, length));
}

function transposed(x: Strided): Strided {
  return relaid(x, swapped(x, x.dims.length - 2, x.dims.length - 1));
}

const byColumns = ({ steps }: Strided) => Math.abs(steps[steps.length - 2]) < Math.abs(steps[steps.length - 1]);

/** Writes the product to `out`, or to a new array, halving the longest side until the pieces are small enough. */
function multiplyPanels(fn: string, a: Strided, b: Strided, dtype: DType, stack: Dims, out?: Strided): Strided {
  const [m, k] = a.dims.slice(-2);
  const n = b.dims[b.dims.length - 1];
  const limit = Math.min(m, n, k) < THIN ? THIN_PANEL_BYTES : PANEL_BYTES;
  let result: Strided;
  if ((m * k + k * n + m * n) * info(dtype).bytes <= limit) {
    [result] = overStack(fn, {
      inputs: [a, b].map((array) => ({ array, core: 2, dtype })),
      outputs: [{ core: [m, n], dtype }],
      workspace: GEMM_WORKSPACE,
      run: ({ heap, count, inputs, outputs, work }) =>
        heap.kernel(products, "matmul", dtype.replace("u", "") as DType)(
          count,
          m,
          n,
          k,
          inputs[0],
          inputs[1],
          outputs[0],
          work,
        ),
    });
  } else {
    const longest = Math.max(m, n, k);
    const half = Math.ceil(longest / 32) * 16;
    const halves = [
      [0, half],
      [half, longest - half],
    ];
    if (m === longest || n === longest) {
      const whole = out ?? allocate(fn, dtype, [...stack, m, n]);
      for (const [start, length] of halves) {
        if (m === longest)
          multiplyPanels(fn, part(a, -2, start, length), b, dtype, stack, part(whole, -2, start, length));
        else multiplyPanels(fn, a, part(b, -1, start, length), dtype, stack, part(whole, -1, start, length));
      }
      return whole;
    }
    const terms = halves.map(([start, length]) =>
      multiplyPanels(fn, part(a, -1, start, length), part(b, -2, start, length), dtype, stack),
    );
    result = mapElements(
      fn,
      terms,
      programOf(scratch().kernel(arithmetic, "add", dtype), [dtype, dtype], dtype),
      terms[0],
    );
  }
  if (out) assign(fn, out, result);
  return out ?? result;
}

/** The products, as `dtype`, of stacks `(..., m, k)` and `(..., k, n)`. The result is new and in C order. */
export function multiplyStacks(fn: string, a: Strided, b: Strided, dtype: DType): NDArray {
  const stack = stackDims(
    fn,
    [a, b].map((array) => ({ array, core: 2 })),
  );
  const [m, k] = a.dims.slice(-2);
  const n = b.dims[b.dims.length - 1];
  const dims = [...stack, m, n];
  if (k === 0 || sizeOf(dims) === 0) return allocate(fn, dtype, dims, true);
  // A sum of products of 0 and 1 cannot round back to 0.
  if (dtype === "bool") return castTo(fn, multiplyStacks(fn, a, b, "float32"), dtype);

  // A stack times one matrix is one tall product.
  const tall = b.dims.length === 2 && stack.length > 0 ? reshaped(a, [sizeOf(stack) * m, k]) : null;
  // With a vector on one side, the transposed product reads a transposed matrix in memory order.
  const flips = (n === 1 && m > 1 && byColumns(a)) || (m === 1 && n > 1 && byColumns(b));
  const [native] = backend.current?.matmul(fn, tall ? relaid(a, tall) : a, b, dtype) ?? [];
  const result = native
    ? native
    : tall
      ? multiplyPanels(fn, relaid(a, tall), b, dtype, [])
      : multiplyPanels(fn, flips ? transposed(b) : a, flips ? transposed(a) : b, dtype, stack);
  return wrap(packed(result.storage, dtype, dims));
}
