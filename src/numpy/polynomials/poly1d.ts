// NumPy's polynomial object.

import { formatScalar } from "../../array/format.js";
import { allocate, castTo, toArray } from "../../array/make.js";
import type { ArrayLike, NDArray } from "../../array/ndarray.js";
import { formatBody, printing } from "../../array/print.js";
import type { ArrayOf, DTypeOf } from "../../array/types.js";
import { type Args, type Int, toCount, toInt } from "../../base/args.js";
import { define } from "../../base/define.js";
import type { DType } from "../../dtype/dtypes.js";
import { type Derive, type Promote, promote } from "../../dtype/promotion.js";
import { isScalar, type Scalar } from "../../dtype/scalar.js";
import * as arg from "../../engine/parameters.js";
import { imag, real } from "../../standard/elementwise/complex.js";
import { divide } from "../../standard/elementwise/division.js";
import { negative } from "../../standard/elementwise/signs.js";
import {
  type Coefficients,
  type DerivativeArgs,
  type IntegralArgs,
  polyadd,
  polyder,
  polydiv,
  polyint,
  polymul,
  polysub,
  polyval,
  toCoefficients,
  trimmed,
} from "./arithmetic.js";
import { poly, roots } from "./roots.js";

type Combined<D extends DType, X> = Poly1d<Promote<D, DTypeOf<X>>>;

/** A polynomial, which is called to evaluate it. Its operators are methods, named as those of arrays. */
export interface Poly1d<D extends DType = DType> extends Iterable<NDArray<D>> {
  /** The composition with another polynomial. */
  <T extends DType>(x: Poly1d<T>): Poly1d<Promote<D, T>>;
  /** The value at each of `x`. */
  <X extends ArrayLike>(x: X): ArrayOf<Promote<D, DTypeOf<X>>>;
  /** The coefficients, from the highest power down. `c`, `coef` and `coefficients` are the same. */
  readonly coeffs: NDArray<D>;
  readonly c: NDArray<D>;
  readonly coef: NDArray<D>;
  readonly coefficients: NDArray<D>;
  readonly dtype: D;
  /** The degree. `o` is the same. */
  readonly order: number;
  readonly o: number;
  /** The roots. `r` is the same. */
  readonly roots: NDArray;
  readonly r: NDArray;
  /** The letter that it is printed with. */
  readonly variable: string;
  /** The coefficient of `x ** power`, which is NumPy's `p[power]`. */
  get(power: Int): NDArray<D>;
  /** The `m`th derivative. */
  deriv(...rest: DerivativeArgs): Poly1d<Promote<D, "int64">>;
  /** The `m`th integral, with the constants `k`. */
  integ(...rest: IntegralArgs): Poly1d<Derive<"double", D>>;
  /** The sum with a polynomial or a scalar. */
  add<X extends Coefficients>(other: X): Combined<D, X>;
  /** The difference from a polynomial or a scalar. */
  subtract<X extends Coefficients>(other: X): Combined<D, X>;
  /** The product with a polynomial or a scalar. */
  multiply<X extends Coefficients>(other: X): Combined<D, X>;
  /** The polynomial divided by a scalar. For a polynomial, the quotient and the remainder. */
  divide(other: Scalar): Poly1d;
  divide(other: Coefficients): [quotient: Poly1d, remainder: Poly1d];
  /** The polynomial to a power that is not negative. */
  pow(exponent: Int): Poly1d<Promote<D, "int64">>;
  /** The polynomial with its signs changed. */
  negative(): Poly1d<D>;
  /** The terms, with their exponents on a line above, as NumPy prints them. */
  toString(): string;
}

/** A real number to four digits, as C's `%.4g` gives it. */
function fourDigits(x: number): string {
  if (!Number.isFinite(x)) return formatScalar("float64", x);
  const [mantissa, exponent] = x.toExponential(3).split("e");
  if (Number(exponent) >= -4 && Number(exponent) < 4) return String(Number(x.toPrecision(4)));
  return `${Number(mantissa)}e${exponent[0]}${exponent.slice(1).padStart(2, "0")}`;
}

function spell(coeffs: NDArray, variable: string): string {
  let [above, line] = [" ", ""];
  for (let k = 0; k < coeffs.size; k++) {
    const [re, im] = [real, imag].map((side) => fourDigits(Number(side(coeffs).item(k))));
    const text = im === "0" ? re : re === "0" ? `${im}j` : `(${re} + ${im}j)`;
    const power = coeffs.size - 1 - k;
    if (text === "0") continue;
    line += line ? (text[0] === "-" ? ` - ${text.slice(1)}` : ` + ${text}`) : text;
    if (power > 0) line += ` ${variable}`;
    if (power > 1) {
      above = above.padEnd(line.length) + power;
      line += " ".repeat(String(power).length - 1);
    }
  }
  return `${above}\n${line || "0"}`;
}

/**
 * A polynomial that can be called, differentiated and combined with others.
 * @param c_or_r - The coefficients from the highest power down, or with `r` the roots.
 * @param r - Whether those are roots.
 * @param variable - The letter to print it with, `"x"` by default.
 * @example
 * const p = np.poly1d([1, 2, 3]);
 * p([0, 1]); // array([3., 6.])
 * p.deriv(); // poly1d([2., 2.])
 */
export const poly1d: {
  <X extends Coefficients>(
    c_or_r: X,
    ...rest: Args<[r: false, variable: string | null], { r?: false; variable?: string | null }>
  ): Poly1d<DTypeOf<X>>;
  (
    c_or_r: ArrayLike,
    ...rest: Args<[r: boolean, variable: string | null], { r?: boolean; variable?: string | null }>
  ): Poly1d;
} = /* @__PURE__ */ define(
  "poly1d",
  { c_or_r: toCoefficients, "r?": arg.flag, "variable?": arg.text },
  ({ c_or_r, r, variable = "x" }, fn) => {
    const c = trimmed(fn, r ? poly(c_or_r) : c_or_r);
    const order = c.size - 1;
    const members = {
      constructor: poly1d,
      coeffs: c,
      c,
      coef: c,
      coefficients: c,
      dtype: c.dtype,
      order,
      o: order,
      variable,
      get roots() {
        return roots(c);
      },
      get r() {
        return roots(c);
      },
      get(power: Int) {
        const k = toInt("get", "power", power);
        return k < 0 || k > order ? allocate(fn, c.dtype, [], true) : c.get(order - k).copy();
      },
      deriv: (...rest: []) => polyder(self, ...rest),
      integ: (...rest: []) => polyint(self, ...rest),
      add: (other: Coefficients) => polyadd(self, other),
      subtract: (other: Coefficients) => polysub(self, other),
      multiply: (other: Coefficients) => polymul(self, other),
      divide: (other: Coefficients) => (isScalar(other) ? poly1d(divide(c, other)) : polydiv(self, other)),
      pow(exponent: Int) {
        let product: NDArray = toArray(fn, [1n]);
        for (let n = toCount("pow", "exponent", exponent); n > 0; n--) product = polymul(product, c);
        return poly1d(castTo(fn, product, promote(c.dtype, "int64")));
      },
      negative: () => poly1d(negative(c)),
      toString: () => spell(c, variable),
      [Symbol.iterator]: () => c[Symbol.iterator](),
      [Symbol.for("nodejs.util.inspect.custom")]: () => `poly1d(${formatBody(c, ", ", "poly1d(".length, printing)})`,
    };
    const self = Object.defineProperties(
      (x: Coefficients) => polyval(c, x as ArrayLike),
      Object.getOwnPropertyDescriptors(members),
    ) as Poly1d;
    return self;
  },
);
