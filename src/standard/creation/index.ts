export { asarray, from_dlpack } from "./asarray.js";
export { empty, full, ones, zeros } from "./filled.js";
export { linspace, meshgrid } from "./grids.js";
export { empty_like, full_like, ones_like, zeros_like } from "./like.js";
export { eye, tril, triu } from "./matrices.js";
export type { CreationOptions } from "./options.js";
export { arange } from "./ranges.js";
