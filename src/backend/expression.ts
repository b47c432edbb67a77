// Elementwise work as data. A single call and a fused chain are both an `Expression`, which any back end can run.
import { type DType, isFloating, type Kind } from "../dtype/dtypes.js";
import type { KernelModule } from "./wasm/module.js";

/** An elementwise function that the back ends know by name. primitives.ts has them all. */
export interface Primitive {
  readonly name: string;
  /** Its portable implementation for each kind of dtype. Carrying it lets bundlers drop those that are not used. */
  readonly wasm: Partial<Record<Kind, KernelModule>>;
}

/** One primitive applied to earlier values, or without one the conversion of a value as by `astype`. */
export interface Step {
  readonly primitive: Primitive | undefined;
  /** The dtype that it computes in, or converts from. */
  readonly dtype: DType;
  readonly result: DType;
  /** The numbers of the values that it reads. The inputs are numbered first, then each step's result. */
  readonly operands: readonly number[];
}

/** Steps that compute one element from one element of each input. The last value is the result. */
export class Expression {
  readonly result: DType;
  /** What a back end has made of it, kept for the next call. */
  readonly compiled: { wasm?: unknown; addon?: unknown } = { wasm: undefined, addon: undefined };

  constructor(
    /** The dtype to which each input is converted as it is read. */
    readonly inputs: readonly DType[],
    readonly steps: readonly Step[] = [],
  ) {
    this.result = steps.length > 0 ? steps[steps.length - 1].result : inputs[0];
  }
}

/** The step that applies a primitive in `dtype`. */
export function applied(primitive: Primitive, dtype: DType, operands: readonly number[], result = dtype): Step {
  return { primitive, dtype, result, operands };
}

/** The step that converts a value. */
export function castStep(operand: number, from: DType, to: DType): Step {
  return { primitive: undefined, dtype: from, result: to, operands: [operand] };
}

const singles = /* @__PURE__ */ new Map<Primitive, Partial<Record<DType, Expression>>>();

/** The expression that applies one primitive to all its inputs. The last for each dtype is kept, with what it compiled to. */
export function single(primitive: Primitive, dtype: DType, inputs: readonly DType[], result = dtype): Expression {
  const known = singles.get(primitive) ?? {};
  const last = known[dtype];
  const isSame = last?.result === result && last.inputs.length === inputs.length;
  if (isSame && last.inputs.every((input, k) => input === inputs[k])) return last;
  const made = new Expression(inputs, [applied(primitive, dtype, [...inputs.keys()], result)]);
  known[dtype] = made;
  singles.set(primitive, known);
  return made;
}

const identities: Partial<Record<DType, Expression>> = {};

/** The expression that reads one input as `dtype`. */
export function identity(dtype: DType): Expression {
  identities[dtype] ??= new Expression([dtype]);
  return identities[dtype];
}

/**
 * Whether a reduction by `combine` must take the elements one after another. A floating-point product must: partial
 * products can overflow and vanish where the running product does not, and then give NaN when they meet.
 */
export function isOrdered(combine: Primitive, dtype: DType): boolean {
  return combine.name === "multiply" && isFloating(dtype);
}
