export { type DiagonalOptions, diagonal, trace } from "./diagonal.js";
export { as_strided, copy } from "./memory.js";
