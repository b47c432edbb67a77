// The `ndstack/linalg` entry point.
export { matmul } from "../standard/linear-algebra.js";
export { diagonal, trace } from "./diagonal.js";
