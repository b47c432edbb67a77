import { ValueError } from "../base/errors.js";
import { type DType, info } from "../dtype/dtypes.js";
import type { Kernel } from "../kernels/module.js";
import type { BlockProgram } from "../memory/blocks.js";
import { castBlock, slot } from "../memory/scratch.js";
import type { Strided } from "../memory/strided.js";

/** One kernel applied to values, each converted to the dtype in `takes`. Without a kernel, only the conversion. */
export class Pending {
  constructor(
    readonly dtype: DType,
    readonly args: readonly (Strided | Pending)[],
    readonly takes: readonly DType[],
    readonly kernel?: Kernel,
  ) {}
}

/** The reduction driver keeps the slots above these. */
const FREE_SLOTS = 100;

interface Step {
  /** The numbers of the steps that it reads, or for input `k`, `~k`. */
  readonly from: readonly number[];
  readonly dtype: DType;
  /** Whether it may write over what it reads. */
  readonly inPlace: boolean;
  readonly run: (n: number, out: number, a: number, b: number, c: number) => unknown;
}

/** The arrays that `root` reads, and the steps that compute it as `dtype`. Nothing is loaded or computed twice. */
function linearise(
  root: Strided | Pending,
  dtype: DType,
): [arrays: Strided[], takes: DType[], steps: Step[], result: number] {
  const [arrays, takes, steps]: [Strided[], DType[], Step[]] = [[], [], []];
  const known = new Map<Strided | Pending, Partial<Record<DType, number>>>();
  const place = (value: Strided | Pending, wanted: DType): number => {
    const places = known.get(value) ?? {};
    known.set(value, places);
    places[wanted] ??= emit(value, wanted);
    return places[wanted];
  };
  const emit = (value: Strided | Pending, wanted: DType): number => {
    if (!(value instanceof Pending)) {
      takes.push(wanted);
      return ~(arrays.push(value) - 1);
    }
    if (wanted !== value.dtype) {
      const run = (n: number, out: number, a: number) => castBlock(n, out, wanted, a, value.dtype);
      return steps.push({ from: [place(value, value.dtype)], dtype: wanted, inPlace: false, run }) - 1;
    }
    const from = value.args.map((arg, k) => place(arg, value.takes[k]));
    return value.kernel
      ? steps.push({ from, dtype: wanted, inPlace: value.takes.every((own) => own === wanted), run: value.kernel }) - 1
      : from[0];
  };
  const result = place(root, dtype);
  return [arrays, takes, steps, result];
}

/** The inputs and the program that compute `root` as `dtype`. A slot is used again once its last reader has run. */
export function compileExpression(root: Strided | Pending, dtype: DType): [inputs: Strided[], program: BlockProgram] {
  const [arrays, takes, steps, result] = linearise(root, dtype);
  const lastReader = new Map(steps.flatMap(({ from }, k) => from.map((source) => [source, k])));
  const slots: number[] = [];
  const free: number[] = [];
  let used = arrays.length;
  const address = (source: number) => slot(source < 0 ? ~source : slots[source]);
  const calls = steps.map(({ from, inPlace, run }, k) => {
    const released = [...new Set(from)]
      .filter((source) => source >= 0 && lastReader.get(source) === k)
      .map((source) => slots[source]);
    slots[k] = (inPlace ? released.shift() : undefined) ?? free.pop() ?? used++;
    free.push(...released);
    const [a, b = 0, c = 0] = from.map(address);
    return { run, out: address(k), a, b, c };
  });
  if (used > FREE_SLOTS)
    throw new ValueError(`fuse: at most ${FREE_SLOTS} arrays, constants and live values fit one pass, got ${used}`);
  const widest = steps.reduce((most, step) => (info(step.dtype).bytes > info(most).bytes ? step.dtype : most), dtype);
  const run = (n: number) => {
    for (const call of calls) call.run(n, call.out, call.a, call.b, call.c);
    return address(result);
  };
  return [arrays, { inputs: takes, output: dtype, widest, run }];
}
