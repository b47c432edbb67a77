// A sparse matrix from its diagonals.
import { allocate, toArray, toArrayOf } from "../array/make.js";
import type { ArrayLike } from "../array/ndarray.js";
import type { DTypeOf } from "../array/types.js";
import { type Args, bind, type Int, toChoice, toInts, unwrap } from "../base/args.js";
import { showList, ValueError } from "../base/errors.js";
import { type DType, type TypedArray, toDType } from "../dtype/dtypes.js";
import { isScalar } from "../dtype/scalar.js";
import { commonDType } from "../engine/operands.js";
import { diagonalLength } from "../layout/diagonal.js";
import { toDims } from "../layout/shape.js";
import { assign } from "../memory/assign.js";
import { DiaArray } from "./dia.js";

type Offsets = Int | readonly Int[] | TypedArray;
type Shape = readonly Int[] | null;

/** The diagonals one by one. Beside a single offset, a flat list is one diagonal. */
function listDiagonals(fn: string, diagonals: unknown, single: boolean): unknown[] {
  if (Array.isArray(diagonals))
    return single && (diagonals.length === 0 || isScalar(unwrap(diagonals[0]))) ? [diagonals] : diagonals;
  const array = toArray(fn, diagonals);
  return array.ndim === 0 || (single && array.ndim === 1) ? [array] : [...array];
}

/**
 * The matrix with `diagonals[i]` on diagonal `offsets[i]`, which is above the main one if positive. Diagonals have
 * no padding, and a scalar fills its whole diagonal. Without `shape`, it is the square that the first one fits.
 */
export function diags<X extends ArrayLike, T extends DType = DTypeOf<X>>(
  diagonals: X,
  ...rest: Args<
    [offsets: Offsets, shape: Shape],
    { offsets?: Offsets; shape?: Shape; format?: "dia" | null; dtype?: T | null }
  >
): DiaArray<NoInfer<T>>;
export function diags(diagonals: unknown, ...rest: unknown[]): DiaArray {
  const fn = "sparse.diags";
  const options = bind(fn, rest, ["offsets", "shape", "format", "dtype"]);
  toChoice(fn, "format", options.format, ["dia"]);
  const offsets = toInts(fn, "offsets", options.offsets ?? 0);
  const wanted = options.dtype == null ? undefined : toDType(fn, options.dtype);
  const listed = listDiagonals(fn, diagonals, isScalar(unwrap(options.offsets ?? 0)));
  const arrays = listed.map((diagonal) => (wanted ? toArrayOf(fn, diagonal, wanted) : toArray(fn, diagonal)));
  if (arrays.length !== offsets.length)
    throw new ValueError(`${fn}: got ${arrays.length} diagonals for ${offsets.length} offsets`);
  if (new Set(offsets).size < offsets.length)
    throw new ValueError(`${fn}: offsets must not repeat, got ${showList(offsets)}`);

  const side = arrays.length > 0 ? arrays[0].size + Math.abs(offsets[0]) : 0;
  const shape = toDims(fn, options.shape ?? [side, side]);
  if (shape.length !== 2) throw new ValueError(`${fn}: shape must have 2 lengths, got ${showList(shape)}`);
  const [rows, columns] = shape;
  const dtype = wanted ?? (arrays.length > 0 ? commonDType(arrays) : "float64");
  const result = new DiaArray(allocate(fn, dtype, [offsets.length, columns], true), offsets, rows, columns);
  for (const [index, k] of offsets.entries()) {
    if (k < -rows || k > columns) throw new ValueError(`${fn}: offset ${k} is outside shape ${showList(shape)}`);
    const length = diagonalLength(rows, columns, k);
    const { ndim, size, dims } = arrays[index];
    if (ndim > 1 || (size !== 1 && size !== length)) {
      throw new ValueError(
        `${fn}: diagonal ${index}, at offset ${k}, needs length ${length}, got shape ${showList(dims)}`,
      );
    }
    assign(fn, result.stored(index), arrays[index]);
  }
  return result;
}
