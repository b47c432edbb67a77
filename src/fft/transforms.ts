import { toArray } from "../array/make.js";
import type { ArrayLike, NDArray } from "../array/ndarray.js";
import type { DTypeOf } from "../array/types.js";
import { type Args, bind, type Int, toChoice, toInt, toInts } from "../base/args.js";
import { ValueError } from "../base/errors.js";
import { checkCategory, type DType, isComplex } from "../dtype/dtypes.js";
import { type Derive, derive } from "../dtype/promotion.js";
import { toAxes, toAxis } from "../layout/axes.js";
import { checkDims, type Dims } from "../layout/shape.js";
import { astype } from "../standard/data-types.js";
import { conj } from "../standard/elementwise/signs.js";
import { type Form, transformAxis } from "./axis.js";

/** Which direction is divided by the length: the inverse (the default), both by its root, or the forward one. */
export type Norm = "backward" | "ortho" | "forward";

type Spectrum<R extends "complex" | "real", D extends DType> = Derive<R, Derive<"complex", D>>;

/** A transform along one axis, the last by default. The input is cut or padded with zeros to suit the length `n`. */
export type Transform<R extends "complex" | "real"> = <X extends ArrayLike>(
  x: X,
  ...rest: Args<[n: Int | null, axis: Int, norm: Norm | null], { n?: Int | null; axis?: Int; norm?: Norm | null }>
) => NDArray<Spectrum<R, DTypeOf<X>>>;

type Ints = readonly Int[] | null;

/** A transform over `axes`, all of them by default, with the lengths `s`, where -1 is the whole input. */
export type TransformN<R extends "complex" | "real"> = <X extends ArrayLike>(
  x: X,
  ...rest: Args<[s: Ints, axes: Ints, norm: Norm | null], { s?: Ints; axes?: Ints; norm?: Norm | null }>
) => NDArray<Spectrum<R, DTypeOf<X>>>;

/** `form` is that of the last axis. `backward` says which way `norm` counts the transform. */
function transformAxes(
  fn: string,
  x: NDArray,
  axes: Dims,
  given: readonly (number | undefined)[],
  norm: unknown,
  form: Form,
  backward: boolean,
): NDArray {
  const mode = toChoice(fn, "norm", norm, ["backward", "ortho", "forward"]);
  if (form === "from real") checkCategory(fn, x.dtype, "real-valued");
  if (axes.length === 0 && form !== "complex") throw new ValueError(`${fn}: needs at least one axis`);
  const steps = axes.map((axis, i) => {
    const own = i === axes.length - 1 ? form : "complex";
    const n = given[i] ?? (own === "to real" ? 2 * (x.dims[axis] - 1) : x.dims[axis]);
    if (n < 1) throw new ValueError(`${fn}: needs a length of at least 1 along axis ${axis}, got ${n}`);
    checkDims(fn, [n]);
    return {
      axis,
      n,
      own,
      scale: mode === "ortho" ? 1 / Math.sqrt(n) : (mode === "backward") === backward ? 1 / n : 1,
    };
  });
  const inverse = form === "complex" ? backward : form === "to real";
  if (steps.length === 0) return astype(x, derive("complex", x.dtype));
  return (form === "to real" ? steps : steps.reverse()).reduce(
    (y, { axis, n, own, scale }) => transformAxis(fn, y, axis, n, own, inverse, scale),
    x,
  );
}

function overOne<R extends "complex" | "real">(fn: string, form: Form, backward: boolean): Transform<R> {
  return ((x: unknown, ...rest: unknown[]): unknown => {
    const { n, axis, norm } = bind(fn, rest, ["n", "axis", "norm"]);
    const array = toArray(fn, x);
    // The Hermitian pair are the real transforms run the other way, on conjugates.
    const input = form === "to real" && !backward && isComplex(array.dtype) ? conj(array) : array;
    const result = transformAxes(
      fn,
      input,
      [toAxis(fn, axis, array.ndim, -1)],
      [n == null ? undefined : toInt(fn, "n", n)],
      norm,
      form,
      backward,
    );
    return form === "from real" && backward ? conj(result) : result;
  }) as Transform<R>;
}

function overMany<R extends "complex" | "real">(
  fn: string,
  form: Form,
  backward: boolean,
  plane?: Dims,
): TransformN<R> {
  return ((x: unknown, ...rest: unknown[]): unknown => {
    const options = bind(fn, rest, ["s", "axes", "norm"]);
    const array = toArray(fn, x);
    const lengths = options.s == null ? undefined : toInts(fn, "s", options.s);
    const named =
      options.axes == null ? (plane ?? lengths?.map((_, i) => i - lengths.length)) : toInts(fn, "axes", options.axes);
    const axes = toAxes(fn, named, array.ndim, "axes");
    if (lengths && lengths.length !== axes.length)
      throw new ValueError(`${fn}: got ${lengths.length} lengths for ${axes.length} axes`);
    return transformAxes(
      fn,
      array,
      axes,
      lengths?.map((n, i) => (n === -1 ? array.dims[axes[i]] : n)) ?? [],
      options.norm,
      form,
      backward,
    );
  }) as TransformN<R>;
}

/** The discrete Fourier transform, in O(n log n) for every length. */
export const fft = /* @__PURE__ */ overOne<"complex">("fft.fft", "complex", false);

/** The inverse of `fft`. */
export const ifft = /* @__PURE__ */ overOne<"complex">("fft.ifft", "complex", true);

/** The `floor(n / 2) + 1` terms of a real signal's transform from which the others follow. */
export const rfft = /* @__PURE__ */ overOne<"complex">("fft.rfft", "from real", false);

/** The inverse of `rfft`. `n` is the length of the result, by default `2 * (length - 1)`. */
export const irfft = /* @__PURE__ */ overOne<"real">("fft.irfft", "to real", true);

/** The real transform of a Hermitian signal, given its first half. */
export const hfft = /* @__PURE__ */ overOne<"real">("fft.hfft", "to real", false);

/** The inverse of `hfft`. */
export const ihfft = /* @__PURE__ */ overOne<"complex">("fft.ihfft", "from real", true);

/** `fft` over several axes. */
export const fftn = /* @__PURE__ */ overMany<"complex">("fft.fftn", "complex", false);

/** The inverse of `fftn`. */
export const ifftn = /* @__PURE__ */ overMany<"complex">("fft.ifftn", "complex", true);

/** `fftn` of real input, with the last of the axes halved as by `rfft`. */
export const rfftn = /* @__PURE__ */ overMany<"complex">("fft.rfftn", "from real", false);

/** The inverse of `rfftn`. */
export const irfftn = /* @__PURE__ */ overMany<"real">("fft.irfftn", "to real", true);

/** `fftn` over the last two axes by default. */
export const fft2 = /* @__PURE__ */ overMany<"complex">("fft.fft2", "complex", false, [-2, -1]);

/** `ifftn` over the last two axes by default. */
export const ifft2 = /* @__PURE__ */ overMany<"complex">("fft.ifft2", "complex", true, [-2, -1]);

/** `rfftn` over the last two axes by default. */
export const rfft2 = /* @__PURE__ */ overMany<"complex">("fft.rfft2", "from real", false, [-2, -1]);

/** `irfftn` over the last two axes by default. */
export const irfft2 = /* @__PURE__ */ overMany<"real">("fft.irfft2", "to real", true, [-2, -1]);
