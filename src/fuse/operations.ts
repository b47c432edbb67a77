import { allocate, toArray } from "../array/make.js";
import type { NDArray } from "../array/ndarray.js";
import { bind } from "../base/args.js";
import { checkCategory, type DType, info, isFloating, toDType } from "../dtype/dtypes.js";
import { type Derivation, derive } from "../dtype/promotion.js";
import { type Declaration, kernelOf, loopDType } from "../engine/declaration.js";
import { commonDType, dataOf, type Operand, toOperand } from "../engine/operands.js";
import { mapReduce, type Reducer } from "../engine/reduction.js";
import comparison from "../kernels/generated/comparison.js";
import { pick, toAxes } from "../layout/axes.js";
import { broadcastDims } from "../layout/broadcast.js";
import { sizeOf } from "../layout/shape.js";
import { checkKeepsImaginary } from "../memory/lossless.js";
import { scratch } from "../memory/scratch.js";
import type { Strided } from "../memory/strided.js";
import { planClip } from "../standard/elementwise/clip.js";
import { divide } from "../standard/elementwise/division.js";
import { compileExpression, Pending } from "./expression.js";

/** What an argument or a result is while a fused function runs. */
export type Value = Operand | Pending;

/** The error for whatever cannot be fused. */
export function unfusable(what: string): TypeError {
  return new TypeError(
    `fuse: cannot fuse ${what}; only elementwise functions, where, clip, astype, sum, prod, mean, max, min, all and any can be`,
  );
}

function toValue(fn: string, value: unknown): Value {
  return value instanceof Pending ? value : toOperand(fn, value);
}

/** An operand that promotes as `value` does. */
function standIn(value: Value): Operand {
  return value instanceof Pending ? allocate("fuse", value.dtype, [0]) : value;
}

function toData(fn: string, value: Value, dtype: DType): Strided | Pending {
  return value instanceof Pending ? value : dataOf(fn, value, dtype);
}

function toArrayValue(fn: string, value: unknown): NDArray | Pending {
  return value instanceof Pending ? value : toArray(fn, value);
}

function elementwise(declaration: Declaration, arity: number, args: readonly unknown[]): Pending {
  const { name, gives, adapt, check } = declaration;
  const { dtype: wanted, ...others } = bind(name, args.slice(arity), ["out"], ["dtype", "where"]);
  if (others.out != null || others.where != null) throw unfusable(`${name} with out or where`);
  const given = Array.from({ length: arity }, (_, k) => toValue(name, args[k]));
  const models = given.map(standIn);
  const operands = adapt?.(name, models) ?? models;
  if (given.some((value, k) => value instanceof Pending && operands[k] !== models[k]))
    throw unfusable(`${name} of computed signed integers and uint64`);
  const dtype = loopDType(declaration, operands, wanted);
  const inputs = operands.map((x) => dataOf(name, x, dtype));
  if (check && info(dtype).kind === "i" && given[1] instanceof Pending)
    throw unfusable(`${name} of signed integers to a computed exponent`);
  check?.(inputs, dtype);
  const { kernels, name: kernel } = kernelOf(declaration, dtype);
  const data = given.map((value, k) => (value instanceof Pending ? value : inputs[k]));
  return new Pending(
    derive(gives, dtype),
    data,
    data.map(() => dtype),
    scratch().kernel(kernels, kernel, dtype),
  );
}

function choice(fn: string, args: readonly unknown[]): Pending {
  if (args.length < 3) throw unfusable("where with one argument");
  const { condition, x1, x2 } = bind(fn, args, ["condition", "x1", "x2"]);
  const values = [toValue(fn, x1), toValue(fn, x2)];
  const dtype = commonDType(values.map(standIn));
  const data = [toArrayValue(fn, condition), ...values.map((value) => toData(fn, value, dtype))];
  return new Pending(dtype, data, ["bool", dtype, dtype], scratch().kernel(comparison, fn, dtype));
}

function converted(x: Strided | Pending, dtype: DType): Pending {
  return new Pending(dtype, [x], [dtype]);
}

function conversion(fn: string, args: readonly unknown[]): Pending {
  const x = toArrayValue(fn, args[0]);
  const dtype = toDType(fn, bind(fn, args.slice(1), ["dtype"]).dtype);
  checkKeepsImaginary(fn, x.dtype, dtype);
  return converted(x, dtype);
}

function clamp(fn: string, [value, ...rest]: readonly unknown[]): Pending {
  const x = toArrayValue(fn, value);
  const { min, max } = bind(fn, rest, ["min", "max"]);
  const bounds = [min, max].map((bound) => (bound == null ? null : toValue(fn, bound)));
  const { working, sides } = planClip(
    fn,
    x.dtype,
    bounds.map((bound) => (bound === null ? null : standIn(bound))),
  );
  const held = sides.reduce<Strided | Pending>((rest, { side, data, kernel }) => {
    const bound = bounds[side];
    if (bound instanceof Pending && isFloating(bound.dtype) && !isFloating(working))
      throw unfusable("clip of integers to computed floats");
    return new Pending(working, [rest, bound instanceof Pending ? bound : data], [working, working], kernel);
  }, x);
  return converted(held, x.dtype);
}

/** A reduction is computed at once, in one pass over what it reduces. */
function reduction(fn: string, reducer: Reducer, rule: Derivation, [value, ...rest]: readonly unknown[]): NDArray {
  const x = toArrayValue(fn, value);
  const accumulates = rule === "sum" || rule === "inexact";
  const options = bind(fn, rest, accumulates ? ["axis", "dtype", "out", "keepdims"] : ["axis", "out", "keepdims"], [
    "initial",
    "where",
  ]);
  if (options.out != null || options.initial != null || options.where != null)
    throw unfusable(`${fn} with out, initial or where`);
  const dtype = toDType(fn, options.dtype, derive(rule, x.dtype));
  checkKeepsImaginary(fn, x.dtype, dtype);
  if (fn === "mean") checkCategory(fn, dtype, "floating-point");
  const [inputs, program] = compileExpression(x, dtype);
  const result = mapReduce(fn, inputs, program, reducer, options.axis, options.keepdims);
  if (fn !== "mean") return result;
  const dims = broadcastDims(
    fn,
    inputs.map((input) => input.dims),
  );
  return divide(result, sizeOf(pick(dims, toAxes(fn, options.axis, dims.length))), { out: result });
}

/** What the function `fn` gives for `args`. `detail` is what it told its override about itself. */
export function applyFused(fn: string, args: readonly unknown[], detail: unknown): Value {
  const about = (detail ?? {}) as { declaration?: Declaration; arity: number; reducer?: Reducer; rule: Derivation };
  if (about.declaration) return elementwise(about.declaration, about.arity, args);
  if (about.reducer) return reduction(fn, about.reducer, about.rule, args);
  if (fn === "where") return choice(fn, args);
  if (fn === "clip") return clamp(fn, args);
  if (fn === "astype") return conversion(fn, args);
  throw unfusable(fn);
}
