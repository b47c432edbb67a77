// Arithmetic.

import type { WithSparse } from "../../array/sparse-like.js";
import { binary } from "../../engine/ufunc.js";
import type { Binary } from "../../engine/ufunc-types.js";
import kernels from "../../kernels/generated/arithmetic.js";

/** `x1 + x2`. Integers wrap; on bool it is logical or. */
export const add = /* @__PURE__ */ binary({
  name: "add",
  folds: { identity: 0, widens: true },
  kernels,
  accepts: "any",
  gives: "same",
}) as unknown as Binary<"same", "sum"> & WithSparse<false>;

/** `x1 - x2`. */
export const subtract = /* @__PURE__ */ binary({ name: "subtract", kernels, accepts: "numeric", gives: "same" });

/** `x1 * x2`. Integers wrap; on bool it is logical and. */
export const multiply = /* @__PURE__ */ binary({
  name: "multiply",
  folds: { identity: 1, widens: true },
  kernels,
  accepts: "any",
  gives: "same",
}) as unknown as Binary<"same", "sum"> & WithSparse<true>;
