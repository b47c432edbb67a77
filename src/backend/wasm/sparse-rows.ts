// Sums and products of compressed rows in Wasm. Their loops are long enough to repay the copying, as long as the rows pass
// through in blocks that stay in the cache. Each function says whether it took the call; JavaScript takes the others.
import type { Indices } from "../sparse/indices.js";
import kernels from "./generated/sparse-rows.js";
import { aligned, HEAP_BASE, type Heap, sizer, withWorkspace } from "./heap.js";

type Compressed = readonly [indptr: Int32Array, indices: Indices, values: Float64Array];

/** The most rows in a block, and about the most entries. A smaller matrix is not worth a workspace. */
const BLOCK = 8192;
/** A product whose factors need more than this is not copied. */
const MOST_BYTES = 2 ** 28;

const isNarrow = ([, indices]: Compressed) => indices instanceof Int32Array;
const bytesOf = (rows: number, entries: number) =>
  aligned(4 * (rows + 1)) + aligned(4 * entries) + aligned(8 * entries);

/** Room in a heap for some rows of a matrix. */
class Block {
  /** The address after it. */
  readonly end: number;
  private readonly indptr: Int32Array;
  private readonly indices: Int32Array;
  private readonly values: Float64Array;

  constructor({ views }: Heap, address: number, rows: number, entries: number) {
    this.indptr = views.range("int32", address, rows + 1);
    this.indices = views.range("int32", address + aligned(this.indptr.byteLength), entries);
    this.values = views.range("float64", this.indices.byteOffset + aligned(this.indices.byteLength), entries);
    this.end = address + bytesOf(rows, entries);
  }

  /** Its addresses for a kernel, when its first entry stands for position `first`. */
  addresses(first: number): [indptr: number, indices: number, values: number] {
    return [this.indptr.byteOffset, this.indices.byteOffset - 4 * first, this.values.byteOffset - 8 * first];
  }

  /** Takes the rows from `from` up to `to`, and gives their addresses. */
  load([indptr, indices, values]: Compressed, from: number, to: number): [number, number, number] {
    this.indptr.set(indptr.subarray(from, to + 1));
    this.indices.set(indices.subarray(indptr[from], indptr[to]));
    this.values.set(values.subarray(indptr[from], indptr[to]));
    return this.addresses(indptr[from]);
  }

  /** Appends the rows that a kernel wrote to those of a result, as the rows from `from` up to `to`. */
  store([indptr, indices, values]: Compressed, from: number, to: number): void {
    indptr.set(this.indptr.subarray(0, to - from), from + 1);
    indices.set(this.indices.subarray(0, indptr[to] - indptr[from]), indptr[from]);
    values.set(this.values.subarray(0, indptr[to] - indptr[from]), indptr[from]);
  }
}

/** The end of the longest run of rows from `from` that fits a block, in two matrices together. */
function endOfBlock(a: Int32Array, b: Int32Array, from: number): number {
  let [low, high] = [from, Math.min(from + BLOCK, a.length - 1)];
  while (low < high) {
    const middle = high - ((high - low) >> 1);
    if (a[middle] - a[from] + b[middle] - b[from] <= BLOCK) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** `addRows`, unless a row is too long for a block. */
export function addInBlocks(a: Compressed, b: Compressed, sign: number, out: Compressed): boolean {
  const [indptr, indices] = out;
  if (indices.length < BLOCK || ![a, b, out].every(isNarrow)) return false;
  return withWorkspace("add", 3 * bytesOf(BLOCK, BLOCK), (heap) => {
    const [left, right, sums] = [0, 1, 2].map(
      (k) => new Block(heap, HEAP_BASE + k * bytesOf(BLOCK, BLOCK), BLOCK, BLOCK),
    );
    const kernel = heap.kernel(kernels, "add_rows");
    for (let from = 0, to = 0; from < indptr.length - 1; from = to) {
      to = endOfBlock(a[0], b[0], from);
      if (to === from) return false;
      kernel(
        to - from,
        ...left.load(a, from, to),
        ...right.load(b, from, to),
        sign,
        indptr[from],
        ...sums.addresses(indptr[from]),
      );
      sums.store(out, from, to);
    }
    return true;
  });
}

/** `multiplyRows` for a `b` with so many `columns`, unless copying the factors would cost more than the product. */
export function multiplyInBlocks(a: Compressed, b: Compressed, columns: number, out: Compressed): boolean {
  const [indptr, indices] = out;
  const [rows, inner] = [a, b].map(([starts]) => starts.length - 1);
  const [aEntries, bEntries] = [a[0][rows], b[0][inner]];
  if (indices.length < Math.max(BLOCK, bEntries, columns) || ![a, b, out].every(isNarrow)) return false;
  const space = sizer(kernels, "slots_space")(columns);
  // The row that fills a block may add an entry for every column.
  const bytes = bytesOf(rows, aEntries) + bytesOf(inner, bEntries) + bytesOf(BLOCK, BLOCK + columns) + space;
  if (bytes > MOST_BYTES) return false;
  return withWorkspace("matmul", bytes, (heap) => {
    const left = new Block(heap, HEAP_BASE, rows, aEntries);
    const right = new Block(heap, left.end, inner, bEntries);
    const products = new Block(heap, right.end, BLOCK, BLOCK + columns);
    const slots = heap.views.range("uint8", products.end, space).fill(0).byteOffset;
    const [[aIndptr, aIndices, aValues], factor] = [left.load(a, 0, rows), right.load(b, 0, inner)];
    const kernel = heap.kernel(kernels, "multiply_rows");
    for (let from = 0, to = 0; from < rows; from = to) {
      const [most, count] = [Math.min(BLOCK, rows - from), indptr[from]];
      to += kernel(
        most,
        BLOCK,
        aIndptr + 4 * from,
        aIndices,
        aValues,
        ...factor,
        slots,
        count,
        ...products.addresses(count),
      );
      products.store(out, from, to);
    }
    return true;
  });
}
