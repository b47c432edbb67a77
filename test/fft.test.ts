import * as np from "ndstack";
import { expect, test } from "vitest";
import { FLOATING, layouts } from "./support/arrays.js";
import { expectArray } from "./support/expect.js";
import { noise } from "./support/matrices.js";

const { fft } = np;

/** Terms `ks` of the transform, by its definition. */
function direct(x, ks) {
  const turns = np.arange(x.size).multiply(np.asarray(ks).get(":", null)).remainder(x.size).divide(x.size);
  return np
    .exp(turns.multiply(np.complex(0, -2 * Math.PI)))
    .multiply(x)
    .sum(1);
}

test("every short length, and long ones with large primes, agree with the definition", () => {
  for (const n of [
    ...Array.from({ length: 140 }, (_, i) => i + 1),
    961,
    6 * 127,
    113 * 127,
    3125,
    4096,
    2 * 10007,
    65537,
  ]) {
    const x = noise([n], "complex128", n);
    const ks = Array.from({ length: Math.min(n, 24) }, (_, i) => Math.floor((i * n) / Math.min(n, 24)));
    const spectrum = fft.fft(x);
    expectArray(np.take(spectrum, ks), direct(x, ks), { tol: 32, label: `${n}` });
    expectArray(fft.ifft(spectrum), x, { tol: 32 });
    expectArray(fft.rfft(x.real), fft.fft(x.real).get(`:${Math.floor(n / 2) + 1}`), { tol: 32 });
    expectArray(fft.irfft(fft.rfft(x.real), n), x.real, { tol: 32 });
  }
});

test.each(FLOATING)("stacks of %s keep their precision, along any axis and in any layout", (dtype) => {
  for (const [, x] of layouts(noise([37, 300, 6], dtype))) {
    const [forward, inverse] = dtype.startsWith("float") ? [fft.rfftn, fft.irfftn] : [fft.fftn, fft.ifftn];
    expectArray(inverse(forward(x)), x, { tol: 32 });
    expectArray(fft.fft(x, { axis: 0 }).get(":", -1, 2), fft.fft(x.get(":", -1, 2)));
    expect(fft.fft(x).dtype).toBe(np.result_type(dtype, "complex64"));
  }
});
