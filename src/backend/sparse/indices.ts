// What the sparse operations work on.
//
// A compressed matrix is three typed arrays: row `i` has the entries from `indptr[i]` to `indptr[i + 1]`, with their
// columns in `indices` and their values in `values`. It is canonical if the columns rise strictly in every row.
//
// Values are always doubles, so that each loop is written once and stays monomorphic. src/sparse/formats/values.ts
// takes the other dtypes through the same loops. The caller has checked every index, and allocates every output.

/** 32 bits wherever the values fit, and otherwise doubles, which are exact to 2^53. */
export type Indices = Int32Array | Float64Array;
