// Square roots and logarithms of matrices. With A = Z T Zᴴ, a function of A is Z f(T) Zᴴ, and T is triangular.

import { castTo, packedAs } from "../array/make.js";
import { type ArrayLike, type NDArray, wrap } from "../array/ndarray.js";
import type { ArrayOf, DTypeOf } from "../array/types.js";
import { sidesOf } from "../backend/matrices.js";
import * as backend from "../backend/operations.js";
import type { Args, Int } from "../base/args.js";
import { define } from "../base/define.js";
import { isComplex } from "../dtype/dtypes.js";
import { type Derive, derive, doubleOf } from "../dtype/promotion.js";
import * as arg from "../engine/parameters.js";
import { matrixError } from "../layout/stack.js";
import { eye } from "../standard/creation/matrices.js";
import { diagonalOf } from "../standard/diagonals.js";
import { add, multiply, subtract } from "../standard/elementwise/arithmetic.js";
import { logical_and } from "../standard/elementwise/bitwise.js";
import { equal, greater, less } from "../standard/elementwise/comparison.js";
import { imag, real } from "../standard/elementwise/complex.js";
import { divide } from "../standard/elementwise/division.js";
import { exp, expm1, log } from "../standard/elementwise/exponential.js";
import { negative } from "../standard/elementwise/signs.js";
import { atan2 } from "../standard/elementwise/trigonometric.js";
import { matmul } from "../standard/linear-algebra.js";
import { argmax } from "../standard/searching/extremes.js";
import { where } from "../standard/searching/where.js";
import { any, max } from "../standard/statistics/reductions.js";
import { adjoint, inexactOf, type RealOf, squares } from "./driver.js";
import { expm } from "./exponential.js";
import { matrix_norm } from "./norms.js";
import { substitute } from "./solve.js";

/** The value of a function of matrices, which for real ones is complex only if it has to be. */
type Value<X> = ArrayOf<Derive<"inexact", DTypeOf<X>> | Derive<"complex", Derive<"inexact", DTypeOf<X>>>>;
type WithError<X> = [value: Value<X>, errest: RealOf<X>];

/** A function of matrices that takes `disp`, and after it the parameters `P`, which are the options `O`. */
interface MatrixFunction<P extends unknown[] = [], O = unknown> {
  <X extends ArrayLike>(a: X, ...rest: [disp: false, ...Args<P, O>] | [options: { disp: false } & O]): WithError<X>;
  <X extends ArrayLike>(a: X, ...rest: Args<[disp: true, ...P], { disp?: true } & O>): Value<X>;
  <X extends ArrayLike>(a: X, ...rest: Args<[disp: boolean, ...P], { disp?: boolean } & O>): Value<X> | WithError<X>;
  <X extends ArrayLike>(a: X): Value<X>;
}

/** An eigenvalue is beside the branch cut if its angle with the negative real axis is under this. */
const BESIDE_CUT = 1e-3;
/** The square of a root has an error of epsilon times its norm squared. Over this multiple of T's norm, half its digits are lost. */
const UNSTABLE = 2 ** 26;

/**
 * For each matrix, the angle by which to turn the branch cut; nothing if none needs it. Rounding can split a repeated negative
 * eigenvalue into two on opposite sides of the cut, whose principal values make a huge and useless result. Turning the cut past
 * the lower one puts both above it, where a negative eigenvalue belongs.
 */
function turnOfCut(fn: string, T: NDArray, eigenvalues: NDArray): NDArray | undefined {
  const below = atan2(negative(imag(eigenvalues)), negative(real(eigenvalues)));
  const beside = logical_and(greater(below, 0), less(below, BESIDE_CUT));
  if (!any(beside).item()) return undefined;
  const [ofRoot, own] = [wrap(backend.sqrtTriangular(fn, T)), T].map((x) => matrix_norm(x, { ord: 1, keepdims: true }));
  const turned = logical_and(beside, greater(divide(ofRoot, UNSTABLE), divide(own, ofRoot)));
  return any(turned).item() ? max(where(turned, multiply(below, 2), 0), { axis: -1, keepdims: true }) : undefined;
}

/** A function of triangular matrices. */
interface TriangularFunction {
  /** Its principal value. It also gets the diagonals, as rows. */
  of(fn: string, T: NDArray, eigenvalues: NDArray): NDArray;
  /** Its value at `exp(z) * T`, from that at `T`. */
  scaled(value: NDArray, z: NDArray): NDArray;
}

function bySchurForm(fn: string, a: NDArray, f: TriangularFunction): NDArray {
  const dtype = inexactOf(a);
  const schur = backend.schur(fn, a, doubleOf(dtype));
  const [T, Z] = [wrap(schur.T), wrap(schur.Z)];
  // Adding 0 puts a negative eigenvalue above the branch cut, whatever the sign of its zero.
  const eigenvaluesOf = (x: NDArray) => add(diagonalOf(fn, x, 0, -2, -1).get("...", null, ":"), 0);
  const eigenvalues = eigenvaluesOf(T);
  const turn = turnOfCut(fn, T, eigenvalues);
  const z = turn && multiply(turn, { re: 0, im: 1 });
  const turned = z ? divide(T, exp(z)) : T;
  const value = f.of(fn, turned, eigenvaluesOf(turned));
  const result = matmul(matmul(Z, z ? f.scaled(value, z) : value), adjoint(Z));
  // Conjugate pairs have conjugate values, so only a negative eigenvalue makes a real matrix's result complex.
  const hasNegative = turn || any(logical_and(equal(imag(eigenvalues), 0), less(real(eigenvalues), 0))).item();
  return isComplex(dtype) || hasNegative
    ? castTo(fn, result, derive("complex", dtype))
    : packedAs(fn, real(result), dtype);
}

/**
 * The principal square root of each matrix, by the Schur method. As in SciPy, real matrices give a real result unless one
 * of them has a negative eigenvalue, which rounding may make of a 0.
 * @param a - The square matrices, `(..., N, N)`.
 * @param disp - If false, the result is the list of the root `X` and, for each matrix, `‖X @ X - a‖² / ‖a‖` in the Frobenius norm.
 * @param blocksize - Has no effect, as in SciPy.
 * @throws LinAlgError if an entry is not finite, or if there is no principal root, as for `[[0, 1], [0, 0]]`.
 * @example
 * np.linalg.sqrtm([[4, 5], [0, 9]]); // array([[2., 1.], [0., 3.]])
 */
export const sqrtm: MatrixFunction<[blocksize: Int], { blocksize?: Int }> = /* @__PURE__ */ define(
  "linalg.sqrtm",
  { "a|A": squares, "disp?": arg.flag, "blocksize?": arg.int },
  ({ a, disp = true }, fn) => {
    const X = bySchurForm(fn, a, {
      of: (_, T) => wrap(backend.sqrtTriangular(fn, T)),
      scaled: (root, z) => multiply(root, exp(divide(z, 2))),
    });
    if (disp) return X;
    const residual = matrix_norm(subtract(matmul(X, X), a));
    return [X, multiply(residual, divide(residual, matrix_norm(a)))] as const;
  },
);

/** The nodes and weights of 7-point Gauss-Legendre quadrature on [0, 1]. */
const QUADRATURE = [
  [0.025446043828620736, 0.06474248308443485],
  [0.12923440720030277, 0.13985269574463832],
  [0.2970774243113014, 0.19091502525255946],
  [0.5, 0.2089795918367347],
  [0.7029225756886985, 0.19091502525255946],
  [0.8707655927996972, 0.13985269574463832],
  [0.9745539561713793, 0.06474248308443485],
];
/** That rule gives log(I + X) to rounding error up to a norm of 0.288, by Al-Mohy and Higham's table. */
const REACH = 0.28;

/**
 * Inverse scaling and squaring, after Al-Mohy and Higham (2012), as SciPy's logm describes it. Square roots bring T near to
 * I, where log(I + X) is the integral of X (I + t X)⁻¹ from 0 to 1. The diagonals come from the eigenvalues themselves, so
 * nothing cancels there, and a root too many does no harm.
 */
function triangularLogarithm(fn: string, T: NDArray, eigenvalues: NDArray): NDArray {
  const singular = any(equal(eigenvalues, 0), [-2, -1]);
  if (any(singular).item())
    throw matrixError(fn, Number(argmax(singular)), singular.dims, "is singular, and has no logarithm");
  const identity = eye(sidesOf(T)[0], { dtype: "bool" });
  let root = T;
  let power: NDArray | number = 1;
  for (;;) {
    const far = greater(matrix_norm(subtract(root, identity), { ord: 1, keepdims: true }), REACH);
    if (!any(far).item()) break;
    root = where(far, wrap(backend.sqrtTriangular(fn, root)), root);
    power = multiply(power, where(far, 0.5, 1));
  }
  const logarithms = log(eigenvalues);
  const X = where(identity, expm1(multiply(logarithms, power)), root);
  let integral: NDArray | number = 0;
  for (const [node, weight] of QUADRATURE) {
    const value = substitute(fn, add(multiply(X, node), identity), X, X.dtype, {});
    integral = add(integral, multiply(wrap(value), weight));
  }
  return where(identity, logarithms, divide(integral, power));
}

/**
 * The principal logarithm of each matrix, the inverse of `expm`. As in SciPy, real matrices give a real result unless one
 * of them has a negative eigenvalue.
 * @param a - The square matrices, `(..., N, N)`.
 * @param disp - If false, the result is the list of the logarithm `X` and, for each matrix, `‖expm(X) - a‖ / ‖a‖` in the 1-norm.
 * @throws LinAlgError if an entry is not finite, or an eigenvalue is exactly 0.
 * @example
 * np.linalg.logm([[1, 2], [0, 1]]); // array([[0., 2.], [0., 0.]])
 */
export const logm: MatrixFunction = /* @__PURE__ */ define(
  "linalg.logm",
  { "a|A": squares, "disp?": arg.flag },
  ({ a, disp = true }, fn) => {
    const X = bySchurForm(fn, a, {
      of: triangularLogarithm,
      scaled: (logarithm, z) => add(logarithm, multiply(z, eye(sidesOf(logarithm)[0]))),
    });
    if (disp) return X;
    return [X, divide(matrix_norm(subtract(expm(X), a), { ord: 1 }), matrix_norm(a, { ord: 1 }))] as const;
  },
);
