import fc from "fast-check";
import * as np from "ndstack";
import { expect, test } from "vitest";
import { DTYPES, flat, layouts, sample } from "../support/arrays.js";
import { expectArray, expectError } from "../support/expect.js";

const UNARY = "negative abs exp sqrt square isnan logical_not floor sign conj cbrt".split(" ");
const BINARY = "add subtract multiply divide maximum less equal bitwise_xor remainder hypot fmin".split(" ");

/** An expression, as a function of the list of arguments. */
const { expression } = fc.letrec((tie) => ({
  expression: fc.oneof(
    { maxDepth: 4 },
    fc.nat(2).map((k) => (args) => args[k]),
    fc.tuple(fc.constantFrom(...UNARY), tie("expression")).map(
      ([name, x]) =>
        (args) =>
          np[name](x(args)),
    ),
    fc.tuple(fc.constantFrom(...BINARY), tie("expression"), tie("expression")).map(
      ([name, x, y]) =>
        (args) =>
          np[name](x(args), y(args)),
    ),
    fc.tuple(fc.constantFrom(...BINARY), fc.constantFrom(2, 0.5, 300n, true), tie("expression")).map(
      ([name, c, x]) =>
        (args) =>
          np[name](c, x(args)),
    ),
    fc.tuple(tie("expression"), tie("expression")).map(
      ([x, y]) =>
        (args) =>
          np.where(x(args), y(args), 3),
    ),
    fc.tuple(tie("expression"), fc.constantFrom(...DTYPES)).map(
      ([x, dtype]) =>
        (args) =>
          x(args).astype(dtype),
    ),
    tie("expression").map((x) => (args) => np.clip(x(args), { min: 1, max: args[1] })),
  ),
}));

function outcome(call) {
  try {
    return call();
  } catch (error) {
    return error;
  }
}

test("any chain gives exactly what its calls give, or their kind of error", () => {
  let compared = 0;
  const dtypes = fc.array(fc.constantFrom(...DTYPES.filter((dtype) => dtype !== "uint64")), {
    minLength: 3,
    maxLength: 3,
  });
  fc.assert(
    fc.property(
      expression,
      dtypes,
      fc.nat(3),
      fc.constantFrom([3, 5], [0, 5], [3, 1501]),
      (chain, types, layout, shape) => {
        const args = [shape, shape.slice(1), []].map((dims, k) => layouts(sample(dims, types[k], k))[layout][1]);
        const expected = outcome(() => chain(args));
        const fused = np.fuse((...given) => chain(given));
        // The second call replays what the first traced.
        for (const actual of [outcome(() => fused(...args)), outcome(() => fused(...args))]) {
          if (expected instanceof Error) expect(actual.name).toBe(expected.name);
          else if (!/cannot fuse .*uint64/.test(actual.message)) {
            expectArray(actual, expected);
            compared++;
          }
        }
      },
    ),
    { seed: 7, numRuns: 600 },
  );
  expect(compared).toBeGreaterThan(600);
});

test.each(["sum", "prod", "mean", "max", "min", "all", "any"])("a final %s, over any axes", (name) => {
  for (const dtype of ["int8", "float32", "float64", "complex128"]) {
    for (const [, a] of layouts(sample([7, 900], dtype))) {
      for (const options of [{}, { axis: 0 }, { axis: -1, keepdims: true }]) {
        const g = (x, y) => np[name](x.multiply(y).abs().sign(), options);
        const b = sample([900], dtype, 2);
        expectArray(np.fuse(g)(a, b), g(a, b), { tol: 4 });
      }
    }
  }
});

test("a reduction in the middle ends one pass and starts another", () => {
  const softmax = (z) => {
    const e = z.subtract(z.max(1, { keepdims: true })).exp();
    return e.divide(e.sum(1, { keepdims: true }));
  };
  expectArray(np.fuse(softmax)(sample([4, 9])), softmax(sample([4, 9])), { tol: 4 });
});

test("it traces once for each combination of dtypes, and scalars stay weak and variable", () => {
  const seen = [];
  const scale = np.fuse((x, k) => {
    seen.push(x.dtype);
    return x.multiply(k);
  });
  const x = np.asarray([1, 2], "int8");
  expectArray(scale(x, 2), x.multiply(2));
  expectArray(scale(np.tile(x, [2, 1]), 3), np.tile(x, [2, 1]).multiply(3));
  expectArray(scale(x, 0.5), x.multiply(0.5));
  expectArray(scale([1, 2], 2), np.asarray([2, 4]));
  expect(seen).toEqual(["int8", "int8", "float64"]);
  expectError(() => scale(x, 1000), "OverflowError", /^multiply: /);
});

test("out may overlap an input, and a result is never an input", () => {
  const a = np.asarray([
    [1, 10],
    [100, 1000],
  ]);
  expect(np.shares_memory(np.fuse((x) => x)(a), a)).toBe(false);
  expect(np.fuse((x, y) => x.add(y).add(1))(a, a.T, { out: a })).toBe(a);
  expect(flat(a)).toEqual([3, 111, 111, 2001]);
});

test("what cannot be fused says so", () => {
  const x = sample([2, 2], "int32");
  const refused = [
    (a) => np.matmul(a, a),
    (a) => np.sort(a),
    (a) => a.T,
    (a) => a.real,
    (a) => a.get(0),
    (a) => a.reshape([4]),
    (a) => a * 2,
    (a) => np.zeros(a.shape),
    (a) => np.add(a, 1, { out: x }),
    (a) => a.pow(a.abs()),
    (a) => np.where(a),
    (a) => a.sum({ initial: 1 }),
    (a) => np.stack([a, a]),
    (a) => a.add(np.sparse.eye(2)),
  ];
  for (const f of refused) expectError(() => np.fuse(f)(x), "TypeError", /cannot fuse/, String(f));
  expectError(() => np.fuse((a) => [a, a])(x), "TypeError", /must return one array/);
  expectError(() => np.fuse((a, b) => a.pow(b))(x, x), "ValueError", /^pow: integers need exponents/);
  expectError(() => np.fuse((a, b) => a.add(b))(x, [1, 2, 3]), "ValueError", /do not broadcast/);
  expectError(
    () =>
      np.fuse((a) =>
        np
          .arange(200)
          .tolist()
          .reduce((total, k) => total.add(k), a),
      )(x),
    "ValueError",
    /at most 100/,
  );
  const kept = [];
  np.fuse((a) => {
    kept.push(a);
    return a.abs();
  })(x);
  expectError(() => np.abs(kept[0]), "TypeError", /outlived/);
  expectArray(x, sample([2, 2], "int32"));
});
