// Test matrices, and the scaled errors by which LAPACK's tests judge a factorization.
import * as np from "ndstack";
import { random } from "./arrays.js";

export function noise(shape, dtype = "float64", seed = 1) {
  const next = random(seed);
  const x = np.zeros(shape, dtype);
  x.toTypedArray().forEach((_, i, data) => {
    data[i] = 2 * next() - 1;
  });
  return x;
}

const table = (n, entry) =>
  np.asarray(Array.from({ length: n }, (_, i) => Array.from({ length: n }, (_, j) => entry(i, j))));
const parity = (bits) => (bits === 0 ? 1 : -parity(bits & (bits - 1)));
const rotation = np.linalg.qr(noise([12, 12])).Q;

export const HARD = {
  Hilbert: table(12, (i, j) => 1 / (i + j + 1)),
  Wilkinson: table(21, (i, j) => (i === j ? Math.abs(i - 10) : Number(Math.abs(i - j) === 1))),
  Hadamard: table(16, (i, j) => parity(i & j)),
  "cyclic shift": table(10, (i, j) => Number((i + 1) % 10 === j)),
  "Jordan block": table(9, (i, j) => Number(i === j + 1)),
  "rank-deficient": noise([14, 3]).matmul(noise([3, 14], "float64", 2)),
  ones: np.ones([40, 40]),
  zero: np.zeros([5, 5]),
  graded: noise([12, 12]).multiply(table(12, (i, j) => 10 ** -(i + j))),
  "repeated eigenvalues": rotation.matmul(table(12, (i, j) => (i === j ? i % 2 : 0))).matmul(rotation.T),
};

export const adjoint = (x) => np.conj(x).mT;
const wide = (x) => x.astype(x.dtype.startsWith("complex") ? "complex128" : "float64");
export const times = (...factors) => factors.map(wide).reduce((a, b) => a.matmul(b));
export const norm = (x) => Number(np.linalg.matrix_norm(wide(x), { ord: 1 }));

/** |a - b| / (size × n × epsilon), in the 1-norm. */
export function ratio(a, b, size, dtype) {
  const error = norm(np.subtract(a, b));
  return error === 0 ? 0 : error / size / (Math.max(...a.shape) * np.finfo(dtype).eps);
}

export const orthogonality = (q) => ratio(times(adjoint(q), q), np.eye(q.shape[1]), q.shape[0] / q.shape[1], q.dtype);
