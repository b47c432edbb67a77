import { inspect } from "node:util";
import * as np from "ndstack";
import { afterEach, expect, test } from "vitest";
import { expectError } from "../support/expect.js";
import { replay } from "../support/replay.js";

const defaults = np.get_printoptions();
afterEach(() => np.set_printoptions(defaults));

replay("numpy/print-options", {
  array2string: np.array2string,
  shown: (x, options = {}) => np.printoptions(options, () => [x.toString(), inspect(x)]),
});

test("the options start as NumPy's, and may be set in its order", () => {
  expect(defaults).toEqual({
    precision: 8,
    threshold: 1000,
    edgeitems: 3,
    linewidth: 75,
    suppress: false,
    nanstr: "nan",
    infstr: "inf",
    formatter: null,
    sign: "-",
    floatmode: "maxprec",
    legacy: false,
    override_repr: null,
  });
  np.set_printoptions(2, null, null, null, null, "?", "oo", { bool: String }, "+", "unique", { legacy: "1.25" });
  const set = { precision: 2, nanstr: "?", infstr: "oo", sign: "+", floatmode: "unique", legacy: "1.25" };
  expect(np.get_printoptions()).toEqual({ ...defaults, ...set, formatter: { bool: String } });
  expect(np.array2string([1 / 3, -np.inf], { floatmode: "maxprec" })).toBe("[+0.33   -oo]");
});

test("the most specific entry of a formatter spells each dtype", () => {
  const arrays = ["bool", "uint8", "int64", "float32", "complex128"].map((dtype) => np.ones(1, dtype));
  const spelt = (keys) => {
    const formatter = Object.fromEntries(keys.split(" ").map((key) => [key, () => key]));
    return arrays.map((x) => np.array2string(x, { formatter })).join("");
  };
  expect(spelt("all")).toBe("[all][all][all][all][all]");
  expect(spelt("int_kind float_kind complex_kind all")).toBe("[all][int_kind][int_kind][float_kind][complex_kind]");
  expect(spelt("bool int int_kind float float_kind complexfloat complex_kind")).toBe(
    "[bool][int][int][float][complexfloat]",
  );
  expect(spelt("longfloat str_kind")).toBe("[ True][1][1][1.][1.+0.j]");
});

test("a formatter gets the elements that are shown, but not that of a 0-d array's str", () => {
  np.set_printoptions({ formatter: { float: (x) => `<${x}>`, all: null }, threshold: 4, edgeitems: 1 });
  expect(inspect(np.arange(9))).toBe("array([<0>, ..., <8>], shape=(9,))");
  expect([np.array_str(2), np.array_repr(2)]).toEqual(["2.0", "array(<2>)"]);
  expect(np.array2string([2], { formatter: {} })).toBe("[2.]");
});

test("every setting resets formatter and override_repr, and printoptions puts them back", () => {
  const x = np.ones(2);
  const shown = () => [x.toString(), inspect(x), np.array_repr(x)];
  const [plain, custom] = [
    ["[1. 1.]", "array([1., 1.])", "array([1., 1.])"],
    ["[? ?]", "2 floats", "2 floats"],
  ];
  np.set_printoptions({ formatter: { all: () => "?" }, override_repr: (a) => `${a.size} floats` });
  expect([shown(), np.printoptions({ precision: 3 }, shown), shown()]).toEqual([custom, plain, custom]);
  np.set_printoptions({ precision: 3 });
  expect(shown()).toEqual(plain);
});

test.each([
  [{ legacy: "1.13" }, "ValueError", /legacy, unless it is false, must be one of "1.21", /],
  [{ legacy: true }, "ValueError", /legacy/],
  [{ sign: "*" }, "ValueError", /sign must be/],
  [{ floatmode: "exact" }, "ValueError", /floatmode must be/],
  [{ precision: 51 }, "ValueError", /at most 50/],
  [{ nanstr: 0 }, "TypeError", /nanstr must be a string/],
  [{ formatter: String }, "TypeError", /object of functions/],
  [{ formatter: { flaot: String } }, "TypeError", /did you mean "float"/],
  [{ formatter: { float: "%f" } }, "TypeError", /formatter.float must be a function/],
  [{ override_repr: "x" }, "TypeError", /override_repr must be a function/],
])("%o is refused, and changes nothing", (options, kind, message) => {
  expectError(() => np.set_printoptions({ linewidth: 5, ...options }), kind, message);
  expect([np.get_printoptions(), np.ones(3).toString()]).toEqual([defaults, "[1. 1. 1.]"]);
});

test("the user's functions must give text", () => {
  expectError(
    () => np.array2string([1], { formatter: { all: (x) => x } }),
    "TypeError",
    /^array2string: the result of/,
  );
  expectError(() => np.array2string([1], { formatter: { all: () => "a\nb" } }), "ValueError", /one line/);
  np.set_printoptions({ override_repr: () => 1 });
  expectError(() => np.array_repr([1]), "TypeError", /result of override_repr must be a string/);
});
