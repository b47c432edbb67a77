// QR, the Hermitian eigenproblem and the SVD, on the kernels of assembly/orthogonal.ts, which work by columns.
import type { DType } from "../../dtype/dtypes.js";
import { derive, doubleOf } from "../../dtype/promotion.js";
import { withAxis } from "../../layout/axes.js";
import { relaid, type Strided } from "../../memory/strided.js";
import { sidesOf, transposed } from "../matrices.js";
import { byRows, factorize, NOT_CONVERGED } from "./factorize.js";
import kernels from "./generated/orthogonal.js";
import { sizer } from "./heap.js";

export function qr(fn: string, a: Strided, dtype: DType, rows: number, withQ: boolean): { R: Strided; Q?: Strided } {
  const [m, n] = sidesOf(a);
  const width = withQ ? rows : 0;
  const [columns, R] = factorize(fn, dtype, {
    inputs: [transposed(a)],
    outputs: [{ core: [width, m] }, { core: [rows, n] }],
    space: sizer(kernels, "qr_space", doubleOf(dtype))(m, n, width),
    run: ({ heap, count, inputs, outputs: [q, r], work }, spare) =>
      heap.kernel(kernels, "qr", doubleOf(dtype))(count, m, n, inputs[0], q, width, r, rows, work, spare),
  });
  return withQ ? { R, Q: byRows(fn, columns) } : { R };
}

export function eighTridiagonal(
  fn: string,
  entries: Strided,
  dtype: DType,
  withVectors: boolean,
): { values: Strided; vectors?: Strided } {
  const last = entries.dims.length - 1;
  const n = (entries.dims[last] + 1) / 2;
  const [values, rows] = factorize(fn, dtype, {
    inputs: [relaid(entries, withAxis(entries, last))],
    outputs: [{ core: [n] }, ...(withVectors ? [{ core: [n, n] }] : [])],
    failure: NOT_CONVERGED,
    run: ({ heap, count, inputs, outputs: [w, v = 0] }) =>
      heap.kernel(kernels, "eigh_tridiagonal")(count, n, inputs[0], w, v),
  });
  return withVectors ? { values, vectors: byRows(fn, rows) } : { values };
}

export function eigh(
  fn: string,
  a: Strided,
  dtype: DType,
  withVectors: boolean,
): { values: Strided; vectors?: Strided } {
  const [n] = sidesOf(a);
  const [values, columns] = factorize(fn, dtype, {
    inputs: [transposed(a)],
    outputs: [{ core: [n], as: derive("real", dtype) }, ...(withVectors ? [{ core: [n, n] }] : [])],
    space: sizer(kernels, "eigh_space", doubleOf(dtype))(n, withVectors),
    failure: NOT_CONVERGED,
    run: ({ heap, count, inputs, outputs: [w, v = 0], work }, spare) =>
      heap.kernel(kernels, "eigh", doubleOf(dtype))(count, n, inputs[0], w, v, work, spare),
  });
  return withVectors ? { values, vectors: byRows(fn, columns) } : { values };
}

export function svd(
  fn: string,
  a: Strided,
  dtype: DType,
  vectors: "none" | "reduced" | "full",
): { S: Strided; U?: Strided; Vh?: Strided } {
  const [rows, columns] = sidesOf(a);
  const [m, n] = [Math.max(rows, columns), Math.min(rows, columns)];
  const width = { none: 0, reduced: n, full: m }[vectors];
  // The kernel takes a tall matrix by columns, so a wide one in C order is its own transpose already.
  const [S, left, right] = factorize(fn, dtype, {
    inputs: [rows >= columns ? transposed(a) : a],
    outputs: [
      { core: [n], as: derive("real", dtype) },
      ...(vectors === "none" ? [] : [{ core: [width, m] }, { core: [n, n] }]),
    ],
    space: sizer(kernels, "svd_space", doubleOf(dtype))(m, n, width),
    failure: NOT_CONVERGED,
    run: ({ heap, count, inputs, outputs: [s, u = 0, v = 0], work }, spare) =>
      heap.kernel(kernels, "svd", doubleOf(dtype))(count, m, n, inputs[0], s, u, width, v, work, spare),
  });
  if (vectors === "none") return { S };
  return rows >= columns ? { S, U: byRows(fn, left), Vh: right } : { S, U: byRows(fn, right), Vh: left };
}
