// Sparse LU: the choice of an order and a rule for pivots, and solving with the factors.

import type { Dropping, Factors, Lines, Pivoting } from "../../backend/operations.js";
import * as backend from "../../backend/operations.js";
import { LinAlgError, MemoryError } from "../../base/errors.js";
import { copyElement } from "../../memory/typed-arrays.js";
import type { Apply, Vector } from "./vectors.js";

/** How to factorize. Whatever is left out is chosen to suit the matrix. */
export interface Plan {
  readonly ordering?: "natural" | "symmetric" | "columns";
  /** The result of that ordering, if it is known from a matrix with the same pattern. */
  readonly order?: { readonly columns: Int32Array; readonly favoursDiagonal: boolean };
  readonly threshold?: number;
  readonly equilibrate?: boolean;
  readonly refine?: boolean;
  /** Makes the factorization incomplete. */
  readonly dropping?: Dropping;
}

/** Where the diagonal is favoured, a diagonal entry is the pivot if it is this fraction of the largest candidate. */
const DIAGONAL_THRESHOLD = 0.01;
/** Incomplete factors are not refined, so they take less of that risk. */
const INCOMPLETE_THRESHOLD = 0.1;
/** A solution is refined while its backward error is over this, which is above what rounding the residual makes. */
export const ACCURATE = 7e-15;
/** As in LAPACK's dgerfs, which also stops at a step that does not halve the error. */
const MOST_REFINEMENTS = 5;

export const singular = (fn: string) => new LinAlgError(`${fn}: the matrix is singular`);

/** Runs `work`, whose typed arrays may be too large to allocate. */
export function withMemory<T>(fn: string, work: () => T): T {
  try {
    return work();
  } catch (cause) {
    throw cause instanceof RangeError ? new MemoryError(`${fn}: the factors do not fit in memory`, { cause }) : cause;
  }
}

/** The LU factors of a square matrix, which solve systems with it. */
export class Factorization {
  readonly factors: Factors;
  /** The symbolic half. */
  readonly order: NonNullable<Plan["order"]>;
  /** The matrix, if solutions are refined against it. */
  private readonly matrix: Lines | undefined;
  private readonly work: Vector;

  constructor(factors: Factors, order: Factorization["order"], matrix: Lines | undefined) {
    this.factors = factors;
    this.order = order;
    this.matrix = matrix;
    this.work = new Float64Array(order.columns.length * (factors.lower.complex ? 2 : 1));
  }

  /** Replaces `x` by the result of `steps` on its elements in the order `from`, which are put back in the order `to`. */
  private permuted(x: Vector, from: Int32Array, to: Int32Array, steps: (work: Vector) => void): Vector {
    const { work } = this;
    const { complex } = this.factors.lower;
    for (let k = 0; k < from.length; k++) copyElement(work, k, x, from[k], complex);
    steps(work);
    for (let k = 0; k < to.length; k++) copyElement(x, to[k], work, k, complex);
    return x;
  }

  private substitute(x: Vector, transposed: boolean): Vector {
    const { lower, upper, rowOrder } = this.factors;
    const [from, to] = transposed ? [this.order.columns, rowOrder] : [rowOrder, this.order.columns];
    return this.permuted(x, from, to, (work) => {
      for (const triangle of transposed ? [upper, lower] : [lower, upper])
        backend.substitute(triangle, transposed, work);
    });
  }

  /** The same for a real symmetric matrix with its pivots on the diagonal D, where U is `D L.T`. It reads half the memory. */
  private substituteMirrored(x: Vector): Vector {
    const { lower, upper, rowOrder } = this.factors;
    const pivots = upper.diagonal as Float64Array;
    return this.permuted(x, rowOrder, rowOrder, (work) => {
      backend.substitute(lower, false, work);
      for (let k = 0; k < work.length; k++) work[k] /= pivots[k];
      backend.substitute(lower, true, work);
    });
  }

  /** The quickest way to solve many systems that needs no refinement for `sample`, a random right side; else `solve`. */
  inverse(sample: Vector): Apply {
    const { matrix, work } = this;
    const ways: Apply[] = [(b) => this.substituteMirrored(b.slice()), (b) => this.substitute(b.slice(), false)];
    const isAccurate = (way: Apply) =>
      matrix && backend.backwardError(matrix, false, way(sample), sample.slice(), work) <= ACCURATE;
    return ways.slice(matrix?.complex ? 1 : 0).find(isAccurate) ?? ((b) => this.solve(b));
  }

  /** The solution for the right side `b`, with the matrix or its transpose. Refinement goes on while it halves the error. */
  solve(b: Vector, transposed = false): Vector {
    const { matrix, work } = this;
    let x = this.substitute(b.slice(), transposed);
    if (!matrix) return x;
    let residual = b.slice();
    let error = backend.backwardError(matrix, transposed, x, residual, work);
    for (let step = 0; step < MOST_REFINEMENTS && error > ACCURATE; step++) {
      const next = backend.blend(1, x, 1, this.substitute(residual, transposed));
      residual = b.slice();
      const nextError = backend.backwardError(matrix, transposed, next, residual, work);
      if (nextError <= error) x = next;
      if (!(nextError <= error / 2)) break;
      error = nextError;
    }
    return x;
  }
}

function analyze(a: Lines, weights: Float64Array, { ordering, dropping }: Plan): Factorization["order"] {
  const threshold = dropping ? INCOMPLETE_THRESHOLD : DIAGONAL_THRESHOLD;
  const favoursDiagonal = ordering === "symmetric" || backend.suitsDiagonalPivots(a, weights, threshold);
  if (ordering === "natural") return { columns: Int32Array.from(weights, (_, j) => j), favoursDiagonal };
  return { columns: backend.orderColumns(a, favoursDiagonal && ordering !== "columns"), favoursDiagonal };
}

/** Factorizes a square matrix that is given by columns, which must not change while the result is in use. */
export function factorize(fn: string, a: Lines, plan: Plan = {}): Factorization {
  const { dropping, equilibrate = true, refine = !dropping } = plan;
  return withMemory(fn, () => {
    const weights = backend.rowWeights(a);
    if (weights === "singular") throw singular(fn);
    if (!equilibrate) weights.fill(1);
    let order = plan.order ?? analyze(a, weights, plan);
    const pivoting = (threshold: number): Pivoting => ({
      order: order.columns,
      weights,
      threshold: plan.threshold ?? threshold,
    });
    const tentative = order.favoursDiagonal && plan.threshold === undefined;
    let factors = dropping
      ? backend.incompleteLu(a, pivoting(INCOMPLETE_THRESHOLD), dropping)
      : backend.sparseLu(fn, a, pivoting(tentative ? DIAGONAL_THRESHOLD : 1), tentative);
    if (factors === "unsuited") {
      if (!plan.ordering) order = { columns: backend.orderColumns(a, false), favoursDiagonal: false };
      factors = backend.sparseLu(fn, a, pivoting(1), false);
    }
    if (typeof factors === "string") throw singular(fn);
    return new Factorization(factors, order, refine ? a : undefined);
  });
}
