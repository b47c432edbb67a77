// The worked examples of each system's own documentation.
import * as np from "ndstack";
import { matlab, r, wolfram } from "ndstack/compat";
import { describe, expect, test } from "vitest";
import { sample } from "../support/arrays.js";
import { expectArray, expectError } from "../support/expect.js";
import { replay } from "../support/replay.js";

replay("diagonals", {
  ...np,
  filled(x, ...args) {
    const copy = x.T.copy().T;
    np.fill_diagonal(copy, ...args);
    return copy;
  },
  padded: (...args) => np.sparse.spdiags(...args).toarray(),
});

const grid = (text) => text.split(";").map((row) => row.trim().split(" ").map(Number));
const listed = (x) => (x.toarray?.() ?? x).tolist();

describe("MATLAB", () => {
  const { spdiags } = matlab;
  test("a tridiagonal matrix, changed and read back", () => {
    const A = spdiags([1, -2, 1], [-1, 0, 1], 9, 9);
    expect(listed(A)).toEqual(
      listed(
        np
          .eye(9, 9, 1)
          .add(np.eye(9, 9, -1))
          .subtract(np.eye(9).multiply(2)),
      ),
    );
    expect(listed(spdiags(spdiags(np.arange(-4, 5).abs(), 0, A)).B)).toEqual(
      grid("1 4 0;1 3 1;1 2 1;1 1 1;1 0 1;1 1 1;1 2 1;1 3 1;0 4 1"),
    );
  });
  test("extraction from a wide and a square matrix", () => {
    const [B, d] = spdiags(grid("0 5 0 10 0 0;0 0 6 0 11 0;3 0 0 7 0 12;1 4 0 0 8 0;0 2 5 0 0 9"));
    expect([listed(B), listed(d)]).toEqual([grid("0 0 5 10;0 0 6 11;0 3 7 12;1 4 8 0;2 5 9 0"), [-3n, -2n, 1n, 3n]]);
    const A = grid("9 1 2 2 7;10 3 10 5 1;2 6 10 10 9;10 10 5 8 10;7 10 9 10 7");
    expect(listed(spdiags(A, [-1, 0, 1]))).toEqual(grid("10 9 0;6 3 1;5 10 10;10 8 10;0 7 10"));
    expect(listed(spdiags(A, 5))).toEqual(grid("0;0;0;0;0"));
  });
  test("padding turns round when m < n", () => {
    const [column, d] = [np.arange(1, 7).get(":", null), [-4, -2, -1, 0, 3, 4, 5]];
    for (const B of [column, np.tile(column, [1, 7])]) {
      expect(listed(spdiags(B, d, 6, 6))).toEqual(
        grid("1 0 0 4 5 6;1 2 0 0 5 6;1 2 3 0 0 6;0 2 3 4 0 0;1 0 3 4 5 0;0 2 0 4 5 6"),
      );
      expect(listed(spdiags(B, d, 5, 6))).toEqual(grid("1 0 0 1 1 1;2 2 0 0 2 2;3 3 3 0 0 3;0 4 4 4 0 0;5 0 5 5 5 0"));
    }
    expect(listed(spdiags(7, [1, 9], 2, 2))).toEqual(grid("0 7;0 0"));
    expectError(() => spdiags([1, 2], 1, 3, 3), "ValueError", /needs length 3.*\[1\]/);
  });
});

test("PyTorch", () => {
  const rows = np.arange(9).reshape(3, 3);
  const s = np.sparse.spdiags(rows, [0, -1, -2], [3, 3]);
  expect([s.format, listed(s)]).toEqual(["coo", grid("0 0 0;3 1 0;6 4 2")]);
  expect(np.sparse.spdiags(rows, [0, 1, 2], [5, 5], { layout: "sparse_csr" }).format).toBe("csr");
  const x = sample([2, 3]);
  expectArray(np.diag_embed(x, -1).get(1), np.diag(x.get(1), -1));
  expectArray(np.diag_embed(x, 1, 2, 0).diagonal(1, 2, 0), x);
  expect(listed(np.block_diag(grid("1 2;3 4"), grid("5 6;7 8")))).toEqual(grid("1 2 0 0;3 4 0 0;0 0 5 6;0 0 7 8"));
});

test("set_diag writes stacks, and names the length that it needs", () => {
  const a = np.zeros([2, 3, 3]);
  np.set_diag(
    a,
    [
      [1, 2],
      [3, 4],
    ],
    { offset: 1 },
  );
  expect([listed(np.linalg.diagonal(a, { offset: 1 })), a.sum().item()]).toEqual([grid("1 2;3 4"), 10]);
  expectError(() => np.set_diag(a, [1, 2, 3], -1), "ValueError", /offset -1 needs length 2/);
  expectError(() => np.fill_diagonal(a.diagonal(), 1), "ValueError", /read-only/);
});

test("R", () => {
  const warnings = [];
  const onWarning = (message) => warnings.push(message);
  expect([r.diag(3).shape, listed(r.diag({ nrow: 2 })), listed(r.diag(10, 3, 4))]).toEqual([
    [3, 3],
    grid("1 0;0 1"),
    grid("10 0 0 0;0 10 0 0;0 0 10 0"),
  ]);
  expectArray(r.diag([1, 2, 3]), r.set_diag(np.zeros([3, 3]), [1, 2, 3]));
  expect([r.diag([np.complex(0, 1), np.complex(0, 2)]).dtype, r.diag(true, 3).dtype]).toEqual(["complex128", "bool"]);
  expectArray(r.diag([2n, 1n], 4, { onWarning }), np.diag([2n, 1n, 2n, 1n]));
  expect(warnings).toHaveLength(0);
  expectArray(r.diag([1, 2], 3, { onWarning }), np.diag([1, 2, 1]));
  expectArray(r.diag([1, 2, 3], 2, { onWarning }), np.diag([1, 2]));
  expect(warnings).toHaveLength(2);
  const [M, dimnames] = [
    sample([5, 2]),
    [
      ["X", "Y", "", "", ""],
      ["X", "Y"],
    ],
  ];
  expect([r.diag(M, { dimnames }).names, r.diag(M, { dimnames, names: false }).names]).toEqual([["X", "Y"], undefined]);
  expect(r.diag(M, { dimnames: [dimnames[0], ["X", "Z"]] }).names).toBeUndefined();
  expectError(() => r.diag(M, 2), "ValueError");
});

describe("Wolfram", () => {
  const { DiagonalMatrix } = wolfram;
  test("padding, dropping and targets", () => {
    for (const TargetStructure of ["Automatic", "Dense", "Sparse", "Structured"]) {
      expect(listed(DiagonalMatrix([1, 2], -1, { TargetStructure }))).toEqual(grid("0 0 0;1 0 0;0 2 0"));
      expect(listed(DiagonalMatrix([1, 2, 3], 1, 2, { TargetStructure }))).toEqual(grid("0 1;0 0"));
      expect(listed(DiagonalMatrix([5], 0, [2, 3], { TargetStructure }))).toEqual(grid("5 0 0;0 0 0"));
    }
    expect([DiagonalMatrix(np.sparse.csr_array([[1, 0]])).format, DiagonalMatrix(np.ones([1e5]), 2).Offset]).toEqual([
      "csr",
      2,
    ]);
    expectError(() => DiagonalMatrix([1], 1, { TargetStructure: "Symmetric" }), "ValueError");
  });
  test("the structured form goes through the ordinary functions", () => {
    const values = [2, -4, 0.5, 8, 3];
    for (const k of [0, 1, -2]) {
      const s = DiagonalMatrix(values, k, { TargetStructure: k ? "Structured" : "Symmetric" });
      const dense = s.toarray();
      const same = (f) => expectArray(np.asarray(listed(f(s))), f(dense), { tol: 4 });
      expect(listed(s.Diagonal)).toEqual(values);
      for (const n of [0, 1, 2, 3, 5, 9]) same((a) => np.linalg.matrix_power(a, n));
      same(np.linalg.det);
      same((a) => np.matmul(a, sample([s.shape[0], 2])));
      if (k) expectError(() => np.linalg.inv(s), "LinAlgError");
      else
        for (const f of [np.linalg.inv, (a) => np.linalg.solve(a, values), (a) => np.linalg.matrix_power(a, -2)])
          same(f);
    }
  });
});
