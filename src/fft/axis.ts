// A transform along one axis. It is computed in double precision, whatever the result's.

import { allocate, castTo } from "../array/make.js";
import type { NDArray } from "../array/ndarray.js";
import { derive } from "../dtype/promotion.js";
import { overLines } from "../engine/lines.js";
import type { StackBlock, StackOutput } from "../engine/stack.js";
import kernels from "../kernels/generated/fourier.js";
import { narrowed } from "../layout/axes.js";
import { assign } from "../memory/assign.js";
import { relaid } from "../memory/strided.js";
import { multiply } from "../standard/elementwise/arithmetic.js";
import { real } from "../standard/elementwise/parts.js";
import { planLength, planOf, rootsOf } from "./plan.js";

/** What goes in and comes out: complex both, real in, or real out. */
export type Form = "complex" | "from real" | "to real";

/** `x` cut or padded with zeros to `length` along an axis. */
function fitted(fn: string, x: NDArray, axis: number, length: number): NDArray {
  if (length <= x.dims[axis]) return x.withLayout(narrowed(x, axis, 0, length));
  const out = allocate(fn, x.dtype, x.dims.with(axis, length), true);
  assign(fn, relaid(out, narrowed(out, axis, 0, x.dims[axis])), x);
  return out;
}

/** The transform of length `n` along `axis`, times `scale`. */
export function transformAxis(
  fn: string,
  x: NDArray,
  axis: number,
  n: number,
  form: Form,
  inverse: boolean,
  scale: number,
): NDArray {
  const terms = Math.floor(n / 2) + 1;
  const input = fitted(fn, x, axis, form === "to real" ? terms : n);
  const complexDType = derive("complex", x.dtype);
  if (form !== "complex" && n % 2 === 1) {
    if (form === "from real")
      return fitted(fn, transformAxis(fn, input, axis, n, "complex", false, scale), axis, terms).copy();
    // The mirrored terms add the conjugate of the others, so the result is twice the real part, less the first term.
    const doubled = fitted(fn, multiply(castTo(fn, input, complexDType), 2), axis, n);
    assign(fn, fitted(fn, doubled, axis, 1), real(fitted(fn, input, axis, 1)));
    return real(transformAxis(fn, doubled, axis, n, "complex", true, scale)).copy();
  }

  const length = form === "complex" ? n : n / 2;
  const m = planLength(length);
  const tableBytes = 16 * ((m === length ? m : 2 * m + length) + (form === "complex" ? 0 : length));
  const run = ({ heap, count, inputs: [from], outputs: [to], work, done }: StackBlock) => {
    const roots = work + tableBytes - 16 * length;
    if (done === 0) {
      heap.views.as("float64").set(planOf(fn, length), work / 8);
      if (form !== "complex") heap.views.as("float64").set(rootsOf(n, length), roots / 8);
    }
    const untangle = heap.kernel(kernels, "untangle");
    if (form === "to real") untangle(count, length, to, from, 1, roots);
    heap.kernel(kernels, "transform")(
      count,
      length,
      m,
      form === "to real" ? to : from,
      Number(inverse),
      scale,
      work,
      work + tableBytes,
    );
    if (form === "from real") untangle(count, length, from, to, 0, roots);
  };
  const output: StackOutput =
    form === "to real"
      ? { core: [n], dtype: "float64", as: derive("real", complexDType) }
      : {
          core: [form === "complex" ? n : terms],
          dtype: "complex128",
          as: complexDType,
          replaces: form === "complex" ? 0 : undefined,
        };
  return overLines(
    fn,
    input,
    axis,
    form === "from real" ? "float64" : "complex128",
    { run, workspace: tableBytes + 32 * m },
    output,
  );
}
