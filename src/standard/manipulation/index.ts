export { expand_dims, flip, moveaxis, permute_dims, squeeze, unstack } from "./axes.js";
export { broadcast_arrays, broadcast_shapes, broadcast_to } from "./broadcast.js";
export { concat, stack } from "./join.js";
export { repeat, roll, tile } from "./repeat.js";
export { reshape } from "./reshape.js";
