import * as np from "ndstack";
import { expect, test } from "vitest";
import { DTYPES, layouts, sample } from "../support/arrays.js";
import { expectError } from "../support/expect.js";

const { assert_allclose, assert_array_equal } = np.testing;

test.each(DTYPES)("%s: equal arrays pass, and one changed element is found", (dtype) => {
  const x = sample([3, 4], dtype);
  for (const [, y] of layouts(x)) {
    for (const check of [assert_allclose, assert_array_equal]) expect(check(y, x)).toBeUndefined();
    y.set([2, 1], np.logical_not(x.get(2, 1)));
    for (const check of [assert_allclose, assert_array_equal])
      expectError(() => check(y, x), "AssertionError", /1 \/ 12 .*\nWorst element at \[2, 1\]/);
  }
});

test("the worst element is the one furthest beyond its tolerance", () => {
  expectError(
    () => assert_allclose([1005, 2, 3.5], [1000, 2.1, 3], { rtol: 0.01, err_msg: "weights" }),
    "AssertionError",
    /^assert_allclose: .*rtol=0.01, atol=0\nweights\nMismatched elements: 2 \/ 3 \(66.7%\)\nWorst element at \[2\]: actual 3.5, desired 3.0\nAbsolute difference 0.5,/,
  );
  expectError(() => assert_allclose([9, np.nan], [1, 1]), "AssertionError", /at \[1\]: actual nan/);
  expectError(() => assert_array_equal([2n ** 62n + 1n], [2n ** 62n]), "AssertionError", /Absolute difference 1,/);
});

test("NaN, infinities, scalars, shapes and strictness", () => {
  expect(assert_array_equal([np.nan, np.inf], [np.nan, np.inf])).toBeUndefined();
  expect(assert_allclose(np.ones([2, 2]), 1 + 1e-9)).toBeUndefined();
  expectError(() => assert_allclose([np.nan], [np.nan], { equal_nan: false }), "AssertionError");
  expectError(() => assert_allclose([np.inf], [-np.inf]), "AssertionError");
  expectError(() => assert_array_equal([1, 1], [1]), "AssertionError", /Shapes differ: \[2\] and \[1\]/);
  expectError(() => assert_array_equal([1], [1n], { strict: true }), "AssertionError", /Dtypes differ/);
});
