// Square roots and logarithms of matrices.
import * as np from "ndstack";
import { expect, test } from "vitest";
import { FLOATING, layouts } from "../support/arrays.js";
import { expectArray, expectError } from "../support/expect.js";
import { HARD, noise, norm, ratio, times } from "../support/matrices.js";

const { eigvals, expm, logm, sqrtm } = np.linalg;

const matrix = (a, b, c, d) => np.asarray([a, b, c, d]).reshape(2, 2);
/** Each entry is right to `tol` of its own size. */
const expectEntries = (actual, expected, tol = 1e-14) =>
  expect(np.allclose(actual, expected, { rtol: tol, atol: 0 }), `${actual}`).toBe(true);

test.each(FLOATING)("the root and logarithm of %s are principal, and give the matrix back", (dtype) => {
  for (const n of [1, 2, 3, 8, 45]) {
    const a = noise([n, n], dtype, n);
    const [root, log] = [sqrtm(a), logm(a)];
    expect(np.finfo(root.dtype).eps).toBe(np.finfo(dtype).eps);
    expect(ratio(times(root, root), a, norm(root) ** 2, dtype)).toBeLessThan(10);
    expect(ratio(expm(times(log)), a, norm(a) * Math.max(1, norm(log)), dtype)).toBeLessThan(10);
    expect(Number(eigvals(root).real.min())).toBeGreaterThan(-1e-5);
    expect(Number(np.abs(eigvals(log).imag).max())).toBeLessThan(np.pi + 1e-5);
  }
});

test.each(["Hilbert", "Wilkinson", "Hadamard", "cyclic shift", "graded", "ones", "zero", "repeated eigenvalues"])(
  "the square root of %s is stable",
  (name) => {
    const root = sqrtm(HARD[name]);
    expect(ratio(times(root, root), HARD[name], norm(root) ** 2, "float64")).toBeLessThan(10);
  },
);

test("a real matrix has a real result unless it has a negative eigenvalue", () => {
  const turn = (angle) => matrix(Math.cos(angle), -Math.sin(angle), Math.sin(angle), Math.cos(angle));
  expectArray(sqrtm(turn(3)), turn(1.5), { tol: 8 });
  expectArray(logm(turn(3)), matrix(0, -3, 3, 0), { tol: 8 });
  const stack = np.stack([np.eye(2), np.diag([-4, 9])]);
  expectEntries(sqrtm(stack).get(1), np.diag([np.complex(0, 2), 3]));
  expectEntries(logm(stack).get(1), np.diag([np.complex(Math.log(4), np.pi), Math.log(9)]));
  expectEntries(logm([[np.complex(-1, -0)]]), [[np.complex(0, np.pi)]]);
});

test.each([2, 3, 4])(
  "a negative eigenvalue in a Jordan block of order %i, which rounding splits, is no trouble",
  (n) => {
    const block = np.eye(n, { k: 1 }).subtract(np.eye(n));
    const { Q } = np.linalg.qr(noise([12, n, n], "float64", n));
    const a = Q.matmul(block).matmul(Q.mT);
    for (const given of [a, a.astype("complex128"), ...a]) {
      const root = sqrtm(given);
      for (const back of [root.matmul(root), expm(logm(given))])
        expect(Number(np.abs(back.subtract(given)).max())).toBeLessThan(1e-12);
    }
  },
);

test("triangular matrices are right in every entry, whatever their scale and however close their eigenvalues", () => {
  for (const flip of [(x) => x, (x) => x.T]) {
    expectEntries(sqrtm(flip(matrix(1e-200, 1, 0, 1e200))), flip(matrix(1e-100, 1e-100, 0, 1e100)));
    expectEntries(logm(flip(matrix(2, 1e200, 0, 2))), flip(matrix(Math.LN2, 5e199, 0, Math.LN2)), 1e-13);
    const gap = 2 ** -40;
    expectEntries(logm(flip(matrix(1, 1, 0, 1 + gap))), flip(matrix(0, Math.log1p(gap) / gap, 0, Math.log1p(gap))));
    const far = 100 * Math.LN10;
    expectEntries(logm(flip(matrix(1e-100, 1, 0, 1e100))), flip(matrix(-far, 2e-100 * far, 0, far)));
  }
});

test("the logarithm of a Jordan block is its finite series", () => {
  const series = [1, 2, 3, 4, 5, 6, 7, 8].map((k) => np.eye(9, 9, -k).multiply((k % 2 ? 1 : -1) / k));
  expectArray(logm(HARD["Jordan block"].add(np.eye(9))), np.stack(series).sum(0), { tol: 8 });
});

test("a stack gives what its matrices give alone", () => {
  const a = noise([4, 4], "complex128");
  const matrices = [a, a.multiply(1e30), np.tril(a), np.eye(4, { dtype: "complex128" })];
  for (const f of [sqrtm, logm]) {
    for (const [, stack] of layouts(np.stack(matrices)))
      for (const [k, one] of matrices.entries()) expectArray(f(stack).get(k), f(one), { tol: 8 });
    for (const shape of [
      [0, 2, 2],
      [3, 0, 0],
    ])
      expectArray(f(np.zeros(shape)), np.zeros(shape));
  }
});

test("a matrix with no such function is refused by its place", () => {
  const stack = np.stack([np.eye(2), matrix(0, 1, 0, 0)]);
  expectError(() => sqrtm(stack), "LinAlgError", /^linalg.sqrtm: matrix \[1\] .* no principal square root/);
  expectError(() => logm(stack), "LinAlgError", /^linalg.logm: matrix \[1\] .* no logarithm/);
  for (const f of [sqrtm, logm]) expectError(() => f([[np.inf]]), "LinAlgError", /not finite/);
});

test.each(FLOATING)("without disp, each %s matrix gets SciPy's estimate of the error", (dtype) => {
  const a = noise([2, 4, 4], dtype, 1);
  const [[root, rootErrors], [log, logErrors]] = [sqrtm(a, false, 64), logm(a, { disp: false })];
  expectArray(root, sqrtm(a, { disp: true, blocksize: 2 }));
  expectArray(log, logm(a, true));
  const frobenius = (x) => np.abs(x).square().sum([1, 2]).sqrt();
  const columnSum = (x) => np.abs(x).sum(1).max(1);
  expectArray(rootErrors, frobenius(root.matmul(root).subtract(a)).square().divide(frobenius(a)), { tol: 16 });
  expectArray(logErrors, columnSum(expm(log).subtract(a)).divide(columnSum(a)), { tol: 16 });
  expect(np.all(logErrors.greater(0)).item()).toBe(true);
});
