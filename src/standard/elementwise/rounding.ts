// Rounding. Integers stay as they are.
import { binary, unary } from "../../engine/ufunc.js";
import kernels from "../../kernels/generated/exact.js";

/** Rounds up. */
export const ceil = /* @__PURE__ */ unary({ name: "ceil", kernels, accepts: "real-valued", gives: "same" });

/** Rounds down. */
export const floor = /* @__PURE__ */ unary({ name: "floor", kernels, accepts: "real-valued", gives: "same" });

/** Rounds towards zero. */
export const trunc = /* @__PURE__ */ unary({ name: "trunc", kernels, accepts: "real-valued", gives: "same" });

/** Rounds to the nearest whole number, ties to even. */
export const round = /* @__PURE__ */ unary({ name: "round", kernels, accepts: "any", gives: "same" });

/** The next float after `x1` towards `x2`. */
export const nextafter = /* @__PURE__ */ binary({ name: "nextafter", kernels, accepts: "real-valued", gives: "float" });
