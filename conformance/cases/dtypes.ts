// The standard's dtype categories and result rules, applied.
import type { Category, Facts, FunctionFacts } from "../../spec/schema.js";
import { DTYPES, isComplex, isSingle } from "../data.js";

const CATEGORIES: Record<Category, RegExp> = {
  numeric: /int|float|complex/,
  "floating-point": /float|complex/,
  "real-valued floating-point": /float/,
  "complex floating-point": /complex/,
  "real-valued": /int|float/,
  "integer or boolean": /int|bool/,
  integer: /int/,
  boolean: /bool/,
};

/** The dtypes that a function's first parameter takes. */
export function acceptedDTypes({ name, parameters: [{ category }] }: FunctionFacts): string[] {
  // The text of divide leaves the result for integers to the implementation.
  const effective = name === "divide" ? "floating-point" : category;
  return DTYPES.filter((dtype) => !effective || CATEGORIES[effective].test(dtype));
}

/** The dtype of a function's result, from the one that its operands meet in. */
export function resultDType({ result }: FunctionFacts, dtype: string): string | undefined {
  if (result === "bool") return "bool";
  if (result === "index") return "int64";
  if (result === "widened") return dtype.replace(/int\d+/, "int64");
  if (result === "real" && isComplex(dtype)) return isSingle(dtype) ? "float32" : "float64";
  if (result === "complex") return isSingle(dtype) ? "complex64" : "complex128";
  return result && dtype;
}

/** Every cell of the promotion tables, in both orders. */
export function promotionPairs({ promotions }: Facts): Facts["promotions"] {
  const both = promotions.flatMap((cell) => [cell, { ...cell, left: cell.right, right: cell.left }]);
  return [...new Map(both.map((cell) => [cell.left + cell.right, cell])).values()];
}
