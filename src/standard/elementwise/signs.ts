// Signs and magnitudes.
import * as primitives from "../../backend/primitives.js";
import { binary, unary } from "../../engine/ufunc.js";

/**
 * The magnitude of each element; real for complex input.
 * @param x - The array.
 * @param options - `out` takes the result, `dtype` is the dtype to compute it in, and `where` masks it.
 * @throws TypeError if `out` cannot hold the result.
 * @example
 * np.abs([-2, 3]); // array([2., 3.])
 */
export const abs = /* @__PURE__ */ unary({ name: "abs", primitive: primitives.abs, accepts: "any", gives: "real" });

/**
 * `-x` for each element.
 * @param x - The array.
 * @param options - `out` takes the result, `dtype` is the dtype to compute it in, and `where` masks it.
 * @throws TypeError for bool, or if `out` cannot hold the result.
 * @example
 * np.negative([1, -2]); // array([-1.,  2.])
 */
export const negative = /* @__PURE__ */ unary({
  name: "negative",
  primitive: primitives.negative,
  accepts: "numeric",
  gives: "same",
});

/**
 * `+x` for each element, which is a copy.
 * @param x - The array.
 * @param options - `out` takes the result, `dtype` is the dtype to compute it in, and `where` masks it.
 * @throws TypeError for bool, or if `out` cannot hold the result.
 * @example
 * np.positive([1, -2]); // array([ 1., -2.])
 */
export const positive = /* @__PURE__ */ unary({
  name: "positive",
  primitive: primitives.positive,
  accepts: "numeric",
  gives: "same",
});

/**
 * -1, 0 or 1 for each element. For complex input it is `x / abs(x)`, or the direction if one part is infinite.
 * @param x - The array.
 * @param options - `out` takes the result, `dtype` is the dtype to compute it in, and `where` masks it.
 * @throws TypeError for bool, or if `out` cannot hold the result.
 * @example
 * np.sign([-5, 0, 2]); // array([-1.,  0.,  1.])
 */
export const sign = /* @__PURE__ */ unary({
  name: "sign",
  primitive: primitives.sign,
  accepts: "numeric",
  gives: "same",
});

/**
 * The magnitude of one element with the sign of another.
 * @param x1 - The magnitudes.
 * @param x2 - The signs. The two broadcast together.
 * @param options - `out` takes the result, `dtype` is the dtype to compute it in, and `where` masks it.
 * @throws TypeError for complex numbers, or if `out` cannot hold the result.
 * @throws ValueError if the shapes do not broadcast.
 * @example
 * np.copysign([1, 2], [-1, 1]); // array([-1.,  2.])
 */
export const copysign = /* @__PURE__ */ binary({
  name: "copysign",
  primitive: primitives.copysign,
  accepts: "real-valued",
  gives: "float",
});
