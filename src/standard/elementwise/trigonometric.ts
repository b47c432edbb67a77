// Circular and hyperbolic functions, in radians.
import { binary, unary } from "../../engine/ufunc.js";
import complex from "../../kernels/generated/complex.js";
import kernels from "../../kernels/generated/elementary.js";

/** The sine. */
export const sin = /* @__PURE__ */ unary({ name: "sin", kernels, accepts: "any", gives: "float", complex });

/** The cosine. */
export const cos = /* @__PURE__ */ unary({ name: "cos", kernels, accepts: "any", gives: "float", complex });

/** The tangent. */
export const tan = /* @__PURE__ */ unary({ name: "tan", kernels, accepts: "any", gives: "float", complex });

/** The inverse sine. */
export const asin = /* @__PURE__ */ unary({ name: "asin", kernels, accepts: "any", gives: "float", complex });

/** The inverse cosine. */
export const acos = /* @__PURE__ */ unary({ name: "acos", kernels, accepts: "any", gives: "float", complex });

/** The inverse tangent. */
export const atan = /* @__PURE__ */ unary({ name: "atan", kernels, accepts: "any", gives: "float", complex });

/** The hyperbolic sine. */
export const sinh = /* @__PURE__ */ unary({ name: "sinh", kernels, accepts: "any", gives: "float", complex });

/** The hyperbolic cosine. */
export const cosh = /* @__PURE__ */ unary({ name: "cosh", kernels, accepts: "any", gives: "float", complex });

/** The hyperbolic tangent. */
export const tanh = /* @__PURE__ */ unary({ name: "tanh", kernels, accepts: "any", gives: "float", complex });

/** The inverse hyperbolic sine. */
export const asinh = /* @__PURE__ */ unary({ name: "asinh", kernels, accepts: "any", gives: "float", complex });

/** The inverse hyperbolic cosine. */
export const acosh = /* @__PURE__ */ unary({ name: "acosh", kernels, accepts: "any", gives: "float", complex });

/** The inverse hyperbolic tangent. */
export const atanh = /* @__PURE__ */ unary({ name: "atanh", kernels, accepts: "any", gives: "float", complex });

/** The angle of the point whose y is `x1` and whose x is `x2`. */
export const atan2 = /* @__PURE__ */ binary({ name: "atan2", kernels, accepts: "real-valued", gives: "float" });

/** `sqrt(x1² + x2²)`, without needless overflow. */
export const hypot = /* @__PURE__ */ binary({
  name: "hypot",
  folds: { identity: 0, initial: 0 },
  kernels,
  accepts: "real-valued",
  gives: "float",
});
