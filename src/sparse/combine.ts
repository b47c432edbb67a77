// Sparse matrices from other matrices, dense or sparse.

import { toArrayOf } from "../array/make.js";
import type { ArrayLike } from "../array/ndarray.js";
import type { SparseLike } from "../array/sparse-like.js";
import type { DTypeOf } from "../array/types.js";
import { type Args, bind, type Int, toInt } from "../base/args.js";
import { show, showList, ValueError } from "../base/errors.js";
import { type DType, toDType } from "../dtype/dtypes.js";
import type { Promote } from "../dtype/promotion.js";
import { ones } from "../standard/creation/filled.js";
import { multiply } from "../standard/elementwise/arithmetic.js";
import { flattened } from "../standard/manipulation/reshape.js";
import type { Format, SparseArray } from "./base.js";
import { toEntries } from "./constructors.js";
import { type BuildOptions, toFormat } from "./diags.js";
import { assembled, canonical, type Entries, entriesOfDiagonal, filtered } from "./entries.js";
import { inFormat } from "./formats.js";
import { newIndices, toShape } from "./indices.js";

type Matrix = ArrayLike | SparseLike;
type Formatting = Args<[format: Format | null], { format?: Format | null }>;
type Joining<T extends DType> = Args<[format: Format | null], BuildOptions<T>>;

function finish(
  fn: string,
  entries: Entries,
  rest: readonly unknown[],
  fallback: Format,
  takesDType = false,
): SparseArray {
  const { format, dtype } = bind(fn, rest, takesDType ? ["format", "dtype"] : ["format"]);
  const data = dtype == null ? entries.data : toArrayOf(fn, entries.data, toDType(fn, dtype));
  return inFormat(toFormat(fn, format, fallback), { ...entries, data });
}

const distinctEntries = (fn: string, value: unknown) => canonical(fn, toEntries(fn, value));

function kronecker(fn: string, a: Entries, b: Entries): Entries {
  const shape = toShape(fn, [a.shape[0] * b.shape[0], a.shape[1] * b.shape[1]]);
  const data = flattened(fn, multiply(a.data.get(":", null), b.data));
  const [rows, columns] = (["rows", "columns"] as const).map((name, axis) => {
    const [outer, inner, indices] = [a[name], b[name], newIndices(fn, data.size, shape[axis])];
    for (let p = 0, at = 0; p < outer.length; p++)
      for (let q = 0; q < inner.length; q++) indices[at++] = outer[p] * b.shape[axis] + inner[q];
    return indices;
  });
  return { shape, rows, columns, data };
}

/** The Kronecker product, as COO by default. */
export function sparseKron<A extends Matrix, B extends Matrix>(
  a: A,
  b: B,
  ...rest: Formatting
): SparseArray<Promote<DTypeOf<A>, DTypeOf<B>>>;
export function sparseKron(a: unknown, b: unknown, ...rest: unknown[]): SparseArray {
  const fn = "sparse.kron";
  return finish(fn, kronecker(fn, distinctEntries(fn, a), distinctEntries(fn, b)), rest, "coo");
}

/** `kron(I, a) + kron(b, I)` for square matrices, as CSR by default. */
export function kronsum<A extends Matrix, B extends Matrix>(
  a: A,
  b: B,
  ...rest: Formatting
): SparseArray<Promote<DTypeOf<A>, DTypeOf<B>>>;
export function kronsum(x: unknown, y: unknown, ...rest: unknown[]): SparseArray {
  const fn = "sparse.kronsum";
  const [a, b] = [x, y].map((value) => distinctEntries(fn, value));
  const [left, right] = [b, a].map(({ shape }) => {
    if (shape[0] !== shape[1]) throw new ValueError(`${fn}: needs square matrices, got shape ${showList(shape)}`);
    return entriesOfDiagonal(fn, shape, 0, ones([shape[0]], "bool"));
  });
  const terms = [kronecker(fn, left, a), kronecker(fn, b, right)];
  return finish(
    fn,
    canonical(
      fn,
      assembled(
        fn,
        terms[0].shape,
        terms.map((term) => [term, 0, 0]),
      ),
    ),
    rest,
    "csr",
  );
}

function toList(fn: string, value: unknown): unknown[] {
  if (!Array.isArray(value) || value.length === 0)
    throw new ValueError(`${fn}: needs a list that is not empty, got ${show(value)}`);
  return value;
}

/** The matrices along the diagonal of one, as COO by default. */
export function sparseBlockDiag<X extends Matrix, T extends DType = DTypeOf<X>>(
  mats: readonly X[],
  ...rest: Joining<T>
): SparseArray<NoInfer<T>>;
export function sparseBlockDiag(mats: unknown, ...rest: unknown[]): SparseArray {
  const fn = "sparse.block_diag";
  let [down, right] = [0, 0];
  const parts = toList(fn, mats).map((value) => {
    const part = [distinctEntries(fn, value), down, right] as const;
    down += part[0].shape[0];
    right += part[0].shape[1];
    return part;
  });
  return finish(fn, assembled(fn, toShape(fn, [down, right]), parts), rest, "coo", true);
}

function grid(fn: string, blocks: unknown, rest: readonly unknown[]): SparseArray {
  const cells = toList(fn, blocks).map((row) =>
    toList(fn, row).map((block) => (block == null ? null : distinctEntries(fn, block))),
  );
  if (cells.some((row) => row.length !== cells[0].length))
    throw new ValueError(`${fn}: needs as many blocks in each row, got ${showList(cells.map((row) => row.length))}`);
  const [tops, lefts] = [cells, cells[0].map((_, j) => cells.map((row) => row[j]))].map((lines, axis) => {
    const edges = [0];
    for (const [i, line] of lines.entries()) {
      const lengths = [...new Set(line.flatMap((block) => block?.shape[axis] ?? []))];
      if (lengths.length > 1)
        throw new ValueError(
          `${fn}: the blocks of ${axis ? "column" : "row"} ${i} differ in ${axis ? "width" : "height"}: ${showList(lengths)}`,
        );
      edges.push(edges[i] + (lengths[0] ?? 0));
    }
    return edges;
  });
  const parts = cells.flatMap((row, i) =>
    row.flatMap((block, j) => (block ? [[block, tops[i], lefts[j]] as const] : [])),
  );
  return finish(fn, assembled(fn, toShape(fn, [tops.at(-1), lefts.at(-1)]), parts), rest, "coo", true);
}

/** One matrix from rows of blocks, where `null` is a block of zeros; COO by default. */
export function block_array<X extends Matrix, T extends DType = DTypeOf<X>>(
  blocks: readonly (readonly (X | null)[])[],
  ...rest: Joining<T>
): SparseArray<NoInfer<T>>;
export function block_array(blocks: unknown, ...rest: unknown[]): SparseArray {
  return grid("sparse.block_array", blocks, rest);
}

/** The matrices side by side, as COO by default. */
export function hstack<X extends Matrix, T extends DType = DTypeOf<X>>(
  blocks: readonly X[],
  ...rest: Joining<T>
): SparseArray<NoInfer<T>>;
export function hstack(blocks: unknown, ...rest: unknown[]): SparseArray {
  return grid("sparse.hstack", [blocks], rest);
}

/** The matrices one below another, as COO by default. */
export function vstack<X extends Matrix, T extends DType = DTypeOf<X>>(
  blocks: readonly X[],
  ...rest: Joining<T>
): SparseArray<NoInfer<T>>;
export function vstack(blocks: unknown, ...rest: unknown[]): SparseArray {
  return grid(
    "sparse.vstack",
    toList("sparse.vstack", blocks).map((block) => [block]),
    rest,
  );
}

/** `tril` or `triu`. */
export type Triangle = <X extends Matrix>(
  a: X,
  ...rest: Args<[k: Int, format: Format | null], { k?: Int; format?: Format | null }>
) => SparseArray<DTypeOf<X>>;

function triangleOf(fn: string, side: number): Triangle {
  return ((a: unknown, ...rest: unknown[]): unknown => {
    const options = bind(fn, rest, ["k", "format"]);
    const k = toInt(fn, "k", options.k, 0);
    return inFormat(
      toFormat(fn, options.format, "coo"),
      filtered(fn, toEntries(fn, a), (row, column) => side * (column - row - k) >= 0),
    );
  }) as Triangle;
}

/** The entries on and below diagonal `k`, as COO by default. */
export const sparseTril = /* @__PURE__ */ triangleOf("sparse.tril", -1);

/** The entries on and above diagonal `k`, as COO by default. */
export const sparseTriu = /* @__PURE__ */ triangleOf("sparse.triu", 1);
