// LU and what follows from it, on the kernels of assembly/lu.ts.
import type { DType } from "../../dtype/dtypes.js";
import { derive, doubleOf } from "../../dtype/promotion.js";
import { withAxis } from "../../layout/axes.js";
import { relaid, type Strided } from "../../memory/strided.js";
import { liesByColumns, sidesOf, transposed } from "../matrices.js";
import { factorize } from "./factorize.js";
import kernels from "./generated/lu.js";
import { sizer } from "./heap.js";

const failure = "is singular";

function pivotSpace(n: number, dtype: DType): number {
  return sizer(kernels, "pivot_space", doubleOf(dtype))(n);
}

export function solve(fn: string, a: Strided, b: Strided, dtype: DType): Strided {
  const [n, columns] = sidesOf(b);
  return factorize(fn, dtype, {
    inputs: [a, b],
    outputs: [{ core: [n, columns], replaces: 1 }],
    space: pivotSpace(n, dtype),
    failure,
    run: ({ heap, count, inputs, work }, pivots) =>
      heap.kernel(kernels, "solve", doubleOf(dtype))(count, n, columns, inputs[0], inputs[1], false, work, pivots),
  })[0];
}

export function inverse(fn: string, a: Strided, dtype: DType): Strided {
  const [n] = sidesOf(a);
  return factorize(fn, dtype, {
    inputs: [a],
    outputs: [{ core: [n, n] }],
    space: pivotSpace(n, dtype),
    failure,
    run: ({ heap, count, inputs, outputs, work }, pivots) =>
      heap.kernel(kernels, "solve", doubleOf(dtype))(count, n, n, inputs[0], outputs[0], true, work, pivots),
  })[0];
}

export function solveTriangular(
  fn: string,
  a: Strided,
  b: Strided,
  dtype: DType,
  { lower, unit, conjugate }: Readonly<Record<"lower" | "unit" | "conjugate", boolean>>,
): Strided {
  const [n, columns] = sidesOf(b);
  const byColumns = liesByColumns(a);
  return factorize(fn, dtype, {
    inputs: [byColumns ? transposed(a) : a, b],
    outputs: [{ core: [n, columns], replaces: 1 }],
    failure,
    run: ({ heap, count, inputs: [matrix, right], work }) =>
      heap.kernel(kernels, "solve_triangular", doubleOf(dtype))(
        count,
        n,
        columns,
        matrix,
        byColumns,
        right,
        lower,
        unit,
        conjugate,
        work,
      ),
  })[0];
}

export function solveBanded(fn: string, diagonals: Strided, below: number, b: Strided, dtype: DType): Strided {
  const [n, columns] = sidesOf(b);
  const above = sidesOf(diagonals)[0] - below - 1;
  return factorize(fn, dtype, {
    inputs: [diagonals, b],
    outputs: [{ core: [n, columns], replaces: 1 }],
    space: sizer(kernels, "band_space")(n, below, above),
    failure,
    run: ({ heap, count, inputs }, band) =>
      heap.kernel(kernels, "solve_banded", doubleOf(dtype))(
        count,
        n,
        below,
        above,
        columns,
        inputs[0],
        inputs[1],
        band,
      ),
  })[0];
}

function determinants(fn: string, a: Strided, dtype: DType, withLogarithms: boolean): Strided[] {
  const [n] = sidesOf(a);
  return factorize(fn, dtype, {
    inputs: [a],
    outputs: withLogarithms ? [{ core: [] }, { core: [], as: derive("real", dtype) }] : [{ core: [] }],
    space: pivotSpace(n, dtype),
    run: ({ heap, count, inputs, outputs: [out, logarithms = 0], work }, pivots) =>
      heap.kernel(kernels, "det", doubleOf(dtype))(count, n, inputs[0], out, logarithms, work, pivots),
  });
}

export function determinant(fn: string, a: Strided, dtype: DType): Strided {
  return determinants(fn, a, dtype, false)[0];
}

export function logDeterminant(fn: string, a: Strided, dtype: DType): { sign: Strided; logarithm: Strided } {
  const [sign, logarithm] = determinants(fn, a, dtype, true);
  return { sign, logarithm };
}

export function diagonalDeterminant(fn: string, entries: Strided, dtype: DType): Strided {
  const last = entries.dims.length - 1;
  return factorize(fn, dtype, {
    inputs: [relaid(entries, withAxis(entries, last))],
    outputs: [{ core: [] }],
    run: ({ heap, count, inputs, outputs }) =>
      heap.kernel(kernels, "diagonal_det", doubleOf(dtype))(count, entries.dims[last], inputs[0], outputs[0]),
  })[0];
}

export function lu(fn: string, a: Strided, dtype: DType): { factors: Strided; pivots: Strided } {
  const [m, n] = sidesOf(a);
  const [factors, pivots] = factorize(fn, dtype, {
    inputs: [a],
    outputs: [
      { core: [m, n], replaces: 0 },
      { core: [Math.min(m, n)], as: "int32" },
    ],
    run: ({ heap, count, outputs, work }) =>
      heap.kernel(kernels, "lu", doubleOf(dtype))(count, m, n, outputs[0], outputs[1], work),
  });
  return { factors, pivots };
}
