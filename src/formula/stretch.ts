// Elementwise stretches of a formula. Calls are put off until a result is needed, and then run as one expression, which
// is kept for the next time that the stretch meets the same dtypes.

import { allocate, toArray } from "../array/make.js";
import { NDArray } from "../array/ndarray.js";
import { applied, castStep, Expression, type Step } from "../backend/expression.js";
import { where } from "../backend/primitives.js";
import { tableOf } from "../base/override.js";
import { type DType, info, isFloating } from "../dtype/dtypes.js";
import { derive } from "../dtype/promotion.js";
import { isScalar } from "../dtype/scalar.js";
import { type Declaration, loopDType } from "../engine/declaration.js";
import { mapElements } from "../engine/elementwise.js";
import { monitor } from "../engine/monitor.js";
import { commonDType, dataOf, type Operand } from "../engine/operands.js";
import { broadcastDims } from "../layout/broadcast.js";
import { type Dims, sameDims, sizeOf } from "../layout/shape.js";
import type { Strided } from "../memory/strided.js";
import { FN } from "./members.js";

/** One elementwise call in a formula. Without a declaration, it is `where`. */
export interface Site {
  readonly f: (...args: unknown[]) => unknown;
  readonly declaration: Declaration | undefined;
  /** The stretches that have ended here. A plan without an expression is of one that cannot run in a single pass. */
  readonly plans: { readonly pattern: readonly number[]; readonly expression: Expression | undefined }[];
}

/** A call that has been put off. */
class Deferred {
  constructor(
    readonly site: Site,
    readonly args: readonly (Operand | Deferred)[],
    readonly dims: Dims,
  ) {}
}

/** An `instanceof` that fails on an array is slow, since it passes the proxy that guards assignments. */
function isDeferred(value: unknown): value is Deferred {
  return !(value instanceof NDArray) && value instanceof Deferred;
}

const NO_AXES: Dims = [];

/** A back end holds only so many values in one pass. */
const MAX_INPUTS = 48;
/** A site keeps this many plans; one whose dtypes vary more plans anew. */
const MAX_PLANS = 16;
/** In a pattern, the mark of a call. An array is marked by its dtype's code, and a scalar by `scalarCode`. */
const CALL = -1;

/** Tells apart the scalars that promote differently. */
function scalarCode(value: Operand): number {
  if (typeof value === "number") return Number.isInteger(value) ? -2 : -3;
  return typeof value === "bigint" ? -4 : typeof value === "boolean" ? -5 : -6;
}

/** Lists the operands of a stretch from left to right, and the pattern that decides its expression. */
function flatten({ args }: Deferred, operands: unknown[], pattern: number[]): void {
  for (const arg of args) {
    if (isDeferred(arg)) {
      pattern.push(CALL);
      flatten(arg, operands, pattern);
    } else {
      operands.push(arg);
      pattern.push(arg instanceof NDArray ? info(arg.dtype).code : scalarCode(arg));
    }
  }
}

/** The expression of a stretch with `count` operands, unless a call in it must see its operands' values first. */
function plan(root: Deferred, count: number): Expression | undefined {
  const [inputs, steps]: [DType[], Step[]] = [[], []];
  let fusable = count <= MAX_INPUTS;
  const emit = (step: Step) => count + steps.push(step) - 1;
  const visit = ({ site: { declaration }, args }: Deferred): [value: number, dtype: DType] => {
    const values = args.map((arg) => (arg instanceof Deferred ? visit(arg) : ([inputs.push("bool") - 1] as const)));
    const models = args.map((arg, k) => (arg instanceof Deferred ? allocate(FN, values[k][1] as DType, [0]) : arg));
    const dtype = declaration ? loopDType(FN, declaration, models, undefined) : commonDType(models.slice(1));
    // Comparisons and powers of integers depend on values as well as on dtypes.
    if (declaration?.adapt || declaration?.check) fusable &&= models.some((x) => !isScalar(x) && isFloating(x.dtype));
    const operands = values.map(([value, own], k) => {
      const wanted = declaration || k > 0 ? dtype : "bool";
      if (!own) inputs[value] = wanted;
      return own && own !== wanted ? emit(castStep(value, own, wanted)) : value;
    });
    const result = declaration ? derive(declaration.gives, dtype) : dtype;
    return [emit(applied(declaration?.primitive ?? where, dtype, operands, result)), result];
  };
  visit(root);
  return fusable ? new Expression(inputs, steps) : undefined;
}

function planFor(root: Deferred, pattern: readonly number[], count: number): Expression | undefined {
  const { plans } = root.site;
  for (const known of plans) if (sameDims(known.pattern, pattern)) return known.expression;
  const expression = plan(root, count);
  if (plans.length < MAX_PLANS) plans.push({ pattern, expression });
  return expression;
}

/** `value`, computed if it was put off. */
export function force(value: unknown): unknown {
  if (!isDeferred(value)) return value;
  const operands: (Operand | Strided)[] = [];
  const pattern: number[] = [];
  flatten(value, operands, pattern);
  const expression = planFor(value, pattern, operands.length);
  if (!expression) return value.site.f(...value.args.map(force));
  for (let k = 0; k < operands.length; k++) operands[k] = dataOf(FN, operands[k] as Operand, expression.inputs[k]);
  monitor.elementwise?.(FN, operands as Strided[], expression);
  return mapElements(FN, operands as Strided[], expression);
}

/** The call of an elementwise function, put off if its operands are dense. It takes over the list `args`. */
export function defer(site: Site, args: unknown[]): unknown {
  let dims: Dims = NO_AXES;
  for (let k = 0; k < args.length; k++) {
    let x = args[k];
    if (typeof x === "number") continue;
    if (!(x instanceof NDArray || x instanceof Deferred)) {
      if (tableOf(x)) return site.f(...args.map(force));
      if (isScalar(x)) continue;
      x = toArray(FN, x);
      args[k] = x;
    }
    const own = (x as Deferred).dims;
    if (dims !== own) dims = dims === NO_AXES ? own : broadcastDims(FN, [dims, own]);
  }
  // What is about to be broadcast is computed now, and not once for each element of the result.
  for (let k = 0; k < args.length; k++) {
    const x = args[k];
    if (isDeferred(x) && sizeOf(x.dims) < sizeOf(dims)) args[k] = force(x);
  }
  return new Deferred(site, args as (Operand | Deferred)[], dims);
}
