// Finds the dtypes of columns from what their fields spell.
import { type DType, isInteger } from "../../dtype/dtypes.js";
import { promote } from "../../dtype/promotion.js";
import { dtypeOfScalar } from "../../dtype/scalar.js";
import { type Grid, isMarked } from "./grid.js";
import type { Scanner } from "./scanner.js";
import { convertField } from "./table.js";
import { Values } from "./values.js";

export const isTruth = (field: string) => /^(true|false)$/i.test(field);

/** For each column, the first of bool, int64, uint64, float64 and complex128 that reads all its fields. */
export function inferDTypes(grid: Grid): DType[] {
  const { fn, notation } = grid.table;
  const probes = (["int64", "uint64", "float64", "complex128"] as const).map(
    (dtype) => new Values(fn, dtype, notation),
  );
  const floating = probes.slice(2);
  const spelt = (rows: Scanner, k: number, field: string): DType | undefined => {
    if (isTruth(field)) return "bool";
    // An accountant's (2) is not 2, so only a column that is complex for another reason reads it.
    if (/^\(.*[^ij\s]\s*\)$/i.test(field)) return undefined;
    // 1.0 is whole, but it is written as a float.
    for (const probe of /e/i.test(field) || field.includes(notation.decimal) ? floating : probes) {
      probe.count = 0;
      if (probe.read(rows.bytes, rows.bounds[2 * k], rows.bounds[2 * k + 1])) return probe.dtype;
    }
    return undefined;
  };

  const found = grid.columns.map(() => ({ dtypes: new Set<DType>(), isSigned: false }));
  grid.forEach((rows, k, j) => {
    const column = grid.columns[j];
    if (isMarked(rows, k, column)) return;
    const field = rows.peek(k).trim();
    const dtype = column.converter ? dtypeOfScalar(convertField(rows, k, column.converter)) : spelt(rows, k, field);
    if (dtype) found[j].dtypes.add(dtype);
    if (dtype && isInteger(dtype) && /^[-\u2212]/.test(field)) found[j].isSigned = true;
  });
  return found.map(({ dtypes, isSigned }) => {
    if (dtypes.has("uint64") && !isSigned) dtypes.delete("int64");
    return dtypes.size > 0 ? [...dtypes].reduce(promote) : "float64";
  });
}

/** Refuses an integer that would lose digits, in a column that has been found to need floats. */
export function checkExact(rows: Scanner, k: number): void {
  const field = rows.peek(k);
  if (/^[+-]?\d{16,}$/.test(field) && BigInt(Number(field)) !== BigInt(field)) {
    throw rows.error(`${field} would lose digits as a float; pass a dtype, or names to give each column its own`);
  }
}
