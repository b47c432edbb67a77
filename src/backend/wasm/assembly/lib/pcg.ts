// PCG64 (O'Neill's XSL RR 128/64), with the multiplier and the use of half outputs of NumPy's
// numpy/random/src/pcg64/pcg64.h.

let stateLow: u64 = 0;
let stateHigh: u64 = 0;
let stepLow: u64 = 0;
let stepHigh: u64 = 0;
/** The half of the last output that a 32-bit draw left over, with bit 32 set; or with that bit clear, none. */
let spare: u64 = 0;

/** Takes a generator's five 64-bit words from `at`. */
export function loadPcg(at: usize): void {
  stateLow = load<u64>(at);
  stateHigh = load<u64>(at, 8);
  stepLow = load<u64>(at, 16);
  stepHigh = load<u64>(at, 24);
  spare = load<u64>(at, 32);
}

export function storePcg(at: usize): void {
  store<u64>(at, stateLow);
  store<u64>(at, stateHigh, 8);
  store<u64>(at, spare, 32);
}

/**
 * The upper half of a 128-bit product.
 * @inline
 */
export function productHigh(a: u64, b: u64): u64 {
  const low = (a & 0xffffffff) * (b & 0xffffffff);
  const middle = (a >> 32) * (b & 0xffffffff) + (low >> 32);
  return (a >> 32) * (b >> 32) + (middle >> 32) + (((a & 0xffffffff) * (b >> 32) + (middle & 0xffffffff)) >> 32);
}

/** @inline */
export function pcg64(): u64 {
  const timesLow = ((<u64>0x4385df64) << 32) | 0x9fccf645;
  const timesHigh = ((<u64>0x2360ed05) << 32) | 0x1fc65da4;
  const low = stateLow * timesLow + stepLow;
  const high =
    productHigh(stateLow, timesLow) + stateLow * timesHigh + stateHigh * timesLow + stepHigh + <u64>(low < stepLow);
  stateLow = low;
  stateHigh = high;
  return rotr<u64>(high ^ low, high >> 58);
}

export function pcg32(): u32 {
  if (spare >> 32 !== 0) {
    spare &= 0xffffffff;
    return <u32>spare;
  }
  const bits = pcg64();
  spare = (bits >> 32) | ((<u64>1) << 32);
  return <u32>bits;
}
