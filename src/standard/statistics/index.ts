export { cumulative_prod, cumulative_sum, diff } from "./cumulative.js";
export { mean, std, variance as var } from "./moments.js";
export { all, any, max, min } from "./reductions.js";
export { prod, sum } from "./sum.js";
export type { ReductionOptions } from "./types.js";
