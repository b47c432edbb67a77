export * from "./aliases.js";
export * from "./blocks.js";
export * from "./conversion.js";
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
export { allclose, array_equal, array_equiv, isclose } from "./elementwise/closeness.js";
export * from "./elementwise/further.js";
export * from "./elementwise/parts.js";
export * from "./elementwise/values.js";
export * from "./functional.js";
export {
  argwhere,
  flatnonzero,
  indices,
  ix_,
  mask_indices,
  ravel_multi_index,
  tri,
  tril_indices,
  tril_indices_from,
  triu_indices,
  triu_indices_from,
  unravel_index,
} from "./indexing/indices.js";
export * from "./indexing/select.js";
export * from "./indexing/write.js";
export { as_strided, copy } from "./memory.js";
export * from "./numerics/calculus.js";
export * from "./numerics/polynomials.js";
export * from "./numerics/scales.js";
export * from "./numerics/signals.js";
export * from "./printing.js";
export * from "./products/dot.js";
export * from "./products/einsum.js";
export * from "./queries.js";
export * from "./sets.js";
export * from "./shapes/edit.js";
export * from "./shapes/join.js";
export * from "./shapes/pad.js";
export { atleast_1d, atleast_2d, atleast_3d, ravel, resize, rollaxis, rot90, swapaxes } from "./shapes/rearrange.js";
export * from "./shapes/split.js";
export { argpartition, lexsort, partition, sort_complex } from "./sorting.js";
export { average, corrcoef, cov, cumprod, cumsum, ptp } from "./statistics/averages.js";
export { histogram_bin_edges } from "./statistics/bins.js";
export * from "./statistics/histograms.js";
export * from "./statistics/nan.js";
export * from "./statistics/quantiles.js";
