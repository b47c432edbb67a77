// Matrix Market's kinds of matrix, and what each symmetry puts across the diagonal.
import type { NDArray } from "../../array/ndarray.js";
import { isComplex } from "../../dtype/dtypes.js";
import { elementsOf } from "../../memory/strided.js";
import { subtract } from "../../standard/elementwise/arithmetic.js";

export const SYMMETRIES = ["general", "symmetric", "skew-symmetric", "hermitian"] as const;
export type Symmetry = (typeof SYMMETRIES)[number];

/** The dtype that each field is read as. */
export const FIELDS = {
  real: "float64",
  double: "float64",
  integer: "int64",
  "unsigned-integer": "uint64",
  complex: "complex128",
  pattern: "float64",
} as const;
export type Field = keyof typeof FIELDS;

/** The mirror images of `values`, which have a field's dtype. The image of 0 is 0, not −0. */
export function mirrored(values: NDArray, symmetry: Symmetry): NDArray {
  if (symmetry === "skew-symmetric") return subtract(0, values);
  if (symmetry !== "hermitian" || !isComplex(values.dtype)) return values;
  const images = values.copy() as NDArray<"complex128">;
  const parts = elementsOf(images);
  for (let i = 1; i < parts.length; i += 2) parts[i] = 0 - parts[i];
  return images;
}
