export * from "./blocks.js";
export {
  diag,
  diag_embed,
  diag_indices,
  diag_indices_from,
  diagflat,
  fill_diagonal,
  identity,
  set_diag,
} from "./diag.js";
export { type DiagonalOptions, diagonal, trace } from "./diagonal.js";
export { as_strided, copy } from "./memory.js";
