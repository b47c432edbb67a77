// Binary search, for all the values at once: each round halves every value's range.

import { allocate, toArray } from "../../array/make.js";
import { type ArrayLike, NDArray } from "../../array/ndarray.js";
import { type Args, bind, toChoice } from "../../base/args.js";
import { show, ValueError } from "../../base/errors.js";
import { toOperand } from "../../engine/operands.js";
import { binary } from "../../engine/ufunc.js";
import kernels from "../../kernels/generated/comparison.js";
import { sameDims } from "../../layout/shape.js";
import { add } from "../elementwise/arithmetic.js";
import { comparable } from "../elementwise/integers.js";
import { take } from "../indexing.js";
import { where } from "./where.js";

const sortsBefore = /* @__PURE__ */ binary({
  name: "sorts_before",
  kernels,
  accepts: "any",
  gives: "bool",
  adapt: comparable,
});

type Side = "left" | "right";

/**
 * Where each of `x2` would go in the ascending vector `x1`: before its equals, or with `side: "right"` after them.
 * `sorter` gives the order of an `x1` that is not sorted.
 */
export function searchsorted(
  x1: ArrayLike,
  x2: ArrayLike,
  ...rest: Args<[side: Side, sorter: ArrayLike | null], { side?: Side; sorter?: ArrayLike | null }>
): NDArray<"int64">;
export function searchsorted(x1: unknown, x2: unknown, ...rest: unknown[]): NDArray {
  const fn = "searchsorted";
  const options = bind(fn, rest, ["side", "sorter"]);
  const right = toChoice(fn, "side", options.side, ["left", "right"]) === "right";
  const sorted = toArray(fn, x1);
  const values = toOperand(fn, x2);
  const sorter = options.sorter == null ? undefined : toArray(fn, options.sorter);
  if (sorted.ndim !== 1 || (sorter && !sameDims(sorter.dims, sorted.dims))) {
    throw new ValueError(
      `${fn}: x1 and any sorter must be vectors of one length, got ${show(sorted)}${sorter ? ` and ${show(sorter)}` : ""}`,
    );
  }
  let low = allocate(fn, "int64", values instanceof NDArray ? values.dims : [], true);
  for (let length = sorted.size; length > 0; ) {
    const half = Math.ceil(length / 2);
    const middle = add(low, BigInt(half - 1));
    const probe = take(sorted, sorter ? take(sorter, middle) : middle);
    const next = add(middle, 1n);
    low = right ? where(sortsBefore(values, probe), low, next) : where(sortsBefore(probe, values), next, low);
    length -= half;
  }
  return low;
}
