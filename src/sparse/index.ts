// The `ndstack/sparse` entry point.
export type { DiaArray } from "./dia.js";
export { diags } from "./diags.js";
