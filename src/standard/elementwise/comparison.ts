// Comparisons. Complex numbers are ordered by real part, then imaginary part, as in NumPy.
import { binary, unary } from "../../engine/ufunc.js";
import kernels from "../../kernels/generated/comparison.js";
import { comparable } from "./integers.js";

/** `x1 == x2`. */
export const equal = /* @__PURE__ */ binary({
  name: "equal",
  kernels,
  accepts: "any",
  gives: "bool",
  adapt: comparable,
});

/** `x1 != x2`. */
export const not_equal = /* @__PURE__ */ binary({
  name: "not_equal",
  kernels,
  accepts: "any",
  gives: "bool",
  adapt: comparable,
});

/** `x1 < x2`. */
export const less = /* @__PURE__ */ binary({ name: "less", kernels, accepts: "any", gives: "bool", adapt: comparable });

/** `x1 <= x2`. */
export const less_equal = /* @__PURE__ */ binary({
  name: "less_equal",
  kernels,
  accepts: "any",
  gives: "bool",
  adapt: comparable,
});

/** `x1 > x2`. */
export const greater = /* @__PURE__ */ binary({
  name: "greater",
  kernels,
  accepts: "any",
  gives: "bool",
  adapt: comparable,
});

/** `x1 >= x2`. */
export const greater_equal = /* @__PURE__ */ binary({
  name: "greater_equal",
  kernels,
  accepts: "any",
  gives: "bool",
  adapt: comparable,
});

/** The greater of each pair; NaN if either is. */
export const maximum = /* @__PURE__ */ binary({ name: "maximum", folds: {}, kernels, accepts: "any", gives: "same" });

/** The lesser of each pair; NaN if either is. */
export const minimum = /* @__PURE__ */ binary({ name: "minimum", folds: {}, kernels, accepts: "any", gives: "same" });

/** Whether each element is NaN, in either part. */
export const isnan = /* @__PURE__ */ unary({
  name: "isnan",
  kernels,
  accepts: "any",
  gives: "bool",
  computes: "float",
});

/** Whether each element is infinite, in either part. */
export const isinf = /* @__PURE__ */ unary({
  name: "isinf",
  kernels,
  accepts: "any",
  gives: "bool",
  computes: "float",
});

/** Whether each element is finite. */
export const isfinite = /* @__PURE__ */ unary({
  name: "isfinite",
  kernels,
  accepts: "any",
  gives: "bool",
  computes: "float",
});

/** Whether the sign bit is set, as it is for -0. */
export const signbit = /* @__PURE__ */ unary({
  name: "signbit",
  kernels,
  accepts: "real-valued",
  gives: "bool",
  computes: "float",
});
