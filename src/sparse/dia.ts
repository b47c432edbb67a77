// Sparse storage by diagonals.
import { allocate, castTo, deliver, toArray } from "../array/make.js";
import type { ArrayLike, NDArray } from "../array/ndarray.js";
import type { DTypeOf } from "../array/types.js";
import { type Args, bind, type Int, toInt } from "../base/args.js";
import { showList, ValueError } from "../base/errors.js";
import { OVERRIDE, overrides } from "../base/override.js";
import type { DType } from "../dtype/dtypes.js";
import { type Derive, type Promote, promote } from "../dtype/promotion.js";
import { mapElements } from "../engine/elementwise.js";
import { reduce } from "../engine/reduction.js";
import arithmetic from "../kernels/generated/arithmetic.js";
import { narrowed, toAxis, withAxis } from "../layout/axes.js";
import { diagonalLayout, diagonalLength } from "../layout/diagonal.js";
import { assign } from "../memory/assign.js";
import type { BlockProgram } from "../memory/blocks.js";
import { scratch, slot } from "../memory/scratch.js";
import { asarray } from "../standard/creation/asarray.js";
import { accumulatorDType, SUM } from "../standard/statistics/sum.js";

/** `a * b + c` in one pass. */
function multiplyAdd(dtype: DType): BlockProgram {
  const [multiply, add] = ["multiply", "add"].map((name) => scratch().kernel(arithmetic, name, dtype));
  return {
    inputs: [dtype, dtype, dtype],
    output: dtype,
    run(n) {
      multiply(n, slot(3), slot(0), slot(1));
      add(n, slot(3), slot(3), slot(2));
      return slot(3);
    },
  };
}

function part<D extends DType>(x: NDArray<D>, axis: number, start: number, length: number): NDArray<D> {
  return x.withLayout(narrowed(x, axis, start, length));
}

/** A sparse matrix that stores some of its diagonals, as SciPy's `dia_array` does. Made by `diags`. */
export class DiaArray<D extends DType = DType> {
  /** One row for each stored diagonal; an element stands in its own column of the matrix. */
  readonly data: NDArray<D>;
  readonly shape: readonly [number, number];
  readonly #offsets: readonly number[];

  /** @internal */
  constructor(data: NDArray<D>, offsets: readonly number[], rows: number, columns: number) {
    this.data = data;
    this.shape = Object.freeze([rows, columns] as const);
    this.#offsets = offsets;
  }

  get format(): "dia" {
    return "dia";
  }

  get dtype(): D {
    return this.data.dtype;
  }

  get ndim(): 2 {
    return 2;
  }

  /** Which diagonal each row of `data` is; read-only. */
  get offsets(): NDArray<"int64"> {
    const offsets = asarray(this.#offsets, "int64");
    return offsets.withLayout(offsets, false);
  }

  /** The number of stored elements, zeros included. */
  get nnz(): number {
    return this.#offsets.reduce((count, k) => count + diagonalLength(...this.shape, k), 0);
  }

  /** The view of stored diagonal `index`, without its padding. @internal */
  stored(index: number): NDArray<D> {
    const k = this.#offsets[index];
    return part(
      toArray("dia_array", this.data).get(index) as NDArray<D>,
      0,
      Math.max(k, 0),
      diagonalLength(...this.shape, k),
    );
  }

  /** The dense matrix. */
  toarray(): NDArray<D> {
    const out = allocate("toarray", this.dtype, [...this.shape], true);
    for (const [index, k] of this.#offsets.entries())
      assign("toarray", out.withLayout(diagonalLayout(out, k, 0, 1)), this.stored(index));
    return out;
  }

  /** A copy of diagonal `k`. */
  diagonal(...args: Args<[k: Int], { k?: Int }>): NDArray<D> {
    const k = toInt("diagonal", "k", bind("diagonal", args, ["k"]).k, 0);
    const index = this.#offsets.indexOf(k);
    return index < 0
      ? allocate("diagonal", this.dtype, [diagonalLength(...this.shape, k)], true)
      : this.stored(index).copy();
  }

  /** The sum of the diagonal `offset` above the main one, with integers widened to 64 bits. */
  trace(...args: Args<[offset: Int], { offset?: Int }>): NDArray<Derive<"sum", D>> {
    return total(
      "trace",
      this.diagonal(toInt("trace", "offset", bind("trace", args, ["offset"]).offset, 0)),
    ) as NDArray<Derive<"sum", D>>;
  }

  /** The product with a dense vector, matrix or stack of matrices. */
  matmul<X extends ArrayLike>(other: X): NDArray<Promote<D, DTypeOf<X>>>;
  matmul(other: unknown, ...rest: unknown[]): NDArray {
    const fn = "matmul";
    const options = bind(fn, rest, ["out"]);
    const x = toArray(fn, other);
    const [rows, columns] = this.shape;
    const axis = Math.max(0, x.ndim - 2);
    if (x.dims[axis] !== columns) {
      throw new ValueError(`${fn}: inner dimensions differ: ${showList(this.shape)} and ${showList(x.dims)}`);
    }
    const dtype = promote<DType, DType>(this.dtype, x.dtype);
    const out = allocate(fn, dtype, x.dims.with(axis, rows), true);
    const operand = castTo(fn, x, dtype);
    for (const [index, k] of this.#offsets.entries()) {
      const values = this.stored(index);
      const weights = x.ndim > 1 ? values.withLayout(withAxis(values, 1)) : values;
      const target = part(out, axis, Math.max(-k, 0), values.size);
      mapElements(fn, [weights, part(operand, axis, Math.max(k, 0), values.size), target], multiplyAdd(dtype), target);
    }
    return deliver(fn, out, options.out);
  }

  [OVERRIDE](fn: string, [first, ...rest]: readonly unknown[]): unknown {
    if (fn === "matmul" && first === this && !overrides(rest[0])) return Reflect.apply(this.matmul, this, rest);
    if (!/^(linalg\.)?(diagonal|trace)$/.test(fn)) {
      throw new TypeError(`${fn}: needs dense operands here, got a sparse array; call toarray() to make it dense`);
    }
    const sums = fn.endsWith("trace");
    const options = fn.startsWith("linalg")
      ? bind(fn, rest, [], sums ? ["offset", "dtype"] : ["offset"])
      : bind(fn, rest, sums ? ["offset", "axis1", "axis2", "dtype", "out"] : ["offset", "axis1", "axis2"]);
    const { offset, axis1, axis2, dtype, out } = options as Record<string, unknown>;
    const rowAxis = toAxis(fn, axis1, 2, 0, "axis1");
    if (rowAxis === toAxis(fn, axis2, 2, 1, "axis2")) {
      throw new ValueError(`${fn}: axis1 and axis2 must differ, but both are axis ${rowAxis}`);
    }
    const diagonal = this.diagonal(toInt(fn, "offset", offset, 0) * (rowAxis === 0 ? 1 : -1));
    return sums ? deliver(fn, total(fn, diagonal, dtype), out) : diagonal.withLayout(diagonal, false);
  }

  toString(): string {
    return `<dia_array of ${this.dtype} with ${this.nnz} stored elements (${this.#offsets.length} diagonals) and shape (${this.shape.join(", ")})>`;
  }

  /** @internal */
  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return this.toString();
  }
}

function total(fn: string, x: NDArray, dtype?: unknown): NDArray {
  return reduce(fn, x, accumulatorDType(fn, x, dtype), SUM, null, false);
}
