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
