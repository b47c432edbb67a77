// Linear operators: matrices that are known only by their products.
import { packedAs, toArray } from "../../array/make.js";
import type { ArrayLike, NDArray } from "../../array/ndarray.js";
import type { DTypeOf } from "../../array/types.js";
import * as backend from "../../backend/operations.js";
import { type Args, type Int, isOptions } from "../../base/args.js";
import { called, withCaller } from "../../base/caller.js";
import { asConstructor } from "../../base/constructor.js";
import { define } from "../../base/define.js";
import { show, showList, ValueError } from "../../base/errors.js";
import { type Arguments, invoke, type Reader, signature } from "../../base/signature.js";
import { type Canonical, type DType, type DTypeLike, isComplex } from "../../dtype/dtypes.js";
import { promote, promoteWeak } from "../../dtype/promotion.js";
import { isScalar, type Scalar } from "../../dtype/scalar.js";
import * as arg from "../../engine/parameters.js";
import { sameDims } from "../../layout/shape.js";
import { elementsOf } from "../../memory/strided.js";
import { zeros } from "../../standard/creation/filled.js";
import { add, multiply } from "../../standard/elementwise/arithmetic.js";
import { conj, imag, real } from "../../standard/elementwise/complex.js";
import { matmul } from "../../standard/linear-algebra.js";
import { stack } from "../../standard/manipulation/join.js";
import { reshape } from "../../standard/manipulation/reshape.js";
import { doublesOf, newDoubles } from "../formats/values.js";
import { storeOf } from "../operand.js";
import { readyFor } from "../operations/products.js";
import { orderOf } from "./lines.js";
import { anyMatrix, issparse, type MatrixLike, type SparseArray } from "./matrices.js";
import { type Apply, type Vector, viewOf, workingDType } from "./vectors.js";

/** Multiplies a vector or a matrix of the right shape, which it leaves as it is, and gives a new array. */
type Product = (fn: string, x: NDArray) => NDArray;

const OF_VECTOR = /* @__PURE__ */ signature({ x: arg.array });
const OF_MATRIX = /* @__PURE__ */ signature({ X: arg.array });
const OF_ANY = /* @__PURE__ */ signature({ "x|other": arg.unchecked });
const OF_COUNT = /* @__PURE__ */ signature({ p: arg.count });

/** The one argument of a method. A description is a plain object, but is not the options. */
const operandOf = (fn: string, args: unknown[]): unknown =>
  args.length === 1 && hasProducts(args[0]) ? args[0] : OF_ANY.read(fn, args).x;

const conjugated = (x: NDArray): NDArray => (isComplex(x.dtype) ? conj(x) : x);

/** A matrix that is known only by its products. `LinearOperator` and `aslinearoperator` make one. */
export class Operator<out D extends DType = DType> {
  /** The numbers of rows and columns. */
  readonly shape: readonly [number, number];
  /** The dtype of its entries. */
  readonly dtype: D;
  /** The product with the operator. @internal */
  readonly forward: Product;
  /** The product with its conjugate transpose. @internal */
  readonly backward: Product;
  /** Its entries, if it was made from them. @internal */
  readonly matrix: SparseArray | NDArray | undefined;

  /** @internal */
  constructor(shape: readonly number[], dtype: D, forward: Product, backward: Product, matrix?: SparseArray | NDArray) {
    this.shape = Object.freeze([shape[0], shape[1]] as const);
    this.dtype = dtype;
    this.forward = forward;
    this.backward = backward;
    this.matrix = matrix;
  }

  /** The number of axes. */
  get ndim(): 2 {
    return 2;
  }

  /**
   * The conjugate transpose.
   * @example
   * np.sparse.linalg.aslinearoperator([[1, 2], [3, 4]]).H.matvec([1, 0]); // array([1., 2.])
   */
  get H(): Operator<D> {
    return new Operator([this.shape[1], this.shape[0]], this.dtype, this.backward, this.forward);
  }

  /**
   * The transpose.
   * @example
   * np.sparse.linalg.aslinearoperator([[1, 2], [3, 4]]).T.matvec([0, 1]); // array([3., 4.])
   */
  get T(): Operator<D> {
    const turned =
      (product: Product): Product =>
      (fn, x) =>
        conjugated(product(fn, conjugated(x)));
    return new Operator([this.shape[1], this.shape[0]], this.dtype, turned(this.backward), turned(this.forward));
  }

  /**
   * The conjugate transpose, as `H`.
   * @example
   * np.sparse.linalg.aslinearoperator([[1, 2], [3, 4]]).adjoint().matvec([1, 0]); // array([1., 2.])
   */
  adjoint(): Operator<D> {
    return this.H;
  }

  /**
   * The transpose, as `T`.
   * @example
   * np.sparse.linalg.aslinearoperator([[1, 2], [3, 4]]).transpose().matvec([0, 1]); // array([3., 4.])
   */
  transpose(): Operator<D> {
    return this.T;
  }

  private times(fn: string, x: NDArray, kind: "a vector" | "a matrix"): NDArray {
    const fits = kind === "a matrix" ? x.ndim === 2 : x.ndim === 1 || (x.ndim === 2 && x.dims[1] === 1);
    if (fits && x.dims[0] === this.shape[1]) return withCaller(fn, () => this.forward(fn, x));
    throw new ValueError(`${fn}: needs ${kind} of ${this.shape[1]} rows, got shape ${showList(x.dims)}`);
  }

  /**
   * The product with a vector, or with a matrix of one column.
   * @param x - The vector.
   * @throws ValueError if the shapes do not fit.
   * @example
   * np.sparse.linalg.aslinearoperator([[1, 2], [3, 4]]).matvec([1, 1]); // array([3., 7.])
   */
  matvec(...args: [x: ArrayLike | { x: ArrayLike }]): NDArray {
    return invoke("LinearOperator.matvec", OF_VECTOR, args, ({ x }, fn) => this.times(fn, x, "a vector"));
  }

  /**
   * The product of the conjugate transpose and a vector, or a matrix of one column.
   * @param x - The vector.
   * @throws ValueError if the shapes do not fit.
   * @throws TypeError if the operator has neither `rmatvec` nor `rmatmat`.
   * @example
   * np.sparse.linalg.aslinearoperator([[1, 2], [3, 4]]).rmatvec([1, 1]); // array([4., 6.])
   */
  rmatvec(...args: [x: ArrayLike | { x: ArrayLike }]): NDArray {
    return withCaller(called("LinearOperator.rmatvec"), () => this.H.matvec(...args));
  }

  /**
   * The product with a dense matrix.
   * @param X - The matrix.
   * @throws ValueError if the shapes do not fit.
   * @example
   * np.sparse.linalg.aslinearoperator([[1, 2], [3, 4]]).matmat([[1], [1]]); // array([[3.], [7.]])
   */
  matmat(...args: [X: ArrayLike | { X: ArrayLike }]): NDArray {
    return invoke("LinearOperator.matmat", OF_MATRIX, args, ({ X }, fn) => this.times(fn, X, "a matrix"));
  }

  /**
   * The product of the conjugate transpose and a dense matrix.
   * @param X - The matrix.
   * @throws ValueError if the shapes do not fit.
   * @throws TypeError if the operator has neither `rmatvec` nor `rmatmat`.
   * @example
   * np.sparse.linalg.aslinearoperator([[1, 2], [3, 4]]).rmatmat([[1], [1]]); // array([[4.], [6.]])
   */
  rmatmat(...args: [X: ArrayLike | { X: ArrayLike }]): NDArray {
    return withCaller(called("LinearOperator.rmatmat"), () => this.H.matmat(...args));
  }

  /**
   * The product with a dense vector or matrix. With another operator or a sparse array, it is an operator.
   * @param other - The right factor.
   * @throws ValueError if the shapes do not fit.
   * @example
   * np.sparse.linalg.aslinearoperator([[1, 2], [3, 4]]).matmul([1, 1]); // array([3., 7.])
   */
  matmul(other: ArrayLike | { other: ArrayLike }): NDArray;
  matmul(other: OperatorLike | { other: OperatorLike }): Operator;
  matmul(...args: unknown[]): NDArray | Operator {
    const fn = called("LinearOperator.matmul");
    const x = operandOf(fn, args);
    if (!issparse(x) && !hasProducts(x)) {
      const dense = toArray(fn, x);
      return this.times(fn, dense, dense.ndim > 1 ? "a matrix" : "a vector");
    }
    const other = operator(fn, "other", x);
    if (this.shape[1] !== other.shape[0]) {
      throw new ValueError(`${fn}: inner dimensions differ: ${showList(this.shape)} and ${showList(other.shape)}`);
    }
    return new Operator(
      [this.shape[0], other.shape[1]],
      promote<DType, DType>(this.dtype, other.dtype),
      (fn, v) => this.forward(fn, other.forward(fn, v)),
      (fn, v) => other.backward(fn, this.backward(fn, v)),
    );
  }

  /**
   * The same as `matmul`, or for a scalar as `multiply`.
   * @param x - The right factor.
   * @throws ValueError if the shapes do not fit.
   * @example
   * np.sparse.linalg.aslinearoperator([[1, 2], [3, 4]]).dot(2).dot([1, 0]); // array([2., 6.])
   */
  dot(x: Scalar | { x: Scalar }): Operator;
  dot(x: ArrayLike | { x: ArrayLike }): NDArray;
  dot(x: OperatorLike | { x: OperatorLike }): Operator;
  dot(...args: unknown[]): NDArray | Operator {
    const fn = called("LinearOperator.dot");
    const x = operandOf(fn, args);
    return withCaller(fn, () => (isScalar(x) ? this.multiply(x) : this.matmul(x as OperatorLike)));
  }

  /**
   * The operator times a scalar.
   * @param other - The scalar.
   * @throws TypeError if it is not a scalar.
   * @example
   * np.sparse.linalg.aslinearoperator([[1, 2], [3, 4]]).multiply(2).matvec([1, 0]); // array([2., 6.])
   */
  multiply(...args: [other: Scalar | { other: Scalar }]): Operator {
    const fn = called("LinearOperator.multiply");
    const factor = arg.operand(fn, "other", operandOf(fn, args));
    if (!isScalar(factor) && factor.ndim > 0) throw new TypeError(`${fn}: needs a scalar, got ${show(factor)}`);
    const scalar = isScalar(factor) ? factor : factor.item();
    const adjoint = typeof scalar === "object" ? { re: scalar.re, im: -scalar.im } : scalar;
    return new Operator(
      this.shape,
      promoteWeak(this.dtype, scalar),
      (fn, x) => multiply(this.forward(fn, x), scalar),
      (fn, x) => multiply(this.backward(fn, x), adjoint),
    );
  }

  /**
   * The operator times -1.
   * @example
   * np.sparse.linalg.aslinearoperator([[1, 2], [3, 4]]).negative().matvec([1, 0]); // array([-1., -3.])
   */
  negative(): Operator {
    return this.multiply(-1);
  }

  /**
   * The sum with another operator or a matrix.
   * @param other - What to add.
   * @throws ValueError if the shapes differ.
   * @example
   * np.sparse.linalg.aslinearoperator([[1, 2], [3, 4]]).add(np.eye(2)).matvec([1, 0]); // array([2., 3.])
   */
  add(...args: [other: OperatorLike | { other: OperatorLike }]): Operator {
    const fn = called("LinearOperator.add");
    const other = operator(fn, "other", operandOf(fn, args));
    if (!sameDims(this.shape, other.shape)) {
      throw new ValueError(`${fn}: shapes differ: ${showList(this.shape)} and ${showList(other.shape)}`);
    }
    return new Operator(
      this.shape,
      promote<DType, DType>(this.dtype, other.dtype),
      (fn, x) => add(this.forward(fn, x), other.forward(fn, x)),
      (fn, x) => add(this.backward(fn, x), other.backward(fn, x)),
    );
  }

  /**
   * The difference from another operator or a matrix.
   * @param other - What to subtract.
   * @throws ValueError if the shapes differ.
   * @example
   * np.sparse.linalg.aslinearoperator([[1, 2], [3, 4]]).subtract(np.eye(2)).matvec([1, 0]); // array([0., 3.])
   */
  subtract(...args: [other: OperatorLike | { other: OperatorLike }]): Operator {
    const fn = called("LinearOperator.subtract");
    return withCaller(fn, () => this.add(operator(fn, "other", operandOf(fn, args)).negative()));
  }

  /**
   * A square operator applied `p` times.
   * @param p - The power, from 0.
   * @throws LinAlgError if the operator is not square.
   * @example
   * np.sparse.linalg.aslinearoperator([[1, 2], [3, 4]]).pow(2).matvec([1, 0]); // array([ 7., 15.])
   */
  pow(...args: [p: Int | { p: Int }]): Operator<D> {
    const fn = called("LinearOperator.pow");
    const { p } = OF_COUNT.read(fn, args);
    orderOf(fn, this);
    const repeated =
      (product: Product): Product =>
      (fn, x) => {
        let y = x.copy();
        for (let k = 0; k < p; k++) y = product(fn, y);
        return y;
      };
    return new Operator(this.shape, this.dtype, repeated(this.forward), repeated(this.backward));
  }

  /** Its shape and dtype, as text. */
  toString(): string {
    return `<${this.shape.join("x")} LinearOperator of ${this.dtype}>`;
  }

  /** @internal */
  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return this.toString();
  }
}

/** A product that the user computes. It gets a copy of the vector or matrix. */
export type ProductFunction = (x: NDArray) => ArrayLike;

/** The options of `LinearOperator`. */
export interface LinearOperatorOptions<D extends DTypeLike = DTypeLike> {
  /** The product of the conjugate transpose and a vector. */
  rmatvec?: ProductFunction | null;
  /** The product with a matrix; by default `matvec` of each column. */
  matmat?: ProductFunction | null;
  /** By default that of the product with a vector of zeros. */
  dtype?: D | null;
  /** The product of the conjugate transpose and a matrix; by default `rmatvec` of each column. */
  rmatmat?: ProductFunction | null;
}

/** An object that describes an operator. */
export interface OperatorDescription<D extends DTypeLike = DTypeLike> extends LinearOperatorOptions<D> {
  shape: readonly Int[];
  matvec: ProductFunction;
}

/** What `aslinearoperator` takes, and so does every function that needs only products. */
export type OperatorLike = Operator | MatrixLike | OperatorDescription;

const DESCRIPTION = {
  shape: arg.shape,
  matvec: arg.callback,
  "rmatvec?": arg.callback,
  "matmat?": arg.callback,
  "dtype?": arg.dtype,
  "rmatmat?": arg.callback,
} as const;
const DESCRIBED = /* @__PURE__ */ signature(DESCRIPTION);

type Callback = ReturnType<typeof arg.callback>;

/** The product, of `rows` rows, that the user's functions compute. `prefix` is that of their names. */
function productOf(rows: number, prefix: string, ofVector?: Callback, ofMatrix?: Callback): Product {
  const call = (fn: string, name: string, f: Callback, x: NDArray) => {
    const y = toArray(fn, f(x.copy()));
    const dims = [rows, ...x.dims.slice(1)];
    if (sameDims(y.dims, dims) || (x.ndim === 1 && y.size === rows)) return reshape(y.copy(), dims);
    throw new ValueError(`${fn}: ${prefix}${name} must give shape ${showList(dims)}, got ${showList(y.dims)}`);
  };
  return (fn, x) => {
    if (ofMatrix && (!ofVector || (x.ndim === 2 && x.dims[1] !== 1))) {
      return x.ndim === 2
        ? call(fn, "matmat", ofMatrix, x)
        : call(fn, "matmat", ofMatrix, x.get(":", null)).get(":", 0);
    }
    if (!ofVector) throw new TypeError(`${fn}: needs the operator's rmatvec, which it was not given`);
    if (x.ndim === 1) return call(fn, "matvec", ofVector, x);
    const columns = [...x.T].map((column) => call(fn, "matvec", ofVector, column));
    return columns.length > 0 ? stack(columns, 1) : zeros([rows, 0], x.dtype);
  };
}

function fromDescription(fn: string, description: Arguments<typeof DESCRIPTION>): Operator {
  const { shape, matvec, matmat, rmatvec, rmatmat, dtype } = description;
  if (shape.length !== 2) throw new ValueError(`${fn}: shape must have 2 entries, got ${showList(shape)}`);
  const forward = productOf(shape[0], "", matvec, matmat);
  const backward = productOf(shape[1], "r", rmatvec, rmatmat);
  return new Operator(shape, dtype ?? forward(fn, zeros([shape[1]])).dtype, forward, backward);
}

/** The operator of a matrix. A sparse one is compressed now if it needs to be, and transposed when that is first needed. */
export function fromMatrix(given: SparseArray | NDArray): Operator {
  const matrix = issparse(given) && given.format !== "dia" && given.format !== "csc" ? given.tocsr() : given;
  const times = (a: SparseArray | NDArray, x: NDArray): NDArray => (issparse(a) ? a.matmul(x) : matmul(a, x));
  let transposed: SparseArray | NDArray | undefined;
  const backward: Product = (_, x) => {
    transposed ??= matrix.T;
    return isComplex(matrix.dtype) ? conj(times(transposed, conjugated(x))) : times(transposed, x);
  };
  return new Operator(matrix.shape, matrix.dtype, (_, x) => times(matrix, x), backward, matrix);
}

const hasProducts = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && "matvec" in value;

/** An `OperatorLike` as an operator. */
export const operator: Reader<Operator> = (fn, name, value) => {
  if (value instanceof Operator) return value;
  if (typeof value === "function" || (isOptions(value) && "perm_r" in value)) {
    const [kind, product] = typeof value === "function" ? ["a function", "f"] : ["a factorization", "lu.solve"];
    throw new TypeError(
      `${fn}: ${name} must be a matrix or an operator, got ${kind}; use LinearOperator(shape, ${product})`,
    );
  }
  if (!hasProducts(value)) return fromMatrix(anyMatrix(fn, name, value));
  const fields = ["shape", "matvec", "rmatvec", "matmat", "dtype", "rmatmat"].map((key) => value[key]);
  const bound = fields.map((field) => (typeof field === "function" ? field.bind(value) : field));
  return fromDescription(fn, DESCRIBED.check(fn, bound));
};

/** The product of a sparse matrix, whose values are converted once, with `width` real columns. A complex column counts as two. */
function applyingSparse(fn: string, a: SparseArray, width: number): Apply {
  const { data, loop } = readyFor(fn, storeOf(fn, a), "float64").denseProduct(fn);
  const [re, im] = (isComplex(a.dtype) ? [real(data), imag(data)] : [data]).map((part) => doublesOf(fn, part));
  const times = (values: Vector, x: Vector, y: Vector = elementsOf(newDoubles(fn, a.shape[0] * width))) => {
    loop(values, x, width, y);
    return y;
  };
  return (x, spare) => {
    const y = times(re, x, spare);
    return im ? backend.addCombination([times(im, x)], Float64Array.of(0, 1), true, y) : y;
  };
}

/** The product of an operator with the solvers' vectors, or with matrices of the shape `dims` that are stored as vectors. */
export function applying(fn: string, a: Operator, complex: boolean, dims?: readonly number[]): Apply {
  if (issparse(a.matrix) && (complex || !isComplex(a.dtype))) {
    return applyingSparse(fn, a.matrix, (dims?.[1] ?? 1) * (complex ? 2 : 1));
  }
  return (x) => {
    const y = a.forward(fn, viewOf(x, complex, dims));
    if (isComplex(y.dtype) && !complex) throw new TypeError(`${fn}: an operator gave complex values in a real problem`);
    return elementsOf(packedAs(fn, y, workingDType(complex)));
  };
}

type FromFunctions<D extends DTypeLike> =
  | [
      shape: readonly Int[],
      matvec: ProductFunction,
      ...rest: Args<
        [
          rmatvec: ProductFunction | null,
          matmat: ProductFunction | null,
          dtype: D | null,
          rmatmat: ProductFunction | null,
        ],
        LinearOperatorOptions<D>
      >,
    ]
  | [shape: readonly Int[], args: Omit<OperatorDescription<D>, "shape">]
  | [args: OperatorDescription<D>];

/** Makes operators, with or without `new`, and recognises them after `instanceof`. */
export interface LinearOperatorConstructor {
  <D extends DTypeLike = DType>(...args: FromFunctions<D>): Operator<Canonical<D>>;
  new <D extends DTypeLike = DType>(...args: FromFunctions<D>): Operator<Canonical<D>>;
}

const fromFunctions: (...args: FromFunctions<DType>) => Operator = /* @__PURE__ */ define(
  "sparse.linalg.LinearOperator",
  DESCRIPTION,
  (description, fn) => fromDescription(fn, description),
);

/** A matrix that is known only by its products. */
export type LinearOperator<D extends DType = DType> = Operator<D>;

/**
 * A matrix that is known only by its products, for the iterative solvers and as their preconditioner.
 * @param shape - The numbers of rows and columns.
 * @param matvec - The product with a vector.
 * @param rmatvec - The product of the conjugate transpose and a vector.
 * @param matmat - The product with a matrix; by default `matvec` of each column.
 * @param dtype - By default that of the product with a vector of zeros.
 * @param rmatmat - The product of the conjugate transpose and a matrix; by default `rmatvec` of each column.
 * @throws ValueError if a function gives a result of the wrong shape.
 * @example
 * const twice = np.sparse.linalg.LinearOperator([2, 2], (v) => np.multiply(v, 2));
 * twice.matvec([1, 2]); // array([2., 4.])
 */
export const LinearOperator: LinearOperatorConstructor = /* @__PURE__ */ asConstructor(
  fromFunctions,
  Operator.prototype,
) as LinearOperatorConstructor;

/** The argument may be a plain object, and so may the options that name it. */
const soleOperator: Reader<Operator> = /* @__PURE__ */ Object.assign(
  (fn: string, name: string, value: unknown) =>
    operator(fn, name, hasProducts(value) ? value : ((value as { A?: unknown } | null | undefined)?.A ?? value)),
  { takesObject: true },
);

/**
 * A matrix as a `LinearOperator`.
 * @param A - A sparse or dense matrix, an operator, or an object with `shape` and `matvec`.
 * @throws ValueError if an array is not a matrix.
 * @example
 * np.sparse.linalg.aslinearoperator([[1, 2], [3, 4]]).rmatvec([1, 0]); // array([1., 2.])
 */
export const aslinearoperator: {
  <M extends OperatorLike>(A: M): Operator<DTypeOf<M>>;
  <M extends OperatorLike>(args: { A: M }): Operator<DTypeOf<M>>;
} = /* @__PURE__ */ define("sparse.linalg.aslinearoperator", { A: soleOperator }, ({ A }) => A);
