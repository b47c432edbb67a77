export * from "./sets.js";
export * from "./sort.js";
