// Binary search.

import { allocate, castTo } from "../../array/make.js";
import { type ArrayLike, NDArray, wrap } from "../../array/ndarray.js";
import { asPacked } from "../../backend/assign.js";
import * as backend from "../../backend/operations.js";
import type { Args } from "../../base/args.js";
import { define } from "../../base/define.js";
import { show, ValueError } from "../../base/errors.js";
import { type DType, isComplex, isInteger } from "../../dtype/dtypes.js";
import { promote } from "../../dtype/promotion.js";
import { commonDType, dataOf } from "../../engine/operands.js";
import * as arg from "../../engine/parameters.js";
import { sameDims, sizeOf } from "../../layout/shape.js";
import { readElement } from "../../memory/element.js";
import { elementsOf, type Strided } from "../../memory/strided.js";
import { comparable } from "../elementwise/integers.js";
import { inRange, take, toIndices } from "../indexing.js";

/** Reads the vector where it lies. JavaScript compares any two real scalars exactly, whatever their dtypes. */
function searchInPlace(fn: string, sorted: NDArray, values: Strided, dtype: DType, right: boolean): NDArray {
  const wanted = asPacked(fn, values, values.dtype);
  const out = allocate(fn, "float64", values.dims);
  const places = elementsOf(out);
  const read = (x: Strided, shift: number) =>
    (dtype === "float64" ? Number(readElement(x, shift)) : readElement(x, shift)) as number;
  const before = (a: number, b: number) => a < b || (Number.isNaN(b) && !Number.isNaN(a));
  for (let k = 0; k < places.length; k++) {
    const value = read(wanted, k);
    let low = 0;
    for (let high = sorted.size; low < high; ) {
      const middle = Math.floor((low + high) / 2);
      const probe = read(sorted, middle * sorted.steps[0]);
      if (right ? before(value, probe) : !before(probe, value)) high = middle;
      else low = middle + 1;
    }
    places[k] = low;
  }
  return castTo(fn, out, "int64");
}

type Side = "left" | "right";

type SearchOptions = { side?: Side; sorter?: ArrayLike | null };

/** The arguments of `searchsorted` after the sorted vector. */
export type SearchArgs =
  | [x2: ArrayLike, ...Args<[side: Side, sorter: ArrayLike | null], SearchOptions>]
  | [options: SearchOptions & { v: ArrayLike }];

/**
 * Where values would go in an ascending vector, so that it stays in order.
 * @param x1 - The vector.
 * @param x2 - The values, NumPy's `v`.
 * @param side - Whether a value goes before its equals (`"left"`, the default) or after them (`"right"`).
 * @param sorter - The indices that sort `x1`, if it is not in order.
 * @throws ValueError if `x1` is no vector, or `sorter` does not suit it.
 * @example
 * np.searchsorted([10, 20, 30], [5, 20, 35]); // array([0, 1, 3])
 */
export const searchsorted: (x1: ArrayLike, ...rest: SearchArgs) => NDArray<"int64"> = /* @__PURE__ */ define(
  "searchsorted",
  { "x1|a": arg.array, "x2|v": arg.operand, "side?": ["left", "right"], "sorter?": arg.array },
  ({ x1: sorted, x2: values, side, sorter }, fn) => {
    const right = side === "right";
    if (sorted.ndim !== 1 || (sorter && !sameDims(sorter.dims, sorted.dims))) {
      throw new ValueError(
        `${fn}: x1 and any sorter must be vectors of one length, got ${show(sorted)}${sorter ? ` and ${show(sorter)}` : ""}`,
      );
    }
    const vector = sorter ? take(sorted, inRange(fn, toIndices(fn, sorter), sorted.size)) : sorted;
    // No dtype holds both int64 and uint64, and a scalar out of range stands for an infinity.
    const mixed =
      values instanceof NDArray &&
      isInteger(values.dtype) &&
      isInteger(vector.dtype) &&
      !isInteger(promote(values.dtype, vector.dtype));
    const operand = values instanceof NDArray ? values : comparable(fn, [vector, values])[1];
    const dtype = commonDType([vector, operand]);
    const data = dataOf(fn, operand, dtype);
    if (mixed) return searchInPlace(fn, vector, data, "int64", right);
    // A back end may copy the vector, which pays only if it is short or the values are many.
    const bulk = isComplex(dtype) || 256 * (sizeOf(data.dims) - 8) > vector.size;
    return bulk ? wrap(backend.search(fn, vector, data, dtype, right)) : searchInPlace(fn, vector, data, dtype, right);
  },
);
