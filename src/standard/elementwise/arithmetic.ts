// Arithmetic.

import type { WithSparse } from "../../array/sparse-like.js";
import { binary } from "../../engine/ufunc.js";
import type { Binary } from "../../engine/ufunc-types.js";
import kernels from "../../kernels/generated/arithmetic.js";

/** `x1 + x2`. Integers wrap; on bool it is logical or. */
export const add = /* @__PURE__ */ binary({ name: "add", kernels, accepts: "any", gives: "same" }) as Binary<"same"> &
  WithSparse<false>;

/** `x1 - x2`. */
export const subtract = /* @__PURE__ */ binary({ name: "subtract", kernels, accepts: "numeric", gives: "same" });

/** `x1 * x2`. Integers wrap; on bool it is logical and. */
export const multiply = /* @__PURE__ */ binary({
  name: "multiply",
  kernels,
  accepts: "any",
  gives: "same",
}) as Binary<"same"> & WithSparse<true>;
