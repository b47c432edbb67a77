// Logarithms of factorials, and of the probabilities that are made of them, from Stirling's series. The
// probabilities take Loader's saddle-point form, as in R's src/nmath/dpois.c and stirlerr.c.
import { scalarLog } from "./tabulated";

/**
 * What Stirling's formula lacks of log(k!). From 16 on, the first term that the series leaves out, 1 / (1188 k^9), is at
 * most about 1e-14, which is near what the subtraction below loses to rounding. Under 16, k! is exact.
 */
function stirlingError(k: f64): f64 {
  if (k >= 16) return (1.0 / 12 - (1.0 / 360 - (1.0 / 1260 - 1.0 / 1680 / (k * k)) / (k * k)) / (k * k)) / k;
  let factorial: f64 = 1;
  for (let i: f64 = 2; i <= k; i++) factorial *= i;
  return scalarLog(factorial) - (k * scalarLog(k) - k + 0.5 * scalarLog(2 * Math.PI * k));
}

/** The logarithm of the Poisson probability of `k`, in a form that does not cancel for a huge mean. */
export function logPoisson(k: f64, mean: f64): f64 {
  if (k === 0) return -mean;
  return k - mean - k * Math.log1p((k - mean) / mean) - 0.5 * scalarLog(2 * Math.PI * k) - stirlingError(k);
}

const TABULATED = 256;
/** The logarithms of the small factorials, each filled in on first use. */
const LOG_FACTORIALS = memory.data(8 * TABULATED);

function byStirling(k: f64): f64 {
  return (k + 0.5) * scalarLog(k) - k + (0.5 * scalarLog(2 * Math.PI) + stirlingError(k));
}

export function logFactorial(k: f64): f64 {
  if (k < 2) return 0;
  if (k >= TABULATED) return byStirling(k);
  const at = LOG_FACTORIALS + 8 * <usize>k;
  if (load<f64>(at) === 0) store<f64>(at, byStirling(k));
  return load<f64>(at);
}
