// The `ndstack/compat` entry point: forms whose names clash with those of NumPy.
export * as matlab from "./matlab.js";
export * as r from "./r.js";
export type { StructuredDiagonal } from "./structured.js";
export * as wolfram from "./wolfram.js";
