// The loops that are chosen by the operands' lengths, layouts or values, against plain JavaScript.
import * as np from "ndstack";
import { describe, expect, test } from "vitest";
import { shortcuts } from "../../src/array/advanced.js";
import { DTYPES, flat, INTEGERS, layouts, random, sample } from "../support/arrays.js";
import { expectArray } from "../support/expect.js";

const FLOATS = ["float32", "float64"];
const REAL = ["bool", ...INTEGERS, ...FLOATS];
const SPECIAL = [Number.NaN, 0, -0, Infinity, -Infinity];
const list = (x) => x.ravel().tolist();

/** `n` floats, of which about `share` are drawn from `odd`. */
function mixed(n: number, seed: number, odd: number[], share: number, dtype = "float64") {
  const next = random(seed);
  const values = Array.from({ length: n }, () =>
    next() < share ? odd[Math.floor(next() * odd.length)] : 8 * next() - 4,
  );
  return np.asarray(values).astype(dtype);
}

describe("float64 arithmetic", () => {
  const operations = {
    add: (a, b) => a + b,
    subtract: (a, b) => a - b,
    multiply: (a, b) => a * b,
    divide: (a, b) => a / b,
  };
  const shapes = [
    [[8211], [8211]],
    [[4099], []],
    [[], [4099]],
    [[3, 5], [5]],
    [
      [5, 301],
      [5, 301],
    ],
    [
      [5, 23],
      [5, 1],
    ],
    [
      [3, 1, 1],
      [4, 17],
    ],
    [
      [2, 3, 19],
      [2, 3, 19],
    ],
  ];
  test.each(Object.entries(operations))("%s in every pair of layouts, and into each", (name, f) => {
    for (const sides of shapes) {
      const [a, b] = sides.map((shape, k) => mixed(np.zeros(shape).size, k + 1, SPECIAL, 0.05).reshape(shape));
      const [left, right] = np.broadcast_arrays(a, b).map(list);
      const expected = Float64Array.from(left, (value, k) => f(value, right[k]));
      const differs = (result) => list(result).findIndex((value, k) => !Object.is(value, expected[k]));
      for (const [, x] of layouts(a)) for (const [, y] of layouts(b)) expect(differs(np[name](x, y))).toBe(-1);
      const whole = np.broadcast_to(a, np.broadcast_shapes(a.shape, b.shape)).copy();
      for (const [, out] of layouts(whole)) expect(differs(np[name](out, b, { out }))).toBe(-1);
    }
  });
});

test("a chain of float64 arithmetic gives what its calls give, at any size and in any layout", () => {
  const chains = [
    (a, b) => np.subtract(2, np.divide(a, b)),
    (a, b) => np.multiply(np.add(a, 1), np.subtract(a, b)),
    (a, b) => Array.from({ length: 7 }).reduce((x) => np.divide(np.subtract(x, b), np.add(a, 3)), a),
  ];
  for (const shape of [[], [0], [0, 3], [5], [3, 7], [128], [1024], [2051], [3, 1030], [40, 3]]) {
    const a = mixed(np.zeros(shape).size, 1, SPECIAL, 0.05).reshape(shape);
    const b = mixed(shape.at(-1) ?? 1, 2, SPECIAL, 0.05).reshape(shape.slice(-1));
    for (const chain of chains) {
      const [fused, expected] = [np.fuse(chain), chain(a, b)];
      for (const [, x] of layouts(a)) for (const [, y] of layouts(b)) expectArray(fused(x, y), expected);
    }
  }
});

describe("powers", () => {
  const exponents = [-4, -3.5, -3, -2.5, -2, -1.5, -1, -0.5, 0, 0.5, 1, 1.5, 2, 2.5, 3, 3.5, 4, 4.5, 0.3];
  test.each(FLOATS)("of %s are close, and the same whatever stands beside them", (dtype) => {
    const bases = mixed(403, 1, [...SPECIAL, 1e-200, -1e200, 1e-80, 1e78, 5e-324], 0.1, dtype);
    const { eps, smallest_normal } = np.finfo(dtype);
    for (const exponent of exponents.map((value) => np.asarray(value).astype(dtype))) {
      const results = list(np.pow(bases, exponent));
      const varied = np.full(bases.shape, exponent.item(), { dtype });
      varied.set(-1, 7);
      expect(list(np.pow(bases, varied)).slice(0, -1)).toEqual(results.slice(0, -1));
      const exact = list(np.asarray(list(bases).map((base) => base ** exponent.item())).astype(dtype));
      const isClose = (value, k) =>
        Object.is(value, exact[k]) ||
        (exact[k] !== 0 && Math.abs(value - exact[k]) <= 2 * eps * Math.max(smallest_normal, Math.abs(exact[k])));
      expect(results.filter((value, k) => !isClose(value, k))).toEqual([]);
    }
  });

  test("that can be exact are", () => {
    expect(list(np.pow([4, 9, 100, 0.25], 1.5))).toEqual([8, 27, 1000, 0.125]);
    expect(list(np.pow(10, [-4, -3, -2, 3, 4]))).toEqual([1e-4, 1e-3, 1e-2, 1e3, 1e4]);
  });

  test.each(INTEGERS)("and shifts of %s by a scalar are those by an array", (dtype) => {
    const x = sample([77], dtype).multiply(37);
    for (const name of ["pow", "bitwise_left_shift", "bitwise_right_shift"]) {
      for (const count of [0, 1, 2, 7, 8, 31, 63, 64]) {
        const counts = np.full([77], count, { dtype });
        counts.set(-1, 3);
        expect(list(np[name](x, count)).slice(0, -1)).toEqual(list(np[name](x, counts)).slice(0, -1));
        expect(np[name](x, counts).item(-1)).toBe(np[name](x.get(-1), 3).item());
      }
    }
  });
});

test.each(["complex64", "complex128"])("the modulus of %s is that of each number alone", (dtype) => {
  const odd = [...SPECIAL, 1e-200, 1e200, 5e-324, 0, 0];
  const z = mixed(402, 1, odd, 0.4, np.finfo(dtype).dtype).view(dtype);
  expect(list(np.abs(z))).toEqual([...z].map((value) => np.abs(value).item()));
  expect(list(np.abs(z))).toEqual(list(np.hypot(np.real(z), np.imag(z))));
});

describe("extremes", () => {
  const cases = (dtype, n) =>
    dtype.startsWith("float")
      ? [[Number.NaN], [Infinity, -Infinity], [0, -0]].flatMap((odd, k) => {
          const x = mixed(12 * n, n + k, odd, 1.5 / n, dtype);
          return [x, np.where(x.greater(0), -1, x), np.where(x.less(0), 1, x)];
        })
      : [
          sample([12 * n], dtype, n),
          np.arange(12 * n).astype(dtype),
          np
            .arange(12 * n)
            .remainder(n + 1)
            .equal(0)
            .astype(dtype),
        ];
  test.each(REAL)("of rows of %s of any length, and their places", (dtype) => {
    for (const n of [1, 3, 4, 8, 15, 16, 17, 31, 32, 33, 70]) {
      for (const x of cases(dtype, n).map((values) => values.reshape([12, n]))) {
        const rows = x.astype("float64").tolist();
        for (const name of ["max", "min"]) {
          const best = rows.map((row) => Math[name](...row));
          expect(list(np[name](x, 1).astype("float64"))).toEqual(best);
          expect(Number(np[name](x.get(5)))).toBe(best[5]);
          const places = rows.map((row, k) =>
            BigInt(row.findIndex((value) => value === best[k] || Number.isNaN(value))),
          );
          expect(list(np[`arg${name}`](x, 1))).toEqual(places);
        }
        expect(list(np.any(x, 1))).toEqual(rows.map((row) => row.some((value) => value !== 0)));
        expect(list(np.all(x, 1))).toEqual(rows.map((row) => row.every((value) => value !== 0)));
      }
    }
  });
});

describe("order", () => {
  const precedes = (a, b) => a < b || (Number.isNaN(b) && !Number.isNaN(a));
  test.each(FLOATS)("sorts of %s are stable, whatever the range of values", (dtype) => {
    const { max, smallest_normal } = np.finfo(dtype);
    for (const odd of [[1], [0, -0], [Number.NaN], [Infinity], [max, -max], [1e30, smallest_normal]]) {
      for (const [n, scale] of [
        [25, 1],
        [3001, 1],
        [301, smallest_normal / 64],
      ]) {
        const x = mixed(n, n, odd, 0.2, dtype).multiply(scale);
        const values = list(x);
        for (const descending of [false, true]) {
          const keys = values.map((value) => (descending ? -value : value));
          const order = [...keys.keys()].sort(
            (i, j) => Number(precedes(keys[j], keys[i])) - Number(precedes(keys[i], keys[j])),
          );
          expect(list(np.argsort(x, { descending })).map(Number)).toEqual(order);
          expect(list(np.sort(x, { descending }))).toEqual(order.map((k) => values[k]));
        }
      }
    }
  });

  test.each(REAL)("searches of %s count the elements that come first", (dtype) => {
    const make = (n, seed) =>
      dtype.startsWith("float") ? np.round(mixed(n, seed, SPECIAL, 0.2, dtype)) : sample([n], dtype, seed);
    for (const n of [0, 1, 2, 7, 64]) {
      const [sorted, values] = [np.sort(make(n, 1)), make(43, 2)];
      const counts = (isFirst) =>
        list(values).map((value) => BigInt(list(sorted).filter((other) => isFirst(other, value)).length));
      expect(list(np.searchsorted(sorted, values))).toEqual(counts(precedes));
      expect(list(np.searchsorted(sorted, values, "right"))).toEqual(counts((other, value) => !precedes(value, other)));
    }
  });

  test.each(FLOATS)("even bins of %s take the values on and beside their edges", (dtype) => {
    for (const [bins, range] of [
      [1, [0, 1]],
      [10, [0.1, 0.7]],
      [49, [-3, 1e3]],
    ]) {
      const edges = np.histogram_bin_edges(np.zeros([1], dtype), { bins, range });
      const x = np.concat([
        edges,
        np.nextafter(edges, Infinity),
        np.nextafter(edges, -Infinity),
        mixed(99, 1, SPECIAL, 0.3, dtype),
      ]);
      const ends = list(edges);
      const expected = ends
        .slice(1)
        .map((end, k) =>
          BigInt(list(x).filter((v) => v >= ends[k] && (v < end || (v === end && k === bins - 1))).length),
        );
      expect(list(np.histogram(x, { bins, range })[0])).toEqual(expected);
    }
  });

  test.each(INTEGERS)("close integers of %s get the ranks that a sort gives", (dtype) => {
    const { min, max } = np.iinfo(dtype);
    const offsets = np.abs(sample([20, 15], "int8")).astype(dtype);
    for (const x of [offsets.add(min), np.subtract(max, offsets)]) {
      const { values, inverse_indices, counts } = np.unique_all(x);
      expect([...np.unique_inverse(x)]).toEqual([values, inverse_indices]);
      expect(np.unique(x, { return_inverse: true, return_counts: true })).toEqual([values, inverse_indices, counts]);
    }
  });
});

describe("selection", () => {
  test.each(DTYPES)("where picks %s in whole vectors and after them", (dtype) => {
    const [mask, a, b] = [sample([53], "bool", 1), sample([53], dtype, 2), sample([53], dtype, 3)];
    expect(list(np.where(mask, a, b))).toEqual(list(mask).map((flag, k) => (flag ? a : b).item(k)));
  });

  test.each(["int32", "int64"])("a bad index of %s is found in any lane", (dtype) => {
    const x = np.arange(10);
    const good = np.arange(-10, 10).astype(dtype);
    for (const result of [x.get(good), np.take(x, good)]) expect(list(result)).toEqual([...list(x), ...list(x)]);
    for (const bad of [10n, -11n, ...(dtype === "int64" ? [2n ** 32n, -(2n ** 32n), 2n ** 32n - 1n] : [])]) {
      for (const place of [4, 5, 6, 7]) {
        const indices = good.copy();
        indices.set(place, bad);
        expect(() => x.get(indices)).toThrow(`index ${bad} is out of range`);
      }
    }
  });

  /** `use` gives the same for every layout of an array with the shortcuts and without them, as on ndstack/core. */
  function expectSameWithout(dtype, use) {
    const results = () => layouts(sample([9, 31], dtype)).map(([, x]) => use(x));
    const [expected, installed] = [results(), { ...shortcuts }];
    Object.assign(shortcuts, { get: undefined, set: undefined });
    try {
      expect(results()).toEqual(expected);
    } finally {
      Object.assign(shortcuts, installed);
    }
  }

  test.each(DTYPES)("a mask with few or many true elements selects the same %s by any way", (dtype) => {
    const masks = [0, 3.3, 3.9, -5].map((least) => mixed(279, 4, [], 0).reshape([9, 31]).greater(least));
    expectSameWithout(dtype, (x) =>
      masks.map((mask) => {
        const picked = x.get(mask);
        x.set(mask, picked.get("::-1"));
        const reversed = flat(x);
        x.set(mask.get("::-1"), true);
        return [flat(picked), reversed, flat(x)];
      }),
    );
  });

  test.each(DTYPES)("so do a few indices of %s, repeated and negative ones too", (dtype) => {
    const [rows, columns] = [np.asarray([8n, -9n, 3n, 3n, -1n]), np.asarray([30, 1, -31, 2, 4], "int32").get("::-1")];
    expectSameWithout(dtype, (x) =>
      [[rows], [rows, columns], [rows, 2], [rows.get(":1"), columns]].map((key) => {
        const picked = x.get(...key);
        x.set(key, sample(picked.shape, dtype, 5));
        const written = flat(x);
        x.set(key, picked.ndim === 1 ? x.get(3, ":5") : x.get(":5"));
        const moved = flat(x);
        x.set(key, true);
        return [picked.shape, flat(picked), written, moved, flat(x)];
      }),
    );
  });
});
