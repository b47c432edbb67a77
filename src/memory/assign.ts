// Copies one array into another, with broadcasting and conversion.
import { type DType, info } from "../dtype/dtypes.js";
import { broadcastSteps } from "../layout/broadcast.js";
import { isPacked, mayRepeat, sameDims, sizeOf } from "../layout/shape.js";
import { cacheTile, crossAxis, forEachTile, simplify } from "../layout/traversal.js";
import { mapBlocks } from "./blocks.js";
import { move, moveRun } from "./move.js";
import { slot } from "./scratch.js";
import { addressOf, blank, mayOverlap, type Strided } from "./strided.js";

/** Elements in one tile of a transposing copy. */
const TILE = 4096;

/** `target[...] = source`, converting as `astype` does. They may overlap. */
export function assign(fn: string, target: Strided, source: Strided): void {
  const steps = broadcastSteps(fn, source, target.dims);
  const size = sizeOf(target.dims);
  if (size === 0) return;
  const x = safeFrom(fn, source, target);
  const { dtype } = target;
  const to = target.storage.views;
  const from = x.storage.views;
  if (x.dtype !== dtype) {
    mapBlocks(fn, target, [x], { inputs: [x.dtype], output: x.dtype, run: () => slot(0) });
  } else if (size === sizeOf(x.dims) && isPacked(target) && isPacked(x)) {
    moveRun(dtype, size, to, addressOf(target), from, addressOf(x));
  } else {
    const walk = simplify(target.dims, [target.steps, x === source ? steps : broadcastSteps(fn, x, target.dims)], true);
    forEachTile(walk, crossAxis(walk) < 0 ? walk.dims : cacheTile(walk, TILE), (extent, shifts) => {
      move(
        dtype,
        extent,
        to,
        addressOf(target, shifts[0]),
        walk.steps[0],
        from,
        addressOf(x, shifts[1]),
        walk.steps[1],
      );
    });
  }
}

/** A copy of `x` in C order, as `dtype`. */
export function packedCopy<D extends DType>(fn: string, x: Strided, dtype: D): Strided<D> {
  const copy = blank(fn, dtype, x.dims);
  assign(fn, copy, x);
  return copy;
}

/** `x` in C order and as `dtype`; a copy only if it has to be. */
export function asPacked<D extends DType>(fn: string, x: Strided, dtype: D): Strided<D> {
  return x.dtype === dtype && isPacked(x) ? (x as Strided<D>) : packedCopy(fn, x, dtype);
}

/** `input`, or a copy of it if writing `out` element by element could change a part that has yet to be read. */
export function safeFrom(fn: string, input: Strided, out: Strided): Strided {
  if (!mayOverlap(input, out)) return input;
  const coincides =
    addressOf(input) === addressOf(out) &&
    info(input.dtype).bytes === info(out.dtype).bytes &&
    sameDims(input.dims, out.dims) &&
    sameDims(input.steps, out.steps);
  return coincides && !mayRepeat(out) ? input : packedCopy(fn, input, input.dtype);
}
