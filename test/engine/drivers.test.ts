// The drivers against plain loops, at sizes on both sides of their block boundaries.
import * as np from "ndstack";
import { describe, expect, test } from "vitest";
import { DTYPES, flat, LAYOUTS, layouts, NUMERIC, random, sample } from "../support/arrays.js";
import { expectArray, expectError } from "../support/expect.js";

const parts = (x) => x.astype("complex128").toTypedArray();

/** Interleaved doubles as an array of `dtype`, wrapping as integers do. */
function fromParts(values, shape, dtype) {
  const complex = dtype.startsWith("complex");
  const out = np.zeros(shape, complex ? "complex128" : "float64");
  out.toTypedArray().set(complex ? values : values.filter((_, i) => i % 2 === 0));
  return out.astype(dtype);
}

function indices(shape) {
  return shape.reduce((all, n) => all.flatMap((index) => Array.from({ length: n }, (_, i) => [...index, i])), [[]]);
}

describe("elementwise", () => {
  const shapes = [
    [[1025], [1025]],
    [[16385], []],
    [[70, 131], [131]],
    [
      [70, 131],
      [70, 1],
    ],
    [
      [3, 2100],
      [3, 2100],
    ],
    [
      [2100, 2, 3],
      [2100, 1, 3],
    ],
    [
      [33, 1, 5],
      [1, 67, 1],
    ],
  ];
  test.each(DTYPES)("add over many blocks of %s, in every pair of layouts", (dtype) => {
    for (const [left, right] of shapes) {
      const [a, b] = [sample(left, dtype, 1), sample(right, dtype, 2)];
      const { shape } = np.add(a, b);
      const at = (x) => {
        const values = parts(x);
        const { strides } = np.broadcast_to(x, shape);
        return indices(shape).flatMap((index) => {
          const k = index.reduce((sum, i, axis) => sum + i * strides[axis], 0);
          return [values[2 * k], values[2 * k + 1]];
        });
      };
      const other = at(b);
      const expected = fromParts(
        at(a).map((v, i) => v + other[i]),
        shape,
        dtype,
      );
      for (const [name, x] of layouts(a)) {
        for (const [, y] of layouts(b)) expectArray(np.add(x, y), expected, { label: `${left} ${right} ${name}` });
        const out = LAYOUTS[name](np.zeros(shape, dtype));
        expect(np.add(a, b, { out })).toBe(out);
        expectArray(out, expected);
      }
    }
  });

  test.each([10, 5000])("an out that overlaps an input of %i elements sees a copy of it", (n) => {
    for (const [from, to] of [
      ["1:", ":-1"],
      [":-1", "1:"],
      ["::-1", ":"],
      [":", ":"],
      ["0:1", ":"],
    ]) {
      const x = sample([n]);
      const expected = np.add(x.get(from).copy(), x.get(to).copy());
      expectArray(np.add(x.get(from), x.get(to), { out: x.get(to) }), expected);
    }
    const data = sample([n + 1]).toTypedArray();
    const expected = np.add(data.slice(0, n), 1);
    expectArray(np.add(data.subarray(0, n), 1, { out: np.asarray(data.subarray(1)) }), expected);
  });

  test.each([1, 7, 256, 257])("the direct float64 loops agree with the kernels on %i elements", (n) => {
    const [a, b] = [sample([n + 1], "float64", 1).get("1:"), sample([n], "float64", 2)];
    for (const f of [np.add, np.subtract, np.multiply]) {
      const expected = f(LAYOUTS.reversed(a), b);
      const out = a.copy();
      expectArray(f(a, b), expected);
      expectArray(f(out, b, { out }), expected);
    }
  });

  test("out takes a wider or same-kind dtype, and is untouched by a refusal", () => {
    const out = np.full([2], 7, "int32");
    expectError(() => np.add([1.5, 2], 1, { out }), "TypeError", /^add: out must/);
    expectError(() => np.add([[1n, 2n]], 1n, { out }), "ValueError", /^add: out must have shape \[1, 2\]/);
    expectError(() => np.add(out, 2 ** 31, { out }), "OverflowError", /^add: int32/);
    expect(out.tolist()).toEqual([7, 7]);
    expect(np.add(1n, 2n, { out }).tolist()).toEqual([3, 3]);
  });

  test("64-bit integers keep every bit, in any layout", () => {
    const values = [-1n, 2n ** 62n + 1n, -(2n ** 52n) + 5n, 0x7ff0000000000001n];
    for (const [, x] of layouts(np.asarray([values, values]))) {
      expect(flat(np.multiply(x, 3n)).slice(4)).toEqual(values.map((v) => BigInt.asIntN(64, v * 3n)));
      expect(x.sum().item()).toBe(BigInt.asIntN(64, 2n * values.reduce((a, b) => a + b)));
      expect(x.matmul(x.T).item(0, 1)).toBe(
        BigInt.asIntN(
          64,
          values.reduce((sum, v) => sum + v * v, 0n),
        ),
      );
    }
  });
});

describe("reduction", () => {
  test.each(DTYPES)("sum of %s over every set of axes, in every layout", (dtype) => {
    for (const shape of [[9001], [3, 4500], [4500, 3], [67, 5, 70]]) {
      const x = sample(shape, dtype);
      const values = parts(x);
      const all = indices(shape);
      for (let mask = 0; mask < 2 ** shape.length; mask++) {
        const axis = [...shape.keys()].filter((i) => mask & (1 << i));
        const kept = shape.map((n, i) => (axis.includes(i) ? 1 : n));
        const sums = new Array(2 * kept.reduce((a, b) => a * b)).fill(0);
        for (const [k, index] of all.entries()) {
          const to = index.reduce((sum, i, a) => sum * kept[a] + (i % kept[a]), 0);
          sums[2 * to] += values[2 * k];
          sums[2 * to + 1] += values[2 * k + 1];
        }
        for (const [name, y] of layouts(x)) {
          const label = `${shape} over ${axis}, ${name}`;
          expectArray(np.sum(y, { axis, keepdims: true, dtype }), fromParts(sums, kept, dtype), { label });
          const wide = np.sum(y, { axis, keepdims: true });
          expectArray(wide, fromParts(sums, kept, wide.dtype), { label });
        }
      }
    }
  });

  test("five million float32 tenths add up pairwise, along any axis and when broadcast", () => {
    const tenth = np.asarray(0.1, "float32");
    for (const x of [np.full([5e6, 1], tenth), np.full([5e6, 2], tenth), np.broadcast_to(tenth, [5e6, 3])]) {
      for (const sum of flat(x.sum(0))) expect(Math.abs(sum / 5e5 - 1)).toBeLessThan(1e-6);
    }
  });
});

describe("matmul", () => {
  function reference(a, b) {
    const [[m, k], [, n]] = [a.shape, b.shape];
    const [x, y] = [parts(a), parts(b)];
    const c = new Float64Array(2 * m * n);
    for (let i = 0; i < m; i++) {
      for (let p = 0; p < k; p++) {
        const [re, im] = [x[2 * (i * k + p)], x[2 * (i * k + p) + 1]];
        for (let j = 0, from = 2 * p * n, to = 2 * i * n; j < n; j++, from += 2, to += 2) {
          c[to] += re * y[from] - im * y[from + 1];
          c[to + 1] += re * y[from + 1] + im * y[from];
        }
      }
    }
    return fromParts(c, [m, n], a.dtype);
  }

  test.each(DTYPES)("%s at the edges of tiles, packed blocks and panels", (dtype) => {
    const next = random(7);
    const small = Array.from({ length: 25 }, () => [0, 0, 0].map(() => 1 + Math.floor(next() * 40)));
    const edges = [
      [65, 257, 17],
      [5, 13, 2051],
      [1, 70001, 1],
      [9001, 9, 1],
      [1, 300, 301],
      [301, 300, 1],
      [2, 3, 30001],
    ];
    for (const [m, k, n] of [...small, ...edges]) {
      const [a, b] = [sample([m, k], dtype, 1), sample([k, n], dtype, 2)];
      const expected = reference(a, b);
      for (const [name, lay] of Object.entries(LAYOUTS)) {
        expectArray(np.matmul(lay(a), lay(b)), expected, { label: `${[m, k, n]} ${name}` });
      }
    }
  });

  test.each(NUMERIC)("long broadcast stacks of %s", (dtype) => {
    for (const [left, right] of [
      [
        [2, 1, 3, 3],
        [2500, 3, 3],
      ],
      [
        [2, 2500, 3, 2],
        [2, 5],
      ],
      [
        [2, 40, 17, 15],
        [40, 15, 18],
      ],
    ]) {
      const [a, b] = [sample(left, dtype, 1), sample(right, dtype, 2)];
      const c = np.matmul(a, b);
      const stack = c.shape.slice(0, 2);
      const item = (x, index) => np.broadcast_to(x, [...stack, ...x.shape.slice(-2)]).get(...index);
      for (const index of indices(stack)
        .filter((_, i) => i % 37 === 0)
        .concat([[-1, -1]])) {
        expectArray(c.get(...index), reference(item(a, index), item(b, index)));
      }
    }
  });

  test("a product larger than one workspace", () => {
    const [a, b, v] = [sample([1100, 1200], "float64", 1), sample([1200, 1000], "float64", 2), sample([1000])];
    expectArray(a.matmul(b).matmul(v), a.matmul(b.matmul(v)));
  });

  test("NaN reaches only the results that it belongs to", () => {
    for (const n of [3, 21]) {
      const a = np.ones([n, n]);
      a.set([-1, -1], Number.NaN);
      expect(flat(a.matmul(np.eye(n))).filter(Number.isNaN)).toHaveLength(n);
      expect(flat(np.eye(n).matmul(a)).filter(Number.isNaN)).toHaveLength(n);
    }
  });

  test("out may be an operand", () => {
    const a = sample([20, 20]);
    const expected = a.matmul(a);
    expectArray(np.matmul(a, a, { out: a }), expected);
  });
});

test.each(DTYPES)("%s: closely spaced elements are gathered, whatever the signs of their strides", (dtype) => {
  const x = sample([701, 3, 3], dtype);
  const views = [
    x.get("::-1", 1, 1),
    x.get(":", "::-1", 0),
    x.get("::-2", 2, "::-2").T,
    np.diagonal(x, 0, 1, 2),
    np.broadcast_to(x.get(":", 0, ":1"), [701, 5]),
  ];
  for (const view of views) {
    expectArray(np.maximum(view, view.copy()), view.copy());
    for (const axis of [0, -1])
      expectArray(
        view.sum(axis),
        np.matmul(np.moveaxis(view.copy(), axis, -1), np.ones([view.shape.at(axis)], view.sum().dtype)),
        { tol: 0 },
      );
  }
});

test("a large workspace is right when it is new, and when a loop uses it again", () => {
  const x = np.arange(1.2e6).get("::-1");
  for (let round = 0; round < 3; round++) expectArray(np.argsort(x), x.astype("int64"));
});

test("conversions that go two at a time give what single ones do, at the extremes", () => {
  const sources = [
    np.asarray([-(2 ** 31), -1, 2 ** 31 - 1], "int32"),
    np.asarray([2 ** 32 - 1, 2 ** 31, 1], "uint32"),
    np.asarray([-0, np.nan, 1e-45], "float32"),
    np.asarray([1e300, 1 + 2 ** -24, -1e-320]),
  ];
  for (const x of sources) {
    for (const dtype of ["int64", "uint64", "float32", "float64"])
      expectArray(x.astype(dtype), np.stack([...x].map((one) => one.astype(dtype))));
  }
});
