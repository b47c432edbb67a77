// The 1-norm of a matrix, exactly or from a few products. The estimate is Hager's, as given in LAPACK's dlacn2 after
// Higham, "FORTRAN codes for estimating the one-norm of a real or complex matrix".
import * as backend from "../../backend/operations.js";
import { isComplex } from "../../dtype/dtypes.js";
import { linesOf } from "./lines.js";
import type { SparseArray } from "./matrices.js";
import { applying, type Operator } from "./operator.js";
import { randomVectors, unitVector, type Vector } from "./vectors.js";

/** The largest sum of magnitudes in a column. */
export function oneNorm(fn: string, a: SparseArray): number {
  return backend.largestPart(backend.lineNorms(linesOf(fn, a), a.shape[0], 1));
}

/** Hager's search seldom gains after this many columns, which is where dlacn2 stops too. */
const MOST_COLUMNS = 4;

/**
 * A lower bound on the 1-norm of a square operator, which is usually the norm itself. Hager's method climbs from column to
 * column along the gradient. It starts from random numbers, since a Laplacian or a Markov generator annihilates ones.
 */
export function estimateOneNorm(fn: string, a: Operator): number {
  const complex = isComplex(a.dtype);
  const [n, parts] = [a.shape[0], complex ? 2 : 1];
  const [times, timesAdjoint] = [a, a.H].map((map) => applying(fn, map, complex));
  const moduli = (v: Vector) =>
    complex ? new Float64Array(n).map((_, i) => Math.hypot(v[2 * i], v[2 * i + 1])) : v.map(Math.abs);
  const total = (sizes: Vector) => sizes.reduce((sum, size) => sum + size, 0);
  let x = randomVectors(parts * n)();
  backend.scaleVector(x, 1 / total(moduli(x)));
  let best = 0;
  for (let round = 0; round <= MOST_COLUMNS; round++) {
    const y = times(x);
    const sizes = moduli(y);
    const estimate = total(sizes);
    if (!(estimate > best && estimate < Infinity)) return Math.max(best, estimate);
    best = estimate;
    const slopes = moduli(timesAdjoint(y.map((part, i) => part / (sizes[complex ? i >> 1 : i] || 1))));
    x = unitVector(n, slopes.indexOf(backend.largestPart(slopes)), complex);
  }
  return best;
}
