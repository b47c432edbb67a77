// The parts of complex numbers.
import { allocate, toArray } from "../../array/make.js";
import { type ArrayLike, NDArray } from "../../array/ndarray.js";
import type { DTypeOf } from "../../array/types.js";
import { bind } from "../../base/args.js";
import { isComplex } from "../../dtype/dtypes.js";
import { type Derive, derive } from "../../dtype/promotion.js";

function part(fn: string, value: unknown, rest: readonly unknown[], which: 0 | 1): NDArray {
  bind(fn, rest, []);
  const x = toArray(fn, value);
  if (!isComplex(x.dtype))
    return which === 0
      ? x
      : allocate(fn, x.dtype, [], true).withLayout({ dims: x.dims, steps: x.dims.map(() => 0), offset: 0 }, false);
  return new NDArray(
    x.storage,
    derive("real", x.dtype),
    x.dims,
    x.steps.map((step) => 2 * step),
    2 * x.offset + which,
    x.writeable,
  );
}

/** The real parts, as a view. */
export function real<X extends ArrayLike>(x: X): NDArray<Derive<"real", DTypeOf<X>>>;
export function real(x: unknown, ...rest: unknown[]): NDArray {
  return part("real", x, rest, 0);
}

/** The imaginary parts, as a view; read-only zeros for a real array. */
export function imag<X extends ArrayLike>(x: X): NDArray<Derive<"real", DTypeOf<X>>>;
export function imag(x: unknown, ...rest: unknown[]): NDArray {
  return part("imag", x, rest, 1);
}

/** The real and imaginary parts of a complex array, as views; a real array alone. */
export function partsOf(x: NDArray): NDArray[] {
  return isComplex(x.dtype) ? [real(x), imag(x)] : [x];
}
