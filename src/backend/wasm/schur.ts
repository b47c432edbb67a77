// What follows from the Schur form, on the kernels of assembly/schur.ts, which work by columns.
import type { DType } from "../../dtype/dtypes.js";
import { derive, doubleOf } from "../../dtype/promotion.js";
import type { Strided } from "../../memory/strided.js";
import { sidesOf, transposed } from "../matrices.js";
import { byRows, factorize, NOT_CONVERGED } from "./factorize.js";
import kernels from "./generated/schur.js";
import { sizer } from "./heap.js";

export function eig(
  fn: string,
  a: Strided,
  dtype: DType,
  withVectors: boolean,
): { values: Strided; vectors?: Strided } {
  const [n] = sidesOf(a);
  const as = derive("complex", dtype);
  const [values, columns] = factorize(fn, dtype, {
    inputs: [transposed(a)],
    outputs: [{ core: [n], as }, ...(withVectors ? [{ core: [n, n], as }] : [])],
    space: sizer(kernels, "eig_space", doubleOf(dtype))(n, withVectors),
    failure: NOT_CONVERGED,
    run: ({ heap, count, inputs, outputs: [w, v = 0], work }, spare) =>
      heap.kernel(kernels, "eig", doubleOf(dtype))(count, n, inputs[0], w, v, work, spare),
  });
  return withVectors ? { values, vectors: byRows(fn, columns) } : { values };
}

export function schur(fn: string, a: Strided, dtype: DType): { T: Strided; Z: Strided } {
  const [n] = sidesOf(a);
  const output = { core: [n, n], as: derive("complex", dtype) };
  const [T, Z] = factorize(fn, dtype, {
    inputs: [transposed(a)],
    outputs: [output, output],
    space: sizer(kernels, "eig_space", doubleOf(dtype))(n, false),
    failure: NOT_CONVERGED,
    run: ({ heap, count, inputs, outputs, work }, spare) =>
      heap.kernel(kernels, "schur", doubleOf(dtype))(count, n, inputs[0], outputs[0], outputs[1], work, spare),
  });
  return { T: byRows(fn, T), Z: byRows(fn, Z) };
}

export function sqrtTriangular(fn: string, t: Strided): Strided {
  const [n] = sidesOf(t);
  return factorize(fn, "complex128", {
    inputs: [t],
    outputs: [{ core: [n, n], replaces: 0 }],
    failure: "is singular, and has no principal square root",
    run: ({ heap, count, inputs }) => heap.kernel(kernels, "sqrt_triangular")(count, n, inputs[0]),
  })[0];
}
