// Random deviates. A generator's state is loaded before a call's draws and stored after them. Callers check the
// parameters. The formulas are NumPy's (numpy/random/src/distributions/distributions.c), down to the order of their
// operations, on which the last bits of a stream depend.

import { binomialByBtpe, binomialByBtrs, binomialByInversion } from "./lib/binomial";
import { beta, chiSquared, exponential, gamma, normal, vonMises } from "./lib/continuous";
import { hypergeometric, poisson } from "./lib/discrete";
import { expm1, legacy, logComplement, setLegacy, spareNormal } from "./lib/legacy";
import {
  byMasking,
  byMultiplying,
  fillIntegers,
  inlineDouble,
  loadState,
  nextDouble,
  nextFloat,
  storeState,
} from "./lib/random-bits";
import { scalarLog, scalarPow } from "./lib/tabulated";
import { TWISTER_BYTES } from "./lib/twister";
import { exponentialByInversion } from "./lib/ziggurat";

/** A vector is drawn one component at a time: this is its length, and how many components are still to come. */
let components = 1;
let toCome = 0;

/**
 * The bytes of `state` that either generator needs. The twister's are the more.
 * @kernel raw state_space
 */
export function stateSpace(): i32 {
  return <i32>TWISTER_BYTES;
}

/**
 * `spare` is the normal deviate that a legacy stream has kept, or NaN. `bits` is the width of any integers to be drawn,
 * and `length` that of any vectors.
 * @kernel raw begin
 */
export function begin(state: usize, isTwister: bool, isLegacy: bool, spare: f64, bits: i32, length: i32): void {
  loadState(state, isTwister, bits);
  setLegacy(isLegacy, spare);
  components = length;
  toCome = 0;
}

/**
 * Gives the new `spare`.
 * @kernel raw end
 */
export function end(state: usize): f64 {
  storeState(state);
  return spareNormal;
}

/**
 * From `low` to `high` inclusive, wrapping.
 * @kernel draw integers uint64
 */
export function drawInteger(low: u64, high: u64): u64 {
  return low + (legacy ? byMasking(high - low) : byMultiplying(high - low));
}

/**
 * The same between bounds that do not vary.
 * @kernel raw integers_alike int64 uint64
 */
export function drawIntegersAlike(n: i32, out: usize, lows: usize, highs: usize): void {
  fillIntegers(n, out, load<u64>(lows), load<u64>(highs) - load<u64>(lows), legacy);
}

/**
 * From 0 to `high` inclusive, by masking.
 * @kernel draw masked uint64
 */
export function drawMasked(high: u64): u64 {
  return byMasking(high);
}

/**
 * @kernel draw random float
 * @inline
 */
export function drawRandom<T>(): T {
  return sizeof<T>() === 8 ? <T>inlineDouble() : <T>nextFloat();
}

/** @kernel draw uniform float64 */
export function drawUniform(low: f64, high: f64): f64 {
  return low + (high - low) * inlineDouble();
}

/**
 * @kernel draw standard_normal float
 * @inline
 */
export function drawStandardNormal<T>(): T {
  return normal<T>();
}

/** @kernel draw normal float64 */
export function drawNormal(loc: f64, scale: f64): f64 {
  return loc + scale * normal<f64>();
}

/**
 * @kernel draw standard_exponential float
 * @inline
 */
export function drawStandardExponential<T>(): T {
  return exponential<T>();
}

/**
 * @kernel draw inverted_exponential float
 * @inline
 */
export function drawInvertedExponential<T>(): T {
  return exponentialByInversion<T>();
}

/** @kernel draw exponential float64 */
export function drawExponential(scale: f64): f64 {
  return scale * exponential<f64>();
}

/**
 * @kernel draw standard_gamma float
 * @inline
 */
export function drawStandardGamma<T>(shape: T): T {
  return gamma<T>(shape);
}

/** @kernel draw gamma float64 */
export function drawGamma(shape: f64, scale: f64): f64 {
  return scale * gamma<f64>(shape);
}

/** @kernel draw chisquare float64 */
export function drawChiSquared(df: f64): f64 {
  return chiSquared(df);
}

/** @kernel draw noncentral_chisquare float64 */
export function drawNoncentralChiSquared(df: f64, nonc: f64): f64 {
  if (nonc === 0) return chiSquared(df);
  if (isNaN(nonc)) return nonc;
  if (!(df > 1)) return isFinite(nonc) ? chiSquared(df + 2 * poisson(nonc / 2)) : nonc;
  const central = chiSquared(df - 1);
  const shifted = normal<f64>() + Math.sqrt(nonc);
  return central + shifted * shifted;
}

/** @kernel draw noncentral_f float64 */
export function drawNoncentralF(dfnum: f64, dfden: f64, nonc: f64): f64 {
  return (drawNoncentralChiSquared(dfnum, nonc) * dfden) / (chiSquared(dfden) * dfnum);
}

/** @kernel draw f float64 */
export function drawF(dfnum: f64, dfden: f64): f64 {
  return drawNoncentralF(dfnum, dfden, 0);
}

/**
 * Under 1e-100, a result other than 0 or 1 has a chance under 1e-96. The legacy stream has no shortcut for tiny shapes. It
 * takes this one only where its logarithms would overflow.
 * @kernel draw beta float64
 */
export function drawBeta(a: f64, b: f64): f64 {
  return beta(a, b, legacy ? 1e-306 : 1e-100);
}

/** @kernel draw standard_t float64 */
export function drawStudent(df: f64): f64 {
  const z = normal<f64>();
  return (Math.sqrt(df / 2) * z) / Math.sqrt(gamma<f64>(df / 2));
}

/** @kernel draw standard_cauchy float64 */
export function drawCauchy(): f64 {
  return normal<f64>() / normal<f64>();
}

/** @kernel draw pareto float64 */
export function drawPareto(a: f64): f64 {
  return expm1(exponential<f64>() / a);
}

/** @kernel draw weibull float64 */
export function drawWeibull(a: f64): f64 {
  return a === 0 ? 0 : scalarPow(exponential<f64>(), 1 / a);
}

/** @kernel draw power float64 */
export function drawPower(a: f64): f64 {
  return scalarPow(0 - expm1(-exponential<f64>()), 1 / a);
}

/** @kernel draw rayleigh float64 */
export function drawRayleigh(scale: f64): f64 {
  return scale * Math.sqrt(2 * exponential<f64>());
}

/** Uniform between 0 and 1, and neither of them. */
function openDouble(): f64 {
  while (true) {
    const u = nextDouble();
    if (u > 0) return u;
  }
}

/** @kernel draw laplace float64 */
export function drawLaplace(loc: f64, scale: f64): f64 {
  const u = openDouble();
  return loc + scale * copysign(scalarLog(min(u + u, 2 - u - u)), u - 0.5);
}

/** @kernel draw gumbel float64 */
export function drawGumbel(loc: f64, scale: f64): f64 {
  return loc - scale * scalarLog(-scalarLog(1 - openDouble()));
}

/** @kernel draw logistic float64 */
export function drawLogistic(loc: f64, scale: f64): f64 {
  const u = openDouble();
  return loc + scale * scalarLog(u / (1 - u));
}

/** @kernel draw triangular float64 */
export function drawTriangular(left: f64, mode: f64, right: f64): f64 {
  const base = right - left;
  const u = nextDouble();
  if (u <= (mode - left) / base) return left + Math.sqrt(u * ((mode - left) * base));
  return right - Math.sqrt((1 - u) * ((right - mode) * base));
}

/** @kernel draw vonmises float64 */
export function drawVonMises(mu: f64, kappa: f64): f64 {
  return vonMises(mu, kappa);
}

/**
 * A chi-squared deviate gives two roots, and a uniform one chooses between them.
 * @kernel draw wald float64
 */
export function drawWald(mean: f64, scale: f64): f64 {
  const z = normal<f64>();
  const y = mean * z * z;
  const root = legacy
    ? mean + (mean / (2 * scale)) * (y - Math.sqrt(4 * scale * y + y * y))
    : mean * (1 - 2 / (1 + Math.sqrt(1 + (4 * scale) / y)));
  return nextDouble() <= mean / (mean + root) ? root : (mean * mean) / root;
}

/** @kernel draw poisson float64 */
export function drawPoisson(mean: f64): f64 {
  return poisson(mean);
}

/** @kernel draw negative_binomial float64 */
export function drawNegativeBinomial(n: f64, p: f64): f64 {
  return poisson(drawGamma(n, (1 - p) / p));
}

/** Rounding can take a multinomial's `p` over 1, which counts as 1. */
function binomial(n: f64, p: f64, byBtpe: bool): f64 {
  const rarer = max(min(p, 1 - p), 0);
  let count: f64;
  if (n * rarer <= 30) count = binomialByInversion(n, rarer, logComplement(rarer));
  else count = byBtpe ? binomialByBtpe(n, rarer) : binomialByBtrs(n, rarer);
  return p <= 0.5 ? count : n - count;
}

/**
 * `Generator` keeps to BTRS, which is its stored stream. The legacy one draws even where the result is certain.
 * @kernel draw binomial float64
 */
export function drawBinomial(n: f64, p: f64): f64 {
  return !legacy && (n === 0 || p === 0) ? 0 : binomial(n, p, legacy);
}

/**
 * A search from a chance of a third, where it is short, and inversion below.
 * @kernel draw geometric float64
 */
export function drawGeometric(p: f64): f64 {
  if (p < 1.0 / 3) return ceil(-exponential<f64>() / logComplement(p));
  const u = nextDouble();
  let trials: f64 = 1;
  for (let chance = p, total = p; u > total && chance > 0; trials++) {
    chance *= 1 - p;
    total += chance;
  }
  return trials;
}

/** @kernel draw hypergeometric float64 */
export function drawHypergeometric(good: f64, bad: f64, sample: f64): f64 {
  return hypergeometric(good, bad, sample);
}

/**
 * A geometric deviate whose chance is drawn too, with shortcuts for 1 and 2.
 * @kernel draw logseries float64
 */
export function drawLogSeries(p: f64): f64 {
  while (true) {
    const v = nextDouble();
    if (v >= p) return 1;
    const q = -expm1(logComplement(p) * nextDouble());
    if (v > q * q) return v >= q ? 1 : 2;
    const k = floor(1 + scalarLog(v) / scalarLog(q));
    if (k >= 1 && v > 0) return k;
  }
}

const INT64_END = <f64>i64.MAX_VALUE;

/**
 * Rejection from a Pareto distribution, cut off where int64 ends.
 * @kernel draw zipf float64
 */
export function drawZipf(a: f64): f64 {
  // From here on `atOne` overflows, and any other result has a chance under 1e-308.
  if (a >= 1025) return 1;
  const exponent = a - 1;
  const atOne = scalarPow(2, exponent);
  // No `u` under `least` is accepted. The legacy stream tries them all the same, unless one draw would take it over
  // 200,000 tries.
  const least = legacy && exponent >= 1e-7 ? 0 : scalarPow(INT64_END, -exponent);
  while (true) {
    const u = nextDouble();
    const v = nextDouble();
    const k = floor(scalarPow(u * least + (1 - u), -1 / exponent));
    if (k > INT64_END || k < 1) continue;
    const atK = scalarPow(1 + 1 / k, exponent);
    if ((v * k * (atK - 1)) / (atOne - 1) <= atK / atOne) return k;
  }
}

/** What the components so far have left of the trials or the sample, and of the chances, the items or the stick. */
let countLeft: f64 = 0;
let massLeft: f64 = 0;

/**
 * Moves on to the next component. If that begins a vector, all of `count` and `mass` is left.
 * @inline
 */
function nextComponent(count: f64, mass: f64): void {
  if (toCome === 0) {
    toCome = components;
    countLeft = count;
    massLeft = mass;
  }
  toCome--;
}

/**
 * For each place of a vector, from the back, the place up to it that a shuffle exchanges it with.
 * @kernel draw partner uint32
 */
export function drawPartner(): u32 {
  nextComponent(0, 0);
  return <u32>byMasking(<u32>toCome);
}

/**
 * Each count is binomial, given those before it.
 * @kernel draw multinomial float64
 */
export function drawMultinomial(n: f64, p: f64): f64 {
  nextComponent(n, 1);
  if (toCome === 0 || countLeft === 0) return countLeft;
  const count = p === 0 ? 0 : binomial(countLeft, p / massLeft, true);
  countLeft -= count;
  massLeft -= p;
  return count;
}

/**
 * Each count is hypergeometric, given those before it. Of a sample of over half, what it leaves is drawn.
 * @kernel draw multivariate_hypergeometric float64
 */
export function drawColor(items: f64, total: f64, sample: f64): f64 {
  nextComponent(min(sample, total - sample), total);
  massLeft -= items;
  const count = toCome === 0 || countLeft === 0 ? countLeft : hypergeometric(items, massLeft, countLeft);
  countLeft -= count;
  return 2 * sample > total ? items - count : count;
}

/**
 * A Dirichlet component, as a beta-distributed piece of what is left of a stick. `later` is the sum of the later alphas.
 * @kernel draw broken_stick float64
 */
export function drawStickPiece(alpha: f64, later: f64): f64 {
  nextComponent(0, 1);
  if (alpha + later === 0) return 0;
  // 3e-103 is NumPy's bound for tiny shapes.
  const share = toCome === 0 ? 1 : beta(alpha, later, 3e-103);
  const piece = massLeft * share;
  massLeft *= 1 - share;
  return piece;
}
