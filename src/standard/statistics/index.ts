export { sum } from "./sum.js";
export type { ReductionOptions } from "./types.js";
