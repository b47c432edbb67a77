// The `ndstack/random` entry point.
export { default_rng, Generator } from "./generator.js";
export { PCG64, type PCG64State } from "./pcg64.js";
export { type Entropy, SeedSequence } from "./seed-sequence.js";
