// The operations of the sparse solvers.
export { solveBand } from "./banded.js";
export { type Factors, type Pivoting, sparseLu } from "./factors.js";
export { type Dropping, incompleteLu } from "./ilu.js";
export { backwardError, bandwidths, isLost, type Lines, lineNorms } from "./lines.js";
export { orderColumns, suitsDiagonalPivots } from "./ordering.js";
export { rowWeights } from "./scaling.js";
export { isSingular, substitute, type Triangle as SparseTriangle, triangleOf } from "./triangular.js";
export { addCombination, blend, innerProducts, largestPart, realDot, scaleVector } from "./vectors.js";
