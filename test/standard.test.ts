import * as np from "ndstack";
import { describe, expect, test } from "vitest";
import { DTYPES, flat, layouts, random, sample } from "./support/arrays.js";
import { expectArray, expectError } from "./support/expect.js";
import { replay } from "./support/replay.js";

replay("standard");
replay("indexing", {
  assigned(x, key, value) {
    const copy = np.flip(np.flip(x).copy());
    copy.set(key, value);
    return copy;
  },
});

describe("sorting", () => {
  const next = random(3);
  const SOURCES = {
    ties: () => Math.floor(next() * 7) - 3,
    "every magnitude": () => (next() - 0.5) * 2 ** (next() * 2000 - 1000),
    clusters: () => 1 + 2 ** -Math.floor(next() * 52),
    specials: () => [0, -0, np.nan, np.inf, -np.inf, 5e-324][Math.floor(next() * 6)],
  };
  test.each(Object.keys(SOURCES))("is stable with NaN last, both ways, on %s", (name) => {
    for (const dtype of DTYPES.filter((d) => !d.startsWith("complex"))) {
      for (const n of [24, 25, 3000]) {
        const x = np.asarray(Array.from({ length: n }, SOURCES[name])).astype(dtype);
        const values = x.tolist();
        for (const descending of [false, true]) {
          const compare = (a, b) => Number.isNaN(a) - Number.isNaN(b) || ((a > b) - (a < b)) * (descending ? -1 : 1);
          const order = [...values.keys()].sort((i, j) => compare(values[i], values[j]));
          expectArray(np.argsort(x, { descending }), np.asarray(order, "int64"));
          expectArray(np.sort(x, { descending }), np.take(x, order));
        }
      }
    }
  });

  test("complex NaNs sort by which part they are in", () => {
    const sorted = [
      [1, 2],
      [1, 3],
      [0, np.nan],
      [1, np.nan],
      [np.nan, 0],
      [np.nan, np.nan],
    ].map(([re, im]) => np.complex(re, im));
    expect(np.sort(sorted.toReversed()).tolist()).toEqual(sorted);
  });

  test("membership is exact between int64 and uint64", () => {
    expect(
      np.isin([2n ** 62n + 1n, 2n ** 62n, -1n], np.asarray([2n ** 62n, 2n ** 64n - 1n], "uint64")).tolist(),
    ).toEqual([false, true, false]);
  });
});

describe("across blocks", () => {
  test.each(DTYPES)("elementwise kernels give a long array of %s what they give its pieces", (dtype) => {
    const [a, b] = [sample([4999], dtype, 1), sample([4999], dtype, 2)];
    const names = [
      "less",
      "not_equal",
      "maximum",
      "divide",
      "logical_xor",
      "abs",
      "isnan",
      "exp",
      "sin",
      "log",
      "tanh",
      "sqrt",
      "square",
    ];
    for (const [k, name] of names.entries()) {
      const f = (x, y) => (k < 5 ? np[name](x, y) : np[name](x));
      const pieces = Array.from({ length: 136 }, (_, i) => np.slice(37 * i, 37 * i + 37, 1)).map((part) =>
        f(a.get(part), b.get(part)),
      );
      for (const [, x] of layouts(a)) expectArray(f(x, b), np.concat(pieces), { label: name });
    }
  });

  test.each(["int8", "uint64", "float32", "float64"])("extremes of %s are found wherever they lie", (dtype) => {
    for (const place of [0, 4096, 2 ** 17, 300000]) {
      const x = np.ones([300002], dtype);
      x.set([[place, -1]], 5);
      expect([x.argmax(), x.max(), np.count_nonzero(x.subtract(1)), x.reshape(-1, 2).max(0).max()].map(Number)).toEqual(
        [place, 5, 2, 5],
      );
      x.set([[place, -1]], 0);
      expect([x.argmin(), x.min(), x.all(), x.reshape(2, -1).min(1).min()].map(Number)).toEqual([place, 0, 0, 0]);
    }
  });
});

test("variance does not cancel", () => {
  expect(np.var(np.asarray([2 ** 53 - 1, 2 ** 53 - 2])).item()).toBe(0.25);
  expect(np.var(np.asarray([1e7, 1e7 + 1], "float32")).item()).toBe(0.25);
  expect(np.var(np.full([1001], 0.1)).item()).toBe(0);
  expect(np.var([1e200, -1e200, 3e199]).item()).toBe(np.inf);
});

test("a refused write changes nothing", () => {
  const x = np.arange(4n);
  expectError(() => x.set([[0, 9]], 7), "IndexError");
  expectError(() => x.set([[0, 1]], [7, 0.5]), "ValueError");
  expectError(() => x.get([0.5]), "IndexError");
  expectError(() => np.pow(x, [1n, 1n, 1n, -1n], { out: x }), "ValueError", /^pow: /);
  expectError(
    () =>
      x
        .get(null)
        .diagonal()
        .set([[0]], 1),
    "ValueError",
    /read-only/,
  );
  expectError(() => np.clip(x, 0.5, 2, { out: x }), "ValueError");
  expect(flat(x)).toEqual([0n, 1n, 2n, 3n]);
  x.set([[3, 2, 1, 0]], x);
  expect(flat(x)).toEqual([3n, 2n, 1n, 0n]);
});

test("the parts of a complex array are views that keep its flag", () => {
  const z = np.zeros([2, 2], "complex64");
  z.T.imag.set([0, 1], 3);
  expect(z.item(1, 0)).toEqual({ re: 0, im: 3 });
  expect(np.real(z.diagonal()).flags.writeable).toBe(false);
});

test("an array names its namespace, and crosses by DLPack", () => {
  const x = np.arange(6).reshape(2, 3);
  expect(x.__array_namespace__({ api_version: "2025.12" })).toBe(np);
  expectError(() => x.__array_namespace__({ api_version: "1999.01" }), "ValueError");
  const tensor = x.get(":", "::-1").__dlpack__();
  np.from_dlpack({ __dlpack__: () => tensor }).set([0, 0], 9);
  expect(x.item(0, 2)).toBe(9);
  expect(np.from_dlpack({ __dlpack__: () => x.diagonal().__dlpack__() }).flags.writeable).toBe(false);
  expectError(() => np.from_dlpack({ __dlpack__: () => ({ ...tensor, offset: 5 }) }), "ValueError");
});
