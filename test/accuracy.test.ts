// The elementary functions against values rounded from long double, over the whole range.
import * as np from "ndstack";
import { expect, test } from "vitest";
import { loadFixture } from "./support/replay.js";

const { cases, decode } = loadFixture("accuracy");

/** The gap between floats at `size`. */
function ulp(size, dtype) {
  const { eps, smallest_normal } = np.finfo(dtype);
  return eps * 2 ** Math.floor(Math.log2(Math.max(size, smallest_normal)));
}

test.each(["sin", "cos", "tan"])("%s is right in every binade, near multiples of π/2 and between them", (fn) => {
  const xs = Array.from({ length: 40000 }, (_, i) => (i % 3 ? Math.PI / 2 : -1) * Math.floor(2 ** (i / 1000)));
  const errors = np[fn](xs)
    .tolist()
    .map((y, i) => Math.abs(y - Math[fn](xs[i])) / ulp(Math.abs(y), "float64"));
  expect(Math.max(...errors)).toBeLessThanOrEqual(4);
  expect(np[fn]([np.complex(2488546.6470954292, 0)]).item().re / Math[fn](2488546.6470954292)).toBeCloseTo(1, 14);
});

test.each(cases.map((c) => [c.fn, c.args[0].dtype, c]))("%s of %s is within 4 ulp", (fn, dtype, { args, result }) => {
  const x = decode(args[0]);
  const actual = np[fn](x).toTypedArray();
  const { values } = result;
  const pairs = result.dtype.startsWith("complex");
  // A complex result is measured against its larger part.
  const size = (i) =>
    Math.max(...(pairs ? [i, i ^ 1] : [i]).map((k) => (Number.isFinite(values[k]) ? Math.abs(values[k]) : 0)));
  const errors = Array.from(values, (value, i) =>
    Object.is(value, actual[i]) ? 0 : Math.abs(value - actual[i]) / ulp(size(i), dtype),
  );
  const bad = errors.findIndex((error) => !(error <= 4));
  expect(bad < 0 ? "" : `${x.get(pairs ? bad >> 1 : bad)} gave ${actual[bad]}, not ${values[bad]}`).toBe("");
});
