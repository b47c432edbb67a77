// The `ndstack/fft` entry point.
export * from "./frequencies.js";
export * from "./transforms.js";
