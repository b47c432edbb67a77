// What the key of `get` or `set` selects, by NumPy's rules.
import { isArrayIndex } from "../../array/advanced.js";
import { toIndex } from "../../array/indexing.js";
import { packedAs, toArray } from "../../array/make.js";
import { NDArray } from "../../array/ndarray.js";
import { assign } from "../../backend/assign.js";
import { resolveIndices } from "../../backend/gather.js";
import * as backend from "../../backend/operations.js";
import { IndexError, show, showList } from "../../base/errors.js";
import { broadcastDims } from "../../layout/broadcast.js";
import { type Dims, sameDims } from "../../layout/shape.js";
import { isSlice, parseSlice, resolveIndex, resolveSlice } from "../../layout/slice.js";
import { blank, elementsOf } from "../../memory/strided.js";
import { storeOfDense } from "../formats/convert.js";
import { canonical, withoutZeros } from "../formats/entries.js";
import { copyIndices, type Indices } from "../formats/indices.js";
import { only, type Range, type Selection } from "../formats/selection.js";
import { Store } from "../formats/store.js";
import { issparse, storeOf } from "../operand.js";

/** One element; a list of places; or some rows by some columns. `dims` is the shape that NumPy gives the selection. */
export type Target =
  | { readonly kind: "element"; readonly dims: Dims; readonly row: number; readonly column: number }
  | { readonly kind: "points"; readonly dims: Dims; readonly rows: Indices; readonly columns: Indices }
  | { readonly kind: "block"; readonly dims: Dims; readonly rows: Selection; readonly columns: Selection };

/** Checked places along one axis, with the shape of the array that they came in. */
interface List {
  readonly dims: Dims;
  readonly indices: Indices;
}

/** What an entry of a key says about one axis. `null` is a new axis, and `"..."` only marks where that stood. */
type Part = number | Range | List | null | "...";

const isList = (part: Part): part is List => typeof part === "object" && part !== null && "indices" in part;
const isMask = (entry: unknown) => (entry instanceof NDArray || entry instanceof Store) && entry.dtype === "bool";

/** An entry with any array in it read. */
function readEntry(fn: string, entry: unknown): unknown {
  if (!isArrayIndex(entry)) return entry;
  let array: Store | NDArray | undefined;
  let cause: unknown;
  try {
    array = issparse(entry) ? storeOf(fn, entry) : toArray(fn, entry);
  } catch (error) {
    cause = error;
  }
  if (array && array.dims.length > 0 && (array instanceof NDArray || isMask(array))) return array;
  throw new IndexError(
    `${fn}: an index must be an integer, a slice, a dense array of integers or a mask with an axis, got ${show(entry)}`,
    { cause },
  );
}

function listsOfMask(fn: string, mask: Store | NDArray, lengths: Dims): List[] {
  if (!mask.dims.every((length, axis) => length === lengths[axis] || length === 0))
    throw new IndexError(
      `${fn}: a mask must have the shape ${showList(lengths)} of its axes, got ${showList(mask.dims)}`,
    );
  const listOf = (indices: Indices) => ({ dims: [indices.length], indices });
  if (mask instanceof NDArray && mask.ndim === 1)
    return [listOf(copyIndices(fn, elementsOf(packedAs(fn, backend.nonzero(fn, mask)[0], "float64")), lengths[0]))];
  const store = mask instanceof Store ? mask : storeOfDense(fn, mask);
  const { rows, columns } = withoutZeros(fn, canonical(fn, store.entries(fn)));
  return (store.vector ? [columns] : [rows, columns]).map(listOf);
}

function partsOf(fn: string, dims: Dims, key: readonly unknown[]): Part[] {
  const entries = key.map((entry) => readEntry(fn, entry));
  const widthOf = (entry: unknown) =>
    entry == null || entry === "..." ? 0 : isMask(entry) ? (entry as Store).dims.length : 1;
  const used = entries.reduce((total: number, entry) => total + widthOf(entry), 0);
  if (used > dims.length) throw new IndexError(`${fn}: got ${used} indices for an array with ${dims.length} axes`);
  if (entries.indexOf("...") !== entries.lastIndexOf("..."))
    throw new IndexError(`${fn}: an index can have only one "..."`);
  const parts: Part[] = [];
  let axis = 0;
  for (const entry of entries.includes("...") ? entries : [...entries, "..."]) {
    const length = dims[axis];
    if (entry == null) parts.push(null);
    else if (entry === "...") {
      parts.push("...");
      for (let left = dims.length - used; left > 0; left--) parts.push({ start: 0, step: 1, count: dims[axis++] });
    } else if (typeof entry === "string" || isSlice(entry))
      parts.push(resolveSlice(fn, typeof entry === "string" ? parseSlice(fn, entry) : entry, length));
    else if (isMask(entry))
      parts.push(...listsOfMask(fn, entry as Store | NDArray, dims.slice(axis, axis + widthOf(entry))));
    else if (entry instanceof NDArray && entry.ndim > 0) {
      const places = elementsOf(resolveIndices(fn, entry, length, axis));
      parts.push({ dims: entry.dims, indices: copyIndices(fn, places, length) });
    } else parts.push(resolveIndex(fn, toIndex(fn, entry), length, axis));
    axis += widthOf(entry);
  }
  return parts;
}

function commonDims(fn: string, lists: readonly List[]): Dims {
  const shapes = lists.map(({ dims }) => dims);
  try {
    return broadcastDims(fn, shapes);
  } catch {
    throw new IndexError(`${fn}: index arrays do not broadcast: ${shapes.map(showList).join(" and ")}`);
  }
}

/** The shape of the selection. The arrays' axes take the arrays' place if those are side by side, and else come first. */
function dimsOf(parts: readonly Part[], common: Dims): Dims {
  const isAdvanced = (part: Part) => typeof part === "number" || isList(part);
  const first = parts.findIndex(isAdvanced);
  const together = parts.slice(first, parts.findLastIndex(isAdvanced) + 1).every(isAdvanced);
  const dims = parts.flatMap((part, k) => {
    if (isAdvanced(part)) return k === first && together ? common : [];
    return part === "..." ? [] : part === null ? [1] : [(part as Range).count];
  });
  return together ? dims : [...common, ...dims];
}

function spread(fn: string, list: List, dims: Dims, length: number): Indices {
  if (sameDims(list.dims, dims)) return list.indices;
  const [given, all] = [blank(fn, "float64", list.dims), blank(fn, "float64", dims)];
  elementsOf(given).set(list.indices);
  assign(fn, all, given);
  return copyIndices(fn, elementsOf(all), length);
}

/** What `key` selects of an array. */
export function targetOf(fn: string, store: Store, key: readonly unknown[]): Target {
  const parts = partsOf(fn, store.dims, key);
  const common = commonDims(fn, parts.filter(isList));
  const dims = dimsOf(parts, common);
  const axes = parts.filter((part) => part !== null && part !== "...");
  const [row, column] = store.vector ? [0, axes[0]] : axes;
  if (typeof row === "number" && typeof column === "number") return { kind: "element", dims, row, column };
  if (dims.length > 2)
    throw new IndexError(`${fn}: a sparse array has at most 2 axes, but the index selects shape ${showList(dims)}`);
  // A column of row numbers beside a row of column numbers, as `ix_` makes, is a block too.
  if (
    isList(row) &&
    isList(column) &&
    !(row.dims.length === 2 && row.dims[1] === 1 && (column.dims.at(-2) ?? 1) === 1)
  ) {
    const [rows, columns] = [row, column].map((list, axis) => spread(fn, list, common, store.shape[axis]));
    return { kind: "points", dims, rows, columns };
  }
  const [rows, columns] = [row, column].map((part) =>
    typeof part === "number" ? only(part) : isList(part) ? part.indices : part,
  );
  return { kind: "block", dims, rows, columns };
}
