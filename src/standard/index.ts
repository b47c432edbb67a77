export * from "./constants.js";
export * from "./creation/index.js";
export * from "./data-types.js";
export * from "./elementwise/index.js";
export * from "./linear-algebra.js";
export * from "./manipulation/index.js";
export * from "./statistics/index.js";
