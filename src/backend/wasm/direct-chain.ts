// Short chains of float64 arithmetic on the loops of direct-map.ts. Through Wasm they would be slower than their separate calls.
import { type Dims, sizeOf } from "../../layout/shape.js";
import { forEachTile, type Walk } from "../../layout/traversal.js";
import type { Strided } from "../../memory/strided.js";
import type { Expression } from "../expression.js";
import { type Direct, firstDouble, wholeBuffer } from "./direct.js";
import { type DirectLoops, directLoops, runLine } from "./direct-map.js";

/** With more steps than this, Wasm's vectors repay its copies, unless there are only `FEW` elements. */
const MOST_STEPS = 3;
const FEW = 128;
/** The elements of a row that go through the steps together, so that the values between them stay in the nearest cache. */
const PART = 2048;

/** The loops of one step, and the numbers of the values that it reads. */
interface Link {
  readonly loops: DirectLoops;
  readonly a: number;
  readonly b: number;
}

let between: Float64Array | undefined;

class DirectChain implements Direct {
  /** Where each value is: the inputs, then the steps' results, of which the last is the output. */
  private readonly starts: number[];
  private readonly strides: number[];

  constructor(
    private readonly steps: readonly Link[],
    values: number,
  ) {
    this.starts = Array.from({ length: values }, () => 0);
    this.strides = Array.from({ length: values }, () => 1);
  }

  suitsLine(size: number): boolean {
    return size <= FEW || this.steps.length <= MOST_STEPS;
  }

  /** On more elements Wasm's tiles are quicker, whatever the length of a row. */
  suitsRows(size: number): boolean {
    return size <= FEW;
  }

  line(out: Strided, inputs: readonly Strided[], size: number, given: Dims): void {
    const { starts, strides } = this;
    const arrays = this.arraysOf(out, inputs, size);
    for (let k = 0; k < inputs.length; k++) strides[k] = given[k] | 0;
    strides[arrays.length - 1] = 1;
    for (let done = 0; done < size; done += PART) {
      for (let k = 0; k < inputs.length; k++) starts[k] = (firstDouble(inputs[k]) + done * strides[k]) | 0;
      starts[arrays.length - 1] = firstDouble(out) + done;
      this.runPart(arrays, Math.min(PART, size - done));
    }
  }

  rows(out: Strided, inputs: readonly Strided[], walk: Walk): void {
    const { starts, strides } = this;
    const arrays = this.arraysOf(out, inputs, sizeOf(walk.dims));
    const axis = walk.dims.length - 1;
    const firsts = [out, ...inputs].map(firstDouble);
    const numberOf = (k: number) => (k > 0 ? k : arrays.length) - 1;
    for (let k = 0; k < firsts.length; k++) strides[numberOf(k)] = walk.steps[k][axis] | 0;
    const tile = walk.dims.map((length, k) => (k === axis ? length : 1));
    forEachTile(walk, tile, (extent, shifts) => {
      for (let k = 0; k < firsts.length; k++) starts[numberOf(k)] = (firsts[k] + shifts[k]) | 0;
      this.runPart(arrays, extent[axis]);
    });
  }

  /** The buffer of each value. This also places those between the steps. */
  private arraysOf(out: Strided, inputs: readonly Strided[], size: number): Float64Array[] {
    between ??= new Float64Array(PART * MOST_STEPS);
    const arrays = inputs.map(wholeBuffer);
    for (let k = 0; k < this.steps.length - 1; k++) this.starts[arrays.push(between) - 1] = k * Math.min(size, PART);
    arrays.push(wholeBuffer(out));
    return arrays;
  }

  private runPart(arrays: readonly Float64Array[], n: number): void {
    const { steps, starts, strides } = this;
    for (let k = 0, to = arrays.length - steps.length; k < steps.length; k++, to++) {
      const { loops, a, b } = steps[k];
      const [step, di, dj] = [strides[to], strides[a], strides[b]];
      runLine(loops, n, arrays[to], starts[to], arrays[a], starts[a], arrays[b], starts[b], step, di, dj);
    }
  }
}

/** An expression of several steps, if it is all arithmetic on float64. */
export function directChain({ inputs, steps }: Expression): Direct | undefined {
  const links = steps.flatMap((step) => {
    const loops = directLoops(step);
    return loops ? [{ loops, a: step.operands[0], b: step.operands[1] }] : [];
  });
  if (links.length < 2 || links.length < steps.length || links.length > (PART * MOST_STEPS) / FEW) return undefined;
  return inputs.every((dtype) => dtype === "float64")
    ? new DirectChain(links, inputs.length + links.length)
    : undefined;
}
