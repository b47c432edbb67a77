// Scalar sine, cosine and tangent. For arguments from 2^19 π to 2^22, AssemblyScript's own reduction reads the word
// before its table and so can land in the wrong quadrant. That range is reduced here instead, by
// subtracting π/2 in the four parts of fdlibm's e_rem_pio2.c (in OpenLibm).

/** Whether `x` is in that range, 1647099 to 4194304, rounded outward. */
function needsReduction(x: f64): bool {
  return abs(x) > 1.6e6 && abs(x) < 4.2e6;
}

/** x - k π/2. The leading parts of π/2 have 33 bits and k has up to 22, so k is split for the products to be exact. */
function reduced(x: f64, k: f64): f64 {
  const high = floor(k / 1024) * 1024;
  const low = k - high;
  const r =
    x -
    high * 1.5707963267341256 -
    low * 1.5707963267341256 -
    high * 6.077100506303966e-11 -
    low * 6.077100506303966e-11;
  return r - high * 2.0222662487111665e-21 - low * 2.0222662487111665e-21 - k * 8.4784276603689e-32;
}

/** The sine of x advanced by `quarters`, 0 or 1, of a turn. */
export function advancedSine(x: f64, quarters: i64): f64 {
  const k = needsReduction(x) ? nearest(x * (2 / Math.PI)) : 0.0;
  const r = k === 0 ? x : reduced(x, k);
  const quadrant = <i64>k + quarters;
  const size = quadrant & 1 ? Math.cos(r) : Math.sin(r);
  return quadrant & 2 ? -size : size;
}

export function sinOf(x: f64): f64 {
  return advancedSine(x, 0);
}

export function cosOf(x: f64): f64 {
  return advancedSine(x, 1);
}

export function tanOf(x: f64): f64 {
  return needsReduction(x) ? sinOf(x) / cosOf(x) : Math.tan(x);
}
