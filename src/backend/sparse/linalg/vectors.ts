// The vector loops of the sparse solvers. A vector is a Float64Array, in which a complex element takes two places.
import { operation } from "../../operation.js";

/** The size of element `i`. For a complex one it is `|re| + |im|`, which is cheaper than the modulus and as good for comparing. */
export function sizeAt(x: Float64Array, i: number, complex: boolean): number {
  return complex ? Math.abs(x[2 * i]) + Math.abs(x[2 * i + 1]) : Math.abs(x[i]);
}

/** The real part of the inner product of two vectors, real or complex. */
export const realDot = /* @__PURE__ */ operation("realDot", (x: Float64Array, y: Float64Array): number => {
  const n = x.length;
  let s0 = 0;
  let s1 = 0;
  let s2 = 0;
  let s3 = 0;
  let i = 0;
  for (; i + 3 < n; i += 4) {
    s0 += x[i] * y[i];
    s1 += x[i + 1] * y[i + 1];
    s2 += x[i + 2] * y[i + 2];
    s3 += x[i + 3] * y[i + 3];
  }
  for (; i < n; i++) s0 += x[i] * y[i];
  return s0 + s1 + (s2 + s3);
});

/** The largest magnitude of a real or imaginary part, or NaN if one is NaN. */
export const largestPart = /* @__PURE__ */ operation("largestPart", (x: Float64Array): number => {
  let largest = 0;
  for (let i = 0; i < x.length; i++) {
    const size = Math.abs(x[i]);
    if (size <= largest) continue;
    if (Number.isNaN(size)) return size;
    largest = size;
  }
  return largest;
});

/** Multiplies `x` by a real number, in place. */
export const scaleVector = /* @__PURE__ */ operation("scaleVector", (x: Float64Array, factor: number): Float64Array => {
  for (let i = 0; i < x.length; i++) x[i] *= factor;
  return x;
});

/** `y = alpha x + beta y`, for real factors. */
export const blend = /* @__PURE__ */ operation(
  "blend",
  (alpha: number, x: Float64Array, beta: number, y: Float64Array): Float64Array => {
    for (let i = 0; i < y.length; i++) y[i] = alpha * x[i] + beta * y[i];
    return y;
  },
);

/** The inner product of each of `basis`, conjugated, with `x`. The result is a vector of the same kind. */
export const innerProducts = /* @__PURE__ */ operation(
  "innerProducts",
  (basis: readonly Float64Array[], x: Float64Array, complex: boolean): Float64Array => {
    const out = new Float64Array(basis.length * (complex ? 2 : 1));
    let k = 0;
    if (!complex) for (; k + 3 < basis.length; k += 4) fourProducts(basis, k, x, out);
    for (; k < basis.length; k++) {
      if (complex) complexProduct(basis[k], x, out, 2 * k);
      else out[k] = realDot(basis[k], x);
    }
    return out;
  },
);

function fourProducts(basis: readonly Float64Array[], k: number, x: Float64Array, out: Float64Array): void {
  const [a, b, c, d] = basis.slice(k, k + 4);
  let s0 = 0;
  let s1 = 0;
  let s2 = 0;
  let s3 = 0;
  for (let i = 0; i < x.length; i++) {
    const value = x[i];
    s0 += a[i] * value;
    s1 += b[i] * value;
    s2 += c[i] * value;
    s3 += d[i] * value;
  }
  out.set([s0, s1, s2, s3], k);
}

function complexProduct(v: Float64Array, x: Float64Array, out: Float64Array, at: number): void {
  let re = 0;
  let im = 0;
  for (let i = 0; i < x.length; i += 2) {
    re += v[i] * x[i] + v[i + 1] * x[i + 1];
    im += v[i] * x[i + 1] - v[i + 1] * x[i];
  }
  out[at] = re;
  out[at + 1] = im;
}

/** Adds to `y` each of `basis` times its element of `factors`, which are complex if `complex` is set. */
export const addCombination = /* @__PURE__ */ operation(
  "addCombination",
  (basis: readonly Float64Array[], factors: Float64Array, complex: boolean, y: Float64Array): Float64Array => {
    let k = 0;
    if (!complex) for (; k + 3 < basis.length; k += 4) addFour(basis, k, factors, y);
    for (; k < basis.length; k++) {
      if (complex) addComplexMultiple(factors[2 * k], factors[2 * k + 1], basis[k], y);
      else blend(factors[k], basis[k], 1, y);
    }
    return y;
  },
);

function addFour(basis: readonly Float64Array[], k: number, factors: Float64Array, y: Float64Array): void {
  const [a, b, c, d] = basis.slice(k, k + 4);
  const f0 = factors[k];
  const f1 = factors[k + 1];
  const f2 = factors[k + 2];
  const f3 = factors[k + 3];
  for (let i = 0; i < y.length; i++) y[i] += f0 * a[i] + f1 * b[i] + (f2 * c[i] + f3 * d[i]);
}

function addComplexMultiple(re: number, im: number, x: Float64Array, y: Float64Array): void {
  for (let i = 0; i < y.length; i += 2) {
    y[i] += re * x[i] - im * x[i + 1];
    y[i + 1] += re * x[i + 1] + im * x[i];
  }
}
