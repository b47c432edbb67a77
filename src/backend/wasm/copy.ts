// Copies between arrays.
import { info } from "../../dtype/dtypes.js";
import { broadcastSteps } from "../../layout/broadcast.js";
import { isPacked, sizeOf } from "../../layout/shape.js";
import { cacheTile, crossAxis, forEachTile, runTile } from "../../layout/traversal.js";
import { move, moveRun } from "../../memory/move.js";
import { addressOf, type Strided } from "../../memory/strided.js";
import { mapTiles } from "./map.js";
import { walkOf } from "./map-plan.js";
import { identityProgram } from "./program.js";
import { isCompact } from "./scratch.js";

/** Elements in one tile of a transposing copy. */
const TILE = 4096;
/** With fewer elements than this, planning a traversal costs more than it saves. */
const FEW = 512;

export function copy(fn: string, out: Strided, source: Strided): Strided {
  const size = sizeOf(out.dims);
  const { dtype } = out;
  if (size === 0) return out;
  const converts = source.dtype !== dtype;
  const to = out.storage.views;
  const from = source.storage.views;
  if (!converts && size === sizeOf(source.dims) && isPacked(out) && isPacked(source)) {
    moveRun(dtype, size, to, addressOf(out), from, addressOf(source));
    return out;
  }
  if (!converts && size < FEW) {
    move(dtype, out.dims, to, addressOf(out), out.steps, from, addressOf(source), broadcastSteps(fn, source, out.dims));
    return out;
  }
  const walk = walkOf(fn, out, [source]);
  const [toSteps, fromSteps] = walk.steps;
  // Short rows and close strides are packed faster in Wasm, although that takes two more copies.
  const { bytes } = info(dtype);
  const row = fromSteps.at(-1) === 1 ? walk.dims[walk.dims.length - 1] * bytes : 0;
  const packs = row < 256 && fromSteps.some(Boolean) && isPacked(out);
  if (converts || (packs && isCompact(runTile(walk.dims, TILE), fromSteps, bytes))) {
    mapTiles(out, [source], identityProgram(source.dtype), walk);
    return out;
  }
  forEachTile(walk, crossAxis(walk) < 0 ? walk.dims : cacheTile(walk, TILE), (extent, shifts) => {
    move(dtype, extent, to, addressOf(out, shifts[0]), toSteps, from, addressOf(source, shifts[1]), fromSteps);
  });
  return out;
}
