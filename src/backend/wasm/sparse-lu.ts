// Runs the sparse LU kernel, in a workspace that is found large enough by trial.
import { MemoryError } from "../../base/errors.js";
import type { Factors, Pivoting } from "../sparse/linalg/factors.js";
import type { Lines } from "../sparse/linalg/lines.js";
import { DONE, SINGULAR, UNSUITED } from "./assembly/lib/codes.js";
import kernels from "./generated/sparse-lu.js";
import { aligned, HEAP_BASE, type Heap, sizer, withWorkspace } from "./heap.js";

/** The sizes of workspace to try, in MiB. Only the pages in use are resident, and a trial that fails ends before the costly columns. */
const WORKSPACES = [32, 256, 1024, 4000];
/** The first that is tried has room in each factor for this many times the matrix's entries. */
const LIKELY_FILL = 8;

function attempt(heap: Heap, a: Lines, pivoting: Pivoting, tentative: boolean, capacity: number) {
  const { complex } = a;
  const [n, parts] = [pivoting.order.length, complex ? 2 : 1];
  let free = HEAP_BASE;
  const claim = <D extends "int32" | "float64">(dtype: D, length: number) => {
    const list = heap.views.range(dtype, free, length);
    free += aligned(list.byteLength);
    return list;
  };
  const copied = (list: Int32Array | Float64Array) => {
    const copy = claim(list instanceof Int32Array ? "int32" : "float64", list.length);
    copy.set(list);
    return copy.byteOffset;
  };
  const [starts, indices, values, order, weights] = [
    a.starts,
    a.indices,
    a.values,
    pivoting.order,
    pivoting.weights,
  ].map(copied);
  const [rowOrder, diagonal] = [claim("int32", n), claim("float64", parts * n)];
  const [lowerStarts, rowStarts, upperStarts] = [0, 1, 2].map(() => claim("int32", n + 1));
  const [lowerRows, upperRows] = [0, 1].map(() => claim("int32", capacity));
  const [lowerValues, upperValues] = [0, 1].map(() => claim("float64", parts * capacity));
  const code = heap.kernel(kernels, "sparse_lu", complex ? "complex128" : "float64")(
    n,
    starts,
    indices,
    values,
    order,
    weights,
    pivoting.threshold,
    tentative,
    capacity,
    rowOrder.byteOffset,
    diagonal.byteOffset,
    lowerStarts.byteOffset,
    rowStarts.byteOffset,
    upperStarts.byteOffset,
    lowerRows.byteOffset,
    upperRows.byteOffset,
    lowerValues.byteOffset,
    upperValues.byteOffset,
    free,
  );
  if (code !== DONE) return code === SINGULAR ? "singular" : code === UNSUITED ? "unsuited" : "full";
  const columnStarts = upperStarts.slice();
  return {
    rowOrder: rowOrder.slice(),
    lower: {
      lower: true,
      complex,
      starts: lowerStarts.slice(),
      values: lowerValues.slice(0, parts * lowerStarts[n]),
      rowStarts: rowStarts.slice(),
      rows: lowerRows.slice(0, rowStarts[n]),
      diagonal: null,
    },
    upper: {
      lower: false,
      complex,
      starts: columnStarts,
      values: upperValues.slice(0, parts * upperStarts[n]),
      rowStarts: columnStarts,
      rows: upperRows.slice(0, upperStarts[n]),
      diagonal: diagonal.slice(),
    },
  };
}

export function sparseLu(
  fn: string,
  a: Lines,
  pivoting: Pivoting,
  tentative: boolean,
): Factors | "singular" | "unsuited" {
  const [n, element] = [pivoting.order.length, a.complex ? 16 : 8];
  const space = sizer(kernels, "sparse_lu_space", a.complex ? "complex128" : "float64");
  // Beside the kernel's own space are the operands and results that `attempt` claims. A row has a weight, a pivot, and an
  // integer in six lists. An entry has a value and a row in each factor.
  const fixed =
    space(n, 0) + (8 + element + 6 * 4) * (n + 1) + a.indices.byteLength + a.values.byteLength + aligned(1) * 16;
  const perEntry = space(n, 1) - space(n, 0) + 2 * (element + 4);
  for (const size of WORKSPACES) {
    const bytes = size * 2 ** 20;
    const capacity = Math.floor((bytes - fixed) / perEntry);
    if (capacity < (size === WORKSPACES.at(-1) ? 0 : LIKELY_FILL * a.indices.length) + n) continue;
    const result = withWorkspace(fn, bytes, (heap) => attempt(heap, a, pivoting, tentative, capacity));
    if (result !== "full") return result;
  }
  throw new MemoryError(`${fn}: the factors do not fit in the 4 GiB that Wasm can address; use an iterative solver`);
}
