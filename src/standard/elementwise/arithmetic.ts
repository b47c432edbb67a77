// Arithmetic.
import { binary } from "../../engine/ufunc.js";
import kernels from "../../kernels/generated/arithmetic.js";

/** `x1 + x2`. Integers wrap; on bool it is logical or. */
export const add = /* @__PURE__ */ binary({ name: "add", kernels, accepts: "any", gives: "same" });

/** `x1 - x2`. */
export const subtract = /* @__PURE__ */ binary({ name: "subtract", kernels, accepts: "numeric", gives: "same" });

/** `x1 * x2`. Integers wrap; on bool it is logical and. */
export const multiply = /* @__PURE__ */ binary({ name: "multiply", kernels, accepts: "any", gives: "same" });
