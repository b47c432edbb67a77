// The continuous deviates that others are made from. The algorithms, and the order in which they draw, are NumPy's
// (numpy/random/src/distributions/distributions.c).

import { legacy, polarNormal } from "./legacy";
import { nextDouble, uniform } from "./random-bits";
import { scalarExp, scalarLog, scalarPow } from "./tabulated";
import { zigguratExponential, zigguratNormal } from "./ziggurat";

/** @inline */
export function normal<T>(): T {
  return legacy ? <T>polarNormal() : zigguratNormal<T>();
}

export function exponential<T>(): T {
  return legacy ? <T>-scalarLog(1 - nextDouble()) : zigguratExponential<T>();
}

/** @inline */
function log<T>(x: T): T {
  return <T>scalarLog(<f64>x);
}

/** Ahrens and Dieter's rejection below a shape of 1, and Marsaglia and Tsang's above, in the precision `T`. */
export function gamma<T extends number>(shape: T): T {
  const one = <T>1;
  if (shape === one) return exponential<T>();
  if (shape === 0 || !(legacy || isFinite(shape))) return shape;
  while (shape < one) {
    const u = uniform<T>();
    const v = exponential<T>();
    const y = u <= one - shape ? <T>0 : -log<T>((one - u) / shape);
    const base = <f64>(u <= one - shape ? u : one - shape + shape * y);
    const x = <T>scalarPow(base, <f64>(one / shape));
    if (x <= v + y) return x;
  }
  const d = shape - one / <T>3;
  const c = one / sqrt<T>(<T>9 * d);
  while (true) {
    const x = normal<T>();
    const root = one + c * x;
    if (root <= 0) continue;
    const v = root * root * root;
    const u = uniform<T>();
    if (u < one - <T>0.0331 * (x * x) * (x * x) || log<T>(u) < <T>0.5 * x * x + d * (one - v + log<T>(v))) return d * v;
  }
}

export function chiSquared(df: f64): f64 {
  return 2 * gamma<f64>(df / 2);
}

/**
 * Jöhnk's rejection where both shapes are at most 1, and otherwise a ratio of gammas. Where both are under `tiny`, the
 * result is as good as certain to round to 0 or 1, and one draw decides which.
 */
export function beta(a: f64, b: f64, tiny: f64): f64 {
  if (max(a, b) < tiny) return <f64>((a + b) * nextDouble() < a);
  while (a <= 1 && b <= 1) {
    const u = nextDouble();
    const v = nextDouble();
    const x = scalarPow(u, 1 / a);
    const y = scalarPow(v, 1 / b);
    if (x + y > 1 || u + v === 0) continue;
    const underflows = legacy ? x + y === 0 : x === 0 || y === 0;
    return underflows ? 1 / (1 + scalarExp(scalarLog(v) / b - scalarLog(u) / a)) : x / (x + y);
  }
  const first = gamma<f64>(a);
  return first / (first + gamma<f64>(b));
}

/** Best and Fisher's rejection from a wrapped Cauchy distribution. */
export function vonMises(mu: f64, kappa: f64): f64 {
  if (isNaN(kappa)) return kappa;
  if (kappa < 1e-8) return Math.PI * (2 * nextDouble() - 1);
  // A narrow peak is a normal one. The legacy stream keeps to the rejection for as long as `s` differs from 1, since
  // without that it would never accept.
  if (kappa > (legacy ? 1e14 : 1e6)) {
    const angle = mu + Math.sqrt(1 / kappa) * normal<f64>();
    return abs(angle) > Math.PI ? angle - copysign(2 * Math.PI, angle) : angle;
  }
  const r = 1 + Math.sqrt(1 + 4 * kappa * kappa);
  const rho = (r - Math.sqrt(2 * r)) / (2 * kappa);
  // For a small `kappa`, `rho` cancels, and a series takes over.
  const s = kappa < 1e-5 ? 1 / kappa + kappa : (1 + rho * rho) / (2 * rho);
  while (true) {
    const z = Math.cos(Math.PI * nextDouble());
    const cosine = (1 + s * z) / (s + z);
    const y = kappa * (s - cosine);
    const v = nextDouble();
    if (!(y * (2 - y) >= v || scalarLog(y / v) + 1 - y >= 0)) continue;
    const angle = mu + copysign(Math.acos(min(cosine, 1)), nextDouble() - 0.5);
    const wrapped = ((abs(angle) + Math.PI) % (2 * Math.PI)) - Math.PI;
    return angle < 0 ? -wrapped : wrapped;
  }
}
