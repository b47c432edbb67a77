// Covariance and correlation matrices.

import { castTo, toArrayOf } from "../../array/make.js";
import type { ArrayLike, NDArray } from "../../array/ndarray.js";
import type { DTypeOf, Result } from "../../array/types.js";
import type { Args, Int } from "../../base/args.js";
import { define } from "../../base/define.js";
import { show, showList, ValueError } from "../../base/errors.js";
import type { Arguments } from "../../base/signature.js";
import { type Canonical, checkCategory, type DTypeLike } from "../../dtype/dtypes.js";
import { type Derive, derive } from "../../dtype/promotion.js";
import { commonDType } from "../../engine/operands.js";
import * as arg from "../../engine/parameters.js";
import { adjoint } from "../../linalg/driver.js";
import { multiply, subtract } from "../../standard/elementwise/arithmetic.js";
import { clip } from "../../standard/elementwise/clip.js";
import { less } from "../../standard/elementwise/comparison.js";
import { partsOf, real } from "../../standard/elementwise/complex.js";
import { divide } from "../../standard/elementwise/division.js";
import { sqrt } from "../../standard/elementwise/powers.js";
import { matmul, vecdot } from "../../standard/linear-algebra.js";
import { expand_dims, squeeze } from "../../standard/manipulation/axes.js";
import { concat } from "../../standard/manipulation/join.js";
import { any } from "../../standard/statistics/reductions.js";
import { sum } from "../../standard/statistics/sum.js";
import { toVector, withLeadingAxes } from "../arguments.js";
import { diagonal } from "../diagonals/extract.js";
import { average } from "./averages.js";

/** The options of `corrcoef`. */
export interface CorrelationOptions<T extends DTypeLike> {
  /** Further variables, laid out in the same way. */
  y?: ArrayLike | null;
  /** Whether each row is a variable, as by default, or each column. */
  rowvar?: boolean;
  dtype?: T | null;
}

/** The options of `cov`. */
export interface CovarianceOptions<T extends DTypeLike> extends CorrelationOptions<T> {
  /** Divide by the number of observations, not by one less. `ddof` overrides it. */
  bias?: boolean;
  ddof?: Int | null;
  /** How often each observation occurred. */
  fweights?: ArrayLike | null;
  /** How much each observation counts. */
  aweights?: ArrayLike | null;
}

const VARIABLES = {
  m: arg.array,
  "y?": arg.array,
  "rowvar?": arg.flag,
  "bias?": arg.flag,
  "ddof?": arg.int,
  "fweights?": toVector,
  "aweights?": toVector,
};
const DTYPE = { "dtype?": arg.dtype };

function covariance(args: Arguments<typeof VARIABLES & typeof DTYPE>, fn: string): NDArray {
  const { m, y, rowvar = true, bias, ddof = bias ? 0 : 1 } = args;
  const groups = (y ? [m, y] : [m]).map((x) => {
    if (x.ndim > 2) throw new ValueError(`${fn}: needs at most 2 axes, got shape ${showList(x.dims)}`);
    return rowvar || x.ndim < 2 ? withLeadingAxes(fn, x, 2) : x.T;
  });
  const dtype = args.dtype ?? derive("double", commonDType(groups));
  checkCategory(fn, dtype, "floating-point");
  const data = toArrayOf(fn, groups.length === 1 ? groups[0] : concat(groups), dtype);
  const n = data.dims[1];
  const [frequency, reliability] = (["fweights", "aweights"] as const).map((name) => {
    if (!args[name]) return undefined;
    const weights = toArrayOf(fn, args[name], name === "fweights" ? "int64" : "float64");
    if (weights.size !== n || any(less(weights, 0)).item())
      throw new ValueError(`${fn}: ${name} must be ${n} values that are not negative, got ${show(weights)}`);
    return castTo(fn, weights, derive("real", dtype));
  });
  const weights = frequency && reliability ? multiply(frequency, reliability) : (frequency ?? reliability);
  const total = weights ? Number(sum(weights)) : n;

  const divisor = total - (weights && reliability ? (ddof * Number(vecdot(weights, reliability))) / total : ddof);
  const centred = subtract(data, average(data, { axis: 1, weights, keepdims: true }));
  return multiply(matmul(centred, adjoint(weights ? multiply(centred, weights) : centred)), 1 / Math.max(0, divisor));
}

/** The covariance matrix of the variables in the rows of `m`; 0-d for one variable. */
export const cov: <X extends ArrayLike, T extends DTypeLike = Derive<"double", DTypeOf<X>>>(
  m: X,
  ...rest: Args<
    [
      y: ArrayLike | null,
      rowvar: boolean,
      bias: boolean,
      ddof: Int | null,
      fweights: ArrayLike | null,
      aweights: ArrayLike | null,
    ],
    CovarianceOptions<T>
  >
) => Result<Canonical<T>> = /* @__PURE__ */ define("cov", VARIABLES, DTYPE, (args, fn) =>
  squeeze(covariance(args, fn)),
);

/** The matrix of Pearson's correlations between the variables in the rows of `x`. */
export const corrcoef: <X extends ArrayLike, T extends DTypeLike = Derive<"double", DTypeOf<X>>>(
  x: X,
  ...rest: Args<[y: ArrayLike | null, rowvar: boolean], CorrelationOptions<T>>
) => Result<Canonical<T>> = /* @__PURE__ */ define(
  "corrcoef",
  { x: arg.array, "y?": arg.array, "rowvar?": arg.flag },
  DTYPE,
  ({ x, ...options }, fn) => {
    const c = covariance({ ...options, m: x }, fn);
    if (c.size === 1) return squeeze(divide(c, c));
    const spread = sqrt(real(diagonal(c)));
    const result = divide(divide(c, expand_dims(spread, 1)), spread);
    for (const y of partsOf(result)) clip(y, -1, 1, { out: y });
    return result;
  },
);
