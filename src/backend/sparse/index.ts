// The operations on sparse matrices. indices.ts describes their operands.
export * from "./convert.js";
export type { Indices } from "./indices.js";
export * from "./merge.js";
export * from "./products.js";
export * from "./reduce.js";
export * from "./select.js";
export * from "./sort.js";
