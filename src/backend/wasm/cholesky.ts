// The Cholesky factorization, on the kernel of assembly/cholesky.ts.
import type { DType } from "../../dtype/dtypes.js";
import { doubleOf } from "../../dtype/promotion.js";
import type { Strided } from "../../memory/strided.js";
import { sidesOf } from "../matrices.js";
import { factorize } from "./factorize.js";
import kernels from "./generated/cholesky.js";

export function cholesky(fn: string, a: Strided, dtype: DType, upper: boolean): Strided {
  const [n] = sidesOf(a);
  return factorize(fn, dtype, {
    inputs: [a],
    outputs: [{ core: [n, n], replaces: 0 }],
    failure: "is not positive definite",
    run: ({ heap, count, inputs, work }) =>
      heap.kernel(kernels, "cholesky", doubleOf(dtype))(count, n, inputs[0], upper, work),
  })[0];
}
