// Runs the kernels that draw from a bit generator.
import type { Strided } from "../../memory/strided.js";
import type { Draw, Stream } from "../random.js";
import kernels, { type Kernels } from "./generated/random.js";
import { aligned } from "./heap.js";
import { runProgram } from "./map.js";
import type { Loop } from "./module.js";
import { programFor } from "./program.js";
import { SLOTS, scratch, slot } from "./scratch.js";

/** The name of a kernel that draws. */
export type Distribution = Exclude<keyof Kernels, "state_space" | "begin" | "end">;

/** Where a generator's state goes: at the end of the slots, which a draw's operands do not reach. */
let stateAddress: number | undefined;

export function draw(fn: string, out: Strided, { bits, legacy }: Stream, what: Draw): Strided {
  const { distribution, parameters, dtype = "float64", width = 64, components = 1 } = what;
  const heap = scratch();
  stateAddress ??= slot(SLOTS) - aligned(heap.kernel(kernels, "state_space")());
  const at = stateAddress;
  const words = heap.views.range("uint32", at, bits.words.length);
  words.set(bits.words);
  const isTwister = bits.algorithm === "MT19937";
  heap.kernel(kernels, "begin")(at, isTwister, legacy !== undefined, legacy?.spare ?? 0, width, components);
  const inputs = parameters.map(() => dtype);
  runProgram(fn, out, parameters, programFor(heap.kernel(kernels, distribution, dtype) as Loop, inputs, dtype));
  const spare = heap.kernel(kernels, "end")(at);
  if (legacy) legacy.spare = spare;
  bits.words.set(words);
  return out;
}
