// Bitwise and logical operations. To the logical ones, anything but 0 is true.
import { binary, unary } from "../../engine/ufunc.js";
import kernels from "../../kernels/generated/bitwise.js";

/** `x1 & x2`. */
export const bitwise_and = /* @__PURE__ */ binary({
  name: "bitwise_and",
  folds: { identity: -1 },
  kernels,
  accepts: "integer or boolean",
  gives: "same",
});

/** `x1 | x2`. */
export const bitwise_or = /* @__PURE__ */ binary({
  name: "bitwise_or",
  folds: { identity: 0 },
  kernels,
  accepts: "integer or boolean",
  gives: "same",
});

/** `x1 ^ x2`. */
export const bitwise_xor = /* @__PURE__ */ binary({
  name: "bitwise_xor",
  folds: { identity: 0 },
  kernels,
  accepts: "integer or boolean",
  gives: "same",
});

/** `~x`. */
export const bitwise_invert = /* @__PURE__ */ unary({
  name: "bitwise_invert",
  kernels,
  accepts: "integer or boolean",
  gives: "same",
});

/** `x1 << x2`; 0 once every bit is shifted out. */
export const bitwise_left_shift = /* @__PURE__ */ binary({
  name: "bitwise_left_shift",
  kernels,
  accepts: "integer or boolean",
  gives: "numeric",
});

/** `x1 >> x2`, keeping the sign. */
export const bitwise_right_shift = /* @__PURE__ */ binary({
  name: "bitwise_right_shift",
  kernels,
  accepts: "integer or boolean",
  gives: "numeric",
});

/** Whether both are true. */
export const logical_and = /* @__PURE__ */ binary({
  name: "logical_and",
  folds: { identity: true },
  kernels,
  accepts: "any",
  gives: "bool",
  computes: "bool",
});

/** Whether either is true. */
export const logical_or = /* @__PURE__ */ binary({
  name: "logical_or",
  folds: { identity: false },
  kernels,
  accepts: "any",
  gives: "bool",
  computes: "bool",
});

/** Whether exactly one is true. */
export const logical_xor = /* @__PURE__ */ binary({
  name: "logical_xor",
  folds: { identity: false },
  kernels,
  accepts: "any",
  gives: "bool",
  computes: "bool",
});

/** Whether it is false. */
export const logical_not = /* @__PURE__ */ unary({
  name: "logical_not",
  kernels,
  accepts: "any",
  gives: "bool",
  computes: "bool",
});
