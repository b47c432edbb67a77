// Convolution and correlation of vectors.

import { type NDArray, wrap } from "../../array/ndarray.js";
import * as backend from "../../backend/operations.js";
import { type Args, toChoice, toInt } from "../../base/args.js";
import { define } from "../../base/define.js";
import { ValueError } from "../../base/errors.js";
import type { Reader } from "../../base/signature.js";
import { isComplex } from "../../dtype/dtypes.js";
import { promote } from "../../dtype/promotion.js";
import { conj } from "../../standard/elementwise/complex.js";
import { flip } from "../../standard/manipulation/axes.js";
import { toVector, toVectorOrScalar } from "../arguments.js";
import type { Promoting } from "../types.js";

const MODES = ["valid", "same", "full"] as const;

/** A mode by its name, or by its number as in older NumPy. */
const toMode: Reader<(typeof MODES)[number]> = (fn, name, value) =>
  toChoice(fn, name, (typeof value !== "string" && MODES[toInt(fn, name, value)]) || value, MODES);

type Overlap = Args<[mode: (typeof MODES)[number] | 0 | 1 | 2], { mode?: (typeof MODES)[number] | 0 | 1 | 2 }>;

/** The convolution of two vectors. With `late`, an even-length middle part starts one further on. */
function convolved(fn: string, a: NDArray, b: NDArray, mode: (typeof MODES)[number], late: boolean): NDArray {
  if (a.size === 0 || b.size === 0)
    throw new ValueError(`${fn}: needs vectors that are not empty, got lengths ${a.size} and ${b.size}`);
  const [long, short] = a.size >= b.size ? [a, b] : [b, a];
  const [n, m] = [long.size, short.size];
  const ranges = { full: [0, n + m - 1], same: [(late ? m : m - 1) >> 1, n], valid: [m - 1, n - m + 1] };
  const [first, count] = ranges[mode];
  return wrap(backend.correlate(fn, long, flip(short), first, count, promote(a.dtype, b.dtype)));
}

/** The convolution of two vectors: all of it by default, the middle as long as the longer, or only where they overlap fully. */
export const convolve: Promoting<Overlap> = /* @__PURE__ */ define(
  "convolve",
  { a: toVectorOrScalar, v: toVectorOrScalar, "mode?": toMode },
  ({ a, v, mode = "full" }, fn) => convolved(fn, a, v, mode, false),
);

/** The sums of `a[n + k] * conj(v[n])` for each shift `k`; by default only where the vectors overlap fully. */
export const correlate: Promoting<Overlap> = /* @__PURE__ */ define(
  "correlate",
  { a: toVector, v: toVector, "mode?": toMode },
  ({ a, v, mode = "valid" }, fn) => convolved(fn, a, flip(isComplex(v.dtype) ? conj(v) : v), mode, v.size > a.size),
);
