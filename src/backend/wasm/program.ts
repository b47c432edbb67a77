// Compiles an expression to calls of kernels on the scratch heap's slots.
import { ValueError } from "../../base/errors.js";
import { type DType, info } from "../../dtype/dtypes.js";
import type { Expression, Primitive, Step } from "../expression.js";
import type { Direct } from "./direct.js";
import { directChain } from "./direct-chain.js";
import { directStep } from "./direct-map.js";
import type { KernelModule, Loop } from "./module.js";
import { castBlock, scratch, slot } from "./scratch.js";

/** What to do with each block. */
export interface Program {
  /** The dtype in which input `k` arrives, in `slot(k)`. */
  readonly inputs: readonly DType[];
  readonly output: DType;
  /** Every dtype that a block takes on. They decide how many elements fit in one. */
  readonly dtypes: readonly DType[];
  /**
   * Computes `n` elements and gives their address. It leaves the inputs' slots as they are, except that it may overwrite
   * input number `spent`, which has the output's dtype.
   */
  readonly run: (n: number, spent?: number) => number;
  /** The same computation outside Wasm. */
  readonly direct?: Direct;
}

/** The reduction driver keeps the slots above these. */
const FREE_SLOTS = 100;

/** The module that has a primitive for `dtype`. */
export function moduleOf({ name, wasm }: Primitive, dtype: DType): KernelModule {
  const module = wasm[info(dtype).kind];
  if (!module) throw new TypeError(`${name}: not defined for ${dtype}`);
  return module;
}

/** The kernel of a primitive, by default on the scratch heap. */
export function loopOf(primitive: Primitive, dtype: DType, heap = scratch()): Loop {
  return heap.kernel(moduleOf(primitive, dtype) as KernelModule<Record<string, Loop>>, primitive.name, dtype);
}

function stepLoop({ primitive, dtype, result }: Step): Loop {
  return primitive ? loopOf(primitive, dtype) : (n, out, from) => castBlock(n, out, result, from, dtype);
}

/** The program that runs one kernel on all its inputs. */
export function programFor(loop: Loop, inputs: readonly DType[], output: DType, direct?: Direct): Program {
  const [a, b, c] = [slot(0), slot(1), slot(2)];
  const run = (n: number, spent = -1) => {
    const out = slot(spent < 0 ? inputs.length : spent);
    loop(n, out, a, b, c);
    return out;
  };
  return { inputs, output, dtypes: [...inputs, output], run, direct };
}

/**
 * The slot of each value. That of a step, or of the input `spent`, is used again once its last reader has run: by that
 * reader if no dtype changes.
 */
function assignSlots({ inputs, steps }: Expression, dtypes: readonly DType[], spent: number): number[] {
  const lastReader: number[] = [];
  for (const [k, { operands }] of steps.entries()) for (const value of operands) lastReader[value] = k;
  const slots = [...inputs.keys()];
  const free: number[] = [];
  let used = inputs.length;
  for (const [k, { operands, result }] of steps.entries()) {
    const released = operands
      .filter(
        (value, i) =>
          (value >= inputs.length || value === spent) && lastReader[value] === k && operands.indexOf(value) === i,
      )
      .map((value) => slots[value]);
    const inPlace = operands.every((value) => dtypes[value] === result);
    slots.push((inPlace ? released.shift() : undefined) ?? free.pop() ?? used++);
    free.push(...released);
  }
  return slots;
}

function compile(fn: string, expression: Expression): Program {
  const { inputs, steps, result: output } = expression;
  const [first] = steps;
  if (
    steps.length === 1 &&
    first.operands.length === inputs.length &&
    first.operands.every((value, k) => value === k)
  ) {
    return programFor(stepLoop(first), inputs, output, directStep(first));
  }
  const dtypes = [...inputs, ...steps.map(({ result }) => result)];
  const runner = (spent: number) => {
    const slots = assignSlots(expression, dtypes, spent);
    const used = slots.reduce((most, index) => Math.max(most, index + 1), 0);
    if (used > FREE_SLOTS)
      throw new ValueError(`${fn}: at most ${FREE_SLOTS} arrays, constants and live values fit one pass, got ${used}`);
    const calls = steps.map((step, k) => {
      const [a, b = 0, c = 0] = step.operands.map((value) => slot(slots[value]));
      return { loop: stepLoop(step), out: slot(slots[inputs.length + k]), a, b, c };
    });
    const result = slot(slots[slots.length - 1]);
    return (n: number) => {
      for (const call of calls) call.loop(n, call.out, call.a, call.b, call.c);
      return result;
    };
  };
  const runners = [runner(-1)];
  const run = (n: number, spent = -1) => {
    runners[spent + 1] ??= runner(spent);
    return runners[spent + 1](n);
  };
  return { inputs, output, dtypes, run, direct: directChain(expression) };
}

/** The program of an expression that has no steps. */
export function identityProgram(dtype: DType): Program {
  return { inputs: [dtype], output: dtype, dtypes: [dtype], run: firstSlot };
}

const firstSlot = () => slot(0);

/** The program of an expression, which is compiled on first use. */
export function programOf(fn: string, expression: Expression): Program {
  expression.compiled.wasm ??= compile(fn, expression);
  return expression.compiled.wasm as Program;
}
