// Chooses how an elementwise call runs. map.ts then runs it that way, and nothing that it calls can decline.
import { broadcastSteps } from "../../layout/broadcast.js";
import { type Dims, isPacked, sizeOf } from "../../layout/shape.js";
import { simplify, type Walk } from "../../layout/traversal.js";
import type { Strided } from "../../memory/strided.js";
import { isDirect } from "./direct.js";
import type { Program } from "./program.js";
import { SMALL } from "./scratch.js";

/**
 * A `direct` plan runs JavaScript loops on the arrays' own buffers; the others copy blocks through Wasm. Where the result
 * is packed and each input is one line, with its stride in `strides`, a traversal would cost more than small work does.
 * Otherwise `walk` is the traversal of the result and then the inputs. `tiles` takes anything.
 */
export type Plan =
  | { readonly name: "direct line"; readonly strides: Dims }
  | { readonly name: "one block"; readonly strides: Dims }
  | { readonly name: "direct rows"; readonly walk: Walk }
  | { readonly name: "tiles"; readonly walk: Walk };

/** The stride by which each input gives `size` elements in C order, if each is one line of the dtype that it should have. */
function lineStrides(inputs: readonly Strided[], program: Program, size: number): Dims | undefined {
  const strides: number[] = new Array(inputs.length);
  for (let k = 0; k < inputs.length; k++) {
    const x = inputs[k];
    const own = sizeOf(x.dims);
    if (x.dtype !== program.inputs[k]) return undefined;
    if (own === 1) strides[k] = 0;
    else if (own !== size) return undefined;
    else if (x.dims.length === 1) strides[k] = x.steps[0];
    else if (isPacked(x)) strides[k] = 1;
    else return undefined;
  }
  return strides;
}

/** The quickest way to fill `out`, which has `size` elements and is not empty. */
export function planOf(fn: string, out: Strided, inputs: readonly Strided[], program: Program, size: number): Plan {
  const direct = program.direct && isDirect(out) && inputs.every(isDirect) ? program.direct : undefined;
  const strides = out.dtype === program.output && isPacked(out) && lineStrides(inputs, program, size);
  if (strides && direct?.suitsLine(size, strides)) return { name: "direct line", strides };
  if (strides && size <= SMALL) return { name: "one block", strides };
  const walk = simplify(out.dims, [out.steps, ...inputs.map((x) => broadcastSteps(fn, x, out.dims))], true);
  return { name: direct?.suitsRows(size, walk) ? "direct rows" : "tiles", walk };
}
