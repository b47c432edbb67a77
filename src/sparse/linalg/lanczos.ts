// A few eigenpairs of a self-adjoint map, by the thick-restart Lanczos method of Wu and Simon, "Thick-restart Lanczos
// method for large symmetric eigenvalue problems". A restart keeps half of the unconverged vectors, as in SLEPc's
// krylovschur.c, and the basis is kept orthogonal as in ARPACK's dsaitr.
//
// A Krylov space holds only one eigenvector of a repeated eigenvalue. So the search goes in rounds: each starts from a
// new random vector that is orthogonal to the pairs found so far, and the last is one that finds nothing better.

import { packedAs } from "../../array/make.js";
import * as backend from "../../backend/operations.js";
import { LinAlgError, ValueError } from "../../base/errors.js";
import { eigh } from "../../linalg/index.js";
import { elementsOf } from "../../memory/strided.js";
import { type Apply, lengthOf, randomVectors, removeComponents, type Vector, viewOf } from "./vectors.js";

/** A map, and how hard to work on it. */
export interface Eigenproblem {
  readonly n: number;
  readonly complex: boolean;
  readonly apply: Apply;
  /** The matrix of the inner product in which the map is self-adjoint, if that is not the identity. */
  readonly metric?: Apply;
  /** Whether the map is an inverse, whose largest eigenvalues can be so large that their rounding errors hide the others. */
  readonly inverse?: boolean;
  /** For a metric that may be singular: a map with the same eigenvectors, which removes the parts that the metric cannot see. */
  readonly purify?: Apply;
  /** The most vectors in the basis. */
  readonly ncv: number;
  /** The relative accuracy of the eigenvalues. */
  readonly tol: number;
  /** The most cycles in a round. */
  readonly maxiter: number;
  readonly draw: () => Vector;
  /** Starts the first round. */
  readonly v0?: Vector;
}

/** The largest or smallest, in magnitude or algebraically, or from both ends. */
export type Which = "LM" | "SM" | "LA" | "SA" | "BE";

/** The wanted eigenvalues have the highest scores. */
const SCORES = {
  LM: (value: number) => Math.abs(value),
  SM: (value: number) => -Math.abs(value),
  LA: (value: number) => value,
  SA: (value: number) => -value,
};
type End = keyof typeof SCORES;

/** A unit vector, and its product with the metric. */
interface Direction {
  readonly vector: Vector;
  readonly dual: Vector;
}

export interface Eigenpair extends Direction {
  readonly value: number;
}

/** An eigenpair of the map's projection on the basis. */
interface Ritz {
  readonly value: number;
  readonly coordinates: Float64Array;
  /** The residual has this length, and this sign along the next vector of the basis. */
  readonly coupling: number;
  /** A residual this short means convergence. */
  readonly accuracy: number;
}

const hasConverged = ({ coupling, accuracy }: Ritz) => Math.abs(coupling) <= accuracy;

/** If Gram-Schmidt leaves less than this of a vector, it is repeated (Daniel, Gragg, Kaufman and Stewart). */
const ENOUGH_LEFT = 0.7;
/** A round takes at least this many steps, so that its start has met the whole spectrum. */
const FEWEST_STEPS = 8;
/**
 * A round has found nothing once its best residual is this fraction of the distance to the wanted values. One of those
 * could then hide only if the random start had been this nearly orthogonal to its eigenvector.
 */
const SETTLED = 1e-5;
/** Eigenvalues of an inverse that are this many times all the others are taken out before those are found. */
const CLIFF = 1e3;
/**
 * Parts that the metric cannot see grow from step to step, and blur the inner products. If a basis vector's squared length
 * was uncertain by this much, the recurrence is not trusted, and the pairs' residuals are computed.
 */
const BLURRED = 1e-11;
/** Blur within this factor of an eigenvector's own comes from an ill-conditioned metric, and no other basis would have less. */
const GROWN = 100;
/** Such a residual passes at this fraction of its eigenvalue, whose error is of the order of its square. */
const CONFIRMED = 1e-10;

/** The error for pairs that a singular metric has spoilt. */
export function hiddenByRounding(fn: string): LinAlgError {
  return new LinAlgError(`${fn}: rounding errors from a singular M hide the eigenvalues; move sigma nearer to them`);
}

/** An orthonormal basis that is orthogonal to some known eigenvectors, and the map's projection on it. */
class KrylovSpace {
  private readonly fn: string;
  private readonly problem: Eigenproblem;
  private readonly known: readonly Eigenpair[];
  readonly capacity: number;
  private basis: Direction[] = [];
  /** The lower triangle of the projection, with a row more for the couplings to `next`. */
  private readonly projection: Float64Array;
  /** `undefined` once the whole space is spanned. */
  private next: Direction | undefined;
  private scrambler: Vector | undefined;
  /** The greatest rounding error in the squared length of a unit vector so far. */
  private blur = 0;

  constructor(fn: string, problem: Eigenproblem, known: readonly Eigenpair[], start?: Vector) {
    this.fn = fn;
    this.problem = problem;
    this.known = known;
    this.capacity = Math.min(problem.ncv, problem.n - known.length);
    this.projection = new Float64Array((this.capacity + 1) * this.capacity);
    this.next = (start && this.purified(start, known)) ?? this.randomDirection();
  }

  get size(): number {
    return this.basis.length;
  }

  get canGrow(): boolean {
    return this.next !== undefined && this.size < this.capacity;
  }

  /**
   * The rounding error in the squared length of `w`, if the metric may be singular. Terms that cancel in that square do not
   * for `w` times random numbers, which therefore shows their size; 64 allows for an unlucky draw and for long sums.
   */
  private noiseIn(w: Vector): number {
    const { metric, purify } = this.problem;
    if (!metric || !purify) return 0;
    this.scrambler ??= randomVectors(w.length)();
    const scrambled = this.scrambler.slice();
    for (let i = 0; i < w.length; i++) scrambled[i] *= w[i];
    return 64 * Number.EPSILON * Math.abs(backend.realDot(scrambled, metric(scrambled)));
  }

  private measure(w: Vector): [length: number, dual: Vector] {
    const { fn, problem } = this;
    const dual = problem.metric?.(w) ?? w;
    const square = dual === w ? 0 : backend.realDot(w, dual);
    // Rounding can make a square negative. Any fraction would do that is above the precision of a float32 operator, 1e-7.
    if (square < 0 && square < -1e-6 * lengthOf(w) * lengthOf(dual) && square < -this.noiseIn(w)) {
      throw new ValueError(`${fn}: M must be positive semi-definite, or in buckling mode A`);
    }
    const length = dual === w ? lengthOf(w) : Math.sqrt(Math.max(0, square));
    if (!Number.isFinite(length)) throw new LinAlgError(`${fn}: the matrix gives values that are not finite`);
    return [length, dual];
  }

  /** Makes `w` a unit vector that is orthogonal to `others`, unless it lies among them. `last` is the component that it had along the last. */
  private orthonormalize(
    w: Vector,
    others: readonly Direction[],
  ): { direction?: Direction; length: number; last: number } {
    const { complex } = this.problem;
    const [vectors, duals] = [others.map(({ vector }) => vector), others.map(({ dual }) => dual)];
    let last = 0;
    for (let pass = 0, [before] = this.measure(w); pass < 4 && before > 0; pass++) {
      last += removeComponents(vectors, w, complex, duals).at(complex ? -2 : -1) ?? 0;
      const [length, dual] = this.measure(w);
      if (length > ENOUGH_LEFT * before && 1 / length < Infinity) {
        const blur = this.noiseIn(w) / length / length;
        if (blur >= 1) break;
        this.blur = Math.max(this.blur, blur);
        if (dual !== w) backend.scaleVector(dual, 1 / length);
        return { direction: { vector: backend.scaleVector(w, 1 / length), dual }, length, last };
      }
      before = length;
    }
    return { length: 0, last };
  }

  /** The direction of `w` that is orthogonal to `others`, without the parts that the metric cannot see. */
  private purified(w: Vector, others: readonly Direction[]): Direction | undefined {
    return this.orthonormalize(this.problem.purify?.(w) ?? w, others).direction;
  }

  private randomDirection(): Direction | undefined {
    if (this.known.length + this.size === this.problem.n) return undefined;
    const w = this.problem.draw();
    const [before] = this.measure(w);
    const others = [...this.known, ...this.basis];
    const { direction, length } = this.orthonormalize(w, others);
    // A singular metric has fewer than `n` directions, after which only rounding errors are left. A length is the root of
    // a rounded square, so those reach √ε = 1.5e-8.
    if (!direction || (this.problem.metric && length <= 1e-7 * before)) return undefined;
    return this.problem.purify ? this.purified(direction.vector, others) : direction;
  }

  /** One step of the Lanczos recurrence. If the space is invariant, it goes on in a random direction. */
  grow(): void {
    const { basis, projection, capacity, size: j } = this;
    const { vector, dual } = this.next as Direction;
    basis.push({ vector, dual });
    const w = this.problem.apply(vector);
    for (let i = 0; i < j; i++) {
      if (projection[j * capacity + i] !== 0) backend.blend(-projection[j * capacity + i], basis[i].vector, 1, w);
    }
    const alpha = backend.realDot(dual, w);
    const { direction, length, last } = this.orthonormalize(backend.blend(-alpha, vector, 1, w), [
      ...this.known,
      ...basis,
    ]);
    const isWhole = this.known.length + this.size === this.problem.n;
    projection[j * capacity + j] = alpha + last;
    projection[(j + 1) * capacity + j] = isWhole ? 0 : length;
    this.next = isWhole ? undefined : (direction ?? this.randomDirection());
  }

  /** The Ritz pairs, in ascending order. */
  ritzPairs(): Ritz[] {
    const { projection, capacity, size, problem } = this;
    const corner = viewOf(projection, false, [capacity + 1, capacity]).get(`:${size}`, `:${size}`);
    const { eigenvalues, eigenvectors } = eigh(corner);
    const [values, rows] = [eigenvalues, eigenvectors.T].map((x) => elementsOf(packedAs(this.fn, x, "float64")));
    const others = problem.inverse ? [] : this.known.map(({ value }) => Math.abs(value));
    const noise = 4 * Number.EPSILON * Math.max(-values[0], values[size - 1], ...others);
    return Array.from(values, (value, i) => ({
      value,
      coordinates: rows.subarray(i * size, (i + 1) * size),
      coupling: projection[size * capacity + size - 1] * rows[(i + 1) * size - 1],
      accuracy: Math.max(problem.tol * Math.abs(value), noise),
    }));
  }

  private directionOf({ coordinates }: Ritz): Direction {
    const combine = (vectors: Vector[]) =>
      backend.addCombination(vectors, coordinates, false, new Float64Array(vectors[0].length));
    const vector = combine(this.basis.map((direction) => direction.vector));
    return { vector, dual: this.problem.metric ? combine(this.basis.map(({ dual }) => dual)) : vector };
  }

  /** Replaces the basis by some of its Ritz vectors. */
  restart(kept: readonly Ritz[]): void {
    const { projection, capacity } = this;
    this.basis = kept.map((ritz) => this.directionOf(ritz));
    projection.fill(0);
    for (const [i, { value, coupling }] of kept.entries()) {
      projection[i * capacity + i] = value;
      projection[kept.length * capacity + i] = coupling;
    }
  }

  /** A Ritz vector, purified unless that leaves it further from an eigenvector, as a map other than the problem's own can. */
  private eigenvectorOf(ritz: Ritz): Vector {
    const { apply, purify } = this.problem;
    const { vector } = this.directionOf(ritz);
    const pure = purify?.(vector) ?? vector;
    const misfit = (v: Vector) => lengthOf(backend.blend(-ritz.value, v, 1, apply(v))) / lengthOf(v);
    return purify && purify !== apply && misfit(vector) < misfit(pure) ? vector : pure;
  }

  /** Converged Ritz pairs as eigenpairs, with the orthogonality restored that restarts wear away. A later round finds any that are left out. */
  eigenpairs(converged: readonly Ritz[]): Eigenpair[] {
    const pairs: Eigenpair[] = [];
    const { blur } = this;
    for (const ritz of converged.toSorted((a, b) => Math.abs(b.value) - Math.abs(a.value))) {
      const others = [...this.known, ...pairs];
      const { direction } = this.orthonormalize(this.eigenvectorOf(ritz), others);
      if (blur <= BLURRED || (direction && blur <= GROWN * this.noiseIn(direction.vector))) {
        if (!direction) throw new LinAlgError(`${this.fn}: the eigenvectors are not independent`);
        pairs.push({ ...direction, value: ritz.value });
      } else if (direction) {
        const { length, last: value } = this.orthonormalize(this.problem.apply(direction.vector), [
          ...others,
          direction,
        ]);
        if (length <= Math.max(ritz.accuracy, CONFIRMED * Math.abs(value))) pairs.push({ ...direction, value });
      }
    }
    if (pairs.length === 0) throw hiddenByRounding(this.fn);
    return pairs;
  }
}

/** The converged pairs above the first cliff in magnitude, if `wanted` has one below it. */
function aboveCliff(all: readonly Ritz[], wanted: readonly Ritz[]): Ritz[] {
  const sorted = all.toSorted((a, b) => Math.abs(b.value) - Math.abs(a.value));
  const below = sorted.findIndex((ritz, i) => i > 0 && CLIFF * Math.abs(ritz.value) < Math.abs(sorted[i - 1].value));
  return below > 0 && wanted.some((ritz) => sorted.indexOf(ritz) >= below)
    ? sorted.slice(0, below).filter(hasConverged)
    : [];
}

/**
 * One round: the pairs that belong among the best `k`, given the `rivals`' scores in descending order. It gives none
 * if the rivals are the best.
 */
function round(
  fn: string,
  problem: Eigenproblem,
  space: KrylovSpace,
  end: End,
  k: number,
  rivals: number[],
): Eigenpair[] {
  const score = ({ value }: Ritz) => SCORES[end](value);
  const shortfall = (ritz: Ritz) => rivals[k - 1] - score(ritz);
  // Solving the projected problem after every step pays only if a step costs more.
  const eager = problem.n > 10 * space.capacity ** 2;
  for (let cycle = 1; space.canGrow; ) {
    space.grow();
    if (space.canGrow && (!eager || space.size < Math.max(FEWEST_STEPS, k - rivals.length))) continue;
    const all = space.ritzPairs();
    const ranked = all.toSorted((a, b) => score(b) - score(a));
    const wanted = ranked.filter(
      (ritz, i) => i + rivals.filter((rival) => rival >= score(ritz) - 4 * ritz.accuracy).length < k,
    );
    const dominant = problem.inverse ? aboveCliff(all, [ranked[0], ...wanted]) : [];
    if (dominant.length > 0) return space.eigenpairs(dominant);
    if (wanted.length > 0 && wanted.every(hasConverged)) return space.eigenpairs(wanted);
    // The largest magnitude may be at either end of the spectrum.
    const ends = end === "LM" ? [all[0], all[all.length - 1]] : [];
    const isSettled = (fraction: number) => (ritz: Ritz) =>
      hasConverged(ritz) || Math.abs(ritz.coupling) <= fraction * shortfall(ritz);
    if (wanted.length === 0 && isSettled(SETTLED)(ranked[0]) && ends.every(isSettled(1))) return [];
    if (space.canGrow) continue;
    if (++cycle > problem.maxiter) {
      const found = Math.min(k, rivals.length + wanted.filter(hasConverged).length);
      throw new LinAlgError(
        `${fn}: did not converge in ${problem.maxiter} iterations, with ${found} of ${k} values found; raise maxiter, ncv or tol`,
      );
    }
    const kept = [...new Set([...wanted, ranked[0], ...ends, ...ranked])];
    space.restart(kept.slice(0, Math.min(space.size - 1, Math.ceil((space.size + wanted.length) / 2))));
  }
  return [];
}

/** `k` eigenpairs of a map, in no order. */
export function eigenpairs(fn: string, problem: Eigenproblem, which: Which, k: number): Eigenpair[] {
  const searches: [End, number][] =
    which === "BE"
      ? [
          ["LA", Math.ceil(k / 2)],
          ["SA", Math.floor(k / 2)],
        ]
      : [[which, k]];
  const [known, chosen]: Eigenpair[][] = [[], []];
  for (const [end, count] of searches.filter(([, count]) => count > 0)) {
    const score = ({ value }: Eigenpair) => SCORES[end](value);
    const best = () => known.filter((pair) => !chosen.includes(pair)).sort((a, b) => score(b) - score(a));
    for (let before = -1; known.length > before; ) {
      before = known.length;
      const space = new KrylovSpace(fn, problem, known, before === 0 ? problem.v0 : undefined);
      known.push(...round(fn, problem, space, end, count, best().map(score)));
    }
    chosen.push(...best().slice(0, count));
  }
  if (chosen.length < k)
    throw new LinAlgError(`${fn}: M is singular, and leaves only ${chosen.length} finite eigenvalues`);
  return chosen;
}
