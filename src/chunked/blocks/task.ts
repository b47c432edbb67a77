// What a task is: plain JSON that says how to make one chunk from chunks of other arrays.
import type { DType } from "../../dtype/dtypes.js";
import type { Scalar } from "../../dtype/scalar.js";
import type { Dims } from "../../layout/shape.js";
import type { Grid } from "./grid.js";
import type { Track } from "./selection.js";

/** An array whose chunks can be read: a source, or the output of an earlier stage. */
export interface Stored extends Grid {
  readonly kind: "stored";
  readonly name: string;
}

/** A scalar, spelt so that JSON keeps NaN, -0 and large integers. */
export interface Literal {
  readonly kind: "literal";
  readonly type: "boolean" | "bigint" | "number" | "complex";
  readonly parts: readonly string[];
}

/** An array of which any selection can be computed from just the chunks under it. */
export type Expression =
  | Stored
  | { readonly kind: "view"; readonly of: Expression; readonly tracks: readonly Track[] }
  | { readonly kind: "diag"; readonly of: Expression; readonly k: number; readonly dtype: DType }
  | {
      readonly kind: "map";
      readonly fn: string;
      readonly args: readonly (Expression | Literal)[];
      readonly dtype: DType | null;
    };

/** `product` is the sum of the products of two inputs. */
export const OPERATIONS = ["copy", "flatten", "sum", "min", "max", "product"] as const;
export type Operation = (typeof OPERATIONS)[number];

/** What the tasks of a stage share. */
export interface Recipe {
  readonly op: Operation;
  /** Each has the axes of `space`, or broadcasts to them. */
  readonly inputs: readonly Expression[];
  /** The output's axes, and then those that are folded away. For `flatten`, the input's shape. */
  readonly space: Dims;
  /** How much of that is in memory at once. */
  readonly block: Dims;
  /** How many axes of `space` the output has. If it has one more, that one counts partial results. */
  readonly kept: number;
  /** How many blocks make one result, or one partial result. */
  readonly group: number;
  readonly output: Stored;
}

/** The making of one chunk. It depends on no other task of its stage, and may be repeated. */
export interface Task extends Recipe {
  /** Its place in the grid of the output. */
  readonly chunk: Dims;
}

export function toLiteral(value: Scalar): Literal {
  const spell = (part: unknown) => (Object.is(part, -0) ? "-0" : String(part));
  return typeof value === "object"
    ? { kind: "literal", type: "complex", parts: [spell(value.re), spell(value.im)] }
    : { kind: "literal", type: typeof value as Literal["type"], parts: [spell(value)] };
}

export function fromLiteral({ type, parts: [first, second] }: Literal): Scalar {
  if (type === "complex") return { re: Number(first), im: Number(second) };
  return type === "boolean" ? first === "true" : type === "bigint" ? BigInt(first) : Number(first);
}
