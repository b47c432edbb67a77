// Neighbouring floats.

import * as primitives from "../../backend/primitives.js";
import { binary } from "../../engine/ufunc.js";

/**
 * The next float after each element, in the direction of another.
 * @param x1 - Where to start.
 * @param x2 - Where to head. The two broadcast together.
 * @param options - `out` takes the result, `dtype` is the dtype to compute it in, and `where` masks it.
 * @throws TypeError for complex numbers, or if `out` cannot hold the result.
 * @throws ValueError if the shapes do not broadcast.
 * @example
 * np.nextafter(1, 2).item(); // 1.0000000000000002
 */
export const nextafter = /* @__PURE__ */ binary({
  name: "nextafter",
  primitive: primitives.nextafter,
  accepts: "real-valued",
  gives: "float",
});
