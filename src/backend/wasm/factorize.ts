// How the factorizations use the stack driver: in double precision, with gemm's workspace and then their own.

import { type DType, info, isInteger } from "../../dtype/dtypes.js";
import { doubleOf } from "../../dtype/promotion.js";
import type { Strided } from "../../memory/strided.js";
import { asPacked } from "../assign.js";
import { transposed } from "../matrices.js";
import { gemmSpace } from "./products.js";
import { overStack, type StackBlock, type StackOutput } from "./stack.js";

/** How the `LinAlgError` of an iterative kernel goes on. */
export const NOT_CONVERGED = "has an entry that is not finite, or did not converge";

/** Each matrix transposed, in C order: for the results of a kernel that works by columns. */
export function byRows(fn: string, columns: Strided): Strided {
  return asPacked(fn, transposed(columns), columns.dtype);
}

interface Factorization {
  readonly inputs: readonly Strided[];
  /** `as` is the dtype, if not that of the other results. */
  readonly outputs: readonly Omit<StackOutput, "dtype">[];
  /** The elements that the kernel says it needs beyond gemm's workspace. */
  readonly space?: number;
  readonly failure?: string;
  /** `work` is gemm's workspace, and `spare` the address of the kernel's own. */
  run(block: StackBlock, spare: number): unknown;
}

/** Runs a kernel over stacks of matrices, for results of `dtype`. */
export function factorize(
  fn: string,
  dtype: DType,
  { inputs, outputs, space = 0, failure, run }: Factorization,
): Strided[] {
  const double = doubleOf(dtype);
  const shared = gemmSpace();
  return overStack(fn, {
    inputs: inputs.map((array) => ({ array, core: 2, dtype: double })),
    outputs: outputs.map(({ core, as = dtype, replaces }) => ({
      core,
      as,
      replaces,
      dtype: isInteger(as) ? as : doubleOf(as),
    })),
    workspace: shared + space * info(double).bytes,
    failure,
    run: (block) => run(block, block.work + shared),
  });
}
