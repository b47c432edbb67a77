// The `ndstack/linalg` entry point.
export { LinAlgError } from "../base/errors.js";
export { matmul, matrix_transpose, tensordot, vecdot } from "../standard/linear-algebra.js";
export { cholesky, qr, svd, svdvals } from "./decompositions.js";
export { det, slogdet } from "./determinants.js";
export { diagonal, trace } from "./diagonal.js";
export { eig, eigh, eigvals, eigvalsh } from "./eigen.js";
export * from "./exponential.js";
export * from "./lu-cholesky.js";
export * from "./norms.js";
export * from "./powers.js";
export * from "./products.js";
export * from "./rank.js";
export * from "./schur-functions.js";
export {
  inv,
  type RightSideOptions,
  solve,
  solve_banded,
  solve_triangular,
  type Transposition,
  type TriangularOptions,
} from "./solve.js";
export * from "./toeplitz.js";
export * from "./tridiagonal.js";
