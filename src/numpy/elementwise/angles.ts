// Angles, in degrees and radians.

import { castTo } from "../../array/make.js";
import type { ArrayLike } from "../../array/ndarray.js";
import * as primitives from "../../backend/primitives.js";
import type { Args } from "../../base/args.js";
import { define } from "../../base/define.js";
import * as arg from "../../engine/parameters.js";
import { unary } from "../../engine/ufunc.js";
import { multiply } from "../../standard/elementwise/arithmetic.js";
import { imag, real } from "../../standard/elementwise/complex.js";
import { atan2 } from "../../standard/elementwise/trigonometric.js";
import type { Derived } from "../types.js";

/** Degrees as radians. */
export const deg2rad = /* @__PURE__ */ unary({
  name: "deg2rad",
  primitive: primitives.deg2rad,
  accepts: "real-valued",
  gives: "float",
});

/** Radians as degrees. */
export const rad2deg = /* @__PURE__ */ unary({
  name: "rad2deg",
  primitive: primitives.rad2deg,
  accepts: "real-valued",
  gives: "float",
});

/** The angle of each element in the complex plane, in radians unless `deg` is true. */
export const angle: <X extends ArrayLike>(
  z: X,
  ...rest: Args<[deg: boolean], { deg?: boolean }>
) => Derived<"real", Derived<"float", X>> = /* @__PURE__ */ define(
  "angle",
  { z: arg.array, "deg?": arg.flag },
  ({ z, deg }, fn) => {
    const radians = atan2(imag(z), z.dtype === "bool" ? castTo(fn, z, "float64") : real(z));
    return deg ? multiply(radians, 180 / Math.PI) : radians;
  },
);
