// The top-level names that NumPy has beyond the standard's.
export * from "./aliases.js";
export * from "./constants.js";
export * from "./conversion.js";
export * from "./diagonals/construct.js";
export { type DiagonalOptions, diagonal, trace } from "./diagonals/extract.js";
export * from "./diagonals/fill.js";
export * from "./dtypes.js";
export * from "./elementwise/angles.js";
export * from "./elementwise/bits.js";
export { allclose, array_equal, array_equiv, isclose } from "./elementwise/closeness.js";
export * from "./elementwise/complex.js";
export * from "./elementwise/division.js";
export * from "./elementwise/exponential.js";
export * from "./elementwise/extrema.js";
export * from "./elementwise/floating.js";
export * from "./elementwise/special.js";
export * from "./functional.js";
export * from "./indexing/indices.js";
export * from "./indexing/ranges.js";
export * from "./indexing/select.js";
export * from "./indexing/triangles.js";
export * from "./indexing/write.js";
export * from "./iteration.js";
export * from "./memory.js";
export * from "./nditer.js";
export * from "./numerics/calculus.js";
export * from "./numerics/convolution.js";
export * from "./numerics/interpolation.js";
export * from "./numerics/logspace.js";
export * from "./numerics/windows.js";
export {
  type Coefficients,
  polyadd,
  polyder,
  polydiv,
  polyint,
  polymul,
  polysub,
  polyval,
} from "./polynomials/arithmetic.js";
export * from "./polynomials/fit.js";
export * from "./polynomials/poly1d.js";
export * from "./polynomials/roots.js";
export * from "./printing.js";
export * from "./products/dot.js";
export * from "./products/einsum.js";
export * from "./products/kron.js";
export * from "./queries.js";
export * from "./sets.js";
export * from "./shapes/edit.js";
export * from "./shapes/flip.js";
export * from "./shapes/join.js";
export * from "./shapes/pad.js";
export { atleast_1d, atleast_2d, atleast_3d, ravel, rollaxis, swapaxes } from "./shapes/rearrange.js";
export { resize } from "./shapes/resize.js";
export * from "./shapes/split.js";
export { argpartition, lexsort, partition, sort_complex } from "./sorting.js";
export { average } from "./statistics/averages.js";
export { histogram_bin_edges } from "./statistics/bins.js";
export { corrcoef, cov } from "./statistics/covariance.js";
export { cumprod, cumsum, nancumprod, nancumsum } from "./statistics/cumulative.js";
export * from "./statistics/histograms.js";
export * from "./statistics/nan.js";
export * from "./statistics/ptp.js";
export * from "./statistics/quantiles.js";
export { as_strided } from "./strides.js";
export * from "./vectorize.js";
