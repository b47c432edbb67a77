// The `ndstack` entry point: the core, the sub-namespaces, and chainable methods on arrays.
import "./methods/elementwise.js";
import "./methods/diagonals.js";
import "./methods/manipulation.js";
import "./methods/reductions.js";

export * from "./core.js";
export * as linalg from "./linalg/index.js";
export * as sparse from "./sparse/index.js";
