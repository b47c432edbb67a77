import * as np from "ndstack";
import { describe, expect, test } from "vitest";
import { FLOATING } from "../../support/arrays.js";
import { expectArray, expectError } from "../../support/expect.js";
import { noise } from "../../support/matrices.js";
import { dense, grid, hermitian, largest, line, opaque, paths, saddle, scaling, scattered } from "./problems.js";

const { sparse } = np;
const { eigsh, LinearOperator, splu, svds } = sparse.linalg;

const SCORES = { LM: Math.abs, SM: (w) => -Math.abs(w), LA: (w) => w, SA: (w) => -w };

/** The `k` of all the eigenvalues that `which` picks after a transformation. */
function picked(all, which, k, transform = (w) => w) {
  const best = (end, count) =>
    all.toSorted((v, w) => SCORES[end](transform(w)) - SCORES[end](transform(v))).slice(0, count);
  const chosen = which === "BE" ? [...best("SA", k >> 1), ...best("LA", k - (k >> 1))] : best(which, k);
  return np.asarray(chosen.sort((v, w) => v - w));
}

function expectPairs(a, [w, v], expected, { m = undefined, tolerance = 1e-11, label = "" } = {}) {
  const [size, mv] = [largest(a.data), m ? m.matmul(v) : v];
  expect(largest(w.subtract(expected)) / size, label).toBeLessThan(tolerance);
  expect(largest(a.matmul(v).subtract(mv.multiply(w))) / size, label).toBeLessThan(tolerance);
  expect(largest(np.conj(v).T.matmul(mv).subtract(np.eye(w.size))), label).toBeLessThan(tolerance);
}

describe("eigsh", () => {
  describe.each(
    Object.entries({
      grid: grid(12),
      "a cube, with triple and sixfold eigenvalues": sparse.kronsum(grid(5), line(5)).tocsr(),
      "five separate paths": paths(5, 20),
      "negative definite": grid(9).multiply(-1),
      "saddle point": saddle(8),
      complex: hermitian(90, "complex128"),
      "complex, three times over": sparse.kron(sparse.eye(3), hermitian(30, "complex128")).tocsr(),
      "badly scaled": sparse.diags(np.logspace(-3, 6, 18)).tocsr(),
      huge: grid(7).multiply(1e200),
      tiny: grid(7).multiply(1e-200),
    }),
  )("of %s", (_, a) => {
    const all = np.linalg.eigvalsh(a.toarray()).tolist();

    test.each(["LM", "SM", "LA", "SA", "BE"])("finds %s", (which) => {
      for (const k of [1, 7]) expectPairs(a, eigsh(a, k, { which }), picked(all, which, k), { label: `k ${k}` });
    });

    test.each(["LM", "LA", "SA", "BE"])("finds %s about a shift", (which) => {
      const sigma = 0.6 * all[all.length >> 1] + 0.013 * all.at(-1);
      expectPairs(
        a,
        eigsh(a, 5, { sigma, which }),
        picked(all, which, 5, (w) => 1 / (w - sigma)),
      );
    });
  });

  test("finds every copy in a problem that is large enough to stop early", () => {
    const side = 66;
    const waves = np.subtract(2, np.cos(np.arange(1, 6).multiply(Math.PI / (side + 1))).multiply(2));
    const a = sparse.kron(sparse.eye(2), grid(side)).tocsr();
    const all = np.add.outer(waves, waves).ravel().tolist();
    expectPairs(a, eigsh(a, 7, { sigma: 0 }), picked([...all, ...all], "SA", 7));
  });

  test("a shift that is almost an eigenvalue does not spoil the others", () => {
    const a = paths(3, 40);
    const expected = picked(np.linalg.eigvalsh(a.toarray()).tolist(), "SA", 8);
    for (const sigma of [-1e-6, 1e-10, -1e-15]) expectPairs(a, eigsh(a, 8, { sigma }), expected, { label: `${sigma}` });
    expectError(() => eigsh(a, 8, { sigma: 0 }), "LinAlgError", /singular/);
  });

  test("SM finds the zeros inside a spectrum", () => {
    const a = sparse.diags(np.arange(-30, 40).multiply(np.arange(70).not_equal(3))).tocsr();
    expectPairs(a, eigsh(a, 4, { which: "SM" }), np.asarray([-1, 0, 0, 1]));
  });

  test("takes the identity, zeros, a start that misses the answer, and k up to the order", () => {
    expectPairs(sparse.eye(50).tocsr(), eigsh(sparse.eye(50), 25), np.ones([25]));
    expect(largest(eigsh(sparse.coo_array([30, 30]), 3).eigenvalues)).toBe(0);
    const a = sparse.diags(np.arange(100)).tocsr();
    expectPairs(a, eigsh(a, 2, { v0: np.arange(100).less(5) }), np.asarray([98, 99]));
    for (const n of [1, 2, 9]) {
      for (const which of ["SM", "BE"])
        expectPairs(line(n + 1), eigsh(line(n + 1), n + 1, { which }), np.linalg.eigvalsh(line(n + 1).toarray()));
    }
    expect(eigsh([[3]], 1, { which: "SM" }).eigenvalues.tolist()).toEqual([3]);
  });

  test("solves a pencil in every mode, from entries or from products", () => {
    const [a, m, sigma] = [grid(7), grid(7, [0.2, 1, 0.2]), 1.1];
    const root = np.linalg.inv(np.linalg.cholesky(m.toarray()));
    const all = np.linalg.eigvalsh(root.matmul(a.toarray()).matmul(root.T)).tolist();
    const solver = (matrix) => LinearOperator(a.shape, splu(matrix).solve);
    for (const wrap of [(x) => x, dense, opaque]) {
      for (const which of ["LM", "SM"])
        expectPairs(a, eigsh(wrap(a), 4, wrap(m), { which }), picked(all, which, 4), { m });
      expectPairs(
        a,
        eigsh(wrap(a), 4, wrap(m), sigma),
        picked(all, "LM", 4, (w) => 1 / (w - sigma)),
        { m },
      );
    }
    expectPairs(a, eigsh(opaque(a), 4, opaque(m), { Minv: solver(m) }), picked(all, "LM", 4), { m });
    const OPinv = solver(a.subtract(m.multiply(sigma)));
    expectPairs(
      a,
      eigsh(opaque(a), 4, m, sigma, { OPinv, mode: "cayley" }),
      picked(all, "LM", 4, (w) => (w + sigma) / (w - sigma)),
      { m },
    );
    const [w, v] = eigsh(a, 4, m, sigma, { mode: "buckling" });
    expectPairs(
      a,
      [w, v.multiply(np.sqrt(w))],
      picked(all, "LM", 4, (x) => x / (x - sigma)),
      { m },
    );
  });

  test("a singular M has only its finite eigenvalues", () => {
    const [a, m] = [line(61), sparse.diags(np.arange(61).remainder(2)).tocsr()];
    // Removing the massless nodes leaves a line of half the length and half the stiffness.
    const all = np.linalg.eigvalsh(line(30).toarray()).divide(2);
    expectPairs(a, eigsh(a, 5, m, 0), all.get(":5"), { m });
    expectError(() => eigsh(a, 31, m, 0), "LinAlgError", /only 30 finite/);
  });

  /** A diagonal matrix, a full one of low rank, and the finite eigenvalues of their pencil. */
  function lowRankPencil(n, rank, dtype = "float64") {
    const [diagonal, b] = [np.arange(1, n + 1), noise([n, rank], dtype)];
    const inverses = np.linalg.eigvalsh(np.conj(b).T.divide(diagonal).matmul(b));
    return [sparse.diags(diagonal).tocsr(), sparse.csr_array(b.matmul(np.conj(b).T)), np.sort(np.reciprocal(inverses))];
  }

  test.each([
    [5, 4, 3],
    [12, 4, 4],
    [20, 3, 2],
    [60, 30, 22],
  ])("a singular M of order %d and rank %d need not be diagonal", (n, rank, k) => {
    for (const dtype of ["float64", "complex128"]) {
      const [a, m, all] = lowRankPencil(n, rank, dtype);
      const sigma = all.item(0) / 2;
      for (const mode of ["normal", "cayley"])
        expectPairs(a, eigsh(a, k, m, sigma, { mode }), all.get(`:${k}`), { m, tolerance: 1e-9, label: mode });
      // In buckling mode the singular matrix is A, whose zeros are not among the eigenvalues that it finds.
      const inverses = np.sort(np.reciprocal(all.get(`:${k}`)));
      const { eigenvalues } = eigsh(m, k, a, -1, { mode: "buckling" });
      expect(largest(eigenvalues.subtract(inverses))).toBeLessThan(1e-11);
      expectError(() => eigsh(a, rank + 1, m, 0), "LinAlgError", new RegExp(`only ${rank} finite`));
    }
  });

  test("a singular M with a distant sigma is an error where rounding would spoil the eigenvalues", () => {
    const [a, m] = lowRankPencil(60, 30);
    expectError(() => eigsh(a, 2, m, -1000), "LinAlgError", /move sigma nearer/);
  });

  test("a sigma for which a mode picks the infinite eigenvalues is an error", () => {
    const m = sparse.diags(np.arange(21).remainder(3)).tocsr();
    for (const mode of ["cayley", "buckling"])
      expectError(() => eigsh(line(21), 2, m, -1000, { mode }), "LinAlgError", /singular/, mode);
  });

  test("eigenvectors far from sigma stay accurate in Cayley mode", () => {
    const { Q } = np.linalg.qr(noise([20, 20], "float64"));
    const full = Q.multiply(np.logspace(0, -8, 20)).matmul(Q.T);
    const m = full.add(full.T).divide(2);
    const [w, v] = eigsh(np.eye(20), 1, m, -1000, { mode: "cayley" });
    expect(Math.abs(w.item() / 1e8 - 1)).toBeLessThan(1e-6);
    expect(largest(v.subtract(m.matmul(v).multiply(w))) / largest(v)).toBeLessThan(1e-6);
  });

  test("an ill-conditioned metric is not taken for a singular one", () => {
    const m = line(3000);
    const exact = np.square(np.sin(np.arange(1, 4).multiply(Math.PI / (2 * 3001)))).multiply(4);
    const { eigenvalues } = eigsh(m.matmul(m), 3, m, exact.item(0) / 2, { mode: "cayley" });
    // The square of the matrix has a condition number of 1e13.
    expect(largest(eigenvalues.divide(exact).subtract(1))).toBeLessThan(1e-3);
  });

  test.each([...FLOATING, "int32"])("keeps the precision of %s", (dtype) => {
    const a = grid(8).astype(dtype);
    const expected = np.linalg.eigh(a.toarray());
    expectArray(eigsh(a, 3, { return_eigenvectors: false }), expected.eigenvalues.get("-3:"), { tol: 64 });
    expect(eigsh({ A: a }).eigenvectors).toMatchObject({ dtype: expected.eigenvectors.dtype, shape: [64, 6] });
  });

  test("is repeatable, and rng changes the start", () => {
    const vectors = (rng) => eigsh(paths(3, 20), 3, { rng }).eigenvectors.tolist();
    expect(vectors(null)).toEqual(vectors(null));
    for (const rng of [5, np.random.default_rng(1)]) expect(vectors(rng)).not.toEqual(vectors(null));
  });

  test("failure and bad arguments are errors", () => {
    expectError(() => eigsh(line(2000), 3, { maxiter: 2 }), "LinAlgError", /did not converge in 2 iterations/);
    expectError(() => eigsh(line(30, [1, Number.NaN, 1])), "LinAlgError", /not finite/);
    expectError(() => eigsh(sparse.eye(8, 9)), "LinAlgError", /square/);
    expectError(() => eigsh(line(30, [1, 2, 1.01])), "ValueError", /A is not Hermitian/);
    const a = line(30);
    for (const options of [
      { k: 0 },
      { k: 31 },
      { ncv: 6 },
      { v0: np.zeros([30]) },
      { M: line(3) },
      { M: a.multiply(-1) },
      { OPinv: a },
      { Minv: a },
      { mode: "cayley" },
      { sigma: Infinity },
      { which: "LR" },
    ])
      expectError(() => eigsh(a, options), "ValueError", /^sparse.linalg.eigsh: /, Object.keys(options)[0]);
  });
});

describe("svds", () => {
  test("a small matrix keeps the digits of its small values", () => {
    const values = np.logspace(-12, 0, 13);
    expect(largest(svds(sparse.diags(values), 3, { which: "SM" }).s.subtract(values.get(":3")))).toBeLessThan(1e-15);
  });

  test.each(
    Object.entries({
      tall: scattered(120, 40, 4),
      wide: scattered(40, 120, 9),
      "complex and tall": scattered(70, 30, 4, "complex128"),
      "complex and wide": scattered(30, 70, 9, "complex128"),
      repeated: sparse.kron(sparse.eye(4), scattered(20, 12, 5)).tocsr(),
      "of rank 2": sparse.csr_array(noise([50, 2]).matmul(noise([2, 30], "float64", 3))),
      "badly scaled": scaling(40, 1, 1)
        .matmul(scattered(40, 15, 6))
        .multiply(1e-200),
    }),
  )("%s", (_, a) => {
    const all = np.linalg.svdvals(a.toarray()).get("::-1");
    for (const [which, part] of [
      ["LM", "-5:"],
      ["SM", ":5"],
    ]) {
      const [u, s, vh] = svds(opaque(a), 5, { which });
      const near = (x, y, size = largest(all)) => expect(largest(x.subtract(y)) / size, which).toBeLessThan(1e-10);
      near(s, all.get(part));
      near(a.matmul(np.conj(vh).T), u.multiply(s));
      near(np.conj(u).T.matmul(u), np.eye(5), 1);
      near(vh.matmul(np.conj(vh).T), np.eye(5), 1);
      if (which === "LM") near(np.conj(u).T.matmul(a.toarray()), vh.multiply(s.get(":", null)));
    }
  });

  test("gives only what is asked for, in the matrix's precision", () => {
    const a = scattered(30, 20, 4, "complex64");
    expectArray(svds(a, 20, { return_singular_vectors: false }), np.linalg.svdvals(a.toarray()).get("::-1"), {
      tol: 8,
    });
    expect(svds(a, { return_singular_vectors: "u" })).toMatchObject({
      u: { dtype: "complex64", shape: [30, 6] },
      vh: null,
    });
    expect(svds(a, { return_singular_vectors: "vh", random_state: 1 })).toMatchObject({
      u: null,
      vh: { shape: [6, 20] },
    });
    expect(largest(svds(sparse.coo_array([9, 8]), 2).s)).toBe(0);
    expectError(() => svds(a, 21), "ValueError", /^sparse.linalg.svds: k must be from 1 to 20/);
  });
});

test("svds takes SciPy's options, which no solver reads", () => {
  const a = np.sparse.diags([3, -7, 1, 5]);
  expect(np.sparse.linalg.svds(a, 2, { options: { any: 1 } })).toEqual(np.sparse.linalg.svds(a, 2));
  expectError(() => np.sparse.linalg.svds(a, 2, { options: 1 }), "TypeError", /options must be a plain object/);
});
