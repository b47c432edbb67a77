// Binomial deviates, for a chance `p` of up to a half. Small means are counted out, and large ones drawn by rejection.
// Inversion and BTPE, with their constants, are as in NumPy's numpy/random/src/distributions/distributions.c.

import { logPoisson } from "./factorials";
import { nextDouble } from "./random-bits";
import { scalarExp, scalarLog } from "./tabulated";

/** The last logarithm of the chance of no success, and that chance. Most calls draw many times with one `n` and `p`. */
let logNone: f64 = 0;
let none: f64 = 1;

/** Inversion, which starts again beyond ten standard deviations. `logFailure` is `log(1 - p)`. */
export function binomialByInversion(n: f64, p: f64, logFailure: f64): f64 {
  if (n * logFailure !== logNone) {
    logNone = n * logFailure;
    none = scalarExp(logNone);
  }
  const most = min(n, n * p + 10 * Math.sqrt(n * p * (1 - p) + 1));
  while (true) {
    let left = nextDouble();
    for (let k: f64 = 0, chance = none; k <= most; k++) {
      if (left <= chance) return k;
      left -= chance;
      chance *= ((n - k) * p) / ((k + 1) * (1 - p));
    }
  }
}

/**
 * BTRS, from Hörmann's "The generation of binomial random variates", with the constants as given in TensorFlow's
 * random_binomial_op.cc. Two Poisson terms give the binomial's, but for a constant.
 */
export function binomialByBtrs(n: f64, p: f64): f64 {
  const spread = Math.sqrt(n * p * (1 - p));
  const b = 1.15 + 2.53 * spread;
  const a = -0.0873 + 0.0248 * b + 0.01 * p;
  const mode = floor((n + 1) * p);
  while (true) {
    const u = nextDouble() - 0.5;
    const v = nextDouble();
    const edge = 0.5 - abs(u);
    const k = floor(((2 * a) / edge + b) * u + n * p + 0.5);
    if (k < 0 || k > n) continue;
    if (edge >= 0.07 && v <= 0.92 - 4.2 / b) return k;
    const relative =
      logPoisson(k, n * p) + logPoisson(n - k, n - n * p) - logPoisson(mode, n * p) - logPoisson(n - mode, n - n * p);
    if (scalarLog((v * (2.83 + 5.1 / b) * spread) / (a / (edge * edge) + b)) <= relative) return k;
  }
}

/** The correction to Stirling's formula as NumPy has it, where 13680 stands for 13860. */
function btpeCorrection(x: f64): f64 {
  const square = x * x;
  return (13680 - (462 - (132 - (99 - 140 / square) / square) / square) / square) / x / 166320;
}

/** Whether `height` is under the probability of `k`, taken relative to that of the mode. */
function underBinomial(height: f64, k: f64, mode: f64, n: f64, p: f64): bool {
  const q = 1 - p;
  const variance = n * p * q;
  const distance = abs(k - mode);
  if (distance <= 20 || distance >= variance / 2 - 1) {
    const odds = p / q;
    let ratio: f64 = 1;
    // The product stops at an overflow or an underflow, which bounds the work far out in a tail.
    for (let i = min(k, mode) + 1; i <= max(k, mode) && ratio > 0 && ratio < Infinity; i++)
      ratio *= (odds * (n + 1)) / i - odds;
    return height <= (k < mode ? 1 / ratio : ratio);
  }
  const logHeight = scalarLog(height);
  const asNormal = (-distance * distance) / (2 * variance);
  const margin = (distance / variance) * ((distance * (distance / 3 + 0.625) + 1.0 / 6) / variance + 0.5);
  if (abs(logHeight - asNormal) > margin) return logHeight < asNormal;
  const modeRest = n + 1 - mode;
  const rest = n - k + 1;
  return (
    logHeight <=
    (mode + 0.5) * scalarLog((mode + 1) / (k + 1)) +
      (n - mode + 0.5) * scalarLog(modeRest / rest) +
      (k - mode) * scalarLog((rest * p) / ((k + 1) * q)) +
      btpeCorrection(mode + 1) +
      btpeCorrection(modeRest) +
      btpeCorrection(k + 1) +
      btpeCorrection(rest)
  );
}

/**
 * Kachitvichyanukul and Schmeiser's BTPE, as in NumPy 2.4. Its envelope is a triangle at the mode, a parallelogram on
 * each side of that, and two exponential tails. `u` chooses among them by area.
 */
export function binomialByBtpe(n: f64, p: f64): f64 {
  const q = 1 - p;
  const peak = n * p + p;
  const mode = floor(peak);
  const radius = floor(2.195 * Math.sqrt(n * p * q) - 4.6 * q) + 0.5;
  const left = mode + 0.5 - radius;
  const right = mode + 0.5 + radius;
  const shoulder = 0.134 + 20.5 / (15.3 + mode);
  const leftSlope = (peak - left) / (peak - left * p);
  const rightSlope = (right - peak) / (right * q);
  const leftRate = leftSlope * (1 + leftSlope / 2);
  const rightRate = rightSlope * (1 + rightSlope / 2);
  const body = radius * (1 + 2 * shoulder);
  const withLeftTail = body + shoulder / leftRate;
  const area = withLeftTail + shoulder / rightRate;
  while (true) {
    const u = nextDouble() * area;
    const v = nextDouble();
    if (u <= radius) return floor(mode + 0.5 - radius * v + u);
    let x: f64;
    let height: f64;
    if (u <= body) {
      x = left + (u - radius) / shoulder;
      height = v * shoulder + 1 - abs(mode - x + 0.5) / radius;
    } else if (u <= withLeftTail) {
      x = left + scalarLog(v) / leftRate;
      height = v * (u - body) * leftRate;
    } else {
      x = right - scalarLog(v) / rightRate;
      height = v * (u - withLeftTail) * rightRate;
    }
    const k = floor(x);
    if (height <= 1 && k >= 0 && k <= n && underBinomial(height, k, mode, n, p)) return k;
  }
}
