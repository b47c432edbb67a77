export { isin, unique_all, unique_counts, unique_inverse, unique_values } from "./sets.js";
export { argsort, type SortOptions, sort } from "./sort.js";
