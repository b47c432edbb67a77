// Poisson and hypergeometric deviates. Small ones are counted out; large ones are drawn by rejection in constant time.
// The algorithms are NumPy's (distributions.c and random_hypergeometric.c in numpy/random/src/distributions).

import { logFactorial, logPoisson } from "./factorials";
import { legacy } from "./legacy";
import { byMasking, nextDouble } from "./random-bits";
import { scalarExp, scalarLog } from "./tabulated";

/** Hörmann's transformed rejection, PTRS, from a mean of 10. */
export function poisson(mean: f64): f64 {
  if (mean === 0) return 0;
  if (mean < 10) {
    const limit = scalarExp(-mean);
    let count: f64 = 0;
    for (let product = nextDouble(); product > limit; product *= nextDouble()) count++;
    return count;
  }
  const b = 0.931 + 2.53 * Math.sqrt(mean);
  const a = -0.059 + 0.02483 * b;
  while (true) {
    const u = nextDouble() - 0.5;
    const v = nextDouble();
    const edge = 0.5 - abs(u);
    const k = floor(((2 * a) / edge + b) * u + mean + 0.43);
    if (edge >= 0.07 && v <= 0.9277 - 3.6224 / (b - 2)) return k;
    if (k < 0 || (edge < 0.013 && v > edge)) continue;
    if (scalarLog((v * (1.1239 + 1.1328 / (b - 3.4))) / (a / (edge * edge) + b)) <= logPoisson(k, mean)) return k;
  }
}

/**
 * Minus the logarithm of the chance of `k` of the `few` in a sample of `taken`, but for a constant. Beyond 1e10 items the
 * factorials would round by over 1e-5, so four Poisson terms, each about its expected count, take their place.
 */
function logRarity(k: f64, few: f64, many: f64, taken: f64): f64 {
  const total = few + many;
  if (total <= 1e10)
    return logFactorial(k) + logFactorial(few - k) + logFactorial(taken - k) + logFactorial(many - taken + k);
  const share = taken / total;
  const inSample = logPoisson(k, few * share) + logPoisson(taken - k, many * share);
  return -inSample - logPoisson(few - k, few * (1 - share)) - logPoisson(many - taken + k, many * (1 - share));
}

/** Stadlober's ratio of uniforms, HRUA. It counts the rarer kind in the smaller of the sample and what that leaves. */
function hypergeometricByRatio(good: f64, bad: f64, sample: f64): f64 {
  const total = good + bad;
  const few = min(good, bad);
  const many = max(good, bad);
  const taken = min(sample, total - sample);
  const share = few / total;
  const centre = taken * share + 0.5;
  const spread = Math.sqrt(((total - taken) * (legacy ? sample : taken) * share * (many / total)) / (total - 1) + 0.5);
  // The constants are 2√(2/e) and 3 − 2√(3/e).
  const width = 1.7155277699214135 * spread + 0.8989161620588988;
  const atMode = logRarity(floor(((taken + 1) * (few + 1)) / (total + 2)), few, many, taken);
  const end = min(min(taken, few) + 1, floor(centre + 16 * spread));
  while (true) {
    const u = nextDouble();
    const k = floor(centre + (width * (nextDouble() - 0.5)) / u);
    if (!(k >= 0 && k < end)) continue;
    const relative = atMode - logRarity(k, few, many, taken);
    // Two bounds on the logarithm settle most cases.
    if (u * (4 - u) - 3 > relative && (u * (u - relative) >= 1 || 2 * scalarLog(u) > relative)) continue;
    const goodTaken = good > bad ? taken - k : k;
    return taken < sample ? good - goodTaken : goodTaken;
  }
}

/** Takes the items one by one: those of the sample, or if they are fewer, those that it leaves. */
function hypergeometricByUrn(good: f64, bad: f64, sample: f64): f64 {
  let total = good + bad;
  const leaves = 2 * sample > total;
  let draws = leaves ? total - sample : sample;
  let goodLeft = good;
  for (; draws > 0 && goodLeft > 0 && total > goodLeft; draws--) {
    total--;
    if (<f64>byMasking(<u64>total) < goodLeft) goodLeft--;
  }
  if (total === goodLeft) goodLeft -= draws;
  return leaves ? goodLeft : good - goodLeft;
}

/** The legacy stream's urn, which follows the rarer kind. */
function hypergeometricByLegacyUrn(good: f64, bad: f64, sample: f64): f64 {
  const few = min(good, bad);
  let left = few;
  for (let drawn: f64 = 0; drawn < sample && left > 0; drawn++)
    left -= floor(nextDouble() + left / (good + bad - drawn));
  return good > bad ? sample - (few - left) : few - left;
}

export function hypergeometric(good: f64, bad: f64, sample: f64): f64 {
  if (legacy ? sample > 10 : min(sample, good + bad - sample) >= 10) return hypergeometricByRatio(good, bad, sample);
  return legacy ? hypergeometricByLegacyUrn(good, bad, sample) : hypergeometricByUrn(good, bad, sample);
}
