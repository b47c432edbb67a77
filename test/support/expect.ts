// Assertions on arrays and errors.
import * as np from "ndstack";
import { expect } from "vitest";

const EPSILON = { float32: 2 ** -23, complex64: 2 ** -23, float64: 2 ** -52, complex128: 2 ** -52 };

/**
 * Same dtype, shape and elements, with the sign of zero. `tol` instead allows floats an error of that many epsilons
 * of the largest finite expected magnitude.
 */
export function expectArray(actual, expected, { tol = undefined, label = "" } = {}) {
  expect(actual, label).toBeInstanceOf(np.NDArray);
  expect([actual.dtype, actual.shape], label).toEqual([expected.dtype, expected.shape]);
  const got = actual.copy().toTypedArray();
  const wanted = expected.copy().toTypedArray();
  const inexact = tol !== undefined && expected.dtype in EPSILON;
  const scale = inexact ? wanted.reduce((max, v) => (Number.isFinite(v) ? Math.max(max, Math.abs(v)) : max), 0) : 0;
  const close = (a, b) => Object.is(a, b) || (inexact && Math.abs(a - b) <= tol * EPSILON[expected.dtype] * scale);
  const at = got.findIndex((value, i) => !close(value, wanted[i]));
  if (at >= 0)
    expect.fail(`${label}\nvalue ${at} is ${got[at]}, not ${wanted[at]}\nactual:\n${actual}\nexpected:\n${expected}`);
}

/** `call` throws an error of exactly that name, whose message matches. */
export function expectError(call, name, message = /./, label = "") {
  let thrown = { name: "no error", message: "" };
  try {
    call();
  } catch (error) {
    thrown = error;
  }
  expect(thrown.name, `${label} ${thrown.message}`).toBe(name);
  expect(thrown.message, label).toMatch(message);
}
