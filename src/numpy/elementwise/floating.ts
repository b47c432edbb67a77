// Floating-point numbers: their mantissas, fractions, spacing and infinities.

import { checkConvertible } from "../../array/lossless.js";
import { castTo, toArray, toArrayOf, toTarget } from "../../array/make.js";
import { type ArrayLike, type NDArray, wrap } from "../../array/ndarray.js";
import type { DTypeOf, Result } from "../../array/types.js";
import { assign } from "../../backend/assign.js";
import { single } from "../../backend/expression.js";
import * as backend from "../../backend/operations.js";
import * as primitives from "../../backend/primitives.js";
import type { Args } from "../../base/args.js";
import { define } from "../../base/define.js";
import type { Arguments } from "../../base/signature.js";
import { checkCasting } from "../../dtype/casting.js";
import { type Canonical, checkCategory, type DType, type DTypeLike, isFloating } from "../../dtype/dtypes.js";
import { type Derive, derive } from "../../dtype/promotion.js";
import { mapElements } from "../../engine/elementwise.js";
import { monitor } from "../../engine/monitor.js";
import * as arg from "../../engine/parameters.js";
import { unary } from "../../engine/ufunc.js";
import { KEYWORDS, type Options } from "../../engine/ufunc-options.js";
import type { ElementwiseOptions } from "../../engine/ufunc-types.js";
import { finfo } from "../../standard/data-types.js";
import { subtract } from "../../standard/elementwise/arithmetic.js";
import { equal, isinf, isnan } from "../../standard/elementwise/comparison.js";
import { partsOf } from "../../standard/elementwise/complex.js";
import { trunc } from "../../standard/elementwise/rounding.js";
import { copysign } from "../../standard/elementwise/signs.js";
import { broadcast_to } from "../../standard/manipulation/broadcast.js";
import { where } from "../../standard/searching/where.js";
import type { OutArgs, Preserving } from "../types.js";
import { deliverElements, deliverPair, PAIR_KEYWORDS, type PairArgs } from "./outputs.js";

/** `x` as `dtype`, which must be a real float; by default the smallest that holds it. */
function toFloats(
  fn: string,
  x: NDArray,
  { dtype = derive("float", x.dtype), casting = "same_kind" }: Omit<Options, "out">,
): NDArray {
  checkCategory(fn, x.dtype, "real-valued");
  checkCategory(fn, dtype, "real floating-point");
  checkCasting(fn, x.dtype, dtype, casting);
  return castTo(fn, x, dtype);
}

/** `x1 * 2 ** x2`, for whole `x2`. */
export const ldexp: <
  X extends ArrayLike,
  T extends DTypeLike = Derive<"float", DTypeOf<X>>,
  O extends DType = Canonical<T>,
>(
  x1: X,
  x2: ArrayLike,
  ...rest: Args<[out: NDArray<O> | null], ElementwiseOptions<T, O>>
) => Result<O> = /* @__PURE__ */ define(
  "ldexp",
  { x1: arg.array, x2: arg.array, "out?": arg.out },
  KEYWORDS,
  ({ x1, x2, ...args }, fn) => {
    const x = toFloats(fn, x1, args);
    const expression = single(primitives.ldexp, "float64", ["float64", "float64"]);
    checkConvertible(fn, x2, "int64");
    // A `dtype` asks for one of NumPy's loops, and none of those takes uint64 exponents.
    if (args.dtype && x2.dtype === "uint64") checkCasting(fn, x2.dtype, "int64", "safe");
    monitor.elementwise?.(fn, [x, x2], expression, { where: args.where, out: args.out ?? x });
    return deliverElements(fn, castTo(fn, mapElements(fn, [x, x2], expression), x.dtype), args);
  },
);

const TWO_RESULTS = { x: arg.array, "out1?": arg.out, "out2?": arg.out };

/** The mantissa, from 0.5 up to 1 in size, and the exponent of 2. */
export const frexp: <
  X extends ArrayLike,
  T extends DTypeLike = Derive<"float", DTypeOf<X>>,
  A extends DType = Canonical<T>,
  B extends DType = "int32",
>(
  x: X,
  ...rest: PairArgs<T, A, B>
) => [mantissa: Result<A>, exponent: Result<B>] = /* @__PURE__ */ define(
  "frexp",
  TWO_RESULTS,
  PAIR_KEYWORDS,
  (args, fn) => deliverPair(fn, backend.frexp(fn, toFloats(fn, args.x, args)).map(wrap), args),
);

/** The fractional and the whole part, both with the sign of `x`. */
export const modf: <
  X extends ArrayLike,
  T extends DTypeLike = Derive<"float", DTypeOf<X>>,
  A extends DType = Canonical<T>,
  B extends DType = Canonical<T>,
>(
  x: X,
  ...rest: PairArgs<T, A, B>
) => [fraction: Result<A>, whole: Result<B>] = /* @__PURE__ */ define(
  "modf",
  TWO_RESULTS,
  PAIR_KEYWORDS,
  (args, fn) => {
    const x = toFloats(fn, args.x, args);
    const whole = trunc(x);
    return deliverPair(fn, [copysign(where(isinf(x), 0, subtract(x, whole)), x), whole], args);
  },
);

/** The magnitude, as a float. */
export const fabs = /* @__PURE__ */ unary({
  name: "fabs",
  primitive: primitives.abs,
  accepts: "real-valued",
  gives: "float",
});

/** The nearest whole number, as a float; ties go to even. */
export const rint = /* @__PURE__ */ unary({
  name: "rint",
  primitive: primitives.round,
  accepts: "any",
  gives: "float",
});

/** The distance to the next float away from zero. */
export const spacing = /* @__PURE__ */ unary({
  name: "spacing",
  primitive: primitives.spacing,
  accepts: "real-valued",
  gives: "float",
});

type Predicate = <O extends DType = "bool">(x: ArrayLike, ...rest: OutArgs<O>) => Result<O>;

const PREDICATE = { x: arg.array, "out?": arg.out };

function isInfinity(fn: string, { x, out }: Arguments<typeof PREDICATE>, infinity: number): NDArray {
  checkCategory(fn, x.dtype, "real-valued");
  return equal(x, infinity, { out });
}

/** Whether each element is +∞. */
export const isposinf: Predicate = /* @__PURE__ */ define("isposinf", PREDICATE, (args, fn) =>
  isInfinity(fn, args, Infinity),
);

/** Whether each element is -∞. */
export const isneginf: Predicate = /* @__PURE__ */ define("isneginf", PREDICATE, (args, fn) =>
  isInfinity(fn, args, -Infinity),
);

/** NaN as `nan` (0), and infinities as `posinf` and `neginf` (the extreme floats). With `copy: false`, in place. */
export const nan_to_num: Preserving<
  Args<
    [copy: boolean, nan: ArrayLike, posinf: ArrayLike | null, neginf: ArrayLike | null],
    { copy?: boolean; nan?: ArrayLike; posinf?: ArrayLike | null; neginf?: ArrayLike | null }
  >
> = /* @__PURE__ */ define(
  "nan_to_num",
  { x: arg.unchecked, "copy?": arg.flag, "nan?": arg.array, "posinf?": arg.array, "neginf?": arg.array },
  (args, fn) => {
    const x = args.copy === false ? toTarget(fn, args.x) : toArray(fn, args.x).copy();
    if (!isFloating(x.dtype)) return x;
    const { max, dtype } = finfo(x.dtype);
    const [nan, high, low] = [args.nan ?? 0, args.posinf ?? max, args.neginf ?? -max].map((value) =>
      broadcast_to(toArrayOf(fn, value, dtype), x.dims),
    );
    for (const y of partsOf(x)) {
      assign(fn, y, where(isnan(y), nan, where(isposinf(y), high, where(isneginf(y), low, y))));
    }
    return x;
  },
);
