// The assertions of `np.testing`.

import { castTo, toArray, toArrayOf } from "../../array/make.js";
import { type ArrayLike, NDArray } from "../../array/ndarray.js";
import { reinterpreted } from "../../array/reinterpret.js";
import { type Args, type Int, isOptions } from "../../base/args.js";
import { define } from "../../base/define.js";
import { show } from "../../base/errors.js";
import type { Arguments, Given } from "../../base/signature.js";
import { checkCategory, type DTypeLike, type RealFloatingDType } from "../../dtype/dtypes.js";
import { derive } from "../../dtype/promotion.js";
import { isScalar } from "../../dtype/scalar.js";
import { commonDType } from "../../engine/operands.js";
import * as arg from "../../engine/parameters.js";
import { sourceOf } from "../../memory/source.js";
import { add, multiply, subtract } from "../../standard/elementwise/arithmetic.js";
import { logical_or } from "../../standard/elementwise/bitwise.js";
import { equal, isnan, less, less_equal, maximum } from "../../standard/elementwise/comparison.js";
import { divide } from "../../standard/elementwise/division.js";
import { log10 } from "../../standard/elementwise/exponential.js";
import { pow } from "../../standard/elementwise/powers.js";
import { floor } from "../../standard/elementwise/rounding.js";
import { abs, negative } from "../../standard/elementwise/signs.js";
import { where } from "../../standard/searching/where.js";
import { forwarded } from "../arguments.js";
import { bothNaN, equalOrNaN, isclose } from "../elementwise/closeness.js";
import { spacing } from "../elementwise/floating.js";
import { type AssertOptions, compare, distanceOf, fail } from "./compare.js";

type Assertion<P extends unknown[] = [], O = AssertOptions> = (
  actual: ArrayLike,
  desired: ArrayLike,
  ...rest: Args<[...P, err_msg: string, verbose: boolean], O>
) => void;

const STRICT = { "strict?": arg.flag };

/** Throws unless `|actual - desired| <= atol + rtol * |desired|` everywhere. By default `rtol` is 1e-7, `atol` is 0, and NaN matches NaN. */
export const assert_allclose: Assertion<
  [rtol: number, atol: number, equal_nan: boolean],
  AssertOptions & { rtol?: number; atol?: number; equal_nan?: boolean }
> = /* @__PURE__ */ define(
  "assert_allclose",
  {
    actual: arg.array,
    desired: arg.array,
    "rtol?": arg.real,
    "atol?": arg.real,
    "equal_nan?": arg.flag,
    "err_msg?": arg.text,
    "verbose?": arg.flag,
  },
  STRICT,
  ({ rtol = 1e-7, atol = 0, equal_nan = true, ...args }, fn) =>
    compare(
      fn,
      args,
      `not equal to tolerance rtol=${rtol}, atol=${atol}`,
      (a, b) => isclose(a, b, rtol, atol, equal_nan),
      (size) => multiply(size, rtol),
    ),
);

const ARRAYS = { "actual|x": arg.array, "desired|y": arg.array, "err_msg?": arg.text, "verbose?": arg.flag };

/** Throws unless the shapes and the elements are equal. NaN matches NaN, and a scalar stands for a whole array. */
export const assert_array_equal: Assertion = /* @__PURE__ */ define("assert_array_equal", ARRAYS, STRICT, (args, fn) =>
  compare(fn, args, "arrays are not equal", equalOrNaN),
);

/** Throws unless each element of the first array is less than that of the second, or both are NaN. */
export const assert_array_less: Assertion &
  ((
    ...args:
      | [x: ArrayLike, options: { y: ArrayLike } & AssertOptions]
      | [options: { x: ArrayLike; y: ArrayLike } & AssertOptions]
  ) => void) = /* @__PURE__ */ define("assert_array_less", ARRAYS, STRICT, (args, fn) =>
  compare(fn, args, "arrays are not strictly ordered", (a, b) => logical_or(less(a, b), bothNaN(a, b))),
);

/** Throws unless two values are equal: arrays and scalars as for `assert_array_equal`, lists and plain objects item by item. */
export const assert_equal: (
  actual: unknown,
  desired: unknown,
  ...rest: Args<[err_msg: string, verbose: boolean], AssertOptions>
) => void = /* @__PURE__ */ define(
  "assert_equal",
  { actual: arg.object, desired: arg.object, "err_msg?": arg.text, "verbose?": arg.flag },
  STRICT,
  ({ actual, desired, ...options }, fn) => {
    const isNumeric = (value: unknown) => isScalar(value) || sourceOf(fn, value) !== undefined;
    const check = (a: unknown, b: unknown, path: string): void => {
      const header = `items${path && ` at ${path}`} are not equal`;
      const both = [a, b];
      if (both.every(Array.isArray) || both.every(isOptions)) {
        const [own, other] = (both as Record<string, unknown>[]).map((items) => Object.keys(items).sort());
        if (own.length !== other.length || own.some((key, k) => key !== other[k]))
          fail(fn, header, options.err_msg, `Keys differ: [${own}] and [${other}]`);
        for (const key of own) check((a as Given)[key], (b as Given)[key], `${path}[${key}]`);
      } else if (
        both.every(isScalar) ||
        (both.every((x) => isNumeric(x) || Array.isArray(x)) && both.some((x) => sourceOf(fn, x)))
      ) {
        // Between two scalars, as in NumPy, the sign of a zero counts.
        if (a === b && !Object.is(a, b)) fail(fn, header, options.err_msg, "The zeros differ in sign");
        compare(fn, { ...options, actual: toArray(fn, a), desired: toArray(fn, b) }, header, equalOrNaN);
      } else if (a !== b) fail(fn, header, options.err_msg, ` ACTUAL: ${show(a)}`, `DESIRED: ${show(b)}`);
    };
    check(actual, desired, "");
  },
);

type ToDecimals = Assertion<[decimal: Int], Omit<AssertOptions, "strict"> & { decimal?: Int }>;

const DECIMALS = {
  actual: arg.array,
  desired: arg.array,
  "decimal?": arg.int,
  "err_msg?": arg.text,
  "verbose?": arg.flag,
};

/** Whether each pair is equal, both NaN, or less than `limit` apart. */
function isNear(fn: string, a: NDArray, b: NDArray, limit: ArrayLike): NDArray<"bool"> {
  return logical_or(less(distanceOf(fn, a, b), limit), equalOrNaN(a, b));
}

function toDecimals(fn: string, args: Arguments<typeof DECIMALS>, decimal: number): void {
  compare(fn, args, `not almost equal to ${decimal} decimals`, (a, b) => isNear(fn, a, b, 1.5 * 10 ** -decimal));
}

/** Throws unless `|actual - desired| < 1.5 * 10 ** -decimal` everywhere. `decimal` is 7 by default. */
export const assert_almost_equal: ToDecimals = /* @__PURE__ */ define("assert_almost_equal", DECIMALS, (args, fn) =>
  toDecimals(fn, args, args.decimal ?? 7),
);

/** As `assert_almost_equal`, but `decimal` is 6 by default. */
export const assert_array_almost_equal: ToDecimals = /* @__PURE__ */ define(
  "assert_array_almost_equal",
  DECIMALS,
  (args, fn) => toDecimals(fn, args, args.decimal ?? 6),
);

/** Throws unless two numbers agree to `significant` digits, 7 by default. */
export const assert_approx_equal: Assertion<[significant: Int], Omit<AssertOptions, "strict"> & { significant?: Int }> =
  /* @__PURE__ */ define(
    "assert_approx_equal",
    { actual: arg.array, desired: arg.array, "significant?": arg.int, "err_msg?": arg.text, "verbose?": arg.flag },
    ({ significant = 7, ...args }, fn) =>
      compare(fn, args, `not equal to ${significant} significant digits`, (a, b) => {
        const size = add(divide(abs(a), 2), divide(abs(b), 2));
        return isNear(fn, a, b, pow(10, subtract(floor(log10(size)), significant - 1)));
      }),
  );

/** Throws unless each pair is at most `nulp` (1) times the spacing of floats at the larger apart. NaN matches nothing. */
export const assert_array_almost_equal_nulp: (
  x: ArrayLike,
  y: ArrayLike,
  ...rest: Args<[nulp: Int], { nulp?: Int }>
) => void = /* @__PURE__ */ define(
  "assert_array_almost_equal_nulp",
  { x: arg.array, y: arg.array, "nulp?": arg.real },
  ({ x, y, nulp = 1 }, fn) =>
    compare(fn, { actual: x, desired: y }, `not equal to ${nulp} units in the last place`, (a, b) =>
      less_equal(distanceOf(fn, a, b), multiply(spacing(maximum(abs(a), abs(b))), nulp)),
    ),
);

/** Throws unless each pair is at most `maxulp` (1) floats of `dtype` apart, and gives how many each is. */
export const assert_array_max_ulp: (
  a: ArrayLike,
  b: ArrayLike,
  ...rest: Args<[maxulp: Int, dtype: DTypeLike | null], { maxulp?: Int; dtype?: DTypeLike | null }>
) => NDArray<RealFloatingDType> = /* @__PURE__ */ define(
  "assert_array_max_ulp",
  { a: arg.array, b: arg.array, "maxulp?": arg.real, "dtype?": arg.dtype },
  ({ a, b, maxulp = 1, dtype = derive("inexact", commonDType([a, b])) }, fn) => {
    checkCategory(fn, dtype, "real floating-point");
    // A float's bits, without the sign, count the floats between it and 0.
    const rank = (given: NDArray): NDArray => {
      const x = toArrayOf(fn, given, dtype);
      const bits = reinterpreted(fn, abs(x), dtype === "float32" ? "int32" : "int64");
      return where(isnan(x), 0, where(less(x, 0), negative(bits), bits));
    };
    const apart = (x: NDArray, y: NDArray) =>
      where(equal(isnan(x), isnan(y)), castTo(fn, distanceOf(fn, rank(x), rank(y)), dtype), Number.NaN);
    compare(fn, { actual: a, desired: b }, `more than ${maxulp} units in the last place apart`, (x, y) =>
      less_equal(apart(x, y), maxulp),
    );
    return apart(a, b);
  },
);

/** Throws unless a value is true. An array must have one element, which is what counts. */
export const assert_: (val: unknown, ...rest: Args<[msg: string], { msg?: string }>) => void = /* @__PURE__ */ define(
  "assert_",
  { "val?": arg.object, "msg?": arg.text },
  ({ val, msg }, fn) => {
    if (!(val instanceof NDArray ? castTo(fn, val, "bool").item() : val)) fail(fn, msg ?? "the value is false");
  },
);

type ErrorClass = abstract new (...args: never) => unknown;

function expectThrow(fn: string, kind: unknown, pattern: RegExp, call: () => unknown): void {
  if (typeof kind !== "function") throw new TypeError(`${fn}: needs a class of error, got ${show(kind)}`);
  try {
    call();
  } catch (error) {
    if (!(error instanceof kind)) throw error;
    const { message } = error as Error;
    if (message.search(pattern) < 0) fail(fn, `${pattern} does not match ${show(message)}`);
    return;
  }
  fail(fn, `no ${kind.name} was thrown`);
}

/** Throws unless `callable(...args)` throws an error of the class. An error of another class passes through. */
export const assert_raises: <A extends unknown[]>(
  exception_class: ErrorClass,
  callable: (...args: A) => unknown,
  ...args: A
) => void = /* @__PURE__ */ define(
  "assert_raises",
  { exception_class: arg.unchecked, callable: arg.callback, "...args": forwarded },
  ({ exception_class, callable, args }, fn) => expectThrow(fn, exception_class, /^/, () => callable(...args)),
);

/** As `assert_raises`, and the message must match a pattern. */
export const assert_raises_regex: <A extends unknown[]>(
  exception_class: ErrorClass,
  expected_regexp: RegExp | string,
  callable: (...args: A) => unknown,
  ...args: A
) => void = /* @__PURE__ */ define(
  "assert_raises_regex",
  { exception_class: arg.unchecked, expected_regexp: arg.unchecked, callable: arg.callback, "...args": forwarded },
  ({ exception_class, expected_regexp, callable, args }, fn) =>
    expectThrow(
      fn,
      exception_class,
      expected_regexp instanceof RegExp
        ? expected_regexp
        : new RegExp(arg.text(fn, "expected_regexp", expected_regexp)),
      () => callable(...args),
    ),
);
