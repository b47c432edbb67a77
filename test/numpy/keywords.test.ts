// What NumPy takes by keyword works by keyword, and errors name the function that was called.
import * as np from "ndstack";
import { expect, test, vi } from "vitest";
import * as numpy from "../../src/numpy/index.js";
import { expectArray, expectError } from "../support/expect.js";
import { replay } from "../support/replay.js";
import { facts } from "./facts.js";

function isRefused(name, keyword) {
  try {
    np[name]({ [keyword]: undefined });
  } catch (error) {
    return error.message.includes("unknown option");
  }
  return false;
}

test("no keyword of NumPy's is an unknown option", () => {
  const refused = Object.keys(numpy)
    .map((name) => [name, (facts.keywords[name]?.match(/\w+/g) ?? []).filter((key) => isRefused(name, key)).join(" ")])
    .filter(([, keywords]) => keywords);
  expect(Object.fromEntries(refused)).toEqual({});
});

test("required parameters go by keyword too", () => {
  expectArray(np.polyfit([0, 1], [1, 1], { deg: 0 }).round(9), np.asarray([1]));
  expectArray(np.percentile([1, 2, 3], { q: 50 }), np.asarray(2));
  expectArray(np.diag({ v: [[1, 2]], k: 1 }), np.asarray([2]));
});

test("an alias, and a function built on others, go by their own names", () => {
  expectError(() => np.concatenate([np.ones(2), np.ones([2, 2])]), "ValueError", /^concatenate: /);
  expectError(() => np.amax([]), "ValueError", /^amax: /);
  expectError(() => np.ptp([]), "ValueError", /^ptp: /);
  expectError(() => np.apply_along_axis(() => np.ptp([]), 0, [1]), "ValueError", /^ptp: /);
});

test("a plain object after a callback's other arguments goes to the callback", () => {
  expectArray(np.apply_along_axis(np.sum, 0, [[1], [2]], { keepdims: true }), np.asarray([[3]]));
  expectArray(np.piecewise([1, 2], [[true, false]], [(x, { by }) => x.multiply(by)], { by: 5 }), np.asarray([5, 0]));
});

test("neither of two outputs is written if one is refused", () => {
  const [first, second] = [np.zeros(2), np.zeros(2, "int8")];
  expectError(() => np.modf([1.5, 2.5], { out: [first, second] }), "TypeError", /^modf: casting/);
  expectArray(first, np.zeros(2));
  const x = np.asarray([7, 9]);
  const [quotient, remainder] = np.divmod(x, 4, x, first);
  expect([quotient === x, remainder === first, x.tolist(), first.tolist()]).toEqual([true, true, [1, 2], [3, 1]]);
});

test("out, where, casting and order of the elementwise functions with loops of their own", () => {
  const x = np.asarray([1.5, -6]);
  const [mantissa, exponent] = [np.ones([2, 2], "float32"), np.ones([2, 2], "int64")];
  np.frexp(x, mantissa, exponent, { where: [[true], [false]] });
  expect([mantissa, exponent].map((y) => y.ravel().tolist())).toEqual([
    [0.75, -0.75, 1, 1],
    [1n, 3n, 1n, 1n],
  ]);
  expect(np.modf(x, { out: [null, exponent], casting: "unsafe" }).map((y) => y.get(1).tolist())).toEqual([
    [0.5, -0],
    [1n, -6n],
  ]);
  expect(np.ldexp(x, 2, np.ones(2), { where: [false, true] }).tolist()).toEqual([1, -24]);
  expect(np.bitwise_count([7n, 8n], exponent).get(1).tolist()).toEqual([3n, 1n]);
  expect(np.divmod(mantissa, 2, { order: "F" }).map((y) => y.strides)).toEqual([
    [1, 2],
    [1, 2],
  ]);
  expect(np.einsum("ij,jk", mantissa, mantissa, { order: "F" }).strides).toEqual([1, 2]);
});

test("frombuffer reads a contiguous array", () => {
  expectArray(np.frombuffer(np.asarray([-1], "int16"), "uint8"), np.asarray([255, 255], "uint8"));
  expectError(() => np.frombuffer(np.arange(4).get("::2")), "TypeError", /contiguous/);
});

test("families of dtypes", () => {
  const pairs = [
    ["int8", np.integer],
    [np.floating, np.inexact],
    ["f4", np.float32],
    [np.number, np.inexact],
    [np.integer, "int64"],
    ["bool", np.number],
  ];
  expect(pairs.map(([a, b]) => np.issubdtype(a, b))).toEqual([true, true, true, false, false, false]);
});

test("the method compress takes its condition by keyword", () => {
  expectArray(np.eye(2).compress({ condition: [false, true], axis: 0 }), np.asarray([[0, 1]]));
});

test("matvec and vecmat take the options of a generalized ufunc", () => {
  const [m, v] = [np.arange(6n).reshape([2, 3]), np.asarray([1n, 10n])];
  expectArray(np.matvec(m, v, { axes: [[1, 0], 0, 0], dtype: "float32" }), np.asarray([30, 41, 52], "float32"));
  expectArray(np.vecmat(v, m.T, { axes: [0, [1, 0], 0] }), np.asarray([30n, 41n, 52n]));
  expectError(() => np.vecmat(v, m, { dtype: "int8", casting: "safe" }), "TypeError", /^vecmat: /);
});

/** Gives each written item the sum of the items that are read, as `walk` does in scripts/fixtures/keywords.py. */
function walk(given, options) {
  const arrays = given.map((x) => x?.copy() ?? null);
  const it = np.nditer(arrays, options);
  const seen = [];
  for (const items of it) {
    const read = items.filter((_, k) => !options.op_flags[k].includes("writeonly"));
    seen.push(
      [
        options.flags.includes("buffered") ? [] : it.multi_index,
        read.map((x) => np.real(x).astype("float64").item()),
      ].flat(),
    );
    const total = read.reduce((sum, x) => sum + Number(np.real(x)), 0);
    for (const x of items) if (x.flags.writeable) x.set([], np.asarray(total).astype(x.dtype));
  }
  return [
    seen.length > 0 ? it.shape : null,
    it.dtypes,
    np.asarray(seen.flat()),
    arrays.map((x, k) => x ?? it.operands[k]),
  ];
}

const BLOCKWISE = {
  product: (a, b) => np.matmul(a, b),
  scaled: (row, by) => row.multiply(by),
  ends: (row) => [row.get(0), row.get("1:")],
};

replay("numpy/keywords", {
  ...np,
  walk,
  blockwise: (name, arrays, options) => np.vectorize(BLOCKWISE[name], options)(...arrays),
});

test("einsum_call gives an ellipsis letters that einsum can follow", () => {
  const [a, b] = [np.arange(24).reshape([2, 3, 4]), np.arange(4)];
  const [operands, steps] = np.einsum_path("...z,z", a, b, { einsum_call: true });
  expect(steps).toEqual([[[1, 0], "z,xyz->xy", ["xy"]]]);
  expectArray(np.einsum(steps[0][1], operands[1], operands[0]), np.matmul(a, b));
});

test.each(["matmul", "matvec", "vecmat"])("%s refuses axis and keepdims, and points to axes", (name) => {
  for (const options of [{ axis: 0 }, { keepdims: true }, { keepdims: false }])
    expectError(
      () => np[name](np.eye(2), np.eye(2), options),
      "TypeError",
      new RegExp(`^${name}: \\w+ is only .* axes`),
    );
});

test("the keywords that only structured dtypes give a meaning", () => {
  expect([np.dtype("f4", true, true), np.dtype("i2", { align: true, copy: false })]).toEqual(["float32", "int16"]);
  expectArray(np.sort([2, 1], -1, null, null), np.asarray([1, 2]));
  expectError(() => np.partition([2, 1], 0, { order: "x" }), "ValueError", /fields/);
});

test("show_config prints only when it is asked to", () => {
  const log = vi.spyOn(console, "log").mockImplementation(() => {});
  const results = [np.show_config(), np.show_config("dicts"), np.show_config({ mode: "stdout" })];
  const printed = log.mock.calls.map(([text]) => JSON.parse(text));
  log.mockRestore();
  expect(results).toEqual([...printed, ...printed, undefined]);
  expectError(() => np.show_config("yaml"), "ValueError", /^show_config: mode/);
});
