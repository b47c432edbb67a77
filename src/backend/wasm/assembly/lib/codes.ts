// The numbers by which kernels and their callers name things. Both import this file, so it must compile as AssemblyScript
// and as TypeScript.

// The `operation` of a scan kernel.
export const ADD = 0;
export const MULTIPLY = 1;
export const SUBTRACT = 2;

// What `sparse_lu` returns.
export const DONE = 0;
export const SINGULAR = 1;
export const UNSUITED = 2;
export const FULL = 3;
