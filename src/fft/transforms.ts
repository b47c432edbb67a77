// The discrete Fourier transforms.

import { deliver } from "../array/make.js";
import type { ArrayLike, NDArray } from "../array/ndarray.js";
import type { DTypeOf, Result } from "../array/types.js";
import { type Args, type Int, toInt, toInts } from "../base/args.js";
import { define } from "../base/define.js";
import type { Arguments, Reader } from "../base/signature.js";
import { type DType, isComplex } from "../dtype/dtypes.js";
import type { Derive } from "../dtype/promotion.js";
import * as arg from "../engine/parameters.js";
import { conj } from "../standard/elementwise/complex.js";
import { type Form, type Norm, transformAxes } from "./driver.js";

export type { Norm };

type Spectrum<R extends "complex" | "real", X> = Derive<R, Derive<"complex", DTypeOf<X>>>;

/** A transform along one axis. `R` is the kind of its result. */
export type Transform<R extends "complex" | "real"> = <X extends ArrayLike, O extends DType = Spectrum<R, X>>(
  x: X,
  ...rest: Args<
    [n: Int | null, axis: Int, norm: Norm | null, out: NDArray<O> | null],
    { n?: Int | null; axis?: Int; norm?: Norm | null; out?: NDArray<O> | null }
  >
) => Result<O>;

type Lengths = readonly (Int | null)[] | null;
type Ints = readonly Int[] | null;

/** A transform over several axes. `R` is the kind of its result. */
export type TransformN<R extends "complex" | "real"> = <X extends ArrayLike, O extends DType = Spectrum<R, X>>(
  x: X,
  ...rest: Args<
    [s: Lengths, axes: Ints, norm: Norm | null, out: NDArray<O> | null],
    { s?: Lengths; axes?: Ints; norm?: Norm | null; out?: NDArray<O> | null }
  >
) => Result<O>;

const lengths: Reader<(number | null)[]> = (fn, name, value) =>
  Array.isArray(value) ? Array.from(value, (n) => (n === null ? null : toInt(fn, name, n))) : toInts(fn, name, value);

const NORMS = ["backward", "ortho", "forward"] as const;
const ONE_AXIS = { "x|a": arg.array, "n?": arg.int, "axis?": arg.int, "norm?": NORMS, "out?": arg.out };
const MANY_AXES = { "x|a": arg.array, "s?": lengths, "axes?": arg.ints, "norm?": NORMS, "out?": arg.out };
const PLANE = [-2, -1];

function overOne(fn: string, args: Arguments<typeof ONE_AXIS>, form: Form, backward: boolean): NDArray {
  const { x, n, axis = -1, norm, out } = args;
  return transformAxes(fn, { x, s: [n], axes: [axis], norm, out }, form, backward);
}

function overMany(
  fn: string,
  args: Arguments<typeof MANY_AXES>,
  form: Form,
  backward: boolean,
  defaultAxes?: number[],
): NDArray {
  const { x, axes = defaultAxes, norm, out } = args;
  const s = args.s?.map((n, i, { length }) => (n === -1 ? x.dims.at(axes?.[i] ?? i - length) : n));
  return transformAxes(fn, { x, s, axes, norm, out }, form, backward);
}

/**
 * The discrete Fourier transform, in O(n log n) for every length.
 * @param x - The signal.
 * @param n - The length of the transform, to which the input is cut or padded with zeros; by default its own.
 * @param axis - The axis to transform; the last by default.
 * @param norm - Which direction is divided by the length: `"backward"` by default. `"ortho"` divides both by its root.
 * @param out - An array to write the result to.
 * @throws ValueError if a length is less than 1.
 * @example
 * np.fft.fft([3, 1]); // array([4.+0.j, 2.+0.j])
 */
export const fft: Transform<"complex"> = /* @__PURE__ */ define("fft.fft", ONE_AXIS, (args, fn) =>
  overOne(fn, args, "complex", false),
);

/**
 * The inverse of `fft`.
 * @param x - The terms.
 * @param n - The length of the transform, to which the input is cut or padded with zeros; by default its own.
 * @param axis - The axis to transform; the last by default.
 * @param norm - Which direction is divided by the length: `"backward"` by default. `"ortho"` divides both by its root.
 * @param out - An array to write the result to.
 * @throws ValueError if a length is less than 1.
 * @example
 * np.fft.ifft([4, 2]); // array([3.+0.j, 1.+0.j])
 */
export const ifft: Transform<"complex"> = /* @__PURE__ */ define("fft.ifft", ONE_AXIS, (args, fn) =>
  overOne(fn, args, "complex", true),
);

/**
 * The `floor(n / 2) + 1` terms of a real signal's transform from which the others follow.
 * @param x - The signal, which is real.
 * @param n - The length of the transform, to which the input is cut or padded with zeros; by default its own.
 * @param axis - The axis to transform; the last by default.
 * @param norm - Which direction is divided by the length: `"backward"` by default. `"ortho"` divides both by its root.
 * @param out - An array to write the result to.
 * @throws ValueError if a length is less than 1.
 * @throws TypeError if `x` is complex.
 * @example
 * np.fft.rfft([0, 1, 0, 0]); // array([1.+0.j, 0.-1.j, -1.+0.j])
 */
export const rfft: Transform<"complex"> = /* @__PURE__ */ define("fft.rfft", ONE_AXIS, (args, fn) =>
  overOne(fn, args, "from real", false),
);

/**
 * The inverse of `rfft`.
 * @param x - The first half of the terms.
 * @param n - The length of the result; by default `2 * (length - 1)`, so an odd one must be given.
 * @param axis - The axis to transform; the last by default.
 * @param norm - Which direction is divided by the length: `"backward"` by default. `"ortho"` divides both by its root.
 * @param out - An array to write the result to.
 * @throws ValueError if a length is less than 1.
 * @example
 * np.fft.irfft([4, 0, 0]); // array([1., 1., 1., 1.])
 */
export const irfft: Transform<"real"> = /* @__PURE__ */ define("fft.irfft", ONE_AXIS, (args, fn) =>
  overOne(fn, args, "to real", true),
);

/**
 * The transform of a Hermitian signal, which is real, given the first half of the signal.
 * @param x - The first half of the signal.
 * @param n - The length of the result; by default `2 * (length - 1)`, so an odd one must be given.
 * @param axis - The axis to transform; the last by default.
 * @param norm - Which direction is divided by the length: `"backward"` by default. `"ortho"` divides both by its root.
 * @param out - An array to write the result to.
 * @throws ValueError if a length is less than 1.
 * @example
 * np.fft.hfft([1, 2, 3]); // array([8., -2., 0., -2.])
 */
export const hfft: Transform<"real"> = /* @__PURE__ */ define("fft.hfft", ONE_AXIS, (args, fn) =>
  overOne(fn, { ...args, x: isComplex(args.x.dtype) ? conj(args.x) : args.x }, "to real", false),
);

/**
 * The inverse of `hfft`.
 * @param x - The terms, which are real.
 * @param n - The length of the transform, to which the input is cut or padded with zeros; by default its own.
 * @param axis - The axis to transform; the last by default.
 * @param norm - Which direction is divided by the length: `"backward"` by default. `"ortho"` divides both by its root.
 * @param out - An array to write the result to.
 * @throws ValueError if a length is less than 1.
 * @throws TypeError if `x` is complex.
 * @example
 * np.fft.ihfft([8, -2, 0, -2]).real; // array([1., 2., 3.])
 */
export const ihfft: Transform<"complex"> = /* @__PURE__ */ define("fft.ihfft", ONE_AXIS, (args, fn) =>
  deliver(fn, conj(overOne(fn, { ...args, out: undefined }, "from real", true)), args.out),
);

/**
 * `fft` over several axes.
 * @param x - The signal.
 * @param s - The length along each axis, to which the input is cut or padded with zeros; -1 is the whole input.
 * @param axes - The axes to transform; by default the last `s.length`, or else all.
 * @param norm - Which direction is divided by the length: `"backward"` by default. `"ortho"` divides both by its root.
 * @param out - An array to write the result to.
 * @throws ValueError if a length is less than 1.
 * @example
 * np.fft.fftn([[1, 2], [3, 4]]).real; // array([[10., -2.], [-4., 0.]])
 */
export const fftn: TransformN<"complex"> = /* @__PURE__ */ define("fft.fftn", MANY_AXES, (args, fn) =>
  overMany(fn, args, "complex", false),
);

/**
 * The inverse of `fftn`.
 * @param x - The terms.
 * @param s - The length along each axis, to which the input is cut or padded with zeros; -1 is the whole input.
 * @param axes - The axes to transform; by default the last `s.length`, or else all.
 * @param norm - Which direction is divided by the length: `"backward"` by default. `"ortho"` divides both by its root.
 * @param out - An array to write the result to.
 * @throws ValueError if a length is less than 1.
 * @example
 * np.fft.ifftn([[10, -2], [-4, 0]]).real; // array([[1., 2.], [3., 4.]])
 */
export const ifftn: TransformN<"complex"> = /* @__PURE__ */ define("fft.ifftn", MANY_AXES, (args, fn) =>
  overMany(fn, args, "complex", true),
);

/**
 * `fftn` of real input, with the last of the axes halved as by `rfft`.
 * @param x - The signal, which is real.
 * @param s - The length along each axis, to which the input is cut or padded with zeros; -1 is the whole input.
 * @param axes - The axes to transform; by default the last `s.length`, or else all.
 * @param norm - Which direction is divided by the length: `"backward"` by default. `"ortho"` divides both by its root.
 * @param out - An array to write the result to.
 * @throws ValueError if a length is less than 1.
 * @throws TypeError if `x` is complex.
 * @example
 * np.fft.rfftn(np.ones([6, 8])).shape; // [6, 5]
 */
export const rfftn: TransformN<"complex"> = /* @__PURE__ */ define("fft.rfftn", MANY_AXES, (args, fn) =>
  overMany(fn, args, "from real", false),
);

/**
 * The inverse of `rfftn`.
 * @param x - The first half of the terms.
 * @param s - The length along each axis, to which the input is cut or padded with zeros; -1 is the whole input.
 *   The last is the result's, by default `2 * (length - 1)`.
 * @param axes - The axes to transform; by default the last `s.length`, or else all.
 * @param norm - Which direction is divided by the length: `"backward"` by default. `"ortho"` divides both by its root.
 * @param out - An array to write the result to.
 * @throws ValueError if a length is less than 1.
 * @example
 * np.fft.irfftn([[10, -2], [-4, 0]]); // array([[1., 2.], [3., 4.]])
 */
export const irfftn: TransformN<"real"> = /* @__PURE__ */ define("fft.irfftn", MANY_AXES, (args, fn) =>
  overMany(fn, args, "to real", true),
);

/**
 * `fft` over two axes.
 * @param x - The signal.
 * @param s - The length along each axis, to which the input is cut or padded with zeros; -1 is the whole input.
 * @param axes - The axes to transform; the last two by default.
 * @param norm - Which direction is divided by the length: `"backward"` by default. `"ortho"` divides both by its root.
 * @param out - An array to write the result to.
 * @throws ValueError if a length is less than 1.
 * @example
 * np.fft.fft2([[1, 2], [3, 4]]).real; // array([[10., -2.], [-4., 0.]])
 */
export const fft2: TransformN<"complex"> = /* @__PURE__ */ define("fft.fft2", MANY_AXES, (args, fn) =>
  overMany(fn, args, "complex", false, PLANE),
);

/**
 * The inverse of `fft2`.
 * @param x - The terms.
 * @param s - The length along each axis, to which the input is cut or padded with zeros; -1 is the whole input.
 * @param axes - The axes to transform; the last two by default.
 * @param norm - Which direction is divided by the length: `"backward"` by default. `"ortho"` divides both by its root.
 * @param out - An array to write the result to.
 * @throws ValueError if a length is less than 1.
 * @example
 * np.fft.ifft2([[10, -2], [-4, 0]]).real; // array([[1., 2.], [3., 4.]])
 */
export const ifft2: TransformN<"complex"> = /* @__PURE__ */ define("fft.ifft2", MANY_AXES, (args, fn) =>
  overMany(fn, args, "complex", true, PLANE),
);

/**
 * `fft2` of real input, with the last of the axes halved as by `rfft`.
 * @param x - The signal, which is real.
 * @param s - The length along each axis, to which the input is cut or padded with zeros; -1 is the whole input.
 * @param axes - The axes to transform; the last two by default.
 * @param norm - Which direction is divided by the length: `"backward"` by default. `"ortho"` divides both by its root.
 * @param out - An array to write the result to.
 * @throws ValueError if a length is less than 1.
 * @throws TypeError if `x` is complex.
 * @example
 * np.fft.rfft2(np.ones([6, 8])).shape; // [6, 5]
 */
export const rfft2: TransformN<"complex"> = /* @__PURE__ */ define("fft.rfft2", MANY_AXES, (args, fn) =>
  overMany(fn, args, "from real", false, PLANE),
);

/**
 * The inverse of `rfft2`.
 * @param x - The first half of the terms.
 * @param s - The length along each axis, to which the input is cut or padded with zeros; -1 is the whole input.
 *   The last is the result's, by default `2 * (length - 1)`.
 * @param axes - The axes to transform; the last two by default.
 * @param norm - Which direction is divided by the length: `"backward"` by default. `"ortho"` divides both by its root.
 * @param out - An array to write the result to.
 * @throws ValueError if a length is less than 1.
 * @example
 * np.fft.irfft2([[10, -2], [-4, 0]]); // array([[1., 2.], [3., 4.]])
 */
export const irfft2: TransformN<"real"> = /* @__PURE__ */ define("fft.irfft2", MANY_AXES, (args, fn) =>
  overMany(fn, args, "to real", true, PLANE),
);
