// Makes an elementwise function from its declaration.
import { NDArray } from "../array/ndarray.js";
import { bind } from "../base/args.js";
import { OVERRIDE, overrides } from "../base/override.js";
import { type Category, checkCategory, type DType, info, isComplex, isInteger, toDType } from "../dtype/dtypes.js";
import { castsWithinKind, type Derivation, derive } from "../dtype/promotion.js";
import type { KernelModule } from "../kernels/module.js";
import type { BlockProgram } from "../memory/blocks.js";
import { scratch } from "../memory/scratch.js";
import type { Strided } from "../memory/strided.js";
import { directLoop } from "./direct.js";
import { mapElements, programOf } from "./elementwise.js";
import { commonDType, dataOf, type Operand, toOperand } from "./operands.js";
import type { Binary, Unary } from "./ufunc-types.js";

/** All that distinguishes one elementwise function from another. */
export interface Declaration<R extends Derivation = Derivation> {
  /** The function's name, and its kernel's. */
  readonly name: string;
  readonly kernels: KernelModule;
  /** Where its integer and its complex kernels are, if elsewhere. */
  readonly integer?: KernelModule;
  readonly complex?: KernelModule;
  /** The dtypes that the operands may meet in. */
  readonly accepts: Category;
  /** How the result's dtype follows from that one. */
  readonly gives: R;
  /** How the dtype of the computation does. By default it is the result's, or for a bool or real result the operands'. */
  readonly computes?: Derivation;
  /** Restates operands that no one dtype holds exactly. */
  readonly adapt?: (fn: string, operands: Operand[]) => Operand[];
  /** Refuses values for which there is no result, before anything is written. */
  readonly check?: (inputs: readonly Strided[], dtype: DType) => void;
}

/** The dtype in which a function computes, given its operands and any `dtype` option. */
function loopDType(
  { name, accepts, gives, computes }: Declaration,
  operands: readonly Operand[],
  wanted: unknown,
): DType {
  const common = commonDType(operands);
  const rule = computes ?? (gives === "bool" || gives === "real" ? "same" : gives);
  checkCategory(name, common, accepts);
  if (wanted == null) return derive(rule, common);
  const result = toDType(name, wanted);
  const dtype = derive(rule, gives === "bool" ? common : result);
  const reachable = (x: Operand) => !(x instanceof NDArray) || castsWithinKind(x.dtype, dtype);
  if (derive(gives, dtype) !== result || (gives !== "bool" && !operands.every(reachable))) {
    throw new TypeError(`${name}: cannot compute ${common} operands as ${result}`);
  }
  checkCategory(name, dtype, accepts);
  return dtype;
}

const NO_OPTIONS: { out?: unknown; dtype?: unknown } = {};

function define(declaration: Declaration, arity: number): (...args: unknown[]) => unknown {
  const { name, kernels, integer = kernels, complex = kernels, gives, adapt, check } = declaration;
  const programs: BlockProgram[] = [];
  const ufunc = (...args: unknown[]) => {
    let operands: Operand[] = [];
    for (let k = 0; k < arity; k++) {
      const arg = args[k];
      if (!(arg instanceof NDArray) && overrides(arg)) return arg[OVERRIDE](name, args);
      operands.push(toOperand(name, arg));
    }
    if (adapt) operands = adapt(name, operands);
    const options = args.length > arity ? bind(name, args.slice(arity), ["out"], ["dtype"]) : NO_OPTIONS;
    const dtype = loopDType(declaration, operands, options.dtype);
    const inputs = operands.map((x) => dataOf(name, x, dtype));
    check?.(inputs, dtype);
    const { code } = info(dtype);
    programs[code] ??= {
      ...programOf(
        scratch().kernel(isComplex(dtype) ? complex : isInteger(dtype) ? integer : kernels, name, dtype),
        new Array(arity).fill(dtype),
        derive(gives, dtype),
      ),
      direct: dtype === "float64" ? directLoop(name) : undefined,
    };
    return mapElements(name, inputs, programs[code], options.out);
  };
  return Object.defineProperty(ufunc, "name", { value: name });
}

/** Declares an elementwise function of one array. Mark the call pure, so that bundlers can drop it. */
export function unary<R extends Derivation>(declaration: Declaration<R>): Unary<R> {
  return define(declaration, 1) as Unary<R>;
}

/** Declares an elementwise function of two arrays. Mark the call pure, so that bundlers can drop it. */
export function binary<R extends Derivation>(declaration: Declaration<R>): Binary<R> {
  return define(declaration, 2) as Binary<R>;
}
