// The values that a fused function has yet to compute, and the expression that computes one of them.
import { applied, castStep, Expression, type Primitive, type Step } from "../backend/expression.js";
import type { DType } from "../dtype/dtypes.js";
import type { Strided } from "../memory/strided.js";

/** A primitive applied to values, each converted to the dtype in `takes`. Without a primitive, only the conversion. */
export class Pending {
  constructor(
    readonly dtype: DType,
    readonly args: readonly (Strided | Pending)[],
    /** The last is the dtype that the primitive computes in. */
    readonly takes: readonly DType[],
    readonly primitive?: Primitive,
  ) {}
}

/** The arrays that `root` reads, and the expression of them that gives it as `dtype`. Nothing is read or computed twice. */
export function expressionOf(root: Strided | Pending, dtype: DType): [inputs: Strided[], expression: Expression] {
  const [arrays, takes, steps]: [Strided[], DType[], Step[]] = [[], [], []];
  // Until all the inputs are known, input `k` is numbered `~k` and step `k` is numbered `k`.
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
    if (wanted !== value.dtype) return steps.push(castStep(place(value, value.dtype), value.dtype, wanted)) - 1;
    const operands = value.args.map((arg, k) => place(arg, value.takes[k]));
    if (!value.primitive) return operands[0];
    return steps.push(applied(value.primitive, value.takes[operands.length - 1], operands, wanted)) - 1;
  };
  place(root, dtype);
  const renumbered = steps.map((step) => ({
    ...step,
    operands: step.operands.map((value) => (value < 0 ? ~value : arrays.length + value)),
  }));
  return [arrays, new Expression(takes, renumbered)];
}
