import * as np from "ndstack";
import { describe, expect, test } from "vitest";
import { DTYPES, sample } from "../support/arrays.js";
import { expectArray, expectError } from "../support/expect.js";

describe("a diagonal is a read-only view", () => {
  test.each(DTYPES)("no route writes through one of %s", (dtype) => {
    for (const base of [sample([3, 3], dtype), sample([1, 1], dtype)]) {
      const before = base.copy();
      const d = np.diagonal(base);
      const views = [
        d,
        np.linalg.diagonal(base),
        d.get("::-1"),
        d.T,
        d.reshape([1, -1]),
        [...d][0],
        np.asarray(d),
        np.as_strided(d),
      ];
      for (const view of [...views, d.astype(dtype, { copy: false }), np.broadcast_to(base, base.shape)]) {
        expect(view.flags.writeable).toBe(false);
        expectError(() => view.set("...", 1), "ValueError", /copy\(\).*fill_diagonal/);
        expectError(() => np.add(view, view, { out: view }), "ValueError", /read-only/);
        expectError(() => np.sum(view, { axis: [], dtype, out: view }), "ValueError", /read-only/);
        expectError(() => np.diagonal(view.get(null, null), { writeable: true }), "ValueError", /read-only/);
        view.toTypedArray().fill(dtype.endsWith("int64") ? 77n : 77);
      }
      expectArray(base, before);
    }
  });

  test("it sees later writes, and can be asked to take them", () => {
    const a = np.zeros([2, 3]);
    const d = a.diagonal(1);
    a.set([1, 2], 5);
    expect(d.tolist()).toEqual([0, 5]);
    a.diagonal({ writeable: true }).set(":", 1);
    expect(a.tolist()).toEqual([
      [1, 0, 0],
      [0, 1, 5],
    ]);
  });

  test("it costs nothing on a matrix too large to exist", () => {
    expect(np.diagonal(np.broadcast_to(1, [1e7, 1e7]), -1).shape).toEqual([1e7 - 1]);
  });
});

test("NumPy's worked examples", () => {
  const cube = np.arange(8).reshape(2, 2, 2);
  expect(cube.diagonal(0, 0, 1).tolist()).toEqual([
    [0, 6],
    [1, 7],
  ]);
  expect(np.linalg.diagonal(cube).tolist()).toEqual([
    [0, 3],
    [4, 7],
  ]);
  const a = np.arange(9).reshape(3, 3);
  expect([a.get(":", "::-1").diagonal().tolist(), a.get("::-1").diagonal().tolist()]).toEqual([
    [2, 4, 6],
    [6, 4, 2],
  ]);
  expectError(() => np.diagonal([1, 2]), "ValueError", /^diagonal: needs at least 2 axes/);
});

test("a trace is successive addition", () => {
  const trace = (a, b) =>
    np.linalg
      .trace([
        [a, np.nan],
        [np.nan, b],
      ])
      .item();
  expect([trace(np.inf, -np.inf), trace(np.inf, 1), trace(-0, -0), trace(-0, 0)]).toEqual([np.nan, np.inf, -0, 0]);
  expect(np.linalg.trace(np.ones([2, 0, 3])).tolist()).toEqual([0, 0]);
  expect(np.linalg.trace(np.ones([2, 2]), { offset: 2n ** 70n }).item()).toBe(0);
});

describe("inputs that broke other libraries", () => {
  test("negative offset, tall matrix", () => {
    expect(np.linalg.diagonal(np.arange(1, 9).reshape(4, 2), { offset: -2 }).tolist()).toEqual([5, 8]);
  });
  test("negative, swapped axes", () => {
    expect(np.diagonal(np.arange(12).reshape(2, 2, 3), 0, -1, -2).tolist()).toEqual([
      [0, 4],
      [6, 10],
    ]);
  });
  test("offset past the edge", () => expect(np.diagonal(np.full([3, 3], 7), 5).shape).toEqual([0]));
  test("off-diagonal NaN", () =>
    expect(
      np
        .diagonal([
          [4, np.nan],
          [np.inf, 6],
        ])
        .tolist(),
    ).toEqual([4, 6]));
  test("trace is widened", () =>
    expectArray(np.linalg.trace(np.full([3, 3], 200, "uint8")), np.asarray(600, "uint64")));
  test("one axis named twice", () =>
    expectError(() => np.trace(np.ones([2, 3]), { axis1: 1, axis2: -1 }), "ValueError"));
  test("output overlaps input", () => {
    const a = np.asarray([
      [1, 10],
      [100, 1000],
    ]);
    expect(np.add(a, a.T, { out: a }).tolist()).toEqual([
      [2, 110],
      [110, 2000],
    ]);
  });
  test("size 0 against size 1", () => expect(np.add(np.ones([3, 0]), np.ones([3, 1])).shape).toEqual([3, 0]));
  test("one element keeps its axes", () => expect(np.add(np.ones(3), np.ones([1, 1])).shape).toEqual([1, 3]));
});
