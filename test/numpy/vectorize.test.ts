import * as np from "ndstack";
import { expect, test, vi } from "vitest";
import { expectArray, expectError } from "../support/expect.js";

test("excluded arguments arrive as they are, and the other options broadcast", () => {
  const pick = (list, k, { times = 1, by = (x) => x } = {}) => by(list[k]) * times;
  const f = np.vectorize({ pyfunc: pick, excluded: new Set([0, "by"]) });
  expectArray(f([4, 9], [1, 0]), np.asarray([9, 4]));
  expectArray(f([4, 9], [1, 0], { by: Math.sqrt, times: [[1], [10]] }), np.asarray([3, 2, 30, 20]).reshape([2, 2]));
  expectArray(np.vectorize((k, table) => table[k], null, null, [1])([1, 2], { 1: 5, 2: 6 }), np.asarray([5, 6]));
  expectArray(np.vectorize((k, a) => k * a.nnz, { excluded: [1] })([1, 2], np.sparse.eye(3)), np.asarray([3, 6]));
  expectError(() => np.vectorize(pick, { excluded: [0.5] }), "TypeError", /position in excluded/);
});

test("each element is computed once, whatever cache says, and doc is kept", () => {
  for (const cache of [false, true]) {
    const twice = vi.fn((x) => 2 * x);
    const f = np.vectorize(twice, { cache, doc: "Doubles." });
    expect([f([1, 2]).tolist(), twice.mock.calls, f.__doc__]).toEqual([[2, 4], [[1], [2]], "Doubles."]);
  }
});

test("several otypes give several results", () => {
  const [whole, rest] = np.vectorize((x) => [Math.floor(x), x % 1], ["int8", "float32"])([1.5, 2.25]);
  expectArray(whole, np.asarray([1, 2], "int8"));
  expectArray(rest, np.asarray([0.5, 0.25], "float32"));
  expectError(() => np.vectorize(Math.abs, ["int8", "int8"])([1]), "ValueError", /list of 2 results/);
});

test("a function may give the same array every time, but not one of another shape", () => {
  const scratch = np.zeros(2);
  const spread = np.vectorize((x) => np.add(x, [0, 1], { out: scratch }), { signature: "()->(n)" });
  expectArray(spread([1, 5]), np.asarray([1, 2, 5, 6]).reshape([2, 2]));
  expectError(() => np.vectorize((n) => np.ones(n), { signature: "()->(n)" })([2, 1]), "ValueError", /lengths 2 and 1/);
  expectError(() => np.vectorize(() => [1])([1]), "ValueError", /result with 0 axes/);
  expectError(() => spread([]), "ValueError", /"n" is unknown/);
  expectError(() => np.vectorize(Math.abs, { signature: "()->()", otypes: ["f4", "f4"] }), "ValueError", /otypes/);
});
