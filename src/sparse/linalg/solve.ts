// `linalg.solve` for a sparse matrix, and the handling of dense right sides that every direct solver shares.

import { allocate, packedAs } from "../../array/make.js";
import type { NDArray } from "../../array/ndarray.js";
import { assign } from "../../backend/assign.js";
import * as backend from "../../backend/operations.js";
import { LinAlgError, showList, ValueError } from "../../base/errors.js";
import { type DType, isComplex } from "../../dtype/dtypes.js";
import { derive, promote } from "../../dtype/promotion.js";
import { moved } from "../../layout/axes.js";
import { elementsOf } from "../../memory/strided.js";
import { imag, real } from "../../standard/elementwise/complex.js";
import type { SparseArray } from "../array.js";
import { ACCURATE, type Factorization, factorize, type Plan, singular, withMemory } from "./factorization.js";
import { linesOf, orderOf, reachOf, storedLines } from "./lines.js";
import { type Vector, workingDType } from "./vectors.js";

/** A matrix is solved as a band if that takes at most this many times the memory of its entries and one vector. */
const MOST_BAND_FILL = 4;

/** What a solver needs to know of its matrix to take right sides. */
export interface Described {
  readonly shape: readonly number[];
  readonly dtype: DType;
}

/** The dtype of a result that is computed from operands of these: integers count as float64. */
export function resultDType(...dtypes: DType[]): DType {
  return dtypes.map((dtype): DType => derive("inexact", dtype)).reduce(promote);
}

/** Reads right sides, which lie one after another, and writes their solutions. */
type SolveAll = (sides: Vector, solutions: Vector) => void;

/**
 * Solves for a vector, matrix or stack `b`. `solve` gets real right sides if the matrix is real, since the parts of a
 * complex one are then solved apart.
 */
export function solveSides(fn: string, a: Described, b: NDArray, solve: SolveAll): NDArray {
  const axis = Math.max(0, b.ndim - 2);
  if (b.dims[axis] !== a.shape[0]) {
    throw new ValueError(`${fn}: the right side needs ${a.shape[0]} rows, got shape ${showList(b.dims)}`);
  }
  const out = allocate(fn, resultDType(a.dtype, b.dtype), b.dims);
  const dtype = workingDType(isComplex(a.dtype));
  if (b.ndim === 1 && out.dtype === dtype) {
    solve(elementsOf(packedAs(fn, b, dtype)), elementsOf(packedAs(fn, out, dtype)));
    return out;
  }
  const split = (x: NDArray) => {
    const turned = x.withLayout(moved(x, axis, x.ndim - 1));
    return isComplex(b.dtype) && !isComplex(a.dtype) ? [real(turned), imag(turned)] : [turned];
  };
  const given = split(b);
  const [sides, solutions] = [0, 1].map(() => allocate(fn, dtype, [given.length, ...given[0].dims]));
  for (const [k, part] of given.entries()) assign(fn, sides.get(k), part);
  solve(elementsOf(sides), elementsOf(solutions));
  for (const [k, part] of split(out).entries()) assign(fn, part, solutions.get(k));
  return out;
}

/** A `solve` for `solveSides` from one that takes a single right side. It gives `x`, its part of the solutions, or what belongs there. */
export function oneByOne(a: Described, solve: (b: Vector, x: Vector) => Vector): SolveAll {
  const length = a.shape[0] * (isComplex(a.dtype) ? 2 : 1);
  return (sides, solutions) => {
    for (let at = 0; at < sides.length; at += length) {
      const x = solutions.subarray(at, at + length);
      const found = solve(sides.subarray(at, at + length), x);
      if (found !== x) x.set(found);
    }
  };
}

/**
 * A function that solves with `a` for a dense vector, matrix or stack. Unless an `ordering` is given, a narrow band is
 * solved in linear time. It also refuses a solution that only rounding has kept from being infinite.
 */
export function solverOf(fn: string, a: SparseArray, ordering?: Plan["ordering"]): (b: NDArray) => NDArray {
  const n = orderOf(fn, a);
  const [lines, byRows] = storedLines(fn, a);
  let lu: Factorization | undefined;
  const [below, above] = reachOf(lines, byRows);
  const isBand = !ordering && (below + above + 1) * n <= MOST_BAND_FILL * (lines.starts[n] + n);
  const isAccurate = (b: Vector, x: Vector) =>
    backend.backwardError(lines, byRows, x, b.slice(), new Float64Array(n)) <= ACCURATE;
  const byFactors = (b: Vector) => {
    lu ??= factorize(fn, byRows ? linesOf(fn, a) : lines, { ordering });
    return lu.solve(b);
  };
  return (b) =>
    solveSides(fn, a, b, (sides, solutions) => {
      const outcome = isBand && withMemory(fn, () => backend.solveBand(lines, byRows, below, above, sides, solutions));
      if (outcome === "singular") throw singular(fn);
      oneByOne(a, (side, ofBand) => {
        const x = outcome === "solved" || (outcome === "uneven" && isAccurate(side, ofBand)) ? ofBand : byFactors(side);
        if (!backend.isLost(lines, byRows, x, side)) return x;
        throw new LinAlgError(`${fn}: the matrix is singular to working precision`);
      })(sides, solutions);
    });
}

/** The `x` with `a @ x = b`. */
export function solveSparse(fn: string, a: SparseArray, b: NDArray): NDArray {
  return solverOf(fn, a)(b);
}
