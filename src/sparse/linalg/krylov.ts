// The Krylov methods for square systems, and the loop that runs them and alone decides whether they have converged.
// The recurrences are as given in SciPy's sparse/linalg/_isolve/iterative.py and minres.py.
import * as backend from "../../backend/operations.js";
import { quotient } from "../../dtype/arithmetic.js";
import type { Complex } from "../../dtype/scalar.js";
import { type Apply, lengthOf, removeComponents, type Vector } from "./vectors.js";

/** `A x = b`, with `b` scaled to about 1 so that squared lengths neither overflow nor vanish. */
export interface System {
  readonly apply: Apply;
  /** The preconditioner, which approximates the inverse. Its result must not be overwritten, since it may be its argument. */
  readonly precondition: (x: Vector) => Vector;
  readonly complex: boolean;
  readonly b: Vector;
  /** The length of a residual that is short enough. */
  readonly goal: number;
}

/**
 * Improves `x` in place, given its residual `r`, which it may overwrite, and the number of iterations that are `left`.
 * After each it yields what it takes the residual's length to be. If it ends, it is started again; if it ends without an
 * iteration or returns `"stuck"`, it has broken down. It never makes `x` worse by a step that is not finite.
 */
export type Method = (system: System, x: Vector, r: Vector, left: number) => Generator<number, "stuck" | undefined>;

/** The `info` of a method that cannot go on. */
const BREAKDOWN = -1;

export const residualOf = ({ apply, b }: System, x: Vector) => backend.blend(1, b, -1, apply(x));

/** Runs a method on `x` for at most `limit` iterations. A method's own residual drifts from the true one, so it restarts if they disagree. */
export function iterate(
  system: System,
  method: Method,
  x: Vector,
  limit: number,
  afterStep?: () => void,
): { info: number; iterations: number } {
  let iterations = 0;
  for (let stuck = false; ; ) {
    const residual = residualOf(system, x);
    const length = lengthOf(residual);
    if (!Number.isFinite(length)) return { info: BREAKDOWN, iterations };
    if (length <= system.goal) return { info: 0, iterations };
    if (stuck) return { info: BREAKDOWN, iterations };
    if (iterations >= limit) return { info: Math.max(1, iterations), iterations };
    const steps = method(system, x, residual, limit - iterations);
    for (const before = iterations; ; ) {
      const step = steps.next();
      if (step.done) {
        stuck = step.value === "stuck" || iterations === before;
        break;
      }
      afterStep?.();
      if (++iterations >= limit || !(step.value > system.goal)) break;
    }
  }
}

/** The conjugate gradients of Hestenes and Stiefel. */
export const conjugateGradients: Method = function* ({ apply, precondition }, x, r) {
  const p = precondition(r).slice();
  for (let rho = backend.realDot(r, p), q: Vector | undefined; ; ) {
    q = apply(p, q);
    const alpha = rho / backend.realDot(p, q);
    if (!Number.isFinite(alpha) || alpha === 0) return undefined;
    backend.blend(alpha, p, 1, x);
    yield lengthOf(backend.blend(-alpha, q, 1, r));
    const z = precondition(r);
    const next = backend.realDot(r, z);
    backend.blend(1, z, next / rho, p);
    rho = next;
  }
};

const times = (a: Complex, b: Complex): Complex => ({ re: a.re * b.re - a.im * b.im, im: a.re * b.im + a.im * b.re });
const negated = ({ re, im }: Complex): Complex => ({ re: -re, im: -im });
const isUsable = ({ re, im }: Complex) => Number.isFinite(re + im) && (re !== 0 || im !== 0);
const elementOf = (v: Vector, i: number, complex: boolean): Complex =>
  complex ? { re: v[2 * i], im: v[2 * i + 1] } : { re: v[i], im: 0 };

/** Van der Vorst's stabilized biconjugate gradients, preconditioned on the right. */
export const stabilizedBiconjugateGradients: Method = function* ({ apply, precondition, complex, goal }, x, r) {
  const dot = (u: Vector, v: Vector) => elementOf(backend.innerProducts([u], v, complex), 0, complex);
  const add = ({ re, im }: Complex, u: Vector, to: Vector) =>
    backend.addCombination([u], Float64Array.of(re, im), complex, to);
  const shadow = r.slice();
  let p: Vector = r.slice();
  for (let rho = dot(shadow, r), v: Vector | undefined, t: Vector | undefined; ; ) {
    const direction = precondition(p);
    v = apply(direction, v);
    const alpha = quotient(rho, dot(shadow, v));
    if (!isUsable(alpha)) return undefined;
    add(alpha, direction, x);
    const halfway = lengthOf(add(negated(alpha), v, r));
    const second = precondition(r);
    t = halfway > goal ? apply(second, t) : r;
    const size = lengthOf(t);
    const omega = quotient(quotient(dot(t, r), { re: size, im: 0 }), { re: size, im: 0 });
    if (halfway <= goal || !isUsable(omega)) {
      yield halfway;
      return undefined;
    }
    add(omega, second, x);
    yield lengthOf(add(negated(omega), t, r));
    const next = dot(shadow, r);
    p = add(times(quotient(next, rho), quotient(alpha, omega)), add(negated(omega), v, p), r.slice());
    rho = next;
  }
};

/** Below this `|A r| / (|A| |r|)`, `x` may be the least-squares solution of a singular system. */
const STATIONARY = 1e-7;

/**
 * The MINRES of Paige and Saunders, "Solution of sparse indefinite systems of linear equations". The residual follows a
 * recurrence of its own (Choi), so that its plain length is known whatever the preconditioner. `refuse` is called if that
 * is not positive definite.
 */
export function minimumResiduals(refuse: () => never): Method {
  return function* ({ apply, precondition }, x, r) {
    const measure = (u: Vector, preconditioned: Vector) => {
      if (u === preconditioned) return lengthOf(u);
      const square = backend.realDot(u, preconditioned);
      return square < 0 ? refuse() : Math.sqrt(square);
    };
    const blank = (): Vector => new Float64Array(x.length);
    // The last two Lanczos vectors, before preconditioning, and the last two directions.
    let [older, newer, olderDirection, direction]: Vector[] = [blank(), r.slice(), blank(), blank()];
    let z = precondition(newer);
    let beta = measure(newer, z);
    let [cosine, sine, pending, farPending, remainder, size] = [-1, 0, 0, 0, beta, 0];
    let stationary: { x: Vector; length: number } | undefined;
    for (let first = true; beta > 0; first = false) {
      const v = backend.scaleVector(z.slice(), 1 / beta);
      backend.scaleVector(newer, 1 / beta);
      const next = backend.blend(-beta, older, 1, apply(v));
      const alpha = backend.realDot(v, next);
      [older, newer] = [newer, backend.blend(-alpha, newer, 1, next)];
      z = precondition(newer);
      const above = first ? 0 : beta;
      beta = measure(newer, z);
      size = Math.max(size, Math.hypot(above, alpha, beta));

      // The last rotation meets the new column of the tridiagonal matrix, and a new one clears its last entry.
      const [far, near, diagonal] = [farPending, cosine * pending + sine * alpha, sine * pending - cosine * alpha];
      [farPending, pending] = [sine * beta, -cosine * beta];
      const gamma = Math.hypot(diagonal, beta);
      if (!stationary && Math.hypot(diagonal, pending) <= STATIONARY * size) {
        stationary = { x: x.slice(), length: lengthOf(r) };
      }
      [cosine, sine] = [diagonal / gamma, beta / gamma];
      const fresh = backend.blend(1 / gamma, v, -1 / gamma, backend.blend(near, direction, far, olderDirection));
      [olderDirection, direction] = [direction, fresh];
      const step = cosine * remainder;
      if (!Number.isFinite(step / gamma)) return "stuck";
      backend.blend(step, direction, 1, x);
      // Past that point, a singular system drives `x` along its null space until rounding swamps the residual. That
      // rounding is about ε |A| |x|, and must stay well under the residual for the steps to mean anything: here, under 1%.
      if (stationary && !(lengthOf(x) * size * Number.EPSILON < 0.01 * stationary.length)) {
        x.set(stationary.x);
        return "stuck";
      }
      yield lengthOf(backend.blend(-step / gamma, newer, sine * sine, r));
      remainder *= sine;
    }
  };
}

/** How to run `generalizedMinimumResiduals`. */
export interface Cycles {
  /** The most steps between two restarts. */
  readonly restart: number;
  /** Whether an iteration is a step. Otherwise it is a cycle of them. */
  readonly countSteps: boolean;
  /** Is told the length of the residual after each step. */
  readonly afterStep?: (length: number) => void;
}

/** The rotation `[conj(c) s; -s c]`. */
interface Rotation {
  readonly c: Complex;
  readonly s: number;
}

function rotate({ c, s }: Rotation, column: Complex[], i: number): void {
  const [top, bottom] = [times({ re: c.re, im: -c.im }, column[i]), times(c, column[i + 1])];
  [column[i], column[i + 1]] = [
    { re: top.re + s * column[i + 1].re, im: top.im + s * column[i + 1].im },
    { re: bottom.re - s * column[i].re, im: bottom.im - s * column[i].im },
  ];
}

/** Solves with an upper triangle that is given by columns, and overwrites `right`. */
function backSubstitute(columns: readonly Complex[][], right: Complex[], complex: boolean): Vector {
  for (let j = columns.length - 1; j >= 0; j--) {
    right[j] = quotient(right[j], columns[j][j]);
    for (let i = 0; i < j; i++) {
      const { re, im } = times(columns[j][i], right[j]);
      right[i] = { re: right[i].re - re, im: right[i].im - im };
    }
  }
  return Float64Array.from(right.flatMap(({ re, im }) => (complex ? [re, im] : [re])));
}

/** One cycle of the GMRES of Saad and Schultz. It is preconditioned on the right, so it minimizes the true residual. */
export function generalizedMinimumResiduals({ restart, countSteps, afterStep }: Cycles): Method {
  return function* ({ apply, precondition, complex, goal }, x, r, left) {
    let length = lengthOf(r);
    const basis = [backend.scaleVector(r, 1 / length)];
    const right: Complex[] = [{ re: length, im: 0 }];
    const [columns, rotations]: [Complex[][], Rotation[]] = [[], []];
    const steps = countSteps ? Math.min(restart, left) : restart;
    let largest = 0;
    for (let j = 0; ; j++) {
      const w = apply(precondition(basis[j]));
      const before = lengthOf(w);
      const h = removeComponents(basis, w, complex);
      let after = lengthOf(w);
      // One pass leaves `w` orthogonal to about ε before / after. A second is made only where that is over 100 ε.
      if (after < 0.01 * before) {
        backend.blend(1, removeComponents(basis, w, complex), 1, h);
        after = lengthOf(w);
      }
      const column = [...basis.map((_, i) => elementOf(h, i, complex)), { re: after, im: 0 }];
      for (const [i, rotation] of rotations.entries()) rotate(rotation, column, i);
      const pivot = Math.hypot(column[j].re, column[j].im, after);
      largest = Math.max(largest, before);
      // The matrix is singular on this space, and the step would add nothing but rounding errors, which are a few ε |A|.
      if (!(pivot > 8 * Number.EPSILON * largest)) {
        if (j === 0) return undefined;
        break;
      }
      rotations.push({ c: { re: column[j].re / pivot, im: column[j].im / pivot }, s: after / pivot });
      right.push({ re: 0, im: 0 });
      for (const target of [column, right]) rotate(rotations[j], target, j);
      columns.push(column);
      length = Math.hypot(right[j + 1].re, right[j + 1].im);
      afterStep?.(length);
      if (length <= goal || j + 1 === steps || after <= Number.EPSILON * before) break;
      if (countSteps) yield length;
      basis.push(backend.scaleVector(w, 1 / after));
    }
    const factors = backSubstitute(columns, right, complex);
    const step = precondition(
      backend.addCombination(basis.slice(0, columns.length), factors, complex, new Float64Array(x.length)),
    );
    if (!Number.isFinite(lengthOf(step))) return "stuck";
    backend.blend(1, step, 1, x);
    yield length;
  };
}
