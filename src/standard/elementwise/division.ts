// Division, squares and square roots.
import { binary, unary } from "../../engine/ufunc.js";
import complex from "../../kernels/generated/complex.js";
import kernels from "../../kernels/generated/exact.js";

/** `x1 / x2`; float64 for integers. */
export const divide = /* @__PURE__ */ binary({ name: "divide", kernels, accepts: "any", gives: "inexact", complex });

/** `floor(x1 / x2)`. An integer divided by 0 gives 0. */
export const floor_divide = /* @__PURE__ */ binary({
  name: "floor_divide",
  kernels,
  accepts: "real-valued",
  gives: "numeric",
});

/** The remainder of `floor_divide`, with the sign of `x2`. */
export const remainder = /* @__PURE__ */ binary({
  name: "remainder",
  kernels,
  accepts: "real-valued",
  gives: "numeric",
});

/** `1 / x`. As in NumPy, integers stay integers. */
export const reciprocal = /* @__PURE__ */ unary({
  name: "reciprocal",
  kernels,
  accepts: "any",
  gives: "numeric",
  complex,
});

/** `x * x`. */
export const square = /* @__PURE__ */ unary({ name: "square", kernels, accepts: "any", gives: "numeric" });

/** The principal square root. */
export const sqrt = /* @__PURE__ */ unary({ name: "sqrt", kernels, accepts: "any", gives: "float", complex });
