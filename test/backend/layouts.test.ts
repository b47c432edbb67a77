// The loops that loops.test.ts checks on contiguous input must give the same on any other layout.
import * as np from "ndstack";
import { expect, test } from "vitest";
import { DTYPES, layouts, sample } from "../support/arrays.js";
import { expectArray } from "../support/expect.js";

const [ANY, ORDERED, NUMERIC, INTEGER] = [/./, /^(?!complex)/, /^(?!bool)/, /int/];

/** Each call, with the dtypes that it takes. Its operands are matrices of one shape. */
const CALLS = {
  square: [NUMERIC, (x) => np.pow(x, 2)],
  pow: [NUMERIC, (x, y) => np.pow(x, np.abs(y))],
  "pow of a half": [/float/, (x) => np.pow(x, 1.5)],
  shifts: [INTEGER, (x) => [np.bitwise_left_shift(x, 3), np.bitwise_right_shift(x, 2)]],
  abs: [NUMERIC, (x) => np.abs(x)],
  where: [ANY, (x, y) => np.where(x, x, y)],
  truth: [ANY, (x) => [np.any(x, 1), np.all(x, 1), np.any(x, 0), np.all(x)]],
  extremes: [ORDERED, (x) => [np.max(x, { axis: 1, initial: 0 }), np.min(x, { axis: 0, initial: 1 })]],
  "places of extremes": [ORDERED, (x) => (x.shape[1] > 0 ? [np.argmax(x, 1), np.argmin(x, 1)] : [])],
  sorts: [ORDERED, (x) => [np.sort(x), np.sort(x, { axis: 0, descending: true }), np.argsort(x)]],
  searches: [ORDERED, (x, y) => ["left", "right"].map((side) => np.searchsorted(np.sort(y.ravel()), x, side))],
  histogram: [/int|float/, (x) => [...np.histogram(x, { bins: 7, range: [-3, 8] })]],
  unique: [ANY, (x) => [...np.unique_all(x)]],
};

/** Values with NaN and both zeros, where the dtype has them. */
function values(shape, dtype, seed) {
  const x = sample(shape, dtype, seed);
  return dtype.startsWith("float") ? np.where(x.equal(9), Number.NaN, np.where(x.equal(-9), -0, x)) : x;
}

/** Pairs of a view and a contiguous array with its values. */
function views(shape, dtype, seed) {
  const whole = values(shape, dtype, seed);
  const repeated = [":1", ":"].map((rows, k) => np.broadcast_to(whole.get(rows, k ? ":1" : ":"), shape));
  return [...layouts(whole).map(([, x]) => x), ...repeated].map((x) => [x, x.copy()]);
}

test.each(DTYPES)("powers, extremes, sorts, searches and selections of %s ignore the layout", (dtype) => {
  const calls = Object.entries(CALLS).filter(([, [dtypes]]) => dtypes.test(dtype));
  for (const shape of [
    [0, 5],
    [3, 0],
    [1, 1],
    [3, 17],
    [2, 67],
    [35, 3],
  ]) {
    const [firsts, seconds] = [views(shape, dtype, 1), views(shape, dtype, 2)];
    for (const [k, [x, plainX]] of firsts.entries()) {
      const [y, plainY] = seconds[(k + 2) % seconds.length];
      for (const [name, [, call]] of calls) {
        const [got, expected] = [[call(x, y)].flat(), [call(plainX, plainY)].flat()];
        expect(got.length).toBe(expected.length);
        for (const [i, result] of got.entries())
          expectArray(result, expected[i], { label: `${name} of shape ${shape} with strides ${x.strides}` });
      }
    }
  }
});

test.each(DTYPES.filter((dtype) => ORDERED.test(dtype)))("those of no elements of %s have NumPy's results", (dtype) => {
  const x = np.zeros([3, 0], dtype);
  expect([np.sort(x), np.argsort(x), np.where(x, x, x), np.searchsorted([1], x)].map(({ shape }) => shape)).toEqual(
    new Array(4).fill([3, 0]),
  );
  expect([np.any(x, 1).tolist(), np.all(x, 1).tolist()]).toEqual([Array(3).fill(false), Array(3).fill(true)]);
  expect(np.searchsorted(x.get(0), [1, 0]).tolist()).toEqual([0n, 0n]);
  expect(() => np.argmax(x, 1)).toThrow(np.ValueError);
});
