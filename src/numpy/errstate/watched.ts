// Which declared functions `seterr` watches, and how. The `unary` and `binary` ones are all watched, step by step.

/**
 * - `steps`: its elementwise calls count as the user's own. Other functions may divide by zero on the way to a sound result.
 * - `totals`: its results are sums or products of its arguments' elements, and so finite if those are, unless they overflow.
 * - `lines`: the same, where each result comes from one line of the first argument, along `axis`.
 * - `update`: the same, where the results are written to the argument `a`.
 * - `cast`: it converts `x` to `dtype`.
 */
export type Watch = "steps" | "totals" | "lines" | "update" | "cast";

/** The names of the functions. One that starts with a dot is a method of every `binary` function. */
export const WATCHED: Readonly<Record<Watch, string>> = {
  steps: "evaluate divmod ldexp .outer",
  totals: `average cov corrcoef trace linalg.trace .reduceat .accumulate
    cumsum cumprod cumulative_sum cumulative_prod nancumsum nancumprod diff ediff1d gradient trapezoid unwrap sinc
    matmul matvec vecmat dot vdot vecdot tensordot inner outer einsum kron cross linalg.outer linalg.cross
    vander poly polyval polyadd polysub polymul polyder polyint
    linalg.det linalg.matrix_power linalg.multi_dot linalg.norm linalg.vector_norm linalg.matrix_norm
    fft.fft fft.fft2 fft.fftn fft.ifft fft.ifft2 fft.ifftn fft.hfft fft.ihfft
    fft.rfft fft.rfft2 fft.rfftn fft.irfft fft.irfft2 fft.irfftn`,
  lines: "sum prod mean var std ptp median nansum nanprod nanmean nanvar nanstd nanmedian .reduce",
  update: ".at",
  cast: "astype",
};

let watches: Map<string, Watch> | undefined;

/** How the function of that name is watched, if it is. */
export function watchOf(name: string): Watch | undefined {
  watches ??= new Map(
    Object.entries(WATCHED).flatMap(([watch, names]) => names.split(/\s+/).map((own) => [own, watch as Watch])),
  );
  return watches.get(name) ?? watches.get(name.replace(/^\w+/, ""));
}
