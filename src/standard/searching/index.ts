export { argmax, argmin } from "./extremes.js";
export { searchsorted } from "./searchsorted.js";
export { count_nonzero, nonzero, where } from "./where.js";
