export { asarray } from "./asarray.js";
export { empty, full, ones, zeros } from "./filled.js";
export { eye } from "./matrices.js";
export type { CreationOptions } from "./options.js";
export { arange } from "./ranges.js";
