import * as np from "ndstack";
import { afterEach, expect, test, vi } from "vitest";
import { WATCHED } from "../../src/numpy/errstate/watched.js";
import recorded from "../fixtures/numpy/floating-errors.json";
import { expectArray, expectError } from "../support/expect.js";

afterEach(() => {
  np.seterr("ignore");
  vi.restoreAllMocks();
});

/** NumPy's flags for the errors that `work` meets. */
function flagsOf(work) {
  let flags = 0;
  const call = (_, flag) => {
    flags |= flag;
  };
  np.errstate({ all: "call", call }, work);
  return flags;
}

const raising = (work) => () => np.errstate({ all: "raise" }, work);

test.each(Object.entries(recorded.elementwise))(
  "elementwise functions of %s signal what NumPy's do",
  (dtype, { values, signals }) => {
    const arrays = values.map((value) => np.asarray([Number(value)], dtype));
    const wrong = Object.entries(signals).flatMap(([name, digits]) => {
      const calls = np[name].nin === 1 ? arrays.map((x) => [x]) : arrays.flatMap((a) => arrays.map((b) => [a, b]));
      return calls.flatMap((operands, k) => {
        const got = flagsOf(() => np[name](...operands)).toString(16);
        return got === digits[k] ? [] : [`${name}(${operands}) gives ${got}, not ${digits[k]}`];
      });
    });
    expect(wrong).toEqual([]);
  },
);

test("where NumPy signals that a sum or product is too large, so do we", () => {
  const { inputs, calls } = recorded.totals;
  const run = (call, scale) =>
    new Function("np", ...Object.keys(inputs), `return np.${call}`)(
      np,
      ...Object.values(inputs).map((values) => np.multiply(values, scale)),
    );
  const all = calls.split(" | ");
  expect(all.filter((call) => flagsOf(() => run(call, 1)) !== 0)).toEqual([]);
  expect(all.filter((call) => flagsOf(() => run(call, 1.7e308)) === 0)).toEqual([]);
});

test("every watched name is a function's", () => {
  const names = Object.values(WATCHED).flatMap((list) => list.split(/\s+/));
  const find = (name) => name.split(".").reduce((owner, key) => owner[key || "add"], np);
  expect(names.filter((name) => typeof find(name) !== "function")).toEqual([]);
});

test("raise throws a FloatingPointError, and leaves out as it was", () => {
  const out = np.ones(2);
  expectError(
    raising(() => np.divide([1, 2], [1, 0], { out })),
    "FloatingPointError",
    /^divide: divide by zero encountered in divide$/,
  );
  expectError(
    raising(() => np.cumsum([1e308, 1e308], { out })),
    "FloatingPointError",
    /^cumsum: overflow/,
  );
  expectError(
    raising(() => np.add.at(out, [0, 0], 1e308)),
    "FloatingPointError",
    /^add.at: overflow/,
  );
  expectArray(out, np.ones(2));
  expect(raising(() => np.sqrt(-1))).toThrow(np.FloatingPointError);
});

test("a call that meets no error has its usual effect, once", () => {
  const x = np.asarray([1, 2]);
  np.seterr({ all: "raise" });
  expect(np.cumsum(x, { out: x })).toBe(x);
  np.add.at(x, [0], 1);
  np.add(x, 1, { out: x });
  expect(x.tolist()).toEqual([3, 4]);
});

test("elements that where leaves out do not count", () => {
  const b = np.asarray([0, 2]);
  expect(raising(() => np.divide(1, b, { where: b.not_equal(0) }))().tolist()).toEqual([0, 0.5]);
  expect(flagsOf(() => np.divide(1, b, { where: b.equal(0) }))).toBe(1);
});

test.each([
  ["sum", () => np.sum([1e308, 1e308]), 2],
  ["a sum of an infinity", () => np.sum([Infinity, 1]), 0],
  [
    "a sum beside a line with NaN",
    () =>
      np.sum(
        [
          [NaN, 1],
          [Infinity, -Infinity],
        ],
        1,
      ),
    8,
  ],
  [
    "add.reduce beside a line with NaN",
    () =>
      np.add.reduce([
        [NaN, Infinity],
        [1, -Infinity],
      ]),
    8,
  ],
  ["nansum beside NaN", () => np.nansum([NaN, 1e308, 1e308]), 2],
  ["NaN deep in a list", () => np.diff([[[1]]], { prepend: [[[NaN]]] }), 0],
  ["NaN in a typed array", () => np.gradient([1, 2], Float64Array.of(0, NaN)), 0],
  ["NaN in a polynomial", () => np.polyval(np.poly1d([NaN, 1]), 1), 0],
  ["NaN in a sum of polynomials", () => np.polyadd([NaN, 1], [1]), 0],
  ["a sum of a 0-d array along its axis 0", () => np.sum(1, 0), 0],
  [
    "a median beside a line with an infinity",
    () =>
      np.median(
        [
          [Infinity, 1.6e308],
          [Infinity, 1.7e308],
        ],
        0,
      ),
    2,
  ],
  ["ldexp of float32", () => np.ldexp(np.ones(1, "float32"), 200), 2],
  ["an empty mean", () => np.mean([]), 8],
  ["inner", () => np.inner([1e200], [1e200]), 2],
  ["a sum in a formula", () => np.evaluate`sum(${[1e308, 1e308]})`, 2],
  ["isclose in a formula", () => np.evaluate`isclose(${[Infinity]}, ${[Infinity]})`, 0],
  ["a callback", () => np.apply_along_axis((x) => np.log(x), 0, [0]), 1],
  ["divide.outer", () => np.divide.outer([1], [0]), 1],
  ["a method", () => np.zeros(1).log(), 1],
  ["an alias", () => np.arcsin(2), 8],
  ["divmod", () => np.divmod([1n], 0), 1],
  ["NaN as an integer", () => np.astype([NaN], "int32"), 8],
  ["a float that wraps", () => np.astype([300], "uint8"), 0],
  ["a narrower float", () => np.astype([1e300], "float32"), 2],
  ["a narrower out", () => np.add([1e300], 1, { out: np.zeros(1, "float32") }), 2],
  ["a step of a fused function", () => np.fuse((x) => np.exp(np.log(x)))([0]), 1],
  ["a step of a formula", () => np.evaluate`1 / (1 + exp(${np.asarray([1000])}))`, 2],
])("%s", (_, work, flags) => expect(flagsOf(work)).toBe(flags));

test("what the library computes on the way to a sound result is not reported", () => {
  const x = np.asarray([1, Infinity]);
  const calls = [
    () => np.isclose(x, x),
    () => np.testing.assert_allclose(x, x),
    () => np.sinc([0]),
    () => np.linspace(0, 1, 1),
    () => np.modf(x),
    () => np.var([1, 1]),
    () => np.nanmean([1, NaN]),
    () => np.linalg.norm([0, 0]),
    () => np.random.default_rng(0).choice(3, { p: [0, 0, 1] }),
    () => String(np.asarray([0, 1e-300, Infinity])),
  ];
  expect(calls.map(flagsOf)).toEqual(calls.map(() => 0));
});

test("warn and print write to the console, and go on", () => {
  const [warn, log] = ["warn", "log"].map((name) => vi.spyOn(console, name).mockImplementation(() => {}));
  const result = np.errstate({ divide: "warn", invalid: "print" }, () => np.divide([1, 0], 0));
  expect(result.tolist()).toEqual([Infinity, NaN]);
  expect(warn.mock.calls).toEqual([["RuntimeWarning: divide by zero encountered in divide"]]);
  expect(log.mock.calls).toEqual([["Warning: invalid value encountered in divide"]]);
});

test("modes nest, and come back after an error", () => {
  const quiet = { divide: "ignore", over: "ignore", under: "ignore", invalid: "ignore" };
  expect(np.seterr({ all: "raise", under: "ignore" })).toEqual(quiet);
  expect(np.errstate({ divide: "ignore" }, () => np.log(0)).item()).toBe(-Infinity);
  expect(() => np.errstate({ divide: "ignore" }, () => np.log(-1))).toThrow(/invalid value/);
  expect(np.geterr()).toEqual({ divide: "raise", over: "raise", under: "ignore", invalid: "raise" });
});

test("a mode that cannot be honoured is refused", () => {
  expectError(() => np.seterr({ divide: "log" }), "ValueError", /^seterr: divide must be one of/);
  expectError(() => np.errstate({ overflow: "raise" }, () => 0), "TypeError", /did you mean "over"/);
  expectError(() => np.errstate({ all: "raise" }), "TypeError", /^errstate: body must be a function/);
  expectError(() => np.errstate({ all: "raise" }, async () => 0), "TypeError", /synchronous/);
  expectError(() => np.errstate({ all: "call" }, () => np.log(0)), "ValueError", /seterrcall/);
  const handler = () => {};
  expect([np.seterrcall(handler), np.geterrcall(), np.seterrcall(null)]).toEqual([null, handler, handler]);
});
