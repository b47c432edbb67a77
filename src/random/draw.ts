// How a method fills an array from a stream.
import { allocate } from "../array/make.js";
import type { NDArray } from "../array/ndarray.js";
import { asPacked } from "../backend/assign.js";
import type { Draw, Stream } from "../backend/operations.js";
import * as backend from "../backend/operations.js";
import type { DType } from "../dtype/dtypes.js";
import { broadcastSteps, commonDims } from "../layout/broadcast.js";
import { type Dims, sizeOf } from "../layout/shape.js";
import { relaid, type Strided } from "../memory/strided.js";

/** `x` broadcast to `dims`, in C order. */
export function spread<D extends DType>(fn: string, x: Strided<D>, dims: Dims): Strided<D> {
  return asPacked(fn, relaid(x, { dims, steps: broadcastSteps(fn, x, dims), offset: x.offset }), x.dtype);
}

/** Packed data as a vector. */
function flattened(x: Strided): Strided {
  return relaid(x, { dims: [sizeOf(x.dims)], steps: [1], offset: x.offset });
}

/** Fills the packed `out` in order. The parameters may have any shape that broadcasts to it. */
export function fill<D extends DType>(fn: string, stream: Stream, out: NDArray<D>, what: Draw): NDArray<D> {
  const parameters = what.parameters.map((x) => {
    const isScalar = sizeOf(x.dims) === 1 && x.dims.length <= out.ndim;
    return flattened(isScalar ? x : spread(fn, x, out.dims));
  });
  backend.draw(fn, flattened(out), stream, { ...what, parameters });
  return out;
}

/** A new array of draws, of the shape `size` or else of that of the parameters. */
export function sample<D extends DType>(
  fn: string,
  stream: Stream,
  dtype: D,
  size: Dims | undefined,
  what: Draw,
): NDArray<D> {
  const { parameters } = what;
  return fill(fn, stream, allocate(fn, dtype, size ?? (parameters.length > 0 ? commonDims(fn, parameters) : [])), what);
}

/** Draws of a distribution that has no parameter. */
export function sampleStandard(
  fn: string,
  stream: Stream,
  distribution: Draw["distribution"],
  size: Dims | undefined,
): NDArray<"float64"> {
  return sample(fn, stream, "float64", size, { distribution, parameters: [] });
}
