// Exponentials and logarithms.
import { binary, unary } from "../../engine/ufunc.js";
import complex from "../../kernels/generated/complex.js";
import kernels from "../../kernels/generated/elementary.js";
import exact from "../../kernels/generated/exact.js";
import { checkExponents } from "./integers.js";

/** `e ** x`. */
export const exp = /* @__PURE__ */ unary({ name: "exp", kernels, accepts: "any", gives: "float", complex });

/** `exp(x) - 1`, accurate near 0. */
export const expm1 = /* @__PURE__ */ unary({ name: "expm1", kernels, accepts: "any", gives: "float", complex });

/** The natural logarithm. */
export const log = /* @__PURE__ */ unary({ name: "log", kernels, accepts: "any", gives: "float", complex });

/** `log(1 + x)`, accurate near 0. */
export const log1p = /* @__PURE__ */ unary({ name: "log1p", kernels, accepts: "any", gives: "float", complex });

/** The logarithm to base 2. */
export const log2 = /* @__PURE__ */ unary({ name: "log2", kernels, accepts: "any", gives: "float", complex });

/** The logarithm to base 10. */
export const log10 = /* @__PURE__ */ unary({ name: "log10", kernels, accepts: "any", gives: "float", complex });

/** `log(exp(x1) + exp(x2))`, without overflow. */
export const logaddexp = /* @__PURE__ */ binary({
  name: "logaddexp",
  folds: { identity: -Infinity },
  kernels,
  accepts: "real-valued",
  gives: "float",
});

/** `x1 ** x2`, exact for integers, whose exponents must not be negative. */
export const pow = /* @__PURE__ */ binary({
  name: "pow",
  kernels,
  accepts: "any",
  gives: "numeric",
  complex,
  check: checkExponents,
  integer: exact,
});
