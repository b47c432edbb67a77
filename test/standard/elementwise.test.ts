import * as np from "ndstack";
import { expect, test } from "vitest";
import { expectArray, expectError } from "../support/expect.js";

test("the parts of a complex array are views that keep its flag", () => {
  const z = np.zeros([2, 2], "complex64");
  z.T.imag.set([0, 1], 3);
  expect(z.item(1, 0)).toEqual({ re: 0, im: 3 });
  expect(np.real(z.diagonal()).flags.writeable).toBe(false);
});

test("clip refuses a bound that would wrap, before it writes, fused or not", () => {
  const bytes = np.asarray([10, 100, 200], "uint8");
  const fused = np.fuse((x, low, high) => np.clip(x, low, high));
  const computed = np.fuse((x, low, high) => np.clip(x, np.positive(low), np.positive(high)));
  for (const clip of [np.clip, fused, computed]) {
    expectArray(clip(bytes, [-300n, 150n, 0n], [300n, 300n, 20n]), np.asarray([10, 150, 20], "uint8"));
    expectError(() => clip(bytes, [0n, 0n, 300n], [400n], { out: bytes }), "OverflowError", /300 does not fit uint8/);
    expectError(() => clip(bytes, [-5n], [9n, 9n, -1n], { out: bytes }), "OverflowError", /-1 does not fit uint8/);
    expectArray(clip(bytes.astype("uint64"), [-1n], [150n]), np.asarray([10, 100, 150], "uint64"));
  }
  expect(bytes.tolist()).toEqual([10, 100, 200]);
  expectError(() => np.clip([false], null, [-1n]), "OverflowError");
});

// The expected parts are NumPy's.
test.each([
  ["exp", 1430, 5e-324, 5.43117477420859e297],
  ["exp", 2000, 5e-324, Infinity],
  ["cosh", 705, 1.5e-323, 1.1155413107810683e-17],
  ["cosh", 710, 5e-324, 5.518700334748251e-16],
  ["cosh", -1425, 1e-315, -3.703451962695606e303],
  ["sinh", 1430, 5e-324, 2.715587387104295e297],
  ["sinh", 2000, 5e-324, Infinity],
])("%s of %d + %dj keeps its subnormal angle", (name, re, im, expected) => {
  const part = np[name](np.asarray(np.complex(re, im))).item().im;
  if (Number.isFinite(expected)) expect(part / expected).toBeCloseTo(1, 14);
  else expect(part).toBe(expected);
});
