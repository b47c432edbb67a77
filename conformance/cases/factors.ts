// Factors that are not unique are checked by putting them back together, in the suite's own arithmetic.
import { expectType, expectValue } from "../compare.js";
import { type ArrayData, epsilon, isComplex, show, sizeOf } from "../data.js";
import { Mismatch, type Subject } from "../subject.js";

/** Rows of [re, im]. */
type Matrix = [number, number][][];

/** The matrices of a stack; with `diagonal`, those that have its vectors on their diagonals. */
function matricesOf(x: ArrayData, diagonal = false): Matrix[] {
  const [m, n] = [x.shape.at(diagonal ? -1 : -2) ?? 0, x.shape.at(-1) ?? 0];
  const element = (i: number): [number, number] =>
    isComplex(x.dtype) ? [Number(x.values[2 * i]), Number(x.values[2 * i + 1])] : [Number(x.values[i]), 0];
  return Array.from({ length: sizeOf(x.shape.slice(0, diagonal ? -1 : -2)) }, (_, k) =>
    build(m, n, (i, j) => (!diagonal ? element((k * m + i) * n + j) : i === j ? element(k * n + i) : [0, 0])),
  );
}

function build(m: number, n: number, entry: (i: number, j: number) => [number, number]): Matrix {
  return Array.from({ length: m }, (_, i) => Array.from({ length: n }, (_, j) => entry(i, j)));
}

/** Columns of `a` or rows of `b` beyond the other's are left out, as a full SVD needs. */
function product(a: Matrix, b: Matrix): Matrix {
  return build(a.length, b[0].length, (i, j) =>
    a[i]
      .slice(0, b.length)
      .reduce(
        ([re, im], [p, q], k) => [re + p * b[k][j][0] - q * b[k][j][1], im + p * b[k][j][1] + q * b[k][j][0]],
        [0, 0],
      ),
  );
}

const adjoint = (a: Matrix) => build(a[0].length, a.length, (i, j) => [a[j][i][0], -a[j][i][1]]);
const identity = (n: number) => build(n, n, (i, j) => [Number(i === j), 0]);

export const FACTORIZATIONS = ["linalg.qr", "linalg.svd", "linalg.eigh", "linalg.eig", "linalg.eigvals"];

/** Checks the result of one of `FACTORIZATIONS` on `x`, given NumPy's. */
export function expectFactors(
  subject: Subject,
  fn: string,
  x: ArrayData,
  actual: unknown,
  recorded: unknown,
  epsilons: number,
): void {
  const [got, wanted] = [actual, recorded].map((value) =>
    fn === "linalg.eigvals" ? { eigenvalues: value } : (value ?? {}),
  ) as Record<string, ArrayData>[];
  for (const [name, { dtype, shape }] of Object.entries(wanted)) expectType(subject.array(got[name]), dtype, shape);
  const slack = epsilons * epsilon(x.dtype) * Math.max(1, ...Array.from(x.values as Float64Array, Math.abs));
  const expectSame = (left: Matrix, right: Matrix, law: string) => {
    const entries = right.flat(2);
    if (!left.flat(2).every((value, i) => Math.abs(value - entries[i]) <= slack)) throw new Mismatch(law, show(actual));
  };
  const expectOrthonormal = (q: Matrix) =>
    expectSame(product(adjoint(q), q), identity(q[0].length), "orthonormal vectors");
  if (fn === "linalg.svd") expectValue(subject, got.S, wanted.S, { epsilons, normwise: true });

  for (const [k, a] of matricesOf(x).entries()) {
    const part = (name: string, from = got) => matricesOf(from[name], name === "S" || name === "eigenvalues")[k];
    if (fn === "linalg.qr") {
      const r = part("R");
      expectSame(product(part("Q"), r), a, "Q R = x");
      expectSame(
        r,
        r.map((row, i) => row.map((entry, j) => (j < i ? [0, 0] : entry))),
        "an upper triangular R",
      );
      expectOrthonormal(part("Q"));
    } else if (fn === "linalg.svd") {
      expectSame(product(product(part("U"), part("S")), part("Vh")), a, "U S Vh = x");
      for (const q of [part("U"), adjoint(part("Vh"))]) expectOrthonormal(q);
    } else {
      // The order of eigenvalues is open, and the recorded ones are well apart.
      const [values, known] = [got, wanted].map((from) => part("eigenvalues", from).map((row, i) => row[i]));
      if (!known.every(([re, im]) => values.some(([p, q]) => Math.hypot(p - re, q - im) <= slack))) {
        throw new Mismatch(show(wanted.eigenvalues), show(got.eigenvalues));
      }
      if (fn === "linalg.eigvals") continue;
      const v = part("eigenvectors");
      expectSame(product(a, v), product(v, part("eigenvalues")), "x V = V diag(eigenvalues)");
      if (fn === "linalg.eigh") expectOrthonormal(v);
      else if (adjoint(v).some((column) => column.flat().every((value) => value === 0)))
        throw new Mismatch("eigenvectors other than 0", show(actual));
    }
  }
}
