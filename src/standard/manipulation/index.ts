export { permute_dims } from "./axes.js";
export { broadcast_to } from "./broadcast.js";
export { reshape } from "./reshape.js";
