// What sets the streams of `RandomState` apart. NumPy froze them at version 1.16, with the formulas that it had then
// (numpy/random/src/legacy/legacy-distributions.c).

import { inlineDouble } from "./random-bits";
import { scalarExp, scalarLog } from "./tabulated";

/** Whether the draws are those of a `RandomState`. */
export let legacy = false;
/** The second normal deviate of the last pair, or NaN if it has been used. */
export let spareNormal: f64 = NaN;

export function setLegacy(isLegacy: bool, spare: f64): void {
  legacy = isLegacy;
  spareNormal = spare;
}

/** Marsaglia's polar method, which makes normal deviates in pairs. */
export function polarNormal(): f64 {
  const spare = spareNormal;
  spareNormal = NaN;
  while (isNaN(spare)) {
    const x = 2 * inlineDouble() - 1;
    const y = 2 * inlineDouble() - 1;
    const square = x * x + y * y;
    if (square >= 1 || square === 0) continue;
    const stretch = Math.sqrt((-2 * scalarLog(square)) / square);
    spareNormal = stretch * x;
    return stretch * y;
  }
  return spare;
}

/** `exp(x) - 1`, rounded as the stream has it. */
export function expm1(x: f64): f64 {
  return legacy ? scalarExp(x) - 1 : Math.expm1(x);
}

/** `log(1 - p)`, rounded as the stream has it, unless that would lose all of `p`. */
export function logComplement(p: f64): f64 {
  return legacy && 1 - p < 1 ? scalarLog(1 - p) : Math.log1p(-p);
}
