// The `ndstack/linalg` entry point.
export { matmul, matrix_transpose, tensordot, vecdot } from "../standard/linear-algebra.js";
export { diagonal, trace } from "./diagonal.js";
