// The frequency of each term of a transform, and their order.

import { castTo, toArray } from "../array/make.js";
import type { ArrayLike, NDArray } from "../array/ndarray.js";
import type { DTypeOf, Result } from "../array/types.js";
import { type Args, type Axes, bind, checkDevice, type Int, toInt, toReal } from "../base/args.js";
import { ValueError } from "../base/errors.js";
import { checkCategory, type RealFloatingDType, toDType } from "../dtype/dtypes.js";
import { toAxes } from "../layout/axes.js";
import type { CreationOptions } from "../standard/creation/options.js";
import { progression } from "../standard/creation/ranges.js";
import { multiply } from "../standard/elementwise/arithmetic.js";
import { roll } from "../standard/manipulation/repeat.js";

/** `fftfreq` or `rfftfreq`: for `n` samples that are `d` apart. */
export type Frequencies = <T extends RealFloatingDType = "float64">(
  n: Int,
  ...rest: Args<[d: number | bigint], CreationOptions<T> & { d?: number | bigint }>
) => Result<T>;

function frequencies(fn: string, half: boolean): Frequencies {
  return ((count: unknown, ...rest: unknown[]): NDArray => {
    const options = bind(fn, rest, ["d"], ["dtype", "device"]);
    checkDevice(fn, options.device);
    const dtype = toDType(fn, options.dtype, "float64");
    checkCategory(fn, dtype, "real floating-point");
    const n = toInt(fn, "n", count);
    const d = toReal(fn, "d", options.d, 1);
    if (n < 1 || d === 0) throw new ValueError(`${fn}: needs n of at least 1 and d other than 0, got ${n} and ${d}`);
    const middle = Math.floor(n / 2);
    const turns = half
      ? progression(fn, "float64", middle + 1, 0, 1)
      : roll(progression(fn, "float64", n, -middle, 1), -middle);
    return castTo(fn, multiply(turns, 1 / (n * d)), dtype);
  }) as Frequencies;
}

/** The frequency of each term of `fft`. */
export const fftfreq = /* @__PURE__ */ frequencies("fft.fftfreq", false);

/** The frequency of each term of `rfft`. */
export const rfftfreq = /* @__PURE__ */ frequencies("fft.rfftfreq", true);

/** `fftshift` or `ifftshift`: over `axes`, all of them by default. */
export type Shift = <X extends ArrayLike>(x: X, ...rest: Args<[axes: Axes], { axes?: Axes }>) => NDArray<DTypeOf<X>>;

function shifting(fn: string, direction: number): Shift {
  return ((x: unknown, ...rest: unknown[]): NDArray => {
    const array = toArray(fn, x);
    const axes = toAxes(fn, bind(fn, rest, ["axes"]).axes, array.ndim, "axes");
    return roll(
      array,
      axes.map((axis) => direction * Math.floor(array.dims[axis] / 2)),
      axes,
    );
  }) as Shift;
}

/** Moves frequency 0 to the centre. */
export const fftshift = /* @__PURE__ */ shifting("fft.fftshift", 1);

/** The inverse of `fftshift`. */
export const ifftshift = /* @__PURE__ */ shifting("fft.ifftshift", -1);
