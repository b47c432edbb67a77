// The shortcuts of `get` and `set`: a mask of the whole array needs no lists of indices, and a few indices no plan.
import { shortcuts } from "../array/advanced.js";
import { toSource } from "../array/convert.js";
import { getFew, setFew } from "../array/short-indices.js";
import { scatterWhere } from "../backend/gather.js";
import { extract } from "../backend/indexing.js";
import { type Layout, sameDims } from "../layout/shape.js";
import type { Strided } from "../memory/strided.js";

/** The entry of an index that is just a mask for every element of `layout`, if it is that. */
function wholeMask(fn: string, layout: Layout, key: readonly unknown[]): Strided | undefined {
  const { dtype, dims } = (key[0] ?? {}) as Strided;
  const isWhole = key.length === 1 && dtype === "bool" && dims?.length > 0 && sameDims(dims, layout.dims);
  return isWhole ? toSource(fn, key[0]) : undefined;
}

shortcuts.get = (fn, x, key) => {
  const mask = wholeMask(fn, x, key);
  return mask ? extract(fn, x, mask) : getFew(fn, x, key);
};

shortcuts.set = (fn, x, key, values) => {
  const mask = wholeMask(fn, x, key);
  if (mask) scatterWhere(fn, x, mask, values(1));
  return mask !== undefined || setFew(fn, x, key, values);
};
