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

/** The plans for lines are made once and share their list, since making them would be a tenth of a small call. */
const strides = [0, 0];
const DIRECT_LINE: Plan = { name: "direct line", strides };
const ONE_BLOCK: Plan = { name: "one block", strides };

/** Whether each input gives `size` elements in C order as one line, of the dtype that it should have. This fills `strides`. */
function areLines(inputs: readonly Strided[], program: Program, size: number): boolean {
  for (let k = 0; k < inputs.length; k++) {
    const x = inputs[k];
    const { dims } = x;
    const own = sizeOf(dims);
    if (x.dtype !== program.inputs[k] || (own !== 1 && (own !== size || (dims.length > 1 && !isPacked(x)))))
      return false;
    strides[k] = own === 1 ? 0 : dims.length > 1 ? 1 : x.steps[0];
  }
  return true;
}

/** The traversal of `out` and then the inputs, which broadcast to it. Inside `planOf`, its closure would slow every call. */
export function walkOf(fn: string, out: Strided, inputs: readonly Strided[]): Walk {
  return simplify(out.dims, [out.steps, ...inputs.map((x) => broadcastSteps(fn, x, out.dims))], true);
}

/** The quickest way to fill `out`, which has `size` elements and is not empty. The plan holds until the next is made. */
export function planOf(fn: string, out: Strided, inputs: readonly Strided[], program: Program, size: number): Plan {
  let direct = program.direct && isDirect(out) ? program.direct : undefined;
  for (let k = 0; direct && k < inputs.length; k++) if (!isDirect(inputs[k])) direct = undefined;
  if (out.dtype === program.output && isPacked(out) && areLines(inputs, program, size)) {
    if (direct?.suitsLine(size, strides)) return DIRECT_LINE;
    if (size <= SMALL) return ONE_BLOCK;
  }
  const walk = walkOf(fn, out, inputs);
  return { name: direct?.suitsRows(size, walk) ? "direct rows" : "tiles", walk };
}
