// The four operations of arithmetic on float64, as JavaScript loops on the arrays' own buffers. One scalar pass is
// quicker than three copies and a vector pass, and needs no packing of rows. The results are the same.
import type { Dims } from "../../layout/shape.js";
import { crossAxis, forEachTile, type Walk } from "../../layout/traversal.js";
import type { Strided } from "../../memory/strided.js";
import type { Step } from "../expression.js";
import { type Direct, firstDouble, wholeBuffer } from "./direct.js";
import { add, divide, multiply, subtract } from "./generated/direct.js";

/** Computes `n` elements. Each array is followed by its first index, and the strides of the three come last. */
type DirectLoop = (
  n: number,
  out: Float64Array,
  o: number,
  a: Float64Array,
  i: number,
  b: Float64Array,
  j: number,
  step: number,
  di: number,
  dj: number,
) => void;

/** The loops of one operation. Each index that a loop need not keep frees a register. */
export interface DirectLoops {
  /** For three runs that start at the same index, as those of new arrays do. */
  readonly aligned: DirectLoop;
  readonly runs: DirectLoop;
  readonly leftScalar: DirectLoop;
  readonly rightScalar: DirectLoop;
  /** For any strides. */
  readonly strided: DirectLoop;
}

/** The loops of a step, if it has them. */
export function directLoops({ primitive, dtype }: Step): DirectLoops | undefined {
  if (!primitive || dtype !== "float64") return undefined;
  return ({ add, subtract, multiply, divide } as Partial<Record<string, DirectLoops>>)[primitive.name];
}

/** Shorter rows do not repay an unrolled loop, and many of them are packed faster in Wasm. */
const SHORT = 16;
const FEW_ROWS = 32;
/** A longer line goes in parts, so that V8 can put a compiled loop in place of the interpreted one between calls. */
const PART = 4096;
/** The cache lines that this many elements of a transposed operand touch are still near for the next row. */
const CROSS_PART = 256;

/** The quickest loop for `n` elements with those strides. */
function loopFor(loops: DirectLoops, n: number, step: number, di: number, dj: number): DirectLoop {
  if (n < SHORT || step !== 1) return loops.strided;
  if (di === 1) return dj === 1 ? loops.runs : dj === 0 ? loops.rightScalar : loops.strided;
  return di === 0 && dj === 1 ? loops.leftScalar : loops.strided;
}

/** From this length on, runs repay the typed arrays that make them all start at 0. */
const LONG = 768;

/** Runs the quickest of `loops` on one line. The other parameters are those of a `DirectLoop`. */
export function runLine(
  loops: DirectLoops,
  n: number,
  z: Float64Array,
  o: number,
  x: Float64Array,
  i: number,
  y: Float64Array,
  j: number,
  step: number,
  di: number,
  dj: number,
): void {
  const loop = loopFor(loops, n, step, di, dj);
  if (loop === loops.runs && i === o && j === o) loops.aligned(n, z, o, x, o, y, o, 1, 1, 1);
  else if (loop === loops.runs && n >= LONG)
    loops.aligned(n, z.subarray(o), 0, x.subarray(i), 0, y.subarray(j), 0, 1, 1, 1);
  else loop(n, z, o, x, i, y, j, step, di, dj);
}

/** A loop, its three arrays, and their strides along a row and from one row to the next. */
type Rows = { readonly loop: DirectLoop } & Readonly<Record<"z" | "x" | "y", Float64Array>> &
  Readonly<Record<"step" | "di" | "dj" | "zRow" | "xRow" | "yRow", number>>;

function runRows(rows: Rows, count: number, n: number, o: number, i: number, j: number): void {
  const { loop, z, x, y, step, di, dj, zRow, xRow, yRow } = rows;
  for (; count > 0; count--, o = (o + zRow) | 0, i = (i + xRow) | 0, j = (j + yRow) | 0)
    loop(n | 0, z, o, x, i, y, j, step | 0, di | 0, dj | 0);
}

/** Whether a long line is reversed or has every other element, as the parts of complex numbers do. Wasm packs those faster. */
function isClose(size: number, di: number, dj: number): boolean {
  return size > PART && Math.abs(di) + Math.abs(dj) <= 3 && (di >>> 0 > 1 || dj >>> 0 > 1);
}

class DirectStep implements Direct {
  constructor(private readonly loops: DirectLoops) {}

  suitsLine(size: number, strides: Dims): boolean {
    return !isClose(size, strides[0], strides[1]);
  }

  suitsRows(size: number, { dims, steps }: Walk): boolean {
    const last = dims.length - 1;
    if (dims[last] < SHORT && size > FEW_ROWS * dims[last]) return false;
    return steps[0][last] !== 1 || !isClose(size, steps[1][last], steps[2][last]);
  }

  line(out: Strided, inputs: readonly Strided[], n: number, strides: Dims): void {
    const z = wholeBuffer(out);
    const x = wholeBuffer(inputs[0]);
    const y = wholeBuffer(inputs[1]);
    const o = firstDouble(out);
    const i = firstDouble(inputs[0]);
    const j = firstDouble(inputs[1]);
    const di = strides[0];
    const dj = strides[1];
    for (let k = 0; k < n; k += PART)
      runLine(this.loops, Math.min(PART, n - k), z, o + k, x, i + k * di, y, j + k * dj, 1, di, dj);
  }

  rows(out: Strided, [a, b]: readonly Strided[], walk: Walk): void {
    const last = walk.dims.length - 1;
    const [zSteps, xSteps, ySteps] = walk.steps;
    const [z, x, y] = [wholeBuffer(out), wholeBuffer(a), wholeBuffer(b)];
    const [o, i, j] = [firstDouble(out), firstDouble(a), firstDouble(b)];
    const [step, di, dj] = [zSteps[last], xSteps[last], ySteps[last]];
    const loop = loopFor(this.loops, walk.dims[last], step, di, dj);
    // A tile has rows along one axis: the one before the last, unless an operand is transposed.
    const cross = crossAxis(walk);
    const down = cross < 0 ? Math.max(0, last - 1) : cross;
    const tile = walk.dims.map((length, axis) =>
      axis === last ? Math.min(length, cross < 0 ? PART : CROSS_PART) : axis === down ? length : 1,
    );
    const rows: Rows = { loop, z, x, y, step, di, dj, zRow: zSteps[down], xRow: xSteps[down], yRow: ySteps[down] };
    forEachTile(walk, tile, (extent, shifts) =>
      runRows(rows, down < last ? extent[down] : 1, extent[last], o + shifts[0], i + shifts[1], j + shifts[2]),
    );
  }
}

/** One step on its inputs, if it is arithmetic on float64. */
export function directStep(step: Step): Direct | undefined {
  const loops = directLoops(step);
  return loops && new DirectStep(loops);
}
