// Functions with a kernel of their own, against the same result put together from others: every dtype and layout.
import * as np from "ndstack";
import { expect, test } from "vitest";
import { DTYPES, FLOATING, flat, INTEGERS, layouts, NUMERIC, sample } from "../support/arrays.js";
import { expectArray } from "../support/expect.js";

/** Empty, shorter than a vector, odd, and odd over several blocks. */
const LENGTHS = [0, 1, 37, 20011];

/** Vectors from `make`, in every layout and broadcast. */
function vectors(make, lengths = LENGTHS) {
  return lengths.flatMap((n) => [...layouts(make([n])).map(([, x]) => x), np.broadcast_to(make([1]), [n])]);
}

const fractions = (dtype) => (shape) => sample(shape, dtype).multiply(7.123);
const places = (n, limit) => np.arange(BigInt(n)).square().remainder(limit);

test.each([...INTEGERS, "float32", "float64"])("sign of %s", (dtype) => {
  for (const x of vectors((shape) => sample(shape, dtype)))
    expectArray(np.sign(x), x.greater(0).astype(dtype).subtract(x.less(0).astype(dtype)));
});

test.each(["float32", "float64"])("tan and frexp of %s", (dtype) => {
  for (const x of vectors(fractions(dtype))) {
    expectArray(np.tan(x), np.asarray(flat(x).map(Math.tan), dtype), { tol: 4 });
    const [mantissa, exponent] = np.frexp(x);
    expectArray(np.ldexp(mantissa, exponent), x);
    expect(flat(mantissa.abs()).every((m) => m === 0 || (m >= 0.5 && m < 1))).toBe(true);
  }
});

test.each(FLOATING)("round of %s to decimals", (dtype) => {
  for (const x of vectors(fractions(dtype))) {
    for (const part of [np.real, np.imag]) {
      expectArray(part(np.round(x, 2)), np.round(part(x).multiply(100)).divide(100));
      expectArray(part(np.round(x, -1)), np.round(part(x).divide(10)).multiply(10));
    }
  }
});

test.each(INTEGERS)("round of %s to tens", (dtype) => {
  for (const x of vectors((shape) => sample(shape, dtype).multiply(5)))
    expectArray(np.round(x, -1), np.round(x.divide(10)).multiply(10).astype(dtype));
});

test.each(["bool", ...INTEGERS])("bitwise_count and packbits of %s", (dtype) => {
  for (const x of vectors((shape) => sample(shape, dtype))) {
    const ones = flat(x).map((value) => Math.abs(Number(value)).toString(2).replaceAll("0", "").length);
    expectArray(np.bitwise_count(x), np.asarray(ones, "uint8"));
    for (const bitorder of ["big", "little"]) {
      const bits = np.unpackbits(np.packbits(x, { bitorder }), { count: x.size, bitorder });
      expectArray(bits, x.astype("bool").astype("uint8"));
    }
  }
});

test.each(NUMERIC)("accumulate and at of %s equal one call after another", (dtype) => {
  for (const f of [np.add, np.multiply, np.subtract]) {
    for (const x of vectors((shape) => sample(shape, dtype), [0, 1, 21])) {
      const totals = x.copy();
      for (let k = 1; k < x.size; k++) totals.set(k, f(totals.get(k - 1), x.get(k)));
      expectArray(f.accumulate(x, { dtype }), totals);
      // Most of the short target changes, and little of the long one.
      for (const length of [5, 101]) {
        const [start, indices] = [sample([length], dtype, 2), places(x.size, 5)];
        const expected = start.copy();
        for (const [k, at] of flat(indices).entries()) expected.set(at, f(expected.get(at), x.get(k)));
        for (const [label, target] of layouts(start)) {
          f.at(target, indices, x);
          expectArray(target, expected, { label });
        }
      }
    }
  }
});

test.each(DTYPES)("putmask and place on %s", (dtype) => {
  for (const mask of vectors((shape) => sample(shape, "bool", 3), [0, 1, 37])) {
    const start = sample(mask.shape, dtype, 2);
    for (const values of vectors((shape) => sample(shape, dtype), [1, 5, 41])) {
      const repeated = np.resize(values, mask.shape);
      const placed = start.copy();
      placed.set(mask, repeated.get(`:${Number(mask.sum())}`));
      for (const [label, x] of layouts(start)) {
        np.putmask(x, mask, values);
        expectArray(x, np.where(mask, repeated, start), { label });
        np.place(x, mask, values);
        expectArray(x, placed, { label });
      }
    }
  }
});

test("fill_diagonal reads values that overlap the diagonal as they were", () => {
  for (const wrap of [false, true]) {
    const a = np.arange(9).reshape([3, 3]);
    np.fill_diagonal(a, a.diagonal().get("::-1"), wrap);
    expect(flat(a.diagonal())).toEqual([8, 4, 0]);
  }
});
